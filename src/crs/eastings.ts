// A zone of any kind, the options that name one, and the forms of its eastings.

import { NeatlineError, type NoteOptions } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { Projection } from '../geodesy/transverse-mercator.js';
import type { Widened } from '../widened.js';
import { opt, type Wording } from '../wording.js';
import { type AnyDatum, type Datum, DEFAULT_DATUM, getDatum } from './datums.js';
import type { GridChoice } from './planes/grid-choice.js';
import { isUtm } from './planes/grid-choice.js';
import { type Plane, planeWording } from './planes/plane.js';
import type { Hemisphere } from './zones.js';
import { FALSE_EASTING, type GridPoint, PREFIX_UNIT, prefixedEasting, type Zone, type ZoneWidth } from './zones.js';

/** A custom central meridian or plane. It has no zone number, so no zone prefix is added to its eastings. */
export interface LocalZone {
  width: null;
  number: null;
  centralMeridian: number;
  hemisphere?: undefined;
  plane?: Plane;
}

/** A numbered zone, or a custom central meridian or plane. */
export type AnyZone = Zone | LocalZone;

/** The zone of a sheet or a grid line. It has a number unless the `plane` option was given. */
export type GridZone = Widened<Zone, AnyZone>;

/** Options that choose a datum and a projection zone or plane. */
export interface ZoneOptions extends NoteOptions, GridChoice {
  /** Default: the plane's, WGS 84 for UTM and MGRS, else Beijing 1954. */
  datum?: AnyDatum;
  /** The zone's number. */
  zone?: number;
  /** On the Chinese datums the default follows the number: 13 to 23 are 6° zones, 24 to 45 are 3° zones. */
  zoneWidth?: ZoneWidth;
  /** A custom central meridian in degrees, instead of a numbered zone. */
  centralMeridian?: number;
  /** The hemisphere of a UTM zone. Default: from the latitude, or north for projected coordinates. */
  hemisphere?: Hemisphere;
}

/** What a plane adds to its natural eastings. With a `tie`, its eastings are used unchanged. */
export const eastingOffset = ({ tie, falseEasting = FALSE_EASTING }: Plane) => (tie ? 0 : falseEasting);

/** The datum where none is stated. */
export const usualDatum = ({ plane, grid }: GridChoice): Datum =>
  plane?.datum ?? (isUtm(grid) ? 'wgs84' : DEFAULT_DATUM);

/** Options that say which zone projected coordinates are in, and how their eastings are written. */
export interface EastingOptions extends ZoneOptions {
  /** Whether eastings are measured from the central meridian, with no false easting and no zone prefix. */
  natural?: boolean;
}

/**
 * How an easting is written: `prefixed` with the zone number (20435798.8), `unprefixed` with only the 500 km false
 * easting (435798.8), or `natural`, from the central meridian (−64201.2).
 */
export type EastingForm = 'prefixed' | 'unprefixed' | 'natural';

/** The width that a zone's number implies where none is stated. */
export function impliedWidth(number: number, datum: Datum): ZoneWidth | undefined {
  if (number > 60 || datum === 'dhdn') return 3;
  if (datum === 'pulkovo1942') return 6;
  if (!getDatum(datum).chinese || number < 13 || number > 45) return undefined;
  return number <= 23 ? 6 : 3;
}

/** With the prefix where the zone has a number. Null where it would read back as another zone's. */
export function conventionalEasting(naturalEasting: number, zone: AnyZone): number | null {
  if (zone.plane) return naturalEasting + eastingOffset(zone.plane);
  return prefixedEasting(naturalEasting, { number: zone.number ?? 0 });
}

/** `projection` is the zone's own, from `zoneProjection`. */
export function gridPoint(projection: Projection, zone: AnyZone, { lon, lat }: LonLat): GridPoint {
  const { northing, easting: naturalEasting, convergence, scaleFactor } = projection.forward({ lon, lat });
  return {
    lon,
    lat,
    northing,
    easting: conventionalEasting(naturalEasting, zone),
    naturalEasting,
    convergence,
    scaleFactor,
  };
}

/** What is added to a natural easting to write it in a form. */
export function falseEasting(zone: AnyZone, form: EastingForm = 'prefixed'): number {
  if (form === 'natural') return 0;
  return zone.plane
    ? eastingOffset(zone.plane)
    : FALSE_EASTING + (form === 'prefixed' ? (zone.number ?? 0) * PREFIX_UNIT : 0);
}

/**
 * Returns a point's easting in the given form, by default with the zone prefix. Throws if the point is so far from the
 * central meridian (500 km) that the easting, rounded to metres, would be mistaken for another zone's.
 */
export function eastingInForm(
  { naturalEasting, zone }: { naturalEasting: number; zone: AnyZone },
  form: EastingForm = 'prefixed',
): number {
  if (
    form !== 'natural' &&
    !zone.plane &&
    !(naturalEasting >= -FALSE_EASTING && naturalEasting < FALSE_EASTING - 0.5)
  ) {
    const kilometres = Math.abs(naturalEasting / 1000).toFixed(0);
    throw new NeatlineError(
      'out-of-domain',
      [
        `The point is ${kilometres} km from the central meridian of ${formatZone(zone)}, so its easting would be mistaken for another zone's. Choose a nearer zone, or ${opt('eastings', 'natural')}.`,
        `该点距中央子午线 ${kilometres} km（${zoneWording(zone)[1]}），横坐标会被误读为别的带。请改用更近的投影带，或指定 ${opt('eastings', 'natural')}。`,
      ],
      { value: naturalEasting },
    );
  }
  return naturalEasting + falseEasting(zone, form);
}

/** Whether a zone's prefix, read with no stated width, would mean a zone of the other width. */
export function prefixMisleads({ number, width, plane }: AnyZone, datum: AnyDatum): boolean {
  return number !== null && !plane && (impliedWidth(number, datum) ?? width) !== width;
}

/** A zone's name in both languages: `6° zone 20` and `6°带第20带`. */
export function zoneWording({ width, number, centralMeridian, hemisphere, plane }: AnyZone): Wording {
  if (hemisphere)
    return hemisphere === 'north'
      ? [`UTM zone ${number}N`, `UTM 第${number}带（北半球）`]
      : [`UTM zone ${number}S`, `UTM 第${number}带（南半球）`];
  if (plane) return planeWording(plane);
  if (number !== null) return [`${width}° zone ${number}`, `${width}°带第${number}带`];
  const meridian = Number(centralMeridian.toFixed(8));
  return [`the local zone at ${meridian}°`, `中央子午线${meridian}°的任意带`];
}

/** Returns a zone's name in English, such as `6° zone 20` or `the local zone at 116.5°`. */
export function formatZone(zone: AnyZone): string {
  return zoneWording(zone)[0];
}
