// Tells from the values which of two columns is which, or says that it cannot be told.

import { DEFAULT_DATUM, getDatum } from '../../crs/datums.js';
import { type EastingOptions, eastingOffset } from '../../crs/eastings.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { isZoneLike } from '../../crs/planes/plane.js';
import { placeDoubt } from '../../crs/plausibility.js';
import { MAX_NORTHING, unproject } from '../../crs/project.js';
import { statedZone } from '../../crs/stated-zone.js';
import { isMeridianOf, PREFIX_UNIT } from '../../crs/zones.js';
import { angleAxis, parseAngle } from '../../geodesy/parse-angle.js';
import type { DecimalMark } from '../../geodesy/parse-number.js';
import { isNumber, parseLength } from '../../geodesy/parse-number.js';

/** Whether points are longitudes and latitudes (`geographic`) or northings and eastings (`grid`). */
export type PointKind = 'geographic' | 'grid';

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function angleOf(text: string): number | undefined {
  const angle = attempt(() => parseAngle(text));
  return angle !== undefined && Math.abs(angle) <= 360 ? angle : undefined;
}

export const lengthOf = (text: string, mark: DecimalMark = '.') =>
  isNumber(text) ? attempt(() => parseLength(text, mark)) : undefined;

export const isValue = (cell: string) => /\p{Nd}/u.test(cell) && (isNumber(cell) || angleOf(cell) !== undefined);

export const most = <T>(items: readonly T[], test: (item: T) => boolean) =>
  items.filter(test).length * 2 > items.length;

/** What most pairs of cells hold. */
export function kindOf(pairs: readonly string[][]): PointKind | undefined {
  const count = (test: (cell: string) => boolean) => pairs.filter((pair) => pair.every(test)).length;
  const angles = count((cell) => angleOf(cell) !== undefined);
  const lengths = count(isNumber) - count((cell) => isNumber(cell) && angleOf(cell) !== undefined);
  return angles + lengths === 0 ? undefined : angles >= lengths ? 'geographic' : 'grid';
}

/** 1 if the cells read only as longitude, latitude; −1 if only the other way round; else 0. */
function geographicVote([a = '', b = '']: readonly string[]): number {
  const named = (text: string) => ({ lon: 1, lat: -1, none: 0 })[angleAxis(text) ?? 'none'];
  const beyondPole = (text: string) => Number(Math.abs(angleOf(text) ?? 0) > 90);
  return Math.sign(named(a) - named(b)) || beyondPole(a) - beyondPole(b);
}

/** 1 if the cells read only as northing, easting; −1 if only the other way round; else 0. */
function gridVote(pair: readonly string[], options: EastingOptions): number {
  const [a, b] = pair.map((cell) => lengthOf(cell));
  if (a === undefined || b === undefined || (options.plane && !isZoneLike(options.plane))) return 0;
  const stated = options.zone ?? (options.plane ? undefined : statedZone(options)?.centralMeridian);
  const fits = (northing: number, easting: number) => {
    if (Math.abs(northing) > MAX_NORTHING) return false;
    if (options.natural) return Math.abs(easting) < PREFIX_UNIT;
    if (easting < PREFIX_UNIT) return easting >= 0;
    if (options.plane) return Math.abs(easting - eastingOffset(options.plane)) < PREFIX_UNIT;
    const prefix = Math.floor(easting / PREFIX_UNIT);
    if (options.zone !== undefined || isUtm(options.grid)) return prefix === stated;
    if (stated !== undefined) return isMeridianOf(prefix, stated);
    // Beside a six-digit number, a seven-digit one is far likelier a northing than an easting of zones 1 to 9.
    const lowZone = easting <= MAX_NORTHING;
    return !lowZone || (Math.abs(northing) >= PREFIX_UNIT && !getDatum(options.datum ?? DEFAULT_DATUM).chinese);
  };
  return Number(fits(a, b)) - Number(fits(b, a));
}

/** Where the options name a datum or a plane: 1 if only this order gives a plausible place, −1 if only the other. */
function plausibleVote(pair: readonly string[], kind: PointKind, options: EastingOptions): number {
  const datum = options.plane?.datum ?? options.datum;
  const [a, b] = pair.map((cell) => (kind === 'grid' ? lengthOf(cell) : angleOf(cell)));
  if (a === undefined || b === undefined || !(datum ?? options.plane)) return 0;
  const placeOf = (first: number, second: number) =>
    kind === 'grid'
      ? unproject({ northing: first, easting: second }, { ...options, onNote: undefined })
      : { lon: first, lat: second, datum: datum ?? 'wgs84' };
  const isPlausible = (first: number, second: number) =>
    Number(attempt(() => !placeDoubt(placeOf(first, second))) ?? false);
  return isPlausible(a, b) - isPlausible(b, a);
}

/** Whether the second column holds the longitude or the northing. Undefined where the values allow both readings. */
export function isSwapped(pairs: readonly string[][], kind: PointKind, options: EastingOptions): boolean | undefined {
  const votes = pairs.map(
    (pair) => (kind === 'grid' ? gridVote(pair, options) : geographicVote(pair)) || plausibleVote(pair, kind, options),
  );
  const sum = votes.reduce((total, vote) => total + vote, 0);
  // A few decisive rows among many that are not may just as well be slips.
  return sum === 0 || Math.abs(sum) * 10 < votes.length ? undefined : sum < 0;
}
