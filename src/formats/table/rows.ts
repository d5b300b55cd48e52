import type { EncodingOptions } from '../../codecs/text/decode-text.js';
import { NeatlineError } from '../../errors.js';
import { about, type Wording } from '../../wording.js';

/** One row of an input table. */
export interface TableRow {
  /** Where the row begins, counted from 1: a line of text, a row of a worksheet or an item of a JSON array. */
  line: number;
  /** The cells as written in the file, untrimmed. */
  cells: string[];
}

/** Options for reading a text table or a workbook. */
export interface TableOptions extends EncodingOptions {
  /** The cell separator of a text table. A space matches any run of whitespace. Default: detected. */
  delimiter?: string;
  /** The name or number of a worksheet. Default: the first that is not empty. */
  worksheet?: string;
  /** Called with an error, including its `line`, for each bad row. Reading then continues. Default: throw. */
  onError?: (error: NeatlineError) => void;
}

export interface Table {
  /** Null where the cells were not split from text. */
  delimiter: string | null;
  /** The first rows, to find the columns by. Empty rows are left out everywhere. */
  head: TableRow[];
  /** Of text with blanks between its cells: its first lines as they stand. */
  lines?: string[];
  /** Of text with commas. `take` is shown the pieces still to come, and one whose lines it counts gives no rows. */
  offer?(take: (lines: string) => number): void;
  /** Every row, from the first. */
  batches: Iterable<TableRow[]> | AsyncIterable<TableRow[]>;
}

export const HEAD_ROWS = 200;
/** Titles and notes may fill this many rows above the header. */
export const MAX_TITLE_ROWS = 50;

export const isBlank = (cell: string | undefined) => !cell?.trim();

export const filledCells = ({ cells }: TableRow) => cells.filter((cell) => !isBlank(cell));

export const emptyTable = () => new NeatlineError('invalid-file', ['This is empty.', '内容为空。']);

export const onLine = (line: number, wording: Wording) => about([`line ${line}`, `第 ${line} 行`], wording);

export function wholeTable(allRows: TableRow[]): Table {
  const rows = allRows.filter(({ cells }) => !cells.every(isBlank));
  const batches = Array.from({ length: Math.ceil(rows.length / HEAD_ROWS) }, (_, i) =>
    rows.slice(i * HEAD_ROWS, (i + 1) * HEAD_ROWS),
  );
  return { delimiter: null, head: batches[0] ?? [], batches };
}

/** What went wrong in a row, with its line. Anything but our own error about the data is thrown. */
export function rowError(error: unknown, line: number): NeatlineError {
  if (!(error instanceof NeatlineError) || error.code === 'invalid-option') throw error;
  const { value, suggestions } = error;
  return new NeatlineError(error.code, error.wording, { value, suggestions, line });
}

export function reportRow(error: unknown, line: number, { onError }: TableOptions): void {
  const placed = rowError(error, line);
  if (!onError) throw placed;
  onError(placed);
}

/** A row that spills past the last column has been split in the wrong place, so its cells cannot be trusted. */
export function checkWidth({ cells }: TableRow, width: number): void {
  if (cells.length <= width || cells.slice(width).every(isBlank)) return;
  throw new NeatlineError('invalid-file', [
    `This row has ${cells.length} cells where the table has ${width}. Put a cell that contains the separator in double quotes.`,
    `该行有 ${cells.length} 个单元格，而表格只有 ${width} 列。含分隔符的单元格请加英文双引号。`,
  ]);
}
