// A page fetches a series, or the grids other than Gauss-Krüger, when it first names one.
import { loadedSeries, loadSeries, needsLoading } from '../sheets/series/load.js';
import type { OtherGrid } from '../tiles/grids/tile-grid.js';
import { hasOtherGrid, resolveTileOptions, type TileOptions } from '../tiles/options.js';

export const loaded: { otherGrid?: OtherGrid } = {};

const lacksGrid = (options: TileOptions) =>
  !loaded.otherGrid && hasOtherGrid(resolveTileOptions(options, loadedSeries));

/** Whether tiles can be drawn at once. */
export const isLoaded = (options: TileOptions) => !needsLoading(options.system) && !lacksGrid(options);

export async function loadFor(options: TileOptions): Promise<void> {
  await loadSeries(options.system);
  if (lacksGrid(options)) loaded.otherGrid = (await import('../tiles/grids/other-grids.js')).otherGrid;
}
