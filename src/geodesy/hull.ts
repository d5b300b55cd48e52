// The ground that common points cover, and how far another point lies outside it.
import { type LonLat, RADIANS, wrapLongitude } from './degrees.js';
import type { PlanePoint } from './transverse-mercator.js';

const METRES_PER_DEGREE = 6_371_000 * RADIANS;

/** Places as metres from one of them: rough, but enough to compare distances. */
export function flattenAbout(origin: LonLat): (place: LonLat) => PlanePoint {
  const across = METRES_PER_DEGREE * Math.cos(origin.lat * RADIANS);
  return ({ lon, lat }) => ({
    northing: (lat - origin.lat) * METRES_PER_DEGREE,
    easting: wrapLongitude(lon - origin.lon) * across,
  });
}

export const distance = (a: PlanePoint, b: PlanePoint) => Math.hypot(a.northing - b.northing, a.easting - b.easting);

/** Above 0 where `c` lies to the left of the line from `a` to `b`. */
const side = (a: PlanePoint, b: PlanePoint, c: PlanePoint) =>
  (b.easting - a.easting) * (c.northing - a.northing) - (b.northing - a.northing) * (c.easting - a.easting);

/** The indices of the convex hull, anticlockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly PlanePoint[]): number[] {
  const order = [...points.keys()].sort(
    (i, j) => points[i]!.easting - points[j]!.easting || points[i]!.northing - points[j]!.northing,
  );
  return [order, order.toReversed()].flatMap((run) => {
    const chain: number[] = [];
    for (const i of run) {
      while (chain.length > 1 && side(points[chain.at(-2)!]!, points[chain.at(-1)!]!, points[i]!) <= 0) chain.pop();
      chain.push(i);
    }
    return chain.slice(0, -1);
  });
}

/** The greatest distance between two corners, and the greatest of any corner from the line through those. */
export function hullSize(hull: readonly PlanePoint[]): { length: number; width: number } {
  let [a, b] = [hull[0]!, hull[0]!];
  for (const p of hull) for (const q of hull) if (distance(p, q) > distance(a, b)) [a, b] = [p, q];
  const length = distance(a, b);
  return { length, width: length && hull.reduce((most, c) => Math.max(most, Math.abs(side(a, b, c)) / length), 0) };
}

export function distanceOutside(hull: readonly PlanePoint[], point: PlanePoint): number {
  let [inside, nearest] = [hull.length > 2, Infinity];
  for (let i = 0; i < hull.length; i++) inside &&= side(hull[i]!, hull[(i + 1) % hull.length]!, point) >= 0;
  if (inside) return 0;
  for (const [i, a] of hull.entries()) {
    const b = hull[(i + 1) % hull.length]!;
    const [north, east] = [b.northing - a.northing, b.easting - a.easting];
    const along =
      ((point.northing - a.northing) * north + (point.easting - a.easting) * east) / (north * north + east * east || 1);
    const share = Math.min(1, Math.max(0, along));
    nearest = Math.min(
      nearest,
      distance(point, { northing: a.northing + share * north, easting: a.easting + share * east }),
    );
  }
  return nearest;
}
