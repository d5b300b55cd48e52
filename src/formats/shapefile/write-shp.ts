// The .shp and .shx, after the ESRI Shapefile Technical Description (1998). Lengths and offsets count 16-bit words, and
// are big-endian.

import { ByteBuffer, CHUNK } from '../../codecs/byte-buffer.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import type { FeatureStore } from '../features/store.js';
import type { OutputFile } from '../table/fields.js';
import { checkPartSize } from './part-size.js';
import { HEADER, SHAPE_TYPES } from './read-shp.js';

/** What the format has in place of a measure that is missing. */
const NO_MEASURE = -1e39;

/** Whether a path is a ring that lacks its closing vertex. */
function isOpenRing(flat: FlatGeometry, path: number): boolean {
  const [first, last] = [flat.pathStarts[path]!, flat.pathStarts[path + 1]! - 1];
  return flat.roleOf(path) >= ROLE.outer && (flat.xs[first] !== flat.xs[last] || flat.ys[first] !== flat.ys[last]);
}

function pointCount(flat: FlatGeometry, first: number, end: number): number {
  let count = flat.pathStarts[end]! - flat.pathStarts[first]!;
  for (let path = first; path < end; path++) if (isOpenRing(flat, path)) count++;
  return count;
}

function contentLength(flat: FlatGeometry, index: number, type: number, z: boolean): number {
  const [first, end] = [flat.featureStarts[index]!, flat.featureStarts[index + 1]!];
  if (first === end) return 4;
  if (type === SHAPE_TYPES.Point) return z ? 36 : 20;
  const points = pointCount(flat, first, end);
  return 40 + (type === SHAPE_TYPES.MultiPoint ? 0 : 4 + 4 * (end - first)) + 16 * points + (z ? 16 + 8 * points : 0);
}

function addDoubles(buffer: ByteBuffer, values: readonly number[]): void {
  for (const value of values) buffer.addDouble(value);
}

/** Adds a path's x and y, or else its heights. Outer rings run clockwise, and holes the other way. */
function addPath(buffer: ByteBuffer, flat: FlatGeometry, path: number, asHeights: boolean): void {
  const { xs, ys, zs } = flat;
  const start = flat.pathStarts[path]!;
  const own = flat.pathStarts[path + 1]! - start;
  const count = isOpenRing(flat, path) ? own + 1 : own;
  const role = flat.roleOf(path);
  const isTurned = role >= ROLE.outer && flat.ringArea(path) >= 0 === (role === ROLE.outer);
  buffer.reserve(16 * count);
  const { view } = buffer;
  let at = buffer.length;
  for (let k = 0; k < count; k++) {
    const step = isTurned ? count - 1 - k : k;
    const i = start + (step === own ? 0 : step);
    view.setFloat64(at, asHeights ? zs?.[i] || 0 : xs[i]!, true);
    if (!asHeights) view.setFloat64(at + 8, ys[i]!, true);
    at += asHeights ? 8 : 16;
  }
  buffer.length = at;
}

function addContent(buffer: ByteBuffer, flat: FlatGeometry, index: number, type: number, z: boolean): void {
  const [first, end] = [flat.featureStarts[index]!, flat.featureStarts[index + 1]!];
  buffer.addInt32(first === end ? 0 : type + (z ? 10 : 0));
  if (first === end) return;
  const isPoint = type === SHAPE_TYPES.Point;
  if (!isPoint) {
    const hasParts = type !== SHAPE_TYPES.MultiPoint;
    addDoubles(buffer, flat.box(index));
    if (hasParts) buffer.addInt32(end - first);
    buffer.addInt32(pointCount(flat, first, end));
    for (let path = first, start = 0; hasParts && path < end; start += pointCount(flat, path, ++path))
      buffer.addInt32(start);
  }
  for (let path = first; path < end; path++) addPath(buffer, flat, path, false);
  if (!z) return;
  if (!isPoint) {
    const heights =
      flat.zs?.subarray(flat.startOf(index), flat.startOf(index + 1)).map((height) => height || 0) ??
      Float64Array.of(0);
    addDoubles(buffer, [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))]);
  }
  for (let path = first; path < end; path++) addPath(buffer, flat, path, true);
  if (isPoint) buffer.addDouble(NO_MEASURE);
}

/** All the geometries suit `type`, which is one of SHAPE_TYPES. With heights, a type's number is 10 more. */
export function writeShapes({ geometries, count }: FeatureStore, type: number): OutputFile[] {
  const z = geometries.axes.has(3);
  const lengths = new Uint32Array(count);
  let next = 0;
  for (const flat of geometries.blocks())
    for (let i = 0; i < flat.count; i++) lengths[next++] = contentLength(flat, i, type, z);
  const size = lengths.reduce((sum, length) => sum + 8 + length, HEADER);
  checkPartSize(size, 'shp');

  function begun(fileSize: number): ByteBuffer {
    const buffer = new ByteBuffer();
    for (const word of [9994, 0, 0, 0, 0, 0, fileSize / 2]) buffer.addInt32(word, false);
    for (const word of [1000, type + (z ? 10 : 0)]) buffer.addInt32(word);
    addDoubles(buffer, [...geometries.extent, ...(z ? geometries.heights : [0, 0]), 0, 0]);
    return buffer;
  }

  function* shp(): Generator<Uint8Array> {
    const buffer = begun(size);
    let number = 0;
    for (const flat of geometries.blocks()) {
      for (let i = 0; i < flat.count; i++) {
        buffer.addInt32(number + 1, false);
        buffer.addInt32(lengths[number++]! / 2, false);
        addContent(buffer, flat, i, type, z);
      }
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
