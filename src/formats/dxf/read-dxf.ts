// A text DXF as features: a closed line is a polygon, and blocks are followed.

import type { Geometry, Position } from 'geojson';
import { chooseEncoding, encodingNamed, lenientDecoder } from '../../codecs/text/declared-encoding.js';
import { badFile, notify } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { lineOf, polygonOf } from '../../geometry/polygons.js';
import { firstPosition, samePlace } from '../../geometry/rings.js';
import { checkNesting } from '../../limits.js';
import { someOf } from '../../wording.js';
import { checkFeatureCount, feature, type MapFeature, type ReadOptions } from '../reader.js';
import type { ReadLayer, WholeFile } from '../whole-file.js';
import { drawingCrs, isOwnLabel } from './own-label.js';
import { copiesOf, ownPlane, type Placement } from './placement.js';
import { type Drawn, ENTITIES } from './read-entities.js';
import { type Drawing, type DxfRecord, numberOf, parseDxf, pointOf, textOf, unescapeText } from './records.js';

const TEXTS = ['TEXT', 'MTEXT'];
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

/** Without the codes that set fonts and paragraphs. */
function labelOf(record: DxfRecord): string {
  if (record.type !== 'MTEXT') return textOf(record, 1);
  const text = unescapeText(record.values.filter((_, i) => [1, 3].includes(record.codes[i]!)).join(''));
  return text
    .replace(/\\[P~]/g, ' ')
    .replace(/\\[ACFHQTWfp][^;\\]*;|\\[LOKlok]|[{}]/g, '')
    .trim();
}

/** A text's height and its angle in degrees, where it is placed. */
function letteringOf(record: DxfRecord, place: Placement) {
  const hasDirection = record.type === 'MTEXT' && record.codes.includes(11);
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
    throw badFile([`This ${record.type} has no place on the plane.`, `${record.type} 图元的坐标无效。`], record.line);
  }
  const isFlat = raised.every((path) => path.every(([, , z]) => !z));
  const placed = raised.map((path) => path.map(([x, y, z = 0]) => (isFlat ? [x!, y!] : [x!, y!, z])));
  const [path] = placed;
  if (!path) return null;
  if (kind === 'point' || path.length === 1) return { type: 'Point', coordinates: path[0]! };
  return kind === 'rings' || (path.length > 3 && samePlace(path[0]!, path.at(-1)!))
    ? polygonOf(placed)
    : lineOf(placed);
}

function featuresOf({ entities, blocks }: Drawing, unit: number, file: WholeFile, options: ReadOptions): MapFeature[] {
  const features: MapFeature[] = [];
  const passed = new Map<string, number>();
  const pass = (what: string) => passed.set(what, (passed.get(what) ?? 0) + 1);
  const spend = createVertexBudget();
  let [visits, isRough] = [0, false];
  const rough = () => {
    isRough = true;
  };

  function add(record: DxfRecord, layer: string, drawn: Drawn, outer: Placement, more: object = {}): void {
    const geometry = geometryOf(drawn, drawn.inOwnPlane ? ownPlane(record, outer) : outer, record);
    checkFeatureCount(features.push(feature(geometry, { layer, entity: record.type, ...more })));
  }
  const anchor = (record: DxfRecord): Drawn => ({
    kind: 'point',
    paths: [[pointOf(record)]],
    inOwnPlane: record.type !== 'MTEXT',
  });

  function insert(record: DxfRecord, layer: string, place: Placement, depth: number): void {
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
      const text = record.members.map((attribute) => textOf(attribute, 1)).join(' ');
      if (file.wants(layer)) add(record, layer, anchor(record), place, { block: name, ...(text && { text }) });
      return;
    }
    const base = [10, 20, 30].map((code) => numberOf(block, code));
    for (const copy of copiesOf(record, base, place))
      for (const member of block.members) visit(member, layer, copy, depth + 1);
    for (const attribute of record.members) visit({ ...attribute, type: 'TEXT' }, layer, place, depth + 1);
  }

  function visit(record: DxfRecord, outerLayer: string, place: Placement, depth: number): void {
    checkNesting(depth);
    if (++visits > MAX_VISITS) checkFeatureCount(visits);
    const { type } = record;
    // Within a block, layer 0 stands for the insert's.
    const layer = textOf(record, 8).replace(/^0?$/, () => outerLayer);
    if (type === 'VIEWPORT' || type === 'ATTDEF') return;
    if (numberOf(record, 67) === 1) return void (options.layer ?? pass(`${type} (paper space)`));
    if (type === 'INSERT') return void insert(record, layer, place, depth);
    if (TEXTS.includes(type)) {
      if (options.drawing === 'labels' && file.wants(layer) && !isOwnLabel(record))
        add(record, layer, anchor(record), place, { text: labelOf(record), ...letteringOf(record, place) });
      return;
    }
    if (!file.wants(layer)) return;
    const [origin, step] = [place([0, 0]), place([1, 0])] as [Position, Position];
    const pen = { unit: Math.hypot(step[0]! - origin[0]!, step[1]! - origin[1]!) || 1, spend, rough };
    const drawn = ENTITIES.get(type)?.(record, pen);
    if (drawn) add(record, layer, drawn, place);
    else pass(type);
  }

  for (const record of entities) visit(record, '0', (position) => position.map((value) => value / unit), 0);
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
  return features;
}

export function readDxf(file: WholeFile, options: ReadOptions): ReadLayer[] {
  const encoding = chooseEncoding(file.bytes, declaredEncoding(file.bytes), options);
  const text = lenientDecoder(encoding).decode(file.bytes);
  const drawing = parseDxf(text);
  let features = featuresOf(drawing, 1, file, options);
  // Most drawings in metres say millimetres, from their template. So only the figures can show that they are.
  const { header } = drawing;
  const units = header?.values[header.values.indexOf('$INSUNITS') + 1]?.trim();
  if (units === MILLIMETRES && features.some(({ geometry }) => Math.abs(firstPosition(geometry)?.[1] ?? 0) > 1e8)) {
    notify(options, ['The drawing is in millimetres, which are brought to metres.', '图形单位为毫米，已换算为米。']);
    features = featuresOf(drawing, 1000, file, options);
  } else if (units === FEET) {
    notify(options, [
      'The drawing says that it is in feet, but it is read in metres.',
      '图形标注的单位是英尺，但按米读取。',
    ]);
  }
  return [{ format: 'dxf', features, crs: drawingCrs(drawing, text, file, options), encoding }];
}
