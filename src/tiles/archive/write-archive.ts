// Writes PMTiles version 3 in one pass. The header and the root get the 16 kB that readers fetch first, and what
// is known last goes last:
//
//   header | root | padding | tiles … | metadata | leaves

import { concatBytes } from '../../codecs/concat-bytes.js';
import { badOption } from '../../errors.js';
import { opt } from '../../wording.js';
import { createGzip, gzipOnce } from '../gzip.js';
import { Bytes } from '../protobuf.js';
import type { TileBatch } from './batches.js';
import { createDeduplicator } from './deduplicate.js';
import { createDirectory } from './directory.js';
import { HEADER_LENGTH, ROOT_END, serializeHeader } from './header.js';
import { archiveMetadata } from './metadata.js';
import type { ArchivePlan } from './plan.js';

/** Each write follows the one before in the file, but for the last, which fills the start. `bytes` are only lent. */
export type WriteAt = (bytes: Uint8Array<ArrayBuffer>, position: number) => unknown;

/** The tile count, file size and zoom range of a PMTiles archive that was written. */
export interface TileArchiveSummary {
  /** The number of tiles written. Empty tiles are left out. */
  tiles: number;
  bytes: number;
  minZoom: number;
  maxZoom: number;
}

/** Bytes of tiles that are gathered for one write. */
const WRITE_SIZE = 1 << 20;

export const noTiles = () =>
  badOption([
    `No line crosses the box at these zooms. Raise ${opt('maxZoom')}, or add a layer.`,
    `在这些级别上没有线穿过该范围。请调高 ${opt('maxZoom')}，或增加图层。`,
  ]);

export async function writeArchive(
  plan: ArchivePlan,
  batches: AsyncIterable<TileBatch>,
  write: WriteAt,
): Promise<TileArchiveSummary> {
  const gzip = createGzip();
  const directory = createDirectory(plan.tileCount, (bytes) => gzipOnce(bytes, gzip));
  const deduplicate = createDeduplicator();
  const zooms = new Set<number>();
  let [tiles, contents, dataLength] = [0, 0, 0];
  const unwritten = new Bytes();
  async function flush(): Promise<void> {
    await write(unwritten.array.subarray(0, unwritten.length), ROOT_END + dataLength - unwritten.length);
    unwritten.length = 0;
  }

  function store({ zoom, ids, lengths, bytes }: TileBatch): void {
    const room = unwritten.reserve(bytes.length);
    if (bytes.length > 0) zooms.add(zoom);
    for (let i = 0, start = 0; i < ids.length; start += lengths[i++]!) {
      if (lengths[i] === 0) continue;
      const tile = bytes.subarray(start, start + lengths[i]!);
      const offset = deduplicate(tile, dataLength);
      directory.add(ids[i]!, offset, tile.length);
      tiles++;
      if (offset < dataLength) continue;
      room.set(tile, unwritten.length);
      unwritten.length += tile.length;
      dataLength += tile.length;
      contents++;
    }
  }

  for await (const batch of batches) {
    store(batch);
    if (unwritten.length >= WRITE_SIZE) await flush();
  }
  await flush();
  if (tiles === 0) throw noTiles();

  const { root, leaves, leafBytes, entryCount } = directory.finish(ROOT_END - HEADER_LENGTH - 1);
  const [minZoom, maxZoom] = [Math.min(...zooms), Math.max(...zooms)];
  const metadata = gzipOnce(new TextEncoder().encode(JSON.stringify(archiveMetadata(plan, minZoom, maxZoom))));
  const dataEnd = ROOT_END + dataLength;
  const header = serializeHeader({
    sections: [
      [HEADER_LENGTH, root.length],
      [dataEnd, metadata.length],
      [dataEnd + metadata.length, leafBytes],
      [ROOT_END, dataLength],
    ],
    counts: [tiles, entryCount, contents],
    minZoom,
    maxZoom,
    extent: plan.extent,
  });
  await write(concatBytes([metadata, ...leaves]), dataEnd);
  await write(concatBytes([header, root, new Uint8Array(ROOT_END - HEADER_LENGTH - root.length)]), 0);
  return { tiles, bytes: dataEnd + metadata.length + leafBytes, minZoom, maxZoom };
}
