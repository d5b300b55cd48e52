// The area that a job is given: a box, boundary files and sheets, in any mix.
import type { Geometry } from 'geojson';
import { badOption, type NeatlineError, type Note, notify } from '../../errors.js';
import { type Area, readArea } from '../../formats/areas/read-area.js';
import { readFeatures } from '../../formats/areas/read-features.js';
import type { AreaFileOptions, NamedFile } from '../../formats/areas/source.js';
import { readCodes } from '../../formats/codes/read-codes.js';
import { trySheet } from '../../formats/codes/try-sheet.js';
import type { SheetEntry } from '../../formats/sheet-entry.js';
import { isZip } from '../../formats/unzip.js';
import { type Datum, getDatum } from '../../geodesy/datums.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { CoverOptions } from '../../sheets/cover/cover.js';
import { boundsGeometry } from '../../sheets/cover/shapes.js';
import type { System } from '../../sheets/lattice.js';
import { sheetOutline } from '../../sheets/neat-line.js';
import { defaultDatum, getSeries } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { failIn, isFile, isFolder, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { textOption } from '../core/option.js';
import { MAP_FILES, mapFileOptions } from '../options/map-files.js';
import { checkRectOnly, isRect } from '../options/rect.js';
import { inDegrees, isMetresBox, toBounds, toCount, toNumber } from '../options/values.js';
import {
  bringsDatum,
  type DatumOptions,
  fileDatum,
  leavesDatumOpen,
  noteAssumedDatum,
  onSeriesGrid,
  withoutOddHabit,
} from './datum.js';
import { isMapFile, loadMapFiles } from './map-files.js';
import { hasCode, noteFolder } from './sheets.js';

export const areaSlot: InputSlot = {
  name: 'area',
  label: ['Area', '范围'],
  help: [`${MAP_FILES[0]}; sheet codes, or a list of them`, `${MAP_FILES[1]}；图幅号或图幅列表`],
  takes: 'both',
  many: true,
};

const group = 'area';

export const bbox = textOption(
  {
    group,
    value: 'w,s,e,n',
    label: ['Box', '经纬度范围'],
    help: [
      'an area: west,south,east,north in degrees, or in metres for rectangular sheets',
      '矩形范围：西,南,东,北（度；矩形分幅时也可以是米）',
    ],
  },
  toBounds,
);

/** With `system`, `datum`, `zoneWidth` and `shift`, which each job lists itself. */
export const areaOptions = {
  bbox,
  buffer: textOption(
    {
      group,
      value: 'metres',
      label: ['Buffer, m', '外扩距离（米）'],
      help: ['cover this far around the area too', '范围向外扩展的距离'],
    },
    toNumber,
  ),
  maxSheets: textOption(
    {
      group,
      value: 'count',
      label: ['Most sheets', '图幅数上限'],
      help: ['refuse more sheets than this', '图幅数超过此值时拒绝执行'],
      default: 5_000_000,
    },
    toCount,
  ),
  ...mapFileOptions,
};

export type AreaInputOptions = AreaFileOptions & Partial<CoverOptions> & DatumOptions & { bbox?: Bounds };

export interface AreaInput extends Area {
  /** The one asked for; else that of the sheets given, if it has the scale. */
  system: System | undefined;
  hasFiles: boolean;
  /** For rectangular sheets, whose `geometry` is in the metres of this plane. It is to be handed to `cover`. */
  cut?: Pick<CoverOptions, 'plane' | 'onPlane'>;
}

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

/** The system is that of the answer, and a code may be of a scale that it lacks. Chinese codes are read without it. */
const readingSystem = ({ system }: AreaInputOptions) => (getSeries(system).twin ? undefined : system);

/** In the system of the answer, or else in the code's own. */
function readCode(text: string, options: AreaInputOptions, { onNote }: Context): SheetEntry {
  const own = { ...options, system: undefined, scale: undefined, onNote: undefined };
  const named = { ...own, system: readingSystem(options) };
  return parseSheet(text, { ...(!trySheet(text, named) && trySheet(text, own) ? own : named), onNote });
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
async function mapFilesOf(inputs: JobInput[], sheets: SheetEntry[], options: AreaInputOptions, context: Context) {
  const [all, maps] = [await loadMapFiles(inputs, context), [] as NamedFile[]];
  for (const file of all) {
    const listed = await listedSheets(file, options, context);
    if (!listed) maps.push(file);
    for (const sheet of listed ?? []) sheets.push(sheet);
  }
  return maps.length === 0 && all.length > 0 ? undefined : maps;
}

/** Has `read` read the map files, with their name on what it reports. */
function readMaps<Result>(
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

/** A code means the same frame on any datum, but the ground in it differs. */
function noteOtherDatum(sheets: SheetEntry[], datum: Datum, context: Context): void {
  const other = sheets.find((sheet) => sheet.datum && sheet.datum !== datum)?.datum;
  if (!other) return;
  const [listed, used] = [getDatum(other), getDatum(datum)];
  notify(context, [
    `Sheets that are listed on ${listed.title} are taken as the same sheets on ${used.title}.`,
    `列表中${listed.titleZh}的图幅，按${used.titleZh}的同号图幅处理。`,
  ]);
}

/** The slash of 53 H/2 is no folder's. */
const isSlashedCode = (input: JobInput) =>
  typeof input === 'string' && /^[^./\\]+\/\d\d?$/.test(input) && hasCode(input);

export const isPath = (input: JobInput) =>
  isFile(input) ||
  (!isSlashedCode(input) && /[\\/]|\.(?![IVX]+$)[a-z]\w+$/i.test(nameOf(input))) ||
  (isFolder(input) && !/\d/.test(input.name));

export async function readAreaInput(inputs: JobInput[], given: AreaInputOptions, context: Context): Promise<AreaInput> {
  const { bbox, system } = given;
  if (inputs.length === 0 && !bbox) {
    throw badOption([
      `Give a boundary file, a sheet code, or ${opt('bbox')} west,south,east,north.`,
      `请给出范围文件、图幅号，或 ${opt('bbox')}（西,南,东,北）。`,
    ]);
  }
  if (bbox && bbox[0] > bbox[2] && !isMetresBox(bbox)) {
    notify(context, [
      'The box’s west is greater than its east, so it is taken across 180°.',
      '范围的西界大于东界，按跨越 180° 经线处理。',
    ]);
  }
  const paths = inputs.filter(isPath);
  for (const input of inputs) if (isFolder(input) && !isPath(input)) noteFolder(input.name, context);
  const sheets: SheetEntry[] = inputs
    .filter((input) => !isPath(input))
    .map((code) => readCode(nameOf(code), given, context));
  const options = onSeriesGrid(withoutOddHabit(given, system ?? sheets[0]?.system), system);
  const maps = paths.length > 0 ? await mapFilesOf(paths, sheets, options, context) : undefined;
  const own = system ?? sheets[0]?.system;
  const hasFiles = paths.length > 0;
  if (isRect(own)) {
    const { readRectArea } = await import('../rect/area.js');
    const { plane, ...area } = await readMaps(paths, maps ?? [], sheets, options, context, (files, settings) =>
      readRectArea(
        files,
        sheets,
        { ...settings, system: own, scale: options.scale ?? getSeries(own).scales[0]! },
        context,
      ),
    );
    if (area.datumAssumed && !options.datum) noteAssumedDatum(area.datum, context);
    return { ...area, system: own, hasFiles, cut: { plane, onPlane: true } };
  }
  checkRectOnly(options, sheets.find(({ layout }) => layout)?.system ?? own);
  const area = maps && (await readMaps(paths, maps, sheets, options, context, readArea));
  const outlines = sheets.map((sheet) => (sheet.layout ? sheetOutline(sheet) : boundsGeometry(sheetBounds(sheet))));
  const geometries: Geometry[] = [
    ...(area?.geometry.geometries ?? []),
    ...(bbox ? [boundsGeometry(inDegrees(bbox))] : []),
    ...outlines,
  ];
  const series = getSeries(own);
  const inherits = own && (system || !series.twin || !options.scale || series.scales.includes(options.scale));
  const datum = area?.datum ?? fileDatum(options).datum ?? sheets[0]?.datum ?? options.datum ?? defaultDatum(own);
  const datumAssumed =
    !options.datum &&
    !bringsDatum(own) &&
    (area
      ? Boolean(area.datumAssumed) && !sheets[0]?.datum
      : !sheets[0]?.datum && leavesDatumOpen(sheets[0]?.system ?? own));
  noteOtherDatum(sheets, datum, context);
  if (datumAssumed) noteAssumedDatum(datum, context);
  const found = { geometry: { type: 'GeometryCollection' as const, geometries }, datum, datumAssumed };
  context.found({ kind: 'area', area: found });
  return { ...found, system: inherits ? own : undefined, hasFiles };
}
