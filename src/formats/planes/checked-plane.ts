// A plane from values that come from outside.

import { isObject } from '../../codecs/parse-json.js';
import { parseDatum } from '../../crs/datums.js';
import { findEpsgPlane } from '../../crs/planes/known-planes.js';
import { hasLonLat, type Plane } from '../../crs/planes/plane.js';
import { flatParameters } from '../../crs/planes/projection.js';
import { NeatlineError } from '../../errors.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { about, type Wording } from '../../wording.js';

export const badPlane = (...reason: Wording) => new NeatlineError('invalid-file', reason);

type Reader = (value: unknown) => unknown;

const within =
  (least: number, most: number): Reader =>
  (value) => {
    if (typeof value === 'number' && value >= least && value <= most) return value;
    throw badPlane(`give a number from ${least} to ${most}.`, `应为 ${least} 至 ${most} 之间的数。`);
  };
const oneOfThese =
  (...choices: unknown[]): Reader =>
  (value) => {
    if (choices.includes(value)) return value;
    throw badPlane(`give ${choices.join(' or ')}.`, `应为 ${choices.join(' 或 ')}。`);
  };
const angle =
  (axis: 'lon' | 'lat', least: number, most: number): Reader =>
  (value) =>
    within(least, most)(typeof value === 'string' ? parseAngle(value, { axis }) : value);
const metres = within(-2e8, 2e8);

/** A key that we do not know is refused: a misspelt one would leave its default in force. */
const fields =
  (readers: Record<string, Reader>, ...required: string[]): Reader =>
  (value) => {
    const keys = Object.keys(readers).join(', ');
    if (!isObject(value)) throw badPlane(`give an object with ${keys}.`, `应为含有 ${keys} 的对象。`);
    const missing = required.find((key) => value[key] === undefined);
    if (missing) throw badPlane(`${missing} is missing.`, `缺少 ${missing}。`);
    const read = ([key, given]: [string, unknown]) => {
      try {
        if (Object.hasOwn(readers, key)) return [key, readers[key]!(given)];
        throw badPlane(`not one of ${keys}.`, `不是 ${keys} 之一。`);
      } catch (error) {
        throw error instanceof NeatlineError ? badPlane(...about(key.slice(0, 40), error.wording)) : error;
      }
    };
    return Object.fromEntries(
      Object.entries(value)
        .filter(([, given]) => given !== undefined)
        .map(read),
    );
  };

const PLANE = fields({
  name: (value) =>
    String(value ?? '')
      .replace(/\p{Cc}+/gu, ' ')
      .slice(0, 100),
  datum: (value) => parseDatum(String(value)),
  epsg: within(1, 999_999),
  centralMeridian: angle('lon', -180, 360),
  originLatitude: angle('lat', -90, 90),
  scaleFactor: within(0.9, 1.1),
  falseEasting: metres,
  falseNorthing: metres,
  surface: fields(
    {
      height: within(-10_000, 30_000),
      method: oneOfThese('scale', 'ellipsoid'),
      radius: within(6.3e6, 6.45e6),
      origin: fields({ northing: metres, easting: metres }, 'northing', 'easting'),
      keepLatitude: oneOfThese(true, false),
    },
    'height',
    'method',
  ),
  shift: String,
  ownDatum: fields(
    {
      semiMajorAxis: within(6.3e6, 6.45e6),
      inverseFlattening: within(250, 350),
      toWgs84(value) {
        if (Array.isArray(value) && value.length === 7) return value.map(within(-2000, 2000));
        throw badPlane('give seven numbers.', '应为七个数。');
      },
    },
    'semiMajorAxis',
    'inverseFlattening',
    'toWgs84',
  ),
  tie: fields(
    { dx: metres, dy: metres, rotation: within(-1_296_000, 1_296_000), ppm: within(-999_999, 1e9) },
    'dx',
    'dy',
    'rotation',
    'ppm',
  ),
});

/** Whether a plane is all that its EPSG code says, to a micrometre. */
export function fitsEpsg(plane: Plane, code: number | undefined): boolean {
  const known = code === undefined ? undefined : findEpsgPlane(code);
  if (!known || known.datum !== plane.datum || !hasLonLat(plane) || plane.tie || plane.surface || plane.ownDatum)
    return false;
  const [ours, theirs] = [plane, known].map((one) => Object.values(flatParameters(one, known.datum!)).slice(1));
  return ours!.every((value, i) => Math.abs(Number(value) - Number(theirs![i])) < 1e-11);
}

/** A plane from values that nobody has checked. An EPSG code that does not fit them is an error. */
export function checkedPlane(value: unknown): Plane {
  const plane = PLANE(value) as Plane;
  const { epsg, surface } = plane;
  const lonely = Object.keys(plane).find((key) => !['name', 'datum'].includes(key));
  if (lonely && !hasLonLat(plane))
    throw badPlane(`${lonely} needs a centralMeridian.`, `有 ${lonely} 时必须给出 centralMeridian。`);
  if (epsg && !fitsEpsg(plane, epsg))
    throw badPlane(
      `These are not the values of EPSG:${epsg}. Remove the code.`,
      `这些参数与 EPSG:${epsg} 不符，请去掉该代码。`,
    );
  if (plane.ownDatum && plane.datum !== 'wgs84')
    throw badPlane('With ownDatum, the datum must be wgs84.', '有 ownDatum 时，datum 应为 wgs84。');
  const unused = (surface?.method === 'scale' ? (['keepLatitude'] as const) : (['radius', 'origin'] as const)).find(
    (key) => surface?.[key] !== undefined,
  );
  if (unused)
    throw badPlane(`The method ${surface!.method} takes no ${unused}.`, `${surface!.method} 方法不使用 ${unused}。`);
  return plane;
}
