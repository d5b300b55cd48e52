// Where an overlay's tiles come from: computed, or read from an archive.
import { bareShift } from '../crs/datum-shift.js';
import { type LonLat, wrapLongitude } from '../geodesy/degrees.js';
import type { Scale } from '../sheets/scales.js';
import { loadedSeries } from '../sheets/series/load.js';
import { resolveTileOptions, type TileOptions, type TileSettings } from '../tiles/options.js';
import { scaleMinZoom } from '../tiles/zooms.js';
import type { TileArchive } from './archive.js';
import { LIVE_MAX_ZOOM, type TileSource } from './content.js';
import { liveTiler } from './live.js';
import { loaded } from './load.js';

export interface Feed extends TileSource {
  settings: TileSettings;
  /** The scales that share the most detailed tiles. None where each tile holds just what is to be drawn. */
  sharedScales: readonly Scale[];
}

export function liveFeed(options: TileOptions): Feed {
  const tiler = liveTiler(options);
  const tile = (z: number, x: number, y: number) => tiler(z, x, y).buffer;
  return {
    settings: resolveTileOptions(options, loadedSeries),
    minZoom: 0,
    maxZoom: LIVE_MAX_ZOOM,
    sharedScales: [],
    tile,
  };
}

/** An archive that was made for a map with another offset is computed again, from the options that it records. */
export function archiveFeed(
  archive: TileArchive,
  { mapOffset = archive.settings.mapOffset }: Pick<TileOptions, 'mapOffset'>,
): Feed {
  const { settings, minZoom, maxZoom } = archive;
  const sharedScales = settings.scales.filter((scale) => scaleMinZoom(scale) <= maxZoom);
  if ((mapOffset ?? 'none') !== (settings.mapOffset ?? 'none')) {
    return { ...liveFeed({ ...settings, mapOffset }), minZoom, maxZoom, sharedScales };
  }
  return { settings, minZoom, maxZoom, sharedScales, tile: (...request) => archive.tile(...request) };
}

/** The place in the sheets' datum that the map shows at its own longitude and latitude. */
export function groundAt({ settings }: Feed, { lon, lat }: LonLat): LonLat {
  const shown = { lon: wrapLongitude(lon), lat };
  const place = settings.mapOffset === 'gcj02' ? loaded.removeOffset!(shown) : shown;
  return bareShift(settings.datum, settings).fromWgs84(place);
}
