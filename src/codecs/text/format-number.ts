export const POWERS = /* @__PURE__ */ Float64Array.from({ length: 16 }, (_, i) => 10 ** i);
/** For each width from 0 to 4, the numbers of that width with their leading zeros. Made at first use. */
const digitTables: string[][] = [];

function digits(value: number, width: number): string {
  if (width > 4) {
    const high = Math.floor(value / 1e4);
    return digits(high, width - 4) + digits(value - high * 1e4, 4);
  }
  digitTables[width] ??= Array.from({ length: POWERS[width]! }, (_, i) => String(i).padStart(width, '0'));
  return digitTables[width][value]!;
}

/** As `toFixed`, in a fraction of its time and with no negative zero. */
export function formatFixed(value: number, decimals: number): string {
  const power = POWERS[decimals];
  const scaled = Math.round(Math.abs(value) * power!);
  if (!power || !(scaled < Number.MAX_SAFE_INTEGER)) return value.toFixed(decimals);
  const whole = Math.floor(scaled / power);
  const head = value < 0 && scaled > 0 ? `-${whole}` : `${whole}`;
  return decimals === 0 ? head : `${head}.${digits(scaled - whole * power, decimals)}`;
}
