import { type Directory, TYPE, TYPE_BYTES } from './tags.js';

function setNumber(view: DataView, at: number, type: number, value: number): void {
  if (TYPE_BYTES[type] === 1) view.setUint8(at, value);
  else if (type === TYPE.short) view.setUint16(at, value, true);
  else if (type === TYPE.float) view.setFloat32(at, value, true);
  else if (type === TYPE.double) view.setFloat64(at, value, true);
  else if (type === TYPE.long8) view.setBigUint64(at, BigInt(value), true);
  else view.setUint32(at, value, true);
}

/** The start of a little-endian file: its header, its one directory and the tags' values. The pixels follow. */
export function writeDirectory(directory: Directory, isBig: boolean): Uint8Array {
  const [offsetType, wide] = isBig ? [TYPE.long8, 8] : [TYPE.long, 4];
  const entries = [...directory].sort(([a], [b]) => a - b);
  const sizes = entries.map(([, { type, values }]) => values.length * TYPE_BYTES[type]!);
  /** Values start on an even byte. */
  const outside = (size: number) => (size > wide ? size + (size % 2) : 0);
  let at = 2 * wide + (isBig ? 8 : 2);
  let free = at + entries.length * (4 + 2 * wide) + wide;
  const bytes = new Uint8Array(sizes.reduce((sum, size) => sum + outside(size), free));
  const view = new DataView(bytes.buffer);
  bytes.set(isBig ? [0x49, 0x49, 43, 0, 8] : [0x49, 0x49, 42]);
  setNumber(view, wide, offsetType, 2 * wide);
  view.setUint16(2 * wide, entries.length, true);
  for (const [i, [tag, { type, values }]] of entries.entries()) {
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    setNumber(view, at + 4, offsetType, values.length / (type === TYPE.rational ? 2 : 1));
    const field = at + 4 + wide;
    const start = outside(sizes[i]!) ? free : field;
    if (start !== field) setNumber(view, field, offsetType, start);
    for (let k = 0; k < values.length; k++) setNumber(view, start + k * TYPE_BYTES[type]!, type, values[k]!);
    free += outside(sizes[i]!);
    at = field + wide;
  }
  return bytes;
}
