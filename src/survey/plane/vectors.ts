// Plane geometry in radians. A bearing runs clockwise from north.
import { RADIANS } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';

/** Radians in an arcsecond. */
export const ARCSECOND = RADIANS / 3600;

export const bearingOf = (from: PlanePoint, to: PlanePoint) =>
  Math.atan2(to.easting - from.easting, to.northing - from.northing);

export const lengthOf = (from: PlanePoint, to: PlanePoint) =>
  Math.sqrt((to.northing - from.northing) ** 2 + (to.easting - from.easting) ** 2);

export const advance = (from: PlanePoint, bearing: number, length: number): PlanePoint => ({
  northing: from.northing + length * Math.cos(bearing),
  easting: from.easting + length * Math.sin(bearing),
});

/** Into [−π, π]. */
export const wrap = (angle: number) => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]) => sum(values) / values.length;
export const rootMeanSquare = (values: readonly number[]) => Math.sqrt(mean(values.map((value) => value * value)));

/** The first item with the highest score. */
export function maxBy<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > highest) [best, highest] = [item, value];
  }
  return best;
}

/** The angle nearest to all the others: one wild value does not move it. */
export function medianAngle(angles: readonly number[]): number {
  const sample = angles.slice(0, 9);
  return maxBy(sample, (angle) => -sum(sample.map((other) => Math.abs(wrap(other - angle)))))!;
}

export const centroid = (points: readonly PlanePoint[]): PlanePoint => ({
  northing: mean(points.map((point) => point.northing)),
  easting: mean(points.map((point) => point.easting)),
});

/** Twice the greatest distance from the centroid. */
export function diameterOf(points: readonly PlanePoint[]): number {
  const centre = centroid(points);
  return 2 * points.reduce((farthest, point) => Math.max(farthest, lengthOf(centre, point)), 0);
}

/** The list under a key, made on first use. */
export function listAt<Key, Value>(lists: Map<Key, Value[]>, key: Key): Value[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key)!;
}
