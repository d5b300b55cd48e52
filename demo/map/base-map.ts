import type { Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { store } from '../state/store.js';
import { type Phrase, t } from '../text/index.js';
import { builtInStyle, fetchStyle, isTileTemplate, rasterStyle } from './base-style.js';
import type { Marks } from './marks.js';

/**
 * A style that cannot be loaded gives way to the built-in one, so that the overlay always has a map to lie on.
 * It is fetched here, since after a failed fetch MapLibre never applies another style that has a `transformStyle`.
 */
export function connectBaseMap(map: MapLibreMap, marks: Marks): void {
  let [isLoaded, hasFailed, isChecked, tilesLoaded] = [false, false, false, 0];
  let request: AbortController | undefined;
  const show = (style: StyleSpecification) => {
    const marked = marks.addTo(style);
    isLoaded = false;
    map.setStyle(marked, { diff: false });
  };
  const report = (phrase: Phrase, { message }: { message: string }) => store.set({ notice: () => t(phrase, message) });
  map.on('style.load', () => {
    isLoaded = true;
  });
  map.on('error', (event) => {
    if (hasFailed) return;
    hasFailed = true;
    const isOverlay = 'sourceId' in event && event.sourceId === 'neatline';
    report(store.state.baseUrl && !isOverlay ? 'baseFailed' : 'mapFailed', event.error);
    if (!isLoaded) show(builtInStyle(store.state.theme));
  });
  // MapLibre takes a tile that is not found for an empty one, and says nothing. One such tile is usual; all of them is not.
  map.on('idle', () => {
    const { baseUrl } = store.state;
    if (isChecked || hasFailed || !baseUrl || !isTileTemplate(baseUrl)) return;
    isChecked = true;
    if (tilesLoaded === 0) report('baseFailed', { message: t('noTiles') });
  });
  map.on('sourcedata', (event) => {
    if (event.sourceId === 'base' && event.tile?.texture) tilesLoaded++;
  });
  store.watch(['baseUrl', 'theme'], ({ baseUrl, theme }) => {
    request?.abort();
    request = new AbortController();
    [hasFailed, isChecked, tilesLoaded] = [false, false, 0];
    const isRaster = baseUrl !== null && isTileTemplate(baseUrl);
    show(isRaster ? rasterStyle(baseUrl, theme) : builtInStyle(theme));
    if (!baseUrl || isRaster) return;
    const { signal } = request;
    fetchStyle(baseUrl, signal)
      .then(show)
      .catch((error) => signal.aborted || report('baseFailed', error));
  });
  store.watch(['globe'], ({ globe }) => isLoaded && map.setProjection({ type: globe ? 'globe' : 'mercator' }));
}
