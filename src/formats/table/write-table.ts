import { oneOf } from '../../errors.js';
import { type CsvOptions, writeCsv } from '../csv/write-csv.js';
import type { TableFormat } from '../file-formats.js';
import { writeXlsx } from '../xlsx/write-workbook.js';
import { cellTranslator } from './chinese-values.js';
import { headedFields } from './column-names.js';
import type { OutputFile, OutputTable } from './fields.js';

const TABLE_WRITERS = { csv: writeCsv, xlsx: writeXlsx };

export const isTableFormat = (format: string): format is TableFormat => Object.hasOwn(TABLE_WRITERS, format);

/** Writes rows as CSV or xlsx for Excel. Chinese text opens correctly, and no text is run as a formula. */
export function writeTable(table: OutputTable, options: CsvOptions & { format: TableFormat }): OutputFile[] {
  const extension = oneOf(['the format', '格式'], options.format, ['csv', 'xlsx']);
  const fields = [...headedFields(table.fields, options.headings)];
  const translate = cellTranslator(table.fields, options.headings);
  async function* translated() {
    for await (const batch of table.batches) yield batch.map(({ cells }) => ({ cells: translate!(cells) }));
  }
  const batches = translate ? translated() : table.batches;
  return [{ extension, chunks: TABLE_WRITERS[extension]({ ...table, fields, batches }, options) }];
}
