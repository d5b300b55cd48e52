// Puts the layers that have findings on the app's map, so that each finding is seen with the features around it.
import { NeatlineError } from '../../errors.js';
import type { Layer } from '../../layers/layer.js';
import type { Context } from '../core/job.js';
import { MAX_SHOWN, showLayers } from '../input/layers.js';

export function createFaultyLayers(context: Context) {
  const layers = new Set<Layer>();
  let vertices = 0;
  return {
    /** Layers are kept in the order of their findings, until the map would have too many vertices. */
    add(layer: Layer): void {
      if (!context.watched || layers.has(layer) || vertices + layer.summary.vertices > MAX_SHOWN) return;
      layers.add(layer);
      vertices += layer.summary.vertices;
    },
    async show(): Promise<void> {
      for (const layer of layers) {
        try {
          if (layer.crs.datum) await showLayers([layer], layer.crs.datum, context);
        } catch (error) {
          // A feature that lies nowhere on the earth has its own finding, and cannot be drawn.
          if (!(error instanceof NeatlineError)) throw error;
        }
      }
    },
  };
}
