// The share of each sheet that an area covers. Each piece of boundary adds the area between itself and its cell's
// east edge to that cell, and its whole height to every cell further east; the way back takes away the excess.
import type { GeoJSON } from 'geojson';
import { badOption } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { EdgeSet } from '../../geometry/edge-set.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import { eachUnionEdge, medianOf } from '../../geometry/union-edges.js';
import { opt } from '../../wording.js';
import { type Lattice, type Sheet, wrapColumn } from '../lattice.js';
import type { Wide } from '../systems.js';
import { bufferedShares, cellSize } from './buffered-shares.js';
import type { Coverage, CoverOptions, Passes, ShapeSource } from './cover.js';
import { coverGround, findGround, overArea, overBatches } from './cover.js';
import { eachPiece, toLattice } from './scan.js';

/** A sheet with the fraction of it that an area covers. */
export interface CoveredSheet extends Sheet {
  /** The covered fraction of the sheet's area on the ellipsoid, from 0 to 1. */
  share: number;
}

/** Edges that may wait for a neighbour to cancel them. An area with more is measured in bands, with a pass for each. */
const MAX_EDGES = 500_000;

/** By column: what the outline adds to that cell, and to each cell east of it, in units of the row's cell. */
type Steps = Map<number, [own: number, onward: number]>;

/** Adds the outline of the edges' polygons, between the heights `low` and `high`, to the steps of each row. */
function addSteps(rows: Map<number, Steps>, edges: Float64Array, lattice: Lattice, low: number, high: number): void {
  const density = (y: number) => {
    const { width, height } = cellSize(y, lattice);
    return width * height;
  };
  /** Simpson's rule for the area of a strip whose width goes from `a` to `b`. */
  const strip = (y0: number, y1: number, a: number, b: number) =>
    ((y1 - y0) * (a * density(y0) + 2 * (a + b) * density((y0 + y1) / 2) + b * density(y1))) / 6;
  const addEdge = (fromX: number, fromY: number, toX: number, toY: number, sign: number) =>
    eachPiece(fromX, fromY, toX, toY, (row, x0, y0, x1, y1) => {
      const steps: Steps = rows.get(row) ?? rows.set(row, new Map()).get(row)!;
      const unit = sign / strip(row, row + 1, 1, 1);
      const yAt = (x: number) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
      const first = Math.floor(Math.min(x0, x1));
      for (let column = first; column === first || column < Math.max(x0, x1); column++) {
        const a = Math.min(column + 1, Math.max(column, x0));
        const b = Math.min(column + 1, Math.max(column, x1));
        const ya = a === x0 ? y0 : yAt(a);
        const yb = b === x1 ? y1 : yAt(b);
        const step = steps.get(column) ?? steps.set(column, [0, 0]).get(column)!;
        step[0] += strip(ya, yb, column + 1 - a, column + 1 - b) * unit;
        step[1] += strip(ya, yb, 1, 1) * unit;
      }
    });
  eachUnionEdge(edges, addEdge, low, high);
}

function cellShares(byColumn: Steps | undefined, lattice: Lattice): Map<number, number> {
  const steps = [...(byColumn ?? [])].sort((a, b) => a[0] - b[0]);
  const shares = new Map<number, number>();
  const add = (column: number, share: number) => {
    shares.set(wrapColumn(column, lattice), (shares.get(wrapColumn(column, lattice)) ?? 0) + share);
  };
  let carried = 0;
  for (const [i, [column, [own, onward]]] of steps.entries()) {
    add(column, own);
    carried += onward;
    if (Math.abs(carried) < 1e-12) continue;
    for (let next = column + 1; next <= (steps[i + 1]?.[0] ?? column); next++) add(next, carried);
  }
  return shares;
}

/** `maxEdges` bounds the memory, and has no bearing on the result. */
export function* sharePasses(options: Wide<CoverOptions>, maxEdges = MAX_EDGES): Passes<Coverage<CoveredSheet>> {
  const ground = yield* findGround(options);
  const { lattice } = ground;
  if (options.buffer) {
    const { add, sharesOf } = bufferedShares(lattice, options.buffer);
    return withShares(yield* coverGround(ground, options, add), sharesOf);
  }
  const [edges, rows] = [new EdgeSet(), new Map<number, Steps>()];
  let [low, high, hasPolygons] = [-Infinity, Infinity, false];
  function add(placed: FlatGeometry): void {
    const cells = toLattice(placed, lattice);
    for (let index = 0, limit = maxEdges; index < cells.count; index++) {
      hasPolygons ||= cells.has(index, ROLE.outer);
      edges.addFeature(cells, index, low, high);
      if (edges.count <= limit) continue;
      // The northern half of what has not cancelled is left to a later pass.
      const left = edges.compact();
      const middle = edges.count > 0.75 * maxEdges ? medianOf(left, 1) : high;
      if (middle > low && middle < high) {
        high = middle;
        edges.compact(high);
      }
      limit = Math.max(maxEdges, 1.25 * edges.count);
    }
  }
  const sheets = yield* coverGround(ground, options, add);
  if (!hasPolygons) {
    throw badOption([
      `Points and lines have no area, so they cover no share of a sheet. Add ${opt('buffer')}.`,
      `点和线不占图幅面积。请指定 ${opt('buffer')}。`,
    ]);
  }
  for (;;) {
    addSteps(rows, edges.compact(), lattice, low, high);
    if (high === Infinity) return withShares(sheets, (row) => cellShares(rows.get(row), lattice));
    [low, high] = [high, Infinity];
    edges.compact(-Infinity);
    yield (shapes) => add(ground.place(shapes));
  }
}

/** Returns the same sheets as `cover`, each with the fraction that is covered. Overlapping polygons count once. */
export async function coverShares(
  area: GeoJSON | Bounds,
  options: Wide<CoverOptions>,
): Promise<Coverage<CoveredSheet>> {
  return overArea(area, options, sharePasses(options));
}

/** As `coverShares`, for an area that is too large to hold. */
export const coverBatchShares = (source: ShapeSource, options: Wide<CoverOptions>) =>
  overBatches(source, options, sharePasses(options));

function withShares(sheets: Coverage, sharesOf: (row: number) => Map<number, number>): Coverage<CoveredSheet> {
  return {
    count: sheets.count,
    *[Symbol.iterator]() {
      let current: { row: number; shares: Map<number, number> } | undefined;
      for (const sheet of sheets) {
        const { row, column, span } = sheet;
        if (current?.row !== row) current = { row, shares: sharesOf(row) };
        let sum = 0;
        for (let i = 0; i < span; i++) sum += current.shares.get(column + i) ?? 0;
        // Simpson's rule is good to eight places, and a sheet that is wholly covered should say 1.
        yield { ...sheet, share: sum / span > 1 - 1e-7 ? 1 : Math.max(0, sum / span) };
      }
    },
  };
}
