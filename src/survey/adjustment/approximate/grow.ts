// Builds point on point, the well-cut ones first. Where a point has two places, later points may rule one out.
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { lengthOf, maxBy } from '../../plane/vectors.js';
import type { Places } from '../solve/equations.js';
import { type Candidate, type Fix, fixFrom, GOOD_FIT, rulesOut } from './fix.js';
import type { Frame } from './frame.js';

/** Sines of the angle of cut: about 15° is placed at once, and about 1° when nothing better is left. */
const [STRONG, WEAK] = [0.25, 0.02];
/** Misfits at which the frame is refined. Without rays errors grow fast, and mirror images are told by small ones. */
const [DRIFT, DRIFT_ON_RAYS] = [10, 200];
/** How many further points are tried. Each may have two places, so the last depth can cost 2¹² trials. */
const DEPTHS = [2, 6, 12];

/** The least, over every way to place `depth` more points, of the worst misfit on the way. Stops at a good fit. */
function bestSequel(frame: Frame, point: number, at: Candidate, trial: number[], depth: number, bound: number): number {
  if (depth === 0 || at.misfit >= bound) return at.misfit;
  const mark = frame.mark();
  frame.place(point, at.place);
  const tried = [...trial, point];
  const near = new Set(tried.flatMap((placed) => [...frame.links[placed]!.neighbours]));
  const options = [...near]
    .filter((other) => frame.lacks(other))
    .map((other) => ({ other, loci: frame.lociOf(other) }));
  let best = 0;
  for (const { other, loci } of options.sort((a, b) => b.loci.length - a.loci.length)) {
    const fix = fixFrom(loci);
    if (!fix) continue;
    best = bound;
    for (const candidate of fix.candidates) {
      if (!candidate || best <= Math.max(at.misfit, GOOD_FIT / 8)) continue;
      best = Math.min(best, bestSequel(frame, other, candidate, tried, depth - 1, best));
    }
    break;
  }
  frame.undo(mark);
  return Math.max(at.misfit, best);
}

function lookAhead(frame: Frame, point: number, [first, second]: Fix['candidates'], depth: number) {
  const a = bestSequel(frame, point, first, [], depth, Infinity);
  const b = bestSequel(frame, point, second!, [], depth, Infinity);
  frame.touched.clear();
  if (rulesOut(a, b)) return first.place;
  return rulesOut(b, a) ? second!.place : undefined;
}

/** The one of two places that a rough position clearly favours. */
export function nearer(rough: PlanePoint | undefined, first: PlanePoint, second: PlanePoint): PlanePoint | undefined {
  if (!rough) return undefined;
  const ratio = lengthOf(rough, first) / lengthOf(rough, second);
  if (ratio < 0.8) return first;
  return 1 / ratio < 0.8 ? second : undefined;
}

function nextChoice(frame: Frame, waiting: Map<number, Fix>, hints: Places): [number, PlanePoint] | undefined {
  const single = maxBy(waiting, ([, { candidates, strength }]) => (candidates[1] ? 0 : strength));
  if (single && !single[1].candidates[1] && single[1].strength > WEAK)
    return [single[0], single[1].candidates[0].place];
  const double = [...waiting].filter(([, { candidates }]) => candidates[1]);
  for (const [point, { candidates }] of double) {
    const place = nearer(hints[point], candidates[0].place, candidates[1]!.place);
    if (place) return [point, place];
  }
  for (const depth of DEPTHS) {
    for (const [point, { candidates }] of double) {
      const place = lookAhead(frame, point, candidates, depth);
      if (place) return [point, place];
    }
  }
  return undefined;
}

/** Places every point that it safely can. `waiting` keeps the fixes that are too weak, or that have two places. */
export function grow(frame: Frame, waiting: Map<number, Fix>, hints: Places = []): void {
  let refinedAt = frame.placed.length;
  for (;;) {
    for (const point of frame.touched) {
      frame.touched.delete(point);
      waiting.delete(point);
      const loci = frame.lacks(point) ? frame.lociOf(point) : [];
      const fix = fixFrom(loci);
      if (!fix) continue;
      const [{ place, misfit }, mirror] = fix.candidates;
      const allowed = loci.some(({ kind }) => kind === 'ray') ? DRIFT_ON_RAYS : DRIFT;
      if (misfit > allowed && frame.placed.length > 1.2 * refinedAt + 5) {
        refinedAt = frame.placed.length;
        frame.refine();
      } else if (mirror || fix.strength < STRONG) waiting.set(point, fix);
      else frame.place(point, place);
    }
    for (const point of waiting.keys()) if (!frame.lacks(point)) waiting.delete(point);
    const choice = nextChoice(frame, waiting, hints);
    if (!choice) return;
    frame.place(...choice);
  }
}
