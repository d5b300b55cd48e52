import { badOption, NeatlineError, notify } from '../../errors.js';
import { opt } from '../../wording.js';
import { unzip } from '../unzip.js';
import { type Table, type TableOptions, wholeTable } from './rows.js';
import { withShownNumbers } from './shown-numbers.js';

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '';
  if (date.getUTCFullYear() > 1900) return date.toISOString().replace(/T00:00:00.000Z|(\.000)?Z/, '');
  // Excel takes an angle typed as 116:15:00 for that many hours.
  const milliseconds = date.getTime() - EXCEL_EPOCH;
  const two = (value: number) => (value < 10 ? `0${value}` : value);
  const minutes = Math.floor(milliseconds / 60_000);
  return `${Math.floor(minutes / 60)}:${two(minutes % 60)}:${two((milliseconds % 60_000) / 1000)}`;
}

function cellText(value: unknown): string {
  // Excel stores 17 digits and shows 15: 133.48 may lie in the file as 133.47999999999999.
  if (typeof value === 'number') return String(Number(value.toPrecision(15)));
  return value instanceof Date ? dateText(value) : String(value ?? '');
}

export async function readXlsx(bytes: Uint8Array, { worksheet, onNote }: TableOptions): Promise<Table> {
  if (Object.keys(await unzip(bytes, /workbook\.xml$/)).length === 0) {
    throw new NeatlineError('invalid-file', [
      'This zipped file is no xlsx workbook. Save the table as xlsx or CSV.',
      '这个压缩文件不是 xlsx 工作簿。请将表格另存为 xlsx 或 CSV。',
    ]);
  }
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const { buffer } = new Uint8Array(await withShownNumbers(bytes));
  const workbook = await readWorkbook(buffer, { trim: false }).catch((cause: Error) => {
    throw new NeatlineError(
      'invalid-file',
      [`This workbook cannot be read: ${cause.message}. Save it as CSV.`, '无法读取该工作簿，请另存为 CSV。'],
      {
        cause,
      },
    );
  });
  const sheets = workbook.map(({ sheet, data }) => ({
    name: sheet,
    table: wholeTable(data.map((cells, i) => ({ line: i + 1, cells: cells.map(cellText) }))),
  }));
  if (worksheet !== undefined) {
    const chosen = sheets.find(({ name }) => name === worksheet) ?? sheets[Number(worksheet) - 1];
    if (chosen) return chosen.table;
    const names = sheets.map(({ name }) => name).join(', ');
    throw badOption([
      `There is no worksheet ${worksheet}. The workbook has ${names}.`,
      `没有工作表 ${worksheet}。工作簿中有：${names}。`,
    ]);
  }
  const [first, ...others] = sheets.filter(({ table }) => table.head.length > 0);
  if (first && others.length > 0) {
    const names = others.map(({ name }) => name).join(', ');
    notify({ onNote }, [
      `Only the worksheet ${first.name} is read. For ${names}, add ${opt('worksheet')}.`,
      `只读取了工作表 ${first.name}。要读取 ${names}，请指定 ${opt('worksheet')}。`,
    ]);
  }
  return first?.table ?? wholeTable([]);
}
