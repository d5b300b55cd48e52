// Mapbox Vector Tile 2.1, written as the features come. The field numbers are those of vector_tile.proto.
import {
  Bytes,
  closeField,
  MAX_SHORT,
  tag,
  type Words,
  writeLongVarint,
  writeShort,
  writeText,
  writeVarint,
  writeWords,
} from './protobuf.js';

/** Units along a tile's side. */
export const EXTENT = 4096;

export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;

export type GeometryType = typeof POINT | typeof LINE | typeof POLYGON;

/** Commands, each with a count of 1. */
const MOVE_TO = 9;
const CLOSE_PATH = 15;
const LINE_TO = 2;

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Gives a path more vertices. */
export type Bend = (path: number[], isRing: boolean) => number[];

/** Writes one layer of one tile after another. */
export class LayerWriter {
  /** Every path of the tile in hand goes through it. */
  bend: Bend | undefined;
  private readonly features = new Bytes();
  private readonly values = new Bytes();
  private readonly indices = new Map<string | number, number>();
  private valueCount = 0;
  /** The fields that are the same in every tile: version, name, extent and keys. */
  private readonly head = new Bytes();

  constructor(
    name: string,
    keys: readonly string[],
    private readonly hasIds = true,
  ) {
    const bytes = this.head.array;
    bytes.set([tag(15, 0), 2, tag(5, 0)]);
    let at = writeVarint(bytes, 3, EXTENT);
    at = closeField(bytes, 1, at, writeText(bytes, at + 2, name));
    for (const key of keys) at = closeField(bytes, 3, at, writeText(bytes, at + 2, key));
    this.head.length = at;
  }

  /** The index of a text that no other feature has, which saves looking it up. Its parts are under 126 bytes. */
  unique(head: Words, tail: Words): number {
    const { values } = this;
    const length = head[0]! + tail[0]!;
    values.reserve(8 + length);
    const { view, length: at } = values;
    view.setInt32(at, tag(4, 2) | ((length + 2) << 8) | (tag(1, 2) << 16) | (length << 24), true);
    values.length = writeWords(view, writeWords(view, at + 4, head), tail);
    return this.valueCount++;
  }

  /** The index of a value that several features may have. */
  shared(value: string | number): number {
    const known = this.indices.get(value);
    if (known !== undefined) return known;
    this.indices.set(value, this.valueCount);
    const start = this.values.length;
    const bytes = this.values.reserve(typeof value === 'string' ? 16 + 3 * value.length : 16);
    let at = start + 2;
    if (typeof value === 'string') {
      at = closeField(bytes, 1, at, writeText(bytes, at + 2, value));
    } else if (Number.isInteger(value)) {
      // No value reaches 2^30: the largest is an easting of zone 120.
      bytes[at] = tag(value < 0 ? 6 : 5, 0);
      at = writeVarint(bytes, at + 1, value < 0 ? (-2 * value - 1) | 0 : value | 0);
    } else {
      bytes[at++] = tag(3, 1);
      double.setFloat64(0, value, true);
      for (let i = 0; i < 8; i++) bytes[at++] = double.getUint8(i);
    }
    this.values.length = closeField(bytes, 4, start, at);
    return this.valueCount++;
  }

  /**
   * `id` is the same in every tile and at every zoom. `values` are indices in the order of the keys, or −1 for none.
   * Each path is x, y, x, y, … in whole units; a ring runs clockwise and is left open.
   */
  add(id: number, values: number[], type: GeometryType, straight: number[][]): void {
    const paths = this.bend ? bendAll(this.bend, straight, type) : straight;
    let room = 32 + 6 * values.length;
    for (let i = 0; i < paths.length; i++) room += 8 + 5 * paths[i]!.length;
    const bytes = this.features.reserve(room);
    const start = this.features.length;
    bytes[start + 2] = tag(1, 0);
    let field = this.hasIds ? writeLongVarint(bytes, start + 3, id) : start + 2;
    let at = field + 2;
    for (let key = 0; key < values.length; key++) {
      if (values[key]! < 0) continue;
      bytes[at] = key;
      at = writeVarint(bytes, at + 1, values[key]!);
    }
    at = closeField(bytes, 2, field, at);
    bytes[at++] = tag(3, 0);
    bytes[at++] = type;
    field = at;
    this.features.length = closeField(
      bytes,
      2,
      start,
      closeField(bytes, 4, field, writePaths(this.features, at + 2, type, paths)),
    );
  }

  /**
   * As `add`, for a feature with two values and one point or a ring of four: a sheet. A tile has thousands. Every length
   * then fits a byte, so nothing need be moved, and the bytes that never change are stored several at once.
   */
  addSmall(id: number, first: number, second: number, path: number[]): void {
    const type = path.length > 2 ? POLYGON : POINT;
    if (this.bend || this.valueCount > MAX_SHORT) {
      this.add(id, [first, second], type, [path]);
      return;
    }
    const { features } = this;
    const bytes = features.reserve(64);
    const { view, length: start } = features;
    bytes[start + 2] = tag(1, 0);
    const tags = this.hasIds ? writeLongVarint(bytes, start + 3, id) : start + 2;
    let at = writeShort(view, tags + 3, first);
    bytes[at] = 1;
    const geometry = writeShort(view, at + 1, second) + 2;
    view.setInt32(geometry - 2, tag(3, 0) | (type << 8) | (tag(4, 2) << 16), true);
    bytes[geometry + 2] = MOVE_TO;
    at = writeStep(view, writeStep(view, geometry + 3, path[0]!), path[1]!);
    if (type === POLYGON) {
      bytes[at++] = LINE_TO | (3 << 3);
      for (let i = 2; i < 8; i++) at = writeStep(view, at, path[i]! - path[i - 2]!);
      bytes[at++] = CLOSE_PATH;
    }
    bytes[geometry + 1] = at - geometry - 2;
    view.setUint16(tags, tag(2, 2) | ((geometry - tags - 4) << 8), true);
    bytes[tags + 2] = 0;
    view.setUint16(start, tag(2, 2) | ((at - start - 2) << 8), true);
    features.length = at;
  }

  /** As `add`, with the values themselves. Null is left out, and so is a feature with no path. */
  addShared(id: number, values: (string | number | null)[], type: GeometryType, paths: number[][]): void {
    if (paths.length === 0) return;
    const indices: number[] = [];
    for (const value of values) indices.push(value === null ? -1 : this.shared(value));
    this.add(id, indices, type, paths);
  }

  /** Appends the layer to a tile, unless it has no feature, and starts afresh. */
  finish(tile: Bytes): void {
    const { head, features, values } = this;
    if (features.length > 0) {
      const length = head.length + features.length + values.length;
      const bytes = tile.reserve(6 + length);
      bytes[tile.length] = tag(3, 2);
      tile.length = writeVarint(bytes, tile.length + 1, length);
      tile.append(head);
      tile.append(features);
      tile.append(values);
    }
    features.length = 0;
    values.length = 0;
    this.valueCount = 0;
    this.indices.clear();
  }
}

const bendAll = (bend: Bend, paths: number[][], type: GeometryType) =>
  paths.map((path) => bend(path, type === POLYGON));

/** A step within a tile and its buffer takes two bytes at most. */
const writeStep = (view: DataView, at: number, step: number) => writeShort(view, at, (step << 1) ^ (step >> 31));

function writePaths({ array: bytes, view }: Bytes, start: number, type: GeometryType, paths: number[][]): number {
  let at = start;
  let x = 0;
  let y = 0;
  for (let p = 0; p < paths.length; p++) {
    const path = paths[p]!;
    bytes[at++] = MOVE_TO;
    for (let i = 0; i < path.length; i += 2) {
      if (i === 2) at = writeVarint(bytes, at, LINE_TO | ((path.length - 2) << 2));
      at = writeStep(view, writeStep(view, at, path[i]! - x), path[i + 1]! - y);
      x = path[i]!;
      y = path[i + 1]!;
    }
    if (type === POLYGON) bytes[at++] = CLOSE_PATH;
  }
  return at;
}
