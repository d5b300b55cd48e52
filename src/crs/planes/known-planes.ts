// Planes that have a name: those of EPSG's codes, and those of zones.

import { badOption } from '../../errors.js';
import { type Datum, getDatum } from '../datums.js';
import { type AnyZone, type EastingForm, falseEasting, formatZone } from '../eastings.js';
import { zoneEpsg, zoneOfEpsg } from '../epsg.js';
import { FALSE_EASTING, getZone, PREFIX_UNIT } from '../zones.js';
import { checkHasLonLat, type TiedPlane } from './plane.js';
import { UTM_CODES, utmZone } from './utm.js';

/** The plane of a zone, with its eastings in a form. */
export function planeOfZone(zone: AnyZone, datum: Datum, form: EastingForm = 'prefixed'): TiedPlane {
  if (zone.plane) return checkHasLonLat(zone.plane);
  const epsg = form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  const { centralMeridian, number } = zone;
  const name = number === null || form !== 'prefixed' ? `CM ${Number(centralMeridian.toFixed(8))}°` : formatZone(zone);
  return {
    name: `${getDatum(datum).title} / Gauss-Kruger ${name}`,
    datum,
    ...(epsg && { epsg }),
    centralMeridian,
    falseEasting: falseEasting(zone, form),
  };
}

/** Japan's plane rectangular systems I to XIX, from EPSG:6669: the origin's latitude, and its longitude in ° and ′. */
const JAPAN = [
  [33, 129, 30],
  [33, 131, 0],
  [36, 132, 10],
  [33, 133, 30],
  [36, 134, 20],
  [36, 136, 0],
  [36, 137, 10],
  [36, 138, 30],
  [36, 139, 50],
  [40, 140, 50],
  [44, 140, 15],
  [44, 142, 15],
  [44, 144, 15],
  [26, 142, 0],
  [26, 127, 30],
  [26, 124, 0],
  [26, 131, 0],
  [20, 136, 0],
  [26, 154, 0],
] as const;

function japanesePlane(epsg: number): TiedPlane | undefined {
  const origin = JAPAN[epsg - 6669];
  if (!origin) return undefined;
  const [originLatitude, degrees, minutes] = origin;
  const name = `JGD2011 / Japan Plane Rectangular CS ${epsg - 6668}`;
  return {
    name,
    datum: 'jgd2011',
    epsg,
    centralMeridian: degrees + minutes / 60,
    originLatitude,
    scaleFactor: 0.9999,
    falseEasting: 0,
  };
}

function utmPlane(code: number): TiedPlane | undefined {
  for (const [datum, runs] of Object.entries(UTM_CODES)) {
    for (const [first, last, ...starts] of runs) {
      const side = starts.findIndex((start) => start && code >= start && code <= start + last - first);
      if (side >= 0) return utmZone(first + code - starts[side]!, side ? 'south' : 'north', datum as Datum).plane;
    }
  }
  return undefined;
}

/** ETRS89's UTM zones with their numbers before their eastings, as German offices write them. */
const PREFIXED_UTM: Record<number, number> = { 5649: 31, 4647: 32, 5650: 33 };

function prefixedUtmPlane(epsg: number): TiedPlane | undefined {
  const number = PREFIXED_UTM[epsg];
  const plane = number && utmZone(number, 'north', 'etrs89').plane;
  return plane
    ? { ...plane, name: `${plane.name} (zE-N)`, epsg, falseEasting: number * PREFIX_UNIT + FALSE_EASTING }
    : undefined;
}

export function findEpsgPlane(code: number): TiedPlane | undefined {
  const found = zoneOfEpsg(code);
  if (!found) return utmPlane(code) ?? prefixedUtmPlane(code) ?? japanesePlane(code);
  return planeOfZone(getZone(found.number, found.width), found.datum, found.prefix ? 'prefixed' : 'unprefixed');
}

/**
 * Returns the plane for an EPSG code, to use as the `plane` or `toPlane` option. It knows the Gauss-Krüger and UTM
 * zones of the supported datums, and the Japanese plane systems. Other codes throw.
 */
export function planeOfEpsg(code: number): TiedPlane {
  const plane = Number.isInteger(code) && findEpsgPlane(code);
  if (plane) return plane;
  throw badOption(
    [
      `EPSG:${code} is not one of the built-in Gauss-Krüger and UTM zones. If it is a transverse Mercator, give its .prj.`,
      `EPSG:${code} 不是内置的高斯-克吕格或 UTM 投影带。若它是横轴墨卡托投影，请提供其 .prj 文件。`,
    ],
    code,
  );
}
