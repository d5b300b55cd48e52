// Follows the four sides of a neat line through a scan, and finds where they meet.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { distance } from '../../geometry/rings.js';
import { fitTerms, median } from './fit.js';
import { findStrokes, normalOf } from './ink.js';

/** A side in pixels, with t from 0 at its first corner to 1 at its last. */
export type Path = (t: number) => Position;

export interface TracedSide {
  path: Path;
  /** The share of it on which ink was found, and the lesser share at its two ends. */
  drawn: number;
  drawnAtEnds: number;
  /** Of the stroke, in pixels. */
  width: number;
}

const STATIONS = 96;
/** Of the side: the standard deviation of the window in which its offsets are smoothed. */
const SMOOTHING = 0.05;
/** Stations at which the smoothed offsets are kept. */
const KNOTS = 24;

type Sample = [t: number, offset: number];

/** The straight line through the samples near `at`, or nothing where there are none. */
function smoothed(samples: readonly Sample[], at: number): number {
  const weights = samples.map(([t]) => Math.exp(-(((t - at) / SMOOTHING) ** 2) / 4));
  const near = [...samples.keys()].filter((i) => weights[i]! > 0.01);
  const rows = near.map((i) => [weights[i]!, (weights[i]! * (samples[i]![0] - at)) / SMOOTHING]);
  return (
    fitTerms(
      rows,
      near.map((i) => weights[i]! * samples[i]![1]),
      0.2,
    )?.[0] ?? 0
  );
}

function curveThrough(samples: readonly Sample[]): (t: number) => number {
  const knots = Array.from({ length: KNOTS + 1 }, (_, i) => smoothed(samples, i / KNOTS));
  return (t) => {
    const place = Math.max(0, Math.min(KNOTS - 1e-9, t * KNOTS));
    return knots[Math.floor(place)]! * (1 - (place % 1)) + knots[Math.floor(place) + 1]! * (place % 1);
  };
}

function traceOnce(picture: Picture, guess: Path, reach: number): TracedSide {
  // A grid line may run close inside the neat line, so the outermost stroke is taken. The sides run clockwise.
  const strokes = Array.from({ length: STATIONS }, (_, i) =>
    findStrokes(picture, guess(i / STATIONS), guess((i + 1) / STATIONS), reach).at(0),
  );
  const found = strokes.flatMap((stroke, i): Sample[] => (stroke ? [[(i + 0.5) / STATIONS, stroke.offset]] : []));
  // Roads and lettering beside the line give stray samples. They are told by the median of their neighbours.
  const isTypical = ([t, offset]: Sample) =>
    Math.abs(offset - median(found.filter(([other]) => Math.abs(other - t) < 1.5 * SMOOTHING).map(([, own]) => own))) <
    1;
  const offsetAt = curveThrough(found.filter(isTypical));
  const kept = found.filter(([t, offset]) => Math.abs(offset - offsetAt(t)) < 1.5);
  const shareOf = (from: number, to: number) =>
    kept.filter(([t]) => t > from && t < to).length / STATIONS / (to - from);
  const [nx, ny] = normalOf(guess(0), guess(1));
  return {
    path(t) {
      const [[x, y], offset] = [guess(t), offsetAt(t)];
      return [x! + offset * nx, y! + offset * ny];
    },
    drawn: shareOf(0, 1),
    drawnAtEnds: Math.min(shareOf(0, 1 / 8), shareOf(7 / 8, 1)),
    width: median(strokes.flatMap((stroke) => stroke?.width ?? [])),
  };
}

/** A second pass follows paper that has bent further than the first could reach. Over a fold, a wider one does. */
export function traceSide(picture: Picture, guess: Path): TracedSide {
  const reach = Math.max(2, distance(guess(0), guess(1)) / 1100);
  const follow = (first: number) => traceOnce(picture, traceOnce(picture, guess, first).path, reach);
  const near = follow(reach);
  const wide = near.drawn < 0.9 ? follow(3 * reach) : near;
  return wide.drawn > near.drawn + 0.1 ? wide : near;
}

/** The parabola through a side's ends and its middle. */
export const pathThrough =
  (from: Position, middle: Position, to: Position): Path =>
  (t) =>
    [0, 1].map(
      (axis) => (1 - t) * (1 - 2 * t) * from[axis]! + 4 * t * (1 - t) * middle[axis]! + t * (2 * t - 1) * to[axis]!,
    );

/** Where the end of one side meets the start of the next. */
export function meeting(before: Path, after: Path): Position {
  const [a, b, c] = [before(1), before(0.99), after(0)];
  const [nx, ny] = normalOf(c, after(0.01));
  const sideOf = ([x, y]: Position) => (x! - c[0]!) * nx + (y! - c[1]!) * ny;
  const t = sideOf(a) / (sideOf(a) - sideOf(b));
  return [a[0]! + (b[0]! - a[0]!) * t, a[1]! + (b[1]! - a[1]!) * t];
}
