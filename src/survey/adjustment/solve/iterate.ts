import { lengthOf } from '../../plane/vectors.js';
import { type Places, pointsOf } from './equations.js';
import { type Step, type System, takeStep } from './normal-equations.js';

export interface Iteration {
  /** The last one taken. */
  step: Step;
  count: number;
  converged: boolean;
}

export interface IterationOptions {
  limit: number;
  /** Metres: the iteration ends when no coordinate changes by more. */
  tolerance: number;
  /** Brings the equations' values up to date with the places. */
  correct?: () => void;
}

/** The equations are nearly linear only while no line changes by more than this share of its length. */
const MAX_STRAIN = 0.5;
/** Metres. While points move farther, they may be anywhere, and corrections computed there would mean nothing. */
const SETTLED = 100;

/** Gauss-Newton. Moves the free points of `places` towards the least-squares solution. */
export function iterate(system: System, places: Places, { limit, tolerance, correct }: IterationOptions): Iteration {
  for (let count = 1, largest = 0; ; count++) {
    const corrected = largest < SETTLED;
    if (corrected) correct?.();
    const step = takeStep(system, places);
    const moveOf = (point: number) => {
      const columns = system.points.get(point);
      return { northing: columns ? step.change[columns[0]]! : 0, easting: columns ? step.change[columns[1]]! : 0 };
    };
    let strain = 0;
    for (const equation of system.equations) {
      const { station } = equation;
      for (const end of pointsOf(equation).slice(1)) {
        strain = Math.max(strain, lengthOf(moveOf(station), moveOf(end)) / lengthOf(places[station]!, places[end]!));
      }
    }
    if (!Number.isFinite(strain)) return { step, count, converged: false };

    const share = Math.min(1, MAX_STRAIN / strain);
    largest = 0;
    for (const point of system.points.keys()) {
      const [{ northing, easting }, move] = [places[point]!, moveOf(point)];
      places[point] = { northing: northing + share * move.northing, easting: easting + share * move.easting };
      largest = Math.max(largest, Math.abs(move.northing), Math.abs(move.easting));
    }
    const converged = corrected && largest < tolerance;
    if (converged || count === limit) return { step, count, converged };
  }
}
