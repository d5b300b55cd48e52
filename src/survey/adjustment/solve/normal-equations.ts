// Least squares by variation of coordinates: one linear step, and the cofactors of its result.
import { type Equation, gradientOf, type Places, pointsOf, residualsOf, weightOf } from './equations.js';
import { entryOf, type Factor, factorise, selectedInverse, solve, zeroMatrix } from './sparse-factor.js';
import { analyse, entryAt, type Pattern } from './sparse-pattern.js';

/** The unknowns of a list of equations. It depends on no coordinate, so every step shares it. */
export interface System {
  equations: readonly Equation[];
  pattern: Pattern;
  /** The columns of each free point's northing and easting. */
  points: Map<number, [number, number]>;
  sets: Map<number, number>;
}

/** A linear function of the unknowns. */
export interface Row {
  columns: number[];
  values: number[];
}

export interface Step {
  factor: Factor;
  change: Float64Array;
  /** The cofactor matrix is N⁻¹ less uuᵀ for each of these: one for each fixed value that is enforced. */
  downdates: Float64Array[];
  /** The fixed values that the known points and earlier fixed values already settle. */
  surplus: Set<Equation>;
}

/** A point's orientations and coordinates form one block, so the graph to order is just that of the lines observed. */
export function createSystem(equations: readonly Equation[], isFree: (point: number) => boolean): System {
  const blocks = new Map<number, { index: number; sets: Set<number> }>();
  const cliques = equations.map((equation) =>
    pointsOf(equation).flatMap((point) => {
      const set = point === equation.station ? equation.set : undefined;
      if (set === undefined && !isFree(point)) return [];
      const block = blocks.get(point) ?? { index: blocks.size, sets: new Set() };
      blocks.set(point, block);
      if (set !== undefined) block.sets.add(set);
      return block.index;
    }),
  );
  const widths = [...blocks].map(([point, { sets }]) => sets.size + (isFree(point) ? 2 : 0));
  const system: System = { equations, pattern: analyse(widths, cliques), points: new Map(), sets: new Map() };
  for (const [point, { index, sets }] of blocks) {
    let column = system.pattern.firstOf[index]!;
    for (const set of sets) system.sets.set(set, column++);
    if (isFree(point)) system.points.set(point, [column, column + 1]);
  }
  return system;
}

export function rowOf({ points, sets }: System, equation: Equation, places: Places): Row {
  const gradient = gradientOf(equation, places);
  const row: Row =
    equation.set === undefined ? { columns: [], values: [] } : { columns: [sets.get(equation.set)!], values: [-1] };
  for (const [i, point] of pointsOf(equation).entries()) {
    const columns = points.get(point);
    if (!columns) continue;
    row.columns.push(columns[0], columns[1]);
    row.values.push(gradient[2 * i]!, gradient[2 * i + 1]!);
  }
  return row;
}

function dot({ columns, values }: Row, vector: Float64Array): number {
  let total = 0;
  for (let i = 0; i < columns.length; i++) total += values[i]! * vector[columns[i]!]!;
  return total;
}

function addMultiple(to: Float64Array, multiple: number, vector: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i]! += multiple * vector[i]!;
}

/** Makes a row equal `wanted` exactly, as an observation of no variance would. False if nothing is left to move. */
function enforce({ factor, change, downdates }: Step, row: Row, wanted: number): boolean {
  const gain = new Float64Array(change.length);
  for (const [i, column] of row.columns.entries()) gain[column] = row.values[i]!;
  const unconstrained = dot(row, solve(factor, gain));
  for (const earlier of downdates) addMultiple(gain, -dot(row, earlier), earlier);
  const variance = dot(row, gain);
  if (!(variance > 1e-7 * unconstrained)) return false;
  addMultiple(change, (wanted - dot(row, change)) / variance, gain);
  downdates.push(gain.map((value) => value / Math.sqrt(variance)));
  return true;
}

export function takeStep(system: System, places: Places): Step {
  const { equations, pattern } = system;
  const normal = zeroMatrix(pattern);
  const right = new Float64Array(normal.diagonal.length);
  const residuals = residualsOf(equations, places);
  for (const [index, equation] of equations.entries()) {
    const { columns, values } = rowOf(system, equation, places);
    const weight = weightOf(equation);
    for (let i = 0; i < columns.length; i++) {
      const [column, weighted] = [columns[i]!, weight * values[i]!];
      right[column]! -= weighted * residuals[index]!;
      normal.diagonal[column]! += weighted * values[i]!;
      for (let k = 0; k < columns.length; k++) {
        if (columns[k]! > column) normal.lower[entryAt(pattern, columns[k]!, column)]! += weighted * values[k]!;
      }
    }
  }
  // A point's two pivots are measured against their sum, so that a defect shows whichever way the axes lie.
  const sizes = normal.diagonal.slice();
  for (const [north, east] of system.points.values()) sizes[north] = sizes[east] = sizes[north]! + sizes[east]!;
  const factor = factorise(normal, sizes);

  const step: Step = { factor, change: solve(factor, right), downdates: [], surplus: new Set() };
  for (const [index, equation] of equations.entries()) {
    if (equation.sigma > 0) continue;
    if (!enforce(step, rowOf(system, equation, places), -residuals[index]!)) step.surplus.add(equation);
  }
  return step;
}

/** The a-priori covariance of two functions whose unknowns all meet in one equation. */
export type Covariance = (first: Row, second?: Row) => number;

export function covarianceOf({ factor, downdates }: Step): Covariance {
  const inverse = selectedInverse(factor);
  return (first, second = first) => {
    let total = 0;
    for (let i = 0; i < first.columns.length; i++) {
      for (let k = 0; k < second.columns.length; k++) {
        total += first.values[i]! * second.values[k]! * entryOf(inverse, first.columns[i]!, second.columns[k]!);
      }
    }
    for (const vector of downdates) total -= dot(first, vector) * dot(second, vector);
    return first === second ? Math.max(0, total) : total;
  };
}
