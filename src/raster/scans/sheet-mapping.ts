// The mapping from a sheet to the pixels of its scan. It is built in three steps, each of which adds a correction:
// an affine fit with the corners met exactly, the course of the four sides, and the crossings of the grid.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { dot } from '../../geodesy/least-squares.js';
import { distance, extentOf } from '../../geometry/rings.js';
import { multiples } from '../../sheets/grid/rect-grid.js';
import { fitPolynomial, fitTerms, median } from './fit.js';
import { findStrokes, normalOf } from './ink.js';
import { alongSide, CORNERS, type SheetShape, type Unit } from './sheet-shape.js';
import { type TracedSide, traceSide } from './trace-sides.js';

export type SheetMapping = (unit: Unit) => Position;

const minus = (a: Position, b: Position) => [a[0]! - b[0]!, a[1]! - b[1]!];

/** A position with a weighted sum of moves added. */
const moved = (start: Position, moves: readonly Position[], weights: readonly number[]) =>
  [0, 1].map((axis) => moves.reduce((sum, move, i) => sum + move[axis]! * weights[i]!, start[axis]!));

/** `misses` are how far the affine fit alone is from each corner. */
export function mapByCorners(shape: SheetShape, corners: readonly Position[]) {
  const plan = CORNERS.map(shape.toPlane);
  const affine = fitPolynomial(plan, corners, 3)!;
  const moves = corners.map((corner, i) => minus(corner, affine(plan[i]!)));
  const mapping: SheetMapping = ([u, v]) =>
    moved(affine(shape.toPlane([u, v])), moves, [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v]);
  return { mapping, misses: moves.map((move) => distance(move, [0, 0])) };
}

const SIDE_STEPS = 48;

/** Bends the mapping so that its sides follow the ink, as a Coons patch. The corners stay where they are. */
export function followSides(picture: Picture, mapping: SheetMapping): { mapping: SheetMapping; sides: TracedSide[] } {
  const sides = CORNERS.map((_, side) => traceSide(picture, (t) => mapping(alongSide(side, t))));
  const bends = sides.map(({ path, drawn }, side) => {
    const gapAt = (t: number) => (drawn < 0.4 ? [0, 0] : minus(path(t), mapping(alongSide(side, t))));
    const steps = Array.from({ length: SIDE_STEPS + 1 }, (_, i) => i / SIDE_STEPS);
    const gaps = steps.map((t) => moved(gapAt(t), [gapAt(0), gapAt(1)], [t - 1, -t]));
    return (t: number) => {
      const place = Math.max(0, Math.min(SIDE_STEPS - 1e-9, t * SIDE_STEPS));
      return moved([0, 0], gaps.slice(Math.floor(place), Math.floor(place) + 2), [1 - (place % 1), place % 1]);
    };
  });
  return {
    sides,
    mapping: ([u, v]) =>
      moved(
        mapping([u, v]),
        [u, v, 1 - u, 1 - v].map((t, side) => bends[side]!(t)),
        [1 - v, u, v, 1 - u],
      ),
  };
}

/** At most this many crossings are looked for along each axis. */
const MOST_ACROSS = 10;
/** The share of them that must be found, and the fewest. Chance gives under a fifth. */
const [MIN_SHARE, MIN_FOUND] = [0.5, 6];

interface Crossing {
  unit: Unit;
  /** From its expected place to its ink. */
  move: Position;
}

/** A crossing is found where all four arms have ink, and opposite arms are in line. */
function findCrossing(picture: Picture, at: Position, axes: readonly Position[], size: number): Position | undefined {
  const [arm, reach] = [Math.max(6, size / 110), Math.max(2, size / 900)];
  const moves: Position[] = [];
  for (const axis of axes) {
    const [a, b] = [
      [-1, -0.15],
      [0.15, 1],
    ].map(([from, to]) =>
      findStrokes(picture, moved(at, [axis], [from! * arm]), moved(at, [axis], [to! * arm]), reach)
        .sort((one, other) => other.depth - one.depth)
        .at(0),
    );
    if (!a || !b || Math.abs(a.offset - b.offset) > 0.8) return undefined;
    moves.push(normalOf([0, 0], axis).map((part) => (part * (a.offset + b.offset)) / 2));
  }
  return moved([0, 0], moves, [1, 1]);
}

/** The crossings of the sheet's grid, if most of those that were looked for are where the mapping expects them. */
export function findCrossings(picture: Picture, shape: SheetShape, mapping: SheetMapping): Crossing[] {
  const { spacing } = shape;
  if (!spacing) return [];
  const [west, south, east, north] = extentOf(CORNERS.map(shape.toPlane));
  const some = (values: number[]) => values.filter((_, i) => i % Math.ceil(values.length / MOST_ACROSS) === 0);
  const size = distance(mapping([0, 0]), mapping([1, 0]));
  const pixelAt = (position: Position) => mapping(shape.fromPlane(position));
  const sought = some(multiples(west, east, spacing))
    .flatMap((x) => some(multiples(south, north, spacing)).map((y) => [x, y]))
    .filter((position) => shape.fromPlane(position).every((t) => t > 0.02 && t < 0.98));
  const found = sought.flatMap((position): Crossing[] => {
    const at = pixelAt(position);
    const axes = [
      [1, 0],
      [0, 1],
    ].map((way) => {
      const next = pixelAt(moved(position, [way], [spacing / 100]));
      return minus(next, at).map((part) => part / distance(next, at));
    });
    const move = findCrossing(picture, at, axes, size);
    return move ? [{ unit: shape.fromPlane(position), move }] : [];
  });
  return found.length >= Math.max(MIN_FOUND, MIN_SHARE * sought.length) ? found : [];
}

/**
 * Moves the inside of the sheet onto its grid crossings. A move along a side is kept right up to that side, which is
 * what makes neighbours meet on paper that has shrunk unevenly. A move across it fades out, so the neat line stays.
 */
export function followCrossings(mapping: SheetMapping, crossings: readonly Crossing[]) {
  const axes = [normalOf(mapping([0.5, 1]), mapping([0.5, 0])), normalOf(mapping([0, 0.5]), mapping([1, 0.5]))];
  const termsOf = (unit: Unit, axis: number) => {
    const [s, t] = [2 * unit[axis]! - 1, 2 * unit[1 - axis]! - 1];
    return [1, s, t, s * s, s * t, t * t].map((term) => term * (1 - s * s));
  };
  const fit = (points: readonly Crossing[]) =>
    axes.map(
      (way, axis) =>
        fitTerms(
          points.map(({ unit }) => termsOf(unit, axis)),
          points.map(({ move }) => dot(move, way)),
          0.3,
        )!,
    );
  const moveAt = (factors: number[][], unit: Unit) =>
    moved(
      [0, 0],
      axes,
      factors.map((own, axis) => dot(own, termsOf(unit, axis))),
    );
  const missesOf = (factors: number[][], points: readonly Crossing[]) =>
    points.map(({ unit, move }) => distance(move, moveAt(factors, unit)));

  const first = missesOf(fit(crossings), crossings);
  const kept = crossings.filter((_, i) => first[i]! <= Math.max(0.5, 2.5 * median(first)));
  const factors = fit(kept);
  const refined: SheetMapping = (unit) => moved(mapping(unit), [moveAt(factors, unit)], [1]);
  return { mapping: refined, misses: missesOf(factors, kept) };
}
