// The digits of `formatFixed`, straight into bytes.

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** The floor of a number plus this is its `Math.round`, without a branch that the processor guesses wrong. */
const UNDER_HALF = 0.49999999999999994;
const POWERS = Float64Array.of(1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9);
/** 00 to 99. */
const PAIRS = Uint8Array.from({ length: 200 }, (_, i) => ZERO + (i & 1 ? (i >> 1) % 10 : Math.floor(i / 20)));

/** The most that `putFixed` writes. */
export const FIXED_BYTES = 21;

/** Whether `putFixed` can write it. */
export const fitsFixed = (value: number, decimals: number) =>
  decimals <= 9 && Math.abs(value) < 1e9 && Math.abs(value) * POWERS[decimals]! < 2 ** 52;

/** Writes a whole number with leading zeros, and returns where it ends. */
function putDigits(bytes: Uint8Array, start: number, value: number, width: number): number {
  let rest = value | 0;
  for (let at = start + width - 1; at > start; at -= 2) {
    const hundredth = (rest / 100) | 0;
    const pair = (rest - 100 * hundredth) << 1;
    bytes[at - 1] = PAIRS[pair]!;
    bytes[at] = PAIRS[pair + 1]!;
    rest = hundredth;
  }
  if (width & 1) bytes[start] = ZERO + rest;
  return start + width;
}

/** Returns where the number ends. */
export function putFixed(bytes: Uint8Array, start: number, value: number, decimals: number): number {
  const power = POWERS[decimals]!;
  const scaled = Math.floor(Math.abs(value) * power + UNDER_HALF);
  const whole = (scaled / power) | 0;
  let at = start;
  if (value < 0 && scaled > 0) bytes[at++] = MINUS;
  let width = 1;
  while (width < POWERS.length && whole >= POWERS[width]!) width++;
  at = putDigits(bytes, at, whole, width);
  if (decimals === 0) return at;
  bytes[at] = POINT;
  return putDigits(bytes, at + 1, (scaled - whole * power) | 0, decimals);
}
