import { createCanvasOverlay } from '../canvas/overlay.js';
import { checkLayerClass, type ScreenPoint } from '../canvas/view.js';
import type { OverlayMethods, SharedOptions } from '../options.js';
import { mountOnLeaflet } from './mount.js';

/** Options for the Leaflet overlay. */
export interface OverlayOptions extends SharedOptions {
  /** The map's pane that it is drawn in. Default `overlayPane`. */
  pane?: string;
}

/**
 * Creates a Leaflet layer of sheets, grids and zones: `overlayLayer(L.Layer, options).addTo(map)`. An unreadable
 * archive is reported through the layer's `error` event, or as an uncaught error if there is no listener.
 */
export function overlayLayer<Layer extends object>(
  Layer: new () => Layer,
  options: OverlayOptions = {},
): Layer & OverlayMethods<OverlayOptions, ScreenPoint> {
  checkLayerClass(Layer, 'overlayLayer(L.Layer, options)');
  return mountOnLeaflet(Layer, options, (host) => createCanvasOverlay(options, host));
}
