// How a project cuts a plane into rectangular sheets, and writes their corners in a code.

import { type AnyDatum, type Datum, getDatum } from '../../../crs/datums.js';
import { usualDatum, type ZoneOptions } from '../../../crs/eastings.js';
import { isUtm } from '../../../crs/planes/grid-choice.js';
import { planeOfZone } from '../../../crs/planes/known-planes.js';
import { hasLonLat, type Plane, planeDatum, planeWording } from '../../../crs/planes/plane.js';
import { readEasting } from '../../../crs/read-easting.js';
import { statedZone, zoneFor } from '../../../crs/stated-zone.js';
import { FALSE_EASTING, PREFIX_UNIT } from '../../../crs/zones.js';
import { badOption, NeatlineError, oneOf } from '../../../errors.js';
import type { LonLat } from '../../../geodesy/degrees.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { opt } from '../../../wording.js';

/** The sizes of rectangular sheets, as height by width in centimetres. A 1:5000 sheet is always 40 × 40. */
export const SHEET_SIZES = ['50x50', '40x50'] as const;

/** The size of a rectangular sheet on paper, as height by width in centimetres. */
export type PaperCut = (typeof SHEET_SIZES)[number];

/**
 * Options for rectangular sheets, which are cut along grid lines. A sheet keeps them as its `layout`. If no plane or
 * zone is given, the sheets are in the 3° zone of the point or of the easting's prefix, or else on a local grid.
 */
export interface RectOptions extends Pick<ZoneOptions, 'plane' | 'grid' | 'zone' | 'zoneWidth' | 'centralMeridian'> {
  datum?: AnyDatum;
  /** The height and width on paper, in centimetres. Default `50x50`. */
  sheetSize?: PaperCut;
  /** A corner of any one sheet, in whole metres, which aligns all the others. Default: 0, 0. */
  origin?: PlanePoint;
  /** Whether the easting in a code starts with the zone number. Default: only if the parsed code had it. */
  zonePrefix?: boolean;
  /** How many digits of whole kilometres a code keeps. Default: all. */
  digits?: number;
  /** Any point in the project area, used to restore the digits that a shortened code omits. */
  near?: PlanePoint;
}

/** The plane, size and origin of a rectangular sheet, as plain data that each sheet carries. */
export interface Layout {
  readonly plane: Plane;
  /** Ignored on a plane that is not georeferenced. */
  readonly datum: Datum;
  readonly sheetSize: PaperCut;
  readonly origin: PlanePoint;
  /** Metres added to an easting in a code, to add or remove the zone prefix. */
  readonly codeShift: number;
  readonly digits?: number;
}

/** A local plane has no central meridian for its eastings to be counted from. */
const LOCAL: Plane = { falseEasting: 0 };
/** A zone's plane is one object, so that its projection is set up once. */
const zonePlanes = new Map<string, Plane>();

/** The zone number that a plane's own eastings have in front, or 0. */
function ownPrefix(plane: Plane): number {
  const { falseEasting = FALSE_EASTING, tie } = plane;
  return hasLonLat(plane) && !tie && falseEasting % PREFIX_UNIT === FALSE_EASTING
    ? Math.floor(falseEasting / PREFIX_UNIT)
    : 0;
}

/** The numbers of the 3° and the 6° zone whose plane this is. */
function zoneNumbers(plane: Plane): number[] {
  const { centralMeridian, falseEasting = FALSE_EASTING, tie } = plane;
  if (ownPrefix(plane)) return [ownPrefix(plane)];
  if (centralMeridian === undefined || tie || falseEasting !== FALSE_EASTING) return [];
  return [centralMeridian / 3, (centralMeridian + 3) / 6].filter((number) => Number.isInteger(number) && number > 0);
}

/** The zone number in front of an easting on a plane, or 0. */
export function prefixOnPlane(easting: number, plane: Plane): number {
  const number = Math.floor(easting / PREFIX_UNIT);
  return zoneNumbers(plane).includes(number) ? number : 0;
}

/** An easting with or without its zone's number, as the plane itself writes it. */
export function planeEasting(easting: number, plane: Plane): number {
  if (!hasLonLat(plane) || plane.tie) return easting;
  const bare = easting - prefixOnPlane(easting, plane) * PREFIX_UNIT;
  const written = bare + ownPrefix(plane) * PREFIX_UNIT;
  if (Math.abs(written - (plane.falseEasting ?? FALSE_EASTING)) < PREFIX_UNIT) return written;
  const [en, zh] = planeWording(plane);
  throw new NeatlineError(
    'invalid-zone',
    [
      `Easting ${easting} is not on this plane (${en}). Check whether it belongs to another zone or is the northing.`,
      `横坐标 ${easting} 不在“${zh}”上。是否属于别的带，或纵横坐标写反了？`,
    ],
    { value: easting },
  );
}

function choosePlane(options: RectOptions, datum: Datum, at: LonLat | PlanePoint | undefined): Plane {
  if (options.plane) return hasLonLat(options.plane) ? options.plane : { ...options.plane, ...LOCAL };
  const { grid, zone: number, zoneWidth, centralMeridian } = options;
  const given = { grid, zone: number, zoneWidth, centralMeridian, datum };
  let zone = at && 'lon' in at ? undefined : statedZone(given);
  if (at && 'lon' in at) {
    const isOpen = number === undefined && centralMeridian === undefined && !isUtm(grid);
    zone = zoneFor(at, { ...given, zoneWidth: zoneWidth ?? (isOpen ? 3 : undefined) });
  } else if (at && at.easting >= 13 * PREFIX_UNIT) zone = readEasting(at.easting, given).zone;
  if (!zone) return LOCAL;
  if (zone.plane) return zone.plane;
  const key = `${datum} ${zone.number} ${zone.centralMeridian}`;
  if (zonePlanes.size > 200) zonePlanes.clear();
  if (!zonePlanes.has(key)) zonePlanes.set(key, planeOfZone(zone, datum));
  return zonePlanes.get(key)!;
}

function checkRectOptions({ origin, near, digits }: RectOptions): void {
  for (const [key, point, fits] of [
    ['origin', origin, Number.isInteger],
    ['near', near, Number.isFinite],
  ] as const) {
    if (!point || (fits(point.northing) && fits(point.easting))) continue;
    throw badOption(
      [`${opt(key)} must be a northing and an easting, in whole metres.`, `${opt(key)} 应为纵坐标和横坐标，取整米。`],
      point,
    );
  }
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= 5))
    throw badOption([`${opt('digits')} must be from 1 to 5.`, `${opt('digits')} 应为 1 至 5。`], digits);
}

/** `at` is the place or point that is asked about, which may tell the zone. */
export function resolveLayout(options: RectOptions, sizes: readonly PaperCut[], at?: LonLat | PlanePoint): Layout {
  checkRectOptions(options);
  const { origin = { northing: 0, easting: 0 }, zonePrefix, digits } = options;
  const sheetSize = oneOf(['the sheet size', '图幅尺寸'], options.sheetSize ?? sizes[0]!, sizes);
  const datum = planeDatum(options.plane, options.datum) ?? usualDatum(options);
  getDatum(datum);
  const plane = choosePlane(options, datum, at);
  const prefix = zonePrefix ? (at && 'easting' in at && prefixOnPlane(at.easting, plane)) || zoneNumbers(plane)[0] : 0;
  if (prefix === undefined) {
    throw badOption([
      `This plane has no zone number. Give ${opt('zone')}, or leave out ${opt('zonePrefix')}.`,
      `该平面坐标系没有带号。请指定 ${opt('zone')}，或去掉 ${opt('zonePrefix')}。`,
    ]);
  }
  return {
    plane,
    datum,
    sheetSize,
    origin: origin.easting ? { ...origin, easting: planeEasting(origin.easting, plane) } : origin,
    codeShift: (prefix - ownPrefix(plane)) * PREFIX_UNIT,
    ...(digits && { digits }),
  };
}
