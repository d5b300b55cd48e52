import { badOption, type NeatlineError } from '../errors.js';
import type { Widened } from '../widened.js';
import { grouped } from '../wording.js';

/** Every sheet edge is a whole number of these units: eighths of an arcsecond. */
export const UNITS_PER_DEGREE = 28_800;

/** Rows of a denominator, the sheets along a side of a 1:1,000,000 sheet, and the default grid spacing in metres. */
const TABLE = [
  [1_000_000, 1, 100_000],
  [500_000, 2, 50_000],
  [250_000, 4, 10_000],
  [200_000, 6, 4000],
  [100_000, 12, 2000],
  [50_000, 24, 1000],
  [25_000, 48, 1000],
  [10_000, 96, 1000],
  [5000, 192, 1000],
  [2000, 576, 200],
  [1000, 1152, 100],
  [500, 2304, 50],
] as const;

/** A scale denominator of the Chinese and Soviet series, which subdivide the 1:1,000,000 sheet. */
type MillionScale = (typeof TABLE)[number][0];

/** The scales that only other series use, each mapped to the standard scale whose drawing settings it shares. */
const OTHERS = { 62500: 50_000, 24000: 25_000 } as const;

/** The scale denominator of a sheet in any series, such as 10000 for 1:10,000. */
export type AnyScale = MillionScale | keyof typeof OTHERS;

/** A scale denominator, such as 10000 for 1:10,000. */
export type Scale = Widened<MillionScale, AnyScale>;

/** The scale denominators of the Chinese and Soviet series, from 1:1,000,000 to 1:500. */
export const SCALES: readonly Scale[] = TABLE.map(([scale]) => scale);

/** The scale denominators of all sheet series, from the smallest scale (1:1,000,000) to the largest. */
export const ALL_SCALES: readonly AnyScale[] = [
  ...SCALES,
  ...Object.keys(OTHERS).map((key) => Number(key) as Scale),
].sort((a, b) => b - a);

/** The one of `SCALES` whose zooms and grid spacing a scale takes. */
export const likeScale = (scale: Scale): Scale => OTHERS[scale as keyof typeof OTHERS] ?? scale;

export interface ScaleInfo {
  /** Sheets along a side of the 1:1,000,000 sheet. */
  divisions: number;
  /** Lattice units. */
  width: number;
  /** Lattice units. */
  height: number;
  /** Metres. */
  spacing: number;
}

const INFO = new Map<number, ScaleInfo>(
  TABLE.map(([scale, divisions, spacing]) => [
    scale,
    { divisions, width: (6 * UNITS_PER_DEGREE) / divisions, height: (4 * UNITS_PER_DEGREE) / divisions, spacing },
  ]),
);

function unknownScale(value: unknown): NeatlineError {
  return badOption(
    value === undefined
      ? [
          'The scale is missing. Where a sheet is expected, pass the result of parseSheet, not a code.',
          '缺少比例尺。需要图幅时，请传入 parseSheet 的结果，而不是图号。',
        ]
      : [
          `${value}: not a sheet scale. The scales are ${ALL_SCALES.join(', ')}.`,
          `${value}：不是分幅比例尺。可用的比例尺分母为 ${ALL_SCALES.join('、')}。`,
        ],
    value,
  );
}

export function checkScale(scale: Scale): void {
  if (!ALL_SCALES.includes(scale)) throw unknownScale(scale);
}

/** The even division of the 1:1,000,000 sheet at one of `SCALES`. A sheet's own cell is `sheetLattice`. */
export function scaleInfo(scale: Scale): ScaleInfo {
  const info = INFO.get(scale);
  if (!info) throw unknownScale(scale);
  return info;
}

/** Formats a scale denominator as text, such as `1:10,000`. Four digits get no comma: `1:5000`. */
export function formatScale(scale: number): string {
  return `1:${scale < 10_000 ? scale : grouped(scale)}`;
}

const MULTIPLIERS: Record<string, number> = { '': 1, k: 1e3, 千: 1e3, w: 1e4, 万: 1e4, m: 1e6, 百万: 1e6 };

/** Parses a scale such as `10000`, `1:10,000`, `10k` or `1万` into its denominator. Any scale is accepted. */
export function parseDenominator(text: string): number {
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s,_]/g, '');
  const match = /^(?:1[:∶/比])?(\d+(?:\.\d+)?)(k|千|w|万|m|百万|)$/.exec(plain);
  if (!match) throw unknownScale(text);
  return Number(match[1]) * MULTIPLIERS[match[2]!]!;
}

/** Parses a scale such as `1:10,000`, `10k` or `1万` into its denominator. Throws unless it is in `ALL_SCALES`. */
export function parseScale(text: string): Scale {
  const scale = parseDenominator(text);
  if (!ALL_SCALES.includes(scale as Scale)) throw unknownScale(text);
  return scale as Scale;
}
