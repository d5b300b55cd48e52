export type { TileArchiveSummary } from '../tiles/archive/write-archive.js';
export {
  openFile,
  /** @deprecated It is an internal helper of the command and the app. */
  readRange,
} from './open-file.js';
export { startRasterWorkers } from './raster-threads.js';
export { type Chunks, writeFiles, writeFolder } from './replace-file.js';
export { type TileArchiveOptions, writeTileArchive } from './tile-archive.js';
export { liveTileResource, type TileResource } from './tile-service.js';
