// A printed table saves paper by standing its rows side by side: 点号 X Y 点号 X Y. This puts them back in one column.

import { notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { headingKey, isRemark } from '../../formats/table/header.js';
import {
  filledCells,
  isBlank,
  MAX_TITLE_ROWS,
  type Table,
  type TableRow,
  wholeTable,
} from '../../formats/table/rows.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { alignHeader } from './align-header.js';
import { isValue, most } from './axis-order.js';
import { axisColumns } from './headings.js';

/** `count` blocks of `width` columns, from column `start`. The columns before and after them belong to every block. */
interface Fold {
  start: number;
  width: number;
  count: number;
  /** The column of the first block that names its points. */
  name: number;
  /** The index of the header among the table's first rows. */
  header: number;
}

const blocksOf = (cells: readonly string[], { start, width, count }: Fold) =>
  Array.from({ length: count }, (_, k) => Array.from({ length: width }, (_, i) => cells[start + k * width + i] ?? ''));

function areAlike(blocks: string[][]): boolean {
  const [first, ...others] = blocks.map((cells) => cells.map(headingKey).join('|'));
  return others.every((other) => other === first);
}

/** Blocks under the same headings, each with names of its own. The same names twice are one point in two systems. */
function findFold(head: readonly TableRow[]): Fold | undefined {
  for (const [header, { cells }] of head.slice(0, MAX_TITLE_ROWS).entries()) {
    const axes = Object.values(axisColumns(cells));
    if (axes.length < 2) continue;
    const [a = 0, b] = axes[0]!;
    if (b === undefined) return undefined;
    const first = Math.min(...axes.map(([column]) => column!));
    const last = Math.max(...axes.map(([column]) => column!));
    const rows = head.slice(header + 1).filter((row) => isValue(row.cells[b] ?? ''));
    for (let start = Math.max(0, last + 1 - (b - a)); start < first; start++) {
      const fold = { start, width: b - a, count: axes[0]!.length, name: first - 1, header };
      const differ = ({ cells: row }: TableRow) => row[fold.name]?.trim() !== row[fold.name + fold.width]?.trim();
      if (areAlike(blocksOf(cells, fold)) && most(rows, differ)) return fold;
    }
    return undefined;
  }
  return undefined;
}

/** Whether the points are numbered 1 2 / 3 4, and not 1 3 / 2 4. */
function runsAcross(rows: readonly TableRow[], { name, width, count }: Fold): boolean {
  const number = (cell = '') => Number(/(\d+)\D*$/.exec(cell.slice(-20))?.[1]);
  const [first, second] = rows.filter(({ cells }) => !Number.isNaN(number(cells[name])));
  const lowest = number(first?.cells[name]);
  return number(first?.cells[name + width]) === lowest + 1 && number(second?.cells[name]) === lowest + count;
}

/** A page's rows block by block. A header, or a new value before the blocks, starts the next page. */
function unfoldRows(rows: readonly TableRow[], fold: Fold): TableRow[] {
  const { start, width, count } = fold;
  const pages: TableRow[][] = [];
  let blocks: TableRow[][] = Array.from({ length: count }, () => []);
  let [page, foot, lead]: [TableRow[], TableRow[], string] = [[], [], ''];
  const turnPage = () => {
    const points = blocks.flat();
    pages.push(runsAcross(page, fold) ? points.sort((a, b) => a.line - b.line) : points, foot);
    [blocks, page, foot] = [blocks.map(() => []), [], []];
  };
  for (const [index, row] of rows.entries()) {
    const { line, cells } = row;
    const before = Array.from({ length: start }, (_, i) => cells[i] ?? '');
    const parts = blocksOf(cells, fold);
    const asRow = (part: string[]) => ({ line, cells: [...before, ...part, ...cells.slice(start + count * width)] });
    const isWords = !cells.some(isValue);
    if (isWords && areAlike(parts)) {
      turnPage();
      pages.push([asRow(parts[0]!)]);
    } else if (index < fold.header || isRemark(row) || (isWords && filledCells(row).length === 1)) foot.push(row);
    else {
      if (!before.every(isBlank) && before.join() !== lead && page.length > 1) turnPage();
      if (!before.every(isBlank)) lead = before.join();
      page.push(row);
      for (const [k, part] of parts.entries()) if (!part.every(isBlank)) blocks[k]!.push(asRow(part));
    }
  }
  turnPage();
  return pages.flat();
}

/** The table with its header over its columns, and one point to a row. Most have that already, and come back as they are. */
export async function unfold(given: Table, options: PointFileOptions): Promise<Table> {
  const table = alignHeader(given);
  const fold = findFold(table.head);
  if (!fold) return table;
  const { start, width, count, header } = fold;
  // Blocks under captions of their own may be on different datums.
  const above = table.head[header - 1];
  const captions = blocksOf(above?.cells.map((cell) => (/[:：]/.test(cell) ? '' : cell)) ?? [], fold);
  const areApart = captions.filter((cells) => !cells.every(isBlank)).length > 1 && !areAlike(captions);
  if (areApart || options.columns?.some((column) => Number(column) > start + width)) {
    if (options.columns) {
      notify(options, [
        `The table has ${count} sets of points side by side, and only the one in columns ${options.columns.join(' and ')} is read.`,
        `表中并排有 ${count} 组点，只读取了第 ${options.columns.join('、')} 列的一组。`,
      ]);
    }
    return table;
  }
  const rows: TableRow[] = [];
  for await (const batch of table.batches) {
    for (const row of batch) rows.push(row);
    checkLimit(
      rows.length,
      FILE_LIMITS.foldedRows,
      ['rows of points side by side', '行（分栏表格）'],
      ['Put one point in each row.', '请改为每行一个点。'],
    );
  }
  notify(options, [
    `The table has ${count} sets of points side by side. All are read, as one list.`,
    `表格分 ${count} 栏并排，各栏的点已合为一列读取。`,
  ]);
  return { ...wholeTable(unfoldRows(rows, fold)), delimiter: table.delimiter };
}
