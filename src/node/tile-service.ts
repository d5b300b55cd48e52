// The world's tiles over HTTP, for desktop GIS. A request is one tile at most, and a tile's sheets and lines are never
// under 8 px apart, so no option can make the work unbounded.
import { datumShift } from '../crs/datum-shift.js';
import { LIVE_MAX_ZOOM } from '../overlay/content.js';
import { optionsAtZoom } from '../overlay/live.js';
import { overlayRules } from '../overlay/rules.js';
import { plainRules } from '../overlay/style.js';
import { SERIES } from '../sheets/series/table.js';
import { archiveMetadata } from '../tiles/archive/metadata.js';
import { webExtent } from '../tiles/archive/plan.js';
import { resolveTileOptions, type TileSettings } from '../tiles/options.js';
import { createTiler } from '../tiles/tiler.js';
import { MAX_ZOOM } from '../tiles/zooms.js';
import { readTileQuery, type TileQuery } from './tile-query.js';

/** An HTTP response body from `liveTileResource`. */
export interface TileResource {
  /** The value for the `Content-Type` header. */
  type: string;
  bytes: Uint8Array;
}

function tileJson(settings: TileSettings, tiles: string[]) {
  const shift = datumShift(settings.datum, settings);
  const { name, datum, warning, vector_layers } = archiveMetadata({ settings, shift }, 0, LIVE_MAX_ZOOM);
  const [west, south, east, north] = webExtent(settings.bounds ?? [-180, -90, 180, 90], shift, settings);
  // TileJSON's bounds may not cross 180°.
  const bounds = east > 180 ? [-180, south, 180, north] : [west, south, east, north];
  const zooms = { minzoom: 0, maxzoom: LIVE_MAX_ZOOM };
  return { tilejson: '3.0.0', name, description: warning, tiles, ...zooms, bounds, vector_layers, datum };
}

function style(settings: TileSettings, tiles: string[], { options, theme }: TileQuery) {
  const { name, description } = tileJson(settings, tiles);
  const { spacing, grid } = settings;
  const rules = overlayRules({
    id: 'neatline',
    theme,
    scales: options.scales && settings.scales,
    spacing,
    grid,
    isPlain: true,
  });
  return {
    version: 8,
    name,
    metadata: { description },
    sources: { neatline: { type: 'vector', tiles, maxzoom: LIVE_MAX_ZOOM } },
    layers: plainRules(rules.filter((rule) => (settings.layers as string[]).includes(rule['source-layer']))),
  };
}

const DOCUMENTS: Record<string, (...request: Parameters<typeof style>) => object> = {
  '/tiles.json': tileJson,
  '/style.json': style,
};

/**
 * Returns a tile server's response for `/tiles.json`, `/style.json` or `/tiles/{z}/{x}/{y}.mvt`, or undefined for any
 * other path. `url` is the path and its query, which holds the tile options. `base` is the URL that these paths are
 * appended to. A bad option throws a `NeatlineError`.
 */
export function liveTileResource(url: string, base: string): TileResource | undefined {
  const [, path = '', search = ''] = /^([^?]*)\??(.*)/s.exec(url)!;
  const [z = 0, x = 1, y = 1] = /^\/tiles\/(\d+)\/(\d+)\/(\d+)\.(?:mvt|pbf)$/.exec(path)?.slice(1).map(Number) ?? [];
  const document = Object.hasOwn(DOCUMENTS, path) && DOCUMENTS[path];
  if (!document && (z > MAX_ZOOM || Math.max(x, y) >= 2 ** z)) return undefined;
  const query = readTileQuery(search);
  const settings = resolveTileOptions(query.options, SERIES);
  // Also for a document, so that options which no tile can be drawn with are refused there already.
  const tiler = createTiler(optionsAtZoom(query.options, z, SERIES));
  if (document) {
    const json = JSON.stringify(document(settings, [`${base}/tiles/{z}/{x}/{y}.mvt${query.search}`], query));
    return { type: 'application/json', bytes: new TextEncoder().encode(json) };
  }
  return { type: 'application/vnd.mapbox-vector-tile', bytes: tiler(z, x, y) };
}
