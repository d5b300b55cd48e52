// The area that a job is given: a box, boundary files and sheets, in any mix.

import type { Geometry } from 'geojson';
import { createConverter } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { geographicCrs, planeCrs, zoneOfCrs } from '../../crs/crs.js';
import { type Datum, getDatum } from '../../crs/datums.js';
import type { Plane } from '../../crs/planes/plane.js';
import { hasLonLat } from '../../crs/planes/plane.js';
import { prefixOf } from '../../crs/zones.js';
import { badOption, notify } from '../../errors.js';
import { FlatGeometry } from '../../geometry/flat.js';
import { trySheet } from '../../layers/codes/try-sheet.js';
import type { Layer } from '../../layers/layer.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { expandRange } from '../../sheets/codes/code-ranges.js';
import { parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { CoverOptions } from '../../sheets/cover/cover.js';
import type { GroundOptions } from '../../sheets/cover/ground.js';
import { planeBox } from '../../sheets/cover/ground.js';
import { boundsGeometry } from '../../sheets/cover/shapes.js';
import type { System } from '../../sheets/lattice.js';
import { sheetOutline } from '../../sheets/neat-line.js';
import { sheetGridBounds } from '../../sheets/plane-sheets.js';
import { planeEasting } from '../../sheets/series/parts/layout.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum, getSeries } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { isFile, isFolder, type JobInput, nameOf } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { type AreaInputOptions, readingSystem } from '../options/area.js';
import { GIS_FILES } from '../options/gis-files.js';
import { checkRectOnly, isRect } from '../options/rect.js';
import { inDegrees, isMetresBox } from '../options/values.js';
import {
  bringsDatum,
  fileDatum,
  leavesDatumOpen,
  noteAssumedDatum,
  onSeriesGrid,
  withoutUnsuitableDefault,
} from './datum.js';
import { hasCode, noteFolder } from './sheets.js';

export const areaSlot: InputSlot = {
  name: 'area',
  label: ['Area', '范围'],
  help: [`${GIS_FILES[0]}; sheet codes, or a list of them`, `${GIS_FILES[1]}；图幅号或图幅列表`],
  takes: 'both',
  many: true,
};

export interface AreaInput {
  /** In degrees on `datum`, or in the metres of `cut.plane`. Each call is another pass. */
  shapes(): AsyncIterable<FlatGeometry>;
  datum: Datum;
  /** The one asked for; else that of the sheets given, if it has the scale. */
  system: System | undefined;
  hasFiles: boolean;
  /** Whether a file's eastings are in a numbered Gauss-Krüger zone, and are written without its number. */
  isUnprefixed: boolean;
  /** For rectangular sheets, whose `shapes` are in the metres of this plane. It is to be handed to `cover`. */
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
    `Sheets that are listed on ${listed.title} are treated as the sheets with the same codes on ${used.title}.`,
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

const isOnPlane = ({ layout }: SheetEntry, plane: Plane) =>
  layout !== undefined &&
  (hasLonLat(plane) ? JSON.stringify(layout.plane) === JSON.stringify(plane) : !hasLonLat(layout.plane));

function sheetBox(sheet: SheetEntry): Geometry {
  const { west, south, east, north } = sheetGridBounds(sheet);
  return planeBox([west, south, east, north]);
}

const outlineOf = (sheet: SheetEntry) => (sheet.layout ? sheetOutline(sheet) : boundsGeometry(sheetBounds(sheet)));

type AreaFiles = Awaited<ReturnType<typeof import('./area-files.js').readAreaFiles>>;

/** For rectangular sheets. What is already on their plane is taken as it stands, so that a boundary along an edge stays on it. */
async function areaOnPlane(
  files: AreaFiles,
  sheets: SheetEntry[],
  options: AreaInputOptions & GroundOptions & { datum: Datum },
) {
  const [{ chooseSheetPlane }, { convertShapes }] = await Promise.all([
    import('../../layers/sheet-plane.js'),
    import('../../layers/convert-layer.js'),
  ]);
  const { bbox, datum } = options;
  const listed = sheets.find(({ layout }) => layout)?.layout?.plane;
  const known = options.plane ?? listed;
  const inMetres = bbox !== undefined && (isMetresBox(bbox) || (known !== undefined && !hasLonLat(known)));
  const box = bbox ? [planeBox(bbox)] : [];
  const whole = (): Geometry => ({
    type: 'GeometryCollection',
    geometries: inMetres
      ? box
      : [{ type: 'MultiPoint', coordinates: files?.corners() ?? [] }, ...box, ...sheets.map(outlineOf)],
  });
  const plane = chooseSheetPlane(files?.layers ?? [], whole, { ...options, listed, onPlane: inMetres });
  const crs = planeCrs(plane, datum);
  const [own, others] = [
    sheets.filter((sheet) => isOnPlane(sheet, plane)),
    sheets.filter((sheet) => !isOnPlane(sheet, plane)),
  ];
  const degrees = [...(inMetres ? [] : box), ...others.map(outlineOf)];
  const metres = FlatGeometry.of([...(inMetres ? box : []), ...own.map(sheetBox)]);
  const typed = [
    // A box may have its eastings with or without the zone's number.
    metres.moved((xs, ys) => [xs.map((x) => planeEasting(x, plane)), ys]),
    ...(degrees.length > 0
      ? [convertShapes(FlatGeometry.of(degrees), createConverter(geographicCrs(datum), crs))]
      : []),
  ];
  return { crs, typed, cut: { plane, onPlane: true } };
}

function lacksPrefix({ crs, summary: { first } }: Layer): boolean {
  const zone = first && zoneOfCrs(crs, first)?.zone;
  return Boolean(zone?.number && !zone.plane && prefixOf(first![0]!) === 0);
}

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
      'The box’s west is greater than its east, so it is read as crossing 180°.',
      '范围的西界大于东界，按跨越 180° 经线处理。',
    ]);
  }
  const paths = inputs.filter(isPath);
  for (const input of inputs) if (isFolder(input) && !isPath(input)) noteFolder(input.name, context);
  const sheets: SheetEntry[] = inputs
    .filter((input) => !isPath(input))
    .flatMap((code) => expandRange(nameOf(code), { system: readingSystem(given) }) ?? nameOf(code))
    .map((code) => readCode(code, given, context));
  const options = onSeriesGrid(withoutUnsuitableDefault(given, system ?? sheets[0]?.system), system);
  const hasFiles = paths.length > 0;
  const files = hasFiles
    ? await (await import('./area-files.js')).readAreaFiles(paths, sheets, options, context)
    : undefined;
  const own = system ?? sheets[0]?.system;
  const series = getSeries(own);
  const listed = sheets[0]?.datum ?? (isRect(own) ? sheets[0]?.layout?.datum : undefined);
  const datum =
    files?.datum ?? fileDatum(options).datum ?? options.plane?.datum ?? listed ?? options.datum ?? defaultDatum(own);
  const isOpen = !options.datum && !sheets[0]?.datum && !bringsDatum(own);

  let area: { crs: Crs; typed: FlatGeometry[]; cut?: AreaInput['cut'] };
  if (isRect(own)) {
    const scale = options.scale ?? series.scales[0]!;
    area = await areaOnPlane(files, sheets, { ...options, system: own, scale, datum, onNote: context.onNote });
  } else {
    checkRectOnly(options, sheets.find(({ layout }) => layout)?.system ?? own);
    noteOtherDatum(sheets, datum, context);
    const geometries = [...(bbox ? [boundsGeometry(inDegrees(bbox))] : []), ...sheets.map(outlineOf)];
    area = { crs: geographicCrs(datum), typed: [FlatGeometry.of(geometries)] };
    if (files) await files.show(geometries);
    else context.found({ kind: 'area', area: { geometry: { type: 'GeometryCollection', geometries }, datum } });
  }
  const isAssumed = files ? files.datumAssumed : isRect(own) || leavesDatumOpen(sheets[0]?.system ?? own);
  if (isOpen && isAssumed && area.crs.kind !== 'local') noteAssumedDatum(datum, context);

  const inherits = system || !series.twin || !options.scale || series.scales.includes(options.scale);
  async function* shapes() {
    yield* files?.shapesIn(area.crs) ?? [];
    yield* area.typed;
  }
  const isUnprefixed = files?.layers.some(lacksPrefix) ?? false;
  return { shapes, datum, system: inherits ? own : undefined, hasFiles, isUnprefixed, cut: area.cut };
}
