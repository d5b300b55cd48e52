import { notify } from '../../errors.js';
import { wrapLongitude } from '../../geodesy/degrees.js';
import { isAlsoPacked, type ParseAngleOptions } from '../../geodesy/parse-angle.js';
import { type CircleReading, MAX_DISAGREEMENT } from '../../survey/rounds/mean-directions.js';
import { opt } from '../../wording.js';
import type { ByteSource } from '../byte-source.js';
import { headingKey } from '../table/header.js';
import type { TableOptions, TableRow } from '../table/rows.js';
import { badLine, isComment, quoteRow, readAngle, readRecords } from './records.js';

export interface RoundsOptions extends TableOptions, Pick<ParseAngleOptions, 'angles'> {}

const REMARK_HEADING = /^(备注|说明|remarks?|notes?|comments?)$/;
const SERIAL_HEADING = /^(序号|no|n)$/;
/** What a field book works out from the readings. Taken for one more set, it would make them look better. */
const DERIVED_HEADING = /平均|均值|中数|归零|较差|互差|^2c|mean|average|reduced/;

const isReading = (cell: string) => /^[+-]?\d[\d\s\p{P}\p{S}º度分秒dms]*$/u.test(cell.normalize('NFKC'));

/** A title, or headings: words such as "set 1", or the numbers 1, 2, 3 after a word. */
function isHeading({ cells: [, ...cells] }: TableRow): boolean {
  const numbers = cells.filter(isReading);
  return numbers.length === 0 || (numbers.length > 1 && numbers.every((cell, i) => cell === String(i + 1)));
}

/** Each row as its target and its readings: degrees, minutes and seconds joined, and the other columns left out. */
function readingsOf(rows: TableRow[], headings: string[], options: RoundsOptions): TableRow[] {
  const keys = headings.map(headingKey);
  const target =
    SERIAL_HEADING.test(keys[0] ?? '') && rows.some(({ cells }) => cells[1] && !isReading(cells[1])) ? 1 : 0;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const all = Array.from({ length: width }, (_, i) => i).filter(
    (i) => i > target && !REMARK_HEADING.test(keys[i] ?? '') && rows.some(({ cells }) => /\d/.test(cells[i] ?? '')),
  );
  const read = all.filter((i) => !DERIVED_HEADING.test(keys[i] ?? ''));
  const columns = read.length > 0 ? read : all;
  const derived = all.flatMap((i) => (columns.includes(i) ? [] : headings[i]!)).join(', ');
  if (derived) {
    notify(options, [`Left out, as worked out from the readings: ${derived}.`, `${derived} 列为计算值，未采用。`]);
  }
  const startsTriple = (i: number) =>
    /^(度,分,秒|°,[′'],[″"]|d,m,s|deg,min,sec)$/i.test(headings.slice(i, i + 3).join());
  const starts = columns.filter((i) => !(i > 1 && (startsTriple(i - 1) || startsTriple(i - 2))));
  const textAt = (cells: string[], i: number) =>
    cells
      .slice(i, i + (startsTriple(i) ? 3 : 1))
      .join(' ')
      .trim();
  return rows.map(({ line, cells }) => ({
    line,
    cells: [cells[target] ?? '', ...starts.map((i) => textAt(cells, i))],
  }));
}

/** Reads the directions of one station, for `meanDirections`: a row for each target, and a column for each set. */
export async function readRounds(source: ByteSource, options: RoundsOptions = {}): Promise<CircleReading[][]> {
  const records = await readRecords(source, options);
  const all = records.rows.filter(({ cells }) => !isComment(cells[0]!));
  const first = all.findIndex((row) => !isHeading(row));
  const rows = first < 0 ? [] : readingsOf(all.slice(first), all[first - 1]?.cells ?? [], options);
  if (!rows.some(({ cells }) => cells.slice(1).some(Boolean)))
    throw badLine([
      'There are no directions. Give a row for each target: its name, then its reading in each set.',
      '没有方向值。每个目标应占一行：先写点名，再写各测回的读数。',
    ]);
  const sets: CircleReading[][] = [];
  records.each(rows, (row) => {
    const [target, ...readings] = row.cells;
    if (!target || !readings.some(Boolean) || /\d[°′″]/.test(target))
      throw badLine([
        `${quoteRow(row)}: write a target’s name, then its readings.`,
        `${quoteRow(row)}：应先写目标点名，再写其读数。`,
      ]);
    for (const [i, text] of readings.entries()) {
      sets[i] ??= [];
      if (!/^[-–—]?$/.test(text)) sets[i].push({ target, direction: readAngle(text, options.angles), line: row.line });
    }
  });
  if (!options.angles && rows.every(({ cells }) => cells.slice(1).every((cell) => !cell || isAlsoPacked(cell)))) {
    notify(options, [
      `The directions are read as decimal degrees. If they are DDD.MMSS, add ${opt('angles', 'packed')}.`,
      `方向值按十进制度读取。如果是“度.分秒”格式，请指定 ${opt('angles', 'packed')}。`,
    ]);
  }
  const filled = sets.filter((set) => set.length > 0);
  const [opening, closing] = [filled[0]?.[0], filled[0]?.at(-1)];
  if (
    opening?.target !== closing?.target &&
    Math.abs(wrapLongitude(opening!.direction - closing!.direction)) < MAX_DISAGREEMENT
  ) {
    notify(options, [
      `${closing!.target} lies in the direction of ${opening!.target}. If it closes the round, give it the same name.`,
      `${closing!.target} 与 ${opening!.target} 方向相同；若为归零方向，请使用同一点名。`,
    ]);
  }
  return filled;
}
