// Towns on the built-in base map. Only those in view and great enough for the zoom are handed to the map.
import type { Feature } from 'geojson';
import type { GeoJSONSource, LayerSpecification, Map as MapLibreMap } from 'maplibre-gl';
import { OVERLAY_COLORS, type OverlayTheme } from 'neatline/maplibre';
import { store } from '../state/store.js';
import { ensureChinese, OWN_FONT } from '../text/font.js';
import { EAST, type TownPart, townName } from '../towns/gazetteer.js';
import { loadTowns } from '../towns/load.js';

/** The zoom from which each rank is shown. */
const RANK_ZOOMS = [3, 4, 5.5, 7, 9];
/** Beyond this zoom a town's one point says nothing. */
const MAX_ZOOM = 15;
const INK: Record<OverlayTheme, string> = { light: '#7a6a55', dark: '#b3a58f' };

export const TOWN_SOURCE = {
  type: 'geojson',
  data: { type: 'FeatureCollection', features: [] as Feature[] },
  attribution: '© GeoNames (CC BY 4.0)',
} as const;

export function townLayer(theme: OverlayTheme): LayerSpecification {
  return {
    id: 'towns',
    type: 'symbol',
    source: 'towns',
    maxzoom: MAX_ZOOM,
    layout: {
      // The ring is part of the label, so that the two are hidden together.
      'text-field': ['concat', '○ ', ['get', 'name']],
      'text-font': [OWN_FONT, 'sans-serif'],
      'text-size': ['step', ['get', 'rank'], 13, 3, 12, 4, 11],
      'text-anchor': 'left',
      'text-offset': [-0.35, 0],
      'text-max-width': 30,
      'text-padding': 8,
      'symbol-sort-key': ['get', 'rank'],
    },
    paint: { 'text-color': INK[theme], 'text-halo-color': OVERLAY_COLORS[theme].paper, 'text-halo-width': 1.2 },
  };
}

export function connectTowns(map: MapLibreMap): void {
  async function update(): Promise<void> {
    if (!map.getSource('towns')) return;
    const [west, south, east, north] = map.getBounds().toArray().flat() as [number, number, number, number];
    const rank = RANK_ZOOMS.findLastIndex((zoom) => zoom <= map.getZoom());
    const isInEast = west >= EAST[0] && south >= EAST[1] && east <= EAST[2] && north <= EAST[3];
    const meetsEast = east >= EAST[0] && north >= EAST[1] && west <= EAST[2] && south <= EAST[3];
    const parts = [meetsEast && 'east', !isInEast && 'rest'].filter(Boolean) as TownPart[];
    const { language, view } = store.state;
    const [towns] = await Promise.all([loadTowns(rank < 0 ? [] : parts), language === 'zh' && ensureChinese()]);
    if (view !== store.state.view) return;
    const isSeen = (lon: number, lat: number) =>
      lat >= south && lat <= north && (lon - west + 720) % 360 <= east - west;
    const features = towns
      .filter((town) => town.rank <= rank && isSeen(town.lon, town.lat))
      // Pinyin among Chinese names would only puzzle.
      .filter(({ chinese, region }) => chinese || !region || language !== 'zh')
      .map(
        (town): Feature => ({
          type: 'Feature',
          properties: { name: townName(town, language), rank: town.rank },
          geometry: { type: 'Point', coordinates: [town.lon, town.lat] },
        }),
      );
    map.getSource<GeoJSONSource>('towns')?.setData({ type: 'FeatureCollection', features });
  }
  const show = () => update().catch(({ message }) => store.set({ notice: () => message }));
  map.on('style.load', show);
  store.watch(['view', 'language'], show);
}
