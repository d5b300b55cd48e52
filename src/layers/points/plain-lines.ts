import type { Datum } from '../../crs/datums.js';
import type { Table } from '../../formats/table/rows.js';
import type { RowFrame } from './row-frame.js';

/** Where a table's lines hold their point. */
export interface LineShape {
  width: number;
  northingAt: number;
  eastingAt: number;
  /** −1 if there is no column of remarks. */
  remarkAt: number;
}

/** What a CSV file of grid coordinates offers to the fast path in jobs/output/plain-lines/. */
export interface PlainLines {
  plainLines?: LineShape & {
    frame: RowFrame;
    offer: NonNullable<Table['offer']>;
    /** A remark may name a datum, so this must see each new one. */
    checkRemark?(point: { cells: string[]; datum: Datum }): void;
  };
}
