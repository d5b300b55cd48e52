// Common points as they are given, brought to what a model works in: one plane on each side, or places on the datums.
import { badOption, NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { checkLonLat } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt } from '../../wording.js';
import { type AnyDatum, type Datum, datumEllipsoid } from '../datums.js';
import { zoneWording } from '../eastings.js';
import { hasLonLat, type Plane, planeDatum } from '../planes/plane.js';
import { planeProjection } from '../planes/projection.js';
import type { TargetZoneOptions } from '../rezone.js';
import { statedZone } from '../stated-zone.js';
import { PREFIX_UNIT, prefixOf, zoneAt } from '../zones.js';
import {
  namedPlane,
  namesZone,
  needDatum,
  needPlane,
  offsetOf,
  planeOn,
  type StatedZone,
  zoneOfPlane,
  zonePlane,
} from './sides.js';
import { fromGeocentric, isOnEarth, type Place, toGeocentric } from './similarity.js';
import type { Coordinates, Geocentric, TransformationSide } from './transformation.js';

/** A point whose coordinates are known in both the source and the target system. */
export interface CommonPoint {
  name: string;
  from: Coordinates;
  to: Coordinates;
  /** Only `common` points (the default) are fitted. A `check` point tests the fit. */
  role?: 'common' | 'check' | 'excluded';
  /** The line in the input file, for messages. */
  line?: number;
}

/** The source and target systems of a transformation. The zone options that start with `to` are the target's. */
export interface SideOptions extends StatedZone, Omit<TargetZoneOptions, 'toGrid'>, NoteOptions {
  fromDatum?: AnyDatum;
  toDatum?: AnyDatum;
}

export interface GivenSide extends TransformationSide {
  key: 'from' | 'to';
  stated: StatedZone;
  points: Coordinates[];
}

/** Metres: no two datums put one place farther apart in one zone. */
const SAME_ZONE = 2000;

export const targetStated = (options: SideOptions): StatedZone => ({
  zone: options.toZone,
  zoneWidth: options.toZoneWidth,
  centralMeridian: options.toCentralMeridian,
  plane: options.toPlane,
});

export function checkCoordinates(point: Coordinates, line?: number): void {
  const values =
    'x' in point
      ? [point.x, point.y, point.z]
      : 'northing' in point
        ? [point.northing, point.easting]
        : [point.lon, point.lat];
  const given = values.join(', ');
  if (
    ![...values, ('height' in point && point.height) || 0].every(
      (value) => Number.isFinite(value) && Math.abs(value) < 1e9,
    )
  ) {
    throw new NeatlineError(
      'invalid-number',
      [`${given}: these are not valid coordinates.`, `${given}：不是有效的坐标。`],
      {
        line,
      },
    );
  }
  if ('x' in point && !isOnEarth(point)) {
    throw new NeatlineError(
      'out-of-domain',
      [
        `${given}: as geocentric X, Y, Z in metres, this is not on the earth.`,
        `${given}：作为以米为单位的空间直角坐标，该点不在地球表面。`,
      ],
      { line },
    );
  }
  if (!('x' in point || 'northing' in point)) checkLonLat(point);
}

function checkOnPlane(easting: number, plane: Plane, key: 'from' | 'to'): void {
  const near = offsetOf(plane);
  if (plane.tie || Math.abs(easting - near) < 5 * PREFIX_UNIT) return;
  const [option, given] = [opt(key === 'to' ? 'toPlane' : 'plane'), Math.round(easting)];
  throw new NeatlineError('invalid-zone', [
    `Easting ${given} does not fit ${option}, whose eastings are near ${near}. Only one of them has a zone prefix.`,
    `横坐标 ${given} 与 ${option} 不符，后者的横坐标在 ${near} 附近。两者一个加了带号，一个没有。`,
  ]);
}

export function givenSides(points: readonly CommonPoint[], options: SideOptions): [GivenSide, GivenSide] {
  const { zone, zoneWidth, centralMeridian, plane } = options;
  const stated: Record<'from' | 'to', StatedZone> = {
    from: { zone, zoneWidth, centralMeridian, plane },
    to: targetStated(options),
  };
  const [source, target] = [points[0]!.from, points[0]!.to];
  const alike =
    'northing' in source &&
    'northing' in target &&
    Math.hypot(source.northing - target.northing, (source.easting % PREFIX_UNIT) - (target.easting % PREFIX_UNIT)) <
      SAME_ZONE;
  // From a local plane, the one zone that is named can only be the target's.
  if (!alike && options.toDatum && !options.fromDatum && !plane && !namesZone(stated.to))
    [stated.from, stated.to] = [stated.to, stated.from];
  stated.to.zoneWidth ??= alike ? zoneWidth : undefined;
  const sides = (['from', 'to'] as const).map((key): GivenSide => {
    const [datum, first] = [planeDatum(stated[key].plane, options[`${key}Datum`]), points[0]![key]];
    const own = 'northing' in first ? namedPlane(first.easting, datum, stated[key]) : undefined;
    if ('northing' in first && own && own === stated[key].plane) checkOnPlane(first.easting, own, key);
    return { key, datum, plane: own, stated: stated[key], points: points.map((point) => point[key]) };
  }) as [GivenSide, GivenSide];
  const [bare, zoned] = sides[0].plane ? [sides[1], sides[0]] : sides;
  if (alike && zoned.plane && !bare.plane && !bare.stated.plane) {
    bare.plane = planeOn(zoned.plane, bare.datum, false);
    const [en, zh] = zoneWording(zoneOfPlane(zoned.plane));
    notify(options, [`Both sets of coordinates are assumed to be in ${en}.`, `两套坐标均按${zh}处理。`]);
  }
  return sides;
}

function placeOf(point: Coordinates, { key, datum, plane, stated }: GivenSide): Place {
  if ('x' in point) return fromGeocentric(datumEllipsoid(datum ?? 'cgcs2000'), point);
  const { height = 0 } = point;
  if (!('northing' in point)) return { lon: point.lon, lat: point.lat, height };
  const own = namedPlane(point.easting, datum, stated) ?? (plane && planeOn(plane, datum, false));
  const { lon, lat } = planeProjection(needPlane(own, key), needDatum(datum, key)).inverse(point);
  return { lon, lat, height };
}

/** `heights` stand in where this side has none. */
export function inSpace(side: GivenSide, heights?: number[]): { places: Place[]; points: Geocentric[] } {
  const places = side.points.map((point) => placeOf(point, side));
  const points = side.points.map((point, i) =>
    'x' in point
      ? point
      : toGeocentric(datumEllipsoid(needDatum(side.datum, side.key)), places[i]!, heights?.[i] ?? places[i]!.height),
  );
  return { places, points };
}

/** The plane for four parameters where a side is given in degrees: the one named, the other side's, or its 3° zone. */
function planeFor(side: GivenSide, other: GivenSide, datum: Datum): Plane {
  const { plane, ...stated } = side.stated;
  if (plane && hasLonLat(plane)) return plane;
  if (!namesZone(stated) && other.plane) return planeOn(other.plane, datum);
  const zone = statedZone({ ...stated, datum }) ?? zoneAt(placeOf(side.points[0]!, side).lon, stated.zoneWidth ?? 3);
  return zonePlane(zone, datum, true);
}

/** All in one plane, which becomes the side's. */
export function onPlane(side: GivenSide, other: GivenSide, options: NoteOptions): PlanePoint[] {
  const [first] = side.points as [Coordinates];
  if ('x' in first && !side.datum) {
    throw badOption([
      `Geocentric coordinates need seven parameters: give ${opt('model', 7)}. For four, give ${opt(`${side.key}Datum`)} to project them.`,
      `空间直角坐标应求七参数：请指定 ${opt('model', 7)}。如需四参数，请指定 ${opt(`${side.key}Datum`)} 以便投影。`,
    ]);
  }
  const leaps = (point: PlanePoint) =>
    'northing' in first &&
    prefixOf(point.easting) !== prefixOf(first.easting) &&
    Math.abs(point.easting - first.easting) > PREFIX_UNIT / 10;
  if (side.points.every((point) => 'northing' in point && !leaps(point))) return side.points as PlanePoint[];
  const datum = needDatum(side.datum, side.key);
  side.plane = 'northing' in first ? needPlane(side.plane, side.key) : planeFor(side, other, datum);
  const [en, zh] = zoneWording(zoneOfPlane(side.plane));
  const [which, whichZh] = side.key === 'from' ? ['source', '源'] : ['target', '目标'];
  notify(options, [
    `The ${which} coordinates are converted to ${en} for the fit.`,
    `${whichZh}坐标已先换算到${zh}，再求参数。`,
  ]);
  const { forward } = planeProjection(side.plane, datum);
  return side.points.map((point) => forward(placeOf(point, side)));
}
