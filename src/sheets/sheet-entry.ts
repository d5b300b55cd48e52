import type { Datum } from '../crs/datums.js';
import type { Sheet } from './lattice.js';

/** A sheet in a list, with what the list says about it. A plain `Sheet` is one too. */
export interface SheetEntry extends Sheet {
  /** Used in place of the datum in the options. */
  datum?: Datum;
  /** The sheet's title. */
  name?: string;
  /** The user's own columns, by heading. */
  attributes?: Record<string, string>;
  /** How much of the sheet an area covers, from 0 to 1. */
  share?: number;
}

export interface SheetList {
  /** The headings of the entries' `attributes`, in order. */
  columns: string[];
  entries: SheetEntry[];
}
