// Map pickers and databases give both coordinates in one cell: 116.25,39.83 or POINT (116.25 39.83).

import { isBlank, type Table, type TableRow } from '../../formats/table/rows.js';
import { isNumber } from '../../geodesy/parse-number.js';
import { isValue, most } from './axis-order.js';

const WKT = /^\s*point\s*\(/i;

function halves(cell = ''): string[] | undefined {
  if (cell.length > 200 || isNumber(cell)) return undefined;
  const text = cell.replace(/^\s*(?:point\s*)?[([（]|[)\]）]\s*$/gi, '').trim();
  const parts = text.split(/[,，;；/、]/.test(text) ? /[,，;；/、]/ : /\s+/).map((part) => part.trim());
  return parts.length === 2 && parts.every(isValue) ? parts : undefined;
}

/** Two short numbers are as likely a pair of anything else. */
const isPair = (cell: string | undefined) => halves(cell)?.some((half) => /\d\.\d\d|[°度]|\d{6}/.test(half)) ?? false;

export interface PairColumn {
  /** With the halves in two more columns, headed like the pair's with _1 and _2. */
  table: Table;
  /** The first of those. */
  column: number;
  /** Whether the east is known to come first. */
  isWkt: boolean;
}

/** Undefined unless exactly one column holds pairs. */
export function splitPairColumn(table: Table): PairColumn | undefined {
  const first = table.head.findIndex(({ cells }) => cells.some(isPair));
  if (first < 0) return undefined;
  const rows = table.head.slice(first);
  const found = [...rows[0]!.cells.keys()].filter(
    (i) => isPair(rows[0]!.cells[i]) && most(rows, ({ cells }) => halves(cells[i]) !== undefined),
  );
  if (found.length !== 1) return undefined;
  const pair = found[0]!;
  const header = table.head
    .slice(0, first)
    .findLast(({ cells }) => !isBlank(cells[pair]) && !/\d\.\d/.test(cells[pair]!));
  const heading = header?.cells[pair]?.trim();
  const column = Math.max(rows[0]!.cells.length, header?.cells.length ?? 0);

  function widen({ line, cells }: TableRow): TableRow {
    const cell = cells[pair] ?? '';
    // A cell that is no pair goes whole into both, to be refused by name.
    const added = cell.trim() === heading ? [`${heading}_1`, `${heading}_2`] : (halves(cell) ?? [cell, cell]);
    if (header && line < header.line) return { line, cells };
    return {
      line,
      cells: [...Array.from({ length: column }, (_, i) => cells[i] ?? ''), ...added, ...cells.slice(column)],
    };
  }
  async function* batches() {
    for await (const batch of table.batches) yield batch.map(widen);
  }
  const widened = { delimiter: table.delimiter, head: table.head.map(widen), batches: batches() };
  return { table: widened, column, isWkt: WKT.test(rows[0]!.cells[pair]!) };
}
