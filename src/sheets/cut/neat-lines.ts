// A lattice's neat lines in a file's coordinates, where they are curves.
// u counts columns and v rows, so that the neat lines are at whole numbers.
import type { Position } from 'geojson';
import { createKnife, type Knife } from '../../geometry/knife.js';
import { type Box, extentOf } from '../../geometry/rings.js';

/** How a file's coordinates lie on a lattice. */
export interface Axes {
  toCell(position: Position): [u: number, v: number];
  toPosition(u: number, v: number): Position;
  /** Metres in one unit of the file's coordinates, or about that. */
  unit: number;
  /** Cells that one sheet of a row spans. */
  span(row: number): number;
  /** Metres. Where the pieces go on to another projection, even a straight neat line needs vertices. */
  longestChord?: number;
}

/** A cell, with the largest upright box that its neat lines leave free. */
export interface Interior {
  row: number;
  column: number;
  inner: Box;
}

/** Metres within which a vertex is on a neat line: coordinates are written to the millimetre. */
const SNAP = 0.001;
const MAX_CHORDS = 1 << 14;

const holds = ({ inner }: Interior, box: Box) =>
  box[0] > inner[0] && box[1] > inner[1] && box[2] < inner[2] && box[3] < inner[3];

/** `tolerance` is the metres that their chords may stray. */
export function createNeatLines(axes: Axes, tolerance: number) {
  const [edges, knives] = [new Map<string, Position[]>(), new Map<string, Knife>()];

  function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T {
    if (cache.size > 5000) cache.clear();
    return cache.get(key) ?? cache.set(key, make()).get(key)!;
  }

  /** From a corner to the next one east, or north. It depends on nothing else, so every feature meets the same chords. */
  const edge = (u: number, v: number, isNorth: boolean) =>
    remembered(edges, `${u} ${v} ${isNorth}`, () => {
      const at = (share: number) => (isNorth ? axes.toPosition(u, v + share) : axes.toPosition(u + share, v));
      let path = [at(0), at(1)];
      for (let chords = 1; chords < MAX_CHORDS; chords *= 2) {
        const middles = path.slice(1).map((_, i) => at((i + 0.5) / chords));
        const strays = middles.some(([x, y], i) => {
          const [[ax, ay], [bx, by]] = [path[i], path[i + 1]] as [[number, number], [number, number]];
          return (
            Math.hypot(bx - ax, by - ay) * axes.unit > (axes.longestChord ?? Infinity) ||
            Math.abs((x! - ax) * (by - ay) - (y! - ay) * (bx - ax)) * axes.unit >
              tolerance * Math.hypot(bx - ax, by - ay)
          );
        });
        if (!strays) break;
        path = path.flatMap((point, i) => (middles[i] ? [point, middles[i]] : [point]));
      }
      return path;
    });

  /** The south edge of row `at` eastwards, or the west edge of column `at` northwards. */
  function neatLine(at: number, from: number, to: number, isNorth: boolean): Position[] {
    const parts = Array.from({ length: to - from }, (_, i) =>
      isNorth ? edge(at, from + i, true) : edge(from + i, at, false),
    );
    return parts.flatMap((path, i) => (i === 0 ? path : path.slice(1)));
  }

  const knife = (...line: Parameters<typeof neatLine>) =>
    remembered(knives, line.join(), () => createKnife(neatLine(...line), SNAP / axes.unit));

  const interiors = new Map<string, Interior>();
  let lastHit: Interior | undefined;

  /** The cell that holds a box well inside it, found with no projection at all if it is the one before. */
  function cellOfBox(box: Box): Interior | undefined {
    return lastHit && holds(lastHit, box) ? lastHit : cellFromCorner(box);
  }

  function cellFromCorner(box: Box): Interior | undefined {
    const cell = axes.toCell([box[0], box[1]]);
    const u = Math.floor(cell[0]) + 0;
    const row = Math.floor(cell[1]) + 0;
    lastHit = remembered(interiors, `${u} ${row}`, () => {
      const sides = [edge(u, row, true), edge(u, row, false), edge(u + 1, row, true), edge(u, row + 1, false)].map(
        extentOf,
      );
      const inner: Box = [sides[0]![2], sides[1]![3], sides[2]![0], sides[3]![1]];
      return { row, column: Math.floor(u / axes.span(row)) * axes.span(row) + 0, inner };
    });
    return holds(lastHit, box) ? lastHit : undefined;
  }

  /** A sheet's neat line, anticlockwise, with the chords that its pieces have. */
  function frame(row: number, column: number): Position[] {
    const east = column + axes.span(row);
    const back = [neatLine(row + 1, column, east, false), neatLine(column, row, row + 1, true)].map((path) =>
      path.toReversed(),
    );
    return [neatLine(row, column, east, false), neatLine(east, row, row + 1, true), ...back].flatMap((path, i) =>
      path.slice(i && 1),
    );
  }

  return { knife, cellOfBox, frame };
}
