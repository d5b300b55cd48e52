// What print is to draw: sheets that are listed or that cover an area, and the points and the outline that go on them.

import type { Geometry, Position } from 'geojson';
import { type Datum, getDatum } from '../../crs/datums.js';
import { notGeoreferenced } from '../../crs/planes/plane.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { badOption, notify } from '../../errors.js';
import { collectShapes } from '../../geometry/collect-shapes.js';
import { readCodes } from '../../layers/codes/read-codes.js';
import { groundKey } from '../../print/layouts/facts.js';
import type { Layout, PlottedPoint } from '../../print/layouts/options.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { coverBatches } from '../../sheets/cover/cover.js';
import type { Sheet } from '../../sheets/lattice.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetZones } from '../../sheets/sheet-zones.js';
import { defaultDatum, sheetCode } from '../../sheets/systems.js';
import { opt, someOf } from '../../wording.js';
import { listOf } from '../core/batches.js';
import { asFile, baseName, isFile, type JobFile, type JobInput, nameOf, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { AreaInputOptions } from '../options/area.js';
import { readAreaInput } from './area.js';
import { onSeriesGrid } from './datum.js';
import { firstBytesOf, isGisFile } from './gis-files.js';
import { openPoints } from './point-file.js';
import type { SheetInputOptions } from './sheet-source.js';
import { farWatcher, hasCode, readSheets } from './sheets.js';

export type SubjectOptions = SheetInputOptions &
  AreaInputOptions & { area?: JobFile; points?: JobFile; draw?: JobInput[]; layout?: Layout };

export interface Subject {
  sheets: SheetEntry[];
  outline?: Position[][];
  /** Sheets that the area needs and the list lacks. */
  missing?: Sheet[];
}

/** As many as an index map holds. */
const MAX_NEEDED = 200_000;

/** Degrees east that China's zones span. There a zone's number tells its width. */
const CHINA = [72, 138] as const;

/** Whether an input is a boundary file. One that is named after a sheet, or that lists sheets, stands for those. */
async function isBoundary(input: JobInput, { join }: SubjectOptions, context: Context): Promise<boolean> {
  const name = nameOf(input);
  const head = isFile(input) ? await firstBytesOf(input) : new Uint8Array();
  const isMap = isGisFile(name, head);
  if (!(isMap || (join && head.length > 0)) || hasCode(baseName(name))) return false;
  if (isMap && !/\.(geo)?json$/i.test(name)) return true;
  return !(await readCodes(streamFile(asFile(input), context)).catch(() => false));
}

function linesOf(geometry: Geometry): Position[][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(linesOf);
  if (geometry.type === 'MultiPolygon') return geometry.coordinates.flat();
  if (geometry.type === 'Polygon' || geometry.type === 'MultiLineString') return geometry.coordinates;
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'Point' ? [[geometry.coordinates]] : geometry.coordinates.map((point) => [point]);
}

const datumOf = (sheet: SheetEntry, options: SubjectOptions): Datum =>
  sheet.datum ?? sheet.layout?.datum ?? options.datum ?? defaultDatum(sheet.system);

/** To pass over these in silence would leave people thinking that their points were shifted, or their list widened. */
function checkAreaOptions(hasArea: boolean, covers: boolean, options: SubjectOptions): void {
  const unused = (['shift', 'where', 'join', 'buffer'] as const).find(
    (key) => options[key] !== undefined && !(key === 'buffer' ? hasArea && covers : hasArea || options.draw),
  );
  if (unused === 'buffer') {
    throw badOption([
      `${opt('buffer')} applies only when finding the sheets that cover an area. Give the area and ${opt('scale')}, without sheet codes.`,
      `${opt('buffer')} 只用于按范围求图幅：请给出范围和 ${opt('scale')}，不要给图幅号。`,
    ]);
  }
  if (unused) {
    throw badOption([
      `${opt(unused)} applies only to a boundary file. It has no effect on sheets or on ${opt('points')}.`,
      `${opt(unused)} 只用于范围文件，对图幅和 ${opt('points')} 不起作用。`,
    ]);
  }
}

/** Only a rectangular sheet is told its zone. */
function checkZone(sheet: SheetEntry | undefined, options: SubjectOptions): void {
  if (!sheet?.layout && !options.points && !options.draw && (options.zone ?? options.centralMeridian) !== undefined) {
    throw badOption([
      `${opt('zone')} and ${opt('centralMeridian')} apply only to ${opt('points')} and ${opt('area')}. A sheet is drawn in its own zone: see ${opt('zoneWidth')}.`,
      `${opt('zone')} 和 ${opt('centralMeridian')} 只用于 ${opt('points')} 和 ${opt('area')}。图幅总在其所在的带中绘制，参见 ${opt('zoneWidth')}。`,
    ]);
  }
}

/** Sheets that are listed are printed, and an area is then only drawn. An area with a scale alone is covered. */
export async function readSubject(inputs: JobInput[], options: SubjectOptions, context: Context): Promise<Subject> {
  const [codes, areas]: [JobInput[], JobInput[]] = [[], options.area ? [options.area] : []];
  for (const input of inputs) ((await isBoundary(input, options, context)) ? areas : codes).push(input);
  const hasArea = areas.length > 0 || options.bbox !== undefined;
  const { scale } = options;
  checkAreaOptions(hasArea, codes.length === 0 && scale !== undefined, options);
  if (hasArea && codes.length === 0 && scale) {
    const { shapes, datum, system, cut } = await readAreaInput(areas, options, context);
    // A boundary has been brought onto the datum. A box states none, which leaves control points free to name one.
    const stated = areas.length > 0 ? { datum } : {};
    const sheets = Array.from(
      await coverBatches(shapes, { ...options, ...(cut && { datum, ...cut }), scale, system, onNote: context.onNote }),
      (sheet) => ({
        ...sheet,
        ...stated,
      }),
    );
    sheets.forEach(farWatcher(context));
    return { sheets, outline: options.layout === 'index' ? linesOf(await collectShapes(shapes())) : undefined };
  }
  if (hasArea && codes.length === 0 && (inputs.length > 0 || !context.piped)) {
    throw badOption([
      `Give the ${opt('scale')} of the sheets that should cover this area.`,
      `请用 ${opt('scale')} 指定覆盖此范围的图幅的比例尺。`,
    ]);
  }
  if (hasArea && options.layout !== 'index') {
    throw badOption([
      `With a list of sheets, an area is only drawn on the index map (${opt('layout', 'index')}). To find the sheets that cover it, give ${opt('scale')} without sheet codes.`,
      `给出图幅号时，范围只绘在接图表上（${opt('layout', 'index')}）。如需按范围求图幅，请指定 ${opt('scale')}，不要给图幅号。`,
    ]);
  }
  const sheets = await listOf((await readSheets(codes, options, context)).batches);
  if (!hasArea) checkZone(sheets[0], options);
  if (!hasArea || !sheets[0]) return { sheets };
  const { layout, system } = sheets[0];
  const onSheets = {
    ...options,
    ...(layout && { system, plane: layout.plane }),
    datum: datumOf(sheets[0], options),
    datumIsDefault: false,
  };
  const { shapes, cut } = await readAreaInput(areas, onSheets, context);
  const outline = linesOf(await collectShapes(shapes()));
  const { scale: own } = sheets[0];
  if (sheets.some((sheet) => sheet.scale !== own)) return { sheets, outline };
  const listed = new Set(sheets.map(groundKey));
  const needed = await coverBatches(shapes, { ...onSheets, ...cut, scale: own, system, maxSheets: MAX_NEEDED });
  const missing = [...needed].filter((sheet) => !listed.has(groundKey(sheet)));
  if (missing.length > 0) {
    const [codes, codesZh] = someOf(missing.map((sheet) => sheetCode(sheet)));
    notify(context, [
      `The area has sheets that are not in the list (${missing.length}): ${codes}.`,
      `范围内有 ${missing.length} 幅不在清单中：${codesZh}。`,
    ]);
  }
  return { sheets, outline, missing };
}

/** The points are on the sheets' datum unless their file names one. Sheets that were given no datum then take it. */
export async function readControlPoints(
  file: JobFile,
  sheets: SheetEntry[],
  options: SubjectOptions,
  context: Context,
): Promise<PlottedPoint[]> {
  const sheet = sheets[0]!;
  const datum = datumOf(sheet, options);
  if (!isPlaced(sheet)) {
    const local = { ...options, nameColumn: undefined, ...NO_ZONE, plane: {}, acceptsLocal: true };
    return (await listOf((await openPoints(file, local, context, 'grid')).batches)).map(({ name, metres }) => {
      if (!metres) throw notGeoreferenced(sheet.layout!.plane);
      return { name, lon: metres.easting, lat: metres.northing };
    });
  }
  const [west] = sheetBounds(sheet);
  // `zoneWidth` is the sheets'. Points may be in zones of the other width, where their numbers can show it.
  const told =
    options.centralMeridian !== undefined || (getDatum(datum).chinese && west >= CHINA[0] && west < CHINA[1]);
  const zoneWidth = told || options.plane ? undefined : (sheetZones(sheet, options)[0]!.width ?? undefined);
  const { batches } = await openPoints(
    file,
    {
      ...onSeriesGrid(options, sheet.system),
      zoneIsTarget: true,
      nameColumn: undefined,
      zoneWidth,
      datum,
      datumIsDefault: true,
    },
    context,
  );
  const points = await listOf(batches);
  if (points.length === 0)
    notify(context, [`${file.name} contains no points to plot.`, `${file.name} 中没有可展绘的点。`]);
  const own = points[0]?.datum ?? datum;
  if (own !== datum && (!options.datum || options.datumIsDefault) && sheets.every((one) => !one.datum && !one.layout)) {
    notify(context, [
      `The sheets are printed on ${own}, the datum of ${file.name}.`,
      `图幅按 ${file.name} 的坐标系 ${own} 打印。`,
    ]);
    for (const one of sheets) one.datum = own;
  }
  return points;
}
