// A row as SQLite stores it (Database File Format, 2.1): the types of its values, then the values.
import { ByteBuffer } from '../byte-buffer.js';

export type SqlValue = string | number | null | Uint8Array;

/** The bytes of an integer of each type from 1. */
const INTEGER_SIZES = [1, 2, 3, 4, 6, 8];
const INTEGER_BOUNDS = /* @__PURE__ */ INTEGER_SIZES.map((size) => 2 ** (8 * size - 1));

/** Seven bits to a byte, high ones first. Of negative numbers only −1 is needed, which is nine bytes of ones. */
export function addVarint(buffer: ByteBuffer, value: number): void {
  if (value < 0) for (let k = 0; k < 8; k++) buffer.addByte(255);
  else if (value > 127) {
    for (let shift = 28; shift > 0; shift -= 7) if (value >>> shift) buffer.addByte((value >>> shift) | 128);
  }
  buffer.addByte(value < 0 ? 255 : value & 127);
}

/** Adds the value, and returns its type. */
function addValue(body: ByteBuffer, value: SqlValue): number {
  if (value === null) return 0;
  const start = body.length;
  if (typeof value === 'string') {
    body.addText(value);
    return 13 + 2 * (body.length - start);
  }
  if (typeof value !== 'number') {
    body.addBytes(value);
    return 12 + 2 * value.length;
  }
  if (!Number.isSafeInteger(value)) {
    body.addDouble(value, false);
    return 7;
  }
  let type = 0;
  while (Math.abs(value) >= INTEGER_BOUNDS[type]!) type++;
  const bytes = body.reserve(8);
  body.length += INTEGER_SIZES[type]!;
  for (let at = body.length - 1, rest = value; at >= start; at--, rest = Math.floor(rest / 256)) bytes[at] = rest;
  return type + 1;
}

/** The record that it returns lasts until the next call. */
export function createRecorder(): (values: readonly SqlValue[]) => Uint8Array {
  const [types, body, record] = [new ByteBuffer(), new ByteBuffer(), new ByteBuffer()];
  return (values) => {
    types.length = body.length = record.length = 0;
    for (const value of values) addVarint(types, addValue(body, value));
    // The length of the header counts its own bytes. With 2,000 columns at most, those are one or two.
    addVarint(record, types.length + (types.length < 127 ? 1 : 2));
    record.addBytes(types.held());
    record.addBytes(body.held());
    return record.held();
  };
}
