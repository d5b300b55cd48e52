import type { Datum } from '../crs/datums.js';
import type { Sheet } from './lattice.js';

/** A sheet with optional data from a list, such as its title. A plain `Sheet` is also a valid entry. */
export interface SheetEntry extends Sheet {
  /** Overrides the `datum` option for this sheet. */
  datum?: Datum;
  /** The sheet's title. */
  name?: string;
  /** The user's own columns, by heading. */
  attributes?: Record<string, string>;
  /** How much of the sheet an area covers, from 0 to 1. */
  share?: number;
}

/** The result of `readCodes`. */
export interface SheetList {
  /** The headings of the entries' `attributes`, in order. */
  columns: string[];
  entries: SheetEntry[];
}
