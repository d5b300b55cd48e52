// A Shapefile's records, left as they are stored. A split copies those that it need not cut, byte for byte, which keeps
// all that they hold and is several times quicker than reading and writing them.
import type { Geometry } from 'geojson';
import { ByteBuffer } from '../../codecs/byte-buffer.js';
import type { Box } from '../../geometry/rings.js';
import type { OutputFile } from '../table/fields.js';
import { checkPartSize } from './part-size.js';
import type { Dbf } from './read-dbf.js';
import { HEADER, LINE, POINT, POLYGON, type Shp } from './read-shp.js';
import { addShape } from './write-shp.js';

/** A feature by its place in the layer, with the geometry that it is to have if not its own. */
export interface Part {
  index: number;
  geometry?: Geometry;
}

export interface StoredShapefile {
  /** The records that are not deleted. */
  indices: number[];
  /** Undefined for a record with no shape. */
  box(index: number): Box | undefined;
  /** The boxes of the first, westernmost and easternmost records. */
  extremes(): Box[];
  geometry(index: number): Geometry | null;
  /** The .shp, .shx, .dbf and .cpg. */
  write(parts: Part[]): OutputFile[];
}

const END_OF_TABLE = 0x1a;

/**
 * Puts a record's box at `slot` of `boxes`, or NaN if it has no shape. It is taken from the points themselves, as the box
 * that a record states may be stale.
 */
function measureBox(view: DataView, at: number, end: number, boxes: Float64Array, slot: number): void {
  boxes[slot] = Number.NaN;
  const type = at < end ? view.getInt32(at, true) : 0;
  if (type === 0) return;
  const hasParts = type === LINE || type === POLYGON;
  const count = type === POINT ? 1 : view.getUint32(at + (hasParts ? 40 : 36), true);
  const start = at + (type === POINT ? 4 : hasParts ? 44 + 4 * view.getUint32(at + 36, true) : 40);
  if (start + 16 * count > end) throw new RangeError('The points overrun the record.');
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (let i = start; i < start + 16 * count; i += 16) {
    const x = view.getFloat64(i, true);
    const y = view.getFloat64(i + 8, true);
    west = Math.min(west, x);
    east = Math.max(east, x);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  if (!(west > -1e38 && Number.isFinite(east + north + south))) return;
  boxes[slot] = west;
  boxes[slot + 1] = south;
  boxes[slot + 2] = east;
  boxes[slot + 3] = north;
}

function widen(extent: Float64Array, boxes: Float64Array, slot: number): void {
  for (let k = 0; k < 2; k++) {
    extent[k] = Math.min(extent[k]!, boxes[slot + k]!);
    extent[k + 2] = Math.max(extent[k + 2]!, boxes[slot + k + 2]!);
  }
}

/** Stretches of bytes that are to be joined. Those that lie end to end are copied as one. */
function createSplice() {
  const stretches: { source: Uint8Array; start: number; end: number }[] = [];
  return {
    add(source: Uint8Array, start: number, end: number): void {
      const last = stretches[stretches.length - 1];
      if (last?.source === source && last.end === start) last.end = end;
      else stretches.push({ source, start, end });
    },
    join(): Uint8Array {
      const joined = new Uint8Array(stretches.reduce((sum, { start, end }) => sum + end - start, 0));
      let at = 0;
      for (const { source, start, end } of stretches) {
        joined.set(source.subarray(start, end), at);
        at += end - start;
      }
      return joined;
    },
  };
}

/** A file that is made when it is asked for, so that a folder's files are not all held at once. */
const deferred = (make: () => Uint8Array): Iterable<Uint8Array> => ({ [Symbol.iterator]: () => [make()].values() });

/** For shapes with no heights or measures, and a row for each. `cpg` is what that file is to say, if anything. */
export function storedShapefile(
  shp: Shp,
  dbf: Dbf,
  indices: number[],
  cpg: Uint8Array | string | undefined,
): StoredShapefile {
  const { view, starts, ends } = shp;
  // Node's Buffer is several times slower to take a part of.
  const [bytes, rowBytes] = [shp.bytes, dbf.bytes].map(
    (own) => new Uint8Array(own.buffer, own.byteOffset, own.length),
  ) as [Uint8Array, Uint8Array];
  // Packed, as a million small arrays would cost more to collect than to make.
  const boxes = new Float64Array(4 * starts.length);
  for (let i = 0; i < starts.length; i++) measureBox(view, starts[i]!, ends[i]!, boxes, 4 * i);
  const box = (index: number): Box | undefined =>
    Number.isNaN(boxes[4 * index])
      ? undefined
      : [boxes[4 * index]!, boxes[4 * index + 1]!, boxes[4 * index + 2]!, boxes[4 * index + 3]!];

  function extremes(): Box[] {
    const first = indices.find(box);
    if (first === undefined) return [];
    let [west, east] = [first, first];
    for (const index of indices) {
      if (boxes[4 * index]! < boxes[4 * west]!) west = index;
      if (boxes[4 * index]! > boxes[4 * east]!) east = index;
    }
    return [first, west, east].map((index) => box(index)!);
  }

  function shapeFiles(parts: Part[]): [shp: Iterable<Uint8Array>, shx: Uint8Array] {
    const [type, cut, cutBox] = [view.getInt32(32, true), new ByteBuffer(), new Float64Array(4)];
    const shx = new Uint8Array(HEADER + 8 * parts.length);
    const [entries, records] = [new DataView(shx.buffer), createSplice()];
    const extent = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
    records.add(shx, 0, HEADER);
    let size = HEADER;
    for (let i = 0; i < parts.length; i++) {
      const { index, geometry } = parts[i]!;
      // With the record's own header, which is filled in below.
      const start = geometry ? cut.length : starts[index]! - 8;
      if (geometry) {
        cut.addDouble(0);
        addShape(cut, geometry, type);
        measureBox(cut.view, start + 8, cut.length, cutBox, 0);
      }
      const end = geometry ? cut.length : ends[index]!;
      records.add(geometry ? cut.bytes : bytes, start, end);
      widen(extent, geometry ? cutBox : boxes, geometry ? 0 : 4 * index);
      entries.setInt32(HEADER + 8 * i, size / 2);
      entries.setInt32(HEADER + 8 * i + 4, (end - start - 8) / 2);
      size += end - start;
    }
    checkPartSize(size, 'shp');
    shx.set(bytes.subarray(0, 36));
    entries.setInt32(24, shx.length / 2);
    for (const [k, value] of extent.entries()) entries.setFloat64(36 + 8 * k, value, true);
    const numbered = () => {
      const file = records.join();
      const main = new DataView(file.buffer);
      main.setInt32(24, size / 2);
      for (let at = HEADER, number = 1; at < shx.length; at += 8, number++) {
        main.setInt32(2 * entries.getInt32(at), number);
        main.setInt32(2 * entries.getInt32(at) + 4, entries.getInt32(at + 4));
      }
      return file;
    };
    return [deferred(numbered), shx];
  }

  function table(parts: Part[]): Uint8Array {
    const [{ header, size }, rows] = [dbf, createSplice()];
    rows.add(rowBytes, 0, header);
    for (const { index } of parts) rows.add(rowBytes, header + index * size, header + (index + 1) * size);
    rows.add(Uint8Array.of(END_OF_TABLE), 0, 1);
    const file = rows.join();
    new DataView(file.buffer).setUint32(4, parts.length, true);
    return file;
  }

  return {
    indices,
    box,
    extremes,
    geometry: shp.shape,
    write(parts) {
      const [main, index] = shapeFiles(parts);
      const files = { shp: main, shx: [index], dbf: deferred(() => table(parts)), ...(cpg && { cpg: [cpg] }) };
      return Object.entries(files).map(([extension, chunks]) => ({ extension, chunks }));
    },
  };
}
