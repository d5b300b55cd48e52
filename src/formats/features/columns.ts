// The type that a column must have to hold all its values, for the formats that declare one.
import type { Cell, Field } from '../table/fields.js';

export type ColumnType = 'text' | 'integer' | 'real' | 'date' | 'boolean';

export interface Column {
  type: ColumnType;
  /** The largest size of a number in it. */
  largest: number;
}

/** The type itself if it can hold the cell, else the next wider one that can. */
function widened(type: ColumnType, cell: string | number): ColumnType {
  if (type === 'date') return /^\d{4}-\d\d-\d\d$/.test(`${cell}`) ? type : 'text';
  if (type === 'text' || typeof cell === 'string') return 'text';
  if (type === 'boolean' && (cell === 0 || cell === 1)) return type;
  return type !== 'real' && Number.isSafeInteger(cell) ? 'integer' : 'real';
}

/** Whether a cell has no value to write in a column that is not text. */
export const isVoid = (cell: Cell): boolean =>
  cell === null || cell === '' || (typeof cell === 'number' && !Number.isFinite(cell));

/** `see` is shown each value that differs from the one above it. */
export function surveyColumns(
  fields: readonly Field[],
  rows: Iterable<Cell[]>,
  see?: (cell: string | number, column: number) => void,
): Column[] {
  const columns = fields.map(({ type }): Column => ({ type: type === 'given' ? 'text' : type, largest: 0 }));
  let above: Cell[] = [];
  for (const cells of rows) {
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[i] ?? null;
      if (cell === null || cell === above[i] || isVoid(cell)) continue;
      const column = columns[i]!;
      column.type = widened(column.type, cell);
      if (typeof cell === 'number') column.largest = Math.max(column.largest, Math.abs(cell));
      see?.(cell, i);
    }
    above = cells;
  }
  return columns;
}
