// The .shp and .shx, after the ESRI Shapefile Technical Description (1998). Lengths and offsets count 16-bit words, and
// are big-endian.
import type { Geometry, Position } from 'geojson';
import { ByteBuffer, CHUNK } from '../../codecs/byte-buffer.js';
import { extentOf, filledParts, pathsOf, turned } from '../../geometry/parts.js';
import type { PackedGeometries } from '../features/packed-geometries.js';
import type { FeatureStore } from '../features/store.js';
import type { OutputFile } from '../table/fields.js';
import { checkPartSize } from './part-size.js';

/** With z, each is 10 more. */
export const SHAPE_TYPES = { Point: 1, LineString: 3, Polygon: 5, MultiPoint: 8 };
const HEADER = 100;

function pathsIn(geometry: Geometry | null, type: number): Position[][] {
  if (type !== SHAPE_TYPES.Polygon) return pathsOf(geometry);
  if (geometry?.type === 'Polygon') return turned(geometry.coordinates, 'clockwise');
  return filledParts(geometry).polygons.flatMap((rings) => turned(rings, 'clockwise'));
}

const pointCount = (paths: Position[][]) => paths.reduce((sum, path) => sum + path.length, 0);

function contentLength(paths: Position[][], type: number, z: boolean): number {
  if (paths.length === 0) return 4;
  if (type === SHAPE_TYPES.Point) return z ? 36 : 20;
  const points = pointCount(paths);
  return 40 + (type === SHAPE_TYPES.MultiPoint ? 0 : 4 + 4 * paths.length) + 16 * points + (z ? 16 + 8 * points : 0);
}

function zRange(paths: Position[][], range = [Infinity, -Infinity]): number[] {
  for (const [, , z = 0] of paths.flat()) range.splice(0, 2, Math.min(range[0]!, z), Math.max(range[1]!, z));
  return range;
}

function addDoubles(buffer: ByteBuffer, values: readonly number[]): void {
  for (const value of values) buffer.addDouble(value);
}

/** What the format has in place of a measure that is missing. */
const NO_MEASURE = -1e39;

function addContent(buffer: ByteBuffer, paths: Position[][], type: number, z: boolean): void {
  buffer.addInt32(paths.length === 0 ? 0 : type + (z ? 10 : 0));
  if (paths.length === 0) return;
  if (type === SHAPE_TYPES.Point) {
    const [x, y, height = 0] = paths[0]![0]!;
    addDoubles(buffer, z ? [x!, y!, height, NO_MEASURE] : [x!, y!]);
    return;
  }
  addDoubles(buffer, extentOf(paths));
  if (type !== SHAPE_TYPES.MultiPoint) buffer.addInt32(paths.length);
  buffer.addInt32(pointCount(paths));
  for (let i = 0, start = 0; i < paths.length && type !== SHAPE_TYPES.MultiPoint; start += paths[i++]!.length)
    buffer.addInt32(start);
  for (const path of paths) {
    for (const position of path) {
      buffer.addDouble(position[0]!);
      buffer.addDouble(position[1]!);
    }
  }
  if (z) addDoubles(buffer, [...zRange(paths), ...paths.flat().map(([, , height = 0]) => height)]);
}

/** Adds the content of one record, with no z. */
export function addShape(buffer: ByteBuffer, geometry: Geometry, type: number): void {
  addContent(buffer, pathsIn(geometry, type), type, false);
}

/** The content length of each record, and the range of z. */
function measure(geometries: PackedGeometries, count: number, type: number, z: boolean) {
  const lengths = new Uint32Array(count);
  const heights = z ? [Infinity, -Infinity] : [0, 0];
  let i = 0;
  for (const geometry of geometries) {
    const paths = pathsIn(geometry, type);
    lengths[i++] = contentLength(paths, type, z);
    if (z) zRange(paths, heights);
  }
  return { lengths, heights };
}

/** All the geometries suit `type`, which is one of SHAPE_TYPES. */
export function writeShapes({ geometries, count }: FeatureStore, type: number): OutputFile[] {
  const z = geometries.axes.has(3);
  const { lengths, heights } = measure(geometries, count, type, z);
  const size = lengths.reduce((sum, length) => sum + 8 + length, HEADER);
  checkPartSize(size, 'shp');

  function begun(fileSize: number): ByteBuffer {
    const buffer = new ByteBuffer();
    for (const word of [9994, 0, 0, 0, 0, 0, fileSize / 2]) buffer.addInt32(word, false);
    for (const word of [1000, type + (z ? 10 : 0)]) buffer.addInt32(word);
    addDoubles(buffer, [...geometries.extent, ...heights, 0, 0]);
    return buffer;
  }
  function* shp(): Generator<Uint8Array> {
    const buffer = begun(size);
    let i = 0;
    for (const geometry of geometries) {
      buffer.addInt32(i + 1, false);
      buffer.addInt32(lengths[i++]! / 2, false);
      addContent(buffer, pathsIn(geometry, type), type, z);
      if (buffer.length >= CHUNK) yield buffer.takeBytes();
    }
    yield buffer.takeBytes();
  }
  function* shx(): Generator<Uint8Array> {
    const buffer = begun(HEADER + 8 * count);
    for (let i = 0, offset = HEADER; i < count; offset += 8 + lengths[i++]!) {
      buffer.addInt32(offset / 2, false);
      buffer.addInt32(lengths[i]! / 2, false);
      if (buffer.length >= CHUNK) yield buffer.takeBytes();
    }
    yield buffer.takeBytes();
  }
  return [
    { extension: 'shp', chunks: { [Symbol.iterator]: shp } },
    { extension: 'shx', chunks: { [Symbol.iterator]: shx } },
  ];
}
