// What a series is, and what follows from its row alone. Nothing here needs the table of all series, so a web page
// carries only the rows that it imports.

import type { AnyDatum } from '../../crs/datums.js';
import type { Note } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { Wording } from '../../wording.js';
import {
  type CellRange,
  type Cells,
  cellRange,
  graticuleLattice,
  type Lattice,
  millionLattice,
  wrapColumn,
} from '../lattice.js';
import { type Scale, UNITS_PER_DEGREE } from '../scales.js';
import type { Layout, PaperCut, RectOptions } from './parts/layout.js';
import type { CodeSplit } from './parts/million.js';

/** How a series' codes are found in a text. */
export interface Reader {
  /** Matches a code in upper case. Its groups go to `read`. */
  pattern: RegExp;
  /** Also read where the user has named the series. The groups are the same. */
  loosely?: RegExp;
  /** Codes that say too little to be taken for this series unasked, such as a bare number. */
  needsName?: RegExp;
  read(parts: (string | undefined)[], reading: Reading): Cells;
}

/** One attempt to read a text as a code. */
export interface Reading {
  /** As the user wrote it. */
  given: string;
  /** The scale that the user stated. */
  scale: Scale | undefined;
  /** Whether the user named the series. */
  named?: boolean;
  options?: RectOptions;
  /** Passed on only if the attempt succeeds. */
  notes: Note[];
  /** Set where text that may belong to a code was left out. */
  leftOut?: boolean;
}

/** A sheet series: how it cuts the ground, where, on which datum and grid, and how it spells and reads a code. */
export interface Series {
  readonly name: string;
  readonly title: Wording;
  readonly example: string;
  /** From the smallest to the largest. */
  readonly scales: readonly Scale[];
  lattice(scale: Scale, layout?: Layout): Lattice;
  /** Only a series that is cut on a plane has these, the usual one first. Its sheets carry a layout. */
  readonly sheetSizes?: readonly PaperCut[];
  /** The boxes that it has sheets in, in degrees. Default: the world. */
  readonly extent?: readonly Bounds[];
  /** The extent in words. */
  readonly region: Wording;
  readonly datum: AnyDatum;
  /** Those that its sheets are found on too. */
  readonly otherDatums: readonly AnyDatum[];
  /** Whether a code is enough to go by. If not, `datum` is an assumption that the user should hear of. */
  readonly impliesDatum: boolean;
  readonly grid: 'gauss-kruger' | 'utm';
  /** This scale and larger ones use 3° Gauss-Krüger zones. */
  readonly narrowZonesFrom: Scale;
  /** The series whose code is kept beside this one's. */
  readonly twin?: string;
  /** Whether one code can name several cells. */
  readonly merges: boolean;
  /** Cells in each published sheet of a row. */
  span(scale: Scale, row: number): number;
  write(cells: Cells): string;
  /** Lets a tile spell each head and each tail once. */
  split?(scale: Scale): CodeSplit;
  /** Chinese and Soviet codes have none here: they are read together, and apart from their rows. */
  readonly reader?: Reader;
}

type Usual = 'lattice' | 'otherDatums' | 'impliesDatum' | 'grid' | 'narrowZonesFrom' | 'merges' | 'span';

interface Row extends Omit<Series, Usual | 'scales'>, Partial<Pick<Series, Usual>> {
  /** A scale alone divides the 1:1,000,000 sheet evenly. Any other has its cell's size, in minutes of arc. */
  cells: readonly (Scale | readonly [scale: Scale, width: number, height: number])[];
}

/** Fills in what is usual: single sheets with a UTM grid, on one datum. */
export function defineSeries({ cells, ...row }: Row): Series {
  const minute = UNITS_PER_DEGREE / 60;
  const lattices = new Map(
    cells.map((cell): [Scale, Lattice] =>
      typeof cell === 'number'
        ? [cell, millionLattice(cell)]
        : [cell[0], graticuleLattice(cell[1] * minute, cell[2] * minute)],
    ),
  );
  return {
    scales: [...lattices.keys()],
    lattice: (scale) => lattices.get(scale) ?? millionLattice(scale),
    otherDatums: [],
    impliesDatum: !row.otherDatums,
    grid: 'utm',
    narrowZonesFrom: 10_000,
    merges: false,
    span: () => 1,
    ...row,
  };
}

/** The cells of each box of the extent. Undefined for a series of the whole world. */
export const extentRanges = ({ extent }: Series, lattice: Lattice): CellRange[] | undefined =>
  extent?.map((box) => cellRange(box, lattice));

/** Whether the series has a sheet at a cell. The column may lie past 180°. */
export function hasCell(series: Series, lattice: Lattice, row: number, column: number): boolean {
  if (!(row < lattice.rows && row >= -lattice.rows)) return false;
  const at = wrapColumn(column, lattice);
  const holds = ({ bottom, top, left, right }: CellRange) => row >= bottom && row <= top && at >= left && at <= right;
  return extentRanges(series, lattice)?.some(holds) ?? true;
}
