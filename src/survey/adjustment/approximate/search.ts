// The last resort for a few points that determine each other only all at once, as in Marek's problem:
// guess where one lies on its only locus, build the rest on the guess, adjust, and see how many solutions turn up.
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { type Locus, meet } from '../../plane/loci.js';
import { advance, bearingOf, diameterOf, lengthOf, maxBy } from '../../plane/vectors.js';
import { type Places, pointsOf } from '../solve/equations.js';
import { iterate } from '../solve/iterate.js';
import { createSystem } from '../solve/normal-equations.js';
import { fixFrom } from './fix.js';
import type { Frame } from './frame.js';
import type { Layout } from './free-frame.js';
import { scatterAround, sequence } from './scatter.js';

/** With more points than this, the guesses could well miss a second solution. */
const MAX_POINTS = 12;
const GUESSES = 400;

/** The place on a locus that lies towards, or as far out as, some other place. */
function onto(locus: Locus, guess: PlanePoint): PlanePoint {
  const { from, value } = locus;
  if (locus.kind === 'ray') return advance(from, value, lengthOf(from, guess));
  if (locus.kind === 'circle') return advance(from, bearingOf(from, guess), value);
  return meet({ kind: 'ray', from, value: bearingOf(from, guess), sigma: 0 }, locus)[0] ?? guess;
}

function guessPlaces(frame: Frame, points: number[], random: () => number, scatter: () => PlanePoint): Places {
  const mark = frame.mark();
  for (const _ of points) {
    const open = points.filter((point) => frame.lacks(point)).map((point) => ({ point, loci: frame.lociOf(point) }));
    const { point, loci } = maxBy(open, (option) => option.loci.length + random())!;
    const candidates = fixFrom(loci)?.candidates;
    const fixed = candidates?.[Math.floor(random() * candidates.length)]?.place;
    frame.place(point, fixed ?? (loci[0] ? onto(loci[0], scatter()) : scatter()));
  }
  const places = frame.places.slice();
  frame.undo(mark);
  return places;
}

export function searchLayouts(frame: Frame, members: Set<number>): Layout[] {
  const points = [...members].filter((point) => frame.lacks(point));
  if (points.length > MAX_POINTS) return [];
  const fixed = [...members].flatMap((point) => frame.places[point] ?? []);
  const random = sequence();
  const [scatter, apart] = [scatterAround(fixed, random), 1e-4 * diameterOf(fixed) + 0.01];
  const equations = [...new Set([...members].flatMap((point) => frame.links[point]!.equations))].filter((equation) =>
    pointsOf(equation).every((point) => members.has(point) || frame.places[point]),
  );
  const system = createSystem(equations, (point) => frame.lacks(point));
  const layouts: Layout[] = [];
  for (let guess = 0; guess < GUESSES; guess++) {
    const places = guessPlaces(frame, points, random, scatter);
    const { converged, step } = iterate(system, places, { limit: 20, tolerance: 1e-3 });
    if (!converged || step.factor.defects.length > 0) continue;
    const isSame = (layout: Layout) => points.every((point) => lengthOf(layout.get(point)!, places[point]!) < apart);
    if (!layouts.some(isSame)) layouts.push(new Map(points.map((point) => [point, places[point]!])));
  }
  return layouts;
}
