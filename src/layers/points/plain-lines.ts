// A short cut for long files of grid coordinates. Nearly all their lines are plain: cells that CSV keeps as they are,
// and two bare decimals. Such a line stays bytes and never becomes a row, which more than halves its cost.

import { POWERS } from '../../codecs/text/format-number.js';
import type { Table } from '../../formats/table/rows.js';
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

const [FEED, COMMA, MINUS, POINT, ZERO] = [10, 44, 45, 46, 48];
/** Up to this many digits and their power of ten are exact, so one division gives the nearest double. */
const EXACT_DIGITS = 15;
/** So many stay a 32-bit integer. */
const PART_DIGITS = 9;

/** 1 for bytes that mean nothing to a CSV reader or a spreadsheet, and 2 for those that mean nothing inside a word. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return byte > 127 || /[\w.#/():]/.test(character) ? 1 : /[ -]/.test(character) ? 2 : 0;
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

/** Where the cell that begins at `start` stops being plain. A blank or a hyphen is, after a letter or a digit. */
function skipCell(bytes: Uint8Array, start: number): number {
  if (bytes[start] === MINUS) return readDecimal(bytes, start + 1, UNUSED, 0);
  for (let at = start; ; at++) {
    const kind = PLAIN[bytes[at]!];
    if (kind === 1) continue;
    if (kind === 0 || at === start || bytes[at - 1]! > 127 || PLAIN[bytes[at - 1]!] !== 1) return at;
  }
}

/** Whether a line begins as Total, 合计, 总计 and 小计 do: with `tota` in either case, or with 计 as its second character. */
const mayBeTotal = (view: DataView, start: number) =>
  (view.getInt32(start) | 0x2020_2020) === 0x746f_7461 || view.getInt32(start + 2) << 8 === 0xe8_aea1 << 8;

/** The lines of one piece of a file, until it scans the next. */
export class LineScanner {
  bytes = new Uint8Array();
  view = new DataView(this.bytes.buffer);
  /** Where each line begins, and the one after the last. */
  starts = new Int32Array();
  northings = new Float64Array();
  eastings = new Float64Array();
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
      this.starts = new Int32Array(room);
      [this.northings, this.eastings] = [new Float64Array(room), new Float64Array(room)];
    }
    const { bytes, starts, northings, eastings } = this;
    const { width, northingAt, eastingAt } = this.#shape;
    const { written } = this.#encoder.encodeInto(text, bytes);
    bytes[written] = FEED;
    let count = 0;
    for (let at = 0; at <= written; starts[++count] = at) {
      if (mayBeTotal(this.view, at)) return 0;
      for (let cell = 0; cell < width; cell++) {
        const isAxis = cell === northingAt || cell === eastingAt;
        at = isAxis ? readDecimal(bytes, at, cell === northingAt ? northings : eastings, count) : skipCell(bytes, at);
        if (at < 0 || bytes[at++] !== (cell === width - 1 ? FEED : COMMA)) return 0;
      }
    }
    return count;
  }
}
