// Apart from disk.ts, so that reading a file does not load the tiler or the warp.
export { startRasterWorkers, writeTileArchive } from 'neatline/node';
