// Apart from disk.ts, so that reading a file does not load the tiler.
export { writeTileArchive } from 'neatline/node';
