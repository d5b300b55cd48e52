import { NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { noSuchColumn } from '../../formats/table/header.js';
import { emptyTable, type Table, type TableRow } from '../../formats/table/rows.js';
import { opt, type Wording } from '../../wording.js';
import { isSwapped } from './axis-order.js';
import { bareLayout } from './bare-layout.js';
import { headedLayout } from './headed-layout.js';
import { OTHER_UNIT_HEADING } from './headings.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, spanPairs } from './layout.js';
import { type PairColumn, splitPairColumn } from './pair-column.js';
import { bareHeightColumn, bareNameColumn } from './point-columns.js';

const KIND_NAMES = { geographic: 'longitudes and latitudes', grid: 'grid coordinates' };
const KIND_NAMES_ZH = { geographic: '经纬度', grid: '平面坐标' };
const BY_VALUES: Wording = ['Based on the values,', '根据数值，'];

const columnName = ({ headings }: Layout, [column]: number[]) => headings[column!]?.trim() || String(column! + 1);

/** Puts the two axes in order by their values, or by `usual` where those allow both. */
function orient(layout: Layout, head: readonly TableRow[], options: PointFileOptions, usual?: boolean): boolean {
  const rows = head.filter(({ line }) => line >= layout.firstLine);
  const swapped = rows.length === 0 ? false : (isSwapped(spanPairs(rows, layout.axes), layout.kind, options) ?? usual);
  if (swapped === undefined) {
    const [a, b] = layout.axes.map((span) => columnName(layout, span));
    const [first, second] = AXIS_NAMES[layout.kind];
    const [firstZh, secondZh] = AXIS_NAMES_ZH[layout.kind];
    const [one, other] = [opt('columns', `${a},${b}`), opt('columns', `${b},${a}`)];
    throw new NeatlineError('ambiguous-input', [
      `Columns ${a} and ${b} could each be the ${first}. Name the ${first} first and then the ${second}: ${one} or ${other}.`,
      `无法判断 ${a}、${b} 两列哪一列是${firstZh}。请按${firstZh}、${secondZh}的顺序指定：${one} 或 ${other}。`,
    ]);
  }
  if (swapped) layout.axes.reverse();
  return swapped;
}

function tellOrder(layout: Layout, [reason, reasonZh]: Wording, options: PointFileOptions): void {
  const [a, b] = layout.axes.map((span) => columnName(layout, span));
  const [first, second] = AXIS_NAMES[layout.kind];
  const [firstZh, secondZh] = AXIS_NAMES_ZH[layout.kind]!;
  const [aZh, bZh] = [a!, b!].map((name) => (/^\d+$/.test(name) ? `第 ${name} 列` : `“${name}”列`));
  notify(options, [
    `${reason} column ${a} is read as the ${first} and column ${b} as the ${second}. ${opt('columns')} overrides this.`,
    `${reasonZh}${aZh}按${firstZh}读取，${bZh}按${secondZh}读取。可用 ${opt('columns')} 另行指定。`,
  ]);
}

/** Gives names to the columns of a file that has no header. */
function nameColumns(layout: Layout, head: readonly TableRow[], cass: boolean): void {
  const { headings, axes, kind } = layout;
  const rows = head.filter(({ line }) => line >= layout.firstLine);
  const [height, nameColumn] = [bareHeightColumn(rows, axes), cass ? 0 : bareNameColumn(rows, axes)];
  if (height >= 0 && height < headings.length) headings[height] = 'height';
  if (cass) Object.assign(headings, { 1: 'code' }, headings.length > 4 && { 4: 'height' });
  if (nameColumn >= 0) headings[nameColumn] = 'name';
  for (const [i, span] of axes.entries()) {
    const name = kind === 'grid' ? AXIS_NAMES.grid[i] : ['lon', 'lat'][i];
    for (const [part, column] of span.entries()) headings[column] = `${name}${['', '_min', '_sec'][part]}`;
  }
}

function checkKind({ kind }: Layout, options: PointFileOptions): void {
  if (!options.kind || kind === options.kind) return;
  const jobs = (kind === 'grid' ? ['unproject', 'rezone'] : ['project']).map((job) => opt('job', job));
  throw new NeatlineError('invalid-file', [
    `The input contains ${KIND_NAMES[kind]}, not ${KIND_NAMES[options.kind]}. Use ${jobs.join(' or ')}, or name the columns with ${opt('columns')}.`,
    `文件中是${KIND_NAMES_ZH[kind]}，不是${KIND_NAMES_ZH[options.kind]}。请改用 ${jobs.join(' 或 ')}，或用 ${opt('columns')} 指定坐标列。`,
  ]);
}

function checkUnits({ headings, axes, header }: Layout): void {
  for (const heading of axes.map(([column]) => headings[column!] ?? '')) {
    if (!OTHER_UNIT_HEADING.test(heading)) continue;
    throw new NeatlineError(
      'invalid-file',
      [`Column ${heading} is not in metres or degrees. Convert it first.`, `${heading} 列的单位不是米或度，请先换算。`],
      { line: header?.line },
    );
  }
}

function checkHeaded(layout: Layout, head: readonly TableRow[], options: PointFileOptions): Layout {
  checkKind(layout, options);
  checkUnits(layout);
  // Surveyors' x and y need no remark; a GIS's, and x and y that hold angles, do.
  if (layout.evidence === 'values' && (orient(layout, head, options) || layout.kind === 'geographic')) {
    tellOrder(layout, BY_VALUES, options);
  }
  return layout;
}

function findBare(head: readonly TableRow[], options: PointFileOptions): Layout {
  const width = Math.max(...head.map(({ cells }) => cells.length));
  if (options.columns?.some((name) => !(Number(name) >= 1 && Number(name) <= width))) {
    throw noSuchColumn(options.columns.join(','), head);
  }
  const layout = bareLayout(head, options);
  const cass = layout.evidence === 'cass';
  checkKind(layout, options);
  checkUnits(layout);
  if (!options.columns) {
    const swapped = orient(layout, head, options, cass ? true : undefined);
    tellOrder(layout, cass && swapped ? ['As in CASS,', '按 CASS 格式，'] : BY_VALUES, options);
  }
  if (!layout.header) nameColumns(layout, head, cass);
  return layout;
}

function findPair({ table: { head }, column, isWkt }: PairColumn, options: PointFileOptions): Layout {
  if (options.columns) return headedLayout(head, options) ?? findBare(head, options);
  const layout = bareLayout(head, { columns: [`${column + 1}`, `${column + 2}`] });
  checkKind(layout, options);
  orient(layout, head, options, isWkt ? layout.kind === 'grid' : undefined);
  tellOrder(layout, ['Each cell holds two coordinates:', '每个单元格中有两个坐标：'], options);
  if (!layout.header) nameColumns(layout, head, false);
  return { ...layout, evidence: 'values' };
}

/** Where the coordinates are and which is which. What the header does not say is told in a note, or is an error. */
export function findLayout(table: Table, options: PointFileOptions): { table: Table; layout: Layout } {
  const { head } = table;
  if (head.length === 0) throw emptyTable();
  const headed = headedLayout(head, options);
  const pair = headed ? undefined : splitPairColumn(table);
  const isChosen = (name: string) => !/^\d+$/.test(name) || Number(name) > pair!.column;
  if (!pair || options.columns?.every(isChosen) === false) {
    return { table, layout: headed ? checkHeaded(headed, head, options) : findBare(head, options) };
  }
  return { table: pair.table, layout: findPair(pair, options) };
}
