// The words round a table of points: what they declare, and which rows are no points and no mistakes either.
import { notify } from '../../errors.js';
import { findMapOffset } from '../../geodesy/declared-offset.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import { opt } from '../../wording.js';
import { datumsIn } from '../table/datum-cells.js';
import { headingKey, isRemark, repeats } from '../table/header.js';
import { filledCells, isBlank, type TableRow } from '../table/rows.js';
import { isValue, kindOf } from './axis-order.js';
import { type Layout, type PointFileOptions, spanPairs } from './layout.js';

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

/** In a title a company's name is not enough, and one about a conversion does not say which side this is. */
const OFFSET_TITLE = /gcj|bd[-_ ]?0?9|(?:火星|国测局|高德|腾讯|百度)(?:地图)?(?:坐标|经纬度)/i;

export function declaredOffset(
  head: readonly TableRow[],
  layout: Layout,
  options: PointFileOptions,
): MapOffset | undefined {
  const { headings, titles } = wordsAbove(head, layout);
  const headed = findMapOffset(headings);
  if (headed || datumsIn(headings).length > 0) return headed;
  const [named] = OFFSET_TITLE.exec(titles) ?? [];
  if (!named || options.mapOffset) return undefined;
  if (!/转|纠偏|非|convert|from|not/i.test(titles) && datumsIn(titles).length === 0) return findMapOffset(named);
  const add = opt('mapOffset', findMapOffset(named));
  notify(options, [
    `The title mentions ${named}, and the places are taken as they stand. If they are in that system, add ${add}.`,
    `标题中提到 ${named}，坐标按原样读取。若坐标属于该系统，请指定 ${add}。`,
  ]);
  return undefined;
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
