import type { KnownSeries } from '../sheets/series/known.js';
import { loadedSeries } from '../sheets/series/load.js';
import { type Tiler, tilerOf } from '../tiles/drawer.js';
import type { TileOptions } from '../tiles/options.js';
import { loaded } from './load.js';
import { scaleAtZoom } from './scale-zooms.js';

/** The options of a zoom's tiles. Without `scales`, they hold the one scale that suits it. */
export const optionsAtZoom = (options: TileOptions, zoom: number, known: KnownSeries): TileOptions => ({
  ...options,
  scales: options.scales ?? [scaleAtZoom(zoom, options.system && known[options.system]?.scales)],
});

/** The series and the grid must have been loaded: see `loadFor`. */
export function liveTiler(options: TileOptions): Tiler {
  const tilers: Tiler[] = [];
  return (z, x, y) => {
    tilers[z] ??= tilerOf(optionsAtZoom(options, z, loadedSeries), loadedSeries, loaded);
    return tilers[z](z, x, y);
  };
}
