// Two or three columns that hold one set of coordinates: their kind, and which is which.

import { isOnEarth } from '../../crs/fit/similarity.js';
import type { Coordinates } from '../../crs/fit/transformation.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import type { NoteOptions } from '../../errors.js';
import { isBlank, type TableRow } from '../../formats/table/rows.js';
import { type ParseAngleOptions, parseAngle } from '../../geodesy/parse-angle.js';
import { type DecimalMark, isNumber, parseLength } from '../../geodesy/parse-number.js';
import { angleOf, isSwapped, lengthOf, most } from '../detect/axis-order.js';
import type { Heading } from './pair-headings.js';

export interface CoordinateSet extends Omit<Heading, 'axis'> {
  kind: 'grid' | 'geographic' | 'geocentric';
  /** Northing, easting and height; longitude, latitude and height; or X, Y and Z. */
  columns: number[];
  /** What told the order of the first two. Undefined where nothing did. */
  evidence: 'headings' | 'values' | undefined;
  /** Whether that order is not the file's. */
  swapped: boolean;
}

export function isGeocentric(rows: readonly TableRow[], columns: readonly number[]): boolean {
  return (
    columns.length === 3 &&
    most(rows, ({ cells }) => {
      const [x = 0, y = 0, z = 0] = columns.map((i) => lengthOf(cells[i] ?? ''));
      // A northing of 6,370 km with its height would pass too.
      return isOnEarth({ x, y, z }) && Math.abs(z) > 9000;
    })
  );
}

/** Small numbers may be metres on a site. Degrees are marked as such, or have many decimals. */
const areAngles = (pairs: string[][]) =>
  most(pairs, (pair) =>
    pair.every((cell) => angleOf(cell) !== undefined && (!isNumber(cell) || /[.,]\d{5}/.test(cell))),
  );

/** Whether the easting comes first. Only the sizes of a zone's coordinates can tell. */
function eastingFirst(pairs: string[][]): boolean | undefined {
  const isZoned = (northing = 0, easting = 0) =>
    northing > PREFIX_UNIT &&
    northing < 7 * PREFIX_UNIT &&
    (easting < PREFIX_UNIT || easting > 10 * PREFIX_UNIT) &&
    Math.abs((easting % PREFIX_UNIT) - 500_000) < 400_000;
  const numbers = pairs.map((pair) => pair.map((cell) => lengthOf(cell)));
  if (most(numbers, ([a, b]) => isZoned(a, b))) return false;
  return most(numbers, ([a, b]) => isZoned(b, a)) || undefined;
}

/** `given` are in the file's order, with their headings if they have any. */
export function describeSet(rows: readonly TableRow[], given: number[], all: readonly Heading[]): CoordinateSet {
  const headings = given.map((i) => all[i]);
  const [first, second] = headings.map((heading) => heading?.axis);
  const told = {
    side: headings.find((one) => one?.side)?.side,
    datum: headings.slice(0, 2).find((one) => one?.datum)?.datum,
  };
  if (isGeocentric(rows, given)) {
    const columns = headings.every((one) => /^[xyz]$/.test(one?.axis ?? ''))
      ? given.toSorted((a, b) => all[a]!.axis!.localeCompare(all[b]!.axis!))
      : given;
    return { ...told, kind: 'geocentric', columns, evidence: 'headings', swapped: false };
  }
  const pairs = rows.map(({ cells }) => [cells[given[0]!] ?? '', cells[given[1]!] ?? '']);
  const kind = first === 'lon' || first === 'lat' || areAngles(pairs) ? 'geographic' : 'grid';
  const isNamed = first && !/^[xy]$/.test(first);
  const byValues = kind === 'grid' ? eastingFirst(pairs) : isSwapped(pairs, kind, {});
  const startsEast = first === 'lon' || first === 'easting';
  const swapped = isNamed ? startsEast === (kind === 'grid') : (byValues ?? (first === 'y' && second === 'x'));
  const evidence = isNamed ? 'headings' : byValues === undefined ? undefined : 'values';
  return { ...told, kind, columns: swapped ? swapAxes(given) : given, evidence, swapped };
}

export const swapAxes = ([first, second, ...rest]: number[]) => [second!, first!, ...rest];

export interface CellOptions extends NoteOptions, Pick<ParseAngleOptions, 'angles'> {
  mark?: DecimalMark;
}

export function readSet(
  { cells }: TableRow,
  { kind, columns }: Pick<CoordinateSet, 'kind' | 'columns'>,
  { mark, angles }: CellOptions,
): Coordinates {
  const [first = '', second = '', third = ''] = columns.map((i) => cells[i] ?? '');
  const length = (text: string) => parseLength(text, mark);
  if (kind === 'geocentric') return { x: length(first), y: length(second), z: length(third) };
  const height = isBlank(third) || /^\s*[-–—/]\s*$/.test(third) ? {} : { height: length(third) };
  return kind === 'grid'
    ? { northing: length(first), easting: length(second), ...height }
    : { lon: parseAngle(first, { angles, axis: 'lon' }), lat: parseAngle(second, { angles, axis: 'lat' }), ...height };
}
