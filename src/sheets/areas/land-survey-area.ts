// Areas by the land survey's recipe (国土调查办发〔2008〕32号). Offices compare to the last 0.01 m², so it is followed to
// the letter: its constants, its rounding and its own inverse projection. x is north, B latitude and L longitude.
import type { Position } from 'geojson';
import { type Datum, getDatum } from '../../crs/datums.js';
import { badOption } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';

// biome-ignore lint/suspicious/noApproximativeNumericConstant: the recipe's own value
const PI = 3.14159265358979;
/** Seconds in a radian. */
const RHO = 206264.8062471;
/** Metres. A longer edge gets more points. */
const MAX_EDGE = 70;

interface Constants {
  b: number;
  e2: number;
  /** The second eccentricity, squared. */
  ep2: number;
  /** The polar radius of curvature. */
  c: number;
  k: [number, number, number, number, number];
}

const CONSTANTS: Partial<Record<Datum, Constants>> = {
  xian1980: {
    b: 6356755.29,
    e2: 6.69438499958795e-3,
    ep2: 6.73950181947292e-3,
    c: 6399596.65198801,
    k: [1.57048687472752e-7, 5.05250559291393e-3, 2.98473350966158e-5, 2.41627215981336e-7, 2.22241909461273e-9],
  },
  cgcs2000: {
    b: 6356752.31414036,
    e2: 0.0066943800229,
    ep2: 0.00673949677548,
    c: 6399593.62586,
    k: [1.57048761144159e-7, 5.05250178820567e-3, 2.98472900956587e-5, 2.41626669230084e-7, 2.22241238938534e-9],
  },
};

/** Of the series' terms A to E, by the powers of e² from 0 to 4. */
const SERIES = [
  [1, 3 / 6, 30 / 80, 35 / 112, 630 / 2304],
  [0, 1 / 6, 15 / 80, 21 / 112, 420 / 2304],
  [0, 0, 3 / 80, 7 / 112, 180 / 2304],
  [0, 0, 0, 1 / 112, 45 / 2304],
  [0, 0, 0, 0, 5 / 2304],
];

const rounded = (value: number, parts: number) => Math.round(value * parts) / parts;

/** To 0.01 m², as the recipe ends. */
export const roundArea = (area: number) => rounded(area, 100);

export function landSurveyAreas(datum: Datum) {
  const constants = CONSTANTS[datum];
  if (!constants) {
    const { title, titleZh } = getDatum(datum);
    throw badOption([
      `The land-survey formula has constants for Xian 1980 and CGCS2000, and none for ${title}. Give ${opt('datum')}, or ${opt('method', 'exact')}.`,
      `国土调查的面积公式只有1980西安坐标系和2000国家大地坐标系的常数，没有${titleZh}的。请指定 ${opt('datum')}，或改用 ${opt('method', 'exact')}。`,
    ]);
  }
  const { b, e2, ep2, c, k } = constants;
  const terms = SERIES.map((row, i) => (-1) ** i * row.reduce((sum, factor, power) => sum + factor * e2 ** power, 0));

  /** The series T between two latitudes in seconds. */
  function strip(from: number, to: number): number {
    const [d, m] = [(to - from) / 2 / RHO, (to + from) / 2 / RHO];
    return terms.reduce((sum, term, i) => sum + term * Math.sin((2 * i + 1) * d) * Math.cos((2 * i + 1) * m), 0);
  }

  /** In seconds, with the longitude from the central meridian. */
  function inverse(x: number, y: number): [lon: number, lat: number] {
    const g = k[0] * x;
    const sin = Math.sin(g);
    const foot = g + Math.cos(g) * (k[1] * sin - k[2] * sin ** 3 + k[3] * sin ** 5 - k[4] * sin ** 7);
    const [t, cos] = [Math.tan(foot), Math.cos(foot)];
    const [t2, eta2] = [t * t, ep2 * cos * cos];
    const u = (y * Math.sqrt(1 + eta2)) / c;
    const down =
      u ** 2 / 2 - ((5 + 3 * t2 + eta2 - 9 * eta2 * t2) * u ** 4) / 24 + ((61 + 90 * t2 + 45 * t2 * t2) * u ** 6) / 720;
    const east =
      u - ((1 + 2 * t2 + eta2) * u ** 3) / 6 + ((5 + 28 * t2 + 24 * t2 * t2 + 6 * eta2 + 8 * eta2 * t2) * u ** 5) / 120;
    return [rounded((east / cos) * RHO, 1e6), rounded((foot - (1 + eta2) * t * down) * RHO, 1e6)];
  }

  return {
    /** The theoretical area of a sheet, before rounding. */
    sheet: ([west, south, east, north]: Bounds) =>
      (4 * PI * b * b * strip(south * 3600, north * 3600) * (east - west)) / 360,

    /** Of a closed ring of natural eastings and northings, before rounding. Round a ring, the central meridian cancels. */
    ring(ring: Position[]): number {
      const places = ring.flatMap(([y, x], i) => {
        const [y0, x0] = (ring[i - 1] ?? [y, x]) as [number, number];
        const length = rounded(Math.hypot(x! - x0, y! - y0), 1e6);
        const steps = length > MAX_EDGE ? Math.floor(length / MAX_EDGE) + 1 : 1;
        const at = (from: number, to: number, step: number) => rounded(from + ((to - from) * step) / steps, 1e4);
        return Array.from({ length: steps }, (_, step) => inverse(at(x0, x!, step + 1), at(y0, y!, step + 1)));
      });
      let sum = 0;
      for (let i = 1; i < places.length; i++) {
        const [[lon0, lat0], [lon1, lat1]] = [places[i - 1]!, places[i]!];
        sum += (b * b * strip(lat0, lat1) * (lon0 + lon1)) / RHO;
      }
      return Math.abs(sum);
    },
  };
}
