// Finds the column of sheet codes in a table, and the header above it.
import { NeatlineError, notify } from '../errors.js';
import { type ParseSheetOptions, parseSheet } from '../sheets/codes/parse-sheet.js';
import type { Sheet } from '../sheets/lattice.js';
import { opt } from '../wording.js';
import { headingKey, namedColumn, noSuchColumn } from './table/header.js';
import { filledCells, isBlank, type TableRow } from './table/rows.js';

const CODE_HEADING =
  /^(?:(?:map|sheet|mapsheet|old|new)*(?:code|sheet|number|no)s?|cn(?:old|new)|soviet|(?:标准|[新旧老原])?(?:图幅编?号|图号|图幅|分幅号)|номенклатура|лист)$/;
/** A letter and then a number: a mistyped code, and no title. */
const CODE_LIKE = /(?:^|[^\p{L}])[A-ZА-ЯＡ-Ｚ]{1,2}\s*[\p{Pd}_]?\s*[\d０-９]|^[\d\s-]+$/iu;

export function trySheet(text: string | undefined, { system, scale }: ParseSheetOptions): Sheet | undefined {
  try {
    return isBlank(text) ? undefined : parseSheet(text!, { system, scale });
  } catch (error) {
    if (error instanceof NeatlineError && error.code !== 'invalid-option') return undefined;
    throw error;
  }
}

export const sameGround = (a: Sheet | undefined, b: Sheet | undefined) =>
  a?.scale === b?.scale && a?.row === b?.row && a?.column === b?.column;

export const isCodeHeading = (cell: string | undefined) => CODE_HEADING.test(headingKey(cell ?? ''));

export interface CodeColumn {
  column: number;
  header: TableRow | undefined;
  /** The first line that may hold a code. */
  firstLine: number;
}

function bestColumn(head: readonly TableRow[], options: ParseSheetOptions): number {
  const width = Math.max(...head.map(({ cells }) => cells.length));
  const sheets = Array.from({ length: width }, (_, i) =>
    head.map(({ cells }) => trySheet(cells[i], { system: options.system })),
  );
  // Point names such as J12 read as 1:1,000,000 sheets, so those count for less.
  const scores = sheets.map((column, i) => {
    const score = column.reduce((sum, sheet) => sum + (sheet ? (sheet.scale < 1e6 ? 1 : 0.3) : 0), 0);
    return head.some(({ cells }) => isCodeHeading(cells[i])) ? score * 4 + 0.1 : score;
  });
  const best = scores.indexOf(Math.max(...scores));
  const differs = (column: (Sheet | undefined)[]) =>
    column.filter((sheet, row) => sheet && sheet.scale < 1e6 && !sameGround(sheet, sheets[best]![row])).length;
  const header = head.find(
    ({ cells }) => !CODE_LIKE.test(cells[best] ?? '') && filledCells({ line: 0, cells }).length > 1,
  );
  if (header && sheets.some((column, i) => scores[i]! * 2 > scores[best]! && differs(column) * 2 >= head.length - 1)) {
    notify(options, [
      `Several columns hold codes, and ${header.cells[best]} is read. ${opt('column')} chooses another.`,
      `有多列图幅号，读取的是 ${header.cells[best]} 列。可用 ${opt('column')} 另选一列。`,
    ]);
  }
  return best;
}

export function findCodeColumn(
  head: readonly TableRow[],
  options: ParseSheetOptions & { column?: string },
): CodeColumn {
  const name = options.column;
  if (name !== undefined && !/^\d+$/.test(name)) {
    const header = head.find(({ cells }) => namedColumn(cells, name) >= 0);
    if (!header) throw noSuchColumn(name, head);
    return { column: namedColumn(header.cells, name), header, firstLine: header.line + 1 };
  }
  const column = name === undefined ? bestColumn(head, options) : Number(name) - 1;
  if (head.every(({ cells }) => cells[column] === undefined)) throw noSuchColumn(name!, head);
  const isData = ({ cells }: TableRow) => CODE_LIKE.test(cells[column] ?? '') || trySheet(cells[column], {});
  const named = head.slice(0, 20).findIndex(({ cells }) => isCodeHeading(cells[column]));
  // One row above a known heading may be a title that holds a code. More are data, above a repeated header.
  const start = named >= 0 && head.slice(0, named).filter(isData).length <= 1 ? named + 1 : head.findIndex(isData);
  const header = head[start - 1];
  const isTitle = header && named < 0 && filledCells(header).length < filledCells(head[start]!).length / 2 + 0.5;
  return { column, header: isTitle ? undefined : header, firstLine: header ? header.line + 1 : 0 };
}
