import { IN_MEMORY, type Scratch } from '../../codecs/scratch.js';
import type { ArchiveProgress } from './batches.js';
import { batchesHere } from './make-archive.js';
import { archiveMetadata } from './metadata.js';
import { type ArchiveOptions, planArchive } from './plan.js';
import { mbtilesChunks, type StoredTile } from './stored-tiles.js';
import { noTiles, type TileArchiveSummary } from './write-archive.js';

/** The tiles of a PMTiles archive, as MBTiles. The summary's `bytes` are known once the chunks have been read. */
export async function makeMbtiles(options: ArchiveOptions & ArchiveProgress, scratch: Scratch = IN_MEMORY) {
  const plan = planArchive(options);
  const tiles: StoredTile[] = [];
  for await (const { zoom, places, lengths, bytes } of batchesHere(plan, options)) {
    let start = 0;
    for (const [i, length] of lengths.entries()) {
      if (length === 0) continue;
      const kept = scratch.keep(bytes.slice(start, start + length));
      tiles.push({ zoom, x: places[2 * i]!, y: places[2 * i + 1]!, length, read: () => kept().subarray(0, length) });
      start += length;
    }
  }
  if (tiles.length === 0) throw noTiles();
  const [minZoom, maxZoom] = [tiles[0]!.zoom, tiles.at(-1)!.zoom];
  const summary: TileArchiveSummary = { tiles: tiles.length, bytes: 0, minZoom, maxZoom };
  const metadata = archiveMetadata(plan, minZoom, maxZoom);
  async function* chunks() {
    for (const chunk of mbtilesChunks(
      { tiles, format: 'pbf', extent: plan.extent, minZoom, maxZoom, metadata },
      scratch,
    )) {
      summary.bytes += chunk.length;
      yield chunk;
    }
  }
  return { summary, chunks: chunks() };
}
