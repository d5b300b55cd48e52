import { NeatlineError, oneOf } from '../errors.js';
import { type LonLat, wrapLongitude } from '../geodesy/degrees.js';
import { type Distortion, type Projection, transverseMercator } from '../geodesy/transverse-mercator.js';
import { type Datum, getDatum } from './datums.js';
import type { Plane } from './planes/plane.js';

/** The width of a zone, in degrees of longitude. */
export type ZoneWidth = 6 | 3;

/** The hemisphere of a UTM zone. */
export type Hemisphere = 'north' | 'south';

/** A numbered Gauss-Krüger or UTM zone. */
export interface Zone {
  width: ZoneWidth;
  number: number;
  /** Degrees, above −180° and up to 180°. */
  centralMeridian: number;
  /** Present only for a UTM zone. */
  hemisphere?: Hemisphere;
  /** The projection's parameters. Present only for a UTM zone. */
  plane?: Plane;
}

/** A point with both its longitude and latitude and its projected coordinates in metres. */
export interface GridPoint extends LonLat, Distortion {
  northing: number;
  /** Includes the zone prefix and the 500 km false easting. Null if it would be mistaken for another zone's. */
  easting: number | null;
  /** From the central meridian, negative to the west. */
  naturalEasting: number;
  /** The MGRS reference to one metre, in the point's own zone. Present if the `grid` option is `mgrs`. */
  mgrs?: string;
}

/** Metres. */
export const FALSE_EASTING = 500_000;
/** Metres of easting that one zone number stands for. */
export const PREFIX_UNIT = 1_000_000;

/** The zone number in front of an easting, or 0. */
export const prefixOf = (easting: number) => Math.max(0, Math.floor(easting / PREFIX_UNIT));

export function checkZoneWidth(width: unknown): ZoneWidth {
  return width === 6 || width === 3 ? width : oneOf(['the zone width', '分带'], width, [6, 3]);
}

/** Returns the Gauss-Krüger zone with this number and width. Throws unless the number is 1–60 (6°) or 1–120 (3°). */
export function getZone(number: number, width: ZoneWidth): Zone {
  const count = 360 / checkZoneWidth(width);
  if (!Number.isInteger(number) || number < 1 || number > count) {
    throw new NeatlineError(
      'invalid-zone',
      [
        `Zone ${number}: a ${width}° zone's number runs from 1 to ${count}.`,
        `带号 ${number}：${width}° 带的带号为 1 至 ${count}。`,
      ],
      { value: number },
    );
  }
  const meridian = width === 6 ? 6 * number - 3 : 3 * number;
  return { width, number, centralMeridian: meridian > 180 ? meridian - 360 : meridian };
}

/** Returns the Gauss-Krüger zone that contains a longitude. A zone includes its west edge. */
export function zoneAt(lon: number, width: ZoneWidth): Zone {
  const count = 360 / checkZoneWidth(width);
  const index = Math.floor((wrapLongitude(lon) - (width === 6 ? 0 : 1.5)) / width);
  return getZone(((index + count) % count) + 1, width);
}

/** Projections hold no state, and a long file asks for the same few again and again. */
const remembered = new Map<Datum, Map<number, Projection>>();
const MAX_REMEMBERED = 200;

/** Gauss-Krüger about a central meridian, with natural eastings. */
export function gaussKruger(datum: Datum, centralMeridian: number): Projection {
  const known = remembered.get(datum) ?? new Map<number, Projection>();
  let projection = known.get(centralMeridian);
  if (!projection) {
    projection = transverseMercator({ ellipsoid: getDatum(datum).ellipsoid, centralMeridian });
    if (known.size >= MAX_REMEMBERED) known.clear();
    remembered.set(datum, known.set(centralMeridian, projection));
  }
  return projection;
}

/** The easting with its zone prefix, or null where it would read as another zone's. */
export function prefixedEasting(naturalEasting: number, zone: Pick<Zone, 'number'>): number | null {
  const fits = naturalEasting >= -FALSE_EASTING && naturalEasting < FALSE_EASTING;
  return fits ? zone.number * PREFIX_UNIT + FALSE_EASTING + naturalEasting : null;
}

/** Whether a longitude is the central meridian of the zone of that number, at either width. */
export const isMeridianOf = (number: number, lon: number) =>
  [6 * number - 3, 3 * number].some((meridian) => (meridian - lon) % 360 === 0);
