// A text DXF as features: a closed line is a polygon, and blocks are followed.

import type { Geometry, Position } from 'geojson';
import { chooseEncoding, encodingNamed, lenientDecoder } from '../../codecs/text/declared-encoding.js';
import { badFile, notify } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { emptyExtent, extentOfPaths, pathsOf } from '../../geometry/parts.js';
import { lineOf, polygonOf } from '../../geometry/polygons.js';
import { type Box, firstPosition, samePlace } from '../../geometry/rings.js';
import { checkNesting } from '../../limits.js';
import { someOf } from '../../wording.js';
import { checkFeatureCount, feature, type ReadOptions } from '../reader.js';
import type { ReadLayer, WholeFile } from '../whole-file.js';
import { drawingCrs, isOwnLabel } from './own-label.js';
import { copiesOf, copyCount, ownPlane, type Placement } from './placement.js';
import { type Drawn, ENTITIES, leader } from './read-entities.js';
import { type Drawing, type DxfRecord, numberOf, parseDxf, pointOf, textOf } from './records.js';
import type { SourceEntity, SourcePart } from './source.js';
import { labelOf } from './text-codes.js';

const TEXTS = ['TEXT', 'MTEXT', 'ATTRIB'];
const [FEET, MILLIMETRES] = ['2', '4'];
const MAX_VISITS = 5_000_000;

/** From 2007 on the text is UTF-8. Before, it is in the declared code page, but 1252 is declared for anything. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, 4000));
  const variable = (name: string) => new RegExp(`\\$${name}\\s+\\d+\\s+(\\w+)`).exec(head)?.[1] ?? '';
  const declared = variable('ACADVER') >= 'AC1021' ? 'utf-8' : encodingNamed(variable('DWGCODEPAGE'));
  const fits = declared && declared !== 'windows-1252' && !lenientDecoder(declared).decode(bytes).includes('\ufffd');
  return fits ? declared : undefined;
}

/** A text's height and its angle in degrees, where it is placed. */
function letteringOf(record: DxfRecord, outer: Placement) {
  const hasDirection = record.type === 'MTEXT' && record.codes.includes(11);
  const place = hasDirection ? outer : ownPlane(record, outer);
  const angle = hasDirection ? Math.atan2(numberOf(record, 21), numberOf(record, 11)) : numberOf(record, 50) * RADIANS;
  const [from, to] = [place([0, 0]), place([Math.cos(angle), Math.sin(angle)])] as [Position, Position];
  const [east, north] = [to[0]! - from[0]!, to[1]! - from[1]!];
  const settled = (value: number) => Number(value.toPrecision(7));
  return {
    text_size: settled(numberOf(record, 40) * Math.hypot(east, north)),
    text_angle: Number((Math.atan2(north, east) / RADIANS).toFixed(4)),
  };
}

function geometryOf({ kind, paths }: Drawn, place: Placement, record: DxfRecord): Geometry | null {
  const raised = paths.map((path) => path.map(place)).filter((path) => path.length > 0);
  if (!raised.every((path) => path.every((position) => position.every(Number.isFinite)))) {
    throw badFile([`This ${record.type} has invalid coordinates.`, `${record.type} 图元的坐标无效。`], record.line);
  }
  const isFlat = raised.every((path) => path.every(([, , z]) => !z));
  const placed = raised.map((path) => path.map(([x, y, z = 0]) => (isFlat ? [x!, y!] : [x!, y!, z])));
  const [path] = placed;
  if (!path) return null;
  if (kind === 'point' || path.length === 1) return { type: 'Point', coordinates: path[0]! };
  return kind === 'rings' ||
    (path.length > 3 && samePlace(path[0]!, path.at(-1)!) && !path.every((own) => samePlace(own, path[0]!)))
    ? polygonOf(placed)
    : lineOf(placed);
}

const isHidden = (record: DxfRecord) => numberOf(record, 60) === 1;

/** Blocks within blocks multiply, so what they would draw is counted before any of it is drawn. */
function checkCount({ entities, blocks }: Drawing, { layer }: ReadOptions): void {
  const counts = new Map<DxfRecord, number>();
  function countOf(records: DxfRecord[], depth: number): number {
    checkNesting(depth);
    let count = 0;
    for (const record of records) {
      const isDrawn = /^(INSERT|DIMENSION)$/.test(record.type) && !isHidden(record) && numberOf(record, 67) !== 1;
      const block = isDrawn ? blocks.get(textOf(record, 2).toUpperCase()) : undefined;
      if (block && !counts.has(block)) counts.set(block, countOf(block.members, depth + 1));
      count += block ? Math.max(1, (record.type === 'INSERT' ? copyCount(record) : 1) * counts.get(block)!) : 1;
    }
    return count;
  }
  const count = countOf(entities, 0);
  if (!layer || count > MAX_VISITS) checkFeatureCount(count);
}

function featuresOf({ entities, blocks }: Drawing, unit: number, file: WholeFile, options: ReadOptions) {
  const [features, parts]: [ReadLayer['features'], SourcePart[]] = [[], []];
  let entity: SourceEntity;
  let inserts: DxfRecord[] = [];
  const passed = new Map<string, number>();
  const pass = (what: string) => passed.set(what, (passed.get(what) ?? 0) + 1);
  const spend = createVertexBudget();
  let [hidden, isRough] = [0, false];
  const rough = () => {
    isRough = true;
  };

  function add(record: DxfRecord, layer: string, drawn: Drawn, outer: Placement, more: object = {}): void {
    const geometry = geometryOf(drawn, drawn.inOwnPlane ? ownPlane(record, outer) : outer, record);
    const made = feature(geometry, { layer, entity: record.type === 'ATTRIB' ? 'TEXT' : record.type, ...more });
    checkFeatureCount(features.push({ ...made, part: parts.length }));
    parts.push({ entity, record, inserts, place: outer });
    entity.count++;
    const box = geometry && extentOfPaths(pathsOf(geometry));
    if (box) entity.box = entity.box.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, box[i]!)) as Box;
  }
  function wants(layer: string): boolean {
    if (file.wants(layer)) return true;
    entity.count++;
    return false;
  }
  const anchor = (record: DxfRecord): Drawn => ({
    kind: 'point',
    paths: [[pointOf(record)]],
    inOwnPlane: record.type !== 'MTEXT',
  });

  function insert(record: DxfRecord, layer: string, place: Placement): void {
    const name = textOf(record, 2);
    const block = blocks.get(name.toUpperCase());
    // A block that is missing, or is another drawing, may hold anything.
    if (!block || numberOf(block, 70) & 4) {
      if (file.wants(layer)) pass(`INSERT ${name}`);
      return;
    }
    const draws = (types: (type: string) => boolean) =>
      block.members.some(({ type }) => type === 'INSERT' || types(type));
    if (!draws((type) => (options.drawing === 'points' ? type === 'POINT' : ENTITIES.has(type)))) {
      const text = record.members.map(labelOf).join(' ');
      if (wants(layer)) add(record, layer, anchor(record), place, { block: name, ...(text && { text }) });
      return;
    }
    const base = [10, 20, 30].map((code) => numberOf(block, code));
    const outer = inserts;
    inserts = [record, ...outer];
    for (const copy of copiesOf(record, base, place)) for (const member of block.members) visit(member, layer, copy);
    for (const attribute of record.members) visit(attribute, layer, place);
    inserts = outer;
  }

  function visit(record: DxfRecord, outerLayer: string, place: Placement): void {
    const { type } = record;
    // Within a block, layer 0 stands for the insert's.
    const layer = textOf(record, 8).replace(/^0?$/, () => outerLayer);
    if (type === 'VIEWPORT' || type === 'ATTDEF') return;
    if (numberOf(record, 67) === 1) return void (options.layer ?? pass(`${type} (paper space)`));
    if (isHidden(record)) {
      if (file.wants(layer)) hidden++;
      return;
    }
    if (type === 'INSERT') return void insert(record, layer, place);
    // What a dimension draws is a block of its own, which lies in place.
    const picture = options.toDrawing && type === 'DIMENSION' && blocks.get(textOf(record, 2).toUpperCase());
    if (picture) {
      const outer = inserts;
      inserts = [record, ...outer];
      for (const member of picture.members) visit(member, layer, place);
      inserts = outer;
      return;
    }
    if (TEXTS.includes(type)) {
      if (options.drawing === 'labels' && !isOwnLabel(record) && wants(layer))
        add(record, layer, anchor(record), place, { text: labelOf(record), ...letteringOf(record, place) });
      return;
    }
    if (!wants(layer)) return;
    const [origin, step] = [place([0, 0]), place([1, 0])] as [Position, Position];
    const pen = { unit: Math.hypot(step[0]! - origin[0]!, step[1]! - origin[1]!) || 1, spend, rough };
    const drawn = (options.toDrawing && type === 'LEADER' ? leader : ENTITIES.get(type))?.(record, pen);
    if (drawn) add(record, layer, drawn, place);
    else pass(type);
  }

  const inMetres: Placement = (position) => position.map((value) => value / unit);
  for (const record of entities) {
    entity = { record, count: 0, box: emptyExtent() };
    visit(record, '0', inMetres);
  }
  if (hidden > 0)
    notify(options, [
      `Entities that the drawing marks as invisible are left out: ${hidden}.`,
      `已略去 ${hidden} 个标记为不可见的图元。`,
    ]);
  if (passed.size > 0) {
    const [list, listZh] = someOf(Array.from(passed, ([what, count]) => `${what} × ${count}`));
    notify(options, [
      `These entities are left out: ${list}. If a boundary is among them, explode or bind it in CAD.`,
      `已略去这些图元：${listZh}。若其中有界线，请先在 CAD 中分解或绑定。`,
    ]);
  }
  if (isRough) {
    notify(options, [
      'A spline with no control points is drawn with straight lines through its fit points.',
      '没有控制点的样条曲线按拟合点的连线读取。',
    ]);
  }
  return { features, parts, unit };
}

export function readDxf(file: WholeFile, options: ReadOptions): ReadLayer[] {
  const encoding = chooseEncoding(file.bytes, declaredEncoding(file.bytes), options);
  const text = lenientDecoder(encoding).decode(file.bytes);
  const drawing = parseDxf(text);
  checkCount(drawing, options);
  let read = featuresOf(drawing, 1, file, options);
  // Most drawings in metres say millimetres, from their template. So only the figures can show that they are.
  const { header } = drawing;
  const units = header?.values[header.values.indexOf('$INSUNITS') + 1]?.trim();
  if (
    units === MILLIMETRES &&
    read.features.some(({ geometry }) => Math.abs(firstPosition(geometry)?.[1] ?? 0) > 1e8)
  ) {
    notify(options, ['The drawing is in millimetres, which are converted to metres.', '图形单位为毫米，已换算为米。']);
    read = featuresOf(drawing, 1000, file, options);
  } else if (units === FEET) {
    notify(options, [
      'The drawing gives its units as feet, but it is read in metres.',
      '图形标注的单位是英尺，但按米读取。',
    ]);
  }
  const { features, ...rest } = read;
  const crs = drawingCrs(drawing, text, file, options);
  return [{ format: 'dxf', features, crs, encoding, drawing: { ...rest, sections: drawing.sections, encoding } }];
}
