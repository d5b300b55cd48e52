import { checkLimit } from '../limits.js';
import { type Cell, collect, type Field, type OutputTable } from './fields.js';
import { xmlCharacters } from './xml.js';

/** A worksheet has 1,048,576 rows. The workbook is built in memory, which bounds its cells too. */
const MAX_ROWS = 1_048_575;
const MAX_CELLS = 5_000_000;
const MAX_TEXT = 32_767;
/** Up to the 15 digits that Excel keeps. Whole numbers stay text, as they are as likely to be identifiers. */
const PLAIN_DECIMAL = /^-?(?=.{3,16}$)(?:0|[1-9]\d*)\.(\d+)$/;

const numberFormat = (decimals: number | undefined) =>
  decimals === undefined ? undefined : (0).toFixed(Math.min(decimals, 30));

function xlsxCell(cell: Cell, { type, decimals }: Field) {
  if (cell === null || cell === '') return null;
  if (typeof cell === 'number') return { type: Number, value: cell, format: numberFormat(decimals) };
  const fraction = type === 'given' ? PLAIN_DECIMAL.exec(cell)?.[1] : undefined;
  if (fraction) return { type: Number, value: Number(cell), format: numberFormat(fraction.length) };
  checkLimit(
    cell.length,
    MAX_TEXT,
    ['characters in a workbook’s cell', '个字符（单元格）'],
    ['Write CSV.', '请改用 CSV。'],
  );
  return { type: String, value: xmlCharacters(cell), format: '@' };
}

function shownWidth(cell: Cell, { decimals }: Field): number {
  if (typeof cell === 'number')
    return decimals === undefined ? Math.min(12, `${cell}`.length) : cell.toFixed(decimals).length;
  return cell?.replace(/[\u2e80-\uffff]/g, '..').length ?? 0;
}

export async function* writeXlsx(table: OutputTable): AsyncGenerator<Uint8Array> {
  const { name, fields } = table;
  const limit = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / fields.length));
  const rows = await collect(
    table,
    ({ cells }) => cells,
    (count) =>
      checkLimit(
        count,
        limit,
        [`rows of ${fields.length} columns in a workbook`, '行（工作簿）'],
        ['Write CSV.', '请改用 CSV。'],
      ),
  );
  const { default: writeWorkbook } = await import('write-excel-file/universal');
  const header = fields.map((field) => ({
    type: String,
    value: xmlCharacters(field.name),
    fontWeight: 'bold' as const,
  }));
  const columns = fields.map((field, i) => {
    const widths = [field.name, ...rows.slice(0, 200).map((cells) => cells[i] ?? null)].map((cell) =>
      shownWidth(cell, field),
    );
    return { width: Math.min(50, Math.max(...widths) + 2) };
  });
  const body = rows.map((cells) => fields.map((field, i) => xlsxCell(cells[i] ?? null, field)));
  const blob = await writeWorkbook([header, ...body], { sheet: name, columns, stickyRowsCount: 1 }).toBlob();
  yield new Uint8Array(await blob.arrayBuffer());
}
