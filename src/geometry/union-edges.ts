// The outline of the ground that overlapping polygons cover, as loose pieces, which is enough to measure it.
//
// The plane is halved until few edges are left in a region. All that a region needs to know of the edges west of it is
// how their windings add up at each height. It is then cut into level slabs, in which no edge ends or crosses another:
//
//     ------+--------+----+------   Going east, an edge is on the outline
//        0   \   1    \ 2 /  1      where the count of polygons leaves 0 or returns to it.
//     --------+--------+-+-------
//
// Rounding can only misorder edges that nearly coincide, so it costs no more than the sliver between them.
import { EDGE } from './edge-set.js';

/** A piece runs northwards. `sign` is 1 if the ground is east of it, and −1 if it is west. Level pieces are left out. */
export type OutlineVisitor = (x0: number, y0: number, x1: number, y1: number, sign: number) => void;

type Edges = ArrayLike<number>;
/** By height, the change in the count of polygons at a region's west side. */
type Steps = Map<number, number>;

const FEW_EDGES = 24;
/** Halving does not part edges that run together, so it is given up after it has failed this often. */
const MAX_STALLS = 5;

/** A band has about this many edges, as judged by one in every SAMPLED. */
const BAND = 10_000;
const SAMPLED = 100;

function xAt(edges: Edges, at: number, y: number): number {
  if (y === edges[at + 3]) return edges[at + 2]!;
  return edges[at]! + ((edges[at + 2]! - edges[at]!) * (y - edges[at + 1]!)) / (edges[at + 3]! - edges[at + 1]!);
}

function addStep(steps: Steps, y: number, change: number): void {
  const sum = (steps.get(y) ?? 0) + change;
  if (sum === 0) steps.delete(y);
  else steps.set(y, sum);
}

/** The heights at which an edge ends, two edges cross, or the count at the west side changes. */
function slabHeights(edges: Edges, steps: Steps): Float64Array {
  const heights = [...steps.keys()];
  for (let a = 0; a < edges.length; a += EDGE) {
    heights.push(edges[a + 1]!, edges[a + 3]!);
    for (let b = 0; b < a; b += EDGE) {
      const low = Math.max(edges[a + 1]!, edges[b + 1]!);
      const high = Math.min(edges[a + 3]!, edges[b + 3]!);
      if (low >= high) continue;
      const below = xAt(edges, a, low) - xAt(edges, b, low);
      const above = xAt(edges, a, high) - xAt(edges, b, high);
      if (below * above < 0) heights.push(low + ((high - low) * below) / (below - above));
    }
  }
  return new Float64Array(heights).sort();
}

function sweep(edges: Edges, steps: Steps, visit: OutlineVisitor): void {
  const heights = slabHeights(edges, steps);
  // Each edge's sign, the height since which it has had that sign, and its x in the middle of the slab.
  const [signs, since, middles] = [[], [], []] as [number[], number[], number[]];
  for (let at = 0; at < edges.length; at += EDGE) for (const list of [signs, since, middles]) list.push(0);
  function setSign(edge: number, y: number, sign: number): void {
    if (sign === signs[edge]) return;
    const from = since[edge]!;
    if (signs[edge]) visit(xAt(edges, EDGE * edge, from), from, xAt(edges, EDGE * edge, y), y, signs[edge]!);
    signs[edge] = sign;
    since[edge] = y;
  }
  const order: number[] = [];
  for (let i = 1, west = 0; i < heights.length; i++) {
    const low = heights[i - 1]!;
    const high = heights[i]!;
    if (low === high) continue;
    west += steps.get(low) ?? 0;
    let active = 0;
    for (let edge = 0; edge < signs.length; edge++) {
      if (edges[EDGE * edge + 1]! > low || edges[EDGE * edge + 3]! < high) continue;
      middles[edge] = xAt(edges, EDGE * edge, low) + xAt(edges, EDGE * edge, high);
      let place = active++;
      for (; place > 0 && middles[order[place - 1]!]! > middles[edge]!; place--) order[place] = order[place - 1]!;
      order[place] = edge;
    }
    for (let k = 0, depth = west; k < active; k++) {
      const before = depth;
      depth += edges[EDGE * order[k]! + 4]!;
      setSign(order[k]!, low, before === 0 ? 1 : depth === 0 ? -1 : 0);
    }
  }
  for (let edge = 0; edge < signs.length; edge++) setSign(edge, edges[EDGE * edge + 3]!, 0);
}

/** The parts of the edges between two heights. */
function between(edges: Edges, low: number, high: number): number[] {
  const parts: number[] = [];
  for (let at = 0; at < edges.length; at += EDGE) {
    const y0 = Math.max(low, edges[at + 1]!);
    const y1 = Math.min(high, edges[at + 3]!);
    if (y0 < y1) parts.push(xAt(edges, at, y0), y0, xAt(edges, at, y1), y1, edges[at + 4]!);
  }
  return parts;
}

/** The parts of the edges west of an x, or the other parts. */
function beside(edges: Edges, x: number, isWest: boolean): number[] {
  const parts: number[] = [];
  for (let at = 0; at < edges.length; at += EDGE) {
    const x0 = edges[at]!;
    const y0 = edges[at + 1]!;
    const x1 = edges[at + 2]!;
    const y1 = edges[at + 3]!;
    const hasStart = x0 < x === isWest;
    const hasEnd = x1 < x === isWest;
    if (hasStart && hasEnd) parts.push(x0, y0, x1, y1, edges[at + 4]!);
    if (hasStart === hasEnd) continue;
    const y = Math.min(y1, y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
    if (hasStart && y0 < y) parts.push(x0, y0, x, y, edges[at + 4]!);
    if (hasEnd && y < y1) parts.push(x, y, x1, y1, edges[at + 4]!);
  }
  return parts;
}

/** The median x (axis 0) or y (axis 1) of the middles of some of the edges. */
export function medianOf(edges: Edges, axis: number): number {
  const middles = Array.from({ length: 15 }, (_, i) => {
    const at = EDGE * Math.floor(((i + 0.5) * edges.length) / (15 * EDGE)) + axis;
    return (edges[at]! + edges[at + 2]!) / 2;
  });
  return middles.sort((a, b) => a - b)[7]!;
}

function divide(edges: Edges, steps: Steps, axis: number, stalls: number, visit: OutlineVisitor): void {
  if (edges.length <= EDGE * FEW_EDGES || stalls > MAX_STALLS) {
    sweep(edges, steps, visit);
    return;
  }
  const middle = medianOf(edges, axis);
  const descend = (part: Edges, own: Steps) =>
    divide(part, own, 1 - axis, stalls + (part.length > 0.9 * edges.length ? 1 : 0), visit);
  if (axis === 0) {
    const [west, further] = [beside(edges, middle, true), new Map(steps)];
    for (let at = 0; at < west.length; at += EDGE) {
      addStep(further, west[at + 1]!, west[at + 4]!);
      addStep(further, west[at + 3]!, -west[at + 4]!);
    }
    descend(west, steps);
    descend(beside(edges, middle, false), further);
    return;
  }
  const [south, north]: [Steps, Steps] = [new Map(), new Map()];
  for (const [y, change] of steps) {
    if (y < middle) south.set(y, change);
    addStep(north, Math.max(y, middle), change);
  }
  descend(between(edges, -Infinity, middle), south);
  descend(between(edges, middle, Infinity), north);
}

/** `edges` are those of an EdgeSet. Only the outline between the heights `low` and `high` is visited. */
export function eachUnionEdge(edges: Edges, visit: OutlineVisitor, low = -Infinity, high = Infinity): void {
  // The halving copies its edges, so a long list is taken in level bands.
  const sampled: number[] = [];
  for (let at = 1; at < edges.length; at += EDGE * SAMPLED) sampled.push(edges[at]!);
  const cuts = sampled.sort((a, b) => a - b).filter((y, i) => (i + 1) % (BAND / SAMPLED) === 0 && y > low && y < high);
  for (const [i, top] of [...cuts, high].entries())
    divide(between(edges, cuts[i - 1] ?? low, top), new Map(), 1, 0, visit);
}
