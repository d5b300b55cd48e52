import { useEffect, useState } from 'preact/hooks';
import { openJob } from '../state/settings.js';
import { store } from '../state/store.js';
import { t } from '../text/index.js';
import type { Given } from './give-to-job.js';

let last = Promise.resolve();

/**
 * Gives files or a pasted table to the job `to`, or else to the one that they look meant for. Telling that takes a
 * while for a workbook, so inputs take turns: a slow one must not replace one that came after it.
 */
export function openInput(given: Given, to: string | null = null): void {
  document.body.ariaBusy = 'true';
  const turn = last.then(async () => {
    await import('./give-to-job.js').then(
      ({ giveToJob }) => giveToJob(given, to),
      () => store.set({ notice: () => t('loadFailed') }),
    );
    if (last === turn) document.body.ariaBusy = null;
  });
  last = turn;
}

/** The whole window takes dropped files. */
export function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
    addEventListener('dragover', (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setOver(true);
    });
    addEventListener('drop', (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setOver(false);
      // These can be read only during the event.
      const { files, items } = event.dataTransfer!;
      const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
      openInput({ files: [...files], entries }, openJob());
    });
  }, []);
  return (
    <div class="drop-zone" hidden={!isOver} aria-hidden="true" onDragLeave={() => setOver(false)}>
      {isOver && t('dropHere')}
    </div>
  );
}
