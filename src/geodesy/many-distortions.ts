// Gauss-Krüger convergence and scale for arrays, as `forward` in transverse-mercator.ts gives them for one point.
// It is apart from many-points.ts so that web maps need not download it.
import { RADIANS } from './degrees.js';
import { type Ellipsoid, eccentricitySquared } from './ellipsoids.js';
import { krugerSeries } from './kruger-series.js';
import { conformalSine, PAIR, quickAtan, quickSin, sinCos, TABLE } from './small-angles.js';

/** Reads the first two arrays and fills the last two. */
type ManyDistortions = (lon: Float64Array, lat: Float64Array, convergence: Float64Array, scale: Float64Array) => void;

/** The slope of Σ c[j] sin 2(j+1)z, plus 1, is a polynomial in cos 2z. These are its coefficients, by Chebyshev's T. */
function slopePolynomial(alpha: number[]): Float64Array {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = alpha.map((term, j) => 2 * (j + 1) * term);
  return Float64Array.of(
    1 - b + d - f,
    a - 3 * c + 5 * e,
    2 * b - 8 * d + 18 * f,
    4 * c - 20 * e,
    8 * d - 48 * f,
    16 * e,
    32 * f,
  );
}

/** For places that the projection has accepted. */
export function manyDistortions(ellipsoid: Ellipsoid, centralMeridian: number): ManyDistortions {
  const e2 = eccentricitySquared(ellipsoid);
  const { rectifyingRadius, alpha } = krugerSeries(ellipsoid);
  const slope = slopePolynomial(alpha);
  return (lons, lats, convergences, scales) => {
    const [table, pair] = [TABLE, PAIR];
    for (let i = 0; i < lons.length; i++) {
      let offset = lons[i]! - centralMeridian;
      if (Math.abs(offset) > 180) offset -= Math.sign(offset) * 360;
      const sinLambda = quickSin(offset * RADIANS);
      const cosLambda = Math.sqrt(1 - sinLambda * sinLambda);
      sinCos(lats[i]! * RADIANS, table, pair);
      const sin = pair[0]!;
      const cos = pair[1]!;
      const z = conformalSine(sin, e2);
      const x = cos * cosLambda;
      const y = cos * sinLambda;
      const length = Math.sqrt(z * z + cos * cos);
      const scale = 2 / (x * x + z * z);
      // cos 2z, and the polynomial there by Goertzel's rule.
      const re = (1 - z * z * scale) * (1 + y * y * scale);
      const im = -x * z * y * length * scale * scale;
      const norm = re * re + im * im;
      let last = 0;
      let sum = slope[6]!;
      for (let j = 5; j > 0; j--) {
        const next = slope[j]! - norm * last + 2 * re * sum;
        last = sum;
        sum = next;
      }
      const slopeRe = slope[0]! - norm * last + re * sum;
      const slopeIm = im * sum;
      const rise = sinLambda * z;
      const run = cosLambda * length;
      convergences[i] = quickAtan((rise * slopeRe - run * slopeIm) / (run * slopeRe + rise * slopeIm)) / RADIANS;
      const square = (slopeRe * slopeRe + slopeIm * slopeIm) * (1 - e2 * sin * sin) * 0.5 * scale;
      scales[i] = (rectifyingRadius / ellipsoid.a) * Math.sqrt(square);
    }
  };
}
