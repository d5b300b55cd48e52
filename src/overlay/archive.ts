import type { TileArchive } from './read-archive.js';

/** Opens a PMTiles archive made by neatline, from a Blob or from a URL whose server supports range requests. */
export async function openTileArchive(source: string | Blob): Promise<TileArchive> {
  const { readArchive } = await import('./read-archive.js');
  return readArchive(source);
}

export type { TileArchive };
