// Marks the cells that shapes meet, row by row, at a cost of their edges and the rows that those cross.
//
// x counts columns and y counts rows, so cell edges are whole numbers. A polygon meets a cell if its boundary passes
// through the cell's interior, or else if it holds the cell's centre.
import { NeatlineError } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { columnAt, type Lattice, rowAt } from '../lattice.js';
import type { Path } from './shapes.js';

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

export function toLattice(path: Path, lattice: Lattice): Path {
  const { width, height, unit } = lattice;
  const units = unit === 1 ? PLANE_SNAP : SNAP * unit;
  return path.map(([lon, lat]) => [
    snap(columnAt(lon, lattice), units / width),
    snap(rowAt(lat, lattice), units / height),
  ]);
}

export type EdgeVisitor = (row: number, x0: number, y0: number, x1: number, y1: number) => void;

/** Cuts a path at the rows' edges. Each piece keeps its direction; a piece along such an edge goes to the row above. */
export function eachPiece(path: Path, visit: EdgeVisitor): void {
  for (let i = 1; i < path.length; i++) {
    const [x0, y0] = path[i - 1]!;
    const [x1, y1] = path[i]!;
    const [low, high] = y0 < y1 ? [y0, y1] : [y1, y0];
    if (high - low > MAX_ROWS) throw tooMany();
    const xAt = (y: number) =>
      y === y0 ? x0 : y === y1 ? x1 : snap(x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), ROUNDING);
    if (y0 === y1 && x0 !== x1) visit(Math.floor(y0), x0, y0, x1, y1);
    for (let row = Math.floor(low); row < high && y0 !== y1; row++) {
      const [bottom, top] = [Math.max(low, row), Math.min(high, row + 1)];
      if (y0 < y1) visit(row, xAt(bottom), bottom, xAt(top), top);
      else visit(row, xAt(top), top, xAt(bottom), bottom);
    }
  }
}

export function pushTo<T>(lists: Map<number, T[]>, key: number, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Columns from `start` up to, and not with, `end`. */
export type Run = [start: number, end: number];

export function createScan(lattice: Lattice) {
  const rows = new Map<number, Run[]>();
  let marks = 0;
  let stored = 0;

  function mark(row: number, start: number, end: number): void {
    if (end <= start) return;
    marks++;
    const last = rows.get(row)?.at(-1);
    if (last && start <= last[1] && end >= last[0]) {
      last[0] = Math.min(last[0], start);
      last[1] = Math.max(last[1], end);
      return;
    }
    if (++stored > MAX_CROSSINGS) throw tooMany();
    pushTo(rows, row, [start, end]);
  }

  function addPoint([lon, lat]: Path[number]): void {
    const column = Math.floor(columnAt(lon, lattice));
    mark(Math.floor(rowAt(lat, lattice)), column, column + 1);
  }

  /** A line along an edge goes to the sheet that owns the edge. */
  function addLine(path: Path): void {
    const before = marks;
    eachPiece(toLattice(path, lattice), (row, x0, _y0, x1) => {
      const start = Math.floor(Math.min(x0, x1));
      mark(row, start, Math.max(start + 1, Math.ceil(Math.max(x0, x1))));
    });
    if (marks === before) addPoint(path[0]!);
  }

  /** Returns whether it met any cell. */
  function addPolygon(rings: Path[]): boolean {
    const before = marks;
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      eachPiece(toLattice(ring, lattice), (row, x0, y0, x1, y1) => {
        if (y0 === row && y1 === row) return;
        mark(row, Math.floor(Math.min(x0, x1)), Math.ceil(Math.max(x0, x1)));
        const middle = row + 0.5;
        if (y0 < middle !== y1 < middle) pushTo(crossings, row, x0 + ((x1 - x0) * (middle - y0)) / (y1 - y0));
      });
    }
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let i = 0; i + 1 < xs.length; i += 2) mark(row, Math.ceil(xs[i]! - 0.5), Math.ceil(xs[i + 1]! - 0.5));
    }
    return marks > before;
  }

  /** Whether all the cells of a box are marked. One of many cells is not looked into. */
  function holds([west, south, east, north]: Bounds): boolean {
    const [left, right] = [columnAt(west, lattice), columnAt(east, lattice)];
    const [bottom, top] = [rowAt(south, lattice), rowAt(north, lattice)];
    if ((right - left) * (top - bottom) > MAX_CHECKED) return false;
    for (let row = Math.floor(bottom); row <= top; row++) {
      const runs = rows.get(row) ?? [];
      for (let column = Math.floor(left); column <= right; ) {
        const run = runs.findLast(([start, end]) => start <= column && column < end);
        if (!run) return false;
        column = run[1];
      }
    }
    return true;
  }

  return { rows, holds, addPoint, addLine, addPolygon };
}
