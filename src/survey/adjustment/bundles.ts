import { listAt, medianAngle } from '../plane/vectors.js';
import type { Equation } from './solve/equations.js';

/** Radians or metres. */
export interface Measure {
  value: number;
  sigma: number;
}

/** Directions from one station, by target, that share a zero. */
export interface Bundle {
  station: number;
  rays: Map<number, Measure>;
  /** Whether the zero is grid north. */
  bearings: boolean;
}

/** One bundle for each set, each angle and each bearing. */
export function observedBundles(equations: readonly Equation[]): Bundle[] {
  const bundles = new Map<number | Equation, Bundle>();
  for (const equation of equations) {
    const { kind, station, target, backsight, set, value, sigma } = equation;
    if (kind === 'distance') continue;
    const bundle = bundles.get(set ?? equation) ?? { station, rays: new Map(), bearings: kind === 'bearing' };
    bundles.set(set ?? equation, bundle);
    if (backsight !== undefined) bundle.rays.set(backsight, { value: 0, sigma });
    if (!bundle.rays.has(target)) bundle.rays.set(target, { value, sigma });
  }
  return [...bundles.values()];
}

export function byStation(bundles: readonly Bundle[]): Map<number, Bundle[]> {
  const stations = new Map<number, Bundle[]>();
  for (const bundle of bundles) listAt(stations, bundle.station).push(bundle);
  return stations;
}

/** Joins the bundles of each station that share a target. The first value of a ray stands. */
export function joinBundles(bundles: readonly Bundle[]): Bundle[] {
  const joined = bundles.filter(({ bearings }) => bearings);
  for (const [station, list] of byStation(bundles.filter(({ bearings }) => !bearings))) {
    const left = new Set(list);
    for (const first of left) {
      const rays = new Map(first.rays);
      left.delete(first);
      for (let before = -1; before !== left.size; ) {
        before = left.size;
        for (const other of left) {
          const shifts = [...other.rays].flatMap(([to, { value }]) =>
            rays.has(to) ? [rays.get(to)!.value - value] : [],
          );
          if (shifts.length === 0) continue;
          const shift = medianAngle(shifts);
          for (const [to, { value, sigma }] of other.rays)
            if (!rays.has(to)) rays.set(to, { value: value + shift, sigma });
          left.delete(other);
        }
      }
      joined.push({ station, rays, bearings: false });
    }
  }
  return joined;
}
