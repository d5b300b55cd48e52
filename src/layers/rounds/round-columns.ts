// Which column of a field book holds what.
import { type NoteOptions, notify } from '../../errors.js';
import { headingKey } from '../../formats/table/header.js';
import type { TableRow } from '../../formats/table/rows.js';

export type Face = 'left' | 'right';

/** One reading in each row: a cell, or three for degrees, minutes and seconds. */
export interface ReadingColumn {
  text(row: TableRow): string;
  face?: Face;
}

export interface RoundColumns {
  target: number;
  /** These are −1 where the book has no such column. */
  station: number;
  set: number;
  face: number;
  readings: ReadingColumn[];
}

const STATION = /^(测站|测站点|测站名|测站点?名称?|站名|站点|station|stn|at)$/;
const SET = /^(测回|测回数|测回号|测回序?[号数]|组|set|round)$/;
const TARGET = /^(目标|目标点|照准点|照准目标|觇点|觇标|点名|点号|target|to|point)(名称?)?$/;
const SERIAL = /^(序号|no|n)$/;
const REMARK = /^(备注|说明|remarks?|notes?|comments?)$/;
/** What a field book works out from the readings. Taken for one more set, it would make them look better. */
const DERIVED = /平均|均值|中数|归零|较差|互差|角值|^2c|mean|average|reduced/;
const OTHER = /距|边长|竖|垂直|指标差|高|时间|日期|dist|zenith|vertical|height|time|date/;
const TRIPLE = /^(度,分,秒|°,[′'],[″"]|d,m,s|deg,min,sec)$/i;

export function faceOf(text: string): Face | undefined {
  const key = headingKey(text);
  if (/盘左|正镜|left|^(左|l|fl|f1|face[1il])$/.test(key)) return 'left';
  return /盘右|倒镜|right|^(右|r|fr|f2|face(2|ii|r))$/.test(key) ? 'right' : undefined;
}

const isReading = (cell: string) => /^[+-]?\d[\d\s\p{P}\p{S}º度分秒dms]*$/u.test(cell.normalize('NFKC'));

/** A title, or headings: words such as "set 1", or the numbers 1, 2, 3 after a word. */
export function isHeading({ cells: [, ...cells] }: TableRow): boolean {
  // A reading with a slip in it, as O for 0, is still a reading: passed over, it would take its target with it.
  const isSlip = (cell: string) =>
    /\d.*\d.*\d/.test(cell) && /^[\dOolI].*[\s°:.-]/.test(cell) && cell.replace(/\P{L}|[Oo]/gu, '').length < 2;
  const numbers = cells.filter((cell) => isReading(cell) || isSlip(cell));
  return numbers.length === 0 || (numbers.length > 1 && numbers.every((cell, i) => cell === String(i + 1)));
}

export function findColumns(head: TableRow[], rows: TableRow[], options: NoteOptions): RoundColumns {
  const lowest = head.at(-1)?.cells ?? [];
  const startsTriple = (i: number) => i >= 0 && TRIPLE.test(lowest.slice(i, i + 3).join());
  // A heading may be merged over the rows below it, or stand over a row of units.
  const upwards = head.filter(({ cells }, i) => i === head.length - 1 || cells.length > 1).reverse();
  const headingOf = (i: number) =>
    upwards
      .map(({ cells }) => cells[i] ?? '')
      .find((cell, level) => headingKey(cell) && !(level === 0 && startsTriple(i))) ?? '';
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const all = Array.from({ length: width }, (_, i) => i);
  const keys = all.map((i) => headingKey(headingOf(i)));
  const cellsAt = (i: number) => rows.map(({ cells }) => cells[i] ?? '').filter(Boolean);
  const isFaces = (i: number) => cellsAt(i).every(faceOf) && new Set(cellsAt(i).map(faceOf)).size === 2;
  const isNames = (i: number) =>
    cellsAt(i).length > 0 &&
    !cellsAt(i).some((cell) => isReading(cell) && /\D/.test(cell)) &&
    !cellsAt(i).every(isReading);

  const headed = keys.findIndex((key) => TARGET.test(key));
  const face = all.find((i) => i !== headed && i < width - 1 && cellsAt(i).length > 0 && isFaces(i) && width > 2) ?? -1;
  const leads = (i: number) =>
    [STATION, SET, SERIAL].some((pattern) => pattern.test(keys[i]!)) ||
    cellsAt(i).every((cell) => /^\d{1,3}$/.test(cell));
  let target = Math.max(0, headed);
  while (headed < 0 && target < width - 2 && (target === face || (leads(target) && isNames(target + 1)))) target++;
  const before = (pattern: RegExp) =>
    all.find(
      (i) =>
        i !== target &&
        pattern.test(keys[i]!) &&
        cellsAt(i).every((cell) => i < target || pattern === STATION || /^\p{Nd}{1,2}$/u.test(cell)),
    ) ?? -1;
  const station = before(STATION);
  const unheaded =
    all.find((i) => i < target && i !== face && !keys[i] && new Set(cellsAt(i)).size < rows.length) ?? -1;
  const set = before(SET) < 0 ? unheaded : before(SET);

  const numeric = all.filter(
    (i) =>
      (i > target || (i < target && faceOf(headingOf(i)) !== undefined)) &&
      ![face, set, station].includes(i) &&
      !REMARK.test(keys[i]!) &&
      !startsTriple(i - 1) &&
      !startsTriple(i - 2) &&
      cellsAt(i).some((cell) => /\d/.test(cell)),
  );
  const horizontal = numeric.filter((i) => !OTHER.test(keys[i]!));
  const read = horizontal.filter((i) => !DERIVED.test(keys[i]!));
  const chosen = read.length > 0 ? read : horizontal;
  const leftOut = (from: number[], kept: number[]) =>
    from
      .filter((i) => !kept.includes(i))
      .map(headingOf)
      .join(', ');
  const [derived, other] = [leftOut(horizontal, chosen), leftOut(numeric, horizontal)];
  if (derived)
    notify(options, [
      `Columns left out, because they are computed from the readings: ${derived}.`,
      `${derived} 列为计算值，未采用。`,
    ]);
  if (other)
    notify(options, [
      `Columns left out, because they are not horizontal directions: ${other}.`,
      `${other} 列不是水平方向值，未采用。`,
    ]);
  const readings = chosen.map(
    (i): ReadingColumn => ({
      text: ({ cells }) =>
        cells
          .slice(i, i + (startsTriple(i) ? 3 : 1))
          .join(' ')
          .trim()
          .replace(/^[-–—]$/, ''),
      face: faceOf(headingOf(i)) ?? faceOf(/[(（](.*)[)）]/.exec(headingOf(i))?.[1] ?? ''),
    }),
  );
  return { target, station, set, face, readings };
}
