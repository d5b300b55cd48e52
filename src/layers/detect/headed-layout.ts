// Finds the coordinates of a table by its header.

import { NeatlineError } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { namedColumn } from '../../formats/table/header.js';
import { filledCells, isBlank, MAX_TITLE_ROWS, type TableRow } from '../../formats/table/rows.js';
import { isNumber } from '../../geodesy/parse-number.js';
import { opt } from '../../wording.js';
import { kindOf, most } from './axis-order.js';
import { type AxisName, axisColumns, MINUTES_HEADING, SECONDS_HEADING, UNIT_CELL } from './headings.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, type Span, spanPairs } from './layout.js';

const PAIRS: [AxisName, AxisName][] = [
  ['lon', 'lat'],
  ['northing', 'easting'],
  ['northing', 'naturalEasting'],
  ['x', 'y'],
];

/** The headings of a row, with those of a header that is two rows deep, and the rows below them. */
function readHeader(head: readonly TableRow[], index: number): { headings: string[]; rows: TableRow[] } {
  const [above, header, below] = [head[index - 1], head[index]!, head[index + 1]];
  const units = below && filledCells(below).every((cell) => UNIT_CELL.test(cell)) ? below.cells : undefined;
  const upper = above && above.line === header.line - 1 && filledCells(above).length > 1 ? above.cells : [];
  const length = Math.max(header.cells.length, units?.length ?? 0);
  const headings = Array.from({ length }, (_, i) => {
    const name = (header.cells[i]?.trim() || (upper[i]?.trim() ?? '')).replace(i === 0 ? /^#\s*(?=\S)/ : /^/, '');
    const unit = units?.[i]?.trim().replace(/^[(（[]|[)）\]]$/g, '');
    return name && unit ? `${name} (${unit})` : name || (unit ?? '');
  });
  return { headings, rows: head.slice(index + (units ? 2 : 1)) };
}

/** An angle's column, and the columns after it that hold its minutes, seconds and hemisphere. */
function angleSpan(column: number, headings: readonly string[], rows: readonly TableRow[]): Span {
  const span = [column];
  const holds = (i: number, pattern: RegExp) => most(rows, ({ cells }) => pattern.test(cells[i]?.trim() ?? ''));
  const unnamed = [1, 2].every((step) => isBlank(headings[column + step]));
  for (const pattern of [MINUTES_HEADING, SECONDS_HEADING]) {
    const next = column + span.length;
    const isPart = (unnamed || pattern.test(headings[next] ?? '')) && holds(next, /^\d\d?([.,]\d+)?[′'″"]?$/);
    if (isPart && holds(next - 1, /^[NSEW-]?\d+[°′']?$/)) span.push(next);
  }
  return holds(column + span.length, /^(?:[NSEW]|[东西]经?|[南北]纬?)$/i) &&
    /^$|hem|dir|ref|半球|南北|东西|方位$|ns$|ew$/i.test(headings[column + span.length] ?? '')
    ? [...span, column + span.length]
    : span;
}

export function headedLayout(head: readonly TableRow[], options: PointFileOptions): Layout | undefined {
  for (const [index, header] of head.slice(0, MAX_TITLE_ROWS).entries()) {
    const { headings, rows } = readHeader(head, index);
    const own = axisColumns(header.cells);
    const found = axisColumns(headings);
    const chosen = options.columns?.map((name) => [namedColumn(headings, name)]);
    const byName = options.columns?.some((name) => !/^\d+$/.test(name));
    const pairs = chosen
      ? [{ names: [], columns: chosen }].filter(() => byName && chosen.every(([column]) => column! >= 0))
      : PAIRS.filter((names) => names.some((name) => own[name]) && names.every((name) => found[name])).map((names) => ({
          names: names as AxisName[],
          columns: names.map((name) => found[name]!),
        }));
    const layouts = pairs.flatMap(({ names, columns }) => {
      if (columns.some(([column]) => isNumber(header.cells[column!] ?? ''))) return [];
      const named = names[0] === 'lon' ? 'geographic' : undefined;
      const seen = kindOf(spanPairs(rows, [[columns[0]![0]!], [columns[1]![0]!]]));
      // Lone letters such as B and L head other things too, so there the values must agree.
      if (named && seen === 'grid' && pairs.length > 1) return [];
      const kind = named ?? (chosen && options.kind) ?? seen ?? options.kind ?? 'grid';
      // N and E head latitudes and longitudes as well.
      const ordered = kind === 'geographic' && names[0] === 'northing' ? columns.toReversed() : columns;
      return [{ kind, names, columns: ordered, filled: seen !== undefined }];
    });
    const wanted = layouts.filter(({ kind }) => kind === (options.kind ?? kind));
    const layout = wanted.find(({ filled }) => filled) ?? wanted[0] ?? layouts[0];
    if (!layout) continue;

    const { kind, names, columns } = layout;
    const axes = columns.map(([column]) => (kind === 'grid' ? [column!] : angleSpan(column!, headings, rows)));
    // The same angle in another notation, as in lon and lon_dms, is no rival.
    const rivals = columns.flatMap((all) => all.slice(1)).filter((column) => !/dms|度分秒/i.test(headings[column]!));
    const rival = rivals.find((column) => !axes.flat().includes(column));
    if (rival !== undefined) {
      throw new NeatlineError(
        'ambiguous-input',
        [
          `Several columns hold coordinates like ${headings[rival]}. Choose with ${opt('columns')}: the numbers of the ${AXIS_NAMES[kind].join(' and ')} columns.`,
          `有多组类似 ${headings[rival]} 的坐标列。请用 ${opt('columns')} 指定${AXIS_NAMES_ZH[kind].join('和')}的列号。`,
        ],
        { line: header.line },
      );
    }
    return {
      kind,
      axes: axes as [Span, Span],
      headings,
      header,
      firstLine: rows[0]?.line ?? head.at(-1)!.line + 1,
      natural: names[1] === 'naturalEasting',
      // x and y say nothing of their order.
      evidence: chosen ? 'options' : names[0] === 'x' ? 'values' : 'headings',
    };
  }
  return undefined;
}
