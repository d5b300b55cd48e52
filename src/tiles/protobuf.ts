// The few pieces of Protocol Buffers that tiles need. Each writer returns the next position
// and checks no bounds: a tile can hold thousands of features and has a millisecond or two, so room is reserved once
// for each feature.

/** A field's first byte: its number, and 0 for a varint, 1 for a double or 2 for a length. */
export const tag = (field: number, type: 0 | 1 | 2) => (field << 3) | type;

/** Of an integer from 0 to 2^31 − 1. */
export function writeVarint(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest > 127; rest >>= 7) bytes[at++] = rest | 128;
  bytes[at] = rest;
  return at + 1;
}

export const MAX_SHORT = 0x3fff;

/** Of an integer from 0 to `MAX_SHORT`. It takes one byte or two as chance has it, so a branch would be guessed badly. */
export function writeShort(view: DataView, at: number, value: number): number {
  const more = (127 - value) >>> 31;
  view.setUint16(at, value + (value & -128) + (more << 7), true);
  return (at + 1 + more) | 0;
}

/** Of an integer from 0 to 2^53. */
export function writeLongVarint(bytes: Uint8Array, start: number, value: number): number {
  const high = (value * (1 / 0x1000_0000)) | 0;
  const low = value & 0xfff_ffff;
  if (high === 0) return writeVarint(bytes, start, low);
  for (let i = 0; i < 4; i++) bytes[start + i] = (low >> (7 * i)) | 128;
  return writeVarint(bytes, start + 4, high);
}

/** As UTF-8. No code or label has a character beyond U+FFFF. */
export function writeText(bytes: Uint8Array, start: number, text: string): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i);
    if (char >= 0x800) {
      bytes[at++] = 0xe0 | (char >> 12);
      bytes[at++] = 0x80 | ((char >> 6) & 63);
    } else if (char >= 0x80) bytes[at++] = 0xc0 | (char >> 6);
    bytes[at++] = char < 0x80 ? char : 0x80 | (char & 63);
  }
  return at;
}

/** A short text for copying quickly: its length as UTF-8, and then its bytes, four to a number. */
export type Words = number[];

/** It may overwrite three bytes past the end. */
export function writeWords(view: DataView, at: number, words: Words): number {
  for (let i = 1; i < words.length; i++) view.setInt32(at + 4 * i - 4, words[i]!, true);
  return at + words[0]!;
}

/** Fills in the field that was written from `start` + 2 to `end`. */
export function closeField(bytes: Uint8Array, field: number, start: number, end: number): number {
  bytes[start] = (field << 3) | 2;
  bytes[start + 1] = end - start - 2;
  return end - start < 130 ? end : widenLength(bytes, start + 1, end);
}

/** Moves a field's content to make room for a length of more than one byte. */
function widenLength(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start - 1;
  bytes.copyWithin(start + 1 + Math.floor((31 - Math.clz32(length)) / 7), start + 1, end);
  return writeVarint(bytes, start, length) + length;
}

export class Bytes {
  array = new Uint8Array(1024);
  view = new DataView(this.array.buffer);
  length = 0;

  /** The array, with room for `count` more bytes. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.array.length) {
      const old = this.array;
      this.array = new Uint8Array(2 * (this.length + count));
      this.array.set(old);
      this.view = new DataView(this.array.buffer);
    }
    return this.array;
  }

  /** A few bytes are copied one by one, which is quicker than making the subarray that `set` needs. */
  append({ array, length }: Bytes): void {
    const bytes = this.reserve(length);
    const at = this.length;
    if (length > 128) bytes.set(array.subarray(0, length), at);
    else for (let i = 0; i < length; i++) bytes[at + i] = array[i]!;
    this.length += length;
  }
}
