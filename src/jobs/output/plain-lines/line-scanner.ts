// Finds the coordinates in plain lines of CSV: two bare decimals, and cells that the CSV writer would write as they are,
// or without their quotes.

import { POWERS } from '../../../codecs/text/format-number.js';
import type { LineShape } from '../../../layers/points/plain-lines.js';

const [FEED, QUOTE, COMMA, MINUS, POINT, ZERO] = [10, 34, 44, 45, 46, 48];
/** Marks a quote that is to be taken out. UTF-8 has no such byte. */
const DROPPED = 255;
/** The reader checks no more different remarks than this. */
const MAX_REMARKS = 1000;
/** Up to this many digits and their power of ten are exact, so one division gives the nearest double. */
const EXACT_DIGITS = 15;
/** So many stay a 32-bit integer. */
const PART_DIGITS = 9;

const [WORD, OTHER, SIGN, SEMICOLON, STOP] = [0, 1, 2, 3, 4];
/** A sign may start a formula, unless a letter, a digit or a Chinese character is between it and the last semicolon. */
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte < 32 || byte === QUOTE || byte === COMMA) return STOP;
  if (/\w/.test(character) || (byte >= 0xe4 && byte <= 0xe9)) return WORD;
  return /[=+@-]/.test(character) ? SIGN : character === ';' ? SEMICOLON : OTHER;
});

/** Puts the bare decimal that begins at `start` into `values`, and returns where it ends; or −1 if there is none. */
function readDecimal(bytes: Uint8Array, start: number, values: Float64Array, index: number): number {
  let at = start;
  let whole = 0;
  let fraction = 0;
  let places = 0;
  let digit = bytes[at]! - ZERO;
  for (; digit >>> 0 < 10; digit = bytes[++at]! - ZERO) whole = (whole * 10 + digit) | 0;
  const width = at - start;
  if (digit === POINT - ZERO) {
    for (digit = bytes[++at]! - ZERO; digit >>> 0 < 10; digit = bytes[++at]! - ZERO)
      fraction = (fraction * 10 + digit) | 0;
    places = at - start - width - 1;
    if (places === 0) return -1;
  }
  if (width === 0 || width > PART_DIGITS || places > PART_DIGITS || width + places > EXACT_DIGITS) return -1;
  values[index] = (whole * POWERS[places]! + fraction) / POWERS[places]!;
  return at;
}

const UNUSED = /* @__PURE__ */ new Float64Array(1);

/** Where the text that begins at `start` ends, or −1 if a spreadsheet might take it for a formula. */
function skipText(bytes: Uint8Array, start: number, isQuoted: boolean): number {
  if (bytes[start] === MINUS) return readDecimal(bytes, start + 1, UNUSED, 0);
  for (let at = start, isInWords = false; ; at++) {
    const kind = KINDS[bytes[at]!];
    if (kind === WORD) isInWords = true;
    else if (kind === SEMICOLON) isInWords = false;
    else if (kind === SIGN && !isInWords) return -1;
    else if (kind === STOP) {
      if (isQuoted && bytes[at] === QUOTE && bytes[at + 1] === QUOTE) at++;
      else if (!isQuoted || bytes[at] !== COMMA) return at;
    }
  }
}

function needsQuotes(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === COMMA || bytes[at] === QUOTE) return true;
  return false;
}

/** Whether a cell holds `tota` in either case, or ends a word with 计, as Total, 合计, 总计 and 小计 do. */
function mayBeTotal(view: DataView, start: number, end: number): boolean {
  for (let at = start; at < end - 2; at++) {
    const four = view.getInt32(at);
    if ((four | 0x2020_2020) === 0x746f_7461 || (four >>> 8 === 0xe8_aea1 && KINDS[four & 255] !== WORD)) return true;
  }
  return false;
}

/** The lines of one piece of a file, until it scans the next. */
export class LineScanner {
  bytes = new Uint8Array();
  view = new DataView(this.bytes.buffer);
  /** Where each line begins, and the one after the last. */
  starts = new Int32Array();
  northings = new Float64Array();
  eastings = new Float64Array();
  /** Where each line's remark begins and ends. */
  #remarks = new Int32Array();
  /** The remarks that have been told, by a hash of their bytes. */
  readonly #told = new Map<number, Uint8Array>();
  readonly #encoder = new TextEncoder();
  readonly #shape: LineShape;

  constructor(shape: LineShape) {
    this.#shape = shape;
  }

  /** Returns the count of lines if all are plain, else 0. */
  scan(text: string): number {
    if (this.starts.length <= text.length + 1) {
      const room = 2 * text.length + 2;
      this.bytes = new Uint8Array(3 * room);
      this.view = new DataView(this.bytes.buffer);
      [this.starts, this.#remarks] = [new Int32Array(room), new Int32Array(room)];
      [this.northings, this.eastings] = [new Float64Array(room), new Float64Array(room)];
    }
    const { bytes, starts, northings, eastings } = this;
    const { width, northingAt, eastingAt, remarkAt } = this.#shape;
    const { written } = this.#encoder.encodeInto(text, bytes);
    bytes[written] = FEED;
    let count = 0;
    // Quotes that have been marked so far. What follows them will move back by as many bytes.
    let dropped = 0;
    for (let at = 0; at <= written; starts[++count] = at - dropped) {
      for (let cell = 0; cell < width; cell++) {
        const isQuoted = bytes[at] === QUOTE;
        const start = isQuoted ? at + 1 : at;
        const isAxis = cell === northingAt || cell === eastingAt;
        const end = isAxis
          ? readDecimal(bytes, start, cell === northingAt ? northings : eastings, count)
          : skipText(bytes, start, isQuoted);
        if (end < 0 || (isQuoted && bytes[end] !== QUOTE) || (cell === 0 && mayBeTotal(this.view, start, end)))
          return 0;
        const isDropped = isQuoted && !needsQuotes(bytes, start, end);
        if (cell === remarkAt) {
          this.#remarks[2 * count] = start - dropped - (isDropped ? 1 : 0);
          this.#remarks[2 * count + 1] = end - dropped - (isDropped ? 1 : 0);
        }
        if (isDropped) {
          bytes[at] = bytes[end] = DROPPED;
          dropped += 2;
        }
        at = isQuoted ? end + 1 : end;
        if (bytes[at++] !== (cell === width - 1 ? FEED : COMMA)) return 0;
      }
    }
    for (let at = 0, kept = 0; dropped > 0 && at <= written; at++)
      if (bytes[at] !== DROPPED) bytes[kept++] = bytes[at]!;
    return count;
  }

  /** The remarks of the `count` lines that were scanned, but for most of those that it has given before. */
  newRemarks(count: number): string[] {
    const [{ bytes }, bounds, told, remarks] = [this, this.#remarks, this.#told, [] as string[]];
    for (let line = 0; line < count && this.#shape.remarkAt >= 0 && told.size <= MAX_REMARKS; line++) {
      const start = bounds[2 * line]!;
      const length = bounds[2 * line + 1]! - start;
      let hash = 0;
      for (let i = 0; i < length; i++) hash = (hash * 31 + bytes[start + i]!) & 0xff_ffff;
      const known = told.get(hash);
      let isKnown = known?.length === length;
      for (let i = 0; i < length && isKnown; i++) isKnown = known![i] === bytes[start + i];
      if (isKnown) continue;
      told.set(hash, bytes.slice(start, start + length));
      remarks.push(new TextDecoder().decode(told.get(hash)).replaceAll('""', '"'));
    }
    return remarks;
  }
}
