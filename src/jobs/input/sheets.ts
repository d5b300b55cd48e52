// The sheets that a job is given: codes, lists of codes and folders of scans, in any mix.

import { noteMgrsDatum } from '../../crs/project.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import { trySheet } from '../../layers/codes/try-sheet.js';
import { expandRange } from '../../sheets/codes/code-ranges.js';
import { parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { Sheet } from '../../sheets/lattice.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import { farFromChina } from '../../sheets/series/chinese-soviet/china.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { defaultDatum, getSeries } from '../../sheets/systems.js';
import { opt, someOf } from '../../wording.js';
import { asFile, baseName, isFile, isFolder, type JobFolder, type JobInput, nameOf } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { textOption } from '../core/option.js';
import { tableOptions } from '../options/reading.js';
import { checkRectOnly } from '../options/rect.js';
import { scaleOption } from '../options/sheets.js';
import { defaultDatumSuits, leavesDatumOpen, noteAssumedDatum } from './datum.js';
import type { SheetInputOptions, SheetSource, TypedSheet } from './sheet-source.js';

export const sheetSlot: InputSlot = {
  name: 'code',
  label: ['Sheet codes', '图幅号'],
  help: [
    'sheet codes, lists of them (text, CSV, xlsx), or folders of scans',
    '图幅号、图幅号清单（文本、CSV、xlsx），或扫描图所在的文件夹',
  ],
  takes: 'both',
  many: true,
};

export const sheetInputOptions = {
  scale: scaleOption(['the scale to use when a code is valid at two scales', '图幅号可作两种比例尺理解时，用它指明']),
  column: textOption({
    group: 'input',
    picks: 'column',
    value: 'name',
    label: ['Column of codes', '图幅号列'],
    help: [
      'the heading or number of the column of codes; by default it is detected',
      '图幅号所在列的列名或列号，默认自动识别',
    ],
  }),
  nameColumn: textOption({
    group: 'input',
    picks: 'column',
    value: 'name',
    label: ['Column of names', '图名列'],
    help: ['the heading or number of the column of sheet names', '图名所在列的列名或列号'],
  }),
  ...tableOptions,
};

export interface SheetInput {
  /** The headings of the entries' `attributes`. */
  columns: string[];
  batches: AsyncIterable<SheetEntry[]>;
}

const LIST_FILE = /\.(csv|tsv|txt|xlsx?|json|geojson|lst|list)$/i;
const GIS_FILE = /\.(shp|km[lz]|gpx|gpkg|dxf|dwg|zip)$/i;
/** What lies beside a scan, or what a file manager leaves in a folder. */
const BY_PRODUCT =
  /^[.~]|\.(tfw|jgw|pgw|gfw|gmw|wld|map|tab|points|aux|ovr|rrd|xml|prj|cpg|shx|dbf|sbn|sbx|db|ini|bak|lock)$/i;

export function hasCode(text: string): boolean {
  try {
    return Boolean(parseSheet(text));
  } catch (error) {
    return (error as NeatlineError).code === 'ambiguous-code';
  }
}

function readNames(names: string[], areFiles: boolean, options: SheetInputOptions, context: Context): SheetSource {
  const sheets = names.flatMap((name): TypedSheet[] => {
    try {
      return ((!areFiles && expandRange(name, options)) || [name]).map((text) => {
        const sheet = parseSheet(text, { ...options, onNote: context.onNote });
        return [areFiles ? { ...sheet, attributes: { file: name } } : sheet, text];
      });
    } catch (error) {
      if (!(error instanceof NeatlineError)) throw error;
      context.reject(error);
      return [];
    }
  });
  return { columns: areFiles ? ['file'] : [], batches: [sheets] };
}

/** The paths of a folder's files, from that folder on. A subfolder that is named after a sheet stands for that sheet. */
function pathsIn(folder: JobFolder): string[] {
  const entered = (folder.folders?.() ?? []).filter(({ name }) => !hasCode(baseName(name)));
  const own = folder.files().filter((file) => !entered.some(({ name }) => name === file.name));
  return [
    ...own.map(({ name }) => baseName(name)),
    ...entered.flatMap((inner) => pathsIn(inner).map((path) => `${baseName(inner.name)}/${path}`)),
  ];
}

function scansIn(folder: JobFolder, context: Context): string[] {
  const paths = pathsIn(folder);
  // A readme or a list is no scan, but any other file whose name cannot be read may be one.
  const isScan = (path: string) =>
    !BY_PRODUCT.test(baseName(path)) && (hasCode(path) || !/\.(csv|txt|md|xlsx?|docx?)$/i.test(path));
  const scans = paths.filter(isScan);
  const stemOf = (path: string) => path.replace(/(\.[a-z]\w*)+$/i, '').toLowerCase();
  const stems = new Set(scans.map(stemOf));
  const lone = paths.filter((path) => /^[^.~].*\d.*\.(xml|map|tab)$/i.test(baseName(path)) && !stems.has(stemOf(path)));
  if (lone.length > 0) {
    const [names, namesZh] = someOf(lone);
    notify(context, [
      `These files do not belong to any scan, and are not read as sheets: ${names}.`,
      `这些文件没有对应的扫描图，未作为图幅读取：${namesZh}。`,
    ]);
  }
  if (scans.length > 0) return scans.sort(new Intl.Collator('en', { numeric: true }).compare);
  throw new NeatlineError('invalid-file', [
    `${folder.name}: this folder contains no scans.`,
    `${folder.name}：此文件夹中没有扫描图。`,
  ]);
}

/** Whether an input is a list to read, and is not itself a code or a scan named by one. */
function isList(input: JobInput): boolean {
  const name = nameOf(input);
  return isFile(input) ? LIST_FILE.test(name) || !hasCode(baseName(name)) : LIST_FILE.test(name) && !hasCode(name);
}

/** Whether an input is a GIS or CAD file that is not named after a sheet. */
export const isBoundary = (input: JobInput) => GIS_FILE.test(nameOf(input)) && !hasCode(baseName(nameOf(input)));

async function readSource(input: JobInput, options: SheetInputOptions, context: Context): Promise<SheetSource> {
  const name = nameOf(input);
  if (isFolder(input)) {
    // A folder that is named after a sheet is that sheet's, unless a slash says to look inside.
    if (!hasCode(name) || /[\\/]/.test(name)) return readNames(scansIn(input, context), true, options, context);
    noteFolder(name, context);
  }
  if (isFolder(input) || !isList(input)) return readNames([name], isFile(input), options, context);
  if (GIS_FILE.test(name)) {
    throw new NeatlineError('invalid-file', [
      `${name} is not a list of sheet codes. To find the sheets that cover a boundary, use ${opt('job', 'cover')}.`,
      `${name} 不是图幅号清单。如需求范围涉及的图幅，请用 ${opt('job', 'cover')}。`,
    ]);
  }
  // At first use: one code needs no reader of tables, and starts sooner without it.
  const { readCodeList } = await import('./code-list.js');
  return readCodeList(asFile(input), options, context);
}

export const noteFolder = (name: string, context: Context) =>
  notify(context, [
    `${name} is read as a sheet code, but is also a folder. To read the folder, write ./${name}`,
    `${name} 按图幅号读取，但它也是一个文件夹。如需读取该文件夹，请写成 ./${name}`,
  ]);

const hasNoDatum = ({ datum, system }: SheetEntry, options: SheetInputOptions) =>
  !datum && !(options.datum && (!options.datumIsDefault || defaultDatumSuits(options.datum, system)));

/** Another country's sheet keeps its own datum, whatever the user's default. */
const withOwnDatum = (entry: SheetEntry, options: SheetInputOptions): SheetEntry =>
  options.datumIsDefault && hasNoDatum(entry, options) ? { ...entry, datum: defaultDatum(entry.system) } : entry;

/** Between a series and its twin it is the code as typed that counts, whichever it is converted to. */
function isDatumOpen([entry, typed]: TypedSheet, options: SheetInputOptions): boolean {
  if (!hasNoDatum(entry, options) || !isPlaced(entry)) return false;
  const { twin } = getSeries(entry.system);
  const own = twin && options.system ? trySheet(typed, { scale: entry.scale })?.system : undefined;
  return leavesDatumOpen(own && own === twin ? own : entry.system);
}

/** A bad code is rejected, and the good ones go on. `rectOnly` are further options that only rectangular sheets use. */
export async function readSheets(
  inputs: JobInput[],
  options: SheetInputOptions,
  context: Context,
  rectOnly: string[] = [],
): Promise<SheetInput> {
  const given = inputs.length > 0 ? inputs : [context.piped ?? []].flat();
  if (given.length === 0) {
    throw badOption([
      'Give a sheet code, such as J-50-25, or a list of them.',
      '请给出图幅号（如 J-50-25）或图幅号清单。',
    ]);
  }
  const sources: SheetSource[] = [];
  for (const input of given) sources.push(await readSource(input, options, context));
  async function* batches() {
    let watchesDatum = !options.datum || options.datumIsDefault;
    for (const source of sources) {
      for await (const batch of source.batches) {
        if (batch[0]) checkRectOnly(options, batch[0][0].system, ...rectOnly);
        const open = watchesDatum && batch.find((sheet) => isDatumOpen(sheet, options));
        if (open) noteAssumedDatum(defaultDatum(open[0].system), context);
        watchesDatum &&= !open;
        const entries = batch.map(([entry]) => withOwnDatum(entry, options));
        if (options.grid === 'mgrs') for (const entry of entries) noteMgrsDatum(sheetDatum(entry, options), context);
        if (entries.length > 0) yield entries;
      }
    }
  }
  return { columns: [...new Set(sources.flatMap(({ columns }) => columns))], batches: batches() };
}

/** A check for each sheet of a result, which says once that Chinese codes are given to ground far from China. */
export function farWatcher(context: Context): (sheet: Sheet) => void {
  let isSaid = false;
  return (sheet) => {
    const far = !isSaid && farFromChina(sheet);
    if (far) notify(context, far);
    isSaid ||= Boolean(far);
  };
}
