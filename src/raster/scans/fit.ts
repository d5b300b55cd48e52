// Small fits between positions and pixels.

import type { Position } from 'geojson';
import { dot, solve } from '../../geodesy/least-squares.js';
import { distance } from '../../geometry/rings.js';

export const mean = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

export const rms = (values: readonly number[]) => Math.sqrt(mean(values.map((value) => value * value)));

/** The least-squares combination of each row's terms. `damping` draws the factors towards 0. */
export function fitTerms(rows: number[][], values: readonly number[], damping = 0): number[] | undefined {
  const priors = rows[0]?.map((_, i, all) => all.map((__, k) => (i === k ? damping : 0)));
  return (
    priors &&
    solve(
      rows.map((row, i) => ({ rows: [row], values: [values[i]!] })),
      priors,
    )?.unknowns
  );
}

/** A polynomial from positions to others, of 3 terms (affine), 4 (bilinear) or 6 (quadratic). Undefined if they lie on a line. */
export function fitPolynomial(from: readonly Position[], to: readonly Position[], terms: 3 | 4 | 6) {
  const centre = [0, 1].map((axis) => mean(from.map((position) => position[axis]!)));
  const size = rms(from.map((position) => distance(position, centre)));
  function termsOf(position: Position): number[] {
    const [x, y] = [(position[0]! - centre[0]!) / size, (position[1]! - centre[1]!) / size];
    return [1, x, y, x * y, x * x, y * y].slice(0, terms);
  }
  const [forX, forY] = [0, 1].map((axis) =>
    fitTerms(
      from.map(termsOf),
      to.map((position) => position[axis]!),
    ),
  );
  if (!forX || !forY) return undefined;
  return (position: Position): Position => {
    const values = termsOf(position);
    return [dot(values, forX), dot(values, forY)];
  };
}
