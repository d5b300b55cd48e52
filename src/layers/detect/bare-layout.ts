// Finds the coordinates of a table whose header is missing or unknown, by the look of its values.

import { NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { filledCells, type TableRow } from '../../formats/table/rows.js';
import { isNumber } from '../../geodesy/parse-number.js';
import { opt } from '../../wording.js';
import { angleOf, isValue, kindOf, lengthOf, most, type PointKind } from './axis-order.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, type Span, spanPairs } from './layout.js';
import { markOf } from './point-columns.js';

/** Pairs of neighbouring columns that could hold coordinates, the likeliest first. */
function candidates(rows: readonly TableRow[], width: number): Record<PointKind, [Span, Span][]> {
  const holds = (column: number, test: (cell: string) => boolean) =>
    most(rows, ({ cells }) => test(cells[column]?.trim() ?? ''));
  const whole = (column: number) => rows.every(({ cells }) => /^-?\d*$/.test(cells[column]?.trim() ?? ''));
  const mark = markOf(rows.flatMap(({ cells }) => cells));
  const atLeast = (column: number, metres: number) =>
    holds(column, (cell) => Math.abs(lengthOf(cell, mark) ?? 0) >= metres);
  const angle = (column: number) => holds(column, (cell) => angleOf(cell) !== undefined);
  const sixtieths = (column: number) => holds(column, (cell) => /^[0-5]?\d([.,]\d+)?[′'″"]?$/.test(cell));
  const triple = (i: number) =>
    holds(i, (cell) => /^[NSEW-]?\d{1,3}°?$/.test(cell)) &&
    !holds(i + 1, (cell) => /[.,]/.test(cell)) &&
    sixtieths(i + 1) &&
    sixtieths(i + 2);
  const starts = Array.from({ length: width - 1 }, (_, i) => i);
  const pair = (i: number): [Span, Span] => [[i], [i + 1]];
  // A first column of whole numbers beside decimals numbers the points.
  const unnumbered = (found: number[]) => (found.length > 1 && whole(0) && !whole(2) ? found.filter(Boolean) : found);
  const large = starts.filter((i) => atLeast(i, 1e5) && atLeast(i + 1, 1e5));
  const triples = starts.filter((i) => triple(i) && triple(i + 3));
  const angles = unnumbered(starts.filter((i) => angle(i) && angle(i + 1)));
  return {
    grid: unnumbered(large.length > 0 ? large : starts.filter((i) => atLeast(i, 361) && atLeast(i + 1, 361))).map(pair),
    geographic:
      triples.length > 0
        ? triples.map((i) => [0, 3].map((start) => [0, 1, 2].map((part) => i + start + part)) as [Span, Span])
        : // A height follows the two angles. Among whole numbers alone, nothing tells it from a name.
          (angles.length > 2 || angles.every(whole) ? angles : angles.slice(0, 1)).map(pair),
  };
}

/** CASS writes name, code, east, north and height. */
function looksLikeCass(rows: readonly TableRow[], { fileName = '' }: PointFileOptions): boolean {
  const shaped = most(rows, ({ cells }) => cells.length >= 4 && isNumber(cells[2]!) && isNumber(cells[3]!));
  if (!shaped || most(rows, ({ cells }) => Math.abs(lengthOf(cells[1]!) ?? 0) > 1e5 && /\./.test(cells[1]!)))
    return false;
  return /\.dat$/i.test(fileName) || most(rows, ({ cells }) => cells.length === 5 && cells[1] === '');
}

export function bareLayout(head: readonly TableRow[], options: PointFileOptions): Layout {
  const first = head.findIndex(({ cells }) => cells.filter(isValue).length >= 2);
  const rows = first < 0 ? [] : head.slice(first).filter(({ cells }) => cells.some(isValue));
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  const chosen = options.columns?.map((number) => [Number(number) - 1]) as [Span, Span] | undefined;
  const cass = !chosen && looksLikeCass(rows, options) && kindOf(spanPairs(rows, [[2], [3]])) === 'grid';

  const found = candidates(rows, width);
  const kinds = (['grid', 'geographic'] as const).filter((name) => found[name].length > 0);
  const seen = chosen ? (options.kind ?? kindOf(spanPairs(rows, chosen))) : kinds.find((name) => name === options.kind);
  const kind = cass ? 'grid' : (seen ?? kinds[0]);
  const [axes, rival] = chosen ? [chosen] : cass ? [[[2], [3]] as [Span, Span]] : found[kind ?? 'grid'];
  const shape =
    !axes &&
    /\b(?:MULTI)?(?:POLYGON|LINESTRING)(?= ?[ZM]* ?\()/i.exec(
      head
        .slice(0, 5)
        .flatMap(({ cells }) => cells)
        .join(' '),
    )?.[0];
  if (shape) {
    throw new NeatlineError('invalid-file', [
      `A ${shape} in well-known text (WKT) is not supported. In QGIS, export it as a GeoPackage, a Shapefile or GeoJSON.`,
      `不支持以 WKT 文本表示的 ${shape}。请在 QGIS 中导出为 GeoPackage、Shapefile 或 GeoJSON。`,
    ]);
  }
  if (!kind || !axes || rival) {
    const wanted = options.kind ?? kind ?? 'grid';
    throw new NeatlineError(rival ? 'ambiguous-input' : 'invalid-file', [
      `${rival ? 'Several columns could be' : 'No two columns look like'} coordinates. Give them the headings ${AXIS_NAMES[wanted].join(' and ')}, or give their numbers with ${opt('columns')}.`,
      `${rival ? '有多列都可能是坐标' : '找不到坐标所在的两列'}。请加上表头“${AXIS_NAMES_ZH[wanted].join('”和“')}”，或用 ${opt('columns')} 指定列号。`,
    ]);
  }

  const isBeyond = ([[start]]: [Span, Span]) =>
    chosen?.flat().every((column) => start! > column + 1 || start! < column - 2);
  const more = chosen && kind === 'grid' && first === 0 && found.grid.find(isBeyond);
  if (more) {
    const [a, b] = more.flat().map((column) => column + 1);
    notify(options, [
      `Columns ${a} and ${b} look like coordinates too, and are not read as points.`,
      `第 ${a}、${b} 列也像坐标，但未作为点读取。`,
    ]);
  }

  // Above the first good row, one with a coordinate is a bad row, and the last of the others may be a header.
  const hasCoordinate = (row: TableRow) => spanPairs([row], axes)[0]!.some(isValue);
  const start = Math.max(0, head.findIndex(hasCoordinate));
  const above = head[start - 1];
  const header = above && above.cells.length >= width && filledCells(above).length > 1 ? above : undefined;
  const evidence = cass ? 'cass' : chosen ? 'options' : 'values';
  const headings = header?.cells ?? Array.from({ length: width }, () => '');
  return { kind, axes, headings: [...headings], header, firstLine: head[start]!.line, natural: false, evidence };
}
