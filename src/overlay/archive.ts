import type { TileArchive } from './read-archive.js';

/** Opens an archive at a URL, whose server must answer range requests, or in a file that the user chose. */
export async function openTileArchive(source: string | Blob): Promise<TileArchive> {
  const { readArchive } = await import('./read-archive.js');
  return readArchive(source);
}

export type { TileArchive };
