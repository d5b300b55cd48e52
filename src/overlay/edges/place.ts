// Which lines get a label at the edges of the screen, and where.

import type { Bounds } from '../../geodesy/degrees.js';
import { type Box, boxAbout, overlap, type Point, projectNearest, type Screen, toMercator } from '../screen.js';
import { type Crossing, crossings, type Segment } from './crossings.js';
import { type Line, ROLES } from './line.js';

export interface Label {
  line: Line;
  at: Point;
}

/** Pixels. */
const GAP = 4;
/** A map narrower than this is labelled on its top and left edges only. */
const NARROW = 600;

/** Where lines stand closer than `room` pixels, keeps every second, fifth or tenth, so that the values stay round. */
function thin(all: Crossing<Line>[], room: number): Crossing<Line>[] {
  return all.filter((crossing) => {
    const family = all.filter(({ line }) => line.zone === crossing.line.zone && line.axis === crossing.line.axis);
    const [first, second, last] = [family[0]!, family[1], family.at(-1)!];
    if (!second) return true;
    const apart = (last.distance - first.distance) / (family.length - 1);
    const stride = [1, 2, 5].find((every) => every * apart >= room) ?? 10;
    // The least step, since longitudes jump at 180°.
    const steps = family.slice(1).map(({ line }, i) => Math.abs(line.amount - family[i]!.line.amount));
    return stride === 1 || crossing.line.amount % (Math.min(...steps) * stride || 1) === 0;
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

/** Where a row of labels stands. One that would be in the sky, or in space beside the globe, comes in onto the ground. */
function grounded(screen: Screen, edge: Point, middle: Point): Point {
  const at = (share: number): Point => [
    edge[0] + share * (middle[0] - edge[0]),
    edge[1] + share * (middle[1] - edge[1]),
  ];
  let share = 0;
  while (share < 1 && !screen.ground(at(share))) share += 0.05;
  return at(share && share + (1 - share) / 3);
}

/**
 * A zone's own grid is labelled next to the edge, its neighbour's one row further in, and then the graticule. None
 * touches what is `taken`.
 */
export function placeLabels(screen: Screen, all: Segment<Line>[], taken: Box[], bounds?: Bounds): Label[] {
  const [left, top, right, bottom] = labelledBox(screen, bounds);
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const boxes = [...taken];
  const labels: Label[] = [];
  let [insetX, insetY] = [GAP / 2, 0];
  for (const role of ROLES) {
    const segments = all.filter(({ line }) => line.role === role);
    if (segments.length === 0) continue;
    const widest = segments.reduce((most, { line }) => Math.max(most, line.width), 0);
    const { height } = segments[0]!.line;
    // The sides mostly have northings, which are a figure shorter than eastings.
    const [across, down] = [widest - (role === 'graticule' ? 0 : 6) + GAP, height + GAP];
    const [dx, dy] = [insetX + across / 2, insetY + down / 2];
    [insetX, insetY] = [insetX + across, insetY + down];
    const [x0, y0, x1, y1] = [left + dx, top + dy, right - dx, bottom - dy];
    if (x1 <= x0 || y1 <= y0) break;
    const middles: Point[] = [
      [x, y0],
      [x0, y],
      [x, y1],
      [x1, y],
    ];
    for (const [side, middle] of middles.slice(0, right - left < NARROW ? 2 : 4).entries()) {
      const isLevel = side % 2 === 0;
      const [u, v] = role === 'graticule' ? grounded(screen, middle, [x, y]) : middle;
      const found = crossings(screen, isLevel ? [x0, v] : [u, y0], isLevel ? [x1, v] : [u, y1], segments);
      for (const { line, at } of thin(found, isLevel ? widest + 3 * GAP : 3 * height)) {
        const box = boxAbout(at, line.width, height);
        if (boxes.some((other) => overlap(box, other))) continue;
        boxes.push(box);
        labels.push({ line, at });
      }
    }
  }
  return labels;
}
