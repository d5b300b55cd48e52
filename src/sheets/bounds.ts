import type { Bounds } from '../geodesy/degrees.js';
import { type Cells, cellBounds } from './lattice.js';
import { sheetLattice } from './systems.js';

/** In the sheet's own datum. No sheet crosses 180°, so west is always less than east. */
export function sheetBounds(sheet: Cells): Bounds {
  return cellBounds(sheet, sheetLattice(sheet));
}
