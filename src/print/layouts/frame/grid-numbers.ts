import type { GridLine } from '../../../sheets/grid/types.js';
import type { Font } from '../../font.js';
import { type Color, type TextShape, text } from '../../page.js';
import { signed } from '../figures.js';

/** A line's kilometres: the hundreds and the zone, which are set small or left out, then the last two digits. */
export interface GridNumber {
  head: string;
  tail: string;
  /** Whether the head must be shown wherever the line lies. */
  alwaysFull: boolean;
}

const TAIL_SIZE = 2.8;
const HEAD_SIZE = 1.9;
/** Metres. At this spacing two digits would only repeat 00 and 50. */
const ALL_IN_FULL = 50_000;

export function gridNumber(
  { value, naturalValue }: Pick<GridLine, 'value' | 'naturalValue'>,
  spacing: number,
): GridNumber {
  const decimals = [0, 1, 2, 3, 4, 5].find((n) => Math.abs(((spacing * 10 ** n + 500) % 1000) - 500) < 1e-6) ?? 6;
  if (value === null) return { head: '', tail: signed(naturalValue / 1000, decimals), alwaysFull: true };
  const tailLength = decimals ? decimals + 3 : 2;
  const digits = Math.abs(value / 1000)
    .toFixed(decimals)
    .padStart(tailLength, '0');
  const tail = digits.slice(-tailLength);
  const head = (value < 0 ? '−' : '') + digits.slice(0, -tailLength);
  return { head, tail, alwaysFull: spacing >= ALL_IN_FULL || Number(tail) === 0 };
}

export function numberWidths({ head, tail }: GridNumber, font: Font): [head: number, tail: number] {
  return [font.measure(head, HEAD_SIZE), font.measure(tail, TAIL_SIZE)];
}

/** The head ends `apart` before x and the tail starts `apart` after it. Their tops are level, and y is the middle. */
export function numberShapes(
  { head, tail }: GridNumber,
  x: number,
  y: number,
  apart: number,
  color?: Color,
): TextShape[] {
  const rise = 0.367 * (TAIL_SIZE - HEAD_SIZE);
  return [
    ...(head ? [text(head, x - apart, y - rise, { size: HEAD_SIZE, align: 'right', level: 'middle', color })] : []),
    text(tail, x + apart, y, { size: TAIL_SIZE, level: 'middle', color }),
  ];
}
