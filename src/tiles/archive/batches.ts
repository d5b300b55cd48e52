import { tilesInOrder } from './hilbert.js';
import type { PackedTiles, TileJob } from './pack.js';
import type { ArchivePlan } from './plan.js';

/** Options for following and cancelling the building of an archive. */
export interface ArchiveProgress {
  /** Called with the number of tiles done and the total, including empty tiles. */
  onProgress?: (done: number, total: number) => void;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
}

/** Tiles of one zoom, in the order of their ids. */
export interface TileBatch extends PackedTiles {
  zoom: number;
  ids: number[];
  /** Where each is, as x, y, x, y, … */
  places: number[];
}

/** Whatever does the jobs: this thread, or others. */
export interface Packers {
  run(job: TileJob): Promise<PackedTiles>;
  /** Jobs handed out at a time. They keep the threads busy, and bound the memory. */
  ahead: number;
}

const TILES_PER_JOB = 256;
/** The few tiles of a low zoom are large, and are shared among the threads too. */
const LEAST_JOBS_PER_ZOOM = 8;

function* jobs({ ranges }: ArchivePlan): Generator<[ids: number[], job: TileJob]> {
  for (const range of ranges) {
    const count = range.columns * (range.bottom - range.top + 1);
    const size = Math.min(TILES_PER_JOB, Math.ceil(count / LEAST_JOBS_PER_ZOOM));
    const next = tilesInOrder(range);
    for (let run = next(size); run.ids.length > 0; run = next(size))
      yield [run.ids, { zoom: range.zoom, places: run.places }];
  }
}

/** In the order of the ids, whichever thread finishes first. */
export async function* batches(plan: ArchivePlan, packers: Packers, { onProgress, signal }: ArchiveProgress) {
  const queue: (() => Promise<TileBatch>)[] = [];
  let done = 0;
  for (const [ids, job] of jobs(plan)) {
    const packed = packers.run(job);
    queue.push(async () => {
      const batch = { ...job, ids, ...(await packed) };
      signal?.throwIfAborted();
      done += ids.length;
      onProgress?.(done, plan.tileCount);
      return batch;
    });
    if (queue.length >= packers.ahead) yield queue.shift()!();
  }
  for (const next of queue) yield next();
}
