// A GeoPackage's geometry: a header with the envelope, then ISO well-known binary. All is little-endian.

import type { ByteBuffer } from '../../codecs/byte-buffer.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import type { Extent } from '../../geometry/parts.js';

/** Places in GEOMETRY_TYPES. The plural of a type stands three further on. */
const [POINT, LINE, POLYGON, MULTI, COLLECTION] = [0, 1, 2, 3, 6];

/** From one vertex to another, either way round. `zs` are the heights, if they are to be written. */
function addVertices(
  buffer: ByteBuffer,
  { xs, ys }: FlatGeometry,
  zs: Float64Array | undefined,
  from: number,
  to: number,
): void {
  const [step, size] = [to < from ? -1 : 1, zs ? 24 : 16];
  buffer.reserve(size * (Math.abs(to - from) + 1));
  const { view } = buffer;
  let at = buffer.length;
  for (let i = from; i !== to + step; i += step, at += size) {
    view.setFloat64(at, xs[i]!, true);
    view.setFloat64(at + 8, ys[i]!, true);
    if (zs) view.setFloat64(at + 16, zs[i]!, true);
  }
  buffer.length = at;
}

/** A ring is closed, and runs anticlockwise unless it is a hole. */
function addPath(buffer: ByteBuffer, flat: FlatGeometry, zs: Float64Array | undefined, path: number): void {
  const [start, last, role] = [flat.pathStarts[path]!, flat.pathStarts[path + 1]! - 1, flat.roleOf(path)];
  const isRing = role >= ROLE.outer;
  const isOpen = isRing && (flat.xs[start] !== flat.xs[last] || flat.ys[start] !== flat.ys[last]);
  const isTurned = isRing && flat.ringArea(path) >= 0 !== (role === ROLE.outer);
  buffer.addInt32(last - start + (isOpen ? 2 : 1));
  if (isOpen && isTurned) addVertices(buffer, flat, zs, start, start);
  addVertices(buffer, flat, zs, isTurned ? last : start, isTurned ? start : last);
  if (isOpen && !isTurned) addVertices(buffer, flat, zs, start, start);
}

function addType(buffer: ByteBuffer, type: number, zs: Float64Array | undefined): void {
  buffer.addByte(1);
  buffer.addInt32(type + (zs ? 1001 : 1));
}

/** The paths from `first` up to `end` as one geometry. */
function addWkb(
  buffer: ByteBuffer,
  flat: FlatGeometry,
  zs: Float64Array | undefined,
  type: number,
  first: number,
  end: number,
): void {
  const [start, stop] = [flat.pathStarts[first]!, flat.pathStarts[end]!];
  addType(buffer, type, zs);
  if (type === POINT) addVertices(buffer, flat, zs, start, start);
  else if (type === LINE) addPath(buffer, flat, zs, first);
  else if (type === POLYGON) {
    buffer.addInt32(end - first);
    for (let path = first; path < end; path++) addPath(buffer, flat, zs, path);
  } else if (type === POINT + MULTI) {
    buffer.addInt32(stop - start);
    for (let i = start; i < stop; i++) {
      addType(buffer, POINT, zs);
      addVertices(buffer, flat, zs, i, i);
    }
  } else {
    const firsts: number[] = [];
    for (let path = first; path < end; path++) if (flat.roleOf(path) !== ROLE.hole) firsts.push(path);
    buffer.addInt32(firsts.length);
    for (const [i, path] of firsts.entries()) addWkb(buffer, flat, zs, type - MULTI, path, firsts[i + 1] ?? end);
  }
}

/** "GP", version 0, and the flags for little-endian and an envelope in x and y. */
const HEADER = 0x03_00_50_47;

/** Of a feature whose vertices all have a height, or none has. `isMulti` writes a single shape as a list of one. */
export function geometryBlob(
  buffer: ByteBuffer,
  flat: FlatGeometry,
  index: number,
  { isMulti, extent, srsId }: { isMulti: boolean; extent: Extent; srsId: number },
): Uint8Array {
  buffer.length = 0;
  buffer.addInt32(HEADER);
  buffer.addInt32(srsId);
  for (const side of [0, 2, 1, 3]) buffer.addDouble(extent[side]!);
  const type = flat.types[index]!;
  const zs = flat.zs && !Number.isNaN(flat.zs[flat.startOf(index)]) ? flat.zs : undefined;
  if (type === COLLECTION) {
    const members = flat.membersOf(index);
    addType(buffer, type, zs);
    buffer.addInt32(members.length);
    for (const member of members) addWkb(buffer, flat, zs, ...member);
  } else {
    const [first, end] = [flat.featureStarts[index]!, flat.featureStarts[index + 1]!];
    addWkb(buffer, flat, zs, isMulti && type < MULTI ? type + MULTI : type, first, end);
  }
  return buffer.held();
}
