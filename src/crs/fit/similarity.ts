// The two models, forwards and back, and the geocentric coordinates that the second works in.
import { type LonLat, RADIANS } from '../../geodesy/degrees.js';
import { type Ellipsoid, eccentricitySquared, radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { PlaneTie } from '../planes/plane.js';
import type { Geocentric, SevenParameters } from './transformation.js';

export const ARCSECOND = RADIANS / 3600;

export type Place = LonLat & { height: number };

export function applyFour(
  { dx, dy, rotation, ppm }: PlaneTie,
  { northing, easting }: PlanePoint,
  inverse = false,
): PlanePoint {
  const [scale, sin, cos] = [1 + ppm * 1e-6, Math.sin(rotation * ARCSECOND), Math.cos(rotation * ARCSECOND)];
  if (!inverse)
    return {
      northing: dx + scale * (northing * cos - easting * sin),
      easting: dy + scale * (northing * sin + easting * cos),
    };
  const [x, y] = [(northing - dx) / scale, (easting - dy) / scale];
  return { northing: x * cos + y * sin, easting: y * cos - x * sin };
}

/** The inverse is exact: negated parameters would miss by millimetres. */
export function applySeven(parameters: SevenParameters, point: Geocentric, inverse = false): Geocentric {
  const { dx, dy, dz, ppm } = parameters;
  const [scale, rx, ry, rz] = [
    1 + ppm * 1e-6,
    parameters.rx * ARCSECOND,
    parameters.ry * ARCSECOND,
    parameters.rz * ARCSECOND,
  ];
  if (!inverse) {
    const { x, y, z } = point;
    return {
      x: dx + scale * (x + rz * y - ry * z),
      y: dy + scale * (y - rz * x + rx * z),
      z: dz + scale * (z + ry * x - rx * y),
    };
  }
  const [x, y, z] = [point.x - dx, point.y - dy, point.z - dz];
  const [along, divisor] = [rx * x + ry * y + rz * z, scale * (1 + rx * rx + ry * ry + rz * rz)];
  return {
    x: (x - rz * y + ry * z + rx * along) / divisor,
    y: (y + rz * x - rx * z + ry * along) / divisor,
    z: (z - ry * x + rx * y + rz * along) / divisor,
  };
}

export function toGeocentric(ellipsoid: Ellipsoid, { lon, lat }: LonLat, height: number): Geocentric {
  const { primeVertical } = radiiOfCurvature(ellipsoid, lat);
  const radius = (primeVertical + height) * Math.cos(lat * RADIANS);
  return {
    x: radius * Math.cos(lon * RADIANS),
    y: radius * Math.sin(lon * RADIANS),
    z: (primeVertical * (1 - eccentricitySquared(ellipsoid)) + height) * Math.sin(lat * RADIANS),
  };
}

/** Bowring's formula (1976), good to a micrometre within 10 km of the ellipsoid. */
export function fromGeocentric(ellipsoid: Ellipsoid, { x, y, z }: Geocentric): Place {
  const { a, f } = ellipsoid;
  const [e2, b, p] = [eccentricitySquared(ellipsoid), a * (1 - f), Math.hypot(x, y)];
  const u = Math.atan2(z * a, p * b);
  const lat = Math.atan2(z + (e2 / (1 - e2)) * b * Math.sin(u) ** 3, p - e2 * a * Math.cos(u) ** 3);
  const sin = Math.sin(lat);
  return {
    lon: Math.atan2(y, x) / RADIANS,
    lat: lat / RADIANS,
    height: p * Math.cos(lat) + z * sin - a * Math.sqrt(1 - e2 * sin * sin),
  };
}

/** Whether three numbers can be the geocentric coordinates of a place on the earth. Textbooks make up points 200 km above it. */
export const isOnEarth = ({ x, y, z }: Geocentric) => Math.abs(Math.hypot(x, y, z) - 6_370_000) < 300_000;

/** The unit vectors north, east and up. */
export function localAxes({ lon, lat }: LonLat): number[][] {
  const [sinLon, cosLon, sinLat, cosLat] = [
    Math.sin(lon * RADIANS),
    Math.cos(lon * RADIANS),
    Math.sin(lat * RADIANS),
    Math.cos(lat * RADIANS),
  ];
  return [
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [-sinLon, cosLon, 0],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}
