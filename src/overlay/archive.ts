import type { Bounds } from '../geodesy/degrees.js';
import type { TileSettings } from '../tiles/options.js';

/** A PMTiles file made by `neatline tiles`. Get one from `openTileArchive`. */
export interface TileArchive {
  /** The options that its tiles were made with. */
  settings: TileSettings;
  /** In WGS 84. */
  bounds: Bounds;
  minZoom: number;
  maxZoom: number;
  /** An uncompressed tile. Where the archive has none, it has no bytes. */
  tile(z: number, x: number, y: number, signal?: AbortSignal): Promise<ArrayBuffer>;
}

/** Opens an archive at a URL, whose server must answer range requests, or in a file that the user chose. */
export async function openTileArchive(source: string | Blob): Promise<TileArchive> {
  const { readArchive } = await import('./read-archive.js');
  return readArchive(source);
}
