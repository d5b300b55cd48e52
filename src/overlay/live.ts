import type { KnownSeries } from '../sheets/series/known.js';
import { loadedSeries } from '../sheets/series/load.js';
import { type Tiler, tilerOf } from '../tiles/drawer.js';
import type { TileOptions } from '../tiles/options.js';
import { loaded } from './load.js';
import { scaleAtZoom } from './scale-zooms.js';

/** A unit of a tile is 2 mm here, and the grid is at its finest. */
export const LIVE_MAX_ZOOM = 22;

/** The options of a zoom's tiles. Without `scales`, they hold the one scale that suits it. */
export const optionsAtZoom = (options: TileOptions, zoom: number, known: KnownSeries): TileOptions => ({
  ...options,
  scales: options.scales ?? [scaleAtZoom(zoom, options.system && known[options.system]?.scales)],
});

/** The series and the grid must have been loaded: see `loadFor`. */
export function liveTiler(options: TileOptions): Tiler {
  const tilers: Tiler[] = [];
  return (z, x, y) => {
    tilers[z] ??= tilerOf(optionsAtZoom(options, z, loadedSeries), loadedSeries, loaded.otherGrid);
    return tilers[z](z, x, y);
  };
}

/** A map asks for many tiles with the same few options. */
const MAX_TILERS = 8;

/** The tilers of the latest few queries. */
export function tilerCache(readOptions: (query: string) => TileOptions): (query: string) => Tiler {
  const tilers = new Map<string, Tiler>();
  return (query) => {
    if (!tilers.has(query)) {
      if (tilers.size >= MAX_TILERS) tilers.clear();
      tilers.set(query, liveTiler(readOptions(query)));
    }
    return tilers.get(query)!;
  };
}
