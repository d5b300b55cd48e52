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

/** The patterns and the parser for the codes of a series. */
export interface Reader {
  /** Matches a code in upper case. Its groups go to `read`. */
  pattern: RegExp;
  /** A looser pattern with the same groups, which is also tried if the user named the series. */
  loosely?: RegExp;
  /** Matches codes, such as a bare number, that are accepted only if the user named the series. */
  needsName?: RegExp;
  read(parts: (string | undefined)[], reading: Reading): Cells;
}

/** The state of one attempt to parse a text as a sheet code. */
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

/** The definition of a sheet series: its scales, extent, datum and grid, and how its codes are written and parsed. */
export interface Series {
  readonly name: string;
  readonly title: Wording;
  /** A sample sheet code. */
  readonly example: string;
  /** The scale denominators, from the smallest scale to the largest. */
  readonly scales: readonly Scale[];
  /** Returns the rows and columns of cells that the series has at a scale. */
  lattice(scale: Scale, layout?: Layout): Lattice;
  /** The paper sizes of a rectangular series, the usual one first. Only such a series' sheets have a `layout`. */
  readonly sheetSizes?: readonly PaperCut[];
  /** The bounding boxes in which the series has sheets, in degrees. Default: the world. */
  readonly extent?: readonly Bounds[];
  /** The extent in words. */
  readonly region: Wording;
  readonly datum: AnyDatum;
  /** Other datums on which its sheets are also published. */
  readonly otherDatums: readonly AnyDatum[];
  /** Whether a code determines the datum. If not, `datum` is an assumption that the user should be told about. */
  readonly impliesDatum: boolean;
  readonly grid: 'gauss-kruger' | 'utm';
  /** This scale and larger ones use 3° Gauss-Krüger zones. */
  readonly narrowZonesFrom: Scale;
  /** The series whose equivalent code is shown with this one's, as with old and new Chinese codes. */
  readonly twin?: string;
  /** Whether one code can name several cells. */
  readonly merges: boolean;
  /** Returns how many cells wide each published sheet in a row is. */
  span(scale: Scale, row: number): number;
  /** Returns the code of a sheet. */
  write(cells: Cells): string;
  /** Describes codes as a prefix and a suffix, so that a tile can format each of them only once. */
  split?(scale: Scale): CodeSplit;
  /** The parser for its codes. Absent for the Chinese and Soviet series, which share a separate parser. */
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
