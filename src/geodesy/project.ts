import { badOption, NeatlineError, type NoteOptions, notify } from '../errors.js';
import { opt } from '../wording.js';
import { type AnyDatum, type Datum, getDatum, isGeocentric } from './datums.js';
import { checkLonLat, type LonLat } from './degrees.js';
import {
  type AnyZone,
  conventionalEasting,
  type EastingOptions,
  falseEasting,
  impliedWidth,
  readEasting,
  statedZone,
  usualDatum,
  type ZoneOptions,
  zoneFor,
} from './eastings.js';
import { zoneEpsg } from './epsg.js';
import { nearestNeighbourZone, type OverlapOptions } from './overlap.js';
import { type Grid, gridRule, isUtm, refuseBeside } from './planes/grids.js';
import { mgrsReference } from './planes/mgrs.js';
import { type Plane, planeDatum } from './planes/plane.js';
import { zoneProjection } from './planes/projection.js';
import { utmZoneAt } from './planes/utm.js';
import type { Distortion, PlanePoint } from './transverse-mercator.js';
import type { GridPoint, ZoneWidth } from './zones.js';

/** A point with its zone. About a central meridian with no number, `easting` has the 500 km and no prefix; on a plane, it is the plane's. */
export interface ZonedPoint extends GridPoint {
  zone: AnyZone;
  datum: Datum;
  /** Of the zone with prefixed eastings; null where EPSG has none. */
  epsg: number | null;
}

export interface TargetZoneOptions {
  toZone?: number;
  /** Alone, it picks the zone of that width which holds the point. */
  toZoneWidth?: ZoneWidth;
  toCentralMeridian?: number;
  /** Default: the point's own grid. Alone, it picks the zone that holds the point. */
  toGrid?: Grid;
  toPlane?: Plane;
}

export interface RezoneOptions extends EastingOptions, TargetZoneOptions {}

/** A little more than the quarter meridian of every ellipsoid, in metres. */
export const MAX_NORTHING = 10_002_200;

function zonedPoint(
  place: LonLat,
  northing: number,
  naturalEasting: number,
  distortion: Distortion,
  zone: AnyZone,
  datum: Datum,
): ZonedPoint {
  return {
    lon: place.lon,
    lat: place.lat,
    northing,
    easting: conventionalEasting(naturalEasting, zone),
    naturalEasting,
    convergence: distortion.convergence,
    scaleFactor: distortion.scaleFactor,
    zone,
    datum,
    epsg: zoneEpsg(datum, zone),
  };
}

export function projectInto(place: LonLat, zone: AnyZone, datum: Datum): ZonedPoint {
  const plane = zoneProjection(zone, datum).forward(place);
  return zonedPoint(place, plane.northing, plane.easting, plane, zone, datum);
}

/** A place's MGRS reference. `digits` of each coordinate: 5 is to a metre. */
export function mgrsAt(place: LonLat, datum: Datum, digits?: number): string {
  const zone = utmZoneAt(place, datum);
  const { northing, easting } = zoneProjection(zone, datum).forward(place);
  return mgrsReference(zone.number, place.lat, { northing, easting: easting + falseEasting(zone) }, digits);
}

/** MGRS is defined on WGS 84, so on an older datum its references are not those of a receiver. */
export function noteMgrsDatum(datum: Datum, options: NoteOptions): void {
  if (!options.onNote || isGeocentric(datum)) return;
  const { title, titleZh } = getDatum(datum);
  notify(options, [
    `These MGRS references are on ${title}. A GPS receiver's are on WGS 84, and differ by tens or hundreds of metres.`,
    `这些 MGRS 坐标基于${titleZh}，与 GPS 接收机给出的（WGS 84）相差数十至数百米。`,
  ]);
}

function withMgrs(point: ZonedPoint, options: NoteOptions): ZonedPoint {
  noteMgrsDatum(point.datum, options);
  point.mgrs = mgrsAt(point, point.datum);
  return point;
}

/**
 * Longitude and latitude to a plane: the one given, or the zone given, else the point's own zone (6° by default).
 * A place that has a `datum` keeps it, unless the options name one.
 */
export function project(place: LonLat & { datum?: AnyDatum }, options: ZoneOptions = {}): ZonedPoint {
  checkLonLat(place);
  const datum = options.datum ?? place.datum ?? usualDatum(options);
  const point = projectInto(place, zoneFor(place, datum === options.datum ? options : { ...options, datum }), datum);
  return options.grid === 'mgrs' ? withMgrs(point, options) : point;
}

/** The options that name a zone. */
export function zoneOptions({ width, number, centralMeridian, hemisphere, plane }: AnyZone): ZoneOptions {
  if (hemisphere) return { grid: 'utm', zone: number!, hemisphere };
  return plane ? { plane } : { zoneWidth: width ?? undefined, centralMeridian };
}

/** The options, with what a result of this module says of itself in place of those that are missing. */
function withOwnFrame(
  { datum, zone }: Partial<Pick<ZonedPoint, 'datum' | 'zone'>>,
  options: EastingOptions,
): EastingOptions {
  const isStated = (options.zone ?? options.centralMeridian ?? options.zoneWidth ?? options.plane) !== undefined;
  const own = zone && !isStated && zoneOptions(zone);
  return { ...options, ...own, ...(options.grid && { grid: options.grid }), datum: options.datum ?? datum };
}

// Apart from `unproject`: where two branches spell out one number, V8 does so ahead of both, on every call.
function badNorthing(value: number): NeatlineError {
  if (!Number.isFinite(value))
    return new NeatlineError('invalid-number', [`Northing ${value} is not a number.`, `纵坐标 ${value} 不是数字。`], {
      value,
    });
  return new NeatlineError(
    'out-of-domain',
    [
      `Northing ${value} is past the pole. The northing comes first: are the two swapped?`,
      `纵坐标 ${value} 超过了极点。纵坐标应在前，纵横坐标是否写反了？`,
    ],
    { value },
  );
}

/** Plane coordinates to longitude and latitude. The zone comes from the easting's prefix, the options or the point. */
export function unproject(
  point: PlanePoint & Partial<Pick<ZonedPoint, 'datum' | 'zone'>>,
  options: EastingOptions = {},
): ZonedPoint {
  const { northing, easting } = point;
  const frame = point.datum ? withOwnFrame(point, options) : options;
  if (!Number.isFinite(northing) || (Math.abs(northing) > MAX_NORTHING && !frame.plane)) throw badNorthing(northing);
  const datum = frame.datum ?? usualDatum(frame);
  const { zone, naturalEasting } = readEasting(easting, frame);
  const place = zoneProjection(zone, datum).inverse({ northing, easting: naturalEasting });
  const result = zonedPoint(place, northing, naturalEasting, place, zone, datum);
  return frame.grid === 'mgrs' ? withMgrs(result, options) : result;
}

export function targetZone(
  { lon, lat = 0, zone: from, datum }: Pick<ZonedPoint, 'lon' | 'zone' | 'datum'> & { lat?: number },
  { toZone, toZoneWidth, toCentralMeridian, toGrid, toPlane }: TargetZoneOptions,
): AnyZone {
  if (toPlane) {
    refuseBeside(opt('toPlane'), { toZone, toZoneWidth, toCentralMeridian, toGrid });
    return zoneFor({ lon, lat }, { plane: toPlane });
  }
  if (toGrid ? isUtm(toGrid) : from.hemisphere && toZone !== undefined && !toZoneWidth) {
    refuseBeside(opt('toGrid', 'utm'), { toZoneWidth, toCentralMeridian });
    return zoneFor({ lon, lat }, { datum, grid: 'utm', zone: toZone, hemisphere: from.hemisphere });
  }
  if (toZone !== undefined || toCentralMeridian !== undefined) {
    const inferred =
      toCentralMeridian === undefined ? (impliedWidth(toZone!, datum) ?? from.width ?? undefined) : undefined;
    const sameWidth = datum === 'pulkovo1942' && toCentralMeridian === undefined ? from.width : null;
    return statedZone({
      datum,
      zone: toZone,
      zoneWidth: toZoneWidth ?? sameWidth ?? inferred,
      centralMeridian: toCentralMeridian,
    })!;
  }
  if (toZoneWidth || toGrid) return zoneFor({ lon, lat }, { datum, grid: toGrid, zoneWidth: toZoneWidth });
  if (from.number !== null) return nearestNeighbourZone(from, lon);
  const [zone, width, meridian, plane] = ['toZone', 'toZoneWidth', 'toCentralMeridian', 'toPlane'].map((key) =>
    opt(key),
  );
  throw badOption([
    `A ${from.plane ? 'plane' : 'central meridian alone'} has no neighbour. Give ${zone}, ${width} or ${meridian}, or ${plane}.`,
    `${from.plane ? '自定义的平面坐标系' : '任意带'}没有邻带。请指定 ${zone}、${width}、${meridian} 或 ${plane}。`,
  ]);
}

/** The datum on a target plane. Two that are centred on the earth count as one, with a note. */
export function targetDatum(plane: Plane | undefined, datum: Datum, options: NoteOptions): Datum {
  if (!plane?.datum || plane.datum === datum || !isGeocentric(plane.datum) || !isGeocentric(datum))
    return planeDatum(plane, datum);
  const [from, to] = [getDatum(datum), getDatum(plane.datum)];
  notify(options, [
    `${from.title} is taken as ${to.title}, from which it may differ by a metre or two.`,
    `${from.titleZh}未经转换即视为${to.titleZh}，两者可能相差一两米。`,
  ]);
  return plane.datum;
}

/**
 * Coordinates in another zone or plane: the one asked for, else the nearest neighbour.
 * A result of `project` or `unproject` brings its own zone and datum, and is carried by its longitude and latitude.
 */
export function rezone(point: PlanePoint | ZonedPoint, options: RezoneOptions = {}): ZonedPoint {
  const source =
    'naturalEasting' in point && 'zone' in point
      ? point
      : unproject(point, 'datum' in point ? options : withTargetDatum(options));
  const result = projectInto(source, targetZone(source, options), targetDatum(options.toPlane, source.datum, options));
  return options.toGrid === 'mgrs' ? withMgrs(result, options) : result;
}

/** A change of plane keeps the datum, so the target's tells that of the source where nothing else does. */
function withTargetDatum(options: RezoneOptions): RezoneOptions {
  const datum = options.toPlane?.datum;
  return datum && !(options.datum ?? options.plane?.datum) && !isUtm(options.grid) ? { ...options, datum } : options;
}

/** The same point in each other zone that reaches it. Empty outside the overlap strips. */
export function adjacentPoints(
  point: ZonedPoint,
  options: OverlapOptions & { adjacent?: 'auto' | 'always' | 'never' } = {},
): ZonedPoint[] {
  const { zone, lon, lat, datum } = point;
  if (zone.number === null || options.adjacent === 'never') return [];
  const rule = gridRule({ grid: zone.hemisphere && 'utm' });
  const own = rule.zoneAt(point, datum, { zoneWidth: zone.width });
  const zones = [own, ...rule.others(own, [lon, lat, lon, lat], datum, options, false)].filter(
    ({ number }) => number !== zone.number,
  );
  if (zones.length === 0 && options.adjacent === 'always') zones.push(nearestNeighbourZone(zone, lon));
  return zones.map((other) => projectInto(point, other, datum));
}
