import type { Map as MapLibreMap } from 'maplibre-gl';
import type { LonLat } from 'neatline';

/** Where the page meets the map, which loads after it. The pointer moves too often to go through the store. */
export const live: {
  map?: MapLibreMap;
  /** Takes the place under the pointer, in WGS 84. */
  onPoint?(place: LonLat, zoom: number): void;
} = {};
