// Puts a whole layer into the one coordinate system that a GIS or CAD file can have.

import type { Scratch } from '../../codecs/scratch.js';
import type { XyArrays } from '../../crs/convert.js';
import { createConverter } from '../../crs/convert.js';
import { geographicCrs, zoneCrs } from '../../crs/crs.js';
import type { ShiftOptions } from '../../crs/datum-shift.js';
import { type Datum, DEFAULT_DATUM, getDatum } from '../../crs/datums.js';
import { type AnyZone, type EastingForm, falseEasting, formatZone, zoneWording } from '../../crs/eastings.js';
import { zoneEpsg } from '../../crs/epsg.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import type { SourceCrs } from '../../crs/labels/source-crs.js';
import { isProjected } from '../../crs/labels/source-crs.js';
import { crsName, crsWkt, hasWkt, planeLine, type WktCrs } from '../../crs/labels/write-wkt.js';
import { checkHasLonLat, hasLonLat } from '../../crs/planes/plane.js';
import { type TargetZoneOptions, targetDatum, targetZone } from '../../crs/rezone.js';
import { checkTargetDatum, crsOfStated } from '../../crs/stated-crs.js';
import { FALSE_EASTING } from '../../crs/zones.js';
import { badOption, NeatlineError, type NoteOptions, notify, oneOf } from '../../errors.js';
import { checkStoredCount, FeatureStore, type StoredTable } from '../../formats/features/store.js';
import type { WriteFeatureOptions } from '../../formats/writer.js';
import { createTurns } from '../../take-turns.js';
import { opt } from '../../wording.js';
import { labelOfTarget } from '../output-crs.js';
import { featureOf, type Shape, type ShapeLayer } from './shapes.js';
import { createWgs84Placer, describeShift } from './to-wgs84.js';

/** The coordinates of an output: degrees on the data's datum, projected metres, or degrees on WGS 84. */
export type CrsKind = 'geographic' | 'projected' | 'wgs84';

/** Options that choose the coordinate system of an output file. */
export interface CrsOptions
  extends ShiftOptions,
    NoteOptions,
    Pick<WriteFeatureOptions, 'scratch'>,
    Pick<TargetZoneOptions, 'toZone' | 'toCentralMeridian' | 'toPlane'> {
  /**
   * Of a GeoPackage, Shapefile or DXF: degrees on the data's own datum, its zone or plane, or WGS 84.
   * Default: `projected` for DXF, for data on a plane of its own, and where a target or `eastings` is given.
   */
  crs?: CrsKind;
  /** Default: with the zone prefix. */
  eastings?: EastingForm;
  /** From `readCrs`: a projection that is no transverse Mercator, or degrees whose datum is to be checked. */
  toCrs?: SourceCrs;
}

interface OutputCrs extends WktCrs {
  /** One line for the file's metadata. */
  description: string;
}

/** A whole layer, with the datums and zones that its shapes have. */
interface Gathered {
  store: FeatureStore;
  datums: Set<Datum>;
  zones: AnyZone[];
}

function onlyDatum({ datums }: Gathered): Datum {
  const [datum = DEFAULT_DATUM, other] = datums;
  if (!other) return datum;
  throw new NeatlineError('ambiguous-input', [
    `One file cannot hold both ${datum} and ${other}. Choose one with ${opt('datum')}, or add ${opt('crs', 'wgs84')}.`,
    `一个文件不能同时包含 ${datum} 和 ${other} 两种坐标系。请用 ${opt('datum')} 选定一种，或指定 ${opt('crs', 'wgs84')}。`,
  ]);
}

function onlyZone({ zones }: Gathered, datum: Datum, { toZone, toCentralMeridian, toPlane }: CrsOptions): AnyZone {
  if (toZone !== undefined || toCentralMeridian !== undefined || toPlane) {
    // A number that is the zone of some of the data means that zone, whatever its width.
    const own = toCentralMeridian === undefined && !toPlane && zones.find(({ number }) => number === toZone);
    return own || targetZone({ lon: 0, zone: zones[0]!, datum }, { toZone, toCentralMeridian, toPlane });
  }
  if (zones.length === 1) return zones[0]!;
  const shown = [...zones.slice(0, 4).map(zoneWording), ...(zones.length > 4 ? [['…', '…']] : [])];
  const [names, namesZh] = [shown.map(([en]) => en).join(', '), shown.map(([, zh]) => zh).join('、')];
  throw new NeatlineError('mixed-zones', [
    `One file cannot hold several zones (${names}). Choose one with ${opt('toZone')}, write a file for each with ${opt('splitZones')}, or add ${opt('crs', 'geographic')}.`,
    `一个文件不能包含多个投影带（${namesZh}）。请用 ${opt('toZone')} 选定一个带，用 ${opt('splitZones')} 按带分别导出，或指定 ${opt('crs', 'geographic')}。`,
  ]);
}

/** To a hundredth of a millimetre, so that a grid line keeps its round value through longitude and latitude. */
const settle = (metres: number) => Math.round(metres * 1e5) / 1e5 + 0;

/** Projects the shapes where they lie. */
function projectAll(gathered: Gathered, given: Datum, options: CrsOptions): OutputCrs {
  const datum = targetDatum(options.toPlane, given, options);
  const zone = onlyZone(gathered, datum, options);
  const form = oneOf(['eastings', '横坐标形式'], options.eastings ?? 'prefixed', ['prefixed', 'unprefixed', 'natural']);
  if (zone.plane && !hasLonLat(zone.plane) && !options.toPlane) {
    return { datum, plane: { zone, form }, epsg: null, description: formatZone(zone) };
  }
  const epsg = form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  const offset = falseEasting(zone, form);
  const { many } = createConverter(geographicCrs(datum), zoneCrs(zone, datum, form));
  gathered.store.move((lons, lats) => many(lons, lats).map((values) => values.map(settle)) as XyArrays);
  const [west, , east] = gathered.store.geometries.extent;
  const reach = Math.max(offset - west, east - offset);
  if (reach > FALSE_EASTING && offset > FALSE_EASTING && !zone.plane) {
    const km = Math.round(reach / 1000);
    notify(options, [
      `The data reaches ${km} km from the central meridian of ${formatZone(zone)}. Past 500 km, an easting begins with another zone’s number.`,
      `数据距第 ${zone.number} 带的中央子午线最远达 ${km} km。超过 500 km 后，横坐标前的带号会变成邻带的带号。`,
    ]);
  }
  const crs = { datum, plane: { zone, form }, epsg };
  return { ...crs, description: planeLine(crs) };
}

const isSameZone = (a: AnyZone, b: AnyZone) =>
  Object.is(a.centralMeridian, b.centralMeridian) && a.width === b.width && a.plane?.name === b.plane?.name;

/** `degrees` gives the longitudes and latitudes of a shape. */
async function gather(
  layer: ShapeLayer,
  degrees: (shape: Shape) => number[][],
  withHeights: boolean,
  scratch?: Scratch,
): Promise<Gathered> {
  checkStoredCount(layer.leastRows ?? 0);
  const gathered: Gathered = { store: new FeatureStore(scratch), datums: new Set(), zones: [] };
  const { store, datums, zones } = gathered;
  let last: AnyZone | undefined;
  const giveTurn = createTurns();
  for await (const batch of layer.batches) {
    await giveTurn();
    for (const shape of batch) {
      const { datum, zone, height } = shape;
      const path = degrees(shape);
      if (withHeights && height !== undefined) path[0]!.push(height);
      store.add(featureOf(shape, layer.geometry, [path]));
      datums.add(datum);
      if (last && isSameZone(zone, last)) continue;
      if (!zones.some((other) => isSameZone(zone, other))) zones.push(zone);
      last = zone;
    }
  }
  return gathered;
}

function fileCrsOf(own: OutputCrs, format: string, options: NoteOptions): FileCrs {
  const { epsg, description, plane } = own;
  const named = { epsg, description, name: crsName(own) };
  if (format !== 'shp') return { ...named, wkt: crsWkt(own, 'ogc') };
  if (hasWkt(plane?.zone.plane)) return { ...named, wkt: crsWkt(own, 'esri') };
  const [name, nameZh] = zoneWording(plane!.zone);
  notify(options, [
    `A .prj cannot describe ${name}, so the Shapefile has none.`,
    `.prj 无法描述${nameZh}，因此 Shapefile 未附 .prj。`,
  ]);
  return named;
}

export const asksForPlane = ({ toZone, toCentralMeridian, toPlane, eastings }: CrsOptions) =>
  [toZone, toCentralMeridian, toPlane, eastings].some((value) => value !== undefined);

export async function placeLayer(
  layer: ShapeLayer,
  options: CrsOptions,
  format: 'gpkg' | 'shp' | 'dxf' | 'land-survey',
): Promise<StoredTable> {
  const usual = format === 'gpkg' || format === 'shp' ? 'geographic' : 'projected';
  const kind = oneOf(['the CRS', '坐标类型'], options.crs ?? (asksForPlane(options) ? 'projected' : usual), [
    'geographic',
    'projected',
    'wgs84',
  ]);
  if (kind !== 'projected' && asksForPlane(options)) {
    throw badOption([
      `${opt('crs', kind)} has no zone and no eastings. Leave out one of the two options.`,
      `${opt('crs', kind)} 没有投影带和横坐标，两者只能指定其一。`,
    ]);
  }
  if (kind !== 'wgs84' && options.shift !== undefined) {
    notify(options, [
      `The file keeps the data’s own datum, so no datum shift is applied. For WGS 84, add ${opt('crs', 'wgs84')}.`,
      `文件采用数据原有的坐标系，未作转换。如需 WGS 84，请指定 ${opt('crs', 'wgs84')}。`,
    ]);
  }
  const wgs84 = createWgs84Placer(options);
  function degrees(shape: Shape): number[][] {
    if (kind === 'wgs84') return wgs84.place(shape);
    if (!shape.metres) return shape.path.map(({ lon, lat }) => [lon, lat]);
    if (options.crs === 'geographic' || asksForPlane(options)) checkHasLonLat(shape.zone.plane!);
    return shape.metres.map((position) => [...position]);
  }
  const gathered = await gather(layer, degrees, format === 'dxf', options.scratch);
  const datum = kind === 'wgs84' ? kind : onlyDatum(gathered);
  const table = { name: layer.name, fields: layer.fields, batches: gathered.store, ownGeometry: layer.geometry };
  const { toCrs } = options;
  checkTargetDatum(toCrs, datum, options);
  if (toCrs && (isProjected(toCrs) || toCrs.ownDatum)) {
    gathered.store.move(createConverter(geographicCrs(datum), await crsOfStated(toCrs, datum), options).many);
    return { ...table, crs: labelOfTarget(toCrs, options) };
  }
  const { title, epsg } = getDatum(datum);
  const description = kind === 'wgs84' ? describeShift(wgs84.metadata()) : `${title}, EPSG:${epsg}`;
  const onOwnPlane = !options.crs && gathered.zones.some(({ plane, hemisphere }) => plane && !hemisphere);
  const projected = (kind === 'projected' || onOwnPlane) && gathered.store.count > 0;
  const own: OutputCrs = projected ? projectAll(gathered, datum, options) : { datum, epsg, description };
  return { ...table, crs: fileCrsOf(own, format, options) };
}
