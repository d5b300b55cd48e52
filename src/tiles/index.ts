export type { GraticuleFormat } from '../geodesy/graticule.js';
export { type MadeTileArchive, makeTileArchive } from './archive/make-archive.js';
export type { TileArchiveMetadata } from './archive/metadata.js';
export type { ArchiveOptions } from './archive/plan.js';
export { TILE_LAYERS, type TileLayer, type TileOptions } from './options.js';
export { createTiler, sheetFeatureId, type Tiler } from './tiler.js';
export { scaleMinZoom, tileGridSpacing } from './zooms.js';
