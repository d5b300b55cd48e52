// The built-in coasts, rivers and towns, as a layer.
import type { BaseMap } from '../layouts/options.js';
import { WHITE } from '../page.js';
import type { MapFeature, MapSymbol, VectorLayer } from './map-frame.js';
import { meets } from './page-parts.js';

/** The most important towns in a frame that are drawn. */
const MOST_TOWNS = 25;

const SYMBOLS: Record<string, MapSymbol> = {
  coast: { type: 'line', color: '#3f7fb5', opacity: 1, width: 0.25 },
  river: { type: 'line', color: '#6aa7d8', opacity: 1, width: 0.2 },
  town: { type: 'circle', color: '#555555', opacity: 1, radius: 0.55 },
};

export const baseLayer = ({ coasts, rivers, towns }: BaseMap): VectorLayer => ({
  name: 'base',
  rules: [
    { rank: 0, symbolOf: ({ properties }) => SYMBOLS[`${properties.kind}`] },
    {
      rank: 0,
      symbolOf: ({ properties: { name } }) =>
        name
          ? { type: 'text', text: `${name}`, size: 2.3, color: '#555555', halo: { color: WHITE, width: 0.25 } }
          : undefined,
    },
  ],
  features: ({ bounds }): MapFeature[] => [
    ...coasts.map(
      (coordinates): MapFeature => ({ geometry: { type: 'LineString', coordinates }, properties: { kind: 'coast' } }),
    ),
    ...rivers.map(
      (coordinates): MapFeature => ({ geometry: { type: 'LineString', coordinates }, properties: { kind: 'river' } }),
    ),
    ...towns
      .filter(({ lon, lat }) => meets(bounds, [lon, lat, lon, lat]))
      .slice(0, MOST_TOWNS)
      .map(
        ({ lon, lat, name }): MapFeature => ({
          geometry: { type: 'Point', coordinates: [lon, lat] },
          properties: { kind: 'town', name },
        }),
      ),
  ],
});
