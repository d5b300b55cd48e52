// Which zone is meant, from the options and from an easting's prefix. A missing zone is never guessed.
import { badOption, NeatlineError, type NoteOptions, notify } from '../errors.js';
import type { Widened } from '../widened.js';
import { opt, type Wording } from '../wording.js';
import { type AnyDatum, type Datum, DEFAULT_DATUM, getDatum } from './datums.js';
import { checkLonLat, type LonLat, wrapLongitude } from './degrees.js';
import { type GridChoice, gridRule, isUtm, planeZone, refuseBeside } from './planes/grids.js';
import { type Plane, planeWording } from './planes/plane.js';
import { type Hemisphere, utmZone } from './planes/utm.js';
import type { Projection } from './transverse-mercator.js';
import {
  FALSE_EASTING,
  type GridPoint,
  getZone,
  PREFIX_UNIT,
  prefixedEasting,
  type Zone,
  type ZoneWidth,
  zoneAt,
} from './zones.js';

/** A central meridian or a plane of the user's own, which has no number and so no prefix. */
export interface LocalZone {
  width: null;
  number: null;
  centralMeridian: number;
  hemisphere?: undefined;
  plane?: Plane;
}

export type AnyZone = Zone | LocalZone;

/** The zone of a sheet or a line: it has a number unless a plane was asked for. */
export type GridZone = Widened<Zone, AnyZone>;

export interface ZoneOptions extends NoteOptions, GridChoice {
  /** Default: the plane's, WGS 84 for UTM and MGRS, else Beijing 1954. */
  datum?: AnyDatum;
  /** The zone's number. */
  zone?: number;
  /** On the Chinese datums the default follows the number: 13 to 23 are 6° zones, 24 to 45 are 3° zones. */
  zoneWidth?: ZoneWidth;
  /** Degrees. Any meridian, in place of a numbered zone. */
  centralMeridian?: number;
  /** Of a UTM zone. Default: that of the place, or north for coordinates. */
  hemisphere?: Hemisphere;
}

/** What a plane adds to its natural eastings. Those of a plane with a tie are its eastings as they are. */
export const eastingOffset = ({ tie, falseEasting = FALSE_EASTING }: Plane) => (tie ? 0 : falseEasting);

/** The datum where none is stated. */
export const usualDatum = ({ plane, grid }: GridChoice): Datum =>
  plane?.datum ?? (isUtm(grid) ? 'wgs84' : DEFAULT_DATUM);

export interface EastingOptions extends ZoneOptions {
  /** Eastings are given from the central meridian, with no 500 km and no prefix. */
  natural?: boolean;
}

/** `prefixed` is 20435798.8, `unprefixed` 435798.8, and `natural` −64201.2. */
export type EastingForm = 'prefixed' | 'unprefixed' | 'natural';

/** The width that a zone's number implies where none is stated. */
export function impliedWidth(number: number, datum: Datum): ZoneWidth | undefined {
  if (number > 60 || datum === 'dhdn') return 3;
  if (datum === 'pulkovo1942') return 6;
  if (!getDatum(datum).chinese || number < 13 || number > 45) return undefined;
  return number <= 23 ? 6 : 3;
}

function numberedZone(number: number, { datum = DEFAULT_DATUM, zoneWidth, onNote }: ZoneOptions): Zone {
  const width = zoneWidth ?? impliedWidth(number, datum);
  if (!width) {
    getZone(number, 3);
    const short = getDatum(datum).chinese && number < 10;
    throw new NeatlineError(
      'missing-zone',
      [
        `Zone ${number} may be a 6° or a 3° zone. Say which with ${opt('zoneWidth')}.${short ? ' In China it is neither: has an easting lost a digit?' : ''}`,
        `第 ${number} 带可能是 6° 带或 3° 带，请指定 ${opt('zoneWidth')}。${short ? '中国境内没有这个带号，横坐标是否少了一位？' : ''}`,
      ],
      { value: number },
    );
  }
  if (!zoneWidth && datum === 'pulkovo1942' && width === 6) {
    notify({ onNote }, [
      `Zone numbers on Pulkovo 1942 are read as 6° zones. For 3° zones, add ${opt('zoneWidth', 3)}.`,
      `1942普尔科沃坐标系的带号按 6° 带读取。若为 3° 带，请指定 ${opt('zoneWidth', 3)}。`,
    ]);
  }
  return getZone(number, width);
}

const sameMeridian = (a: number, b: number) => wrapLongitude(a) === wrapLongitude(b);

/** The zone with this number and central meridian, of whichever width has both. */
function zoneWithMeridian(number: number, centralMeridian: number, zoneWidth?: ZoneWidth): Zone | undefined {
  return (zoneWidth ? [zoneWidth] : ([6, 3] as const))
    .map((width) => zoneAt(centralMeridian, width))
    .find((zone) => zone.number === number && sameMeridian(zone.centralMeridian, centralMeridian));
}

/** A plane, or a zone of UTM. `lat` is that of the place, where there is one. */
function statedPlane(options: ZoneOptions, lat: number | undefined): AnyZone | undefined {
  const { plane, grid, zone, centralMeridian, hemisphere } = options;
  gridRule(options);
  if (plane) {
    if ((zone ?? centralMeridian ?? hemisphere) !== undefined)
      refuseBeside(opt('plane'), { zone, centralMeridian, hemisphere });
    return planeZone(plane);
  }
  if (centralMeridian !== undefined) refuseBeside(opt('grid', grid), { centralMeridian });
  if (zone === undefined) return undefined;
  if (!hemisphere && lat === undefined) {
    const south = opt('hemisphere', 'south');
    notify(options, [
      `UTM coordinates are read as north of the equator. For the south, add ${south}.`,
      `UTM 坐标按北半球读取。若在南半球，请指定 ${south}。`,
    ]);
  }
  return utmZone(zone, hemisphere ?? (lat! < 0 ? 'south' : 'north'), options.datum ?? usualDatum(options));
}

/** The zone that the options name, else the place's own in the grid. */
export function zoneFor(place: LonLat, options: ZoneOptions): AnyZone {
  const zone =
    statedZone(options, place.lat) ?? gridRule(options).zoneAt(place, options.datum ?? usualDatum(options), options);
  const { hemisphere } = options;
  return hemisphere && zone.hemisphere ? utmZone(zone.number, hemisphere, zone.plane!.datum!) : zone;
}

/** The zone that the options name, if they name one. */
export function statedZone(options: ZoneOptions, lat?: number): AnyZone | undefined {
  if (options.plane || isUtm(options.grid)) return statedPlane(options, lat);
  if (options.hemisphere) {
    const [given, utm] = [opt('hemisphere'), opt('grid', 'utm')];
    throw badOption([
      `${given} belongs to UTM. Add ${utm}, or leave it out.`,
      `${given} 只用于 UTM。请指定 ${utm}，或将其去掉。`,
    ]);
  }
  const { zone, zoneWidth, centralMeridian } = options;
  if (centralMeridian === undefined) return zone === undefined ? undefined : numberedZone(zone, options);
  checkLonLat({ lon: centralMeridian, lat: 0 });
  if (zone === undefined && !zoneWidth) return { width: null, number: null, centralMeridian };
  const match = zoneWithMeridian(zone ?? zoneAt(centralMeridian, zoneWidth!).number, centralMeridian, zoneWidth);
  if (match) return match;
  const [other, otherZh] =
    zone === undefined ? [`a ${zoneWidth}° zone`, `${zoneWidth}° 带`] : [`zone ${zone}`, `${zone} 带`];
  throw badOption([
    `${centralMeridian}° is not the central meridian of ${other}. Give only one of them.`,
    `${centralMeridian}° 不是 ${otherZh}的中央子午线，两者只需指定一个。`,
  ]);
}

function prefixZone(easting: number, prefix: number, options: ZoneOptions): Zone {
  const { zone = prefix, zoneWidth, centralMeridian } = options;
  const match =
    centralMeridian === undefined
      ? zone === prefix && numberedZone(prefix, options)
      : zoneWithMeridian(prefix, centralMeridian, zoneWidth);
  if (match && zone === prefix) return match;
  const [stated, statedZh] =
    zone === prefix
      ? [`central meridian ${centralMeridian}°`, `中央子午线 ${centralMeridian}° `]
      : [`zone ${zone}`, `第 ${zone} 带`];
  throw new NeatlineError(
    'invalid-zone',
    [
      `Easting ${easting} has the prefix of zone ${prefix}, which does not fit ${stated}.${prefix < 10 ? ' Is it the northing?' : ''}`,
      `横坐标 ${easting} 的带号 ${prefix} 与指定的${statedZh}不符。${prefix < 10 ? '这是不是纵坐标？' : ''}`,
    ],
    { value: easting },
  );
}

const FAULTS = {
  'no number': ['invalid-number', 'is not a number.', '不是数字。'],
  'no zone': [
    'missing-zone',
    `has no zone prefix. Give ${opt('zone')} or ${opt('centralMeridian')}.`,
    `没有带号。请指定 ${opt('zone')} 或 ${opt('centralMeridian')}。`,
  ],
  'no UTM zone': [
    'missing-zone',
    `is in some zone of UTM. Give ${opt('zone')}.`,
    `属于 UTM 的哪一带？请指定 ${opt('zone')}。`,
  ],
  'not UTM': [
    'invalid-number',
    'is no easting of this UTM zone. The northing comes first: are the two swapped?',
    '不是该 UTM 带的横坐标。纵坐标应在前，纵横坐标是否写反了？',
  ],
  negative: [
    'invalid-number',
    `is negative. If it is measured from the central meridian, add ${opt('natural')}.`,
    `为负数。若是从中央子午线起算的自然值，请指定 ${opt('natural')}。`,
  ],
} as const;

function badEasting(value: number, fault: keyof typeof FAULTS): NeatlineError {
  const [code, text, textZh] = FAULTS[fault];
  return new NeatlineError(code, [`Easting ${value} ${text}`, `横坐标 ${value} ${textZh}`], { value });
}

function readPlaneEasting(easting: number, options: EastingOptions): { zone: AnyZone; naturalEasting: number } {
  const zone = statedZone(options);
  if (!zone) throw badEasting(easting, 'no UTM zone');
  if (options.natural) return { zone, naturalEasting: easting };
  // Some offices put the zone's number before a UTM easting too.
  const prefix = zone.hemisphere ? Math.floor(easting / PREFIX_UNIT) : 0;
  if (prefix !== 0 && prefix !== zone.number) throw badEasting(easting, 'not UTM');
  return { zone, naturalEasting: easting - prefix * PREFIX_UNIT - eastingOffset(zone.plane!) };
}

/** Splits an easting in any of its forms into its zone and its distance from the central meridian. */
export function readEasting(easting: number, options: EastingOptions = {}): { zone: AnyZone; naturalEasting: number } {
  if (!Number.isFinite(easting)) throw badEasting(easting, 'no number');
  if (options.plane || isUtm(options.grid)) return readPlaneEasting(easting, options);
  if (!options.natural && easting >= PREFIX_UNIT) {
    const prefix = Math.floor(easting / PREFIX_UNIT);
    return {
      zone: prefixZone(easting, prefix, options),
      naturalEasting: easting - (prefix * PREFIX_UNIT + FALSE_EASTING),
    };
  }
  const zone = statedZone(options);
  if (!zone) throw badEasting(easting, 'no zone');
  if (options.natural) return { zone, naturalEasting: easting };
  if (easting < 0) throw badEasting(easting, 'negative');
  return { zone, naturalEasting: easting - FALSE_EASTING };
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

/** An easting in a form. Throws where that would read back as another zone's, even after rounding to metres. */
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
        `The point is ${kilometres} km from the central meridian of ${formatZone(zone)}, so its easting would read as another zone's. Choose a nearer zone, or ${opt('eastings', 'natural')}.`,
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

/** `6° zone 20`, or `the local zone at 116.5°`. */
export function formatZone(zone: AnyZone): string {
  return zoneWording(zone)[0];
}
