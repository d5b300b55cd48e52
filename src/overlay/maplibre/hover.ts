import type { Map as MapLibreMap, PointLike } from 'maplibre-gl';
import type { DrawnSheet } from '../options.js';
import { listen, sourceOf } from './listen.js';

export function drawnSheetAt(map: MapLibreMap, source: string, point: PointLike): DrawnSheet | undefined {
  const layer = `${source}-sheets`;
  const [feature] = map.style && map.getLayer(layer) ? map.queryRenderedFeatures(point, { layers: [layer] }) : [];
  return feature && { id: feature.id as number, code: feature.properties.code, scale: feature.properties.scale };
}

/** Sets the `hover` state of the sheet under the pointer. Returns how to stop. */
export function addHover(map: MapLibreMap, source: string): () => void {
  let hovered: number | undefined;
  function hover(next?: number): void {
    if (next === hovered) return;
    for (const id of [hovered, next]) {
      if (id === undefined || !sourceOf(map, source)) continue;
      map.setFeatureState({ source, sourceLayer: 'sheets', id }, { hover: id === next });
    }
    hovered = next;
  }
  const stop = listen(map, {
    mousemove: ({ point }) => hover(drawnSheetAt(map, source, point)?.id),
    mouseout: () => hover(),
    zoomstart: () => hover(),
  });
  return () => {
    stop();
    hover();
  };
}
