// A point that was typed in place of a file.

import { DEFAULT_DATUM, getDatum } from '../../crs/datums.js';
import { chosenMapOffset, mapOffsetNote } from '../../crs/declared-offset.js';
import { usualDatum } from '../../crs/eastings.js';
import { isProjected } from '../../crs/labels/source-crs.js';
import type { Place } from '../../crs/parse-place.js';
import { parsePlace, withoutOwnPrefix } from '../../crs/parse-place.js';
import { isGridReference } from '../../crs/planes/parse-reference.js';
import { hasLonLat, planeDatum } from '../../crs/planes/plane.js';
import { placeDoubt } from '../../crs/plausibility.js';
import { project, unproject } from '../../crs/project.js';
import { LOCAL_GRID_NOTE, noteFromCrs } from '../../crs/resolve.js';
import { asZoneOptions, statedCrs, statedPlacer } from '../../crs/stated-crs.js';
import { statedZone } from '../../crs/stated-zone.js';
import { isLabelledPoint, plainPoint } from '../../crs/typed-text.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { notify } from '../../errors.js';
import { removeMapOffset } from '../../geodesy/map-offset.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { isNumber, parseLength } from '../../geodesy/parse-number.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { isMetres } from '../../geometry/rings.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { FilePoint } from '../../layers/points/point-file.js';
import { localPoint } from '../../layers/points/point-file.js';
import { isBareNumber, MAY_BE_PACKED } from '../options/values.js';
import { fileDatum } from './datum.js';
import type { PointInputOptions } from './point-file.js';

const looksLikeMetres = (text: string) => /^[+-]?(\d{4}|\d{1,3}([ ,]\d{3}){2}|\d{3},\d{3}\.)/.test(text.trim());

/** Two values are read in the order that the help gives, unless a hemisphere says otherwise. */
function readPlace(values: string[], options: PointInputOptions, kind?: PointKind): Place {
  if (values.length !== 2 || isGridReference(values.join(' '))) {
    const place = parsePlace(values.join(' '), options);
    if (place.swapped) notify(options, ['The first number is read as the longitude.', '按经度在前读取。']);
    return place;
  }
  const [first, second] = values as [string, string];
  if (kind === 'grid' || (!kind && values.some(looksLikeMetres))) {
    const grid = unproject(
      { northing: parseLength(first), easting: withoutOwnPrefix(parseLength(second), options) },
      options,
    );
    return { lon: grid.lon, lat: grid.lat, grid };
  }
  const { angles } = options;
  const read = (lon: string, lat: string) => ({
    lon: parseAngle(lon, { axis: 'lon', angles }),
    lat: parseAngle(lat, { axis: 'lat', angles }),
  });
  try {
    return read(first, second);
  } catch {
    // Only a hemisphere in the wrong place is mended by this; any other fault is thrown again.
    return read(second, first);
  }
}

/** Whether two bare numbers are metres with no zone's number. As degrees they would have to lie by the plane, or in China. */
function areBareMetres([first, second]: number[], options: PointInputOptions): boolean {
  if (options.plane && !hasLonLat(options.plane)) return true;
  const meridian = statedZone(options)?.centralMeridian;
  if (isMetres([first!, second!])) return meridian === undefined && Math.max(first!, second!) < 13 * PREFIX_UNIT;
  if (meridian !== undefined) return Math.abs(first! - meridian) > 10 && Math.abs(second! - meridian) > 10;
  const isChinese = (lon: number, lat: number) => lon >= 70 && lon <= 138 && lat >= 3 && lat <= 56;
  return getDatum(options.datum ?? DEFAULT_DATUM).chinese && !isChinese(first!, second!) && !isChinese(second!, first!);
}

/** Two numbers, perhaps labelled x and y, that are to be taken as they stand. */
function bareMetres(values: string[], options: PointInputOptions): PlanePoint | undefined {
  const typed = values
    .join(' ')
    .trim()
    .split(/\s*[,，;]\s*|\s+/);
  const texts = typed.map((text) => text.replace(/^[xyne]\s*[=:]/i, ''));
  if (texts.length !== 2 || !texts.every(isNumber)) return undefined;
  const numbers = texts.map((text) => parseLength(text, '.'));
  const [northing, easting] = (/^[ye]/i.test(typed[0]!) ? numbers.toReversed() : numbers) as [number, number];
  return areBareMetres(numbers, options) ? { northing, easting } : undefined;
}

/** Labelled numbers, such as X=3353250 Y=520750, are read as one line. A comma after a value only separates. */
function plainValues(typed: string[], options: PointInputOptions): string[] {
  const line = typed.join(' ');
  if (isLabelledPoint(line) || typed.some((value) => /^[xy]\s*[=:]/i.test(value))) return [plainPoint(line, options)];
  return typed.map((value) => value.replace(/[,，;；]$/, '')).filter(Boolean);
}

export async function typedPoint(
  typed: string[],
  given: PointInputOptions,
  kind?: PointKind,
): Promise<Omit<FilePoint, 'line' | 'cells' | 'name'>> {
  const values = plainValues(typed, given);
  const [options, toPlace, stated] = [asZoneOptions(given), await statedPlacer(given), statedCrs(given)?.datum];
  if (given.fromCrs) noteFromCrs(undefined, given);
  // MGRS and UTM that are written with their zone are on WGS 84, whatever the user's default.
  const isReference = isGridReference(values.join(' '));
  const asked = fileDatum(options).datum;
  const usual = isReference ? (asked ?? 'wgs84') : (options.datum ?? options.defaultDatum ?? usualDatum(options));
  const datum = planeDatum({ name: given.fromCrs?.name, datum: stated }, asked) ?? usual;
  const datumAssumed = options.datum || stated || isReference ? undefined : true;

  const isBare = toPlace ? isProjected(given.fromCrs) : options.acceptsLocal;
  const metres = isBare ? bareMetres(values, options) : undefined;
  if (metres && toPlace) {
    const place = toPlace([metres.easting, metres.northing]);
    return { ...place, datum, grid: kind === 'geographic' ? undefined : project(place, { datum }) };
  }
  if (metres) {
    const isOnZone = (!options.plane || hasLonLat(options.plane)) && statedZone(options) !== undefined;
    if (!isOnZone && !options.plane) notify(options, LOCAL_GRID_NOTE);
    // On a zone, a sheet's longitudes rest on the datum.
    return { ...localPoint(metres, datum), datumAssumed: isOnZone && datumAssumed };
  }

  const { grid, ...place } = readPlace(values, { ...options, datum }, kind);
  const offset = grid ? undefined : chosenMapOffset(options);
  if (offset) notify(options, mapOffsetNote(offset));
  const { lon, lat } = offset ? removeMapOffset(place, offset) : (toPlace?.([place.lon, place.lat]) ?? place);
  const warning = placeDoubt(grid ?? { lon, lat, datum });
  if (warning) options.onNote?.(warning);
  const isAmbiguous = (value: string) => isBareNumber(value) && mayBePacked(value, { seconds: true });
  if (!grid && !options.angles && values.every(isAmbiguous)) notify(options, MAY_BE_PACKED);
  return { lon, lat, datum, datumAssumed, grid };
}
