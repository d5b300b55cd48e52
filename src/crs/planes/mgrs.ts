// MGRS references: a UTM zone, a band of latitude, a 100 km square, and digits that are cut, never rounded.
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';

/** Bands of 8° from 80°S. The last is 12° high. */
export const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
/** Eight columns to a zone, from 100 km; the letters repeat every third zone. */
export const COLUMNS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
/** Twenty rows from the equator, which start five letters later in even zones. */
export const ROWS = 'ABCDEFGHJKLMNPQRSTUV';
/** Metres. */
export const SQUARE = 100_000;

export const bandAt = (lat: number) => BANDS[Math.max(0, Math.min(19, Math.floor(lat / 8) + 10))]!;

/** Degrees. */
export const bandEdges = (index: number): [south: number, north: number] => [
  8 * index - 80,
  index === 19 ? 84 : 8 * index - 72,
];

/** The two letters of a square, from its easting and northing in units of 100 km. */
export function squareLetters(zone: number, column: number, row: number): string {
  return COLUMNS[((zone - 1) % 3) * 8 + column - 1]! + ROWS[(row + (zone % 2 ? 0 : 5)) % 20]!;
}

/** A line's digits within its square: two for the kilometres, and more for a closer spacing. */
export function mgrsDigits(metres: number, spacing: number): string {
  const count = spacing % 1000 === 0 ? 2 : spacing % 100 === 0 ? 3 : spacing % 10 === 0 ? 4 : 5;
  return String(Math.round(metres) % SQUARE)
    .padStart(5, '0')
    .slice(0, count);
}

/** To a metre. The point is in the zone's coordinates, and `lat` is its latitude. */
export function mgrsReference(zone: number, lat: number, { northing, easting }: PlanePoint): string {
  // A micrometre more, so that a round coordinate stays round through longitude and latitude.
  const east = Math.floor(easting + 1e-6);
  const north = Math.min(Math.floor(northing + 1e-6), lat < 0 ? 9_999_999 : Number.POSITIVE_INFINITY);
  const cut = (metres: number) => String(metres % SQUARE).padStart(5, '0');
  const square = squareLetters(zone, Math.floor(east / SQUARE), Math.floor(north / SQUARE));
  return `${String(zone).padStart(2, '0')}${bandAt(lat)}${square}${cut(east)}${cut(north)}`;
}
