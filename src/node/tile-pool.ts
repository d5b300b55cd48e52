import { Worker } from 'node:worker_threads';
import type { Packers } from '../tiles/archive/batches.js';
import { createPacker, type PackedTiles, type TileJob } from '../tiles/archive/pack.js';
import type { TileOptions } from '../tiles/options.js';

export interface TilePool extends Packers {
  close(): Promise<unknown>;
}

interface Task {
  job: TileJob;
  resolve(tiles: PackedTiles): void;
  reject(error: unknown): void;
}

/** Built beside this module. It is not written into `new URL`, where the bundler would take it for an asset. */
const WORKER_FILE = './tile-worker.js';
/** A worker keeps almost nothing. */
const HEAP = { maxOldGenerationSizeMb: 96 };
/** Jobs that a worker holds, so that it has the next at hand while this thread is busy with one of its own. */
const HELD_JOBS = 3;
/** Jobs for each thread that may wait to be written, behind one that is slow. */
const JOBS_AHEAD = 12;

function startWorker(options: TileOptions, onFree: () => void) {
  // The parent's flags, such as --input-type, need not suit a worker.
  const settings = { workerData: options, execArgv: [], resourceLimits: HEAP };
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), settings);
  const held: Task[] = [];
  worker.on('message', (tiles: PackedTiles) => {
    held.shift()!.resolve(tiles);
    onFree();
  });
  let failure: unknown;
  worker.on('error', (error) => {
    failure = error;
    for (const { reject } of held) reject(error);
  });
  function give(task: Task): void {
    held.push(task);
    if (failure) task.reject(failure);
    else worker.postMessage(task.job);
  }
  return { worker, held, give };
}

/** This thread is one of the `threads`: it has started already, and takes each job for which no worker has room. */
export function createTilePool(options: TileOptions, threads: number): TilePool {
  const workers = Array.from({ length: threads - 1 }, () => startWorker(options, handOut));
  const pack = createPacker(options);
  const waiting: Task[] = [];
  let isDue = false;

  function handOut(): void {
    for (const { held, give } of workers) waiting.splice(0, HELD_JOBS - held.length).forEach(give);
    if (isDue || waiting.length === 0) return;
    isDue = true;
    setImmediate(workHere);
  }

  function workHere(): void {
    isDue = false;
    const task = waiting.shift();
    try {
      task?.resolve(pack(task.job));
    } catch (error) {
      task?.reject(error);
    }
    handOut();
  }

  return {
    ahead: threads * JOBS_AHEAD,
    run(job) {
      const result = new Promise<PackedTiles>((resolve, reject) => waiting.push({ job, resolve, reject }));
      // It may fail before its turn to be awaited, which is no unhandled rejection.
      result.catch(() => {});
      handOut();
      return result;
    },
    close() {
      waiting.length = 0;
      return Promise.all(workers.map(({ worker }) => worker.terminate()));
    },
  };
}
