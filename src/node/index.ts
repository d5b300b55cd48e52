export type { TileArchiveSummary } from '../tiles/archive/write-archive.js';
export { openFile, readRange } from './open-file.js';
export { startRasterWorkers } from './raster-threads.js';
export { type Chunks, writeFiles, writeFolder } from './replace-file.js';
export { type TileArchiveOptions, writeTileArchive } from './tile-archive.js';
export { liveTileResource, type TileResource } from './tile-service.js';
