import { createCanvasOverlay } from '../canvas/overlay.js';
import { checkLayerClass, type ScreenPoint } from '../canvas/view.js';
import type { OverlayMethods, SharedOptions } from '../options.js';
import { type LayerOf, mountOnOpenLayers } from './mount.js';

export type OverlayOptions = SharedOptions;

/**
 * Sheets, grids and zones as an OpenLayers layer: `map.addLayer(overlayLayer(Layer, options))`, with the `Layer` of
 * `ol/layer/Layer.js`. What cannot be drawn is reported by the layer's `error` event, or with no listener as uncaught.
 */
export function overlayLayer<LayerClass extends new (options: never) => object>(
  Layer: LayerClass,
  options: OverlayOptions = {},
): LayerOf<LayerClass> & OverlayMethods<OverlayOptions, ScreenPoint> {
  checkLayerClass(Layer, 'overlayLayer(Layer, options)');
  return mountOnOpenLayers(Layer, (host) => createCanvasOverlay(options, host));
}
