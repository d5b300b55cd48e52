// The geometries of a .shp, after Esri's technical description (1998).
import type { Geometry, Position } from 'geojson';
import { lineOf, polygonOf } from '../../geometry/polygons.js';
import { badFile, checkFeatureCount } from '../reader.js';

export const [POINT, LINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];
export const HEADER = 100;

export interface Shp {
  bytes: Uint8Array;
  view: DataView;
  /** Of each record's content. */
  starts: number[];
  ends: number[];
  /** Whether all its shapes are of the file's type, and that has no heights or measures. */
  isFlat: boolean;
  hasMeasures: boolean;
  shape(index: number): Geometry | null;
}

/** The record's content runs from `at` to `end`. Types from 11 have heights, and those from 21 measures alone. */
function shapeAt(view: DataView, at: number, end: number): Geometry | null {
  const type = view.getInt32(at, true);
  const kind = type % 10;
  if (type > 28 || ![POINT, LINE, POLYGON, MULTIPOINT].includes(kind)) {
    throw badFile([
      `Shapes of type ${type} are not read. Export multipatches as their footprints.`,
      `不支持类型为 ${type} 的图形。多面体请导出其轮廓。`,
    ]);
  }
  const parts = kind === LINE || kind === POLYGON ? view.getUint32(at + 36, true) : 0;
  const count = kind === POINT ? 1 : view.getUint32(at + (kind === MULTIPOINT ? 36 : 40), true);
  const xy = at + (kind === POINT ? 4 : kind === MULTIPOINT ? 40 : 44 + 4 * parts);
  const z = type > 10 && type < 20 ? xy + 16 * count + (kind === POINT ? 0 : 16) : 0;
  if ((z ? z + 8 * count : xy + 16 * count) > end) throw new RangeError('The points overrun the record.');

  function path(from: number, to: number): Position[] {
    if (from > to || to > count) throw new RangeError('A part lies outside the points.');
    const positions = new Array<Position>(to - from);
    for (let i = from; i < to; i++) {
      const x = view.getFloat64(xy + 16 * i, true);
      const y = view.getFloat64(xy + 16 * i + 8, true);
      if (!Number.isFinite(x + y)) throw new RangeError('A coordinate is no number.');
      positions[i - from] = z ? [x, y, view.getFloat64(z + 8 * i, true) || 0] : [x, y];
    }
    return positions;
  }

  // ArcGIS writes an empty point as NaN or as the least double.
  if (kind === POINT) return view.getFloat64(xy, true) > -1e38 ? { type: 'Point', coordinates: path(0, 1)[0]! } : null;
  if (kind === MULTIPOINT) return { type: 'MultiPoint', coordinates: path(0, count) };
  const paths: Position[][] = [];
  for (let i = 0, from = 0; from < count; i++) {
    const to = i + 1 < parts ? view.getUint32(at + 48 + 4 * i, true) : count;
    if (to !== from) paths.push(path(from, to));
    from = to;
  }
  return kind === LINE ? lineOf(paths) : polygonOf(paths);
}

/** With an index, records are found by it: an editor may have left old ones, or gaps, between them. */
export function openShp(shp: Uint8Array, shx: Uint8Array | undefined): Shp {
  const view = new DataView(shp.buffer, shp.byteOffset, shp.length);
  if (shp.length < HEADER || view.getInt32(0) !== 9994 || view.getUint32(24) * 2 > shp.length) {
    throw badFile(['This is no Shapefile, or it is cut short.', '这不是 Shapefile，或文件不完整。']);
  }
  const index = shx && shx.length > HEADER ? new DataView(shx.buffer, shx.byteOffset, shx.length) : undefined;
  const isWhole = index && index.getUint32(24) * 2 === index.byteLength;
  const [starts, ends]: [number[], number[]] = [[], []];
  let [next, read] = [HEADER, 0];
  while (isWhole ? HEADER + 8 * starts.length < index.byteLength : next + 8 < shp.length) {
    const at = isWhole ? index.getUint32(HEADER + 8 * starts.length) * 2 : next;
    const length = view.getUint32(at + 4) * 2;
    if (length === 0 && !isWhole && at >= view.getUint32(24) * 2) break;
    next = at + 8 + length;
    read += length;
    if (next > shp.length || read > shp.length) throw new RangeError('A record overruns the file.');
    starts.push(at + 8);
    checkFeatureCount(ends.push(next));
  }
  // An index of an earlier state of the file would hide the shapes that were added since.
  const isStale = isWhole && next + 8 < view.getUint32(24) * 2 && view.getUint32(next) === starts.length + 1;
  if (isStale) return openShp(shp, undefined);
  const type = view.getInt32(32, true);
  const typeAt = (i: number) => (starts[i]! < ends[i]! ? view.getInt32(starts[i]!, true) : 0);
  const isFlat =
    [POINT, LINE, POLYGON, MULTIPOINT].includes(type) && starts.every((_, i) => typeAt(i) === type || typeAt(i) === 0);
  return {
    bytes: shp,
    view,
    starts,
    ends,
    isFlat,
    // The header has the greatest measure. It is 0 where there are none, or below −10³⁸ for "no data".
    hasMeasures: type > 10 && view.getFloat64(92, true) !== 0 && view.getFloat64(92, true) > -1e38,
    shape: (i) => (typeAt(i) ? shapeAt(view, starts[i]!, ends[i]!) : null),
  };
}
