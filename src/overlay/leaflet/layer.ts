import { createCanvasOverlay } from '../canvas/overlay.js';
import { checkLayerClass, type ScreenPoint } from '../canvas/view.js';
import type { OverlayMethods, SharedOptions } from '../options.js';
import { mountOnLeaflet } from './mount.js';

export interface OverlayOptions extends SharedOptions {
  /** The map's pane that it is drawn in. Default `overlayPane`. */
  pane?: string;
}

/**
 * Sheets, grids and zones as a Leaflet layer: `overlayLayer(L.Layer, options).addTo(map)`.
 * An archive that cannot be read is reported by the layer's `error` event, or with no listener as uncaught.
 */
export function overlayLayer<Layer extends object>(
  Layer: new () => Layer,
  options: OverlayOptions = {},
): Layer & OverlayMethods<OverlayOptions, ScreenPoint> {
  checkLayerClass(Layer, 'overlayLayer(L.Layer, options)');
  return mountOnLeaflet(Layer, options, (host) => createCanvasOverlay(options, host));
}
