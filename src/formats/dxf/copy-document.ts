// A drawing with the header, the tables, the blocks and the objects of the one that its entities came from.

import { CHUNK } from '../../codecs/byte-buffer.js';
import { encodeIn } from '../../codecs/text/code-pages.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { FeatureRow } from '../features/feature.js';
import { createCopier, type Entity } from './copy-entities.js';
import { mapNear } from './move-entity.js';
import { type DxfRecord, type Group, groupsOf, textOf } from './records.js';
import type { SourceDrawing } from './source.js';
import { type Drawing, ownTables, STYLE_GROUPS, viewOf } from './write-document.js';
import { dxfText, escaped, groups, LABELS, TEXT_STYLE } from './write-entities.js';

const CODE_PAGES: Record<string, string> = { big5: '950', shift_jis: '932', 'euc-kr': '949' };
/** Handles that are set aside for new records. The header, which comes first, has to name the next free one. */
const NEW_HANDLES = 0x1000_0000n;
const METRES = 6;

function textOfEntity([type, own]: Entity): string {
  let text = groups(0, type);
  for (const [code, value] of own) text += groups(code, value);
  return text;
}

const asEntity = (record: DxfRecord): Entity => [record.type, groupsOf(record)];

/** Sets a variable of the header. One that is not there is added, unless `ifPresent`. */
function setVariable(header: Group[], name: string, value: Group[], ifPresent = false): void {
  const at = header.findIndex(([code, own]) => code === 9 && `${own}`.trim() === name);
  const next = header.findIndex(([code], i) => code === 9 && i > at);
  if (at >= 0) header.splice(at + 1, (next < 0 ? header.length : next) - at - 1, ...value);
  else if (!ifPresent) header.splice(header[1]?.[1] === '$ACADVER' ? 3 : 1, 0, [9, name], ...value);
}

const variableOf = (header: Group[], name: string) => {
  const at = header.findIndex(([code, own]) => code === 9 && `${own}`.trim() === name);
  return at < 0 ? undefined : `${header[at + 1]?.[1]}`.trim();
};

/** Well above every handle of the source. */
function firstFreeHandle({ sections, parts }: SourceDrawing, seed = '0'): bigint {
  let highest = 0n;
  const see = (handle: string) => {
    if (/^[\da-f]{1,16}$/i.test(handle) && BigInt(`0x${handle}`) > highest) highest = BigInt(`0x${handle}`);
  };
  see(seed);
  if (highest > 0n && seed.length < 16) return highest + NEW_HANDLES;
  for (const records of sections.values()) for (const record of records) see(textOf(record, 5));
  for (const { entity } of parts) see(textOf(entity.record, 5));
  return highest + NEW_HANDLES;
}

/** The source's tables, with the view on the new extent, and with the layer and the style of our own line of text. */
function tablesOf(
  records: DxfRecord[],
  drawing: Drawing,
  identity: (owner: string, name: string) => Group[],
): Entity[] {
  const [x, y, height] = viewOf(drawing);
  const view = new Map<number, number>([
    [12, x],
    [22, y],
    [40, height],
    [17, 0],
    [27, 0],
    [51, 0],
  ]);
  const ours = new Map<string, [name: string, marker: string, groups: Group[]]>([
    [
      'LAYER',
      [
        LABELS,
        'AcDbLayerTableRecord',
        [
          [70, 0],
          [62, 7],
          [6, 'CONTINUOUS'],
        ],
      ],
    ],
    ['STYLE', [TEXT_STYLE, 'AcDbTextStyleTableRecord', STYLE_GROUPS]],
  ]);
  const entities: Entity[] = [];
  let [table, owner, plotStyle] = ['', '', [] as Group[]];
  for (const record of records) {
    const [type, own] = asEntity(record);
    const name = textOf(record, 2).toUpperCase();
    if (type === 'TABLE') [table, owner] = [name, textOf(record, 5)];
    // AutoCAD refuses a layer that has no plot style.
    if (type === 'LAYER' && plotStyle.length === 0) plotStyle = own.filter(([code]) => code === 390);
    if (ours.get(type)?.[0] === name) ours.delete(type);
    const added = type === 'ENDTAB' && ours.get(table);
    if (added)
      entities.push([
        table,
        [...identity(owner, added[1]), [2, added[0]], ...added[2], ...(table === 'LAYER' ? plotStyle : [])],
      ]);
    const isView = type === 'VPORT' && name === '*ACTIVE';
    entities.push([type, isView ? own.map(([code, value]) => [code, view.get(code) ?? value]) : own]);
  }
  return entities;
}

function* textsOf(
  source: SourceDrawing,
  drawing: Drawing,
  header: Group[],
  rows: Iterable<FeatureRow>,
  options: NoteOptions,
): Generator<string> {
  const { sections, parts, move, unit } = source;
  const { extent, description, pointSize } = drawing;
  const isModern = (variableOf(header, '$ACADVER') ?? '') > 'AC1009';
  let handle = firstFreeHandle(source, variableOf(header, '$HANDSEED'));
  const newHandle = () => (handle++).toString(16).toUpperCase();
  setVariable(header, '$HANDSEED', [[5, (handle + NEW_HANDLES).toString(16).toUpperCase()]], !isModern);
  setVariable(header, '$EXTMIN', [
    [10, extent[0]],
    [20, extent[1]],
    [30, 0],
  ]);
  setVariable(header, '$EXTMAX', [
    [10, extent[2]],
    [20, extent[3]],
    [30, 0],
  ]);
  const box = parts.find(({ entity }) => Number.isFinite(entity.box[0]))?.entity.box;
  const scale = (move && box ? mapNear(move, box, 1).scale : 1) / unit;
  if (Math.abs(scale - 1) > 0.01) {
    setVariable(header, '$LTSCALE', [[40, Number(variableOf(header, '$LTSCALE') ?? 1) * scale]]);
    const size = Number(variableOf(header, '$PDSIZE'));
    if (size > 0) setVariable(header, '$PDSIZE', [[40, size * scale]]);
  }
  if (unit !== 1) setVariable(header, '$INSUNITS', [[70, METRES]]);
  const identity = (owner: string, ...markers: string[]): Group[] =>
    isModern
      ? [[5, newHandle()], ...(owner ? [[330, owner] as Group] : []), ...markers.map((name): Group => [100, name])]
      : [];
  function* section(entities: Iterable<Entity>): Generator<string> {
    for (const entity of entities) yield textOfEntity(entity);
    yield groups(0, 'ENDSEC');
  }
  // The drawing's link to a coordinate system would be false once it has moved.
  const copied = (name: string) =>
    sections.has(name)
      ? section(
          sections
            .get(name)!
            .filter(({ type }) => !move || type !== 'GEODATA')
            .map(asEntity),
        )
      : [];

  if (description) yield groups(999, dxfText(description));
  yield* section([['SECTION', header]]);
  yield* copied('CLASSES');
  const tables = sections.get('TABLES');
  if (tables)
    yield* section(tablesOf(tables, drawing, (owner, name) => identity(owner, 'AcDbSymbolTableRecord', name)));
  else yield ownTables(drawing);
  yield* copied('BLOCKS');
  yield groups(0, 'SECTION', 2, 'ENTITIES');
  const losses = { exploded: 0, flattened: 0 };
  for (const entity of createCopier(source, { isModern, newHandle, losses })(rows)) yield textOfEntity(entity);
  const marker: Group[] = isModern ? [[100, 'AcDbText']] : [];
  const line: Group[] = [
    [10, extent[0]],
    [20, extent[1] - 6 * pointSize],
    [30, 0],
    [40, 2 * pointSize],
    [1, dxfText(description)],
    [7, TEXT_STYLE],
  ];
  yield* section(
    description ? [['TEXT', [...identity('', 'AcDbEntity'), [8, LABELS], ...marker, ...line, ...marker]]] : [],
  );
  yield* copied('OBJECTS');
  yield groups(0, 'EOF');
  if (losses.exploded > 0) {
    notify(options, [
      'Block references that are cut, or that the change of coordinates would distort, are exploded. So are dimensions that are cut or moved.',
      '被裁切的图块，或经坐标转换会变形的图块，已被分解。被裁切或移动的尺寸标注也是如此。',
    ]);
  }
  if (losses.flattened > 0) {
    notify(options, [
      'Arcs and curves that are cut, or that the change of coordinates would distort, become short lines.',
      '被裁切的圆弧和曲线，或经坐标转换会变形的，已化为折线。',
    ]);
  }
}

/** From 2007 on the text is UTF-8. Before, it keeps its code page, and a character that this lacks is escaped. */
export function* copiedChunks(
  source: SourceDrawing,
  drawing: Drawing,
  rows: Iterable<FeatureRow>,
  options: NoteOptions,
): Generator<Uint8Array> {
  const [given] = source.sections.get('HEADER') ?? [];
  const header: Group[] = given
    ? groupsOf(given)
    : [
        [2, 'HEADER'],
        [9, '$ACADVER'],
        [1, 'AC1009'],
      ];
  const isUtf8 = (variableOf(header, '$ACADVER') ?? '') >= 'AC1021';
  const page = CODE_PAGES[source.encoding] ?? /^windows-(\d+)$/.exec(source.encoding)?.[1];
  const encoding = page ? source.encoding : 'gbk';
  if (!isUtf8) setVariable(header, '$DWGCODEPAGE', [[3, `ANSI_${page ?? 936}`]]);
  const encode = (text: string) =>
    isUtf8
      ? new TextEncoder().encode(text)
      : (encodeIn(encoding, text) ??
        encodeIn(
          encoding,
          text.replace(/[\x80-\uffff]/g, (own) => (encodeIn(encoding, own) ? own : escaped(own))),
        )!);
  let held = '';
  for (const text of textsOf(source, drawing, header, rows, options)) {
    held += text;
    if (held.length < CHUNK) continue;
    yield encode(held);
    held = '';
  }
  yield encode(held);
}
