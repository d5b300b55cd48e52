import type { Datum } from '../../crs/datums.js';
import type { OverlapOptions } from '../../crs/overlap.js';
import { adjacentPoints } from '../../crs/rezone.js';
import { type Note, type NoteOptions, notify, oneOf } from '../../errors.js';
import type { System } from '../../sheets/lattice.js';
import { locate } from '../../sheets/locate.js';
import type { Scale } from '../../sheets/scales.js';
import { defaultDatum, sheetCode } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { listNames } from '../naming.js';
import type { Network, NetworkSettings } from '../network.js';
import { lengthOf, maxBy, rootMeanSquare } from '../plane/vectors.js';
import { checkTraverses } from '../traverse/check-traverses.js';
import { parseTraverseGrade, type TraverseGrade } from '../traverse/grades.js';
import type { AdjustedObservation, AdjustedPoint, Adjustment, Blunder } from './adjustment.js';
import { checkDatum } from './checks/diagnose.js';
import { adjustedObservations, adjustedSides, pointPrecision } from './checks/precision.js';
import { explainFailure, findGrossError, findKnownSlip, findWrongSurface, GROSS_SIGMA0 } from './checks/slips.js';
import { criticalValue, findBlunder, isAcceptable, sigma0Range } from './checks/statistics.js';
import { triangleClosures } from './checks/triangles.js';
import { warningsOf } from './checks/warnings.js';
import { applyCorrections } from './corrections.js';
import { buildModel } from './model.js';
import { resolveSetting, type Setting } from './setting.js';
import { type Solved, solveNetwork } from './solve/solve-network.js';

/** Options for `adjustNetwork`. */
export interface AdjustOptions extends NetworkSettings, OverlapOptions, NoteOptions {
  /** Used where neither the options nor the network name a datum. */
  defaultDatum?: Datum;
  /** The scale of the sheet code given for each point. Default 10,000. */
  scale?: Scale;
  system?: System;
  /** Whether to give points in the adjacent zone too. The default, `auto`, does so in an overlap strip. */
  adjacent?: 'auto' | 'always' | 'never';
  /** `a-posteriori` multiplies standard deviations by σ0. It is the default if there is any redundancy. */
  sigmas?: Adjustment['sigmas'];
  /** The grade to check each traverse against, which fills in its `limits` and `passes`. */
  grade?: TraverseGrade;
  /** Default `least-squares`. The compass rule applies to single traverses. */
  method?: Adjustment['method'];
}

/** The likeliest blunder: by the standardised residuals or, where a gross error has bent the figure, by trial. */
function blunderOf(
  network: Network,
  setting: Setting,
  { squares, degreesOfFreedom }: Solved,
  observations: AdjustedObservation[],
): Blunder | null {
  const linear = findBlunder(observations, squares, degreesOfFreedom);
  const sigma0 = Math.sqrt(squares / degreesOfFreedom);
  if (!linear?.sigma0Without || sigma0 < GROSS_SIGMA0) return linear;
  const gross = !isAcceptable(linear.sigma0Without, degreesOfFreedom - 1) && findGrossError(network, setting, sigma0);
  if (!gross) return linear;
  const alternatives = gross.alternatives.map((index) => observations[index]!);
  return { ...gross, observation: observations[gross.observation]!, alternatives };
}

/**
 * Adjusts a horizontal control network, by least squares by default, and checks its traverses. Warnings are in the
 * result's `notes`. Throws if there is no solution, or more than one.
 */
export function adjustNetwork(network: Network, options: AdjustOptions = {}): Adjustment {
  const { scale = 10_000, system: numbering } = options;
  const wanted = oneOf([opt('sigmas'), opt('sigmas')], options.sigmas ?? 'a-posteriori', ['a-posteriori', 'a-priori']);
  const method = oneOf(['the method', '平差方法'], options.method ?? 'least-squares', ['least-squares', 'compass']);
  const grade = options.grade === undefined ? null : parseTraverseGrade(options.grade);
  const notes: Note[] = [];
  const onNote = (note: Note) => {
    notes.push(note);
    options.onNote?.(note);
  };
  const model = buildModel(network);
  checkDatum(model);
  const setting = resolveSetting(network, { ...options, onNote }, options.defaultDatum ?? defaultDatum(numbering));
  const { grid } = setting;
  let solution: Solved;
  try {
    solution = solveNetwork(model, setting, { onNote });
  } catch (error) {
    throw explainFailure(error, network, setting);
  }
  const { step, squares, degreesOfFreedom } = solution;
  const corrections = applyCorrections(model, setting, solution.places);
  const triangles = triangleClosures(model, solution.places);
  const { traverses, places } = checkTraverses(model, solution.places, { grade, method, triangles, onNote });
  const shifts = places.map((place, point) => lengthOf(place, solution.places[point]!));

  const observations = adjustedObservations(solution, corrections, places);
  const sigma0 = degreesOfFreedom > 0 ? Math.sqrt(squares / degreesOfFreedom) : null;
  const sigmas = sigma0 === null ? 'a-priori' : wanted;
  const factor = sigmas === 'a-priori' ? 1 : sigma0!;

  const points = places.flatMap((place, point): AdjustedPoint[] => {
    if (model.marks.has(point)) return [];
    const located = grid?.locate(place);
    return [
      {
        name: model.names[point]!,
        ...place,
        ...pointPrecision(solution, point, factor),
        known: model.known[point] !== undefined,
        lon: located?.lon ?? null,
        lat: located?.lat ?? null,
        sheet: located ? sheetCode(locate(located, { scale, system: numbering })) : null,
        adjacent: located ? adjacentPoints(located, options) : [],
      },
    ];
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  points.sort((a, b) => (a.known || b.known ? Number(b.known) - Number(a.known) : compare(a.name, b.name)));
  const sides = adjustedSides({ ...solution, places }, factor);
  const blunder = blunderOf(network, setting, solution, observations);
  const adjustment: Adjustment = {
    title: network.title ?? null,
    method,
    compassShift: method === 'compass' ? maxBy(shifts, (shift) => shift)! : null,
    datum: grid?.datum ?? options.datum ?? network.datum ?? null,
    datumAssumed: grid !== null && !(options.datum ?? network.datum ?? options.defaultDatum ?? grid.zone.plane?.datum),
    zone: grid?.zone ?? null,
    reduced: setting.reduced,
    height: setting.height,
    scale: grid ? scale : null,
    points,
    observations,
    unknowns: step.change.length - model.marks.size,
    degreesOfFreedom,
    iterations: solution.count,
    sigma0,
    sigma0Range: sigma0 === null ? null : sigma0Range(degreesOfFreedom),
    sigmas,
    criticalValue: criticalValue(observations.length),
    blunder,
    grade,
    traverses,
    triangles,
    ferrero: triangles.length > 0 ? rootMeanSquare(triangles.map(({ misclosure }) => misclosure)) / Math.sqrt(3) : null,
    sides,
    weakestSide: maxBy(sides, ({ relativePrecision }) => -(relativePrecision ?? Infinity)) ?? null,
    notes,
  };

  const [marks, marksZh] = listNames([...model.marks].map((point) => model.names[point]!));
  if (marks)
    notify({ onNote }, [
      `Used for orientation only, with no coordinates: ${marks}.`,
      `${marksZh} 仅用于定向，不计算坐标。`,
    ]);
  for (const warning of warningsOf(adjustment)) notify({ onNote }, warning);
  const isHigh = (value: number | null) => value !== null && !isAcceptable(value, degreesOfFreedom);
  const slip =
    (isHigh(sigma0) && findWrongSurface(network, setting)) ||
    (isHigh(blunder?.sigma0Without ?? sigma0) && findKnownSlip(network, setting));
  if (slip) notify({ onNote }, slip);
  return adjustment;
}
