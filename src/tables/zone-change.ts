// The constants that carry a point to the next zone, about the point (x0, y0) where its northing meets the boundary.
//
// They are the Taylor coefficients in Δy of the exact map between the zones. That map is conformal, so Cauchy's
// formula gives them from its values on a circle around the point, with no series of their own to cut short.

import { checkZoneWidth, type ZoneWidth } from '../crs/zones.js';
import type { EllipsoidName } from '../geodesy/ellipsoids.js';
import { transverseMercator } from '../geodesy/transverse-mercator.js';
import type { Wording } from '../wording.js';
import { column, type Define, type Definition } from './table.js';

const CIRCLE_POINTS = 16;

function createConstants(ellipsoid: EllipsoidName, width: ZoneWidth) {
  const west = transverseMercator({ ellipsoid, centralMeridian: 0 });
  const east = transverseMercator({ ellipsoid, centralMeridian: width });
  const change = (northing: number, easting: number) => east.forward(west.inverse({ northing, easting }));

  return (x0: number) => {
    let y0 = 0;
    // The boundary is nearly parallel to the central meridian, so each step gains two or three digits.
    for (let step = 0; step < 8; step++) {
      y0 = west.forward({ lon: width / 2, lat: west.inverse({ northing: x0, easting: y0 }).lat }).easting;
    }
    const radius = (y0 * 12) / width;
    const angles = Array.from({ length: CIRCLE_POINTS }, (_, i) => (2 * Math.PI * i) / CIRCLE_POINTS);
    const images = angles.map((angle) => change(x0 - radius * Math.sin(angle), y0 + radius * Math.cos(angle)));
    const term = (power: number): [number, number] => {
      let [real, imaginary] = [0, 0];
      for (const [i, { northing, easting }] of images.entries()) {
        const [cos, sin] = [Math.cos(power * angles[i]!), Math.sin(power * angles[i]!)];
        real += (northing - x0) * cos + (easting + y0) * sin;
        imaginary += (easting + y0) * cos - (northing - x0) * sin;
      }
      const divisor = CIRCLE_POINTS * radius ** power;
      // On the equator the northing stays 0, by symmetry.
      return [x0 === 0 ? 0 : real / divisor, -imaginary / divisor];
    };
    const [[m, n], [m1, n1], [m2, n2], [m3, n3]] = [term(1), term(2), term(3), term(4)];
    return { y0, m, n, m1, n1, m2, n2, m3, n3 };
  };
}

const X0 = column('x0Km', 0, 'x0, km');
const DELTA_Y = column('deltaYKm', 0, 'Δy, km');
const SIGNS: Wording = [
  'Take x0 = x1 and Δy = ±y1 − y0, with natural eastings in metres. The upper signs go from the west zone to the east.',
  '取 x0 = x1，Δy = ±y1 − y0，横坐标用自然值，单位为米。由西带换至东带时取上面的符号。',
];
const SHORT_FORMULAS: Wording[] = [
  ['x2 = x1 + m Δy + εx,  ∓y2 = y0 + n Δy + εy.', 'x2 = x1 + m Δy + εx，∓y2 = y0 + n Δy + εy。'],
];
const FORMULAS: Wording[] = [
  [
    'To 60 km:  x2 = x1 + (m + m1 Δy)Δy + δx,  ∓y2 = y0 + (n + n1 Δy)Δy + δy.',
    '60 km 以内：x2 = x1 + (m + m1 Δy)Δy + δx，∓y2 = y0 + (n + n1 Δy)Δy + δy。',
  ],
  [
    'Beyond:  x2 = x1 + (m + (m1 + m2 Δy)Δy)Δy + σx,  ∓y2 = y0 + (n + (n1 + n2 Δy)Δy)Δy + σy.',
    '60 km 以外：x2 = x1 + (m + (m1 + m2 Δy)Δy)Δy + σx，∓y2 = y0 + (n + (n1 + n2 Δy)Δy)Δy + σy。',
  ],
];

export const zoneChange: Define = ({ ellipsoid, zoneWidth = 6, short, corrections }): Definition => {
  const constantsAt = createConstants(ellipsoid, checkZoneWidth(zoneWidth));
  const title: Wording = [
    `Change between ${zoneWidth}° zones${short ? ', short table' : ''}`,
    `${zoneWidth}° 带换带${short ? '简' : ''}表`,
  ];
  const limit = 9500;
  if (!corrections) {
    const higher = ['m1', 'n1', 'm2', 'n2', 'm3', 'n3'].map((key) => column(key, 'exponent'));
    return {
      title,
      notes: [SIGNS, ...(short ? SHORT_FORMULAS : FORMULAS)],
      columns: [
        X0,
        column('y0', short ? 1 : 4),
        column('m', short ? 6 : 10),
        column('n', short ? 6 : 10),
        ...(short ? [] : higher),
      ],
      range: [0, 6000, short ? 10 : 2],
      limit,
      values: (x0) => constantsAt(x0 * 1000),
    };
  }
  return {
    title: [`${title[0]}: corrections`, `${title[1]}：改正数`],
    notes: [
      short
        ? ['Metres. εx = m1 Δy², εy = n1 Δy².', '单位为米。εx = m1 Δy²，εy = n1 Δy²。']
        : [
            'Metres. δx = m2 Δy³ + σx, σx = m3 Δy⁴, and likewise δy and σy with n2 and n3.',
            '单位为米。δx = m2 Δy³ + σx，σx = m3 Δy⁴；δy、σy 同理，用 n2、n3。',
          ],
    ],
    columns: [
      X0,
      DELTA_Y,
      ...(short
        ? [column('epsilonX', 1, 'εx'), column('epsilonY', 1, 'εy')]
        : [column('deltaX', 4, 'δx'), column('deltaY', 4, 'δy'), column('sigmaX', 4, 'σx'), column('sigmaY', 4, 'σy')]),
    ],
    range: [0, 6000, 100],
    limit,
    offsets: [-140, 140, 10],
    values(x0, kilometres) {
      const { m1, n1, m2, n2, m3, n3 } = constantsAt(x0 * 1000);
      const dy = kilometres * 1000;
      const [sigmaX, sigmaY] = [m3 * dy ** 4, n3 * dy ** 4];
      return {
        deltaX: m2 * dy ** 3 + sigmaX,
        deltaY: n2 * dy ** 3 + sigmaY,
        sigmaX,
        sigmaY,
        epsilonX: m1 * dy ** 2,
        epsilonY: n1 * dy ** 2,
      };
    },
  };
};
