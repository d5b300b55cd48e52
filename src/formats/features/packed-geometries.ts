// Geometries as bytes. Each is a run of numbers: its type, its count of axes, then the length of each list before its
// contents. As in packed-rows.ts, a number is stored as its difference from the one in its place in the run before.
import type { Geometry, Position } from 'geojson';
import { ByteBuffer, CHUNK } from '../../codecs/byte-buffer.js';
import { NeatlineError } from '../../errors.js';
import { type Extent, emptyExtent, extentOf, hasZ, pathsOf } from '../../geometry/parts.js';
import { addChangedBytes } from './packed-rows.js';

/** In the order of their numbers in well-known binary, from 1. */
export const GEOMETRY_TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;

const NO_GEOMETRY = -1;
/** How many lists deep the positions of each type lie. */
const DEPTHS = [0, 1, 2, 1, 2, 3];
/** Places in a run that are remembered, a power of two. Longer runs wrap round. */
const PLACES = 256;

type Nested = Position | Nested[];

const notFinite = (position: Position) =>
  new NeatlineError(
    'invalid-number',
    [`${position} is no position, so it cannot be written.`, `${position} 不是有效的坐标，无法写出。`],
    { value: position },
  );

class Packer {
  readonly buffer = new ByteBuffer();
  private readonly above = new Float64Array(PLACES);
  place = 0;

  number(value: number): void {
    const place = this.place++ & (PLACES - 1);
    if (value === this.above[place]) this.buffer.addByte(0);
    else addChangedBytes(this.buffer, value, this.above[place]!);
    this.above[place] = value;
  }

  private position(position: Position, axes: number): void {
    for (let k = 0; k < axes; k++) {
      const value = k < 2 ? position[k]! : (position[k] ?? 0);
      if (!Number.isFinite(value)) throw notFinite(position);
      this.number(value);
    }
  }

  private list(list: Nested[], depth: number, axes: number): void {
    this.number(list.length);
    for (const inner of list) {
      if (depth > 1) this.list(inner as Nested[], depth - 1, axes);
      else this.position(inner as Position, axes);
    }
  }

  geometry(geometry: Geometry, axes: number): void {
    const type = GEOMETRY_TYPES.indexOf(geometry.type);
    this.number(type);
    this.number(axes);
    if (geometry.type === 'Point') this.position(geometry.coordinates, axes);
    else if (geometry.type !== 'GeometryCollection') this.list(geometry.coordinates, DEPTHS[type]!, axes);
    else {
      const members = geometry.geometries.filter((member) => pathsOf(member).length > 0);
      this.number(members.length);
      for (const member of members) this.geometry(member, axes);
    }
  }
}

class Unpacker {
  private readonly above = new Float64Array(PLACES);
  private readonly aboveBytes = new Uint8Array(this.above.buffer);
  block: Uint8Array = new Uint8Array(0);
  at = 0;
  place = 0;

  private number(): number {
    const place = this.place++ & (PLACES - 1);
    for (let mask = this.block[this.at++]!, k = 8 * place; mask > 0; mask >>= 1, k++) {
      if (mask & 1) this.aboveBytes[k] = this.block[this.at++]!;
    }
    return this.above[place]!;
  }

  private position(axes: number): Position {
    return axes > 2 ? [this.number(), this.number(), this.number()] : [this.number(), this.number()];
  }

  private list(depth: number, axes: number): Nested[] {
    const list = new Array<Nested>(this.number());
    for (let i = 0; i < list.length; i++) list[i] = depth > 1 ? this.list(depth - 1, axes) : this.position(axes);
    return list;
  }

  geometry(): Geometry | null {
    const index = this.number();
    if (index === NO_GEOMETRY) return null;
    const type = GEOMETRY_TYPES[index]!;
    const axes = this.number();
    if (type === 'Point') return { type, coordinates: this.position(axes) };
    if (type !== 'GeometryCollection') return { type, coordinates: this.list(DEPTHS[index]!, axes) } as Geometry;
    return { type, geometries: Array.from({ length: this.number() }, () => this.geometry()!) };
  }
}

/** Geometries in order, with what a file's header says of them all. An empty one comes back as null. */
export class PackedGeometries {
  readonly types = new Set<Geometry['type']>();
  /** The counts of axes that occur: 2, 3 or both. */
  readonly axes = new Set<number>();
  private readonly bounds = emptyExtent();
  private readonly blocks: Uint8Array[] = [];
  private readonly packer = new Packer();

  add(geometry: Geometry | null): void {
    const { packer } = this;
    const paths = pathsOf(geometry);
    packer.place = 0;
    if (geometry && paths.some((path) => path.length > 0)) {
      const axes = hasZ(paths) ? 3 : 2;
      packer.geometry(geometry, axes);
      this.types.add(geometry.type);
      this.axes.add(axes);
      extentOf(paths, this.bounds);
    } else packer.number(NO_GEOMETRY);
    if (packer.buffer.length >= CHUNK) this.blocks.push(packer.buffer.takeBytes());
  }

  get extent(): Extent {
    return this.types.size > 0 ? this.bounds : [0, 0, 0, 0];
  }

  *[Symbol.iterator](): Generator<Geometry | null> {
    const unpacker = new Unpacker();
    for (const block of [...this.blocks, this.packer.buffer.held()]) {
      unpacker.block = block;
      for (unpacker.at = 0; unpacker.at < block.length; ) {
        unpacker.place = 0;
        yield unpacker.geometry();
      }
    }
  }
}
