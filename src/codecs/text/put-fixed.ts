// The digits of `formatFixed`, straight into bytes.
import { POWERS } from './format-number.js';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** The floor of a number plus this is its `Math.round`, without a branch that the processor guesses wrong. */
const UNDER_HALF = 0.49999999999999994;

/** 0000 to 9999, each with its first digit in the lowest byte. */
function fourDigits(): Int32Array {
  const table = new Int32Array(10_000);
  table[0] = ZERO * 0x0101_0101;
  for (let i = 1; i < table.length; i++) table[i] = (table[(i / 10) | 0]! >>> 8) | ((ZERO + (i % 10)) << 24);
  return table;
}

const FOURS = /* @__PURE__ */ fourDigits();

/** The most that `putFixed` writes, with the three bytes that it may overwrite past its end. */
export const FIXED_BYTES = 24;

/** Whether `putFixed` can write it. */
export const fitsFixed = (value: number, decimals: number) =>
  decimals <= 9 && Math.abs(value) < 1e9 && Math.abs(value) * POWERS[decimals]! < 2 ** 52;

/** Writes up to four digits, with leading zeros, and returns where they end. */
function putFour(view: DataView, at: number, value: number, width: number): number {
  view.setInt32(at, FOURS[value]! >>> (32 - 8 * width), true);
  return at + width;
}

/** The same for up to twelve. */
function putDigits(view: DataView, start: number, value: number, width: number): number {
  if (width <= 4) return putFour(view, start, value, width);
  const high = (value / 10_000) | 0;
  const top = (high / 10_000) | 0;
  const at =
    width <= 8
      ? putFour(view, start, high, width - 4)
      : putFour(view, putFour(view, start, top, width - 8), high - 10_000 * top, 4);
  return putFour(view, at, value - 10_000 * high, 4);
}

/** Returns where the number ends. */
export function putFixed(view: DataView, start: number, value: number, decimals: number): number {
  const power = POWERS[decimals]!;
  const scaled = Math.floor(Math.abs(value) * power + UNDER_HALF);
  const whole = (scaled / power) | 0;
  let at = start;
  if (value < 0 && scaled > 0) view.setUint8(at++, MINUS);
  let width = whole < 1e6 ? 1 : 7;
  while (whole >= POWERS[width]!) width++;
  at = putDigits(view, at, whole, width);
  if (decimals === 0) return at;
  view.setUint8(at, POINT);
  return putDigits(view, at + 1, (scaled - whole * power) | 0, decimals);
}
