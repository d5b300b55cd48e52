import { type Bundle, joinBundles, type Measure, observedBundles } from '../bundles.js';
import { type Equation, pointsOf } from '../solve/equations.js';

/** What was observed at and towards one point. */
export interface Link {
  own: Bundle[];
  sighting: Bundle[];
  distances: Map<number, Measure>;
  neighbours: Set<number>;
  equations: Equation[];
}

/** By point number. */
export function linksOf(equations: readonly Equation[], count: number): Link[] {
  const links = Array.from(
    { length: count },
    (): Link => ({ own: [], sighting: [], distances: new Map(), neighbours: new Set(), equations: [] }),
  );
  for (const equation of equations) {
    const { kind, station } = equation;
    for (const point of pointsOf(equation)) {
      links[point]!.equations.push(equation);
      if (point === station) continue;
      for (const [from, to] of [
        [station, point],
        [point, station],
      ] as const) {
        links[from]!.neighbours.add(to);
        if (kind === 'distance' && !links[from]!.distances.has(to)) links[from]!.distances.set(to, equation);
      }
    }
  }
  for (const bundle of joinBundles(observedBundles(equations))) {
    links[bundle.station]!.own.push(bundle);
    for (const target of bundle.rays.keys()) links[target]!.sighting.push(bundle);
  }
  return links;
}

/** Splits points into the groups that `next` connects. */
export function connectedGroups(points: Iterable<number>, next: (point: number) => Iterable<number>): number[][] {
  const seen = new Set<number>();
  const groups: number[][] = [];
  for (const first of points) {
    if (seen.has(first)) continue;
    const group = new Set([first]);
    for (const point of group) {
      seen.add(point);
      for (const other of next(point)) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}
