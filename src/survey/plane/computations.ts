// The single-point computations of a control survey, on the plane. Degrees and metres; bearings run from grid north.

import { PREFIX_UNIT, prefixOf } from '../../crs/zones.js';
import { NeatlineError, oneOf } from '../../errors.js';
import { RADIANS, wrapBearing } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt, type Wording } from '../../wording.js';
import { KINDS_ZH } from '../naming.js';
import { type Locus, meet } from './loci.js';
import { ARCSECOND, advance, bearingOf, lengthOf, wrap } from './vectors.js';

/** A line on the plane: its bearing in degrees clockwise from grid north, and its length in metres. */
export interface PlaneLine {
  bearing: number;
  distance: number;
}

/** The observations for `intersectPoint`. */
export interface IntersectionInput {
  /** The triangle's angles at A, at B and, if it was measured, at the new point. */
  angles: [a: number, b: number, p?: number];
  /** Where the new point lies, looking from A to B. */
  side: 'left' | 'right';
}

/** The new point computed by `intersectPoint`. */
export interface Intersection extends PlanePoint {
  /** The angles at A, at B and at the new point, after the misclosure is distributed. */
  angles: [a: number, b: number, p: number];
  /** Arcseconds by which the three angles exceed 180°. Null if only two were given. */
  misclosure: number | null;
}

/** A known point, and the circle reading towards it. */
export interface Sighting extends PlanePoint {
  direction: number;
}

/** The station computed by `resectPoint`. */
export interface Resection extends PlanePoint {
  /** The grid bearing of the horizontal circle's zero direction. */
  orientation: number;
  /** Degrees, up to 90, by which the angles differ from those seen on the danger circle. */
  dangerAngle: number;
}

/** The input of `eccentricCorrection`. */
export interface EccentricSight {
  /** The distance from the mark to the instrument or signal. */
  eccentricity: number;
  /** The distance from the mark to the far point. */
  distance: number;
  /** The angle clockwise from the eccentric line to the far point. */
  angle: number;
  /** Where `angle` was measured: at the instrument or signal, starting from the mark (the default), or the reverse. */
  measuredAt?: 'eccentric' | 'mark';
}

/** Degrees. More than this is a slip in copying, not an error of measurement. */
const MAX_MISCLOSURE = 5 / 60;
/** Degrees. With evenly spread known points, this is about a fifth of the radius from the danger circle. */
const MIN_DANGER_ANGLE = 5;

export function checkNumber([en, zh]: Wording, value: unknown, line?: number): void {
  if (Number.isFinite(value)) return;
  throw new NeatlineError('invalid-number', [`The ${en} is ${value}; give a number.`, `${zh}为 ${value}，应为数值。`], {
    value,
    line,
  });
}

const QUANTITIES = {
  ...KINDS_ZH,
  northing: '纵坐标',
  easting: '横坐标',
  height: '高程',
  eccentricity: '偏心距',
  'eccentric angle': '偏心角',
};
type Quantity = keyof typeof QUANTITIES;

export function checkFinite(values: Partial<Record<Quantity, unknown>>, line?: number): void {
  for (const [name, value] of Object.entries(values)) checkNumber([name, QUANTITIES[name as Quantity]], value, line);
}

/** Whether two eastings have different zone prefixes. A local system may cross a million, but not in a leap. */
export function inTwoZones(a: PlanePoint, b: PlanePoint): boolean {
  return prefixOf(a.easting) !== prefixOf(b.easting) && Math.abs(a.easting - b.easting) > PREFIX_UNIT / 10;
}

function checkDistance(distance: number): void {
  if (distance > 0) return;
  throw new NeatlineError(
    'invalid-number',
    [`Distance ${distance}: give a value in metres above 0.`, `边长 ${distance}：应为大于 0 的米数。`],
    { value: distance },
  );
}

/** Returns the point at a grid bearing and a distance from a known point. */
export function polarPoint(from: PlanePoint, { bearing, distance }: PlaneLine): PlanePoint {
  checkFinite({ northing: from.northing, easting: from.easting, bearing, distance });
  checkDistance(distance);
  return advance(from, bearing * RADIANS, distance);
}

/** Returns the grid bearing and distance between two points. Throws if they coincide or are in different zones. */
export function joinPoints(from: PlanePoint, to: PlanePoint): PlaneLine {
  for (const { northing, easting } of [from, to]) checkFinite({ northing, easting });
  if (inTwoZones(from, to)) {
    const message: Wording = [
      `Eastings ${from.easting} and ${to.easting} are not in the same zone. Convert them to one zone with ${opt('job', 'rezone')}.`,
      `横坐标 ${from.easting} 和 ${to.easting} 不在同一带。请先用 ${opt('job', 'rezone')} 换到同一带。`,
    ];
    throw new NeatlineError('mixed-zones', message);
  }
  const distance = lengthOf(from, to);
  if (distance === 0)
    throw new NeatlineError('out-of-domain', [
      'Two of the points are the same, so there is no line.',
      '有两点重合，不能构成直线。',
    ]);
  return { bearing: wrapBearing(bearingOf(from, to) / RADIANS), distance };
}

/**
 * Computes a new point by forward intersection, from the angles at two known points A and B. If the third angle is
 * given, the misclosure is shared equally. Throws if it exceeds 5′, or if the rays do not meet.
 */
export function intersectPoint(a: PlanePoint, b: PlanePoint, { angles, side }: IntersectionInput): Intersection {
  const turn = oneOf(['the side', '待定点所在的一侧'], side, ['left', 'right']) === 'left' ? -1 : 1;
  const base = joinPoints(a, b);
  const excess = angles[2] === undefined ? 0 : angles[0] + angles[1] + angles[2] - 180;
  if (Math.abs(excess) > MAX_MISCLOSURE) {
    const message: Wording = [
      `The sum of the three angles differs from 180° by ${(excess * 60).toFixed(1)}′. Check them.`,
      `三个角之和与 180° 相差 ${(excess * 60).toFixed(1)}′。请检查。`,
    ];
    throw new NeatlineError('invalid-angle', message, { value: angles });
  }
  const [atA, atB] = [angles[0] - excess / 3, angles[1] - excess / 3];
  if (!(atA > 0 && atB > 0 && atA + atB < 180)) {
    const message: Wording = [
      'The angles at A and B must be above 0° and together below 180°, or the two rays do not meet.',
      'A、B 两角应大于 0°，且其和小于 180°，否则两条方向线不相交。',
    ];
    throw new NeatlineError('invalid-angle', message, { value: angles });
  }
  const distance = (base.distance * Math.sin(atB * RADIANS)) / Math.sin((atA + atB) * RADIANS);
  return {
    ...polarPoint(a, { bearing: base.bearing + turn * atA, distance }),
    angles: [atA, atB, 180 - atA - atB],
    misclosure: angles[2] === undefined ? null : excess * 3600,
  };
}

const arcBetween = (from: Sighting, to: Sighting): Locus => {
  return { kind: 'arc', from, to, value: (to.direction - from.direction) * RADIANS, sigma: 0 };
};

/**
 * Computes a station's position by resection, from its directions to three known points. Throws on or near the danger
 * circle through those points, where `dangerAngle` would be under 5°.
 */
export function resectPoint(sightings: readonly [Sighting, Sighting, Sighting]): Resection {
  if (sightings.length !== 3) {
    const message: Wording = [
      `A resection takes three points, not ${sightings.length}. For more, adjust a network.`,
      `后方交会需要三个点，现有 ${sightings.length} 个。点数更多时请作控制网平差。`,
    ];
    throw new NeatlineError('invalid-option', message);
  }
  // From anywhere on the circle, two of the points subtend the same angle as at the third, give or take 180°.
  const choices = sightings.map((middle, i) => {
    const [before, after] = [sightings[(i + 2) % 3]!, sightings[(i + 1) % 3]!];
    checkFinite({ direction: middle.direction });
    const atMiddle = joinPoints(middle, after).bearing - joinPoints(middle, before).bearing;
    const difference = (after.direction - before.direction - atMiddle) * RADIANS;
    return { before, middle, after, dangerAngle: Math.abs(wrap(2 * difference)) / 2 / RADIANS };
  });
  const { before, middle, after, dangerAngle } = choices.sort((p, q) => q.dangerAngle - p.dangerAngle)[0]!;
  if (dangerAngle < MIN_DANGER_ANGLE) {
    throw new NeatlineError(
      'unsolvable',
      [
        `The station is on or near the danger circle through the three known points: its angles are within ${dangerAngle.toFixed(1)}° of those seen from anywhere on it, and ${MIN_DANGER_ANGLE}° is the least accepted. Sight another point, or measure a distance.`,
        `测站位于三个已知点的危险圆上或其附近：观测角与圆上所见角只差 ${dangerAngle.toFixed(1)}°，至少应差 ${MIN_DANGER_ANGLE}°。请加测另一个目标或一条边长。`,
      ],
      { value: dangerAngle },
    );
  }
  const [point] = meet(arcBetween(middle, after), arcBetween(before, middle));
  if (!point) {
    const message: Wording = [
      'No station sees the three points in these directions. Check that they were read clockwise.',
      '没有任何测站能以这些方向看到这三个点。请检查方向值是否按顺时针读取。',
    ];
    throw new NeatlineError('unsolvable', message);
  }
  return { ...point, orientation: wrapBearing(joinPoints(point, middle).bearing - middle.direction), dangerAngle };
}

/**
 * Returns the arcseconds to add to an eccentric direction to reduce it to the survey mark. For an eccentric instrument,
 * add them to the direction read at the station. For an eccentric signal, add them to the direction read towards it
 * from the far point.
 */
export function eccentricCorrection(sight: EccentricSight): number {
  const { eccentricity, distance, angle, measuredAt = 'eccentric' } = sight;
  checkFinite({ eccentricity, distance, angle });
  checkDistance(distance);
  if (!(eccentricity >= 0 && eccentricity < distance)) {
    const message: Wording = [
      `Eccentricity ${eccentricity}: give a value in metres, from 0 to less than the distance of ${distance}.`,
      `偏心距 ${eccentricity}：应以米为单位，不小于 0 且小于边长 ${distance}。`,
    ];
    throw new NeatlineError('invalid-number', message, { value: eccentricity });
  }
  const across = eccentricity * Math.sin(angle * RADIANS);
  return oneOf(['the place of the angle', '偏心角的测量位置'], measuredAt, ['eccentric', 'mark']) === 'mark'
    ? -Math.atan2(across, distance - eccentricity * Math.cos(angle * RADIANS)) / ARCSECOND
    : Math.asin(across / distance) / ARCSECOND;
}
