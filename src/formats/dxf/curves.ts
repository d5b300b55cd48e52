// The curves that entities and the edges of hatches share. `unit` is the metres in one unit of their coordinates.

import type { Position } from 'geojson';
import { badFile } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { bulgedEdge, type Spend, unitArc } from '../../geometry/arcs.js';
import { type DxfRecord, numberOf, numbersOf, pointOf } from './records.js';

export interface Pen {
  unit: number;
  spend: Spend;
  /** Tells of something that is drawn only roughly. */
  rough(): void;
}

const TURN = 2 * Math.PI;

/** Anticlockwise, above 0 and up to a whole turn. */
export function sweepOf(start: number, end: number): number {
  const sweep = (end - start) % TURN;
  return Math.abs(sweep) < 1e-9 ? TURN : sweep < 0 ? sweep + TURN : sweep;
}

/** `major` and `minor` are the vectors of the two half axes. */
export function ellipse(
  [x, y]: Position,
  major: Position,
  minor: Position,
  start: number,
  sweep: number,
  pen: Pen,
): Position[] {
  const path = unitArc(start, sweep, Math.hypot(major[0]!, major[1]!) * pen.unit).map(([cos, sin]) => [
    x! + major[0]! * cos + minor[0]! * sin,
    y! + major[1]! * cos + minor[1]! * sin,
  ]);
  return pen.spend(Math.abs(sweep) > TURN - 1e-9 ? path.with(-1, path[0]!) : path);
}

/** A circle, or the arc between groups 50 and 51. A clockwise one has its angles counted that way too. */
export function arc(record: DxfRecord, pen: Pen, direction = 1): Position[] {
  const [radius, start, end] = [numberOf(record, 40), numberOf(record, 50) * RADIANS, numberOf(record, 51) * RADIANS];
  return ellipse(pointOf(record), [radius, 0], [0, direction * radius], start, sweepOf(start, end), pen);
}

/** Each vertex is a record, with the bulge of the edge that leaves it. */
export function polyline(vertices: DxfRecord[], isClosed: boolean, pen: Pen): Position[] {
  const points = vertices.map((vertex): Position => pointOf(vertex));
  const path = points.slice(0, 1);
  for (let i = 0; i < points.length - (isClosed ? 0 : 1); i++) {
    const [a, b] = [points[i]!, points[(i + 1) % points.length]!];
    if (a.every((value, axis) => value === b[axis])) continue;
    path.push(...pen.spend(bulgedEdge(a, b, numberOf(vertices[i]!, 42), pen.unit).slice(1)));
  }
  return path;
}

const STEPS_PER_SPAN = 64;

/** By de Boor's algorithm. One with no control points is drawn through its fit points. */
export function spline(record: DxfRecord, degreeCode: number, weightCode: number, pen: Pen): Position[] {
  const pairs = (code: number) => {
    const [ys, zs] = [numbersOf(record, code + 10), numbersOf(record, code + 20)];
    return numbersOf(record, code).map((x, i) => [x, ys[i] ?? Number.NaN, zs[i] ?? 0]);
  };
  const [degree, knots, weights] = [
    numberOf(record, degreeCode, 3),
    numbersOf(record, 40),
    numbersOf(record, weightCode),
  ];
  const control = pairs(10).map((point, i) => [...point, 1].map((value) => value * (weights[i] ?? 1)));
  if (control.length === 0) {
    pen.rough();
    return pen.spend(pairs(11));
  }
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= 11) || knots.length !== control.length + degree + 1) {
    throw badFile(['This spline’s knots do not fit its points.', '样条曲线的节点与控制点不符。'], record.line);
  }
  // A contour keeps its height exactly.
  const heights = new Set(numbersOf(record, 30));
  const level = heights.size === 1 ? [...heights][0] : undefined;
  const at = (span: number, t: number): Position => {
    const points = control.slice(span - degree, span + 1);
    for (let step = 1; step <= degree; step++) {
      for (let j = degree; j >= step; j--) {
        const [low, high] = [knots[span - degree + j]!, knots[span + 1 + j - step]!];
        points[j] = points[j]!.map((value, k) => value + ((points[j - 1]![k]! - value) * (high - t)) / (high - low));
      }
    }
    const [x, y, z, weight] = points[degree] as [number, number, number, number];
    return [x / weight, y / weight, level ?? z / weight];
  };
  const path: Position[] = [];
  for (let span = degree; span < control.length; span++) {
    const [from, to] = [knots[span]!, knots[span + 1]!];
    if (to <= from) continue;
    const steps = Array.from({ length: STEPS_PER_SPAN + 1 }, (_, i) =>
      at(span, from + ((to - from) * i) / STEPS_PER_SPAN),
    );
    path.push(...pen.spend(steps.slice(path.length > 0 ? 1 : 0)));
  }
  return path;
}
