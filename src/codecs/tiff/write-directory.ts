import type { Entry } from './tags.js';
import { type Directory, TYPE, TYPE_BYTES } from './tags.js';

function setNumber(view: DataView, at: number, type: number, value: number): void {
  if (TYPE_BYTES[type] === 1) view.setUint8(at, value);
  else if (type === TYPE.short) view.setUint16(at, value, true);
  else if (type === TYPE.float) view.setFloat32(at, value, true);
  else if (type === TYPE.double) view.setFloat64(at, value, true);
  else if (type === TYPE.long8) view.setBigUint64(at, BigInt(value), true);
  else view.setUint32(at, value, true);
}

/** The start of a little-endian file: its header, then each directory with its tags' values. The pixels follow. */
export function writeDirectories(directories: readonly Directory[], isBig: boolean): Uint8Array {
  const [offsetType, wide] = isBig ? [TYPE.long8, 8] : [TYPE.long, 4];
  const sizeOf = ({ type, values }: Entry) => values.length * TYPE_BYTES[type]!;
  /** Values start on an even byte. */
  const outside = (entry: Entry, size = sizeOf(entry)) => (size > wide ? size + (size % 2) : 0);
  const tableBytes = ({ size }: Directory) => (isBig ? 8 : 2) + size * (4 + 2 * wide) + wide;
  const lengthOf = (directory: Directory) =>
    [...directory.values()].reduce((sum, entry) => sum + outside(entry), tableBytes(directory));

  const bytes = new Uint8Array(directories.reduce((sum, directory) => sum + lengthOf(directory), 2 * wide));
  const view = new DataView(bytes.buffer);
  bytes.set(isBig ? [0x49, 0x49, 43, 0, 8] : [0x49, 0x49, 42]);
  // `at` is where the place of the next directory is written.
  let [at, free] = [wide, 2 * wide];
  for (const directory of directories) {
    setNumber(view, at, offsetType, free);
    view.setUint16(free, directory.size, true);
    at = free + (isBig ? 8 : 2);
    free += tableBytes(directory);
    for (const [tag, entry] of [...directory].sort(([a], [b]) => a - b)) {
      const { type, values } = entry;
      view.setUint16(at, tag, true);
      view.setUint16(at + 2, type, true);
      setNumber(view, at + 4, offsetType, values.length / (type === TYPE.rational ? 2 : 1));
      const field = at + 4 + wide;
      const start = outside(entry) ? free : field;
      if (start !== field) setNumber(view, field, offsetType, start);
      for (let k = 0; k < values.length; k++) setNumber(view, start + k * TYPE_BYTES[type]!, type, values[k]!);
      free += outside(entry);
      at = field + wide;
    }
  }
  return bytes;
}
