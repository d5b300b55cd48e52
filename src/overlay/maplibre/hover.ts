import type { Map as MapLibreMap, PointLike } from 'maplibre-gl';
import type { Scale } from '../../sheets/scales.js';

/** A sheet as it is drawn. `id` is for `map.setFeatureState`, and `code` for `parseSheet`. */
export interface DrawnSheet {
  id: number;
  code: string;
  scale: Scale;
}

export function drawnSheetAt(map: MapLibreMap, source: string, point: PointLike): DrawnSheet | undefined {
  const layer = `${source}-sheets`;
  const [feature] = map.getLayer(layer) ? map.queryRenderedFeatures(point, { layers: [layer] }) : [];
  return feature && { id: feature.id as number, code: feature.properties.code, scale: feature.properties.scale };
}

/** Sets the `hover` state of the sheet under the pointer. Returns how to stop. */
export function addHover(map: MapLibreMap, source: string): () => void {
  let hovered: number | undefined;
  function hover(next?: number): void {
    if (next === hovered) return;
    for (const id of [hovered, next]) {
      if (id === undefined || !map.getSource(source)) continue;
      map.setFeatureState({ source, sourceLayer: 'sheets', id }, { hover: id === next });
    }
    hovered = next;
  }
  const subscriptions = [
    map.on('mousemove', ({ point }) => hover(drawnSheetAt(map, source, point)?.id)),
    map.on('mouseout', () => hover()),
    map.on('zoomstart', () => hover()),
  ];
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe();
    hover();
  };
}
