// Writes PMTiles version 3 in one pass. The header and the root get the 16 kB that readers fetch first, and the
// leaves, whose size is known last, go last:
//
//   header | root | padding | metadata | tiles … | leaves
import { badOption } from '../../errors.js';
import { concatBytes } from '../../formats/concat-bytes.js';
import { opt } from '../../wording.js';
import { createDeduplicator } from './deduplicate.js';
import { type Compress, createDirectory } from './directory.js';
import { HEADER_LENGTH, serializeHeader } from './header.js';
import { archiveMetadata } from './metadata.js';
import type { ArchivePlan } from './plan.js';

export interface ArchiveSink {
  write(bytes: Uint8Array, position: number): Promise<void>;
  gzip: Compress;
}

/** Gzipped tiles of one zoom, end to end in `bytes`, in the order of their ids. An empty tile has length 0. */
export interface TileBatch {
  zoom: number;
  ids: number[];
  lengths: Uint32Array;
  bytes: Uint8Array;
}

export interface TileArchiveSummary {
  /** Not counting empty ones, which are left out. */
  tiles: number;
  bytes: number;
  minZoom: number;
  maxZoom: number;
}

const ROOT_END = 16_384;

export async function writeArchive(
  plan: ArchivePlan,
  batches: AsyncIterable<TileBatch>,
  sink: ArchiveSink,
): Promise<TileArchiveSummary> {
  const metadata = sink.gzip(new TextEncoder().encode(JSON.stringify(archiveMetadata(plan))));
  await sink.write(metadata, ROOT_END);
  const dataStart = ROOT_END + metadata.length;
  const directory = createDirectory(plan.tileCount, sink.gzip);
  const deduplicate = createDeduplicator();
  const zooms = new Set<number>();
  let [tiles, contents, dataLength] = [0, 0, 0];

  for await (const { zoom, ids, lengths, bytes } of batches) {
    const position = dataStart + dataLength;
    const fresh: Uint8Array[] = [];
    for (let i = 0, start = 0; i < ids.length; start += lengths[i++]!) {
      if (lengths[i] === 0) continue;
      const tile = bytes.subarray(start, start + lengths[i]!);
      const offset = deduplicate(tile, dataLength);
      directory.add(ids[i]!, offset, tile.length);
      tiles++;
      zooms.add(zoom);
      if (offset < dataLength) continue;
      fresh.push(tile);
      dataLength += tile.length;
    }
    contents += fresh.length;
    await sink.write(concatBytes(fresh), position);
  }
  if (tiles === 0) {
    throw badOption([
      `No line crosses the box at these zooms. Raise ${opt('maxZoom')}, or add a layer.`,
      `在这些级别上没有线穿过该范围。请调高 ${opt('maxZoom')}，或增加图层。`,
    ]);
  }

  const { root, leaves, leafBytes, entryCount } = directory.finish(ROOT_END - HEADER_LENGTH - 1);
  const [minZoom, maxZoom] = [Math.min(...zooms), Math.max(...zooms)];
  const header = serializeHeader({
    sections: [
      [HEADER_LENGTH, root.length],
      [ROOT_END, metadata.length],
      [dataStart + dataLength, leafBytes],
      [dataStart, dataLength],
    ],
    counts: [tiles, entryCount, contents],
    minZoom,
    maxZoom,
    extent: plan.extent,
  });
  await sink.write(concatBytes(leaves), dataStart + dataLength);
  await sink.write(concatBytes([header, root]), 0);
  return { tiles, bytes: dataStart + dataLength + leafBytes, minZoom, maxZoom };
}
