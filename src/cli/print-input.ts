// What print is to draw: sheets that are listed or that cover an area, and the points and the outline that go on them.
import { fstatSync } from 'node:fs';
import { basename } from 'node:path';
import type { Geometry, Position } from 'geojson';
import {
  cover,
  DATUMS,
  type Datum,
  defaultDatum,
  parseSheet,
  readCodes,
  type SheetEntry,
  sheetBounds,
  sheetZones,
} from 'neatline';
import type { Layout, PlottedPoint } from 'neatline/print';
import { type AreaInputOptions, readAreaInput } from './area-input.js';
import { openInput } from './input.js';
import { note, usageError } from './messages.js';
import { loadPoints } from './point-input.js';
import { readSheets, type SheetInputOptions } from './sheet-input.js';

export type SubjectOptions = SheetInputOptions & AreaInputOptions & { area?: string; points?: string; layout?: Layout };

export interface Subject {
  sheets: SheetEntry[];
  outline?: Position[][];
  /** The files that were read, which no output may replace. */
  inputs: string[];
}

/** Degrees east that China's zones span. There a zone's number tells its width. */
const CHINA = [72, 138] as const;

const succeeds = (action: () => unknown) =>
  Promise.resolve()
    .then(action)
    .then(
      () => true,
      () => false,
    );

/** Whether an argument is a boundary file. One that is named after a sheet, or that lists sheets, stands for those. */
async function isBoundary(arg: string): Promise<boolean> {
  if (!/\.(geojson|km[lz]|gpx|shp|zip)$/i.test(arg) || (await succeeds(() => parseSheet(basename(arg))))) return false;
  return !(/\.geojson$/i.test(arg) && (await succeeds(() => readCodes(openInput(arg)))));
}

function linesOf(geometry: Geometry): Position[][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(linesOf);
  if (geometry.type === 'MultiPolygon') return geometry.coordinates.flat();
  if (geometry.type === 'Polygon' || geometry.type === 'MultiLineString') return geometry.coordinates;
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'Point' ? [[geometry.coordinates]] : geometry.coordinates.map((point) => [point]);
}

const datumOf = (sheet: SheetEntry, options: SubjectOptions): Datum =>
  sheet.datum ?? options.datum ?? defaultDatum(sheet.system);

/** To pass over these in silence would leave people thinking that their points were shifted, or their list widened. */
function checkAreaOptions(hasArea: boolean, covers: boolean, options: SubjectOptions): void {
  const unused = (['shift', 'where', 'join', 'buffer'] as const).find(
    (key) => options[key] !== undefined && !(hasArea && (covers || key !== 'buffer')),
  );
  if (unused === 'buffer')
    throw usageError('--buffer is for an area that is covered: give the area and --scale, and no codes.');
  if (unused) throw usageError(`--${unused} is for a boundary file. It does nothing to sheets or to --points.`);
  if (!hasArea && !options.points && (options.zone ?? options.centralMeridian) !== undefined) {
    throw usageError(
      '--zone and --central-meridian are for --points and --area. A sheet is drawn in its own zone: see --zone-width.',
    );
  }
}

/** Sheets that are listed are printed, and an area is then only drawn. An area with `--scale` alone is covered. */
export async function readSubject(args: string[], options: SubjectOptions): Promise<Subject> {
  const [codes, areas]: [string[], string[]] = [[], options.area ? [options.area] : []];
  for (const arg of args) ((await isBoundary(arg)) ? areas : codes).push(arg);
  const hasArea = areas.length > 0 || options.bbox !== undefined;
  const { scale } = options;
  checkAreaOptions(hasArea, codes.length === 0 && scale !== undefined, options);
  if (hasArea && codes.length === 0 && scale) {
    const { geometry, datum, system, inputs } = await readAreaInput(areas, options);
    // A boundary has been brought onto the datum. A box states none, which leaves control points free to name one.
    const stated = areas.length > 0 ? { datum } : {};
    const sheets = Array.from(cover(geometry, { ...options, scale, system }), (sheet) => ({ ...sheet, ...stated }));
    return { sheets, outline: linesOf(geometry), inputs };
  }
  if (hasArea && codes.length === 0 && (args.length > 0 || fstatSync(0).isCharacterDevice())) {
    throw usageError('Give the --scale of the sheets that are to cover this area.');
  }
  if (hasArea && options.layout !== 'index') {
    throw usageError(
      'With a list of sheets, an area is only drawn, by --layout index. To cover it, give --scale and no codes.',
    );
  }
  const { entries: sheets, inputs } = await readSheets(codes, options);
  if (!hasArea || !sheets[0]) return { sheets, inputs };
  const area = await readAreaInput(areas, { ...options, datum: datumOf(sheets[0], options), datumIsDefault: false });
  return { sheets, outline: linesOf(area.geometry), inputs: [...inputs, ...area.inputs] };
}

/** The points are on the sheets' datum unless their file names one. Sheets that were given no datum then take it. */
export async function readControlPoints(
  path: string,
  sheets: SheetEntry[],
  options: SubjectOptions,
): Promise<PlottedPoint[]> {
  const sheet = sheets[0]!;
  const datum = datumOf(sheet, options);
  const [west] = sheetBounds(sheet);
  // --zone-width is the sheets'. Points may be in zones of the other width, where their numbers can show it.
  const told = options.centralMeridian !== undefined || (DATUMS[datum].chinese && west >= CHINA[0] && west < CHINA[1]);
  const zoneWidth = told ? undefined : sheetZones(sheet, options)[0]!.width!;
  const points = await loadPoints(path, { ...options, zoneWidth, datum, datumIsDefault: true });
  if (points.length === 0) note(`${path} holds no points to plot.`);
  const own = points[0]?.datum ?? datum;
  if (own !== datum && (!options.datum || options.datumIsDefault) && sheets.every((one) => !one.datum)) {
    note(`The sheets are printed on ${own}, the datum of ${path}.`);
    for (const one of sheets) one.datum = own;
  }
  return points;
}
