import { TextBuffer } from '../../codecs/text/text-buffer.js';
import { isNumber } from '../../geodesy/parse-number.js';
import type { Language } from '../../wording.js';
import type { Cell, Field, OutputTable } from '../table/fields.js';

/** Options for writing CSV and xlsx. */
export interface CsvOptions {
  /** Whether CSV has the UTF-8 byte-order mark and the CRLF line ends that Excel needs. Default true. */
  excel?: boolean;
  /** The language of the built-in columns' headings in CSV and xlsx. Default `en`. */
  headings?: Language;
  /** Whether CSV chunks are UTF-8 bytes instead of strings, which is faster for long files. */
  bytes?: boolean;
}

const COMMA = 44;
const NEEDS_CARE = /[",;\n\r]|^[\s=+@-]/;

const isFormula = (text: string) => /^\s*[=+@-]./s.test(text) && (text.includes('=') || !isNumber(text));

/**
 * A spreadsheet would run text that starts with = + - or @, so that gets an apostrophe, unless it is a number. Where the
 * decimal mark is a comma, Excel ends a cell at each semicolon, even between our quotes, so what follows one is guarded too.
 */
function csvText(text: string): string {
  if (!NEEDS_CARE.test(text)) return text;
  const guarded = text.replace(/;([^;]+)/g, (whole, rest) =>
    isFormula(rest.replace(/^[\s"]+/, '')) ? `;'${rest}` : whole,
  );
  const safe = isFormula(text) ? `'${guarded}` : guarded;
  return /[",\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Adds the cells of `fields`, with commas between them. */
export function cellWriter(fields: readonly Field[], buffer: TextBuffer): (cells: readonly Cell[]) => void {
  const decimals = fields.map((field) => field.decimals ?? -1);
  return (cells) => {
    for (let i = 0; i < decimals.length; i++) {
      const cell = cells[i] ?? '';
      if (i > 0) buffer.addByte(COMMA);
      if (typeof cell === 'string') {
        if (!buffer.addIfPlain(cell)) buffer.addText(csvText(cell));
      } else if (decimals[i]! >= 0) buffer.addFixed(cell, decimals[i]!);
      else buffer.addText(`${cell}`);
    }
  };
}

export const lineEnd = (excel = true) => (excel ? '\r\n' : '\n');

/** Gives a chunk for each batch. */
export async function* writeCsv(
  { fields, batches }: OutputTable,
  { excel = true, bytes }: CsvOptions,
): AsyncGenerator<string | Uint8Array> {
  const end = lineEnd(excel);
  const buffer = new TextBuffer();
  const addCells = cellWriter(fields, buffer);
  const take = () => (bytes ? buffer.takeBytes() : buffer.take());
  function addRows(rows: readonly { cells: Cell[] }[]): void {
    for (const { cells } of rows) {
      addCells(cells);
      buffer.addText(end);
    }
  }

  if (excel) buffer.addText('\ufeff');
  addRows([{ cells: fields.map(({ name }) => name) }]);
  for await (const batch of batches) {
    addRows(batch);
    yield take();
  }
  yield take();
}
