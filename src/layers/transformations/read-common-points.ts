import type { ByteSource } from '../../codecs/byte-source.js';
import { type Datum, findDatum } from '../../crs/datums.js';
import { findMapOffset } from '../../crs/declared-offset.js';
import type { CommonPoint } from '../../crs/fit/common-points.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import { readEveryRow } from '../../formats/network/records.js';
import { ownName } from '../../formats/table/column-names.js';
import { findHeading, isRemark } from '../../formats/table/header.js';
import { readTable } from '../../formats/table/read-table.js';
import { checkWidth, filledCells, isBlank, type TableOptions, type TableRow } from '../../formats/table/rows.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import type { ParseAngleOptions } from '../../geodesy/parse-angle.js';
import { decimalMarkOf, isNumber } from '../../geodesy/parse-number.js';
import { checkLimit } from '../../limits.js';
import { opt } from '../../wording.js';
import { isValue } from '../detect/axis-order.js';
import { NAME_HEADINGS, PACKED_HEADING } from '../detect/headings.js';
import { readSet } from './coordinate-set.js';
import { findPairLayout, type PairColumnOptions } from './pair-columns.js';

/** Options for `readCommonPoints`. */
export interface CommonPointOptions extends TableOptions, PairColumnOptions, Pick<ParseAngleOptions, 'angles'> {}

/** The result of `readCommonPoints`. Pass its datums, which come from the options or the headings, to `fitTransformation`. */
export interface CommonPointFile {
  points: CommonPoint[];
  fromDatum: Datum | undefined;
  toDatum: Datum | undefined;
}

export const MAX_ROWS = 50_000;
export const ROLE_HEADING =
  /^(role|use|used|type|用途|类型|类别|点类型|是否参与(计算)?|参与计算|是否使用|(点位)?(状态|状况|现状)|status)$/;
const ROLES: [RegExp, CommonPoint['role']][] = [
  [/^(check( ?point)?|(检核|检查|校核|验证|外部检核)点?)$/i, 'check'],
  [
    /^(excluded?|no|n|false|0|否|不用|不参与|剔除|已剔除|已?(破坏|损坏|损毁|毁坏?|丢失|移动|作废)|destroyed|lost|disturbed)$/i,
    'excluded',
  ],
  [/^(common|control|fit|yes|y|true|1|是|参与|完好|良好|正常|(公共|重合|控制|计算|转换)点?|)$/i, 'common'],
];

export const roleOf = (cell = '') => ROLES.find(([pattern]) => pattern.test(cell.trim()))?.[1];

/** CASS joins the two sets with a colon: a,b,h:a,b,h. */
function splitAtColon(row: TableRow): TableRow {
  const isJoint = (cell: string, i: number) => {
    const parts = cell.split(/[:：]/);
    return i > 0 && parts.length === 2 && parts.every((part) => isBlank(part) || isNumber(part));
  };
  const joint = row.cells.findIndex(isJoint);
  if (joint < 0 || row.cells.findLastIndex(isJoint) !== joint) return row;
  const [before, after] = row.cells[joint]!.split(/[:：]/) as [string, string];
  return { ...row, cells: row.cells.toSpliced(joint, 1, ...[before, after].filter((part) => !isBlank(part))) };
}

export function datumsOf(sets: readonly { datum?: Datum }[], options: CommonPointOptions) {
  const [fromDatum, toDatum] = (['fromDatum', 'toDatum'] as const).map((key, i) => {
    const [given, named] = [options[key], sets[i]!.datum];
    if (!given || !named || given === named) return given ?? named;
    throw badOption([
      `The headings put these coordinates on ${named}, and ${opt(key)} is ${given}. Correct one of them.`,
      `表头表明该套坐标属 ${named}，而 ${opt(key)} 为 ${given}。请改正其中之一。`,
    ]);
  });
  return { fromDatum, toDatum };
}

/** Reads a table with two sets of coordinates for each point. A bad row always throws, so that a fit loses no point. */
export async function readCommonPoints(source: ByteSource, options: CommonPointOptions = {}): Promise<CommonPointFile> {
  const given: TableRow[] = [];
  for await (const batch of (await readTable(source, options)).batches) {
    for (const row of batch) given.push(row);
    checkLimit(given.length, MAX_ROWS, ['rows of common points', '行（公共点表）'], ['Use fewer.', '请减少点数。']);
  }
  const all = given.map(splitAtColon);
  const countValues = ({ cells }: TableRow) => cells.filter(isValue).length;
  const first = all.findIndex((row) => countValues(row) >= 3 && !isRemark(row));
  const head = all.slice(0, Math.max(0, first));
  const headRows = new Set(head.map(({ cells }) => cells.join()));
  const body = all.slice(Math.max(0, first)).filter((row) => !headRows.has(row.cells.join()));
  const sample = body.filter((row) => countValues(row) >= 4 && !isRemark(row)).slice(0, 200);
  if (sample.length === 0) {
    throw new NeatlineError('invalid-file', [
      'There are no common points. Give a row for each: its name, its source coordinates, then its target coordinates.',
      '没有公共点。每个点应占一行：点名、源坐标、目标坐标。',
    ]);
  }
  const layout = findPairLayout(head, sample, all[first] !== given[first], options);
  const { sets, titles } = layout;
  const used = sets.flatMap(({ columns }) => columns);
  const offset = used.map((i) => titles[i]!).find((title) => findMapOffset(title));
  if (offset)
    throw new NeatlineError('invalid-file', [
      `${offset}: a web map’s offset is not a datum, so parameters cannot be fitted to it.`,
      `${offset}：网络地图的加密坐标不能用来求转换参数。`,
    ]);
  const free = [...titles.keys()].filter((i) => !used.includes(i) && sample.some(({ cells }) => !isBlank(cells[i])));
  const named = findHeading(titles, ...NAME_HEADINGS);
  const nameColumn =
    named >= 0
      ? named
      : (free.find((i) => i < Math.min(...used) && !sample.every(({ cells }) => isNumber(cells[i] ?? ''))) ??
        free.find((i) => i === 0) ??
        -1);
  const roleColumn =
    free.find(
      (i) =>
        i !== nameColumn &&
        (findHeading([titles[i]!], ROLE_HEADING) === 0
          ? sample.some(({ cells }) => cells[i] && roleOf(cells[i]))
          : sample.some(({ cells }) => roleOf(cells[i]) === 'check' || /破坏|损毁/.test(cells[i] ?? ''))),
    ) ?? -1;
  const datumColumns = ['from_datum', 'to_datum'].map((name) => titles.map(ownName).indexOf(name));
  for (const [i, column] of datumColumns.entries()) {
    const [datum, other] = new Set(sample.flatMap(({ cells }) => findDatum(cells[column] ?? '') ?? []));
    if (other)
      throw new NeatlineError('ambiguous-input', [
        `Column ${titles[column]} has both ${datum} and ${other}. Fit one at a time.`,
        `${titles[column]} 列中既有 ${datum} 又有 ${other}。请分别求参数。`,
      ]);
    sets[i]!.datum ??= datum;
  }
  const unused = free
    .filter((i) => !datumColumns.includes(i) && !/^(residual|suspect)/.test(ownName(titles[i]!)))
    .filter((i) => i !== nameColumn && i !== roleColumn && findHeading([titles[i]!], ...NAME_HEADINGS) < 0)
    .map((i) => titles[i] || String(i + 1));
  if (unused.length > 0)
    notify(options, [`These columns are not used: ${unused.join(', ')}.`, `未使用这些列：${unused.join('、')}。`]);

  const cellsOf = (columns: number[]) => sample.flatMap(({ cells }) => columns.map((i) => cells[i] ?? ''));
  const marks = new Set(cellsOf(used).flatMap((cell) => decimalMarkOf(cell) ?? []));
  const angleColumns = sets.flatMap(({ kind, columns }) => (kind === 'geographic' ? columns.slice(0, 2) : []));
  const angles = options.angles ?? (angleColumns.some((i) => PACKED_HEADING.test(titles[i]!)) ? 'packed' : undefined);
  if (!angles && angleColumns.length > 0 && cellsOf(angleColumns).every((cell) => mayBePacked(cell))) {
    notify(options, [
      `The angles are read as decimal degrees. If they are DDD.MMSS, add ${opt('angles', 'packed')}.`,
      `经纬度按十进制度读取。如果是“度.分秒”格式，请指定 ${opt('angles', 'packed')}。`,
    ]);
  }
  const reading = { mark: marks.size === 1 ? [...marks][0] : undefined, angles };
  const headed = head.findLast((row) => filledCells(row).length >= 4);
  const width = headed
    ? Math.max(...head.map(({ cells }) => cells.length))
    : Math.min(...sample.map(({ cells }) => cells.length));
  // Above the first whole point, a row with a coordinate in it is a broken point and no title.
  const isPoint = ({ cells }: TableRow) =>
    cells.some((cell) => /^\W*\d{3,}[.,]\d{2}/.test(cell) && !/^\s*20\d\d\.\d\d?\.\d\d?\s*$/.test(cell));
  const rows = [...head.filter(isPoint), ...body];
  const points: CommonPoint[] = [];
  const skipped = rows.filter(
    (row) =>
      (isRemark(row) || filledCells(row).length === 1) && !row.cells.every((cell) => isBlank(cell) || isValue(cell)),
  );
  const lost = skipped
    .filter((row) => isPoint(row) || /^\S{0,6}\d$/.test(row.cells.join('').trim()))
    .map(({ line }) => line);
  if (lost.length > 0)
    notify(options, [
      `Lines skipped as comments: ${lost.slice(0, 12).join(', ')}.`,
      `这些行按注释跳过：${lost.slice(0, 12).join('、')}。`,
    ]);
  const passed = new Set(skipped);
  readEveryRow(
    rows.filter((row) => !passed.has(row)),
    options,
    (row) => {
      const { cells, line } = row;
      if (cells.slice(width).some(isValue)) checkWidth(row, width);
      const [from, to] = sets.map((set) => readSet(row, set, reading));
      const role = roleColumn < 0 ? undefined : roleOf(cells[roleColumn]);
      if (roleColumn >= 0 && !role) {
        throw new NeatlineError('invalid-file', [
          `${cells[roleColumn]}: a point’s role must be common, check or excluded.`,
          `${cells[roleColumn]}：点的用途应为公共点、检核点或剔除。`,
        ]);
      }
      points.push({
        name: cells[nameColumn]?.trim() || String(points.length + 1),
        from: from!,
        to: to!,
        ...(role && { role }),
        line,
      });
    },
  );
  return { points, ...datumsOf(sets, options) };
}
