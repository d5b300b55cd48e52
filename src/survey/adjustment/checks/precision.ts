// Standard deviations, from the cofactors of the last step. `factor` is σ0, or 1 for a-priori values.
import { RADIANS, wrapBearing } from '../../../geodesy/degrees.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { joinPoints } from '../../plane/computations.js';
import type { AdjustedObservation, AdjustedPoint, AdjustedSide } from '../adjustment.js';
import type { Correction } from '../corrections.js';
import type { Model } from '../model.js';
import { pointsOf, residualsOf, smallUnit } from '../solve/equations.js';
import { type Covariance, rowOf, type System } from '../solve/normal-equations.js';

export interface Solution {
  model: Model;
  system: System;
  places: PlanePoint[];
  covariance: Covariance;
}

/** Below this redundancy an observation is as good as unchecked, and its standardised residual is rounding error. */
const MIN_REDUNDANCY = 1e-4;

export function pointPrecision(
  { system, covariance }: Solution,
  point: number,
  factor: number,
): Pick<AdjustedPoint, 'sigmaNorthing' | 'sigmaEasting' | 'sigmaPosition' | 'ellipse'> {
  const [north, east] = system.points.get(point)?.map((column) => ({ columns: [column], values: [1] })) ?? [];
  const [nn, ee, ne] = north && east ? [covariance(north), covariance(east), covariance(north, east)] : [0, 0, 0];
  const spread = Math.hypot((nn - ee) / 2, ne);
  const root = (variance: number) => factor * Math.sqrt(Math.max(0, variance));
  return {
    sigmaNorthing: root(nn),
    sigmaEasting: root(ee),
    sigmaPosition: root(nn + ee),
    ellipse: {
      semiMajor: root((nn + ee) / 2 + spread),
      semiMinor: root((nn + ee) / 2 - spread),
      bearing: wrapBearing(Math.atan2(2 * ne, nn - ee) / RADIANS) / 2,
    },
  };
}

/** `final` are the places that are given out, which the compass rule may have moved. */
export function adjustedObservations(
  solution: Solution,
  corrections: readonly Correction[],
  final: PlanePoint[],
): AdjustedObservation[] {
  const { model, system, places, covariance } = solution;
  const tested = residualsOf(model.equations, places);
  const residuals = final === places ? tested : residualsOf(model.equations, final);
  return model.observations.map((observation, i) => {
    const [equation, residual, { centring, projection }] = [model.equations[i]!, residuals[i]!, corrections[i]!];
    const { kind, value, sigma } = equation;
    const unit = smallUnit(kind);
    const redundancy = sigma && Math.max(0, 1 - covariance(rowOf(system, equation, places)) / sigma ** 2);
    return {
      ...observation,
      centring: centring / unit,
      projection: projection / unit,
      residual: residual / unit,
      adjusted: kind === 'distance' ? value + residual : wrapBearing((value + residual) / RADIANS),
      redundancy,
      standardised: redundancy < MIN_REDUNDANCY ? null : tested[i]! / (sigma * Math.sqrt(redundancy)),
    };
  });
}

export function adjustedSides({ model, system, places, covariance }: Solution, factor: number): AdjustedSide[] {
  const sides = new Map<number, AdjustedSide>();
  for (const equation of model.equations) {
    const { station } = equation;
    for (const target of pointsOf(equation).slice(1)) {
      const key = Math.min(station, target) * places.length + Math.max(station, target);
      if (sides.has(key) || (model.known[station] && model.known[target])) continue;
      if (model.marks.has(station) || model.marks.has(target)) continue;
      const sigmaOf = (kind: 'bearing' | 'distance') => {
        const row = rowOf(system, { kind, station, target, value: 0, sigma: 0 }, places);
        return (factor * Math.sqrt(covariance(row))) / smallUnit(kind);
      };
      const line = joinPoints(places[station]!, places[target]!);
      const sigmaDistance = sigmaOf('distance');
      sides.set(key, {
        from: model.names[station]!,
        to: model.names[target]!,
        ...line,
        sigmaBearing: sigmaOf('bearing'),
        sigmaDistance,
        relativePrecision: sigmaDistance > 1e-7 ? line.distance / sigmaDistance : null,
      });
    }
  }
  return [...sides.values()];
}
