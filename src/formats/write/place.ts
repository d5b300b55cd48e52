// Puts a whole layer into the one coordinate system that a GIS or CAD file can have.
import { badOption, NeatlineError, type NoteOptions, notify, oneOf } from '../../errors.js';
import type { ShiftOptions } from '../../geodesy/datum-shift.js';
import { type Datum, DEFAULT_DATUM, getDatum } from '../../geodesy/datums.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { type AnyZone, type EastingForm, falseEasting, formatZone } from '../../geodesy/eastings.js';
import { zoneEpsg } from '../../geodesy/epsg.js';
import { type TargetZoneOptions, targetZone } from '../../geodesy/project.js';
import { FALSE_EASTING, gaussKruger } from '../../geodesy/zones.js';
import { opt } from '../../wording.js';
import { checkLimit, FILE_LIMITS } from '../limits.js';
import { collect } from './fields.js';
import type { Layer, PlacedShape, Shape } from './layer.js';
import { createWgs84Placer, describeShift } from './to-wgs84.js';

export type CrsKind = 'geographic' | 'projected' | 'wgs84';

export interface CrsOptions extends ShiftOptions, NoteOptions, Pick<TargetZoneOptions, 'toZone' | 'toCentralMeridian'> {
  /**
   * Of a GeoPackage, Shapefile or DXF: degrees on the data's own datum, its Gauss-Krüger zone, or WGS 84.
   * Default: `projected` for DXF and where `toZone`, `toCentralMeridian` or `eastings` is given, else `geographic`.
   */
  crs?: CrsKind;
  /** Default: with the zone prefix. */
  eastings?: EastingForm;
}

export interface OutputCrs {
  datum: Datum;
  /** Present if it is projected. */
  plane?: { zone: AnyZone; form: EastingForm };
  epsg: number | null;
  /** One line for the file's metadata. */
  description: string;
}

export interface PlacedLayer extends Pick<Layer, 'name' | 'fields' | 'geometry'> {
  crs: OutputCrs;
  shapes: PlacedShape[];
}

function onlyDatum(shapes: readonly PlacedShape[]): Datum {
  const [datum = DEFAULT_DATUM, other] = new Set(shapes.map((shape) => shape.datum));
  if (!other) return datum;
  throw new NeatlineError('ambiguous-input', [
    `One file cannot hold both ${datum} and ${other}. Choose one with ${opt('datum')}, or add ${opt('crs', 'wgs84')}.`,
    `一个文件不能同时包含 ${datum} 和 ${other} 两种坐标系。请用 ${opt('datum')} 选定一种，或指定 ${opt('crs', 'wgs84')}。`,
  ]);
}

function onlyZone(shapes: readonly PlacedShape[], datum: Datum, { toZone, toCentralMeridian }: CrsOptions): AnyZone {
  const zones = [...new Set(shapes.map(({ zone }) => zone))];
  if (toZone !== undefined || toCentralMeridian !== undefined) {
    // A number that is the zone of some of the data means that zone, whatever its width.
    const own = toCentralMeridian === undefined && zones.find(({ number }) => number === toZone);
    return own || targetZone({ lon: 0, zone: zones[0]!, datum }, { toZone, toCentralMeridian });
  }
  if (zones.length === 1) return zones[0]!;
  const names = zones.map(formatZone).slice(0, 4).join(', ') + (zones.length > 4 ? ', …' : '');
  throw new NeatlineError('mixed-zones', [
    `One file cannot hold several zones (${names}). Choose one with ${opt('toZone')}, write a file for each with ${opt('splitZones')}, or add ${opt('crs', 'geographic')}.`,
    `一个文件不能包含多个投影带。请用 ${opt('toZone')} 选定一个带，用 ${opt('splitZones')} 按带分别导出，或指定 ${opt('crs', 'geographic')}。`,
  ]);
}

/** To a hundredth of a millimetre, so that a grid line keeps its round value through longitude and latitude. */
const settle = (metres: number) => Math.round(metres * 1e5) / 1e5 + 0;

/** Projects the shapes where they lie. */
function toPlane(shapes: readonly PlacedShape[], datum: Datum, options: CrsOptions): OutputCrs {
  const zone = onlyZone(shapes, datum, options);
  const form = oneOf(['eastings', '横坐标形式'], options.eastings ?? 'prefixed', ['prefixed', 'unprefixed', 'natural']);
  const epsg =
    zone.number === null || form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  const offset = falseEasting(zone, form);
  const { forward } = gaussKruger(datum, zone.centralMeridian);
  let reach = 0;
  for (const { xy } of shapes) {
    for (let i = 0; i < xy.length; i += 2) {
      const { northing, easting } = forward({ lon: xy[i]!, lat: xy[i + 1]! });
      reach = Math.max(reach, Math.abs(easting));
      xy[i] = settle(easting + offset);
      xy[i + 1] = settle(northing);
    }
  }
  if (reach > FALSE_EASTING && offset > FALSE_EASTING) {
    const km = Math.round(reach / 1000);
    notify(options, [
      `This reaches ${km} km from the central meridian of ${formatZone(zone)}. Past 500 km, an easting begins with another zone’s number.`,
      `数据距第 ${zone.number} 带的中央子午线最远达 ${km} km。超过 500 km 后，横坐标前的带号会变成邻带的带号。`,
    ]);
  }
  const plane = `Gauss-Kruger ${formatZone(zone)}, false easting ${offset} m${epsg ? `, EPSG:${epsg}` : ''}`;
  return { datum, plane: { zone, form }, epsg, description: `${getDatum(datum).title}, ${plane}` };
}

/** All of a layer's shapes, with the longitudes and latitudes that `degrees` gives. Equal zones become one object. */
function gather(layer: Layer, degrees: (shape: Shape) => LonLat[]): Promise<PlacedShape[]> {
  const zones = new Map<string, AnyZone>();
  function keep(shape: Shape): PlacedShape {
    const { cells, datum, zone, label, height, role, scale } = shape;
    const key = formatZone(zone);
    if (!zones.has(key)) zones.set(key, zone);
    const path = degrees(shape);
    const xy = new Array<number>(2 * path.length);
    for (const [i, { lon, lat }] of path.entries()) {
      xy[2 * i] = lon;
      xy[2 * i + 1] = lat;
    }
    return { cells, datum, zone: zones.get(key)!, label, height, role, scale, xy };
  }
  return collect(layer, keep, (count) =>
    checkLimit(
      count,
      FILE_LIMITS.features,
      ['features in this format', '个要素（此格式）'],
      ['Write GeoJSON, or split the area.', '请改用 GeoJSON，或分区域导出。'],
    ),
  );
}

export const asksForPlane = ({ toZone, toCentralMeridian, eastings }: CrsOptions) =>
  [toZone, toCentralMeridian, eastings].some((value) => value !== undefined);

export async function placeLayer(layer: Layer, options: CrsOptions, usual: CrsKind): Promise<PlacedLayer> {
  const kind = oneOf(['the CRS', '坐标类型'], options.crs ?? (asksForPlane(options) ? 'projected' : usual), [
    'geographic',
    'projected',
    'wgs84',
  ]);
  if (kind !== 'projected' && asksForPlane(options)) {
    throw badOption([
      `${opt('crs', kind)} has no zone and no eastings. Leave one of the two out.`,
      `${opt('crs', kind)} 没有投影带和横坐标，两者只能指定其一。`,
    ]);
  }
  if (kind !== 'wgs84' && options.shift !== undefined) {
    notify(options, [
      `The file is on its own datum, so it is not shifted. For WGS 84, add ${opt('crs', 'wgs84')}.`,
      `文件采用数据原有的坐标系，未作转换。如需 WGS 84，请指定 ${opt('crs', 'wgs84')}。`,
    ]);
  }
  const { name, fields, geometry } = layer;
  if (kind === 'wgs84') {
    const wgs84 = createWgs84Placer(options);
    const shapes = await gather(layer, (shape) => wgs84.place(shape).map(([lon, lat]) => ({ lon, lat })));
    const crs = { datum: kind, epsg: 4326, description: describeShift(wgs84.metadata()) };
    return { name, fields, geometry, crs, shapes };
  }
  const shapes = await gather(layer, ({ path }) => path);
  const datum = onlyDatum(shapes);
  const { title, epsg } = getDatum(datum);
  const projected = kind === 'projected' && shapes.length > 0;
  const crs = projected ? toPlane(shapes, datum, options) : { datum, epsg, description: `${title}, EPSG:${epsg}` };
  return { name, fields, geometry, crs, shapes };
}
