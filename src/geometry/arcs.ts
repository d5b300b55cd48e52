// Arcs as short chords.
import type { Position } from 'geojson';
import { checkLimit } from '../limits.js';
import { isMetres } from './rings.js';

/** Metres that a chord may stray from its arc. */
const TOLERANCE = 0.001;
export const METRES_PER_DEGREE = 111_000;
const MAX_CHORDS = 4096;
const MAX_VERTICES = 10_000_000;

/** Counts a path, or a number of vertices, against a file's limit, and gives it back. */
export type Spend = <T extends Position[] | number>(made: T) => T;

/** Curves, blocks and long edges can make a small file very large. */
export function createVertexBudget(): Spend {
  const advice = ['Export only the layers that you need.', '请只导出需要的图层。'] as const;
  let vertices = 0;
  return (made) => {
    vertices += typeof made === 'number' ? made : made.length + 1;
    if (vertices > MAX_VERTICES) checkLimit(vertices, MAX_VERTICES, ['vertices made', '个生成的顶点'], advice);
    return made;
  };
}

/**
 * Points of the unit circle from `start` through `sweep` radians, with both ends. `radius` sets how many.
 * Those between the ends lie a hair outside it, so that the chords enclose the same area as the arc.
 */
export function unitArc(start: number, sweep: number, radius: number): [cos: number, sin: number][] {
  const step = Math.min(Math.sqrt((8 * TOLERANCE) / Math.abs(radius)), Math.PI / 16);
  const n = Math.min(MAX_CHORDS, Math.max(2, Math.ceil(Math.abs(sweep) / step) || 2));
  const angle = sweep / n;
  // The fan's triangles add up to the sector where 2k + (n − 2)k² = n·angle / sin(angle).
  const total = angle === 0 ? n : (n * angle) / Math.sin(angle);
  const k = total / (1 + Math.sqrt(1 + (n - 2) * total));
  return Array.from({ length: n + 1 }, (_, i) => {
    const reach = i === 0 || i === n ? 1 : k;
    return [reach * Math.cos(start + i * angle), reach * Math.sin(start + i * angle)];
  });
}

/** From `a` to `b`, both given back as they are. The bulge is the tangent of a quarter of the anticlockwise sweep. */
export function bulgedEdge(a: Position, b: Position, bulge: number, unit: number): Position[] {
  const [dx, dy] = [b[0]! - a[0]!, b[1]! - a[1]!];
  if (!(Math.abs(bulge) * Math.hypot(dx, dy) * unit > TOLERANCE / 1000)) return [a, b];
  const offset = (1 / bulge - bulge) / 4;
  const [x, y] = [dx / 2 - dy * offset, dy / 2 + dx * offset];
  const radius = Math.hypot(x, y);
  const between = unitArc(Math.atan2(-y, -x), 4 * Math.atan(bulge), radius * unit).slice(1, -1);
  return [a, ...between.map(([cos, sin]) => [a[0]! + x + radius * cos, a[1]! + y + radius * sin, ...a.slice(2)]), b];
}

/** The arc from `a` through `middle` to `b`: a whole circle where the ends are one point. */
export function arcThrough(a: Position, middle: Position, b: Position): Position[] {
  const unit = isMetres(a) ? 1 : METRES_PER_DEGREE;
  const [ux, uy, vx, vy] = [middle[0]! - a[0]!, middle[1]! - a[1]!, b[0]! - middle[0]!, b[1]! - middle[1]!];
  if (a[0] === b[0] && a[1] === b[1])
    return [...bulgedEdge(a, middle, 1, unit), ...bulgedEdge(middle, b, 1, unit).slice(1)];
  // The path turns at any point of an arc by half its sweep.
  const cross = ux * vy - uy * vx;
  return cross === 0 ? [a, middle, b] : bulgedEdge(a, b, Math.tan(Math.atan2(cross, ux * vx + uy * vy) / 2), unit);
}
