// The observation equations, in radians and metres, with points as numbers.
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import type { ObservationKind } from '../../network.js';
import { ARCSECOND, bearingOf, lengthOf, listAt, medianAngle, sum, wrap } from '../../plane/vectors.js';

export interface Equation {
  kind: ObservationKind;
  station: number;
  target: number;
  /** Of an angle. */
  backsight?: number;
  /** Of a direction; no two stations share one. */
  set?: number;
  /** Between the marks, on the plane. */
  value: number;
  /** 0 for a fixed value. */
  sigma: number;
}

/** By point number; empty where a point has no place yet. */
export type Places = (PlanePoint | undefined)[];

export const pointsOf = ({ station, target, backsight }: Equation) =>
  backsight === undefined ? [station, target] : [station, target, backsight];

/** The unit of an observation's standard deviation and residual, in radians or metres. */
export const smallUnit = (kind: ObservationKind) => (kind === 'distance' ? 1 : ARCSECOND);

/** A fixed value enters the normal equations at 1 mm or 1″, which keeps them well scaled, and is then enforced. */
export const weightOf = ({ kind, sigma }: Equation) => (sigma || (kind === 'distance' ? 0.001 : ARCSECOND)) ** -2;

/** What the places give, apart from a direction's orientation. */
export function computedValue({ kind, station, target, backsight }: Equation, places: Places): number {
  const [from, to] = [places[station]!, places[target]!];
  if (kind === 'distance') return lengthOf(from, to);
  return bearingOf(from, to) - (backsight === undefined ? 0 : bearingOf(from, places[backsight]!));
}

/** The derivatives by the northing and the easting of each of `pointsOf`, in turn. */
export function gradientOf({ kind, station, target, backsight }: Equation, places: Places): number[] {
  const along = (point: number): [number, number] => {
    const north = places[point]!.northing - places[station]!.northing;
    const east = places[point]!.easting - places[station]!.easting;
    const squared = north * north + east * east;
    return kind === 'distance'
      ? [north / Math.sqrt(squared), east / Math.sqrt(squared)]
      : [-east / squared, north / squared];
  };
  const [a, b] = along(target);
  if (backsight === undefined) return [-a, -b, a, b];
  const [c, d] = along(backsight);
  return [c - a, d - b, a, b, -c, -d];
}

/** Computed less observed. Each set takes the orientation that fits best or, if `robust`, that most of it agrees on. */
export function residualsOf(equations: readonly Equation[], places: Places, robust = false): number[] {
  const sets = new Map<number, number[]>();
  const residuals = equations.map((equation, i) => {
    if (equation.set !== undefined) listAt(sets, equation.set).push(i);
    const difference = computedValue(equation, places) - equation.value;
    return equation.kind === 'distance' ? difference : wrap(difference);
  });
  for (const members of sets.values()) {
    const rough = medianAngle(members.map((i) => residuals[i]!));
    for (const i of members) residuals[i] = wrap(residuals[i]! - rough);
    if (robust) continue;
    const weights = members.map((i) => weightOf(equations[i]!));
    const rest = sum(members.map((i, k) => residuals[i]! * weights[k]!)) / sum(weights);
    for (const i of members) residuals[i]! -= rest;
  }
  return residuals;
}
