// Which four of a scan's lines are its neat line.
//
// Outer frames and grid lines also form shapes much like the sheet's. The neat line differs from them in that it has
// no frame just inside it, ends near its corners, and has either a frame at an even distance outside it or blank paper.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { distance } from '../../geometry/rings.js';
import { findLines, type Line } from './find-lines.js';
import { mean } from './fit.js';
import { alongSide, CORNERS, type SheetShape } from './sheet-shape.js';

/** Four lines of a scan. Its lists are clockwise from the top left corner and from the top side. */
export interface Frame {
  corners: Position[];
  /** The middle of each side, which may be off the chord. */
  middles: Position[];
  /** Whether the sheet's north side is at the left or the right. */
  isOnSide: boolean;
  /** How far its proportions are from the sheet's, as a share. */
  stretch: number;
  /** Whether another frame runs round it at an even distance. */
  isFramed: boolean;
  /** For each side, whether the map is seen to end there. */
  isEdge: boolean[];
  cost: number;
}

/** The outermost long lines on each side that are tried. Half as many shorter ones are tried too. */
const TRIED = 12;
/** The narrowest and the widest margin between a neat line and an outer frame, as shares of the sheet's size. */
const [MIN_MARGIN, MAX_MARGIN] = [0.005, 0.055];
const MIN_DRAWN = 0.4;

function crossing(horizontal: Line, vertical: Line, start: number): Position {
  let [x, y] = [start, 0];
  for (let i = 0; i < 4; i++) {
    y = horizontal.at(x);
    x = vertical.at(y);
  }
  return [x, y];
}

const sidesOf = (corners: readonly Position[]) => corners.map((corner, i) => distance(corner, corners[(i + 1) % 4]!));

/** What a change of scale along either axis leaves of a shape: how its sides taper, and how its diagonals differ. */
export function proportionsOf(corners: readonly Position[]) {
  const [top, right, bottom, left] = sidesOf(corners) as [number, number, number, number];
  const [down, up] = [distance(corners[0]!, corners[2]!), distance(corners[1]!, corners[3]!)];
  return {
    aspect: (top + bottom) / (left + right),
    taper: [(2 * (bottom - top)) / (top + bottom), (2 * (right - left)) / (left + right)] as const,
    shear: (2 * (down - up)) / (down + up),
  };
}

/** A cost that grows with the square of a small error, and slowly with a large one. */
const softly = (error: number, usual: number) => Math.log1p((error / usual) ** 2);

interface Quad {
  /** Top, right, bottom, left. */
  lines: Line[];
  corners: Position[];
}

/** Where a side begins and ends along its own axis. */
function spanOf({ corners }: Quad, side: number): [from: number, to: number] {
  const [a, b] = [corners[side]![side % 2]!, corners[(side + 1) % 4]![side % 2]!];
  return a < b ? [a, b] : [b, a];
}

/** −1 where a side's outside is before it on the other axis. */
const outwards = (side: number) => (side === 0 || side === 3 ? -1 : 1);

/** For each side, the distances of the lines that run beside it. Those outside are positive. */
function marginsOf(quad: Quad, all: readonly Line[][], size: number): number[][] {
  return quad.lines.map((line, side) => {
    const [from, to] = spanOf(quad, side);
    const [start, end] = [from + 0.08 * (to - from), to - 0.08 * (to - from)];
    return all[side % 2]!.flatMap((other) => {
      const gapAt = (along: number) => (outwards(side) * (other.at(along) - line.at(along))) / size;
      const gap = gapAt((start + end) / 2);
      const isBeside =
        other !== line &&
        Math.abs(gap) < MAX_MARGIN &&
        Math.abs(gapAt(start) - gapAt(end)) < 0.001 + 0.12 * Math.abs(gap);
      return isBeside && other.drawn(start, end) > 0.55 ? [gap] : [];
    });
  });
}

/** Whether all four sides have a line at about one distance, which passes a test. */
const isConcentric = (margins: number[][], test: (gap: number) => boolean) =>
  margins[0]!.some(
    (gap) =>
      test(gap) && margins.every((gaps) => gaps.some((other) => Math.abs(other - gap) < 0.0007 + 0.13 * Math.abs(gap))),
  );

/** The likeliest frames, the best first. */
export function findFrames(picture: Picture, shape: SheetShape): Frame[] {
  const { width, height } = picture;
  const plan = CORNERS.map(shape.toPlane);
  const known = proportionsOf(plan);
  const chordMiddle = [0, 1].map((axis) => mean([plan[0]![axis]!, plan[1]![axis]!]));
  const sag = distance(shape.toPlane(alongSide(0, 0.5)), chordMiddle) / distance(plan[0]!, plan[1]!);
  const all = [findLines(picture, true, sag), findLines(picture, false, sag)];

  const tried = [0, 1, 2, 3].map((side) => {
    const [length, breadth] = side % 2 ? [height, width] : [width, height];
    const outness = (line: Line) => outwards(side) * (line.at(length / 2) - breadth / 2);
    const own = all[side % 2]!.filter((line) => outness(line) > 0 && line.drawn(0, length) > 0.33);
    const isLong = (line: Line) =>
      line.drawn(0, length) > 0.65 * Math.max(...own.map((other) => other.drawn(0, length)));
    own.sort((a, b) => outness(b) - outness(a));
    return [...own.filter(isLong).slice(0, TRIED), ...own.filter((line) => !isLong(line)).slice(0, TRIED / 2)];
  });

  /** The cost by its shape and its own ink alone. */
  function rate(quad: Quad) {
    const { aspect, taper, shear } = proportionsOf(quad.corners);
    const [upright, onSide] = [Math.log(aspect / known.aspect), Math.log(aspect * known.aspect)].map(Math.abs) as [
      number,
      number,
    ];
    const isOnSide = onSide + 0.012 < upright;
    const stretch = isOnSide ? onSide : upright;
    const [own, other] = isOnSide ? taper.toReversed() : taper;
    const skew = Math.hypot(Math.abs(own!) - Math.abs(known.taper[0]), other!, shear);
    if (stretch > 0.4 || skew > 0.025) return undefined;
    let cost = 0.45 * softly(stretch, 0.005) + 0.8 * softly(skew, 0.003) + (isOnSide ? 0.3 : 0);
    const steps: number[] = [];
    for (const [side, line] of quad.lines.entries()) {
      const [from, to] = spanOf(quad, side);
      const [drawn, reach] = [line.drawn(from, to), to - from];
      if (drawn < MIN_DRAWN) return undefined;
      const runsOn =
        line.drawn(from - 0.12 * reach, from - 0.05 * reach) + line.drawn(to + 0.05 * reach, to + 0.12 * reach);
      const atEnds = Math.min(line.drawn(from, from + 0.05 * reach), line.drawn(to - 0.05 * reach, to));
      steps.push(-outwards(side) * line.step(from, to));
      cost +=
        3 * (1 - drawn) + runsOn + 0.7 * (1 - atEnds) - 1.5 * steps[side]! - (2 * reach) / (side % 2 ? height : width);
    }
    return { ...quad, isOnSide, stretch, steps, cost };
  }

  const crossings = new Map(
    [...tried[0]!, ...tried[2]!].map((line) => [
      line,
      new Map([...tried[1]!, ...tried[3]!].map((other) => [other, crossing(line, other, width / 2)])),
    ]),
  );
  const rated: NonNullable<ReturnType<typeof rate>>[] = [];
  for (const top of tried[0]!) {
    for (const bottom of tried[2]!) {
      const [above, below] = [crossings.get(top)!, crossings.get(bottom)!];
      for (const left of tried[3]!) {
        for (const right of tried[1]!) {
          const corners = [above.get(left)!, above.get(right)!, below.get(right)!, below.get(left)!];
          if (corners[2]![0]! - corners[0]![0]! < 0.4 * width || corners[2]![1]! - corners[0]![1]! < 0.4 * height)
            continue;
          const quad = rate({ lines: [top, right, bottom, left], corners });
          if (quad) rated.push(quad);
        }
      }
    }
  }

  return rated
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 3000)
    .map((quad): Frame => {
      const { corners, lines, isOnSide, stretch, steps } = quad;
      const margins = marginsOf(quad, all, mean(sidesOf(corners)));
      const isFramed = isConcentric(margins, (gap) => gap > 2.5 * MIN_MARGIN);
      const isOuter = isConcentric(margins, (gap) => gap < -MIN_MARGIN);
      // The strokes of a double or a thick frame lie close together, and a neat line stands alone.
      const doubled = margins.filter((gaps) => gaps.some((gap) => Math.abs(gap) < 1.6 * MIN_MARGIN)).length;
      const middles = lines.map((line, side) => {
        const along = mean(spanOf(quad, side));
        return side % 2 ? [line.at(along), along] : [along, line.at(along)];
      });
      const cost = quad.cost + (isOuter ? 6 : isFramed ? -3.5 : 0) + 1.3 * doubled;
      return { corners, middles, isOnSide, stretch, isFramed, isEdge: steps.map((step) => step > 0.25), cost };
    })
    .sort((a, b) => a.cost - b.cost);
}
