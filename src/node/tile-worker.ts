// The entry of a worker thread. It answers jobs in the order in which they come.
import { parentPort, workerData } from 'node:worker_threads';
import { createPacker, type TileJob } from '../tiles/archive/pack.js';

const pack = createPacker(workerData);

parentPort!.on('message', (job: TileJob) => {
  const packed = pack(job);
  parentPort!.postMessage(packed, [packed.lengths.buffer, packed.bytes.buffer]);
});
