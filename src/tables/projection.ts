// The coefficients of the projection's series in longitude, scaled for hand computation as in Jin Yangshan's tables.
// t is the tangent of the latitude, eta2 is e′² cos² B, and M and N are the radii of curvature.
import { RADIANS } from '../geodesy/degrees.js';
import { type EllipsoidName, getEllipsoid, radiiOfCurvature } from '../geodesy/ellipsoids.js';
import { transverseMercator } from '../geodesy/transverse-mercator.js';
import { column, type Define, LATITUDE, OFFSET } from './table.js';

/** Arcseconds in a radian. */
const RHO = 3600 / RADIANS;

function coefficients(ellipsoid: EllipsoidName, lat: number) {
  const { meridian: M, primeVertical: N } = radiiOfCurvature(getEllipsoid(ellipsoid), lat);
  const [sin, cos] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const t2 = (sin / cos) ** 2;
  const eta2 = N / M - 1;
  const beta = (1e8 * cos ** 2) / (6 * RHO ** 2);
  const b1 = (N * cos) / RHO;
  const a1 = (1e8 * b1 * sin) / (2 * RHO);
  const A1 = (1e10 * RHO * sin) / (2 * M * N * cos);
  const twiceR2 = (2 * M * N) / 1e6;
  return {
    a1,
    a2: (a1 * beta * (5 - t2 + 9 * eta2 + 4 * eta2 ** 2)) / 2,
    b1,
    b2: b1 * beta * (1 - t2 + eta2),
    c1: sin,
    c2: 2 * sin * beta * (1 + 3 * eta2 + 2 * eta2 ** 2),
    A1,
    A2: (-1e10 * A1 * (5 + 3 * t2 + eta2 - 9 * eta2 * t2)) / (12 * N ** 2),
    B2: (1e10 * cos * (1 + 2 * t2 + eta2)) / (6 * N * RHO),
    f: RHO / twiceR2,
    fPrime: (1e8 * Math.LOG10E) / twiceR2,
  };
}

export const projection: Define = ({ ellipsoid, corrections }) => {
  const { forward, inverse } = transverseMercator({ ellipsoid, centralMeridian: 0 });
  const arc = (lat: number) => forward({ lon: 0, lat }).northing;
  if (!corrections) {
    return {
      title: ['Coefficients of the Gauss-Krüger projection', '高斯－克吕格投影计算系数表'],
      notes: [
        [
          'With l in seconds and l′ = l²/10⁸:  x = X + l′(a1 + a2 l′) + δx,  y = l(b1 + b2 l′) + δy,  γ″ = l(c1 + c2 l′) + δγ.',
          'l 以秒为单位，l′ = l²/10⁸：x = X + l′(a1 + a2 l′) + δx，y = l(b1 + b2 l′) + δy，γ″ = l(c1 + c2 l′) + δγ。',
        ],
        [
          'At the latitude Bf where X = x, with y′ = y²/10¹⁰:  B″ = Bf − y′(A1 + A2 y′) − δB,  l = y/(b1 + B2 y′) + δl.',
          '以 X = x 处的底点纬度 Bf 查表，y′ = y²/10¹⁰：B″ = Bf − y′(A1 + A2 y′) − δB，l = y/(b1 + B2 y′) + δl。',
        ],
        [
          'With kilometres:  arc to chord ≈ −f Δx ym seconds,  10⁸ log(d/S) ≈ f′ ym².',
          '以千米为单位：方向改化 ≈ −f Δx ym 秒，10⁸ log(d/S) ≈ f′ ym²。',
        ],
      ],
      columns: [
        LATITUDE,
        ...Object.entries({ X: 3, a1: 3, a2: 3, b1: 7, b2: 7, c1: 7, c2: 7, A1: 5, A2: 6, B2: 8, f: 8 }).map(
          ([key, decimals]) => column(key, decimals),
        ),
        column('fPrime', 6, 'f′'),
      ],
      range: [0, 56, 1 / 60],
      limit: 88,
      values: (lat) => ({ X: arc(lat), ...coefficients(ellipsoid, lat) }),
    };
  }
  return {
    title: ['Corrections to the projection’s formulas', '投影公式改正数表'],
    notes: [
      [
        'The exact value minus the formula’s. δx and δy are metres, the others seconds; δy, δγ and δl have the sign of l.',
        '精确值减公式值。δx、δy 单位为米，其余为秒；δy、δγ、δl 与 l 同号。',
      ],
    ],
    columns: [
      LATITUDE,
      OFFSET,
      column('deltaX', 4, 'δx'),
      column('deltaY', 4, 'δy'),
      column('deltaGamma', 4, 'δγ'),
      column('deltaB', 5, 'δB'),
      column('deltaL', 5, 'δl'),
    ],
    range: [0, 56, 1],
    limit: 88,
    offsets: [0.5, 3.5, 0.5],
    values(lat, offset) {
      const { northing: x, easting: y, convergence } = forward({ lon: offset, lat });
      const { a1, a2, b1, b2, c1, c2 } = coefficients(ellipsoid, lat);
      const footpoint = inverse({ northing: x, easting: 0 }).lat;
      const foot = coefficients(ellipsoid, footpoint);
      const l = offset * 3600;
      const [l2, y2] = [l ** 2 / 1e8, y ** 2 / 1e10];
      return {
        deltaX: x - arc(lat) - l2 * (a1 + a2 * l2),
        deltaY: y - l * (b1 + b2 * l2),
        deltaGamma: convergence * 3600 - l * (c1 + c2 * l2),
        deltaB: (footpoint - lat) * 3600 - y2 * (foot.A1 + foot.A2 * y2),
        deltaL: l - y / (foot.b1 + foot.B2 * y2),
      };
    },
  };
};
