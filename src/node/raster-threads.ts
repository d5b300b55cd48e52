import { availableParallelism } from 'node:os';
import { type RasterWorkers, runRasterTask } from '../raster/warp/workers.js';
import { createPool } from './pool.js';

/** One thread feeds the others, and cannot keep more than these busy. */
const MOST_THREADS = 16;

/**
 * Starts worker threads for raster jobs, for use as `host.rasterWorkers`. They end with the process. The default is one
 * thread per processor, up to 16.
 */
export const startRasterWorkers = (threads = Math.min(MOST_THREADS, availableParallelism())): RasterWorkers =>
  createPool(['./raster-worker.js'], runRasterTask, threads);
