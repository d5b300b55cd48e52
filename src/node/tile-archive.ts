import type { FileHandle } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { badOption } from '../errors.js';
import { tilesInOrder } from '../tiles/archive/hilbert.js';
import { type ArchiveOptions, type ArchivePlan, planArchive } from '../tiles/archive/plan.js';
import { type TileArchiveSummary, type TileBatch, writeArchive } from '../tiles/archive/write-archive.js';
import { replaceFiles } from './replace-file.js';
import { gzip, type TileJob } from './tile-batch.js';
import { createTilePool, type TilePool } from './tile-pool.js';

export interface TileArchiveOptions extends ArchiveOptions {
  /** The bytes do not depend on it. Default: one for each processor, up to 4. */
  threads?: number;
  /** Counts tiles, empty ones too. */
  onProgress?: (done: number, total: number) => void;
}

const TILES_PER_JOB = 256;
/** Jobs sent ahead for each thread. They keep it busy, and bound the memory. */
const JOBS_AHEAD = 4;
/** A worker takes as long to start and warm up as this many tiles take to draw. */
const TILES_PER_THREAD = 2000;
/** Each thread has a heap of its own. */
const DEFAULT_THREADS = 4;
const MAX_THREADS = 64;

function* jobs({ ranges }: ArchivePlan): Generator<[ids: number[], job: TileJob]> {
  for (const range of ranges) {
    let ids: number[] = [];
    let places: number[] = [];
    for (const [id, zoom, x, y] of tilesInOrder(range)) {
      if (ids.length === TILES_PER_JOB) {
        yield [ids, { zoom, places }];
        [ids, places] = [[], []];
      }
      ids.push(id);
      places.push(x, y);
    }
    yield [ids, { zoom: range.zoom, places }];
  }
}

/** In the order of the ids, whichever thread finishes first. */
async function* batches(plan: ArchivePlan, pool: TilePool, ahead: number, { onProgress }: TileArchiveOptions) {
  const queue: (() => Promise<TileBatch>)[] = [];
  let done = 0;
  for (const [ids, job] of jobs(plan)) {
    const packed = pool.run(job);
    queue.push(async () => {
      const batch = { zoom: job.zoom, ids, ...(await packed) };
      done += ids.length;
      onProgress?.(done, plan.tileCount);
      return batch;
    });
    if (queue.length >= ahead) yield queue.shift()!();
  }
  for (const next of queue) yield next();
}

/** A write to a disk that is filling up can be short without failing. */
async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += (await file.write(bytes, at, bytes.length - at, position + at)).bytesWritten;
  }
}

/** Writes a PMTiles archive, whole or not at all. The same options give the same bytes. */
export async function writeTileArchive(path: string, options: TileArchiveOptions): Promise<TileArchiveSummary> {
  const plan = planArchive(options);
  const worthwhile = Math.ceil(plan.tileCount / TILES_PER_THREAD);
  const { threads = Math.min(availableParallelism(), DEFAULT_THREADS, worthwhile) } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw badOption(
      [`${threads} threads: give 1 to ${MAX_THREADS}.`, `线程数 ${threads}：应为 1 至 ${MAX_THREADS}。`],
      threads,
    );
  }

  let summary!: TileArchiveSummary;
  const pool = createTilePool(plan.settings, threads);
  const write = async (file: FileHandle) => {
    const tiles = batches(plan, pool, threads === 1 ? 1 : threads * JOBS_AHEAD, options);
    summary = await writeArchive(plan, tiles, { gzip, write: (bytes, position) => writeAll(file, bytes, position) });
  };
  await replaceFiles([[path, write]]).finally(pool.close);
  return summary;
}
