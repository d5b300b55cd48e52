// Where lines cross a straight line on the screen. The screen's line is carried onto the Mercator plane in short
// steps and met there, so rotation, pitch, the globe and copies of the world need no cases of their own.
import type { Point, Screen } from '../screen.js';

/** A piece of a line, in fractions of the Mercator world. */
export interface Segment<Line> {
  /** The same for all pieces of a line. */
  id: string;
  line: Line;
  from: Point;
  to: Point;
}

export interface Crossing<Line> {
  id: string;
  line: Line;
  /** The pixel where it crosses. */
  at: Point;
  /** Pixels from the start of the screen's line. */
  distance: number;
}

/** Pixels. */
const STEP = 40;
/** A line that meets the edge at less than about 33° is labelled on the edges that it meets more squarely. */
const MIN_SINE = 0.55;
/** Of a segment's length: tiles round their vertices, which leaves hairline gaps where a line changes its role. */
const SLACK = 1e-6;

export const segmentsOf = <Line>(id: string, line: Line, paths: Point[][]): Segment<Line>[] =>
  paths.flatMap((path) => path.slice(1).map((to, i) => ({ id, line, from: path[i]!, to })));

/** The fraction of the way from `a` to `b` at which a segment crosses, in whichever copy of the world is nearest. */
function meet(a: Point, b: Point, { from, to }: Segment<unknown>): number | undefined {
  const [dx, dy] = [b[0] - a[0] - Math.round(b[0] - a[0]), b[1] - a[1]];
  const [ex, ey] = [to[0] - from[0], to[1] - from[1]];
  const [fx, fy] = [from[0] - a[0] - Math.round(from[0] + ex / 2 - a[0]), from[1] - a[1]];
  const cross = dx * ey - dy * ex;
  const along = (fx * ey - fy * ex) / cross;
  const on = (fx * dy - fy * dx) / cross;
  if (!(along >= 0 && along < 1 && on >= -SLACK && on <= 1 + SLACK)) return undefined;
  return Math.abs(cross) >= MIN_SINE * Math.hypot(dx, dy) * Math.hypot(ex, ey) ? along : undefined;
}

/** In order from `start`. A line that two tiles both hold is given once. */
export function crossings<Line>(screen: Screen, start: Point, end: Point, segments: Segment<Line>[]): Crossing<Line>[] {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const count = Math.ceil(length / STEP);
  const stops = Array.from({ length: count + 1 }, (_, i) =>
    screen.ground([start[0] + ((end[0] - start[0]) * i) / count, start[1] + ((end[1] - start[1]) * i) / count]),
  );
  const found: Crossing<Line>[] = [];
  for (let i = 0; i < count; i++) {
    const [a, b] = [stops[i], stops[i + 1]];
    if (!a || !b) continue;
    const [top, bottom] = [Math.min(a[1], b[1]), Math.max(a[1], b[1])];
    for (const segment of segments) {
      const { id, line, from, to } = segment;
      if (Math.max(from[1], to[1]) < top || Math.min(from[1], to[1]) > bottom) continue;
      const along = meet(a, b, segment);
      if (along === undefined) continue;
      const distance = ((i + along) * length) / count;
      if (found.some((other) => other.id === id && distance - other.distance < STEP)) continue;
      const east = b[0] - a[0] - Math.round(b[0] - a[0]);
      found.push({ id, line, distance, at: screen.project([a[0] + along * east, a[1] + along * (b[1] - a[1])]) });
    }
  }
  return found.sort((a, b) => a.distance - b.distance);
}
