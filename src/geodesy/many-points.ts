// The projection of transverse-mercator.ts for arrays, to the same accuracy. It leaves out convergence and scale, and
// within 4° of the central meridian it calls no transcendental function:
//
// - the sine and cosine of a latitude come from a table and a short Taylor series;
// - double angles come from algebra;
// - an arctangent is taken only of the small difference from an angle that is known already.
//
// A number that crosses a call is allocated unless the call is inlined, so the helpers must stay small.
import { badOption } from '../errors.js';
import { RADIANS } from './degrees.js';
import type { KrugerSeries } from './kruger-series.js';
import { arcRatio, conformalSine, PAIR, SMALL, sinCos, sinhRatio, TABLE, turn } from './small-angles.js';

interface Constants extends Omit<KrugerSeries, 'rectifyingRadius'> {
  e2: number;
  centralMeridian: number;
  /** The rectifying radius times the scale factor, metres. */
  radius: number;
  northingAtEquator: number;
  falseEasting: number;
}

/** Does the point at an index in the ordinary way. It takes the edges of the domain, and throws beyond them. */
type Fallback = (index: number) => void;

/** Degrees from the central meridian, just inside the domain. */
const FAR = 29.999;
/** Radians: 2 km from the pole, where the cosine of a latitude loses digits. */
const NEAR_POLE = 1.5705;

/** Σ c[j] sin 2(j+1)z is sin 2z times a polynomial in cos 2z. These are its coefficients, by Chebyshev's U. */
function polynomial([a = 0, b = 0, c = 0, d = 0, e = 0, f = 0]: number[]): Float64Array {
  return Float64Array.of(a - c + e, 2 * b - 4 * d + 6 * f, 4 * c - 12 * e, 8 * d - 32 * f, 16 * e, 32 * f);
}

/**
 * The real and imaginary parts of that sum at ξ + iη, from the functions of 2ξ and 2η.
 * The polynomial is divided by the real quadratic that has cos 2z as a root, which halves the work (Goertzel).
 */
function sumSines(p: Float64Array, sin: number, cos: number, sinh: number, cosh: number, pair: Float64Array): void {
  const re = cos * cosh;
  const im = -sin * sinh;
  const trace = re + re;
  const norm = re * re + im * im;
  const b5 = p[5]!;
  const b4 = p[4]! + trace * b5;
  const b3 = p[3]! - norm * b5 + trace * b4;
  const b2 = p[2]! - norm * b4 + trace * b3;
  const b1 = p[1]! - norm * b3 + trace * b2;
  const valueRe = p[0]! - norm * b2 + re * b1;
  const valueIm = im * b1;
  pair[0] = sin * cosh * valueRe - cos * sinh * valueIm;
  pair[1] = sin * cosh * valueIm + cos * sinh * valueRe;
}

/** Where the least and the greatest are. */
export function extremes(values: Float64Array): [number, number] {
  let least = 0;
  let greatest = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i]! < values[least]!) least = i;
    if (values[i]! > values[greatest]!) greatest = i;
  }
  return [least, greatest];
}

function checkLengths(...arrays: Float64Array[]): void {
  const lengths = arrays.map(({ length }) => length);
  if (lengths.every((length) => length === lengths[0])) return;
  throw badOption(
    [
      `The arrays hold ${lengths.join(', ')} numbers. Give four arrays of the same length.`,
      `各数组的长度为 ${lengths.join('、')}，四个数组应等长。`,
    ],
    lengths,
  );
}

export function forwardMany(
  constants: Constants,
  lons: Float64Array,
  lats: Float64Array,
  northings: Float64Array,
  eastings: Float64Array,
  fallback: Fallback,
): void {
  checkLengths(lons, lats, northings, eastings);
  const { e2, centralMeridian, radius, northingAtEquator, falseEasting } = constants;
  const alpha = polynomial(constants.alpha);
  const table = TABLE;
  const pair = PAIR;
  for (let i = 0; i < lons.length; i++) {
    const lon = lons[i]!;
    const phi = lats[i]! * RADIANS;
    let offset = lon - centralMeridian;
    if (Math.abs(offset) > 180) offset -= Math.sign(offset) * 360;
    if (!(Math.abs(offset) < FAR && Math.abs(phi) < NEAR_POLE && lon >= -180 && lon <= 360)) {
      fallback(i);
      continue;
    }
    const lambda = offset * RADIANS;
    const sinLambda = Math.abs(lambda) < SMALL ? lambda * sinhRatio(-lambda * lambda) : Math.sin(lambda);
    sinCos(phi, table, pair);
    const sin = pair[0]!;
    const cos = pair[1]!;
    // The point on the conformal sphere, not of unit length: z to the pole, x to the central meridian, y to the east.
    const z = conformalSine(sin, e2);
    const x = cos * Math.sqrt(1 - sinLambda * sinLambda);
    const y = cos * sinLambda;
    const length = Math.sqrt(z * z + cos * cos);
    const scale = 2 / (x * x + z * z);
    sumSines(alpha, x * z * scale, 1 - z * z * scale, y * length * scale, 1 + y * y * scale, pair);

    const tanExcess = (z * cos - x * sin) / (x * cos + z * sin);
    const tanhEta = y / length;
    const eta = Math.abs(tanhEta) < SMALL ? tanhEta * arcRatio(tanhEta * tanhEta) : Math.atanh(tanhEta);
    northings[i] = northingAtEquator + radius * (phi + (tanExcess * arcRatio(-tanExcess * tanExcess) + pair[0]!));
    eastings[i] = falseEasting + radius * (eta + pair[1]!);
  }
}

export function inverseMany(
  constants: Constants,
  northings: Float64Array,
  eastings: Float64Array,
  lons: Float64Array,
  lats: Float64Array,
  fallback: Fallback,
): void {
  checkLengths(northings, eastings, lons, lats);
  const { centralMeridian, radius, northingAtEquator, falseEasting } = constants;
  const beta = polynomial(constants.beta);
  const delta = polynomial(constants.delta);
  const table = TABLE;
  const pair = PAIR;
  for (let i = 0; i < lons.length; i++) {
    const xi = (northings[i]! - northingAtEquator) / radius;
    let eta = (eastings[i]! - falseEasting) / radius;
    if (!(Math.abs(xi) < NEAR_POLE && Math.abs(eta) < 1)) {
      fallback(i);
      continue;
    }
    sinCos(xi, table, pair);
    let sin = pair[0]!;
    let cos = pair[1]!;
    let sinh = Math.abs(eta) < SMALL ? eta * sinhRatio(eta * eta) : Math.sinh(eta);
    sumSines(beta, 2 * sin * cos, 1 - 2 * sin * sin, 2 * sinh * Math.sqrt(1 + sinh * sinh), 1 + 2 * sinh * sinh, pair);

    // From here on the conformal sphere.
    const step = -pair[0]!;
    eta -= pair[1]!;
    turn(sin, cos, step, pair);
    sin = pair[0]!;
    cos = pair[1]!;
    sinh = Math.abs(eta) < SMALL ? eta * sinhRatio(eta * eta) : Math.sinh(eta);
    const tan = sinh / cos;
    const offset = (Math.abs(tan) < SMALL ? tan * arcRatio(-tan * tan) : Math.atan(tan)) * (1 / RADIANS);
    let lon = centralMeridian + offset;
    if (Math.abs(lon) > 180) lon -= Math.sign(lon) * 360;
    if (!(Math.abs(offset) < FAR && Math.abs(lon) <= 180)) {
      fallback(i);
      continue;
    }
    // The conformal latitude has the tangent sin / r. From it, a real series leads to the latitude.
    const r = Math.sqrt(sinh * sinh + cos * cos);
    const tanExcess = (sin * (cos - r)) / (r * cos + sin * sin);
    const scale = 2 / (1 + sinh * sinh);
    const u = 1 - sin * sin * scale;
    const series = delta[0]! + u * (delta[1]! + u * (delta[2]! + u * (delta[3]! + u * (delta[4]! + u * delta[5]!))));
    lons[i] = lon;
    lats[i] = (xi + (step + tanExcess * arcRatio(-tanExcess * tanExcess) + sin * r * scale * series)) / RADIANS;
  }
}
