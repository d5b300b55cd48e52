// The area that a job is given: a box, boundary files and sheets, in any mix.
import type { Geometry } from 'geojson';
import { badOption, type NeatlineError, type Note, notify } from '../../errors.js';
import { type Area, readArea } from '../../formats/areas/read-area.js';
import type { AreaFileOptions, NamedFile } from '../../formats/areas/source.js';
import { readCodes } from '../../formats/codes/read-codes.js';
import type { SheetEntry } from '../../formats/sheet-entry.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { CoverOptions } from '../../sheets/cover/cover.js';
import { boundsGeometry } from '../../sheets/cover/shapes.js';
import type { System } from '../../sheets/lattice.js';
import { defaultDatum, systemScales } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { failIn, isFile, isFolder, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { choiceOption, textOption } from '../core/option.js';
import { centralMeridian, zone } from '../options/coordinates.js';
import { pointFileOptions } from '../options/reading.js';
import { toBounds, toCount, toNumber } from '../options/values.js';
import { type DatumOptions, fileDatum, noteAssumedDatum } from './datum.js';
import { loadMapFiles } from './map-files.js';
import { isNewCode, noteFolder } from './sheets.js';

export const areaSlot: InputSlot = {
  name: 'area',
  label: ['Area', '范围'],
  help: [
    'GeoJSON, KML, KMZ, GPX, a Shapefile or its zip, a table of points, or a sheet code',
    'GeoJSON、KML、KMZ、GPX、Shapefile 或其压缩包、界址点坐标表，或图幅号',
  ],
  takes: 'both',
  many: true,
};

const group = 'area';

export const bbox = textOption(
  {
    group,
    value: 'w,s,e,n',
    label: ['Box', '经纬度范围'],
    help: ['an area: west,south,east,north in degrees', '矩形范围：西,南,东,北（度）'],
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
  where: textOption(
    {
      group,
      value: 'field=value',
      label: ['Only features with', '属性筛选'],
      help: ['only the features with this attribute', '只取具有此属性值的要素'],
    },
    (text) => {
      const [, field, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
      if (!field) throw badOption([`${text}: write it as NAME=北京市.`, `${text}：请写成 NAME=北京市 的形式。`]);
      return { field: field.trim(), value: value!.trim() };
    },
  ),
  join: choiceOption(
    {
      group,
      value: 'shape',
      label: ['Join the points', '连点成图'],
      help: ['join a table’s points in their order', '把表中的点依次相连'],
    },
    [
      ['line', 'As a line', '连成线'],
      ['polygon', 'As a polygon', '连成面'],
    ],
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
  zone,
  centralMeridian,
  ...pointFileOptions,
};

export type AreaInputOptions = AreaFileOptions & Partial<CoverOptions> & DatumOptions & { bbox?: Bounds };

export interface AreaInput extends Area {
  /** The one asked for; else that of the sheets given, if it has the scale. */
  system: System | undefined;
  hasFiles: boolean;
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

/** The system is that of the answer, and a code may be of a scale that it lacks. Only Soviet codes need it to be read. */
const readingSystem = ({ system }: AreaInputOptions) => (system === 'soviet' ? system : undefined);

/** A table with codes and no coordinates stands for its sheets. */
async function listedSheets(files: NamedFile[], options: AreaInputOptions, context: Context) {
  if (files.length !== 1 || /\.(shp|km[lz]|gpx|geojson|zip)$/i.test(files[0]!.name)) return undefined;
  const { encoding, delimiter, worksheet } = options;
  const { release, ...held } = heldReports(files[0]!.name, context);
  const settings = { system: readingSystem(options), encoding, delimiter, worksheet, ...held };
  const list = await readCodes(files[0]!.bytes, settings).catch(() => undefined);
  // Beside other columns, J12 is more likely the name of a point than a 1:1,000,000 sheet.
  if (!list?.entries.some(({ scale }) => scale < 1e6 || list.columns.length < 2)) return undefined;
  release();
  return list.entries;
}

/** The area in some files, or else the sheets that one lists. */
async function readFiles(
  inputs: JobInput[],
  options: AreaInputOptions,
  context: Context,
): Promise<Area | SheetEntry[]> {
  const files = await loadMapFiles(inputs, context);
  const { release, ...held } = heldReports(inputs.map(nameOf).join(', '), context);
  try {
    const area = await readArea(files, { ...options, ...fileDatum(options), ...held });
    release();
    return area;
  } catch (error) {
    const sheets = (error as NeatlineError).code !== 'missing-zone' && (await listedSheets(files, options, context));
    if (sheets) return sheets;
    release();
    if (inputs.length > 1) throw error;
    return failIn(nameOf(inputs[0]!), error);
  }
}

const isPath = (input: JobInput) =>
  isFile(input) || /[\\/]|\.(?![IVX]+$)[a-z]\w+$/i.test(nameOf(input)) || (isFolder(input) && !/\d/.test(input.name));

export async function readAreaInput(
  inputs: JobInput[],
  options: AreaInputOptions,
  context: Context,
): Promise<AreaInput> {
  const { bbox, system } = options;
  if (inputs.length === 0 && !bbox) {
    throw badOption([
      `Give a boundary file, a sheet code, or ${opt('bbox')} west,south,east,north.`,
      `请给出范围文件、图幅号，或 ${opt('bbox')}（西,南,东,北）。`,
    ]);
  }
  if (bbox && bbox[0] > bbox[2]) {
    notify(context, [
      'The box’s west is greater than its east, so it is taken across 180°.',
      '范围的西界大于东界，按跨越 180° 经线处理。',
    ]);
  }
  const paths = inputs.filter(isPath);
  for (const input of inputs) if (isFolder(input) && !isPath(input)) noteFolder(input.name, context);
  const sheets: SheetEntry[] = inputs
    .filter((input) => !isPath(input))
    .map((code) => parseSheet(nameOf(code), { system: readingSystem(options), onNote: context.onNote }));
  const usual = defaultDatum(system ?? sheets[0]?.system);
  const read = paths.length > 0 ? await readFiles(paths, { ...options, defaultDatum: usual }, context) : [];
  const area = Array.isArray(read) ? undefined : read;
  for (const sheet of Array.isArray(read) ? read : []) sheets.push(sheet);
  const boxes = [...(bbox ? [bbox] : []), ...sheets.map(sheetBounds)];
  const geometries: Geometry[] = [...(area?.geometry.geometries ?? []), ...boxes.map(boundsGeometry)];
  const own = system ?? sheets[0]?.system;
  const inherits = own && (system || own === 'soviet' || !options.scale || systemScales(own).includes(options.scale));
  const datum = area?.datum ?? fileDatum(options).datum ?? sheets[0]?.datum ?? options.datum ?? defaultDatum(own);
  const datumAssumed =
    !options.datum &&
    (area
      ? 'datumAssumed' in area && Boolean(area.datumAssumed)
      : !sheets[0]?.datum && isNewCode(sheets[0]?.system ?? own));
  if (datumAssumed) noteAssumedDatum(datum, context);
  const found = { geometry: { type: 'GeometryCollection' as const, geometries }, datum, datumAssumed };
  context.found({ kind: 'area', area: found });
  return { ...found, system: inherits ? own : undefined, hasFiles: paths.length > 0 };
}
