// The last step of writing: it is synchronous, so that Ctrl-C cannot come between two renames.

import { existsSync, renameSync, rmSync } from 'node:fs';
import { ioError } from './io-error.js';
import { asideName } from './leftovers.js';

export type Move = [from: string, to: string];

/** Milliseconds. On Windows a virus scanner or the search indexer holds a new file for a moment. */
const PAUSES = [10, 30, 100, 300, 600];
const LOCKED = ['EPERM', 'EBUSY', 'EACCES'];

function patiently(action: () => void, pauses = PAUSES): void {
  try {
    action();
  } catch (error) {
    if (pauses.length === 0 || !LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauses[0]);
    patiently(action, pauses.slice(1));
  }
}

/** For what is only left over: a failure must not hide the outcome of the writing. */
export function discard(path: string): void {
  try {
    patiently(() => rmSync(path, { force: true }));
  } catch {}
}

/**
 * Moves new files in and `stale` ones out, all or none. Of several files, the old ones are first set aside, and come
 * back if any is locked: a Shapefile of old and new parts would open, and be wrong.
 */
export function moveIn(moves: readonly Move[], stale: readonly string[]): void {
  const done: Move[] = [];
  function move([from, to]: Move, named: string): void {
    try {
      patiently(() => renameSync(from, to));
      done.push([from, to]);
    } catch (error) {
      for (const [source, target] of done.reverse()) patiently(() => renameSync(target, source));
      throw ioError(error, 'write', named);
    }
  }
  for (const path of [...stale, ...(moves.length > 1 ? moves.map(([, target]) => target) : [])]) {
    if (existsSync(path)) move([path, asideName(path, stale.includes(path) ? 'stale' : 'old')], path);
  }
  const backups = done.map(([, backup]) => backup);
  for (const next of moves) move(next, next[1]);
  for (const backup of backups) discard(backup);
}
