// The area that a job is given: a box, boundary files and sheets, in any mix.
import type { Geometry } from 'geojson';
import { type Datum, getDatum } from '../../crs/datums.js';
import { badOption, notify } from '../../errors.js';
import { trySheet } from '../../layers/codes/try-sheet.js';
import type { Area } from '../../layers/read-area.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { CoverOptions } from '../../sheets/cover/cover.js';
import { boundsGeometry } from '../../sheets/cover/shapes.js';
import type { System } from '../../sheets/lattice.js';
import { sheetOutline } from '../../sheets/neat-line.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum, getSeries } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { isFile, isFolder, type JobInput, nameOf } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { type AreaInputOptions, readingSystem } from '../options/area.js';
import { MAP_FILES } from '../options/map-files.js';
import { checkRectOnly, isRect } from '../options/rect.js';
import { inDegrees, isMetresBox } from '../options/values.js';
import { bringsDatum, fileDatum, leavesDatumOpen, noteAssumedDatum, onSeriesGrid, withoutOddHabit } from './datum.js';
import { hasCode, noteFolder } from './sheets.js';

export const areaSlot: InputSlot = {
  name: 'area',
  label: ['Area', '范围'],
  help: [`${MAP_FILES[0]}; sheet codes, or a list of them`, `${MAP_FILES[1]}；图幅号或图幅列表`],
  takes: 'both',
  many: true,
};

export interface AreaInput extends Area {
  /** The one asked for; else that of the sheets given, if it has the scale. */
  system: System | undefined;
  hasFiles: boolean;
  /** For rectangular sheets, whose `geometry` is in the metres of this plane. It is to be handed to `cover`. */
  cut?: Pick<CoverOptions, 'plane' | 'onPlane'>;
}

/** In the system of the answer, or else in the code's own. */
function readCode(text: string, options: AreaInputOptions, { onNote }: Context): SheetEntry {
  const own = { ...options, system: undefined, scale: undefined, onNote: undefined };
  const named = { ...own, system: readingSystem(options) };
  return parseSheet(text, { ...(!trySheet(text, named) && trySheet(text, own) ? own : named), onNote });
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

const areaFiles = () => import('./area-files.js');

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
  const maps = paths.length > 0 ? await (await areaFiles()).mapFilesOf(paths, sheets, options, context) : undefined;
  const own = system ?? sheets[0]?.system;
  const hasFiles = paths.length > 0;
  if (isRect(own)) {
    const [{ readRectArea }, { readMaps }] = await Promise.all([import('../rect/area.js'), areaFiles()]);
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
  const area =
    maps &&
    (await areaFiles().then(({ readMaps, readArea }) => readMaps(paths, maps, sheets, options, context, readArea)));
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
