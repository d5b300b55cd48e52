import type { Bounds } from '../geodesy/degrees.js';
import { type Cells, cellBounds } from './lattice.js';
import { neatLine } from './neat-line.js';
import { sheetLattice } from './systems.js';

/**
 * Returns a sheet's bounding box, in degrees on its datum. No sheet crosses 180°, so west is always less than east. A
 * rectangular sheet must be on a georeferenced plane, and gets the box that encloses it.
 */
export function sheetBounds(sheet: Cells): Bounds {
  if (!sheet.layout) return cellBounds(sheet, sheetLattice(sheet));
  const ring = neatLine(sheet);
  const [lons, lats] = [ring.map(({ lon }) => lon), ring.map(({ lat }) => lat)];
  return [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
}
