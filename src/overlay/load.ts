// A page fetches a series, the grids other than Gauss-Krüger, or the GCJ-02 offset, when it first names one.
import { loadedSeries, needsLoading } from '../sheets/series/load.js';
import type { Extras } from '../tiles/drawer.js';
import type { removeOffset } from '../tiles/offset.js';
import { hasOtherGrid, resolveTileOptions, type TileOptions } from '../tiles/options.js';

export const loaded: Extras & { removeOffset?: typeof removeOffset } = {};

/** The series must have been loaded. */
function missing(options: TileOptions): (keyof Extras)[] {
  const needed = [
    hasOtherGrid(resolveTileOptions(options, loadedSeries)) && 'otherGrid',
    loadedSeries[options.system!]?.sheetSizes && 'rectPainter',
    options.mapOffset === 'gcj02' && 'offsetFrame',
  ] as const;
  return needed.flatMap((name) => (name && !loaded[name] ? name : []));
}

/** Whether tiles can be drawn at once. */
export const isLoaded = (options: TileOptions) => !needsLoading(options.system) && missing(options).length === 0;

export async function loadFor(options: TileOptions): Promise<void> {
  if (isLoaded(options)) return;
  const { fetchSeries, EXTRA_FILES } = await import('./fetch.js');
  await fetchSeries(options);
  for (const name of missing(options)) Object.assign(loaded, await EXTRA_FILES[name]());
}
