// Rows as bytes. Each value is stored as its difference from the one above it, since neighbouring features have most
// in common: a sheet with its frame takes about a hundred bytes, where objects take over a thousand.

import type { ByteBuffer } from '../../codecs/byte-buffer.js';
import { ByteList } from '../../codecs/byte-list.js';
import type { Scratch } from '../../codecs/scratch.js';
import type { Cell } from '../table/fields.js';

const SAME = 0;
const EMPTY = 1;
const NUMBER = 2;
/** Then the length of the start that it shares, the length of the rest, and the UTF-16 units of the rest. */
const TEXT = 3;

/** The value above and the new one, side by side. */
const pair = /* @__PURE__ */ new Float64Array(2);
const pairBytes = /* @__PURE__ */ new Uint8Array(pair.buffer);

/** Seven bits to a byte, low ones first. */
function addCount(buffer: ByteBuffer, count: number): void {
  let rest = count;
  for (; rest > 127; rest >>>= 7) buffer.addByte(rest | 128);
  buffer.addByte(rest);
}

/** A byte with a bit for each of the double's bytes that differs, then those bytes. */
function addChangedBytes(buffer: ByteBuffer, value: number, above: number): void {
  pair[0] = above;
  pair[1] = value;
  const bytes = buffer.reserve(9);
  let end = buffer.length + 1;
  let mask = 0;
  for (let k = 0; k < 8; k++) {
    if (pairBytes[k] === pairBytes[8 + k]) continue;
    mask |= 1 << k;
    bytes[end++] = pairBytes[8 + k]!;
  }
  bytes[buffer.length] = mask;
  buffer.length = end;
}

function addNumber(buffer: ByteBuffer, value: number, above: Cell | undefined): void {
  buffer.addByte(NUMBER);
  addChangedBytes(buffer, value, typeof above === 'number' ? above : 0);
}

function addText(buffer: ByteBuffer, text: string, above: Cell | undefined): void {
  let shared = 0;
  if (typeof above === 'string') {
    const most = Math.min(text.length, above.length);
    while (shared < most && text.charCodeAt(shared) === above.charCodeAt(shared)) shared++;
  }
  buffer.addByte(TEXT);
  addCount(buffer, shared);
  addCount(buffer, text.length - shared);
  for (let i = shared; i < text.length; i++) addCount(buffer, text.charCodeAt(i));
}

class BlockReader {
  at = 0;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  count(): number {
    let count = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++]!;
      count |= (byte & 127) << shift;
      if (byte < 128) return count;
    }
  }

  value(above: Cell | undefined): Cell {
    const kind = this.bytes[this.at++];
    if (kind === SAME) return above as Cell;
    if (kind === EMPTY) return null;
    if (kind === NUMBER) {
      pair[0] = typeof above === 'number' ? above : 0;
      const mask = this.bytes[this.at++]!;
      for (let k = 0; k < 8; k++) if (mask & (1 << k)) pairBytes[k] = this.bytes[this.at++]!;
      return pair[0];
    }
    const shared = this.count();
    let text = shared > 0 ? (above as string).slice(0, shared) : '';
    for (let left = this.count(); left > 0; left--) text += String.fromCharCode(this.count());
    return text;
  }
}

/** A list of rows that is added to and then read in order, as often as needed. */
export class PackedRows {
  readonly bytes: ByteList;
  private readonly above: Cell[] = [];

  constructor(scratch: Scratch) {
    this.bytes = new ByteList(scratch);
  }

  add(row: readonly Cell[]): void {
    const [{ buffer }, above] = [this.bytes, this.above];
    addCount(buffer, row.length);
    for (let i = 0; i < row.length; i++) {
      const value = row[i] ?? null;
      if (value === above[i]) buffer.addByte(SAME);
      else if (typeof value === 'number') addNumber(buffer, value, above[i]);
      else if (value === null) buffer.addByte(EMPTY);
      else addText(buffer, value, above[i]);
      above[i] = value;
    }
    above.length = row.length;
    this.bytes.endItem();
  }

  /** The rows must not be changed. */
  *[Symbol.iterator](): Generator<Cell[]> {
    let above: Cell[] = [];
    for (const block of this.bytes) {
      const reader = new BlockReader(block);
      while (reader.at < block.length) {
        const row = new Array<Cell>(reader.count());
        for (let i = 0; i < row.length; i++) row[i] = reader.value(above[i]);
        above = row;
        yield row;
      }
    }
  }
}
