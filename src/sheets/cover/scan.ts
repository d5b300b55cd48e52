// Marks the cells that shapes meet, row by row, at a cost of their edges and the rows that those cross.
//
// x counts columns and y counts rows, so cell edges are whole numbers. A polygon meets a cell if its boundary passes
// through the cell's interior, or else if it holds the cell's centre.
import { NeatlineError } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import { columnAt, type Lattice, rowAt } from '../lattice.js';

/** Degrees within which a vertex lies on a sheet's edge: 6 cm, which takes in a corner written to six decimals. */
export const SNAP = 5.5e-7;
/** The same on a plane, in metres: coordinates are written to the millimetre. */
const PLANE_SNAP = 0.0005;
/** Of a cell: what rounding may add to a point worked out along an edge. */
const ROUNDING = 1e-9;
const MAX_CHECKED = 10_000;
const MAX_CROSSINGS = 20_000_000;

/** More than lie between the poles at any scale. */
const MAX_ROWS = 200_000;

const tooMany = () =>
  new NeatlineError('limit-exceeded', [
    'This boundary crosses too many sheets. Choose a smaller scale.',
    '边界穿过的图幅过多。请改用较小的比例尺。',
  ]);

const snap = (value: number, within: number) =>
  Math.abs(value - Math.round(value)) <= within ? Math.round(value) : value;

const snapUnits = ({ unit }: Lattice) => (unit === 1 ? PLANE_SNAP : SNAP * unit);

/** The same shapes in columns and rows. */
export function toLattice(flat: FlatGeometry, lattice: Lattice): FlatGeometry {
  const [across, up] = [snapUnits(lattice) / lattice.width, snapUnits(lattice) / lattice.height];
  return flat.moved((xs, ys) => {
    const [columns, rows] = [new Float64Array(xs.length), new Float64Array(xs.length)];
    for (let i = 0; i < xs.length; i++) {
      columns[i] = snap(columnAt(xs[i]!, lattice), across);
      rows[i] = snap(rowAt(ys[i]!, lattice), up);
    }
    return [columns, rows];
  });
}

export type EdgeVisitor = (row: number, x0: number, y0: number, x1: number, y1: number) => void;

/** Cuts an edge at the rows' edges. Each piece keeps its direction; a piece along such an edge goes to the row above. */
export function eachPiece(x0: number, y0: number, x1: number, y1: number, visit: EdgeVisitor): void {
  const low = Math.min(y0, y1);
  const high = Math.max(y0, y1);
  if (high <= Math.floor(low) + 1) {
    if (x0 !== x1 || y0 !== y1) visit(Math.floor(low), x0, y0, x1, y1);
    return;
  }
  if (high - low > MAX_ROWS) throw tooMany();
  for (let row = Math.floor(low), from = y0 < y1 ? x0 : x1; row < high; row++) {
    const [bottom, top] = [Math.max(low, row), Math.min(high, row + 1)];
    const to = top === y0 ? x0 : top === y1 ? x1 : snap(x0 + ((x1 - x0) * (top - y0)) / (y1 - y0), ROUNDING);
    if (y0 < y1) visit(row, from, bottom, to, top);
    else visit(row, to, top, from, bottom);
    from = to;
  }
}

/** Columns from `start` up to, and not with, `end`. */
export type Run = [start: number, end: number];

/** The first of a row's runs that ends at a column or after it. */
function runFrom(runs: Run[], column: number): number {
  let low = 0;
  for (let high = runs.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (runs[middle]![1] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function createScan(lattice: Lattice) {
  /** A row's runs are in order, and none touches another. */
  const rows = new Map<number, Run[]>();
  const last = { row: 0, start: 0, end: 0 };
  let marks = 0;
  let stored = 0;

  function mark(row: number, start: number, end: number): void {
    if (end <= start) return;
    marks++;
    if (row === last.row && start >= last.start && end <= last.end) return;
    const runs = rows.get(row) ?? rows.set(row, []).get(row)!;
    const first = runFrom(runs, start);
    let next = first;
    while (next < runs.length && runs[next]![0] <= end) next++;
    last.row = row;
    last.start = next > first ? Math.min(start, runs[first]![0]) : start;
    last.end = next > first ? Math.max(end, runs[next - 1]![1]) : end;
    if (next === first + 1) runs[first] = [last.start, last.end];
    else runs.splice(first, next - first, [last.start, last.end]);
    stored += 1 - (next - first);
    if (stored > MAX_CROSSINGS) throw tooMany();
  }

  function markPoint({ xs, ys }: FlatGeometry, vertex: number): void {
    const column = Math.floor(columnAt(xs[vertex]!, lattice));
    mark(Math.floor(rowAt(ys[vertex]!, lattice)), column, column + 1);
  }

  /** A line along an edge goes to the sheet that owns the edge. */
  const markLine: EdgeVisitor = (row, x0, _y0, x1) => {
    const start = Math.floor(Math.min(x0, x1));
    mark(row, start, Math.max(start + 1, Math.ceil(Math.max(x0, x1))));
  };

  /** Where the rings of one polygon cross the middle of each row. */
  const crossings = new Map<number, number[]>();
  const markRing: EdgeVisitor = (row, x0, y0, x1, y1) => {
    if (y0 === row && y1 === row) return;
    mark(row, Math.floor(Math.min(x0, x1)), Math.ceil(Math.max(x0, x1)));
    const middle = row + 0.5;
    if (y0 < middle === y1 < middle) return;
    (crossings.get(row) ?? crossings.set(row, []).get(row)!).push(x0 + ((x1 - x0) * (middle - y0)) / (y1 - y0));
  };

  function markInterior(): void {
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let i = 0; i + 1 < xs.length; i += 2) mark(row, Math.ceil(xs[i]! - 0.5), Math.ceil(xs[i + 1]! - 0.5));
    }
    crossings.clear();
  }

  function walk({ xs, ys, pathStarts }: FlatGeometry, path: number, visit: EdgeVisitor): void {
    for (let i = pathStarts[path]! + 1; i < pathStarts[path + 1]!; i++)
      eachPiece(xs[i - 1]!, ys[i - 1]!, xs[i]!, ys[i]!, visit);
  }

  /** Whether all the cells of a box are marked, and those that it may snap to. One of many cells is not looked into. */
  function holds([west, south, east, north]: Bounds): boolean {
    const margin = (2 * snapUnits(lattice)) / lattice.unit;
    const [left, right] = [columnAt(west - margin, lattice), columnAt(east + margin, lattice)];
    const [bottom, top] = [rowAt(south - margin, lattice), rowAt(north + margin, lattice)];
    if (!((right - left) * (top - bottom) <= MAX_CHECKED)) return false;
    for (let row = Math.floor(bottom); row <= top; row++) {
      const runs = rows.get(row) ?? [];
      const run = runs[runFrom(runs, right)];
      if (!run || run[0] > left || run[1] <= right) return false;
    }
    return true;
  }

  /** A polygon that meets no cell is taken as a line, and such a line as a point, unless `areasOnly` is set. */
  function add(flat: FlatGeometry, areasOnly = false): void {
    const { pathStarts, featureStarts } = flat;
    let cells: FlatGeometry | undefined;
    for (let index = 0; index < flat.count; index++) {
      if (holds(flat.box(index))) continue;
      cells ??= toLattice(flat, lattice);
      for (let path = featureStarts[index]!, end = featureStarts[index + 1]!; path < end; ) {
        const [first, role, before] = [path++, flat.roleOf(path - 1), marks];
        if (role === ROLE.outer) {
          walk(cells, first, markRing);
          while (path < end && flat.roleOf(path) === ROLE.hole) walk(cells, path++, markRing);
          markInterior();
        }
        if (areasOnly) continue;
        if (role === ROLE.points) for (let i = pathStarts[first]!; i < pathStarts[path]!; i++) markPoint(flat, i);
        if (marks === before) walk(cells, first, markLine);
        if (marks === before) markPoint(flat, pathStarts[first]!);
      }
    }
  }

  return { rows, holds, add };
}
