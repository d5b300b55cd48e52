// What the entry of each map exports besides its own.
export { openTileArchive, type TileArchive } from './archive.js';
export { OVERLAY_COLORS, type OverlayColors, type OverlayTheme } from './colours.js';
export type { LayerStyle, OverlayStyles } from './look.js';
export type { DrawnSheet, SheetColors, SheetEvent, SheetsRead } from './options.js';
