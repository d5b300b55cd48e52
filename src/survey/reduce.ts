// Reductions from the ellipsoid to the Gauss plane. No series: the geodesic is solved, and its ends are projected.
import geographiclib from 'geographiclib-geodesic';
import { type Datum, datumEllipsoid } from '../crs/datums.js';
import { projectInto, type ZonedPoint } from '../crs/project.js';
import { badOption, NeatlineError, oneOf } from '../errors.js';
import { RADIANS, wrapBearing, wrapLongitude } from '../geodesy/degrees.js';

/** A line on the ellipsoid and on the plane. Units are metres and degrees, except for the two corrections. */
export interface LineReduction {
  from: ZonedPoint;
  to: ZonedPoint;
  datum: Datum;
  geodesicDistance: number;
  gridDistance: number;
  /** The azimuth at `from`, clockwise from true north. */
  geodeticAzimuth: number;
  /** The azimuth at `to`, looking back towards `from`. */
  backAzimuth: number;
  /** The chord's bearing, clockwise from grid north: geodeticAzimuth − convergence + arcToChord12. */
  gridBearing: number;
  /** Arcseconds to add to a direction measured at `from`. */
  arcToChord12: number;
  /** Arcseconds to add to a direction measured at `to`. */
  arcToChord21: number;
  /** gridDistance / geodesicDistance. */
  lineScaleFactor: number;
}

/** The starting azimuth and the length of a line on the ellipsoid. */
export interface Geodesic {
  /** Geodetic azimuth, degrees. */
  azimuth: number;
  /** Metres on the ellipsoid. */
  distance: number;
}

/** The input of `reduceTriangle`. `azimuth` and `distance` describe the side from A to B. */
export interface TriangleInput extends Geodesic {
  /** On the ellipsoid, in degrees: at A, at B and, if it was measured, at C. */
  angles: [a: number, b: number, c?: number];
  /** Where C lies, looking from A to B. */
  side: 'left' | 'right';
}

/** The result of `reduceTriangle`. */
export interface TriangleReduction {
  datum: Datum;
  points: Record<'a' | 'b' | 'c', ZonedPoint>;
  lines: Record<'ab' | 'ac' | 'bc', LineReduction>;
  /** Degrees, after the misclosure is shared out. */
  ellipsoidAngles: Record<'a' | 'b' | 'c', number>;
  /** Degrees; they add up to 180. */
  planeAngles: Record<'a' | 'b' | 'c', number>;
  /** Arcseconds. */
  sphericalExcess: number;
  /** Arcseconds by which the given angles exceed 180° and the excess; null with two angles. */
  misclosure: number | null;
}

function geodesics(datum: Datum) {
  const { a, f } = datumEllipsoid(datum);
  return new geographiclib.Geodesic.Geodesic(a, f);
}

/**
 * Returns the ellipsoid and grid distances, azimuths and arc-to-chord corrections of a line, in the first point's zone.
 * The points come from `project` or `unproject`. Throws if they coincide or have different datums.
 */
export function reduceLine(from: ZonedPoint, end: ZonedPoint): LineReduction {
  const { zone, datum } = from;
  if (end.datum !== datum)
    throw badOption([
      `One end is on ${datum} and the other on ${end.datum}.`,
      `一端属于 ${datum}，另一端属于 ${end.datum}，坐标系不一致。`,
    ]);
  const to =
    end.zone.centralMeridian === zone.centralMeridian && end.zone.plane === zone.plane
      ? end
      : projectInto(end, zone, datum);
  const north = to.northing - from.northing;
  const east = to.naturalEasting - from.naturalEasting;
  const gridDistance = Math.hypot(north, east);
  if (gridDistance < 1e-3)
    throw new NeatlineError('out-of-domain', [
      'The two points are the same, so there is no line.',
      '两点重合，不能构成一条边。',
    ]);
  const { s12, azi1, azi2 } = geodesics(datum).Inverse(from.lat, from.lon, to.lat, to.lon);
  const bearing = Math.atan2(east, north) / RADIANS;
  return {
    from,
    to,
    datum,
    geodesicDistance: s12!,
    gridDistance,
    geodeticAzimuth: wrapBearing(azi1!),
    backAzimuth: wrapBearing(azi2! + 180),
    gridBearing: wrapBearing(bearing),
    arcToChord12: wrapLongitude(bearing - azi1! + from.convergence) * 3600,
    arcToChord21: wrapLongitude(bearing - azi2! + to.convergence) * 3600,
    lineScaleFactor: gridDistance / s12!,
  };
}

/**
 * Solves the direct geodetic problem: follows a geodesic from a point, and reduces the line as `reduceLine` does. The
 * end point is the result's `to`.
 */
export function reduceForward(from: ZonedPoint, { azimuth, distance }: Geodesic): LineReduction {
  if (!Number.isFinite(azimuth) || !(distance > 0 && distance <= 1e7)) {
    throw new NeatlineError('invalid-number', [
      `Azimuth ${azimuth}, distance ${distance}: give the azimuth in degrees, and the distance in metres, above 0 and up to 10,000 km.`,
      `方位角 ${azimuth}，距离 ${distance}：方位角以度计；距离以米计，应大于 0 且不超过 10,000 km。`,
    ]);
  }
  const { lon2, lat2 } = geodesics(from.datum).Direct(from.lat, from.lon, azimuth, distance);
  return reduceLine(from, projectInto({ lon: lon2!, lat: lat2! }, from.zone, from.datum));
}

/** More than this is a slip in copying, not an error of measurement. Degrees. */
const MAX_MISCLOSURE = 5 / 60;

const between = (bearing1: number, bearing2: number) => Math.abs(wrapLongitude(bearing1 - bearing2));
const sin = (degrees: number) => Math.sin(degrees * RADIANS);

/** Reduces a triangle from the ellipsoid to the projection plane, given its point A, its side AB and its angles. */
export function reduceTriangle(a: ZonedPoint, input: TriangleInput): TriangleReduction {
  const turn = oneOf(['the side', 'C 点所在的一侧'], input.side, ['left', 'right']) === 'left' ? -1 : 1;
  const [givenA, givenB, givenC] = input.angles;
  if (!(givenA > 0 && givenB > 0 && givenA + givenB < 180)) {
    throw new NeatlineError('invalid-angle', [
      'The angles at A and B must be above 0°, and together below 180°.',
      'A、B 两角应大于 0°，且两角之和小于 180°。',
    ]);
  }
  const ab = reduceForward(a, input);
  let distance = (input.distance * sin(givenB)) / sin(givenA + givenB);
  let misclosure = 0;

  // From the plane triangle, Newton's method on the side AC until the angle at B is right.
  for (let step = 0; step < 30; step++) {
    const ac = reduceForward(a, { azimuth: input.azimuth + turn * (givenA - misclosure / 3), distance });
    const bc = reduceLine(ab.to, ac.to);
    const angles = {
      a: givenA - misclosure / 3,
      b: between(ab.backAzimuth, bc.geodeticAzimuth),
      c: between(ac.backAzimuth, bc.backAzimuth),
    };
    const excess = angles.a + angles.b + angles.c - 180;
    if (givenC !== undefined) misclosure = givenA + givenB + givenC - 180 - excess;
    if (!(Math.abs(misclosure) <= MAX_MISCLOSURE)) {
      const minutes = (misclosure * 60).toFixed(1);
      throw new NeatlineError('invalid-angle', [
        `The triangle’s angles have a misclosure of ${minutes}′. Check them.`,
        `三角形闭合差达 ${minutes}′，请检查各角。`,
      ]);
    }
    const change = ((givenB - misclosure / 3 - angles.b) * RADIANS * bc.geodesicDistance) / sin(angles.c);
    distance += change;
    if (step === 0 || Math.abs(change) > 1e-6) continue;
    return {
      datum: a.datum,
      points: { a, b: ab.to, c: ac.to },
      lines: { ab, ac, bc },
      ellipsoidAngles: angles,
      planeAngles: {
        a: between(ab.gridBearing, ac.gridBearing),
        b: between(ab.gridBearing + 180, bc.gridBearing),
        c: between(ac.gridBearing, bc.gridBearing),
      },
      sphericalExcess: excess * 3600,
      misclosure: givenC === undefined ? null : misclosure * 3600,
    };
  }
  throw new NeatlineError('no-convergence', [
    'The triangle is too thin to solve: the angle at C is almost 0°.',
    '三角形过于狭长，无法解算：C 角接近 0°。',
  ]);
}
