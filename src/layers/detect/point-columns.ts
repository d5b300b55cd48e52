// The columns of a point's name and height: as the options say, else by their headings, else by their place.

import { badOption } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { findHeading, namedColumn, noSuchColumn } from '../../formats/table/header.js';
import type { TableRow } from '../../formats/table/rows.js';
import type { DecimalMark } from '../../geodesy/parse-number.js';
import { decimalMarkOf } from '../../geodesy/parse-number.js';
import { lengthOf, most } from './axis-order.js';
import { FEATURE_CODE_HEADING, HEIGHT_HEADING, NAME_HEADINGS, OTHER_UNIT_HEADING } from './headings.js';
import type { Span } from './layout.js';
import { spanPairs } from './layout.js';

export type PointColumnOptions = Pick<PointFileOptions, 'nameColumn' | 'heightColumn'>;

/** Metres. No ground is higher or lower. */
const MAX_HEIGHT = 9000;

/** The decimal mark that some cells show unambiguously, if they agree. */
export function markOf(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set(cells.flatMap((cell) => decimalMarkOf(cell) ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** A table with no header has its heights right after its coordinates. */
export function bareHeightColumn(rows: readonly TableRow[], axes: readonly Span[]): number {
  const column = Math.max(...axes.flat()) + 1;
  const mark = markOf(spanPairs(rows, axes).flat());
  const isHeight = ({ cells }: TableRow) => Math.abs(lengthOf(cells[column] ?? '', mark) ?? Infinity) < MAX_HEIGHT;
  // Excel drops the zeros of 53.000, but a column of whole numbers alone may be codes.
  return most(rows, isHeight) && rows.some(({ cells }) => /[.,]/.test(cells[column] ?? '')) ? column : -1;
}

/** Its names come first, or after serial numbers. */
export function bareNameColumn(rows: readonly TableRow[], axes: readonly Span[]): number {
  const isNumbered = most(
    rows,
    ({ cells: [first = '', second = ''] }) => /^\s*\d+\s*$/.test(first) && /\p{L}/u.test(second),
  );
  if (isNumbered && Math.min(...axes.flat()) > 1) return 1;
  return axes.flat().includes(0) ? -1 : 0;
}

/** Indices into `headings`, or −1. `taken` are the coordinates' columns. */
export function findPointColumns(headings: readonly string[], taken: readonly number[], options: PointColumnOptions) {
  const free = headings.map((heading, i) => (taken.includes(i) ? '' : heading));
  const inMetres = free.map((heading) => (OTHER_UNIT_HEADING.test(heading) ? '' : heading));
  function find(chosen: string | undefined, among: string[], ...patterns: RegExp[]): number {
    if (chosen === undefined) return findHeading(among, ...patterns);
    if (/^(none|无)$/i.test(chosen) && !headings.includes(chosen)) return -1;
    const column = namedColumn(headings, chosen);
    if (column < 0 || column >= headings.length) throw noSuchColumn(chosen, [{ line: 0, cells: [...headings] }]);
    if (taken.includes(column))
      throw badOption([`Column ${chosen} holds a coordinate.`, `${chosen} 列是坐标列。`], chosen);
    return column;
  }
  return {
    nameColumn: find(options.nameColumn, free, ...NAME_HEADINGS, /^text$/),
    heightColumn: find(options.heightColumn, inMetres, HEIGHT_HEADING, /(高程|标高)m?$/),
    codeColumn: findHeading(free, FEATURE_CODE_HEADING),
  };
}
