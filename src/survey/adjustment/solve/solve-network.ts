// From a checked network to its least-squares solution, or to the reason why it has none.

import { NeatlineError, type NoteOptions, notify } from '../../../errors.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import type { Wording } from '../../../wording.js';
import { citeObservation, listNames } from '../../naming.js';
import { diameterOf, lengthOf, maxBy, sum } from '../../plane/vectors.js';
import { placePoints } from '../approximate/place-points.js';
import { checkStructure, loosePoints, misfitsAt, weakGeometryError } from '../checks/diagnose.js';
import { pointPrecision, type Solution } from '../checks/precision.js';
import { applyCorrections, roughEquations } from '../corrections.js';
import type { Model } from '../model.js';
import type { Setting } from '../setting.js';
import { pointsOf, residualsOf } from './equations.js';
import { type Iteration, iterate } from './iterate.js';
import { covarianceOf, createSystem, type Step, takeStep } from './normal-equations.js';

const MAX_ITERATIONS = 50;
/** Metres. */
const TOLERANCE = 1e-6;
/** Standard deviations: more than approximate coordinates are ever off by. */
const GROSS = 5000;
/** A-priori errors, as shares of the network's size, at which a point is called weak, and at which it is refused. */
const [WEAK, UNDETERMINED] = [0.001, 0.02];

/** Throws if a point can move freely, or almost so. Returns the points that are merely weak. */
function checkStrength(solution: Solution, step: Step): number[] {
  const { model, system, places } = solution;
  const size = diameterOf(places.filter((_, point) => !model.marks.has(point)));
  const points = [...system.points.keys()].filter((point) => !model.marks.has(point));
  const above = (share: number) =>
    points.filter((point) => pointPrecision(solution, point, 1).sigmaPosition > share * size);
  const loose = step.factor.defects.length > 0 ? loosePoints(system, step) : above(UNDETERMINED);
  if (loose.length === 0) return above(WEAK);
  checkStructure(model, places);
  throw weakGeometryError(model, loose);
}

/** A fixed value that other fixed things already settle must agree with them, to 1 cm and 10 ppm. */
function checkSurplus({ model, places }: Solution, { surplus }: Step, options: NoteOptions): void {
  for (const equation of surplus) {
    const observation = model.observations[model.equations.indexOf(equation)]!;
    const length = lengthOf(places[equation.station]!, places[equation.target]!);
    const miss = Math.abs(residualsOf([equation], places)[0]!) * (equation.kind === 'distance' ? 1 : length);
    const [what, zh] = citeObservation(observation);
    if (miss > 0.01 + 1e-5 * length) {
      const message: Wording = [
        `The fixed ${what} contradicts the known points or other fixed values by ${miss.toFixed(3)} m at its far end. Correct it, or give it a standard deviation.`,
        `固定的${zh}与已知点或其他固定值矛盾，远端相差 ${miss.toFixed(3)} m。请改正，或给出其中误差。`,
      ];
      throw new NeatlineError('unsolvable', message);
    }
    notify(options, [
      `The fixed ${what} already follows from the known points or other fixed values, and adds nothing.`,
      `固定的${zh}可由其他起算数据推得，未参与平差。`,
    ]);
  }
}

/** Two points that sight each other cannot start from one place. */
function checkApart(model: Model, places: PlanePoint[]): void {
  for (const equation of model.equations) {
    const [station, ...ends] = pointsOf(equation);
    const twin = ends.find((end) => !(lengthOf(places[station!]!, places[end]!) > 1e-3));
    if (twin === undefined) continue;
    const names = [model.names[station!]!, model.names[twin]!];
    const message: Wording = [
      `${names.join(' and ')} sight each other but come out at the same place. Check their observations and approximate coordinates.`,
      `${names.join(' 和 ')} 之间有观测值，但算得的位置相同。请检查其观测值和近似坐标。`,
    ];
    throw new NeatlineError('unsolvable', message, { value: names });
  }
}

export interface Solved extends Solution, Iteration {
  degreesOfFreedom: number;
  /** The weighted sum of the squared residuals. */
  squares: number;
}

export function solveNetwork(model: Model, setting: Setting, options: NoteOptions & { limit?: number }): Solved {
  const { limit = MAX_ITERATIONS } = options;
  const start = placePoints(model, roughEquations(model, setting), options);
  checkApart(model, start);
  const system = createSystem(model.equations, (point) => !model.known[point]);
  const places = start.slice();
  const correct = () => {
    try {
      applyCorrections(model, setting, places);
    } catch (error) {
      // A point that has run off the projection is a matter for the diagnosis below.
      if (!(error instanceof NeatlineError && error.code === 'out-of-domain')) throw error;
    }
  };
  const iteration = iterate(system, places, { limit, tolerance: TOLERANCE, correct });
  if (!iteration.converged || iteration.step.factor.defects.length > 0) {
    const misfits = misfitsAt(model, start);
    const worst = maxBy(model.observations.keys(), (i) => misfits[i]!) ?? 0;
    const [observation, misfit] = [model.observations[worst]!, misfits[worst]!];
    const first = takeStep(system, start);
    // A gross error can drag sound points into a figure that fixes nothing; the figure is then not to blame.
    const fromStart = { model, system, places: start, covariance: covarianceOf(first) };
    if (misfit < GROSS || first.factor.defects.length > 0) checkStrength(fromStart, first);
    if (misfit >= GROSS || !iteration.converged) {
      const [en, zh] = citeObservation(observation);
      throw new NeatlineError('no-convergence', [
        `The adjustment does not converge, so there is no result. Look for a gross error in a name, a known point or an observation: the ${en} fits the approximate coordinates worst.`,
        `平差不收敛，没有结果。请检查点名、已知点和观测值中的粗差：与近似坐标最不符的是${zh}。`,
      ]);
    }
  }

  const solution = { model, system, places, covariance: covarianceOf(iteration.step) };
  const [weak, weakZh] = listNames(checkStrength(solution, iteration.step).map((point) => model.names[point]!));
  if (weak) {
    notify(options, [
      `The network’s geometry is weak at ${weak}: the expected error is over a thousandth of the network’s size.`,
      `${weakZh} 图形强度很弱，预期点位中误差超过全网尺度的千分之一。`,
    ]);
  }
  checkSurplus(solution, iteration.step, options);
  const { equations } = model;
  const weighted = residualsOf(equations, places).map(
    (residual, i) => equations[i]!.sigma && residual / equations[i]!.sigma,
  );
  return {
    ...solution,
    ...iteration,
    degreesOfFreedom: equations.length - iteration.step.surplus.size - iteration.step.change.length,
    squares: sum(weighted.map((value) => value * value)),
  };
}
