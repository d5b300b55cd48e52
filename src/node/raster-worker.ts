// The entry of a worker thread. It answers tasks in the order in which they come.
import { parentPort } from 'node:worker_threads';
import { type RasterTask, runRasterTask } from '../raster/warp/workers.js';

parentPort!.on('message', (task: RasterTask) => {
  const bytes = runRasterTask(task);
  parentPort!.postMessage(bytes, [bytes.buffer as ArrayBuffer]);
});
