import { oneOf } from '../errors.js';
import type { Widened } from '../widened.js';
import type { Wording } from '../wording.js';
import { RADIANS } from './degrees.js';

/** The size and shape of a reference ellipsoid. */
export interface Ellipsoid {
  /** Semi-major axis, metres. */
  readonly a: number;
  /** Flattening. */
  readonly f: number;
}

/** The supported ellipsoids by name, each with its semi-major axis `a` in metres and its flattening `f`. */
export const ELLIPSOIDS = {
  krassovsky: { a: 6378245, f: 1 / 298.3 },
  iugg1975: { a: 6378140, f: 1 / 298.257 },
  grs80: { a: 6378137, f: 1 / 298.257222101 },
  wgs84: { a: 6378137, f: 1 / 298.257223563 },
  everest1975: { a: 6377299.151, f: 1 / 300.8017255 },
  clarke1866: { a: 6378206.4, f: 1 - 6356583.8 / 6378206.4 },
  bessel: { a: 6377397.155, f: 1 / 299.1528128 },
} as const satisfies Record<string, Ellipsoid>;

/** The name of an ellipsoid in `ELLIPSOIDS`. */
export type EllipsoidName = Widened<'krassovsky' | 'iugg1975' | 'grs80' | 'wgs84', keyof typeof ELLIPSOIDS>;

export const ELLIPSOID_TITLES: Record<EllipsoidName, Wording> = {
  krassovsky: ['Krassovsky', '克拉索夫斯基'],
  iugg1975: ['IUGG 1975', 'IUGG 1975'],
  grs80: ['GRS 80', 'GRS 80'],
  wgs84: ['WGS 84', 'WGS 84'],
  everest1975: ['Everest 1975', '埃佛勒斯 1975'],
  clarke1866: ['Clarke 1866', '克拉克 1866'],
  bessel: ['Bessel', '贝塞尔'],
};

export function getEllipsoid(name: EllipsoidName): Ellipsoid {
  return ELLIPSOIDS[oneOf(['the ellipsoid', '椭球'], name, Object.keys(ELLIPSOIDS) as EllipsoidName[])];
}

export function eccentricitySquared({ f }: Ellipsoid): number {
  return f * (2 - f);
}

/** Radii of curvature in metres, at a latitude in degrees. */
export function radiiOfCurvature(ellipsoid: Ellipsoid, lat: number): { meridian: number; primeVertical: number } {
  const e2 = eccentricitySquared(ellipsoid);
  const w2 = 1 - e2 * Math.sin(lat * RADIANS) ** 2;
  const primeVertical = ellipsoid.a / Math.sqrt(w2);
  return { meridian: (primeVertical * (1 - e2)) / w2, primeVertical };
}

/** Exact area in m² between two parallels, over `width` degrees of longitude. */
export function quadrangleArea(ellipsoid: Ellipsoid, south: number, north: number, width: number): number {
  const e2 = eccentricitySquared(ellipsoid);
  const e = Math.sqrt(e2);
  const s1 = Math.sin(south * RADIANS);
  const s2 = Math.sin(north * RADIANS);
  // The difference of the authalic function q is factored, so a 1:500 sheet loses no digits to cancellation.
  const ds = 2 * Math.cos(((north + south) / 2) * RADIANS) * Math.sin(((north - south) / 2) * RADIANS);
  const rational = (ds * (1 + e2 * s1 * s2)) / ((1 - e2 * s1 * s1) * (1 - e2 * s2 * s2));
  const logarithmic = Math.atanh((e * ds) / (1 - e2 * s1 * s2)) / e;
  return (ellipsoid.a ** 2 * (1 - e2) * width * RADIANS * (rational + logarithmic)) / 2;
}
