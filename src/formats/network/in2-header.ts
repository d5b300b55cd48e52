// The top of a COSA file: perhaps a title, then one line of standard deviations or several numbered ones.
import { type NoteOptions, notify } from '../../errors.js';
import { isNumber } from '../../geodesy/parse-number.js';
import type { TableRow } from '../table/rows.js';
import { badLine, keyword, quoteRow, type Records } from './records.js';

/** Arcseconds, millimetres or ppm. A larger number is a coordinate. */
const MAX_SIGMA = 500;
/** No instrument has so many ppm. */
const DOUBTFUL_PPM = 50;
const MAX_TITLE_ROWS = 3;

export const isKind = (cell?: string) => /^[lsa]$/.test(keyword(cell));

/** The title, the lines of standard deviations by their numbers, and the rows after them. */
export function readHeader(rows: TableRow[], number: Records['number'], options: NoteOptions) {
  const areSigmas = ({ cells }: TableRow) =>
    cells.length <= 4 &&
    cells.every((cell) => !cell || (isNumber(cell) && !/^-/.test(cell) && number(cell) < MAX_SIGMA));
  const first = rows.findIndex(
    ({ cells }) => isNumber(cells[0]!) || cells.filter(isNumber).length > 1 || cells.slice(1, 3).some(isKind),
  );
  if (first < 0 || first > MAX_TITLE_ROWS || !areSigmas(rows[first]!)) {
    const row = rows[first > MAX_TITLE_ROWS ? 0 : Math.max(0, first)];
    throw badLine(
      [
        `${row ? quoteRow(row) : 'The file is empty'}: a network starts with neatline-network,1 or, as COSA .in2, with the standard deviations of a direction and a distance, such as 2.5,3,2.`,
        `${row ? quoteRow(row) : '文件为空'}：控制网文件应以 neatline-network,1 开头；科傻 .in2 文件应以方向和边长的中误差开头，如 2.5,3,2。`,
      ],
      row?.line,
    );
  }
  // 1,100,200,5 is point 1 with its height if point 1 is observed and nothing names line 5.
  const named = new Set(rows.flatMap(({ cells }) => (cells.length === 1 || isKind(cells[1]) ? [cells[0]] : [])));
  const cited = new Set(rows.map(({ cells }) => cells[isKind(cells[2]) ? 4 : isKind(cells[1]) ? 3 : -1]));
  const isPoint = ({ cells }: TableRow) => named.has(cells[0]) && number(cells[2] || '0') >= DOUBTFUL_PPM;
  const isMore = (row?: TableRow) =>
    row?.cells.length === 4 && areSigmas(row) && !(isPoint(row) && !cited.has(row.cells[3]));
  const groups = new Map<number, number[]>();
  let next = first;
  for (; next === first || isMore(rows[next]); next++) {
    const row = rows[next]!;
    const [direction = 0, constant = 0, ppm = 0, id = 1] = row.cells.map((cell) => (cell ? number(cell) : 0));
    if (groups.has(id) || !Number.isInteger(id) || id < 1) {
      throw badLine(
        [`${id}: number the lines of standard deviations 1, 2 and so on.`, `${id}：各行中误差应依次编号为 1、2 等。`],
        row.line,
      );
    }
    groups.set(id, [direction, constant, ppm]);
    if (!isPoint(row)) continue;
    notify(options, [
      `Line ${row.line} is read as standard deviations: ${direction}″, ${constant} mm and ${ppm} ppm. If it is a known point, put a line such as 2.5,3,2 above it.`,
      `第 ${row.line} 行按中误差读取：${direction}″、${constant} mm、${ppm} ppm。如果它是已知点，请在其上方加一行中误差，如 2.5,3,2。`,
    ]);
  }
  const body = rows.slice(next);
  if (keyword(body.at(-1)?.cells.join(',')) === 'end') body.pop();
  const title = rows
    .slice(0, first)
    .flatMap(({ cells }) => cells)
    .join(' ');
  return { title: title || undefined, groups, body };
}
