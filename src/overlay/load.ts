// A page fetches a series, the grids other than Gauss-Krüger, or the GCJ-02 offset, when it first names one.
import { loadedSeries, loadSeries, needsLoading } from '../sheets/series/load.js';
import type { Extras } from '../tiles/drawer.js';
import type { removeOffset } from '../tiles/offset.js';
import { hasOtherGrid, resolveTileOptions, type TileOptions } from '../tiles/options.js';

export const loaded: Extras & { removeOffset?: typeof removeOffset } = {};

const lacksGrid = (options: TileOptions) =>
  !loaded.otherGrid && hasOtherGrid(resolveTileOptions(options, loadedSeries));

const lacksOffset = ({ mapOffset }: TileOptions) => !loaded.offsetFrame && mapOffset === 'gcj02';

const lacksRect = ({ system }: TileOptions) => !loaded.rectPainter && loadedSeries[system!]?.sheetSizes;

/** Whether tiles can be drawn at once. */
export const isLoaded = (options: TileOptions) =>
  !needsLoading(options.system) && !lacksGrid(options) && !lacksOffset(options) && !lacksRect(options);

export async function loadFor(options: TileOptions): Promise<void> {
  await loadSeries(options.system);
  if (lacksGrid(options)) Object.assign(loaded, await import('../tiles/grids/other-grids.js'));
  if (lacksRect(options)) Object.assign(loaded, await import('../tiles/layers/rect-sheets.js'));
  if (lacksOffset(options)) Object.assign(loaded, await import('../tiles/offset.js'));
}
