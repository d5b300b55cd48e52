import { peek } from '../../codecs/byte-source.js';
import { badOption, notify } from '../../errors.js';
import type { Wording } from '../../wording.js';
import { opt } from '../../wording.js';
import { HEAD_ROWS, isBlank, onLine, type Table, type TableOptions, type TableRow, wholeTable } from '../table/rows.js';
import { openWorkbook, type Workbook, type Worksheet } from './workbook.js';
import { worksheetRows } from './worksheet-rows.js';
import { openZip } from './zip-entries.js';

/** Rows that are read ahead, to see how wide the table is. */
const LOOK_AHEAD = 5000;
/** A cell further out is a stray, and would make every row as long. */
const MAX_WIDTH = 1024;

async function chooseWorksheet(workbook: Workbook, options: TableOptions): Promise<Worksheet | undefined> {
  const { worksheets } = workbook;
  const { worksheet } = options;
  const namesOf = (some: Worksheet[]) => some.map(({ name }) => name).join(', ');
  if (worksheet !== undefined) {
    const chosen = worksheets.find(({ name }) => name === worksheet) ?? worksheets[Number(worksheet) - 1];
    if (chosen) return chosen;
    throw badOption([
      `There is no worksheet ${worksheet}. The workbook has ${namesOf(worksheets)}.`,
      `没有工作表 ${worksheet}。工作簿中有：${namesOf(worksheets)}。`,
    ]);
  }
  const filled: Worksheet[] = [];
  for (const each of worksheets) if (!(await worksheetRows(workbook, each).next()).done) filled.push(each);
  const first = filled.find(({ isHidden }) => !isHidden) ?? filled[0];
  const others = namesOf(filled.filter((each) => each !== first));
  if (first && others) {
    notify(options, [
      `Only the worksheet ${first.name} is read. For ${others}, add ${opt('worksheet')}.`,
      `只读取了工作表 ${first.name}。要读取 ${others}，请指定 ${opt('worksheet')}。`,
    ]);
  }
  return first;
}

/** Streams a worksheet, with rows of one length. Only the zipped file and its table of texts are held. */
export async function readXlsx(source: AsyncIterable<Uint8Array>, options: TableOptions): Promise<Table> {
  const workbook = await openWorkbook(await openZip(source));
  const worksheet = await chooseWorksheet(workbook, options);
  if (!worksheet) return wholeTable([]);
  let hasFormulas = false;
  function onFormula(line: number): void {
    const wording: Wording = [
      'formulas have no saved values. Open the workbook in Excel or WPS, and save it again.',
      '公式没有保存计算结果。请在 Excel 或 WPS 中打开后重新保存。',
    ];
    if (!hasFormulas) notify(options, onLine(line, wording));
    hasFormulas = true;
  }
  const count = (batches: TableRow[][]) => batches.reduce((sum, rows) => sum + rows.length, 0);
  const ahead = await peek(worksheetRows(workbook, worksheet, onFormula), (taken) => count(taken) >= LOOK_AHEAD);
  const first = ahead.head.flat();
  const width = first.reduce(
    (most, { cells }) => Math.max(most, cells.slice(0, MAX_WIDTH).findLastIndex(Boolean) + 1),
    1,
  );
  let hasTold = false;

  function fit(row: TableRow): TableRow {
    const { line, cells } = row;
    while (cells.length < width) cells.push('');
    const stray = cells.length > width && cells.splice(width).find((cell) => !isBlank(cell));
    if (stray && !hasTold) {
      hasTold = true;
      const text = stray.slice(0, 80);
      notify(
        options,
        onLine(line, [
          `${text} is to the right of the table, where cells are ignored.`,
          `${text} 位于表格右侧之外，这些单元格未读取。`,
        ]),
      );
    }
    return row;
  }
  async function* batches(): AsyncGenerator<TableRow[]> {
    for await (const rows of ahead.all) yield rows.map(fit);
  }
  return { delimiter: null, head: first.slice(0, HEAD_ROWS).map(fit), batches: batches() };
}
