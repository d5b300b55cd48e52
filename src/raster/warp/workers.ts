// The heavy steps of raster jobs, as tasks that a front end may hand to other threads.
import type { PixelFormat } from '../../codecs/tiff/pixels.js';
import { compressTile } from '../../codecs/tiff/write-image.js';
import { createTurns } from '../../take-turns.js';
import { type WarpTask, warpBlock } from './warp-block.js';

/** A unit of work for a raster worker thread. */
export type RasterTask = WarpTask | { tile: Uint8Array; format: PixelFormat; predictor: number };

export const runRasterTask = (task: RasterTask): Uint8Array =>
  'tile' in task ? compressTile(task.tile.slice(), task.format, task.predictor) : warpBlock(task);

/** A pool of threads for raster work, as returned by `startRasterWorkers`. */
export interface RasterWorkers {
  /** The number of tasks to keep in progress at once. */
  ahead: number;
  run(task: RasterTask): Promise<Uint8Array>;
}

export function onThisThread(): RasterWorkers {
  const giveTurn = createTurns();
  return { ahead: 4, run: (task) => giveTurn().then(() => runRasterTask(task)) };
}

/** Works through items with several under way at once, and stops at the first error. */
export async function eachAtOnce<Item>(items: Iterable<Item>, count: number, work: (item: Item) => Promise<void>) {
  const queue = Array.from(items).reverse();
  async function next(): Promise<void> {
    try {
      while (queue.length > 0) await work(queue.pop()!);
    } finally {
      queue.length = 0;
    }
  }
  await Promise.all(Array.from({ length: count }, next));
}
