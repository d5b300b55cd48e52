// The shares of an area with its buffer, with no outline of that buffer ever made. Along a line from west to east, the
// ground that is covered is the polygons' stretches and one stretch for each edge within reach. Their union's length in
// each cell is integrated up the row, by Simpson's rule on strips that are halved until they agree.
//
// x counts columns and y counts rows.
import { RADIANS } from '../../geodesy/degrees.js';
import { ELLIPSOIDS, radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import { EDGE, EdgeSet } from '../../geometry/edge-set.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import { type Lattice, rowEdge, wrapColumn } from '../lattice.js';
import { toLattice } from './scan.js';

/** From its south end to its north end. */
interface Edge {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  /** Metres in a column at each end. */
  width0: number;
  width1: number;
  /** What crossing it eastwards adds to the number of polygons that hold a point. */
  winding: number;
}

/** Of a cell: what two estimates of one strip may differ by. */
const TOLERANCE = 4e-6;
/** Of a row: strips are no higher than this. */
const MAX_STRIP = 1 / 8;
/** Metres. Along a longer edge, the width of a column does not change evenly. */
const MAX_EDGE = 5000;

/** In metres, at a y. */
export function cellSize(y: number, lattice: Lattice): { width: number; height: number } {
  const { unit, width, height } = lattice;
  if (unit === 1) return { width, height };
  const lat = rowEdge(y, lattice);
  const { meridian, primeVertical } = radiiOfCurvature(ELLIPSOIDS.grs80, lat);
  return {
    width: (primeVertical * Math.cos(lat * RADIANS) * width * RADIANS) / unit,
    height: (meridian * height * RADIANS) / unit,
  };
}

/** `values` are laid out as in an EdgeSet. */
function edgesOf(values: ArrayLike<number>, lattice: Lattice): Edge[] {
  const edges: Edge[] = [];
  for (let at = 0; at < values.length; at += EDGE) {
    const [x, y, winding] = [values[at + 2]!, values[at + 3]!, values[at + 4]!];
    let [x0, y0] = [values[at]!, values[at + 1]!];
    let { width: width0, height } = cellSize(y0, lattice);
    for (let left = lattice.unit === 1 ? 1 : Math.ceil(((y - y0) * height) / MAX_EDGE) || 1; left > 0; left--) {
      const [x1, y1] = left === 1 ? [x, y] : [x0 + (x - x0) / left, y0 + (y - y0) / left];
      const width1 = cellSize(y1, lattice).width;
      edges.push({ x0, y0, x1, y1, width0, width1, winding });
      [x0, y0, width0] = [x1, y1, width1];
    }
  }
  return edges;
}

/** Adds the edges that hold no ground: those of points and lines, and those of rings that would cancel themselves. */
function addLoose(loose: number[], cells: FlatGeometry, path: number): void {
  const [{ xs, ys }, start, end] = [cells, cells.pathStarts[path]!, cells.pathStarts[path + 1]!];
  const isPoints = cells.roleOf(path) === ROLE.points;
  const isThin = cells.roleOf(path) < ROLE.outer || cells.ringArea(path) === 0;
  for (let i = start; i < end; i++) {
    const before = isPoints ? i : Math.max(start, i - 1);
    const after = i + 1 < end ? i + 1 : start + 1;
    if (!isThin && (xs[before] !== xs[after] || ys[before] !== ys[after])) continue;
    const [south, north] = ys[before]! <= ys[i]! ? [before, i] : [i, before];
    loose.push(xs[south]!, ys[south]!, xs[north]!, ys[north]!, 0);
  }
}

/** The starts and the ends of the stretches that are covered at a y, each in their own order. */
function stretchesAt(y: number, edges: Edge[], distance: number, width: number, height: number) {
  const [starts, ends, crossings]: [number[], number[], [x: number, winding: number][]] = [[], [], []];
  for (const { x0, y0, x1, y1, width0, width1, winding } of edges) {
    const below = (y - y0) * height;
    const rise = (y1 - y0) * height;
    if (below <= -distance || below >= rise + distance) continue;
    if (winding !== 0 && y0 <= y && y < y1) crossings.push([x0 + ((x1 - x0) * below) / rise, winding]);
    // The reach is furthest from the point of the edge whose normal ends on the line, or else from the nearer end.
    const run = (x1 - x0) * width;
    const lean = (distance * run) / Math.sqrt(run * run + rise * rise);
    let west = 0;
    let east = 0;
    for (let side = -1; side <= 1; side += 2) {
      const t = rise > 0 ? Math.max(0, Math.min(1, (below + side * lean) / rise)) : side * run > 0 ? 1 : 0;
      const up = below - t * rise;
      const reach = Math.sqrt(Math.max(0, distance * distance - up * up) / (width * (width0 + t * (width1 - width0))));
      if (side < 0) west = x0 + t * (x1 - x0) - reach;
      else east = x0 + t * (x1 - x0) + reach;
    }
    // An edge's stretch mostly overlaps that of the edge before it.
    const last = starts.length - 1;
    if (last >= 0 && west <= ends[last]! && east >= starts[last]!) {
      starts[last] = Math.min(starts[last]!, west);
      ends[last] = Math.max(ends[last]!, east);
    } else {
      starts.push(west);
      ends.push(east);
    }
  }
  let depth = 0;
  for (const [x, winding] of crossings.sort((a, b) => a[0] - b[0])) {
    if (depth === 0) starts.push(x);
    depth += winding;
    if (depth === 0) ends.push(x);
  }
  return [Float64Array.from(starts).sort(), Float64Array.from(ends).sort()] as const;
}

/** Where the covered length may jump, or a narrow stretch begin. Where short edges crowd, a few stand for all. */
function stripEdges(row: number, edges: Edge[], reach: number): number[] {
  const least = Math.min(reach, MAX_STRIP);
  const [exact, thinned] = [new Set<number>(), new Set<number>()];
  for (let y = row; y <= row + 1; y += MAX_STRIP) exact.add(y);
  for (const { x0, y0, x1, y1 } of edges) {
    for (const y of [y0 - reach, y0, y0 + reach, y1 - reach, y1, y1 + reach]) {
      if (y <= row || y >= row + 1) continue;
      if (edges.length < 50 || Math.abs(x1 - x0) > MAX_STRIP) exact.add(y);
      else if (least < MAX_STRIP) thinned.add(Math.round((y - row) / least));
    }
  }
  for (const step of thinned) exact.add(Math.min(row + 1, row + step * least));
  return [...exact].sort((a, b) => a - b);
}

/** `add` takes the shapes on the lattice's axes. After that, `sharesOf` gives the shares of a row's cells, by column. */
export function bufferedShares(lattice: Lattice, distance: number) {
  // A border between two polygons adds nothing to their buffer.
  const [outline, loose] = [new EdgeSet(), [] as number[]];
  let sharesOf: ReturnType<typeof rowShares> | undefined;
  return {
    add(placed: FlatGeometry): void {
      const cells = toLattice(placed, lattice);
      for (let index = 0; index < cells.count; index++) outline.addFeature(cells, index);
      for (let path = 0; path < cells.pathStarts.length - 1; path++) addLoose(loose, cells, path);
    },
    sharesOf(row: number): Map<number, number> {
      sharesOf ??= rowShares(
        [loose, outline.compact()].flatMap((values) => edgesOf(values, lattice)),
        lattice,
        distance,
      );
      return sharesOf(row);
    },
  };
}

function rowShares(all: Edge[], lattice: Lattice, distance: number): (row: number) => Map<number, number> {
  return (row) => {
    const { height } = cellSize(row + 0.5, lattice);
    const reach = distance / height;
    const near = (edges: Edge[], from: number, to: number) =>
      edges.filter(({ y0, y1 }) => y0 - reach < to && y1 + reach > from);
    const own = near(all, row, row + 1);
    const across = (2 * distance) / Math.min(...[row, row + 1].map((y) => cellSize(y, lattice).width));
    const first = Math.floor(own.reduce((least, { x0, x1 }) => Math.min(least, x0, x1), Infinity) - across);
    const count =
      Math.max(0, Math.ceil(own.reduce((most, { x0, x1 }) => Math.max(most, x0, x1), -Infinity) + across) - first) || 0;
    const weightAt = (y: number) => cellSize(y, lattice).width * cellSize(y, lattice).height;
    const whole = (weightAt(row) + 4 * weightAt(row + 0.5) + weightAt(row + 1)) / 6;
    const sums = new Float64Array(count);

    /** Each cell's share, if the whole row were as it is at a y. */
    function sample(y: number, edges: Edge[]): Float64Array {
      const cells = new Float64Array(count);
      const size = cellSize(y, lattice);
      const weight = (size.width * size.height) / whole;
      const [starts, ends] = stretchesAt(y, edges, distance, size.width, height);
      for (let i = 0, start = 0; i < ends.length; i++) {
        if (starts[i + 1]! <= ends[i]!) continue;
        const [west, east] = [Math.max(0, starts[start]! - first), Math.min(count, ends[i]! - first)];
        for (let column = Math.floor(west); column < east; column++)
          cells[column]! += weight * (Math.min(east, column + 1) - Math.max(west, column));
        start = i + 1;
      }
      return cells;
    }

    /** `a`, `c` and `e` are the samples at the strip's bottom, middle and top. */
    function refine(from: number, to: number, edges: Edge[], a: Float64Array, c: Float64Array, e: Float64Array): void {
      const [middle, twelfth] = [(from + to) / 2, (to - from) / 12];
      const [b, d] = [sample((from + middle) / 2, edges), sample((middle + to) / 2, edges)];
      const differs = (_: number, i: number) =>
        Math.abs(a[i]! - 4 * b[i]! + 6 * c[i]! - 4 * d[i]! + e[i]!) * twelfth > TOLERANCE;
      if (a.some(differs)) {
        refine(from, middle, edges, a, b, c);
        refine(middle, to, edges, c, d, e);
      } else for (let i = 0; i < count; i++) sums[i]! += (a[i]! + 4 * b[i]! + 2 * c[i]! + 4 * d[i]! + e[i]!) * twelfth;
    }

    function addStrips(ys: number[], among: Edge[]): void {
      const [from, to, half] = [ys[0]!, ys.at(-1)!, ys.length >> 1];
      const edges = near(among, from, to);
      if (edges.length === 0) return;
      // The ends are sampled just inside, as the length may jump on them.
      const at = (share: number) => sample(from + share * (to - from), edges);
      if (ys.length === 2) refine(from, to, edges, at(1e-6), at(0.5), at(1 - 1e-6));
      else for (const part of [ys.slice(0, half + 1), ys.slice(half)]) addStrips(part, edges);
    }

    addStrips(stripEdges(row, own, reach), own);
    const shares = new Map<number, number>();
    for (const [i, share] of sums.entries()) {
      const column = wrapColumn(first + i, lattice);
      if (share > 0) shares.set(column, Math.min(1, (shares.get(column) ?? 0) + share));
    }
    return shares;
  };
}
