import { isNumber } from '../../geodesy/parse-number.js';
import type { Language } from '../../wording.js';
import type { Cell, OutputTable } from './fields.js';
import { TextBuffer } from './text-buffer.js';

export interface CsvOptions {
  /** Whether CSV starts with the mark by which Excel knows UTF-8, and ends its lines with CRLF. Default true. */
  excel?: boolean;
  /** The language of our own columns' headings in CSV and xlsx. Default `en`. */
  headings?: Language;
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

export async function* writeCsv(
  { fields, batches }: OutputTable,
  { excel = true }: CsvOptions,
): AsyncGenerator<string> {
  const end = excel ? '\r\n' : '\n';
  const decimals = fields.map((field) => field.decimals ?? -1);
  const buffer = new TextBuffer();

  function addRow(cells: Cell[]): void {
    for (let i = 0; i < decimals.length; i++) {
      const cell = cells[i] ?? '';
      if (i > 0) buffer.addByte(COMMA);
      if (typeof cell === 'string') {
        if (!buffer.addIfPlain(cell)) buffer.addText(csvText(cell));
      } else if (decimals[i]! >= 0) buffer.addFixed(cell, decimals[i]!);
      else buffer.addText(`${cell}`);
    }
    buffer.addText(end);
  }

  if (excel) buffer.addText('\ufeff');
  addRow(fields.map(({ name }) => name));
  for await (const batch of batches) {
    for (const { cells } of batch) addRow(cells);
    yield buffer.take();
  }
  yield buffer.take();
}
