import type { Progress } from 'neatline/jobs';
import { useEffect, useState } from 'preact/hooks';
import { ask } from './ask.js';
import type { Order, Reports, Said } from './types.js';

/** Long enough for a "Save as" dialog. */
const KEEP_MS = 600_000;

function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export interface Saving {
  /** What the file is made from. */
  order?: Order;
  /** Present while the file is being made. */
  cancel?(): void;
  progress?: Progress;
  done?: Reports & { name?: string };
  problem?: Said;
}

/** Runs a job for a download. What it said is forgotten when `subject` changes. */
export function useSaving(subject: unknown): [Saving, (order: Order, format: string) => void] {
  const [saving, setSaving] = useState<Saving>({});
  useEffect(() => setSaving((now) => (now.cancel ? now : {})), [subject]);
  function save(order: Order, format: string): void {
    if (saving.cancel) return;
    const stopper = new AbortController();
    function cancel(): void {
      stopper.abort();
      setSaving({});
    }
    setSaving({ cancel, order });
    ask(
      'save',
      { order, format },
      { signal: stopper.signal, onNews: (news) => setSaving({ cancel, order, ...news }) },
    ).then(
      ({ file, ...reports }) => {
        if (file) saveFile(file);
        setSaving({ order, done: { ...reports, name: file?.name } });
      },
      (problem) => setSaving({ problem }),
    );
  }
  return [saving, save];
}
