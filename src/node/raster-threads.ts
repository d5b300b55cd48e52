import { availableParallelism } from 'node:os';
import { type RasterWorkers, runRasterTask } from '../raster/warp/workers.js';
import { createPool } from './pool.js';

/** One thread feeds the others, and cannot keep more than these busy. */
const MOST_THREADS = 16;

/** Threads for the raster jobs, as a job's `host.rasterWorkers`. They end with the process. Default: one for each processor. */
export const startRasterWorkers = (threads = Math.min(MOST_THREADS, availableParallelism())): RasterWorkers =>
  createPool(['./raster-worker.js'], runRasterTask, threads);
