import { useEffect, useState } from 'preact/hooks';
import { loadArchive } from '../options/archive.js';
import { openJob } from '../state/settings.js';
import { store } from '../state/store.js';
import { explain, said, t } from '../text/index.js';
import { atPath } from '../ui/controls.js';
import { ask } from './ask.js';
import { jobInfo, loadCatalogue } from './catalogue.js';
import { draftOf, open, openWith } from './drafts.js';

type Given = File[] | string;

/** A saved transformation or plane is no input, and goes into its option. */
async function openAsOption(file: File, to: string | null): Promise<boolean> {
  const place = await ask('guessOption', { file, open: to });
  if (!place) return false;
  const { job, option } = place;
  const draft = draftOf(job);
  open(job, { ...draft, options: { ...draft.options, [option]: file } });
  store.set({ notice: () => t('usedAs', file.name, said(jobInfo(job)!.options[option]!.label)) });
  return true;
}

async function handOver(given: Given | Promise<Given>, to: string | null): Promise<void> {
  try {
    const input = await given;
    if (input.length === 0) return;
    const archive = typeof input !== 'string' && input.find(({ name }) => /\.pmtiles$/i.test(name));
    if (archive) return await loadArchive(archive, archive.name);
    await loadCatalogue();
    if (Array.isArray(input) && input.length === 1 && (await openAsOption(input[0]!, to))) return;
    const slot = jobInfo(to)?.inputs.findIndex(({ takes }) => takes !== 'text') ?? -1;
    const guessed = await ask('guess', input);
    // A network is of no use to any other job, nor is a boundary to one that reads only codes.
    const readsCodes = jobInfo(to)?.inputs[slot]?.name === 'code' && !jobInfo(to)?.options.where;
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

/** The files of a dropped folder and its subfolders. */
async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return [atPath(file, entry.fullPath.slice(1))];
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
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files];
  try {
    return (await Promise.all(entries.map(filesOf))).flat();
  } catch {
    // Chrome lets no page on file:// list a dropped folder, though one can be chosen there.
    if (!openJob()) open('cover');
    throw new Error(t('folderRefused'));
  }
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
