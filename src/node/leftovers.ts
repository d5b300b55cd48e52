// What a run that was killed leaves in a folder: new files that never moved in, and old ones that it had set aside.
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';

/** `tmp` waits to move in, `old` has been replaced, and `stale` is a sidecar that goes with it. */
type Stage = 'tmp' | 'old' | 'stale';

let serial = 0;

export const asideName = (path: string, stage: Stage) => `${path}.neatline-${process.pid}-${serial++}.${stage}`;

/** Earlier versions did not put their name there. */
const ASIDE = /^(.+\.\w+)\.(neatline-)?(\d+)(-\d+)?\.(tmp|old|stale)$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function leftoversIn(folder: string) {
  try {
    return readdirSync(folder).flatMap((name) => {
      const [, own, mark, pid, number, stage] = ASIDE.exec(name) ?? [];
      if (!own || isRunning(Number(pid))) return [];
      return {
        path: join(folder, name),
        target: join(folder, own),
        pid,
        stage: stage as Stage,
        isOurs: Boolean(mark ?? number),
      };
    });
  } catch {
    // Whatever keeps the folder from being read is reported when a file is written there.
    return [];
  }
}

/**
 * A run sets old files aside only once all its new ones are complete, so one that got so far is finished for it.
 * The new files of any other are removed. A file that may be a user's own backup is never removed.
 */
export function settleLeftovers(folder: string, discard: (path: string) => void): void {
  const found = leftoversIn(folder);
  const wasMoving = new Set(found.filter(({ stage, isOurs }) => stage !== 'tmp' && isOurs).map(({ pid }) => pid));
  const restore = ({ path, target }: (typeof found)[number]) => renameSync(path, target);
  for (const file of found.filter(({ stage, isOurs }) => stage === 'tmp' && isOurs)) {
    if (wasMoving.has(file.pid)) restore(file);
    else discard(file.path);
  }
  for (const file of found.filter(({ stage }) => stage !== 'tmp')) {
    if (file.stage === 'old' && !existsSync(file.target)) restore(file);
    else if (file.isOurs) discard(file.path);
  }
}
