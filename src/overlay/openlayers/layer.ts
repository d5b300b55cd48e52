import { createCanvasOverlay } from '../canvas/overlay.js';
import { checkLayerClass, type ScreenPoint } from '../canvas/view.js';
import type { OverlayMethods, SharedOptions } from '../options.js';
import { type LayerOf, mountOnOpenLayers } from './mount.js';

/** Options for the OpenLayers overlay. */
export type OverlayOptions = SharedOptions;

/**
 * Creates an OpenLayers layer of sheets, grids and zones: `map.addLayer(overlayLayer(Layer, options))`, where `Layer`
 * is from `ol/layer/Layer.js`. Drawing failures go to the layer's `error` event, or are uncaught errors if there is no
 * listener.
 */
export function overlayLayer<LayerClass extends new (options: never) => object>(
  Layer: LayerClass,
  options: OverlayOptions = {},
): LayerOf<LayerClass> & OverlayMethods<OverlayOptions, ScreenPoint> {
  checkLayerClass(Layer, 'overlayLayer(Layer, options)');
  return mountOnOpenLayers(Layer, (host) => createCanvasOverlay(options, host));
}
