// Which grid lines get a label at the edges of the screen, and where.

import type { ZoneRole } from '../../crs/overlap.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { Axis } from '../../sheets/grid/trace.js';
import { type Box, boxAbout, overlap, type Point, projectNearest, type Screen, toMercator } from '../screen.js';
import { type Crossing, crossings, type Segment } from './crossings.js';

export interface Line {
  zone: number;
  role: ZoneRole;
  axis: Axis;
  /** Kilometres. */
  label: string;
}

export interface Label {
  line: Line;
  at: Point;
}

/** Pixels. */
export const HEIGHT = 16;
const GAP = 4;
/** A map narrower than this is labelled on its top and left edges only. */
const NARROW = 600;

const labelWidth = ({ label }: Line) => 17 + 6.4 * label.length;

/** Where lines stand closer than `room` pixels, keeps every second, fifth or tenth, so that the values stay round. */
function thin(all: Crossing<Line>[], room: number): Crossing<Line>[] {
  const metres = ({ line }: Crossing<Line>) => Math.round(Number(line.label) * 1000);
  return all.filter((crossing) => {
    const family = all.filter(({ line }) => line.zone === crossing.line.zone && line.axis === crossing.line.axis);
    const [first, second, last] = [family[0]!, family[1], family.at(-1)!];
    if (!second) return true;
    const spacing = Math.abs(metres(second) - metres(first));
    const apart = (last.distance - first.distance) / (family.length - 1);
    const stride = [1, 2, 5].find((every) => every * apart >= room) ?? 10;
    return metres(crossing) % (spacing * stride || 1) === 0;
  });
}

/** The part of the screen that has lines: inside the map's padding, and inside `bounds` where the tiles end there. */
function labelledBox(screen: Screen, bounds?: Bounds): Box {
  // Turned or tilted, the bounds are no upright box on the screen.
  if (!bounds || bounds[0] > bounds[2] || bounds[2] - bounds[0] > 90 || !screen.isUpright) return screen.box;
  const [left, top, right, bottom] = screen.box;
  const [west, south] = projectNearest(screen, toMercator(bounds));
  const [east, north] = projectNearest(screen, toMercator(bounds.slice(2)));
  return [Math.max(left, west), Math.max(top, north), Math.min(right, east), Math.min(bottom, south)];
}

/** A zone's own grid is labelled next to the edge, and its neighbour's one row further in. None touches what is `taken`. */
export function placeLabels(screen: Screen, all: Segment<Line>[], taken: Box[], bounds?: Bounds): Label[] {
  const [left, top, right, bottom] = labelledBox(screen, bounds);
  const boxes = [...taken];
  const labels: Label[] = [];
  const widest = all.reduce((most, { line }) => Math.max(most, labelWidth(line)), 0);
  const northingWidth = widest - 6;
  for (const [row, role] of (['primary', 'adjacent'] as const).entries()) {
    const segments = all.filter(({ line }) => line.role === role);
    if (segments.length === 0) continue;
    const [dx, dy] = [(row + 0.5) * (northingWidth + GAP) + GAP / 2, (row + 0.5) * (HEIGHT + GAP)];
    const [x0, y0, x1, y1] = [left + dx, top + dy, right - dx, bottom - dy];
    if (x1 <= x0 || y1 <= y0) break;
    //                             start, end, is level
    const edges: [Point, Point, boolean][] = [
      [[x0, y0], [x1, y0], true],
      [[x0, y0], [x0, y1], false],
      [[x0, y1], [x1, y1], true],
      [[x1, y0], [x1, y1], false],
    ];
    for (const [start, end, isLevel] of edges.slice(0, right - left < NARROW ? 2 : 4)) {
      const found = crossings(screen, start, end, segments);
      for (const { line, distance } of thin(found, isLevel ? widest + 3 * GAP : 3 * HEIGHT)) {
        const at: Point = isLevel ? [start[0] + distance, start[1]] : [start[0], start[1] + distance];
        const box = boxAbout(at, labelWidth(line), HEIGHT);
        if (boxes.some((other) => overlap(box, other))) continue;
        boxes.push(box);
        labels.push({ line, at });
      }
    }
  }
  return labels;
}
