import type { FileHandle } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { type ArchiveProgress, batches } from '../tiles/archive/batches.js';
import { createPacker } from '../tiles/archive/pack.js';
import { type ArchiveOptions, planArchive } from '../tiles/archive/plan.js';
import { type TileArchiveSummary, writeArchive } from '../tiles/archive/write-archive.js';
import { createPool } from './pool.js';
import { replaceFiles } from './replace-file.js';

/** Options for `writeTileArchive`. */
export interface TileArchiveOptions extends ArchiveOptions, ArchiveProgress {
  /** The thread count, which does not affect the output. Default: one per processor up to 4, fewer for small jobs. */
  threads?: number;
}

/** A worker must start and compile its own code, which takes as long as drawing this many layers of tiles. */
const WORK_PER_THREAD = 40_000;
/** Each thread has a heap of its own. */
const DEFAULT_THREADS = 4;

/** A write to a disk that is filling up can be short without failing. */
async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += (await file.write(bytes, at, bytes.length - at, position + at)).bytesWritten;
  }
}

/**
 * Builds a PMTiles archive and saves it, completely or not at all. The same options always give the same bytes. Its
 * worker threads load a file from the package, so keep `neatline/node` out of a bundle, or pass `threads: 1`.
 */
export async function writeTileArchive(path: string, options: TileArchiveOptions): Promise<TileArchiveSummary> {
  const plan = planArchive(options);
  const worthwhile = Math.ceil((plan.tileCount * plan.settings.layers.length) / WORK_PER_THREAD);
  const { threads = Math.min(availableParallelism(), DEFAULT_THREADS, worthwhile) } = options;
  let summary!: TileArchiveSummary;
  const pool = createPool(['./tile-worker.js', plan.settings], createPacker(plan.settings), threads);
  const write = async (file: FileHandle) => {
    summary = await writeArchive(plan, batches(plan, pool, options), (bytes, at) => writeAll(file, bytes, at));
  };
  await replaceFiles([[path, write]]).finally(pool.close);
  return summary;
}
