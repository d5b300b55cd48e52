import { maxBy } from '../../plane/vectors.js';
import type { AdjustedObservation, Blunder } from '../adjustment.js';

/** P(χ² ≤ x), by the series of the incomplete gamma function (Abramowitz and Stegun 6.5.29). */
function chiSquareBelow(degrees: number): (x: number) => number {
  const a = degrees / 2;
  let logGamma = degrees % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let factor = a; factor > 0; factor--) logGamma += Math.log(factor);
  return (x) => {
    let total = 0;
    for (let term = 1, k = 1; term > 1e-17 * total; term *= x / 2 / (a + k++)) total += term;
    return total * Math.exp(a * Math.log(x / 2) - x / 2 - logGamma);
  };
}

function chiSquareQuantile(probability: number, degrees: number): number {
  const below = chiSquareBelow(degrees);
  let [low, high] = [0, degrees + 10 * Math.sqrt(degrees) + 50];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (below(middle) < probability) low = middle;
    else high = middle;
  }
  return low;
}

/** The two-sided 95% interval of σ0. */
export function sigma0Range(degrees: number): [number, number] {
  const bound = (probability: number) => Math.sqrt(chiSquareQuantile(probability, degrees) / degrees);
  return [bound(0.025), bound(0.975)];
}

/** Whether a σ0 leaves nothing to explain, given that stated standard deviations are often a little hopeful. */
export const isAcceptable = (sigma0: number, degrees: number) => sigma0 <= 1.5 * sigma0Range(degrees)[1];

/** Baarda's 0.1% for each observation (3.29), raised so that a large, clean network is accused only 5% of the time. */
export function criticalValue(count: number): number {
  return Math.sqrt(chiSquareQuantile(1 - Math.min(0.001, 0.05 / count), 1));
}

/** A rival whose squared standardised residual is within this of the largest is at least a third as likely. */
export const CLOSE_CALL = 2 * Math.log(3);

/** Baarda's data snooping, for one blunder. `squares` is the weighted sum of the squared residuals. */
export function findBlunder(
  observations: readonly AdjustedObservation[],
  squares: number,
  degrees: number,
): Blunder | null {
  const squared = ({ standardised }: AdjustedObservation) => (standardised ?? 0) ** 2;
  const observation = maxBy(observations, squared)!;
  const largest = squared(observation);
  if (largest <= criticalValue(observations.length) ** 2) return null;
  // A gross error bends the figure, so values that are equal in theory then differ by a share of their size.
  const margin = Math.max(CLOSE_CALL, 1e-3 * largest);
  return {
    observation,
    size: -observation.residual / observation.redundancy,
    sigma0Without: degrees > 1 ? Math.sqrt(Math.max(0, squares - largest) / (degrees - 1)) : null,
    alternatives: observations.filter((other) => other !== observation && squared(other) > largest - margin),
  };
}
