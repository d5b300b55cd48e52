export { scaleAtZoom, zoomForScale } from '../scale-zooms.js';
export * from '../shared-exports.js';
export { type AddOverlayOptions, addOverlay, type Overlay, type OverlayOptions } from './overlay.js';
export { liveProtocol, liveTileUrl } from './protocol.js';
