// One observation to or from fixed points puts a new point on a line or a circle: its locus. Two loci place it.
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { bearingOf, lengthOf, wrap } from './vectors.js';

/** `value` and `sigma` are radians or metres. */
export type Locus = { from: PlanePoint; value: number; sigma: number } & (
  | { kind: 'ray' | 'circle' }
  /** The point sees `to` at `value` clockwise from `from`. */
  | { kind: 'arc'; to: PlanePoint }
);

/** a(x² + y²) + bx + cy + d = 0, scaled to a unit gradient on the curve. A line is the case a = 0. */
type Curve = [a: number, b: number, c: number, d: number];

function curveOf(locus: Locus, origin: PlanePoint): Curve {
  const x = locus.from.northing - origin.northing;
  const y = locus.from.easting - origin.easting;
  const { value } = locus;
  const [sin, cos] = [Math.sin(value), Math.cos(value)];
  if (locus.kind !== 'arc') {
    return locus.kind === 'ray'
      ? [0, -sin, cos, x * sin - y * cos]
      : [0.5 / value, -x / value, -y / value, (x * x + y * y - value * value) / (2 * value)];
  }
  // cross(from − p, to − p) cos − dot(from − p, to − p) sin = 0
  const u = locus.to.northing - origin.northing;
  const v = locus.to.easting - origin.easting;
  const chord = lengthOf(locus.from, locus.to);
  return [
    -sin / chord,
    ((y - v) * cos + (x + u) * sin) / chord,
    ((u - x) * cos + (y + v) * sin) / chord,
    ((x * v - y * u) * cos - (x * u + y * v) * sin) / chord,
  ];
}

/** By how much a point misses the observation, in radians or metres. */
export function missOf(locus: Locus, point: PlanePoint): number {
  if (locus.kind === 'arc') return wrap(bearingOf(point, locus.to) - bearingOf(point, locus.from) - locus.value);
  return locus.kind === 'ray'
    ? wrap(bearingOf(locus.from, point) - locus.value)
    : lengthOf(locus.from, point) - locus.value;
}

/** The sine of the angle at which two loci cut at a point: 1 is the strongest fix, 0 none. */
export function cutOf(first: Locus, second: Locus, point: PlanePoint): number {
  const [, b1, c1] = curveOf(first, point);
  const [, b2, c2] = curveOf(second, point);
  return Math.abs(b1 * c2 - b2 * c1) / Math.sqrt((b1 * b1 + c1 * c1) * (b2 * b2 + c2 * c2));
}

/** Metres. Loci through one fixed point cut there too, which is no solution. */
const SAME_POINT = 1e-3;

/** A ray is half of its line, and an arc part of its circle. */
function liesOn(locus: Locus, point: PlanePoint): boolean {
  if (locus.kind === 'circle') return true;
  if (lengthOf(locus.from, point) < SAME_POINT) return false;
  if (locus.kind === 'arc' && lengthOf(locus.to, point) < SAME_POINT) return false;
  return Math.abs(missOf(locus, point)) < Math.PI / 2;
}

/** Where two loci meet: nowhere, once or twice. Circles that just miss give the place where they come nearest. */
export function meet(first: Locus, second: Locus): PlanePoint[] {
  const origin = first.from;
  let [round, flat] = [curveOf(first, origin), curveOf(second, origin)];
  if (Math.abs(flat[0]) > Math.abs(round[0])) [round, flat] = [flat, round];
  const [a, b, c, d] = round;
  // Taking one equation from the other leaves the line through both solutions: (x, y) + t (dx, dy).
  const share = a === 0 ? 0 : flat[0] / a;
  const [p, q, r] = [flat[1] - share * b, flat[2] - share * c, flat[3] - share * d];
  const norm = Math.sqrt(p * p + q * q);
  if (!(norm > 1e-12)) return [];
  const [x, y, dx, dy] = [(-r * p) / norm ** 2, (-r * q) / norm ** 2, -q / norm, p / norm];
  const linear = b * dx + c * dy;
  const constant = a * (x * x + y * y) + b * x + c * y + d;
  const discriminant = linear * linear - 4 * a * constant;
  const half = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(Math.max(0, discriminant))) / 2;
  return (discriminant > 0 ? [constant / half, half / a] : [half / a])
    .filter((t) => Math.abs(t) < 1e8)
    .map((t) => ({ northing: origin.northing + x + t * dx, easting: origin.easting + y + t * dy }))
    .filter((point) => liesOn(first, point) && liesOn(second, point));
}
