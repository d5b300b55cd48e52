// The parts of a path that lie inside a convex outline, or outside it.
import type { Box, PagePoint } from './page.js';

/** The stretch of a to b, as fractions of it, that is inside. It is empty where the first is not the less. */
function stretchInside(a: PagePoint, b: PagePoint, outline: readonly PagePoint[], turn: number): [number, number] {
  let [from, to] = [0, 1];
  for (let i = 0; i < outline.length && from < to; i++) {
    const [p, q] = [outline.at(i - 1)!, outline[i]!];
    const [depthA, depthB] = [turn * sideOf(p, q, a), turn * sideOf(p, q, b)];
    if (depthA < 0 && depthB < 0) return [1, 0];
    if (depthA < 0) from = Math.max(from, depthA / (depthA - depthB));
    if (depthB < 0) to = Math.min(to, depthA / (depthA - depthB));
  }
  return [from, to];
}

const sideOf = (p: PagePoint, q: PagePoint, point: PagePoint) =>
  (q[0] - p[0]) * (point[1] - p[1]) - (q[1] - p[1]) * (point[0] - p[0]);

export const between = (a: PagePoint, b: PagePoint, t: number): PagePoint =>
  t === 1 ? b : [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

export function clipPath(
  path: readonly PagePoint[],
  outline: readonly PagePoint[],
  keep: 'inside' | 'outside',
): PagePoint[][] {
  const turn = Math.sign(sideOf(outline[0]!, outline[1]!, outline[2]!));
  const parts: PagePoint[][] = [];
  let isJoined = false;
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1]!, path[i]!];
    const [from, to] = stretchInside(a, b, outline, turn);
    const kept = keep === 'inside' ? [from, to] : from < to ? [0, from, to, 1] : [0, 1];
    let end = 0;
    for (let k = 0; k < kept.length; k += 2) {
      if (kept[k]! >= kept[k + 1]!) continue;
      if (!isJoined || kept[k]! > 0) parts.push([between(a, b, kept[k]!)]);
      end = kept[k + 1]!;
      parts.at(-1)!.push(between(a, b, end));
    }
    isJoined = end === 1;
  }
  return parts;
}

export function encloses(ring: readonly PagePoint[], { left, top, right, bottom }: Box): boolean {
  const holds = (x: number, y: number) =>
    ring.reduce((inside, [ax, ay], i) => {
      const [bx, by] = ring.at(i - 1)!;
      return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay) ? !inside : inside;
    }, false);
  return holds(left, top) && holds(right, top) && holds(left, bottom) && holds(right, bottom);
}
