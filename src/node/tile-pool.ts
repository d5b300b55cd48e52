import { Worker } from 'node:worker_threads';
import type { Packers } from '../tiles/archive/batches.js';
import { createPacker, type PackedTiles, type TileJob } from '../tiles/archive/pack.js';
import type { TileOptions } from '../tiles/options.js';

export interface TilePool extends Packers {
  close(): Promise<unknown>;
}

/** Built beside this module. It is not written into `new URL`, where the bundler would take it for an asset. */
const WORKER_FILE = './tile-worker.js';

const JOBS_AHEAD = 4;

/** A worker keeps almost nothing. */
const HEAP = { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: 96 };

function startWorker(options: TileOptions) {
  // The parent's flags, such as --input-type, need not suit a worker.
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), {
    workerData: options,
    execArgv: [],
    resourceLimits: HEAP,
  });
  const waiting: { resolve(tiles: PackedTiles): void; reject(error: unknown): void }[] = [];
  let failure: unknown;
  worker.on('message', (tiles: PackedTiles) => waiting.shift()?.resolve(tiles));
  worker.on('error', (error) => {
    failure = error;
    for (const { reject } of waiting) reject(error);
  });
  const run = (job: TileJob) =>
    new Promise<PackedTiles>((resolve, reject) => {
      if (failure) throw failure;
      waiting.push({ resolve, reject });
      worker.postMessage(job);
    });
  return { worker, waiting, run };
}

/** Each job goes to the worker with the least to do. With one thread, it is done here and no worker starts. */
export function createTilePool(options: TileOptions, threads: number): TilePool {
  if (threads === 1) {
    const pack = createPacker(options);
    return { run: async (job) => pack(job), ahead: 1, close: async () => {} };
  }
  const workers = Array.from({ length: threads }, () => startWorker(options));
  return {
    run(job) {
      const result = workers.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a)).run(job);
      // It may fail before its turn to be awaited, which is no unhandled rejection.
      result.catch(() => {});
      return result;
    },
    ahead: threads * JOBS_AHEAD,
    close: () => Promise.all(workers.map(({ worker }) => worker.terminate())),
  };
}
