// The angle that was observed between any two targets of a station, in radians, centred and on the plane.
import { bearingOf, mean, wrap } from '../plane/vectors.js';
import { type Bundle, byStation, joinBundles, observedBundles } from './bundles.js';
import type { Equation, Places } from './solve/equations.js';

export interface ObservedAngles {
  /** Each station's directions, joined wherever its sets or angles share a target. */
  joined: Map<number, Bundle[]>;
  /** The sets and angles that hold both targets. */
  holding(at: number, from: number, to: number): Bundle[];
  /** Clockwise, as the places have it. */
  adjusted(at: number, from: number, to: number): number;
  /** Observed less adjusted: the mean of those that hold both targets, else through shared targets, else NaN. */
  excess(at: number, from: number, to: number): number;
}

export function observedAngles(equations: readonly Equation[], places: Places): ObservedAngles {
  const bundles = observedBundles(equations).filter(({ bearings }) => !bearings);
  const [observed, joined] = [byStation(bundles), byStation(joinBundles(bundles))];
  const among = (all: Map<number, Bundle[]>, at: number, from: number, to: number) =>
    all.get(at)?.filter(({ rays }) => rays.has(from) && rays.has(to)) ?? [];
  const adjusted = (at: number, from: number, to: number) =>
    wrap(bearingOf(places[at]!, places[to]!) - bearingOf(places[at]!, places[from]!));
  return {
    joined,
    holding: (at, from, to) => among(observed, at, from, to),
    adjusted,
    excess(at, from, to) {
      const direct = among(observed, at, from, to);
      const sources = direct.length > 0 ? direct : among(joined, at, from, to);
      return mean(
        sources.map(({ rays }) => wrap(rays.get(to)!.value - rays.get(from)!.value - adjusted(at, from, to))),
      );
    },
  };
}
