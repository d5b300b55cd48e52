import { Worker } from 'node:worker_threads';
import { badOption } from '../errors.js';

export interface Pool<Job, Result> {
  /** How many jobs are worth having under way at once. */
  ahead: number;
  run(job: Job): Promise<Result>;
  close(): Promise<unknown>;
}

interface Task<Job, Result> {
  job: Job;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** The entry of a worker, which is built beside this module, and what it is started with. */
type Entry = [file: string, workerData?: unknown];

const MAX_THREADS = 64;
/** A worker keeps almost nothing. */
const HEAP = { maxOldGenerationSizeMb: 96 };
/** Jobs that a worker holds, so that it has the next at hand while this thread is busy with one of its own. */
const HELD_JOBS = 3;
/** Jobs for each thread that may wait to be written, behind one that is slow. */
const JOBS_AHEAD = 12;

function startWorker<Job, Result>([file, workerData]: Entry, onFree: () => void) {
  // The parent's flags, such as --input-type, need not suit a worker.
  const worker = new Worker(new URL(file, import.meta.url), { workerData, execArgv: [], resourceLimits: HEAP });
  const held: Task<Job, Result>[] = [];
  worker.on('message', (result: Result) => {
    held.shift()!.resolve(result);
    if (held.length === 0) worker.unref();
    onFree();
  });
  // An idle worker does not keep the process alive.
  worker.unref();
  let failure: unknown;
  worker.on('error', (error) => {
    failure = error;
    for (const { reject } of held) reject(error);
  });
  function give(task: Task<Job, Result>): void {
    held.push(task);
    worker.ref();
    if (failure) task.reject(failure);
    else worker.postMessage(task.job);
  }
  return { worker, held, give };
}

/** This thread is one of the `threads`: it has started already, and takes each job for which no worker has room. */
export function createPool<Job, Result>(entry: Entry, work: (job: Job) => Result, threads: number): Pool<Job, Result> {
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw badOption(
      [`${threads} threads: give 1 to ${MAX_THREADS}.`, `线程数 ${threads}：应为 1 至 ${MAX_THREADS}。`],
      threads,
    );
  }
  const workers = Array.from({ length: threads - 1 }, () => startWorker<Job, Result>(entry, handOut));
  const waiting: Task<Job, Result>[] = [];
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
      task?.resolve(work(task.job));
    } catch (error) {
      task?.reject(error);
    }
    handOut();
  }

  return {
    ahead: threads * JOBS_AHEAD,
    run(job) {
      const result = new Promise<Result>((resolve, reject) => waiting.push({ job, resolve, reject }));
      // It may fail before its turn to be awaited, which is no unhandled rejection.
      result.catch(() => {});
      handOut();
      return result;
    },
    close() {
      waiting.length = 0;
      // A late answer would unref its worker, and the process would end while this waits.
      return Promise.all(workers.map(({ worker }) => worker.removeAllListeners('message').terminate()));
    },
  };
}
