import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { cutOf, type Locus, meet, missOf } from '../../plane/loci.js';
import { rootMeanSquare, sum } from '../../plane/vectors.js';

export interface Candidate {
  place: PlanePoint;
  /** In standard deviations: the root mean square over the point's loci. */
  misfit: number;
}

export interface Fix {
  /** The best place, then its mirror image if that fits about as well. */
  candidates: [Candidate, Candidate?];
  /** The sine of the best angle at which two loci cut there. */
  strength: number;
}

/** Standard deviations. Errors pile up as points are built on points, so a misfit up to this means nothing. */
export const GOOD_FIT = 5;
/** Standard deviations. No pile of ordinary errors comes to this. */
const BLUNDER = 500;
/** Pairs are formed from this many loci; the others only judge. */
const MAX_PAIRED = 8;

/** Whether the misfit `other` rules a solution out, beside one with the misfit `best`. */
export const rulesOut = (best: number, other: number) => other > 8 * best + GOOD_FIT;

const misfitsOf = (loci: readonly Locus[], place: PlanePoint) =>
  loci.map((locus) => missOf(locus, place) / locus.sigma);

/** The place that best fits a point's loci: a polar point, an intersection, a resection or an arc section. */
export function fixFrom(loci: readonly Locus[]): Fix | undefined {
  const paired = loci.slice(0, MAX_PAIRED);
  let best: { place: PlanePoint; mirror?: PlanePoint; locus: Locus; score: number } | undefined;
  for (const [i, locus] of paired.entries()) {
    for (const other of paired.slice(i + 1)) {
      const places = meet(locus, other);
      for (const [k, place] of places.entries()) {
        // The logarithm lets several observations that agree outvote one blunder.
        const score = sum(misfitsOf(loci, place).map((misfit) => Math.log1p(misfit * misfit)));
        if (!best || score < best.score) best = { place, mirror: places[1 - k], locus, score };
      }
    }
  }
  if (!best) return undefined;
  const { place, mirror, locus } = best;
  const candidate = (at: PlanePoint) => ({ place: at, misfit: rootMeanSquare(misfitsOf(loci, at)) });
  const [first, second] = [candidate(place), mirror && candidate(mirror)];
  const agreeing = (at: PlanePoint) => misfitsOf(loci, at).filter((misfit) => Math.abs(misfit) < GOOD_FIT).length;
  // Where a blunder spoils both misfits, the count of the observations that agree can still decide.
  const outvoted = mirror && first.misfit > BLUNDER && agreeing(place) > agreeing(mirror);
  return {
    candidates: second && !rulesOut(first.misfit, second.misfit) && !outvoted ? [first, second] : [first],
    strength: Math.max(...paired.map((other) => cutOf(locus, other, place) || 0)),
  };
}
