import { uniqueNames } from './header.js';

export type Cell = string | number | null;

export interface Field {
  name: string;
  /**
   * `given` is a column of the user's own: text, which a workbook stores as a number where it is a plain decimal.
   * The cells of a `date` are as 2024-12-31, and those of a `boolean` are 0 or 1.
   */
  type: 'text' | 'integer' | 'real' | 'given' | 'date' | 'boolean';
  /** Of a real, where it is written as text. Default: as many as it has. */
  decimals?: number;
  /** A `given` column that its source declares as numbers, so that a workbook stores its whole numbers as such too. */
  isNumeric?: boolean;
  /** A date that has a time of day too. */
  hasTime?: boolean;
  /** In a Shapefile, in bytes. It grows if a value needs more. */
  width?: number;
}

/** Rows come in batches, which keeps a stream of millions quick. */
export type Batches<Row> = Iterable<readonly Row[]> | AsyncIterable<readonly Row[]>;

export interface OutputTable<Row extends { cells: Cell[] } = { cells: Cell[] }> {
  /** Of the layer or worksheet. */
  name: string;
  fields: Field[];
  batches: Batches<Row>;
  /** A number of rows that there will be at least, so that too many are refused before any is made. */
  leastRows?: number;
}

export interface OutputFile {
  /** Without the dot. */
  extension: string;
  /** Added to the name, before the dot, where several files have one extension. */
  suffix?: string;
  /** Text is to be saved as UTF-8. */
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
}

/** Fields for the user's columns. One that has the name of one of `own` gets `source_` in front. */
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

/** The rows that `rowsOf` makes of each item, made as they are asked for. */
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
