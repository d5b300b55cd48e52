// A Shapefile's records, left as they are stored. A split copies those that it need not cut, byte for byte, which keeps
// all that they hold and is several times quicker than reading and writing them.
import type { Geometry } from 'geojson';
import type { Box } from '../../../sheets/clip/rings.js';
import { ByteBuffer } from '../../write/byte-buffer.js';
import type { OutputFile } from '../../write/fields.js';
import { checkPartSize } from '../../write/shapefile/part-size.js';
import { shapeContent } from '../../write/shapefile/shp.js';
import type { Dbf } from './dbf.js';
import { HEADER, LINE, POINT, POLYGON, type Shp } from './shp.js';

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
  geometry(index: number): Geometry | null;
  /** The .shp, .shx, .dbf and .cpg. */
  write(parts: Part[]): OutputFile[];
}

const END_OF_TABLE = 0x1a;
const NO_BOX = [Number.NaN];

/** From the points themselves, as the box that a record states may be stale. */
function boxAt(view: DataView, at: number, end: number): Box | undefined {
  const type = at < end ? view.getInt32(at, true) : 0;
  if (type === 0) return undefined;
  const hasParts = type === LINE || type === POLYGON;
  const count = type === POINT ? 1 : view.getUint32(at + (hasParts ? 40 : 36), true);
  const start = at + (type === POINT ? 4 : hasParts ? 44 + 4 * view.getUint32(at + 36, true) : 40);
  if (start + 16 * count > end) throw new RangeError('The points overrun the record.');
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = start; i < start + 16 * count; i += 16) {
    const x = view.getFloat64(i, true);
    const y = view.getFloat64(i + 8, true);
    west = Math.min(west, x);
    east = Math.max(east, x);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  return count > 0 && west > -1e38 && Number.isFinite(east + north + south) ? [west, south, east, north] : undefined;
}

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
  for (let i = 0; i < starts.length; i++) boxes.set(boxAt(view, starts[i]!, ends[i]!) ?? NO_BOX, 4 * i);
  const box = (index: number): Box | undefined =>
    Number.isNaN(boxes[4 * index])
      ? undefined
      : [boxes[4 * index]!, boxes[4 * index + 1]!, boxes[4 * index + 2]!, boxes[4 * index + 3]!];

  function shapeFiles(parts: Part[]): [shp: Uint8Array, shx: Uint8Array] {
    const [type, buffer] = [view.getInt32(32, true), new ByteBuffer()];
    const contents = parts.map(({ index, geometry }) =>
      geometry ? shapeContent(geometry, type, buffer) : bytes.subarray(starts[index], ends[index]),
    );
    const size = contents.reduce((sum, { length }) => sum + 8 + length, HEADER);
    checkPartSize(size, 'shp');
    const files: [Uint8Array, Uint8Array] = [new Uint8Array(size), new Uint8Array(HEADER + 8 * parts.length)];
    const [main, index] = files.map(({ buffer }) => new DataView(buffer)) as [DataView, DataView];
    const extent = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0, at = HEADER; i < parts.length; at += 8 + contents[i++]!.length) {
      const { length } = contents[i]!;
      main.setInt32(at, i + 1);
      main.setInt32(at + 4, length / 2);
      index.setInt32(HEADER + 8 * i, at / 2);
      index.setInt32(HEADER + 8 * i + 4, length / 2);
      files[0].set(contents[i]!, at + 8);
      const own = parts[i]!.geometry ? boxAt(main, at + 8, at + 8 + length)! : box(parts[i]!.index)!;
      for (let k = 0; k < 4; k++) extent[k] = k < 2 ? Math.min(extent[k]!, own[k]!) : Math.max(extent[k]!, own[k]!);
    }
    for (const [i, header] of [main, index].entries()) {
      files[i]!.set(bytes.subarray(0, 36));
      header.setInt32(24, header.byteLength / 2);
      for (const [k, value] of extent.entries()) header.setFloat64(36 + 8 * k, value, true);
    }
    return files;
  }

  function table(parts: Part[]): Uint8Array {
    const { header, size } = dbf;
    const rows = new Uint8Array(header + size * parts.length + 1).fill(END_OF_TABLE, -1);
    rows.set(rowBytes.subarray(0, header));
    new DataView(rows.buffer).setUint32(4, parts.length, true);
    for (let i = 0; i < parts.length; i++) {
      const at = header + parts[i]!.index * size;
      rows.set(rowBytes.subarray(at, at + size), header + i * size);
    }
    return rows;
  }

  return {
    indices,
    box,
    geometry: shp.shape,
    write(parts) {
      const [main, index] = shapeFiles(parts);
      const files = { shp: main, shx: index, dbf: table(parts), ...(cpg && { cpg }) };
      return Object.entries(files).map(([extension, chunk]) => ({ extension, chunks: [chunk] }));
    },
  };
}
