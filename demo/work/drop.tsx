import { useEffect, useState } from 'preact/hooks';
import { loadArchive } from '../options/archive.js';
import { openJob } from '../state/settings.js';
import { store } from '../state/store.js';
import { explain, t } from '../text/index.js';
import { ask } from './ask.js';
import { jobInfo, loadCatalogue } from './catalogue.js';
import { openWith } from './drafts.js';

type Given = File[] | string;

async function handOver(given: Given | Promise<Given>, to: string | null): Promise<void> {
  try {
    const input = await given;
    if (input.length === 0) return;
    const archive = typeof input !== 'string' && input.find(({ name }) => /\.pmtiles$/i.test(name));
    if (archive) return await loadArchive(archive, archive.name);
    await loadCatalogue();
    const slot = jobInfo(to)?.inputs.findIndex(({ takes }) => takes !== 'text') ?? -1;
    const guessed = await ask('guess', input);
    // A network is of no use to any other job, nor is a boundary to one that reads codes.
    const readsCodes = to !== 'print' && jobInfo(to)?.inputs[slot]?.name === 'code';
    const isForOther = guessed === 'adjust' || (guessed === 'cover' && readsCodes);
    if (slot < 0 || isForOther) openWith(guessed, input);
    else openWith(to!, input, slot);
  } catch (error) {
    store.set({ notice: () => explain(error) });
  }
}

let last = Promise.resolve();

/**
 * Gives files or a pasted table to the job `to`, or else to the one that they look meant for. Telling that takes a
 * while for a workbook, so inputs take turns: a slow one must not replace one that came after it.
 */
export function openInput(given: Given | Promise<Given>, to: string | null = null): void {
  document.body.ariaBusy = 'true';
  const turn = last.then(async () => {
    await handOver(given, to);
    if (last === turn) document.body.ariaBusy = null;
  });
  last = turn;
}

/** The files of a dropped folder and its subfolders. Each is named by its path, so two of one name stay apart. */
async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return [new File([file], entry.fullPath.slice(1), { type: file.type, lastModified: file.lastModified })];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesOf))).flat());
  }
}

async function droppedFiles({ files, items }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some(({ isDirectory }) => isDirectory) ? (await Promise.all(entries.map(filesOf))).flat() : [...files];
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
      openInput(droppedFiles(event.dataTransfer!), openJob());
    });
  }, []);
  return (
    <div class="drop-zone" hidden={!isOver} aria-hidden="true" onDragLeave={() => setOver(false)}>
      {isOver && t('dropHere')}
    </div>
  );
}
