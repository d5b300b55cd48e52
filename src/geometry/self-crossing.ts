// Whether a ring crosses itself. Runs of edges are compared by their boxes, and halved only where those overlap.

type Values = Float64Array;

/** Up to this many edges, to try every pair is quicker than to find their boxes. */
const FEW_EDGES = 16;
/** Pairs of boxes for each edge. No drawn boundary needs as many, and the bound keeps the time in step with the ring. */
const MAX_WORK = 1000;

/** Room for the boxes of an ordinary ring, which spares each one an allocation. */
const BOXES = /* @__PURE__ */ new Float64Array(8 * 1024);

const turn = (xs: Values, ys: Values, a: number, c: number) =>
  Math.sign((xs[a + 1]! - xs[a]!) * (ys[c]! - ys[a]!) - (ys[a + 1]! - ys[a]!) * (xs[c]! - xs[a]!));

/** Each edge is given by its first vertex. */
const edgesCross = (xs: Values, ys: Values, a: number, b: number) =>
  turn(xs, ys, a, b) * turn(xs, ys, a, b + 1) < 0 && turn(xs, ys, b, a) * turn(xs, ys, b, a + 1) < 0;

/** The ring is closed, and its vertices are those from `start` up to `end`. */
export function pathCrossesItself(xs: Values, ys: Values, start: number, end: number): boolean {
  const count = end - start - 1;
  if (count <= FEW_EDGES) {
    for (let a = start + 2; a < end - 1; a++)
      for (let b = start; b < a - 1; b++) if (edgesCross(xs, ys, a, b)) return true;
    return false;
  }
  // A binary tree: node n has the children 2n and 2n + 1, and the nodes from `count` on are the edges.
  const boxes = 8 * count <= BOXES.length ? BOXES : new Float64Array(8 * count);
  for (let i = start, at = 4 * count; i < end - 1; i++, at += 4) {
    boxes[at] = Math.min(xs[i]!, xs[i + 1]!);
    boxes[at + 1] = Math.min(ys[i]!, ys[i + 1]!);
    boxes[at + 2] = Math.max(xs[i]!, xs[i + 1]!);
    boxes[at + 3] = Math.max(ys[i]!, ys[i + 1]!);
  }
  for (let at = 4 * count - 4; at > 0; at -= 4) {
    boxes[at] = Math.min(boxes[2 * at]!, boxes[2 * at + 4]!);
    boxes[at + 1] = Math.min(boxes[2 * at + 1]!, boxes[2 * at + 5]!);
    boxes[at + 2] = Math.max(boxes[2 * at + 2]!, boxes[2 * at + 6]!);
    boxes[at + 3] = Math.max(boxes[2 * at + 3]!, boxes[2 * at + 7]!);
  }
  const pairs: number[] = [];
  for (let node = count - 1, work = MAX_WORK * count; node > 0; node--) {
    for (pairs.push(2 * node, 2 * node + 1); pairs.length > 0 && work-- > 0; ) {
      const b = pairs.pop()!;
      const a = pairs.pop()!;
      if (boxes[4 * a]! >= boxes[4 * b + 2]! || boxes[4 * b]! >= boxes[4 * a + 2]!) continue;
      if (boxes[4 * a + 1]! >= boxes[4 * b + 3]! || boxes[4 * b + 1]! >= boxes[4 * a + 3]!) continue;
      const larger = Math.min(a, b);
      const other = Math.max(a, b);
      if (larger < count) pairs.push(2 * larger, other, 2 * larger + 1, other);
      else if (edgesCross(xs, ys, start + a - count, start + b - count)) return true;
    }
  }
  return false;
}
