// A field book of one station's directions. Its sets run across the page, down it, or both, and so may its faces.

import type { ByteSource } from '../../codecs/byte-source.js';
import { notify } from '../../errors.js';
import { badLine, isComment, quoteRow, type Records, readAngle, readRecords } from '../../formats/network/records.js';
import type { TableOptions, TableRow } from '../../formats/table/rows.js';
import { wrapBearing, wrapLongitude } from '../../geodesy/degrees.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import type { ParseAngleOptions } from '../../geodesy/parse-angle.js';
import { listAt } from '../../survey/plane/vectors.js';
import { type CircleReading, MAX_DISAGREEMENT } from '../../survey/rounds/mean-directions.js';
import { opt } from '../../wording.js';
import { type Face, faceOf, findColumns, isHeading, type RoundColumns } from './round-columns.js';

/** Options for `readRounds`. */
export interface RoundsOptions extends TableOptions, Pick<ParseAngleOptions, 'angles'> {}

/** The readings of one column under one set's number, and on one face if the book says which. */
interface Run {
  face: Face | undefined;
  readings: CircleReading[];
}

const twoCOf = (left: CircleReading, right: CircleReading) => wrapLongitude(left.direction - right.direction - 180);

function readRuns(records: Records, rows: TableRow[], columns: RoundColumns, { angles }: RoundsOptions): Run[] {
  const blocks = new Map<string, Run[]>();
  let [station, set, face]: [string, string, Face | undefined] = ['', '', undefined];
  let turns = 0;
  records.each(rows, (row) => {
    const { cells, line } = row;
    const [target, texts] = [cells[columns.target], columns.readings.map(({ text }) => text(row))];
    if (!target || !texts.some(Boolean) || /\d[°′″]/.test(target))
      throw badLine([
        `${quoteRow(row)}: write a target’s name, then its readings.`,
        `${quoteRow(row)}：应先写目标点名，再写其读数。`,
      ]);
    station ||= cells[columns.station] ?? '';
    const other = cells[columns.station] || station;
    if (other !== station)
      throw badLine([
        `The field book has stations ${station} and ${other}. Give one at a time.`,
        `手簿中有 ${station} 和 ${other} 两个测站。请每次只给一个测站。`,
      ]);
    const label = cells[columns.set]?.normalize('NFKC');
    if (columns.set >= 0 && (label ? !/^第?(\d+|[一二三四五六七八九十]+|[IVX]+|[A-Z])(测回|组)?$/i.test(label) : !set))
      throw badLine([`${quoteRow(row)}: give the number of the set.`, `${quoteRow(row)}：应写明测回序号。`]);
    set = label || set;
    const next = faceOf(cells[columns.face] ?? '') ?? face;
    if (columns.set < 0 && face === 'right' && next === 'left' && endsSet(blocks.get(`${set} ${turns}`)!, target))
      turns++;
    face = next;
    const runs = listAt(blocks, `${set} ${turns}`);
    for (const [i, text] of texts.entries()) {
      const place = columns.face < 0 ? i : 2 * i + Number(face === 'right');
      runs[place] ??= { face: face ?? columns.readings[i]!.face, readings: [] };
      if (text) runs[place].readings.push({ target, direction: readAngle(text, angles), line });
    }
  });
  return [...blocks.values()].flat().filter(({ readings }) => readings.length > 0);
}

/** Face left after face right starts a set, unless the book gives both faces of one target after another. */
const endsSet = (runs: Run[], target: string) => (runs[0]?.readings ?? []).some((reading) => reading.target === target);

/** Face right may run the other way round, which shows in the order of its targets or of its lines. */
function joinFaces({ readings: lefts }: Run, { readings: rights }: Run): CircleReading[] {
  const waiting = new Map<string, CircleReading[]>();
  const backwards =
    rights[0]!.line! > lefts.at(-1)!.line! && rights.every(({ target }, i) => target === lefts.at(-1 - i)?.target);
  for (const right of backwards ? rights.toReversed() : rights) listAt(waiting, right.target).push(right);
  const joined = lefts.map((left) => {
    const right = waiting.get(left.target)?.shift();
    if (!right) throw oneFace(left);
    const twoC = twoCOf(left, right);
    if (Math.abs(twoC) > MAX_DISAGREEMENT) {
      const miss = Math.abs(twoC).toFixed(2);
      throw badLine(
        [
          `The face-left and face-right readings of ${left.target} are ${miss}° from being opposite. Check them.`,
          `${left.target} 的盘左、盘右读数之差与 180° 相差 ${miss}°。请检查。`,
        ],
        left.line,
      );
    }
    return { ...left, direction: wrapBearing(left.direction - twoC / 2), twoC: twoC * 3600 };
  });
  const [spare] = [...waiting.values()].flat();
  if (spare) throw oneFace(spare);
  return joined;
}

const oneFace = ({ target, line }: CircleReading) =>
  badLine(
    [
      `${target} is read on one face only. Give the other, or leave it out.`,
      `${target} 只有半测回读数。请补上另一盘位的读数，或删去。`,
    ],
    line,
  );

function joinRuns(runs: Run[], options: RoundsOptions): CircleReading[][] {
  const twoFaces = new Set(runs.map(({ face }) => face)).size > 1;
  const opposite = (a: Run, b: Run) =>
    a.readings.length === b.readings.length &&
    a.readings.every(
      (left, i) => left.line === b.readings[i]!.line && Math.abs(twoCOf(left, b.readings[i]!)) < MAX_DISAGREEMENT,
    );
  const sets: CircleReading[][] = [];
  let guessed = false;
  for (let i = 0; i < runs.length; i++) {
    const [run, next] = [runs[i]!, runs[i + 1]];
    const paired = next && (run.face ? next.face && next.face !== run.face : !next.face && opposite(run, next));
    if (!paired && run.face && twoFaces) throw oneFace(run.readings[0]!);
    sets.push(paired ? (run.face === 'right' ? joinFaces(next, run) : joinFaces(run, next)) : run.readings);
    guessed ||= Boolean(paired) && !run.face;
    if (paired) i++;
  }
  if (!twoFaces && runs[0]!.face)
    notify(options, [
      'The field book has readings on one face only, so the collimation error is not removed.',
      '手簿中只有一个盘位的读数，视准误差未能消除。',
    ]);
  if (guessed)
    notify(options, [
      'Columns that differ by 180° are read as the face-left and face-right readings of one set.',
      '相差 180° 的两列已按同一测回的盘左、盘右读数处理。',
    ]);
  return sets;
}

/**
 * Reads the sets of directions observed at one station, for `meanDirections`. Face-left and face-right readings are
 * averaged into one, which keeps their difference as `twoC`.
 */
export async function readRounds(source: ByteSource, options: RoundsOptions = {}): Promise<CircleReading[][]> {
  const records = await readRecords(source, options);
  const all = records.rows.filter(({ cells }) => !isComment(cells[0]!));
  const first = all.findIndex((row) => !isHeading(row));
  const head = all.slice(0, Math.max(0, first));
  const repeats = new Set(head.map(({ cells }) => cells.join()));
  const rows = first < 0 ? [] : all.slice(first).filter(({ cells }) => !repeats.has(cells.join()));
  const columns = findColumns(head, rows, options);
  const texts = rows.flatMap((row) => columns.readings.map(({ text }) => text(row))).filter(Boolean);
  if (texts.length === 0) {
    throw badLine([
      'There are no directions. Give a row for each target: its name, then its reading in each set.',
      '没有方向值。每个目标应占一行：先写点名，再写各测回的读数。',
    ]);
  }
  const lost = head
    .slice(-1)
    .find(({ cells }) => cells.length === 1 && rows.some((row) => row.cells[columns.target] === cells[0]));
  if (lost)
    throw badLine(
      [
        `${quoteRow(lost)}: write a target’s name, then its readings.`,
        `${quoteRow(lost)}：应先写目标点名，再写其读数。`,
      ],
      lost.line,
    );
  const runs = readRuns(records, rows, columns, options);
  if (!options.angles && texts.every((text) => mayBePacked(text))) {
    notify(options, [
      `The directions are read as decimal degrees. If they are DDD.MMSS, add ${opt('angles', 'packed')}.`,
      `方向值按十进制度读取。如果是“度.分秒”格式，请指定 ${opt('angles', 'packed')}。`,
    ]);
  }
  const sets = joinRuns(runs, options);
  const [opening, closing] = [sets[0]![0]!, sets[0]!.at(-1)!];
  if (
    opening.target !== closing.target &&
    Math.abs(wrapLongitude(opening.direction - closing.direction)) < MAX_DISAGREEMENT
  ) {
    notify(options, [
      `${closing.target} lies in the direction of ${opening.target}. If it closes the round, give it the same name.`,
      `${closing.target} 与 ${opening.target} 方向相同；若为归零方向，请使用同一点名。`,
    ]);
  }
  return sets;
}
