// Transverse Mercator by Krüger's series, after Karney (2011), whose equation numbers are cited.
// Within 20 nm of the exact projection up to 12° from the central meridian, and 1 µm up to 30°. Beyond, it throws.
//
// phi is the latitude, and chi the conformal latitude.
// xi and eta are the northing and easting in units of the rectifying radius.

import { badOption, NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat, RADIANS, wrapLongitude } from './degrees.js';
import type { Ellipsoid } from './ellipsoids.js';
import { type EllipsoidName, eccentricitySquared, getEllipsoid } from './ellipsoids.js';
import { krugerSeries, sumSeries } from './kruger-series.js';
import { forwardMany, inverseMany } from './many-points.js';
import {
  conformalSine,
  PAIR,
  quickAtan,
  quickAtanh,
  quickSin,
  quickSinh,
  sinCos,
  TABLE,
  tinySin,
} from './small-angles.js';

/** Degrees of longitude on either side of the central meridian. */
const MAX_OFFSET = 30;
/** Lets a point on the domain's edge through after rounding: 0.1 mm, in degrees. */
const EDGE_SLACK = 1e-9;

/** The parameters of a transverse Mercator projection. */
export interface TransverseMercatorOptions {
  ellipsoid: EllipsoidName;
  /** Degrees. */
  centralMeridian: number;
  /** The scale factor on the central meridian. Default 1. */
  scaleFactor?: number;
  /** Degrees. Default 0. */
  originLatitude?: number;
  /** Metres. Default 0. */
  falseEasting?: number;
  /** Metres. Default 0. */
  falseNorthing?: number;
}

/** Projected coordinates in metres. Surveyors call the northing x and the easting y. */
export interface PlanePoint {
  northing: number;
  easting: number;
}

/** A projection's grid convergence and scale factor at a point. */
export interface Distortion {
  /** Bearing of grid north from true north, degrees clockwise. */
  convergence: number;
  scaleFactor: number;
}

/** A map projection, as returned by `transverseMercator`. The `Many` methods allocate nothing per point. */
export interface Projection {
  forward(point: LonLat): PlanePoint & Distortion;
  inverse(point: PlanePoint): LonLat & Distortion;
  /** Projects many points into the last two arrays, which may be the input arrays. All must have the same length. */
  forwardMany(lon: Float64Array, lat: Float64Array, northing: Float64Array, easting: Float64Array): void;
  /** Unprojects many points into the last two arrays, which may be the input arrays. All must have the same length. */
  inverseMany(northing: Float64Array, easting: Float64Array, lon: Float64Array, lat: Float64Array): void;
}

/** Degrees: the sum of two acute angles, each given by its rise and run. Never −0. */
const angleSum = (rise1: number, run1: number, rise2: number, run2: number) =>
  quickAtan((rise1 * run2 + run1 * rise2) / (run1 * run2 - rise1 * rise2)) / RADIANS + 0;

/**
 * Creates a transverse Mercator projection, such as a Gauss-Krüger or UTM zone. It is accurate to 20 nm up to 12° from
 * the central meridian, and to 1 µm up to 30°. Its methods throw beyond that.
 */
export function transverseMercator(options: TransverseMercatorOptions): Projection {
  return transverseMercatorOn(getEllipsoid(options.ellipsoid), options);
}

/** The same on any ellipsoid. */
export function transverseMercatorOn(
  ellipsoid: Ellipsoid,
  options: Omit<TransverseMercatorOptions, 'ellipsoid'>,
): Projection {
  const { centralMeridian, scaleFactor = 1, originLatitude = 0, falseEasting = 0, falseNorthing = 0 } = options;
  for (const [name, value] of Object.entries({
    centralMeridian,
    scaleFactor,
    originLatitude,
    falseEasting,
    falseNorthing,
  })) {
    if (!Number.isFinite(value))
      throw badOption([`${name} is ${value}; give a number.`, `${name} 为 ${value}，应为数字。`], value);
  }
  if (scaleFactor <= 0 || Math.abs(originLatitude) > 90) {
    throw badOption([
      'scaleFactor must be above 0, and originLatitude within ±90°.',
      'scaleFactor 应大于 0，originLatitude 应在 ±90° 以内。',
    ]);
  }
  const e2 = eccentricitySquared(ellipsoid);
  const { rectifyingRadius, alpha, beta, delta } = krugerSeries(ellipsoid);
  const radius = scaleFactor * rectifyingRadius;

  const originChi = Math.atan2(
    conformalSine(Math.sin(originLatitude * RADIANS), e2),
    Math.cos(originLatitude * RADIANS),
  );
  const originXi = originChi + sumSeries(alpha, 1, Math.sin(2 * originChi), Math.cos(2 * originChi), 0).re;
  const northingAtEquator = falseNorthing - radius * originXi;

  function forward(point: LonLat): PlanePoint & Distortion {
    checkLonLat(point);
    const offset = wrapLongitude(point.lon - centralMeridian);
    if (Math.abs(offset) > MAX_OFFSET + EDGE_SLACK) {
      throw new NeatlineError(
        'out-of-domain',
        [
          `Longitude ${point.lon} is more than ${MAX_OFFSET}° from the central meridian ${centralMeridian}. Choose a nearer zone.`,
          `经度 ${point.lon} 距中央子午线 ${centralMeridian} 超过 ${MAX_OFFSET}°，请改用更近的投影带。`,
        ],
        { value: point },
      );
    }
    const sinLambda = quickSin(offset * RADIANS);
    const cosLambda = Math.sqrt(1 - sinLambda * sinLambda);
    const phi = point.lat * RADIANS;
    sinCos(phi, TABLE, PAIR);
    const sin = PAIR[0]!;
    const cos = PAIR[1]!;
    // The point on the conformal sphere, not of unit length: z to the pole, x to the central meridian, y to the east.
    const z = conformalSine(sin, e2);
    const x = cos * cosLambda;
    const y = cos * sinLambda;
    const length = Math.sqrt(z * z + cos * cos);
    const r2 = x * x + z * z;
    // Equations (10) and (11).
    const { re, im, slopeRe, slopeIm } = sumSeries(
      alpha,
      1,
      (2 * x * z) / r2,
      (x * x - z * z) / r2,
      (2 * y * length) / r2,
    );
    return {
      northing: northingAtEquator + radius * (phi + (quickAtan((z * cos - x * sin) / (x * cos + z * sin)) + re)),
      easting: falseEasting + radius * (quickAtanh(y / length) + im),
      convergence: angleSum(sinLambda * z, cosLambda * length, -slopeIm, slopeRe),
      scaleFactor:
        offset === 0
          ? scaleFactor
          : (radius / ellipsoid.a) * Math.sqrt(((slopeRe * slopeRe + slopeIm * slopeIm) * (1 - e2 * sin * sin)) / r2),
    };
  }

  function inverse(point: PlanePoint): LonLat & Distortion {
    const planeXi = (point.northing - northingAtEquator) / radius;
    const planeEta = (point.easting - falseEasting) / radius;
    sinCos(planeXi, TABLE, PAIR);
    const sinXi = PAIR[0]!;
    const cosXi = PAIR[1]!;
    const sinhEta = quickSinh(planeEta);
    const { re, im, slopeRe, slopeIm } = sumSeries(
      beta,
      -1,
      2 * sinXi * cosXi,
      (cosXi - sinXi) * (cosXi + sinXi),
      2 * sinhEta * Math.sqrt(1 + sinhEta * sinhEta),
    );
    // From here on the conformal sphere.
    const sinStep = tinySin(re);
    const cosStep = Math.sqrt(1 - sinStep * sinStep);
    const sin = sinXi * cosStep + cosXi * sinStep;
    const cos = Math.max(cosXi * cosStep - sinXi * sinStep, Number.EPSILON);
    const sinh = quickSinh(planeEta + im);
    const offset = quickAtan(sinh / cos) / RADIANS;
    // The series is periodic in xi and diverges in eta, so both are bounded before the offset is believed.
    const bounded = Math.abs(planeXi) <= Math.PI / 2 + 1e-15 && Math.abs(planeEta) < 1;
    if (!bounded || !(Math.abs(offset) <= MAX_OFFSET + EDGE_SLACK)) {
      throw new NeatlineError(
        'out-of-domain',
        [
          `Northing ${point.northing}, easting ${point.easting} is past the pole or more than ${MAX_OFFSET}° from the central meridian. Check the order and the zone prefix.`,
          `纵坐标 ${point.northing}、横坐标 ${point.easting} 超过了极点，或距中央子午线超过 ${MAX_OFFSET}°。请检查坐标顺序和带号。`,
        ],
        { value: point },
      );
    }
    const r = Math.sqrt(sinh * sinh + cos * cos);
    const cosh2 = 1 + sinh * sinh;
    // The tangent of chi is sin / r, and phi is a little more than chi.
    const excess = sumSeries(delta, 1, (2 * sin * r) / cosh2, (r * r - sin * sin) / cosh2, 0);
    const sinExcess = tinySin(excess.re);
    const sinPhi = (sin * Math.sqrt(1 - sinExcess * sinExcess) + r * sinExcess) / Math.sqrt(cosh2);
    // The scale from the sphere to the ellipsoid, taken along the meridian, where it is also defined at the poles.
    const w2 = 1 - e2 * sinPhi * sinPhi;
    const meridianStep = ((ellipsoid.a * (1 - e2)) / (w2 * Math.sqrt(w2))) * excess.slopeRe;
    const phi = planeXi + (re + quickAtan((sin * (cos - r)) / (r * cos + sin * sin)) + excess.re);
    const lon = centralMeridian + offset;
    return {
      lon: lon === 180 ? lon : wrapLongitude(lon),
      lat: Math.max(-90, Math.min(90, phi / RADIANS)),
      convergence: angleSum(sin * sinh, cos * Math.sqrt(cosh2), slopeIm, slopeRe),
      scaleFactor:
        offset === 0
          ? scaleFactor
          : (radius / meridianStep) * Math.sqrt(cosh2 / (slopeRe * slopeRe + slopeIm * slopeIm)),
    };
  }

  const constants = { alpha, beta, delta, e2, centralMeridian, radius, northingAtEquator, falseEasting };
  return {
    forward,
    inverse,
    forwardMany(lon, lat, northing, easting) {
      forwardMany(constants, lon, lat, northing, easting, (i) => {
        ({ northing: northing[i], easting: easting[i] } = forward({ lon: lon[i]!, lat: lat[i]! }));
      });
    },
    inverseMany(northing, easting, lon, lat) {
      inverseMany(constants, northing, easting, lon, lat, (i) => {
        ({ lon: lon[i], lat: lat[i] } = inverse({ northing: northing[i]!, easting: easting[i]! }));
      });
    },
  };
}
