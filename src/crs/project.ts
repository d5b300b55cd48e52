import { NeatlineError, type NoteOptions, notify } from '../errors.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import type { Distortion, PlanePoint } from '../geodesy/transverse-mercator.js';
import { type AnyDatum, type Datum, getDatum, isGeocentric } from './datums.js';
import {
  type AnyZone,
  conventionalEasting,
  type EastingOptions,
  falseEasting,
  usualDatum,
  type ZoneOptions,
} from './eastings.js';
import { zoneEpsg } from './epsg.js';
import { mgrsReference } from './planes/mgrs.js';
import { zoneProjection } from './planes/projection.js';
import { utmZoneAt } from './planes/utm.js';
import { readEasting } from './read-easting.js';
import { zoneFor } from './stated-zone.js';
import type { GridPoint } from './zones.js';

/**
 * A point with its geographic and projected coordinates, zone and datum, as returned by `project`, `unproject` and
 * `rezone`. For a custom central meridian, `easting` has no prefix. On a plane, it uses that plane's false easting.
 */
export interface ZonedPoint extends GridPoint {
  zone: AnyZone;
  datum: Datum;
  /** The EPSG code of the zone with prefixed eastings, or null if there is none. */
  epsg: number | null;
}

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

/** A place's MGRS reference, to a metre. */
export function mgrsAt(place: LonLat, datum: Datum): string {
  const zone = utmZoneAt(place, datum);
  const { northing, easting } = zoneProjection(zone, datum).forward(place);
  return mgrsReference(zone.number, place.lat, { northing, easting: easting + falseEasting(zone) });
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

export function withMgrs(point: ZonedPoint, options: NoteOptions): ZonedPoint {
  noteMgrsDatum(point.datum, options);
  point.mgrs = mgrsAt(point, point.datum);
  return point;
}

/**
 * Converts a longitude and latitude to projected coordinates, in the plane or zone of the options, or else in the
 * Gauss-Krüger zone that contains the point (6° by default). The `datum` option overrides the point's own `datum`,
 * without shifting the point.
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

/**
 * Converts projected coordinates to longitude and latitude. The zone comes from the easting's prefix, the options or
 * the point's own `zone`. Throws if none of them gives one.
 */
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
