// A short cut for long files of grid coordinates. Nearly all their lines are plain: cells that CSV keeps as they are,
// and two bare decimals. Such a line is copied as bytes and never becomes a row, which more than halves its cost.
import type { Table } from '../table/rows.js';
import type { ByteBuffer } from '../write/byte-buffer.js';
import type { RowFrame } from './row-frame.js';

/** Where a table's plain lines hold their point. */
interface LineShape {
  width: number;
  northingAt: number;
  eastingAt: number;
}

/** What a file of points may offer to our own jobs, beside what users see of it. */
export interface PlainLines {
  plainLines?: LineShape & { frame: RowFrame; offer: NonNullable<Table['offer']> };
}

/** Adds what follows a line's own cells. It returns false, or throws, for a point that needs the long way. */
export type EndLine = (northing: number, easting: number) => boolean;

const [FEED, COMMA, MINUS, POINT, ZERO] = [10, 44, 45, 46, 48];
/** Up to this many digits and their power of ten are exact, so one division gives the nearest double. */
const EXACT_DIGITS = 15;

/** 1 for bytes that mean nothing to a CSV reader or a spreadsheet, and 2 for those that mean nothing inside a word. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return byte > 127 || /[\w.#/():]/.test(character) ? 1 : /[ -]/.test(character) ? 2 : 0;
});

/** NaN unless the bytes are digits with at most a point between them. */
function decimalAt(bytes: Uint8Array, start: number, end: number): number {
  let digits = 0;
  let power = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      power *= 10;
    } else if (bytes[at] === POINT && power === 0 && at > start) power = 1;
    else return Number.NaN;
  }
  return end === start || end - start > EXACT_DIGITS + 1 || digits >= 1e15 || power === 1
    ? Number.NaN
    : digits / (power || 1);
}

/** The copier takes whole lines, all or none, and returns how many. */
export function createLineCopier(shape: LineShape, out: ByteBuffer, endLine: EndLine): (text: string) => number {
  const { width, northingAt, eastingAt } = shape;
  const encoder = new TextEncoder();
  /** Where each cell of the line begins, and the next line. */
  const starts = new Int32Array(width + 1);
  let input = new Uint8Array();

  /** Returns false unless it is plain. */
  function copyLine(bytes: Uint8Array, end: number): boolean {
    const start = starts[0]!;
    const target = out.reserve(end - start);
    const shift = out.length - start;
    let cell = 1;
    let at = start;
    for (let byte = bytes[at]!; byte !== FEED; byte = bytes[++at]!) {
      target[at + shift] = byte;
      const kind = PLAIN[byte]!;
      if (kind === 1) continue;
      if (byte === COMMA && cell < width) starts[cell++] = at + 1;
      else if (kind === 0 || !isHarmless(bytes, at, starts[cell - 1]!)) return false;
    }
    starts[cell] = at + 1;
    out.length = at + shift;
    if (cell < width) return false;
    const northing = decimalAt(bytes, starts[northingAt]!, starts[northingAt + 1]! - 1);
    const easting = decimalAt(bytes, starts[eastingAt]!, starts[eastingAt + 1]! - 1);
    return !Number.isNaN(northing + easting) && endLine(northing, easting);
  }

  function copyLines(bytes: Uint8Array, end: number): number {
    let lines = 0;
    for (starts[0] = 0; starts[0] < end; starts[0] = starts[width]!, lines++) if (!copyLine(bytes, end)) return 0;
    return lines;
  }

  return (text) => {
    if (input.length <= 3 * text.length) input = new Uint8Array(6 * text.length + 1);
    const { written } = encoder.encodeInto(text, input);
    input[written] = FEED;
    const before = out.length;
    let lines = 0;
    try {
      lines = copyLines(input, written + 1);
    } catch {
      // The long way meets the same error, and knows its line.
    }
    if (lines === 0) out.length = before;
    return lines;
  };
}

/** A blank or a hyphen is, after a letter or a digit; and so is the minus of a number. */
function isHarmless(bytes: Uint8Array, at: number, cellStart: number): boolean {
  if (at > cellStart) return bytes[at - 1]! < 128 && PLAIN[bytes[at - 1]!] === 1;
  let end = at + 1;
  while (bytes[end] !== COMMA && bytes[end] !== FEED) end++;
  return bytes[at] === MINUS && !Number.isNaN(decimalAt(bytes, at + 1, end));
}
