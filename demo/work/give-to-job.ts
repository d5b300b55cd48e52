// Finds the job, and the box or option of it, for what was dropped or pasted. It is loaded at first use.
import { isLabelledPoint } from 'neatline/unstable';
import { loadArchive } from '../options/archive.js';
import { searchFor } from '../search/search-for.js';
import { openJob } from '../state/settings.js';
import { store } from '../state/store.js';
import { explain, said } from '../text/index.js';
import { atPath } from '../ui/controls.js';
import { ask } from './ask.js';
import { jobInfo, loadCatalogue } from './catalogue.js';
import { draftOf, open, openWith } from './drafts.js';
import { t } from './words.js';

interface Dropped {
  files: File[];
  entries: FileSystemEntry[];
}

export type Given = Dropped | string;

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

async function filesIn({ files, entries }: Dropped): Promise<File[]> {
  if (!entries.some(({ isDirectory }) => isDirectory)) return files;
  try {
    return (await Promise.all(entries.map(filesOf))).flat();
  } catch {
    // Chrome lets no page on file:// list a dropped folder, though one can be chosen there.
    if (!openJob()) open('cover');
    throw new Error(t('folderRefused'));
  }
}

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

export async function giveToJob(given: Given, to: string | null): Promise<void> {
  try {
    const input = typeof given === 'string' ? given : await filesIn(given);
    if (input.length === 0) return;
    if (typeof input === 'string' && isLabelledPoint(input)) return searchFor(input.replace(/\s+/g, ' '));
    const fileOfType = (extension: RegExp) => Array.isArray(input) && input.find(({ name }) => extension.test(name));
    const archive = fileOfType(/\.pmtiles$/i);
    if (archive) return await loadArchive(archive, archive.name);
    const mbtiles = fileOfType(/\.mbtiles$/i);
    if (mbtiles) throw new Error(t('notPmtiles', mbtiles.name));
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
