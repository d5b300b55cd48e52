// The rows of a cover, as runs of columns.
import { type NoteOptions, notify } from '../../errors.js';
import { outsideExtent } from '../extent.js';
import { type CellRange, columnEdge, type Lattice, modulo, rowEdge, wrapColumn } from '../lattice.js';
import { extentRanges, type Series } from '../series/series.js';
import type { Run } from './scan.js';

/** A row's runs widened to whole sheets, brought within one turn of the world from `origin`, and joined. */
export function joinRuns(runs: Run[], span: number, origin: number, turn: number): Run[] {
  const wrapped = runs.flatMap(([start, end]): Run[] => {
    const first = Math.floor(start / span) * span;
    const from = Number.isFinite(turn) ? origin + modulo(first - origin, turn) : first;
    const to = from + Math.min(turn, Math.ceil(end / span) * span - first);
    return to > origin + turn
      ? [
          [from, origin + turn],
          [origin, to - turn],
        ]
      : [[from, to]];
  });
  const joined: Run[] = [];
  for (const run of wrapped.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && run[0] <= last[1]) last[1] = Math.max(last[1], run[1]);
    else joined.push(run);
  }
  return joined;
}

interface Row {
  row: number;
  span: number;
  runs: Run[];
}

export function countSheets(rows: Row[]): number {
  let count = 0;
  for (const { span, runs } of rows) for (const [start, end] of runs) count += (end - start) / span;
  return count;
}

/** The part of each row that lies in a series' extent. An area that is wholly outside it is refused. */
export function withinExtent(rows: Row[], series: Series, lattice: Lattice, options: NoteOptions): Row[] {
  const ranges = extentRanges(series, lattice);
  if (!ranges || rows.length === 0) return rows;
  const cut = ([start, end]: Run, { left, right }: CellRange) =>
    [-1, 0, 1].map((turns): Run => {
      const shift = turns * lattice.columns;
      return [Math.max(start + shift, left), Math.min(end + shift, right + 1)];
    });
  const kept = rows.map(({ row, span, runs }) => {
    const boxes = ranges.filter(({ bottom, top }) => row >= bottom && row <= top);
    const parts = runs.flatMap((run) => boxes.flatMap((box) => cut(run, box))).filter(([start, end]) => start < end);
    return { row, span, runs: joinRuns(parts, span, 0, lattice.columns) };
  });
  const count = countSheets(kept);
  if (count === 0) {
    const { row, runs } = rows[rows.length >> 1]!;
    const column = wrapColumn((runs[0]![0] + runs[0]![1]) / 2, lattice);
    throw outsideExtent(series, ['The area', '该范围'], {
      lon: columnEdge(column, lattice),
      lat: rowEdge(row + 0.5, lattice),
    });
  }
  if (count < countSheets(rows)) {
    notify(options, [
      `Part of the area lies outside the extent of ${series.name} (${series.region[0]}), and has no sheets.`,
      `该范围有一部分在 ${series.name} 的范围（${series.region[1]}）之外，那里没有图幅。`,
    ]);
  }
  return kept;
}
