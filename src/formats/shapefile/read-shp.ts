// The geometries of a .shp, after Esri's technical description (1998).
import type { Geometry } from 'geojson';
import { FileWindow } from '../../codecs/file-window.js';
import { badFile } from '../../errors.js';
import { FlatGeometry, GEOMETRY_TYPES, NO_GEOMETRY, ROLE } from '../../geometry/flat.js';
import { addNested } from '../../geometry/nest-rings.js';
import type { RangeFile } from '../reader.js';
import { readAll } from '../whole-file.js';

export const SHAPE_TYPES = { Point: 1, LineString: 3, Polygon: 5, MultiPoint: 8 } as const;
export const HEADER = 100;

const typeIndex = (type: Geometry['type']) => GEOMETRY_TYPES.indexOf(type);

/** Adds the points from `from` up to `to`. `xy` and `z` are where a record's points and heights begin. */
function addPoints(flat: FlatGeometry, view: DataView, xy: number, z: number, from: number, to: number): void {
  flat.reserve(to - from + 1, z > 0);
  const { xs, ys, zs } = flat;
  let at = flat.vertexCount;
  for (let i = from; i < to; i++, at++) {
    const x = view.getFloat64(xy + 16 * i, true);
    const y = view.getFloat64(xy + 16 * i + 8, true);
    if (!Number.isFinite(x + y)) throw new RangeError('A coordinate is not a number.');
    xs[at] = x;
    ys[at] = y;
    if (z) zs![at] = view.getFloat64(z + 8 * i, true) || 0;
  }
  flat.vertexCount = at;
}

/** Adds the record whose content runs from `at` to `end`. Types from 11 have heights, and those from 21 measures alone. */
export function addShape(flat: FlatGeometry, view: DataView, at: number, end: number): void {
  const type = at < end ? view.getInt32(at, true) : 0;
  const kind = type % 10;
  const isPoint = kind === SHAPE_TYPES.Point;
  // ArcGIS writes an empty point as NaN or as the least double.
  if (type === 0 || (isPoint && type < 28 && !(view.getFloat64(at + 4, true) > -1e38))) {
    flat.endFeature(NO_GEOMETRY);
    return;
  }
  const hasParts = kind === SHAPE_TYPES.LineString || kind === SHAPE_TYPES.Polygon;
  if (type > 28 || !(isPoint || hasParts || kind === SHAPE_TYPES.MultiPoint)) {
    throw badFile([
      `Shapes of type ${type} are not supported. Export multipatches as their footprints.`,
      `不支持类型为 ${type} 的图形。多面体请导出其轮廓。`,
    ]);
  }
  const parts = hasParts ? view.getUint32(at + 36, true) : 0;
  const count = isPoint ? 1 : view.getUint32(at + (hasParts ? 40 : 36), true);
  const xy = at + (isPoint ? 4 : hasParts ? 44 + 4 * parts : 40);
  const z = type > 10 && type < 20 ? xy + 16 * count + (isPoint ? 0 : 16) : 0;
  if ((z ? z + 8 * count : xy + 16 * count) > end) throw new RangeError('The points overrun the record.');

  const isPolygon = kind === SHAPE_TYPES.Polygon;
  // Several rings have yet to be sorted into parts and holes.
  const into = isPolygon && parts > 1 ? new FlatGeometry() : flat;
  let paths = 0;
  for (let i = 0, from = 0; from < count; i++) {
    const to = i + 1 < parts ? view.getUint32(at + 48 + 4 * i, true) : count;
    if (from > to || to > count) throw new RangeError('A part lies outside the points.');
    if (to === from) continue;
    addPoints(into, view, xy, z, from, to);
    const [first, last] = [into.vertexCount - (to - from), into.vertexCount - 1];
    const isOpen = into.xs[first] !== into.xs[last] || into.ys[first] !== into.ys[last];
    if (isPolygon && isOpen) addPoints(into, view, xy, z, from, from + 1);
    into.endPath(isPolygon ? ROLE.outer : hasParts ? ROLE.line : ROLE.points);
    from = to;
    paths++;
  }
  if (into !== flat) addNested(flat, into);
  else if (!hasParts) flat.endFeature(typeIndex(isPoint ? 'Point' : 'MultiPoint'));
  else if (paths === 0) flat.endFeature(NO_GEOMETRY);
  else flat.endFeature(typeIndex(isPolygon ? 'Polygon' : paths > 1 ? 'MultiLineString' : 'LineString'));
}

/** Where each record begins, by the .shx. Undefined if there is none, or it is damaged or out of date. */
async function indexedStarts(
  shp: FileWindow,
  stated: number,
  shx: RangeFile | undefined,
): Promise<Float64Array | undefined> {
  if (!shx || shx.size <= HEADER) return undefined;
  const bytes = await readAll(shx);
  const index = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (index.getUint32(24) * 2 !== bytes.length) return undefined;
  const starts = new Float64Array(Math.ceil((bytes.length - HEADER) / 8));
  for (let i = 0; i < starts.length; i++) starts[i] = index.getUint32(HEADER + 8 * i) * 2;
  // An index of an earlier state of the file would hide the shapes that were added since.
  await shp.move(starts.at(-1)!, starts.at(-1)! + 8);
  const next = shp.start + 8 + shp.view.getUint32(4) * 2;
  if (next + 8 >= stated) return starts;
  await shp.move(next, next + 4);
  return shp.view.getUint32(0) === starts.length + 1 ? undefined : starts;
}

async function walkedStarts(shp: FileWindow, stated: number): Promise<number[]> {
  const starts: number[] = [];
  for (let at = HEADER; at + 8 < shp.size; ) {
    if (!shp.holds(at, at + 8)) await shp.move(at, at + 8);
    const length = shp.view.getUint32(at - shp.start + 4) * 2;
    if (length === 0 && at >= stated) break;
    starts.push(at);
    at += 8 + length;
  }
  return starts;
}

/** With an index, records are found by it: an editor may have left old ones, or gaps, between them. */
export async function openShp(file: RangeFile, shx: RangeFile | undefined) {
  const window = new FileWindow(file);
  if (file.size >= HEADER) await window.move(0, HEADER);
  const { view } = window;
  if (file.size < HEADER || view.getInt32(0) !== 9994 || view.getUint32(24) * 2 > file.size)
    throw badFile(['This is not a Shapefile, or it is truncated.', '这不是 Shapefile，或文件不完整。']);
  const stated = view.getUint32(24) * 2;
  // The header has the greatest measure. It is 0 where there are none, or below −10³⁸ for "no data".
  const measure = view.getFloat64(92, true);
  return {
    window,
    hasMeasures: view.getInt32(32, true) > 10 && measure !== 0 && measure > -1e38,
    starts: (await indexedStarts(window, stated, shx)) ?? (await walkedStarts(window, stated)),
  };
}
