// The two models, forwards and back, and the geocentric coordinates that the second works in.
import { type LonLat, RADIANS } from '../../geodesy/degrees.js';
import { type Ellipsoid, eccentricitySquared } from '../../geodesy/ellipsoids.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { PlaneTie } from '../planes/plane.js';
import type { Geocentric, SevenParameters } from './transformation.js';

export const ARCSECOND = RADIANS / 3600;

export type Place = LonLat & { height: number };

export function fourFormula({ dx, dy, rotation, ppm }: PlaneTie, inverse: boolean): (point: PlanePoint) => PlanePoint {
  const [scale, sin, cos] = [1 + ppm * 1e-6, Math.sin(rotation * ARCSECOND), Math.cos(rotation * ARCSECOND)];
  if (!inverse) {
    return ({ northing, easting }) => ({
      northing: dx + scale * (northing * cos - easting * sin),
      easting: dy + scale * (northing * sin + easting * cos),
    });
  }
  return ({ northing, easting }) => {
    const x = (northing - dx) / scale;
    const y = (easting - dy) / scale;
    return { northing: x * cos + y * sin, easting: y * cos - x * sin };
  };
}

export const applyFour = (parameters: PlaneTie, point: PlanePoint, inverse = false) =>
  fourFormula(parameters, inverse)(point);

/** The inverse is exact: negated parameters would miss by millimetres. */
export function applySeven(parameters: SevenParameters, point: Geocentric, inverse = false): Geocentric {
  const { dx, dy, dz, ppm } = parameters;
  const scale = 1 + ppm * 1e-6;
  const rx = parameters.rx * ARCSECOND;
  const ry = parameters.ry * ARCSECOND;
  const rz = parameters.rz * ARCSECOND;
  if (!inverse) {
    const { x, y, z } = point;
    return {
      x: dx + scale * (x + rz * y - ry * z),
      y: dy + scale * (y - rz * x + rx * z),
      z: dz + scale * (z + ry * x - rx * y),
    };
  }
  const x = point.x - dx;
  const y = point.y - dy;
  const z = point.z - dz;
  const along = rx * x + ry * y + rz * z;
  const divisor = scale * (1 + rx * rx + ry * ry + rz * rz);
  return {
    x: (x - rz * y + ry * z + rx * along) / divisor,
    y: (y + rz * x - rx * z + ry * along) / divisor,
    z: (z - ry * x + rx * y + rz * along) / divisor,
  };
}

export function toGeocentric(ellipsoid: Ellipsoid, { lon, lat }: LonLat, height: number): Geocentric {
  const e2 = eccentricitySquared(ellipsoid);
  const sin = Math.sin(lat * RADIANS);
  const primeVertical = ellipsoid.a / Math.sqrt(1 - e2 * (sin * sin));
  const radius = (primeVertical + height) * Math.cos(lat * RADIANS);
  return {
    x: radius * Math.cos(lon * RADIANS),
    y: radius * Math.sin(lon * RADIANS),
    z: (primeVertical * (1 - e2) + height) * sin,
  };
}

/** Bowring's formula (1976), good to a micrometre within 10 km of the ellipsoid. */
export function fromGeocentric(ellipsoid: Ellipsoid, { x, y, z }: Geocentric): Place {
  const { a, f } = ellipsoid;
  const e2 = eccentricitySquared(ellipsoid);
  const b = a * (1 - f);
  const p = Math.sqrt(x * x + y * y);
  // The sines and cosines of the parametric latitude u, and then of the latitude, come from their tangents.
  const length = Math.sqrt(z * a * z * a + p * b * p * b);
  const sinU = (z * a) / length;
  const cosU = (p * b) / length;
  const up = z + (e2 / (1 - e2)) * b * sinU * sinU * sinU;
  const out = p - e2 * a * cosU * cosU * cosU;
  const normal = Math.sqrt(up * up + out * out);
  const sin = up / normal;
  return {
    lon: Math.atan2(y, x) / RADIANS,
    lat: Math.atan2(up, out) / RADIANS,
    height: (p * out) / normal + z * sin - a * Math.sqrt(1 - e2 * sin * sin),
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
