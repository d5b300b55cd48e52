export { openTileArchive, type TileArchive } from '../archive.js';
export { OVERLAY_COLORS, type OverlayColors, type OverlayTheme } from '../colours.js';
export { scaleAtZoom, zoomForScale } from '../scale-zooms.js';
export type { DrawnSheet } from './hover.js';
export { type AddOverlayOptions, addOverlay, type Overlay, type OverlayOptions } from './overlay.js';
export { liveProtocol, liveTileUrl } from './protocol.js';
