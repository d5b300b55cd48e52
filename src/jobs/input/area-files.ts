// The files among an area's inputs. Imported at first use: a box or a code needs none of the readers.

import { isZip } from '../../codecs/zip/unzip.js';
import type { NeatlineError, Note } from '../../errors.js';
import type { NamedFile } from '../../formats/reader.js';
import { readCodes } from '../../layers/codes/read-codes.js';
import { readArea } from '../../layers/read-area.js';
import { readFeatures } from '../../layers/read-features.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum } from '../../sheets/systems.js';
import { failIn, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import { type AreaInputOptions, readingSystem } from '../options/area.js';
import { fileDatum } from './datum.js';
import { isMapFile, loadMapFiles } from './map-files.js';

export { readArea };

/** Notes and bad rows, held back until it is known whether this reading of a file is the right one. */
function heldReports(name: string, context: Context) {
  const { onNote, onError } = listeners(name, context);
  const held: (() => void)[] = [];
  return {
    onNote: (note: Note) => held.push(() => onNote(note)),
    onError: (error: NeatlineError) => held.push(() => onError(error)),
    release() {
      for (const report of held) report();
    },
  };
}

const SAMPLE = 1 << 16;

/** A table with codes and no coordinates stands for its sheets. */
async function listedSheets(file: NamedFile, options: AreaInputOptions, context: Context) {
  if (isMapFile(file.name, file.bytes)) return undefined;
  const quiet = { ...options, ...fileDatum(options), where: undefined, layer: undefined, onNote() {}, onError() {} };
  // A long table shows what it is by its start.
  const start = file.bytes.length > SAMPLE && !isZip(file.bytes) ? file.bytes.lastIndexOf(10, SAMPLE) : -1;
  const hasPoints = await readFeatures(
    [{ ...file, bytes: file.bytes.subarray(0, start > 0 ? start : undefined) }],
    quiet,
  ).then(
    () => true,
    (error: NeatlineError) => error.code === 'missing-zone',
  );
  if (hasPoints) return undefined;
  const { release, ...held } = heldReports(file.name, context);
  const settings = { ...options, ...fileDatum(options), system: readingSystem(options), scale: undefined, ...held };
  const list = await readCodes(file.bytes, settings).catch(() => undefined);
  // Beside other columns, J12 is more likely the name of a point than a 1:1,000,000 sheet.
  if (!list?.entries.some(({ scale }) => scale < 1e6 || list.columns.length < 2)) return undefined;
  release();
  return list.entries;
}

/** Adds the sheets that some files list to `sheets`, and gives the other files. */
export async function mapFilesOf(
  inputs: JobInput[],
  sheets: SheetEntry[],
  options: AreaInputOptions,
  context: Context,
) {
  const [all, maps] = [await loadMapFiles(inputs, context), [] as NamedFile[]];
  for (const file of all) {
    const listed = await listedSheets(file, options, context);
    if (!listed) maps.push(file);
    for (const sheet of listed ?? []) sheets.push(sheet);
  }
  return maps.length === 0 && all.length > 0 ? undefined : maps;
}

/** Has `read` read the map files, with their name on what it reports. */
export function readMaps<Result>(
  inputs: JobInput[],
  maps: NamedFile[],
  sheets: SheetEntry[],
  options: AreaInputOptions,
  context: Context,
  read: (files: NamedFile[], options: AreaInputOptions) => Promise<Result>,
): Promise<Result> {
  const name = maps.length === 1 ? maps[0]!.name : inputs.map(nameOf).join(', ');
  const given = fileDatum(options);
  const usual = sheets[0]?.datum ?? given.defaultDatum ?? defaultDatum(options.system ?? sheets[0]?.system);
  const reports = maps.length > 0 ? listeners(name, context) : { onNote: context.onNote };
  return read(maps, { ...options, ...given, defaultDatum: usual, ...reports }).catch((error) => {
    if (maps.length === 0 || (inputs.length > 1 && maps.length > 1)) throw error;
    return failIn(name, error);
  });
}
