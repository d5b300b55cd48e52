import { badOption, NeatlineError } from '../errors.js';
import { opt } from '../wording.js';
import { type Datum, DEFAULT_DATUM } from './datums.js';
import { checkLonLat, type LonLat } from './degrees.js';
import {
  type AnyZone,
  conventionalEasting,
  type EastingOptions,
  impliedWidth,
  readEasting,
  statedZone,
  type ZoneOptions,
} from './eastings.js';
import { zoneEpsg } from './epsg.js';
import { nearestNeighbourZone, type OverlapOptions, overlappingZones } from './overlap.js';
import type { Distortion, PlanePoint } from './transverse-mercator.js';
import { type GridPoint, gaussKruger, type ZoneWidth, zoneAt } from './zones.js';

/** A point with its zone. About a central meridian with no number, `easting` has the 500 km and no prefix. */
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
    epsg: zone.number === null ? null : zoneEpsg(datum, zone),
  };
}

export function projectInto(place: LonLat, zone: AnyZone, datum: Datum): ZonedPoint {
  const plane = gaussKruger(datum, zone.centralMeridian).forward(place);
  return zonedPoint(place, plane.northing, plane.easting, plane, zone, datum);
}

/**
 * Longitude and latitude to Gauss-Krüger: in the zone given, else in the point's own (6° by default).
 * A place that has a `datum` keeps it, unless the options name one.
 */
export function project(place: LonLat & { datum?: Datum }, options: ZoneOptions = {}): ZonedPoint {
  checkLonLat(place);
  const datum = options.datum ?? place.datum ?? DEFAULT_DATUM;
  const zone = statedZone(datum === options.datum ? options : { ...options, datum });
  return projectInto(place, zone ?? zoneAt(place.lon, options.zoneWidth ?? 6), datum);
}

/** The options, with what a result of this module says of itself in place of those that are missing. */
function withOwnFrame(
  { datum, zone }: Partial<Pick<ZonedPoint, 'datum' | 'zone'>>,
  options: EastingOptions,
): EastingOptions {
  const isStated = (options.zone ?? options.centralMeridian ?? options.zoneWidth) !== undefined;
  const own = zone && !isStated && { zoneWidth: zone.width ?? undefined, centralMeridian: zone.centralMeridian };
  return { ...options, ...own, datum: options.datum ?? datum };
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

/** Gauss-Krüger to longitude and latitude. The zone comes from the easting's prefix, the options or the point. */
export function unproject(
  point: PlanePoint & Partial<Pick<ZonedPoint, 'datum' | 'zone'>>,
  options: EastingOptions = {},
): ZonedPoint {
  const { northing, easting } = point;
  const frame = point.datum ? withOwnFrame(point, options) : options;
  if (!Number.isFinite(northing) || Math.abs(northing) > MAX_NORTHING) throw badNorthing(northing);
  const datum = frame.datum ?? DEFAULT_DATUM;
  const { zone, naturalEasting } = readEasting(easting, frame);
  const place = gaussKruger(datum, zone.centralMeridian).inverse({ northing, easting: naturalEasting });
  return zonedPoint(place, northing, naturalEasting, place, zone, datum);
}

export function targetZone(
  { lon, zone: from, datum }: Pick<ZonedPoint, 'lon' | 'zone' | 'datum'>,
  { toZone, toZoneWidth, toCentralMeridian }: TargetZoneOptions,
): AnyZone {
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
  if (toZoneWidth) return zoneAt(lon, toZoneWidth);
  if (from.number !== null) return nearestNeighbourZone(from, lon);
  const [zone, width, meridian] = [opt('toZone'), opt('toZoneWidth'), opt('toCentralMeridian')];
  throw badOption([
    `A central meridian alone has no neighbour. Give ${zone}, ${width} or ${meridian}.`,
    `任意带没有邻带。请指定 ${zone}、${width} 或 ${meridian}。`,
  ]);
}

/**
 * Gauss-Krüger coordinates in another zone: the one asked for, else the nearest neighbour.
 * A result of `project` or `unproject` brings its own zone and datum, and is carried by its longitude and latitude.
 */
export function rezone(point: PlanePoint | ZonedPoint, options: RezoneOptions = {}): ZonedPoint {
  const source = 'naturalEasting' in point && 'zone' in point ? point : unproject(point, options);
  return projectInto(source, targetZone(source, options), source.datum);
}

/** The same point in each other zone that reaches it. Empty outside the overlap strips. */
export function adjacentPoints(
  point: ZonedPoint,
  options: OverlapOptions & { adjacent?: 'auto' | 'always' | 'never' } = {},
): ZonedPoint[] {
  const { zone, lon, datum } = point;
  if (zone.number === null || options.adjacent === 'never') return [];
  const own = zoneAt(lon, zone.width);
  const zones = [own, ...overlappingZones(own, lon, lon, options)].filter(({ number }) => number !== zone.number);
  if (zones.length === 0 && options.adjacent === 'always') zones.push(nearestNeighbourZone(zone, lon));
  return zones.map((other) => projectInto(point, other, datum));
}
