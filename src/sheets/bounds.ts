import type { Bounds } from '../geodesy/degrees.js';
import { type Cells, cellBounds } from './lattice.js';
import { neatLine } from './neat-line.js';
import { sheetLattice } from './systems.js';

/**
 * In the sheet's own datum. No sheet crosses 180°, so west is always less than east. For a rectangular sheet, this is
 * the box round it, and its plane must be georeferenced.
 */
export function sheetBounds(sheet: Cells): Bounds {
  if (!sheet.layout) return cellBounds(sheet, sheetLattice(sheet));
  const ring = neatLine(sheet);
  const [lons, lats] = [ring.map(({ lon }) => lon), ring.map(({ lat }) => lat)];
  return [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
}
