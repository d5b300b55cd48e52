import type { MapEventType, Map as MapLibreMap } from 'maplibre-gl';

type Listeners = { [Type in keyof MapEventType]?: (event: MapEventType[Type]) => void };

/** Returns how to stop, which `map.on` does not in MapLibre 4. */
export function listen(map: MapLibreMap, listeners: Listeners): () => void {
  const entries = Object.entries(listeners) as ['move', () => void][];
  for (const [type, listener] of entries) map.on(type, listener);
  return () => {
    for (const [type, listener] of entries) map.off(type, listener);
  };
}

/** A map has no style once it is removed, and none while its WebGL context is lost. */
export const sourceOf = (map: MapLibreMap, id: string) => (map.style ? map.getSource(id) : undefined);

export const layersOf = (map: MapLibreMap, source: string) =>
  map.style ? map.getLayersOrder().filter((layer) => map.getLayer(layer)?.source === source) : [];
