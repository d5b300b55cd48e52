import { createTurns } from '../../take-turns.js';
import { type ArchiveProgress, batches } from './batches.js';
import { createPacker, type TileJob } from './pack.js';
import { type ArchiveOptions, type ArchivePlan, planArchive } from './plan.js';
import { type TileArchiveSummary, writeArchive } from './write-archive.js';

/** The result of `makeTileArchive`. */
export interface MadeTileArchive extends TileArchiveSummary {
  /** The file's bytes in order, to pass to `new Blob(chunks)`. */
  chunks: Uint8Array<ArrayBuffer>[];
}

/** The tiles of a plan, made on this thread. */
export function batchesHere(plan: ArchivePlan, progress: ArchiveProgress) {
  const pack = createPacker(plan.settings);
  const giveTurn = createTurns();
  async function run(job: TileJob) {
    await giveTurn();
    return pack(job);
  }
  return batches(plan, { run, ahead: 1 }, progress);
}

/**
 * Builds a PMTiles archive in memory, on the current thread, in a browser or in Node. The bytes are the same as from
 * `writeTileArchive`. The header is computed last, so the file cannot be streamed.
 */
export async function makeTileArchive(options: ArchiveOptions & ArchiveProgress): Promise<MadeTileArchive> {
  const plan = planArchive(options);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const summary = await writeArchive(plan, batchesHere(plan, options), (bytes, position) =>
    position === 0 ? chunks.unshift(bytes) : chunks.push(bytes.slice()),
  );
  return { ...summary, chunks };
}
