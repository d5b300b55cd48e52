// The first directory of a TIFF or a BigTIFF, which describes its full-size image.
import { checkLimit } from '../../limits.js';
import { type Directory, damaged, TAG, TYPE, TYPE_BYTES } from './tags.js';

/** A file that can be read at any place. */
export interface RandomAccess {
  size: number;
  range(start: number, end: number): Promise<Uint8Array>;
}

export const isTiff = (start: Uint8Array) => /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...start.subarray(0, 4)));

/** Values of one tag. As many tiles of 256 pixels would be an image 500,000 pixels square. */
const MAX_VALUES = 4_000_000;
/** An image, its overviews and their masks. */
const MAX_DIRECTORIES = 64;
const MASK = 4;

export async function readExactly(file: RandomAccess, start: number, length: number): Promise<Uint8Array> {
  const bytes = start + length <= file.size ? await file.range(start, start + length) : undefined;
  if (bytes?.length !== length) throw damaged();
  return bytes;
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function numberAt(view: DataView, at: number, type: number, little: boolean): number {
  if (type === TYPE.short) return view.getUint16(at, little);
  if (type === TYPE.float) return view.getFloat32(at, little);
  if (type === TYPE.double) return view.getFloat64(at, little);
  return type === TYPE.long8 ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little);
}

export interface TiffHeader {
  directory: Directory;
  littleEndian: boolean;
  /** Whether a later directory says which pixels are empty. */
  hasMask: boolean;
}

export async function readDirectory(file: RandomAccess): Promise<TiffHeader> {
  const start = await readExactly(file, 0, 16);
  if (!isTiff(start)) throw damaged();
  const little = start[0] === 0x49;
  const isBig = viewOf(start).getUint16(2, little) === 43;
  const [offsetType, wide] = isBig ? [TYPE.long8, 8] : [TYPE.long, 4];
  const entryBytes = 4 + 2 * wide;

  async function readAt(offset: number, wanted: readonly number[]): Promise<{ directory: Directory; next: number }> {
    const countBytes = isBig ? 8 : 2;
    const count = numberAt(
      viewOf(await readExactly(file, offset, countBytes)),
      0,
      isBig ? TYPE.long8 : TYPE.short,
      little,
    );
    if (count > 0xffff) throw damaged();
    const table = await readExactly(file, offset + countBytes, count * entryBytes + wide);
    const view = viewOf(table);
    const directory: Directory = new Map();
    for (let at = 0; at < count * entryBytes; at += entryBytes) {
      const [tag, type] = [view.getUint16(at, little), view.getUint16(at + 2, little)];
      const size = TYPE_BYTES[type];
      if (!size || !wanted.includes(tag) || directory.has(tag)) continue;
      const length = numberAt(view, at + 4, offsetType, little) * (type === TYPE.rational ? 2 : 1);
      checkLimit(
        length,
        MAX_VALUES,
        ['tiles or strips in a TIFF', '个瓦片或条带'],
        ['Split it into smaller files.', '请先分块。'],
      );
      const field = at + 4 + wide;
      const bytes =
        length * size <= wide
          ? table.subarray(field, field + length * size)
          : await readExactly(file, numberAt(view, field, offsetType, little), length * size);
      const data = viewOf(bytes);
      const values =
        size === 1 ? bytes : Float64Array.from({ length }, (_, i) => numberAt(data, i * size, type, little));
      directory.set(tag, { type, values });
    }
    return { directory, next: numberAt(view, count * entryBytes, offsetType, little) };
  }

  let { directory, next } = await readAt(numberAt(viewOf(start), wide, offsetType, little), Object.values(TAG));
  let hasMask = false;
  for (let i = 0; next > 0 && next < file.size && i < MAX_DIRECTORIES && !hasMask; i++) {
    const later = await readAt(next, [TAG.subfileType]);
    hasMask = Boolean((later.directory.get(TAG.subfileType)?.values[0] ?? 0) & MASK);
    next = later.next;
  }
  return { directory, littleEndian: little, hasMask };
}
