// The 1:1,000,000 sheet, which most series' codes begin with, and its even division.
import { type Cells, modulo } from '../../lattice.js';
import { type Scale, scaleInfo } from '../../scales.js';

export const ROW_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUV';

/** The 1:1,000,000 sheet around a cell. */
export function millionSheet({ scale, row, column }: Omit<Cells, 'span'>): {
  south: boolean;
  letter: string;
  number: number;
} {
  const { divisions } = scaleInfo(scale);
  const band = Math.floor(row / divisions);
  return {
    south: band < 0,
    letter: ROW_LETTERS[band < 0 ? -band - 1 : band]!,
    number: Math.floor(column / divisions) + 1,
  };
}

/** The cell of a 1:1,000,000 sheet; `band` is 0 for row A. */
export function millionCell(south: boolean, band: number, number: number): Cells {
  return { scale: 1_000_000, row: south ? -band - 1 : band, column: number - 1, span: 1 };
}

/** Sheets of `inner` along a side of a sheet of `outer`. */
export function sideCount(inner: Scale, outer: Scale): number {
  return scaleInfo(inner).divisions / scaleInfo(outer).divisions;
}

/** The cell `down` rows and `across` columns from the north-west corner of `parent`. */
export function childCell(parent: Cells, scale: Scale, down: number, across: number): Cells {
  const side = sideCount(scale, parent.scale);
  return { scale, row: (parent.row + 1) * side - 1 - down, column: parent.column * side + across, span: 1 };
}

/** One step of a hyphenated code: a sheet of `scale`, counted from 1 within its sheet of `within`. */
export interface Step {
  scale: Scale;
  within: Scale;
  spell(number: number): string;
}

/**
 * Spells the steps from the 1:1,000,000 sheet down to a cell, each after a hyphen. A list has a million codes, so the
 * steps of a scale are found, and their spellings made, once.
 */
export function stepSpeller(steps: readonly Step[]): (cells: Cells) => string {
  const plans = new Map<Scale, { size: number; side: number; parts: string[] }[]>();
  function planOf(scale: Scale, to: Scale): NonNullable<ReturnType<typeof plans.get>> {
    const step = steps.find((each) => each.scale === to);
    if (!step) return [];
    const side = sideCount(step.scale, step.within);
    const parts = Array.from({ length: side * side }, (_, i) => `-${step.spell(i + 1)}`);
    return [...planOf(scale, step.within), { size: sideCount(scale, step.scale), side, parts }];
  }
  return ({ scale, row, column }) => {
    if (!plans.has(scale)) plans.set(scale, planOf(scale, scale));
    let text = '';
    for (const { size, side, parts } of plans.get(scale)!) {
      const down = side - 1 - modulo(Math.floor(row / size), side);
      text += parts[down * side + (Math.floor(column / size) % side)];
    }
    return text;
  };
}

export const pad = (value: number, length: number) => String(value).padStart(length, '0');

export const letterFrom = (alphabet: string) => (number: number) => alphabet[number - 1]!;

/** A block holds dozens of sheets or more, and no merged sheet leaves it: J-|50-A, J-50-|25-A and J-50-25-|(17). */
export function splitAtHyphen(scale: Scale): CodeSplit {
  const { divisions } = scaleInfo(scale);
  const hyphens = scale >= 500_000 ? 1 : scale >= 25_000 ? 2 : 3;
  const rows = hyphens === 3 ? divisions / 12 : divisions;
  const cut = (code: string) => {
    let at = 0;
    for (let i = 0; i < hyphens; i++) at = code.indexOf('-', at) + 1;
    return at;
  };
  return [rows, hyphens === 1 ? 60 * rows : rows, cut];
}

/** How a code splits into a prefix for a block of `rows` × `columns` cells, and a suffix that repeats in each block. */
export type CodeSplit = [rows: number, columns: number, cut: (code: string) => number];
