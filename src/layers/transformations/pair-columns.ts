// Finds the two sets of coordinates in a table of common points.

import type { AnyDatum } from '../../crs/datums.js';
import { badOption, NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { namedColumn, noSuchColumn } from '../../formats/table/header.js';
import { filledCells, isBlank, type TableRow } from '../../formats/table/rows.js';
import { opt, type Wording } from '../../wording.js';
import { isValue, lengthOf, most } from '../detect/axis-order.js';
import { OTHER_UNIT_HEADING, UNIT_CELL } from '../detect/headings.js';
import { type CoordinateSet, describeSet, isGeocentric, swapAxes } from './coordinate-set.js';
import { type Heading, readHeading } from './pair-headings.js';

/** Options that say which columns hold the two sets of coordinates, and on which datums. */
export interface PairColumnOptions extends NoteOptions {
  /** Headings, or numbers from 1: the source's two or three columns, then the target's. The northing or longitude comes first. */
  columns?: readonly string[];
  fromDatum?: AnyDatum;
  toDatum?: AnyDatum;
}

export interface PairLayout {
  sets: [from: CoordinateSet, to: CoordinateSet];
  /** For messages: one for each column, empty where the table has none. */
  titles: string[];
}

const unclear = (...[en, zh]: Wording) =>
  new NeatlineError('ambiguous-input', [
    `${en} Name the source’s columns and then the target’s, each with the northing first, as in ${opt('columns', '2,3,4,5')}.`,
    `${zh}请依次指定源坐标和目标坐标的列，纵坐标在前，如 ${opt('columns', '2,3,4,5')}。`,
  ]);

/** The lowest row with axes in it, each with the heading that spans it from the row above. */
function readHeader(head: readonly TableRow[], width: number): { headings: Heading[]; titles: string[] } {
  const axesIn = ({ cells }: TableRow) => cells.filter((cell) => readHeading(cell).axis).length;
  const named = head.findLastIndex((row) => axesIn(row) >= 4);
  const index = named >= 0 ? named : head.findLastIndex((row) => filledCells(row).length >= 4);
  const [upper, own] = [
    index > 0 && filledCells(head[index - 1]!).length > 1 ? head[index - 1]!.cells : [],
    head[index]?.cells ?? [],
  ];
  const units =
    head.slice(index + 1).find((row) => filledCells(row).every((cell) => UNIT_CELL.test(cell)))?.cells ?? [];
  const all = Array.from({ length: width }, (_, i) => ({
    own: own[i]?.trim() ?? '',
    above: (isBlank(own[i]) ? upper[i] : upper.slice(0, i + 1).findLast((cell) => !isBlank(cell)))?.trim() ?? '',
  }));
  const headings = all.map(({ own, above }) => readHeading(own, above));
  const titles = all.map(({ own, above }, i) =>
    headings[i]!.axis ? `${above} ${own}${units[i] ? ` (${units[i]})` : ''}`.trim() : own || above,
  );
  return { headings, titles };
}

/** Each two plane axes or angles, with the height that follows them. */
export function headedGroups(headings: readonly Heading[]): number[][] {
  const north = (i: number) => /^(lat|northing|x)$/.test(headings[i]!.axis!);
  const groups: number[][] = [];
  for (const [i, { axis, side, datum }] of headings.entries()) {
    if (!axis) continue;
    const isHeight = axis === 'z' || axis === 'height';
    const fits = ([first]: number[]) =>
      (headings[first!]!.side ?? side) === (side ?? headings[first!]!.side) &&
      (headings[first!]!.datum ?? datum) === (datum ?? headings[first!]!.datum);
    const waiting = groups.filter((group) => group.length === 2 && fits(group));
    const beside = waiting.find(
      (group) =>
        group[1] === i - 1 &&
        headings.slice(i + 1).filter((one) => /^(z|height)$/.test(one.axis ?? '')).length <
          Math.max(1, waiting.length - 1),
    );
    const group = isHeight
      ? (beside ?? waiting[0])
      : groups.find((one) => one.length === 1 && fits(one) && north(one[0]!) !== north(i));
    if (group) group.push(i);
    else if (!isHeight) groups.push([i]);
  }
  return groups.filter((group) => group.length > 1);
}

function bareGroups(rows: readonly TableRow[], width: number): number[][] {
  const all = Array.from({ length: width }, (_, i) => i).filter((i) =>
    most(rows, ({ cells }) => isValue(cells[i] ?? '')),
  );
  const isSerial = (i: number) => rows.every(({ cells }) => /^\s*\d{0,4}\s*$/.test(cells[i] ?? ''));
  const columns =
    all.length > 4 && isSerial(all[0]!) && (all.length % 2 === 1 || !isSerial(all[1]!)) ? all.slice(1) : all;
  const isHeight = (i: number) => rows.every(({ cells }) => Math.abs(lengthOf(cells[i] ?? '') ?? 0) < 9000);
  const [third, last] = [columns[2]!, columns.at(-1)!];
  const firstHas =
    isGeocentric(rows, columns.slice(0, 3)) ||
    (isHeight(third) && !isHeight(last) && !isGeocentric(rows, columns.slice(2)));
  const secondHas = isGeocentric(rows, columns.slice(2)) || (isHeight(last) && !isHeight(third));
  const split =
    columns.length === 4
      ? 2
      : columns.length === 6 && isHeight(third) === isHeight(last)
        ? 3
        : columns.length === 6 && (firstHas || isGeocentric(rows, columns.slice(3)))
          ? 3
          : columns.length === 5 && firstHas !== secondHas
            ? 2 + Number(firstHas)
            : 0;
  if (!split) throw unclear('The table’s two sets of coordinates could not be identified.', '无法识别表中的两套坐标。');
  return [columns.slice(0, split), columns.slice(split)];
}

function chosenSets(
  head: readonly TableRow[],
  rows: readonly TableRow[],
  names: readonly string[],
  header: ReturnType<typeof readHeader>,
) {
  if (names.length !== 4 && names.length !== 6) {
    throw badOption([
      `${opt('columns')} takes four columns, or six with heights: the source’s, then the target’s.`,
      `${opt('columns')} 应为四列（含高程时为六列）：先源坐标，后目标坐标。`,
    ]);
  }
  const columns = names.map((name) => {
    const column = namedColumn(header.titles, name);
    if (column < 0 || column >= header.titles.length) throw noSuchColumn(name, [...head, ...rows]);
    return column;
  });
  return [columns.slice(0, names.length / 2), columns.slice(names.length / 2)].map((given): CoordinateSet => {
    const set = describeSet(rows, given, header.headings);
    // A longitude past 90° is no latitude, whatever the order.
    return { ...set, side: undefined, columns: set.kind === 'geographic' && set.evidence ? set.columns : given };
  });
}

/** Where the values do not show a set's order, it follows the other set's, or else the custom of the format. */
function settleOrder(sets: CoordinateSet[], isHeaded: boolean, isCass: boolean): boolean {
  const [open, sure] = [
    sets.filter(({ evidence }) => !evidence),
    sets.find(({ evidence, kind }) => evidence === 'values' && kind === 'grid'),
  ];
  if (open.some(({ kind }) => kind === 'geographic'))
    throw unclear('Either of two columns could be the longitude.', '无法判断哪一列是经度。');
  for (const set of open) if (sure ? sure.swapped !== set.swapped : isCass) set.columns = swapAxes(set.columns);
  return !isHeaded || open.length > 0 || sets.some(({ evidence, swapped }) => evidence === 'values' && swapped);
}

export function findPairLayout(
  head: readonly TableRow[],
  rows: readonly TableRow[],
  isCass: boolean,
  options: PairColumnOptions,
): PairLayout {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const header = readHeader(head, width);
  const { headings, titles } = header;
  const headed = headedGroups(headings).filter(([first]) => rows.some(({ cells }) => !isBlank(cells[first!])));
  const sided = headed.filter(([first]) => headings[first!]!.side);
  const groups = options.columns
    ? []
    : headed.length < 2
      ? bareGroups(rows, width)
      : sided.length === 2
        ? sided
        : headed;
  if (groups.length > 2)
    throw unclear(`The table has ${groups.length} sets of coordinates.`, `表中有 ${groups.length} 套坐标。`);
  const sets = (
    options.columns
      ? chosenSets(head, rows, options.columns, header)
      : groups.map((group) => describeSet(rows, group, headed.length < 2 ? [] : headings))
  ) as PairLayout['sets'];
  const odd = sets.flatMap(({ columns }) => columns).find((i) => OTHER_UNIT_HEADING.test(titles[i]!));
  if (odd !== undefined)
    throw new NeatlineError('invalid-file', [
      `Column ${titles[odd]} is not in metres or degrees. Convert it first.`,
      `${titles[odd]} 列的单位不是米或度，请先换算。`,
    ]);
  if (options.columns) return { sets, titles };

  const [first, second] = sets;
  const { fromDatum, toDatum } = options;
  const byDatum =
    first.datum !== second.datum && ((fromDatum && second.datum === fromDatum) || (toDatum && first.datum === toDatum));
  if (first.side || second.side ? first.side === 'to' || second.side === 'from' : byDatum) sets.reverse();
  const guessed = settleOrder(sets, headed.length >= 2, isCass);
  if (guessed || !(first.side || second.side || /1.*2/.test(titles.join()))) {
    const name = (i: number) => titles[i] || String(i + 1);
    const [source, target] = sets.map(({ kind, columns }): Wording => {
      const axes = {
        grid: ['northing, easting', '纵坐标、横坐标'],
        geographic: ['longitude, latitude', '经度、纬度'],
        geocentric: ['X, Y, Z', 'X、Y、Z'],
      }[kind];
      const named = columns.slice(0, kind === 'geocentric' ? 3 : 2).map(name);
      return [`${named.join(', ')} (${axes[0]})`, `${named.join('、')} 列（${axes[1]}）`];
    }) as [Wording, Wording];
    notify(options, [
      `The source is read from columns ${source[0]}, and the target from ${target[0]}. ${opt('columns')} overrides this.`,
      `源坐标取自 ${source[1]}，目标坐标取自 ${target[1]}。可用 ${opt('columns')} 另行指定。`,
    ]);
  }
  return { sets, titles };
}
