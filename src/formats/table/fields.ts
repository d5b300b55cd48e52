import { uniqueNames } from './header.js';

/** The value of one table cell. Null is an empty cell. */
export type Cell = string | number | null;

/** A column of an output table or layer. */
export interface Field {
  name: string;
  /**
   * `given` is a column copied from the input: text, which xlsx stores as a number if it is a plain decimal. `date`
   * cells look like 2024-12-31, and `boolean` cells are 0 or 1.
   */
  type: 'text' | 'integer' | 'real' | 'given' | 'date' | 'boolean';
  /** The decimal places of a `real` in text formats. Default: as many as the value has. */
  decimals?: number;
  /** Whether the source of a `given` column declares it numeric. Then xlsx stores its integers as numbers too. */
  isNumeric?: boolean;
  /** Whether a date includes a time of day. */
  hasTime?: boolean;
  /** The width in a Shapefile, in bytes. It grows if a value needs more. */
  width?: number;
}

/** Rows grouped into arrays, which is much faster than streaming millions of rows one by one. */
export type Batches<Row> = Iterable<readonly Row[]> | AsyncIterable<readonly Row[]>;

/** A table to write: its name, its columns and its rows. */
export interface OutputTable<Row extends { cells: Cell[] } = { cells: Cell[] }> {
  /** The name of the layer or worksheet. */
  name: string;
  fields: Field[];
  batches: Batches<Row>;
  /** A lower bound on the number of rows, so that a table that is too long fails before any row is computed. */
  leastRows?: number;
}

/** One file produced by a writer or a job. In Node, save its `chunks` with `writeFiles`. */
export interface OutputFile {
  /** The file name extension, without the dot. */
  extension: string;
  /** Text to add to the file name before the dot, if several files share an extension. */
  suffix?: string;
  /** The contents, in order. Save strings as UTF-8. */
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

/** Returns output fields for columns copied from an input. A name that clashes with `own` is prefixed `source_`. */
export function givenFields(
  columns: readonly string[],
  own: readonly Field[],
  isNumeric?: (column: number) => boolean | undefined,
): Field[] {
  const ours = own.map(({ name }) => name);
  const names = columns.map((name) => (ours.includes(name.toLowerCase()) ? `source_${name}` : name));
  return uniqueNames([...ours, ...names])
    .slice(ours.length)
    .map((name, i) => ({ name, type: 'given', ...(isNumeric?.(i) && { isNumeric: true }) }));
}

export const textField = (name: string): Field => ({ name, type: 'text' });
export const integerField = (name: string): Field => ({ name, type: 'integer' });
export const realField = (name: string, decimals?: number): Field => ({ name, type: 'real', decimals });

/** Maps each item to rows with `rowsOf`, and yields them lazily in batches, for a table's `batches`. */
export function* inBatches<Item, Row>(items: Iterable<Item>, rowsOf: (item: Item) => Row[]): Generator<Row[]> {
  let batch: Row[] = [];
  for (const item of items) {
    for (const row of rowsOf(item)) batch.push(row);
    if (batch.length < 200) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}
