// The words round a table of points: what they declare, and which rows are no points and no mistakes either.

import { findMapOffset, offsetWords } from '../../crs/declared-offset.js';
import { notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { datumsIn } from '../../formats/table/datum-cells.js';
import { headingKey, isRemark, repeats } from '../../formats/table/header.js';
import { filledCells, isBlank, type TableRow } from '../../formats/table/rows.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import { isValue, kindOf } from './axis-order.js';
import { type Layout, spanPairs } from './layout.js';

const rowsAbove = (head: readonly TableRow[], { header, firstLine }: Layout) =>
  head.filter(({ line }) => line < (header?.line ?? firstLine));

/**
 * What stands over the coordinates. A row that gives groups of columns their own captions, as a table in two datums
 * does, speaks only with the caption of these.
 */
export function wordsAbove(head: readonly TableRow[], layout: Layout): { headings: string; titles: string } {
  const columns = layout.axes.map(([column]) => column!);
  const headings = columns.map((column) => layout.headings[column]);
  const titles: string[] = [];
  for (const { cells } of rowsAbove(head, layout)) {
    const systems = cells.filter((cell) => datumsIn(cell).length > 0 || findMapOffset(cell));
    const caption = cells.slice(0, Math.min(...columns) + 1).findLast((cell) => !isBlank(cell));
    const isOverColumns =
      cells.findLastIndex((cell) => !isBlank(cell)) > 0 && !systems.some((cell) => /[:：]/.test(cell));
    if (isOverColumns && caption && systems.includes(caption)) {
      headings.push(caption);
      titles.push(...cells.filter((cell) => !systems.includes(cell)));
    } else titles.push(...cells);
  }
  return { headings: headings.join(' ').normalize('NFKC'), titles: titles.join(' ').normalize('NFKC') };
}

/** What the headings, a title or a footnote declare. Words about a conversion do not say which side this is. */
export function declaredOffset(head: readonly TableRow[], layout: Layout): MapOffset | undefined {
  const { headings, titles } = wordsAbove(head, layout);
  const headed = findMapOffset(headings);
  if (headed || datumsIn(headings).length > 0) return headed;
  const footnotes = head.filter((row) => row.line >= layout.firstLine && isRemark(row)).flatMap(filledCells);
  const text = [titles, ...footnotes].join(' ').normalize('NFKC');
  // A footnote that names points, or some of them, is not about all.
  const isPartial = footnotes.some(
    (cell) => offsetWords(cell) && /部分|个别|其中|除|\d\s*号?点|some|except/i.test(cell),
  );
  const isPlain = !isPartial && !/转|纠偏|非|不是|convert|from|not\b/i.test(text) && datumsIn(text).length === 0;
  return isPlain ? findMapOffset(offsetWords(text) ?? '') : undefined;
}

/** A header may stand below rows that it was meant for. */
export function checkRowsAbove(head: readonly TableRow[], layout: Layout, options: PointFileOptions): void {
  const lost = rowsAbove(head, layout).filter((row) => kindOf(spanPairs([row], layout.axes)) === layout.kind);
  if (lost.length === 0) return;
  const lines = lost.map(({ line }) => line);
  notify(options, [
    `Coordinates above the header are not read: see line ${lines.join(', ')}.`,
    `表头上方的坐标未读取：第 ${lines.join('、')} 行。`,
  ]);
}

const SIDE_HEADING = /^(边长|距离|间距|(坐标)?方位角|(side)?length|distance|bearing|azimuth)/;
/** 宗地号：0012 or 面积：400 m², but not a point in one cell. */
const isLabel = (cell: string) =>
  /^[^\d:：]{1,20}[:：]/.test(cell) && !/\d\.\d+[^\d.]{1,4}\d+\.\d|\d{6}\D+\d{6}/.test(cell.slice(0, 200));
/** A title less what changes from one table to the next. */
const skeleton = (row: TableRow) =>
  filledCells(row)
    .map((cell) => cell.split(/[:：]/, 1)[0]!.replace(/[\d\s]|[(（]?续表?[)）]?/g, ''))
    .join('|');

/** 南段 or Parcel 2, alone in its row. */
export function subTitle(row: TableRow): string | undefined {
  const [text, other] = filledCells(row);
  const names = /^.{0,20}(?:[段区块环圈]|宗地|范围|\b(?:block|parcel|part|ring|area)\b)[^.]{0,8}$/i;
  return other === undefined && text && names.test(text.trim()) && !isLabel(text) ? text.trim() : undefined;
}

/** Sorts the rows that gave no point: a `title` begins a table or a page, an `aside` says nothing, and the rest are bad. */
export function createRowSorter(
  head: readonly TableRow[],
  layout: Layout,
): (row: TableRow) => 'title' | 'aside' | 'bad' {
  const titles = new Set(head.filter(({ line }) => line < layout.firstLine).map(skeleton));
  const isSide = layout.headings.map((heading) => SIDE_HEADING.test(headingKey(heading)));
  return (row) => {
    if (repeats(row, layout.header)) return 'title';
    const coordinates = spanPairs([row], layout.axes)[0]!;
    // A total may have sums under the coordinates.
    if (isRemark(row)) return 'aside';
    if (coordinates.some(isValue)) return 'bad';
    if (/\p{L}{2}|\p{Lo}|\|/u.test(skeleton(row)) && titles.has(skeleton(row))) return 'title';
    // A table of boundary points has each side's length on a row between its ends.
    return row.cells.every((cell, i) => isBlank(cell) || isSide[i] || isLabel(cell)) ? 'aside' : 'bad';
  };
}
