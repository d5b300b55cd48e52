// Tiles of any series and grid. A web page draws with drawer.ts instead, and carries only those that it shows.
import type { Cells } from '../sheets/lattice.js';
import { SERIES } from '../sheets/series/table.js';
import { sheetLattice } from '../sheets/systems.js';
import { checked } from './check-tile.js';
import { type Tiler, tilerOf } from './drawer.js';
import { otherGrid } from './grids/other-grids.js';
import { rectPainter } from './layers/rect-sheets.js';
import { cellId } from './layers/sheets.js';
import { offsetFrame } from './offset.js';
import type { TileOptions } from './options.js';

export type { Tiler };

export const EXTRAS = { otherGrid, offsetFrame, rectPainter };

/**
 * Creates a function that computes Mapbox vector tiles of sheets and grids on demand, in a browser or in Node. By
 * default it covers the whole world at all the series' scales. The same options always give the same bytes.
 */
export function createTiler(options: TileOptions = {}): Tiler {
  return checked(tilerOf(options, SERIES, EXTRAS));
}

/** Returns the feature id of a sheet in the `sheets` and `sheet_labels` tile layers. */
export function sheetFeatureId(sheet: Cells): number {
  return cellId(sheet, sheetLattice(sheet));
}
