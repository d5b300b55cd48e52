import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { OVERLAY_COLORS, type OverlayTheme } from 'neatline/maplibre';
import baseMapUrl from '../../data/base-map.geojson?url';
import { t } from '../text/index.js';
import { readTianditu } from './tianditu.js';
import { TOWN_SOURCE, townLayer } from './towns.js';

const WATER: Record<OverlayTheme, string> = { light: '#dbe6ea', dark: '#0f1419' };
const RIVERS: Record<OverlayTheme, string> = { light: '#c3d7df', dark: '#2a3946' };

/** The built-in shores can be 3 km off, so they fade out between these zooms, before they could mislead. */
const [FADE_FROM, FADE_TO] = [8.5, 10];

const fading = (from: unknown, to: unknown) => ['interpolate', ['linear'], ['zoom'], FADE_FROM, from, FADE_TO, to];

export function builtInStyle(theme: OverlayTheme): StyleSpecification {
  const land = OVERLAY_COLORS[theme].paper;
  const water = fading(WATER[theme], land);
  const layer = (id: string, type: string, paint: object) =>
    ({ id, type, source: 'base', maxzoom: FADE_TO, filter: ['==', ['get', 'kind'], id], paint }) as LayerSpecification;
  const data = new URL(baseMapUrl, location.href).href;
  return {
    version: 8,
    sources: { base: { type: 'geojson', data, maxzoom: 8 }, towns: TOWN_SOURCE },
    layers: [
      { id: 'sea', type: 'background', paint: { 'background-color': water } } as LayerSpecification,
      layer('land', 'fill', { 'fill-color': land }),
      layer('river', 'line', {
        'line-color': fading(RIVERS[theme], land),
        'line-width': ['interpolate', ['linear'], ['zoom'], 1, 0.3, 8, 1.6],
      }),
      layer('lake', 'fill', { 'fill-color': water }),
      townLayer(theme),
    ],
  };
}

/** Reads `{s}` and `{0-7}` as other programs do, for a choice of servers, and `{-y}` for rows counted from the south. */
export function rasterStyle(url: string, theme: OverlayTheme): StyleSpecification {
  const tiles = [
    url
      .replace('{s}', 'a')
      .replace(/\{(\w)-\w\}/, '$1')
      .replace('{-y}', '{y}'),
  ];
  const scheme = url.includes('{-y}') ? 'tms' : 'xyz';
  const base = { type: 'raster', tiles, scheme, tileSize: 256, maxzoom: 18, attribution: url.split('/')[2] } as const;
  const style: StyleSpecification = {
    version: 8,
    sources: { base },
    layers: [
      { id: 'paper', type: 'background', paint: { 'background-color': OVERLAY_COLORS[theme].paper } },
      { id: 'base', type: 'raster', source: 'base', paint: { 'raster-opacity': 0.75 } },
    ],
  };
  const tianditu = readTianditu(url);
  if (!tianditu) return style;
  // It has no tile at zoom 0, and its names are a layer of their own.
  const source = { ...base, minzoom: 1, attribution: '© 天地图' };
  return {
    ...style,
    sources: { base: source, names: { ...source, tiles: [tianditu.namesUrl] } },
    layers: [...style.layers, { id: 'names', type: 'raster', source: 'names' }],
  };
}

/** Whether an address is that of raster tiles, and not of a style. */
export const isTileTemplate = (url: string) => /\{(z|quadkey|bbox-epsg-3857)\}/.test(url);

export async function fetchStyle(url: string, signal: AbortSignal): Promise<StyleSpecification> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const style = await response.json().catch(() => null);
  if (!Array.isArray(style?.layers)) throw new Error(t('notAStyle'));
  return style;
}
