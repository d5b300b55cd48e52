// Itself fetched on demand: a bundler's list of all these files would be a kilobyte of every page's first load.
import { SERIES_FILES } from '../sheets/series/files.js';
import { loadedSeries, needsLoading } from '../sheets/series/load.js';
import type { Extras } from '../tiles/drawer.js';
import type { TileOptions } from '../tiles/options.js';

export async function fetchSeries({ system }: TileOptions): Promise<void> {
  if (needsLoading(system)) loadedSeries[system] = Object.values(await SERIES_FILES[system]())[0]!;
}

export const EXTRA_FILES: Record<keyof Extras, () => Promise<object>> = {
  otherGrid: () => import('../tiles/grids/other-grids.js'),
  rectPainter: () => import('../tiles/layers/rect-sheets.js'),
  offsetFrame: () => import('../tiles/offset.js'),
};
