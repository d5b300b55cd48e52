// A coordinate system from a PROJ string, such as +proj=tmerc +lon_0=117 +x_0=500000 +ellps=GRS80.

import { badOption } from '../../errors.js';
import { ELLIPSOIDS } from '../../geodesy/ellipsoids.js';
import type { Datum } from '../datums.js';
import { datumEllipsoid } from '../datums.js';
import { utmZone } from '../planes/utm.js';
import type { SourceCrs } from './source-crs.js';
import { crsOfEpsg, withToWgs84 } from './source-crs.js';

/** The semi-major axis and the inverse flattening, by PROJ's names in lower case. */
const SHAPES: Record<string, [a: number, rf: number]> = {
  ...Object.fromEntries(
    Object.entries({
      krass: 'krassovsky',
      iau76: 'iugg1975',
      grs80: 'grs80',
      wgs84: 'wgs84',
      clrk66: 'clarke1866',
      bessel: 'bessel',
    } as const).map(([name, own]) => [name, [ELLIPSOIDS[own].a, 1 / ELLIPSOIDS[own].f]]),
  ),
  intl: [6_378_388, 297],
  airy: [6_377_563.396, 299.3249646],
  clrk80: [6_378_249.145, 293.4663],
};
const DATUMS: Record<string, Datum> = { wgs84: 'wgs84', nad83: 'nad83', nad27: 'nad27', potsdam: 'dhdn' };
const UNITS: Record<string, number> = { m: 1, km: 1000, ft: 0.3048, 'us-ft': 1200 / 3937 };

/** These describe the datum or the units, or change nothing. */
const NOT_PROJECTION = /^(datum|ellps|a|b|rf|R|towgs84|units|to_meter|no_defs|type|wktext|title|nadgrids|vunits)$/;
const OF_TRANSVERSE_MERCATOR = /^(proj|lon_0|lat_0|k|k_0|x_0|y_0|zone|south|approx)$/;

export function crsOfProj(text: string): SourceCrs {
  const name = text.trim().replace(/\s+/g, ' ');
  const terms = new Map(name.split(' ').map((term) => [term.replace(/^\+|=.*/g, ''), term.split('=')[1] ?? '']));
  const refusal = (key: string) =>
    badOption([
      `+${key} is missing from this PROJ string, or has a value that is not supported. Give an EPSG code or a .prj.`,
      `PROJ 字符串缺少 +${key}，或其取值无法读取。请改用 EPSG 代码或 .prj。`,
    ]);
  function number(key: string, otherwise?: number): number {
    const value = terms.has(key) ? Number(terms.get(key) || Number.NaN) : otherwise;
    if (!Number.isFinite(value)) throw refusal(key);
    return value!;
  }
  function listed<Value>(key: string, table: Record<string, Value>): Value | undefined {
    const value = terms.get(key)?.toLowerCase();
    if (value !== undefined && !Object.hasOwn(table, value)) throw refusal(key);
    return table[value!];
  }
  listed('pm', { greenwich: true, 0: true });
  listed('axis', { enu: true });
  listed('nadgrids', { '@null': true });

  const method = terms.get('proj')!;
  if (
    method === 'webmerc' ||
    (method === 'merc' && terms.get('a') === '6378137' && terms.get('b') === '6378137' && !number('lon_0', 0))
  )
    return crsOfEpsg(3857);
  const datum = listed('datum', DATUMS) ?? (terms.get('ellps')?.toLowerCase() === 'wgs84' ? 'wgs84' : undefined);
  const shape = listed('ellps', SHAPES) ?? (datum && [datumEllipsoid(datum).a, 1 / datumEllipsoid(datum).f]);
  if (!shape && !terms.has('a')) throw refusal('ellps');
  const a = number('a', shape?.[0]);
  const rf = terms.has('b') ? a / (a - number('b')) : number('rf', shape?.[1]);
  const toWgs84 = terms.get('towgs84')?.split(',').map(Number);
  const base = withToWgs84({ name, datum, namesNoDatum: !datum, semiMajorAxis: a, inverseFlattening: rf }, toWgs84);
  if (/^(longlat|latlong|lonlat|latlon)$/.test(method)) return base;

  const unit = number('to_meter', listed('units', UNITS) ?? 1);
  const own = [...terms].filter(([key]) => !NOT_PROJECTION.test(key));
  const proj = `${own.map(([key, value]) => `+${key}${value && `=${value}`}`).join(' ')} +to_meter=${unit} +a=${a} +rf=${rf}`;
  if (!/^(e?tmerc|utm)$/.test(method) || unit !== 1) return { ...base, otherProjection: method, proj };
  const unknown = own.find(([key]) => !OF_TRANSVERSE_MERCATOR.test(key) && key !== 'pm' && key !== 'axis');
  if (unknown) throw refusal(unknown[0]);
  const isUtm = method === 'utm';
  const plane = {
    centralMeridian: isUtm ? utmZone(number('zone'), 'north', 'wgs84').centralMeridian : number('lon_0', 0),
    scaleFactor: isUtm ? 0.9996 : number('k_0', number('k', 1)),
    originLatitude: number('lat_0', 0),
    falseEasting: isUtm ? 500_000 : number('x_0', 0),
    falseNorthing: isUtm && terms.has('south') ? 1e7 : number('y_0', 0),
  };
  return { ...base, plane, proj };
}
