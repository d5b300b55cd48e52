// Finds a slip by adjusting again without it. Standardised residuals cannot do that for a reading on the wrong face or
// a wrong name, which bends the whole figure, nor for a known point, which has no residual.

import { NeatlineError } from '../../../errors.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { opt, type Wording } from '../../../wording.js';
import { citeObservation, joinWordings, listNames, onLine } from '../../naming.js';
import type { Network } from '../../network.js';
import { lengthOf, listAt, medianAngle, wrap } from '../../plane/vectors.js';
import { placePoints } from '../approximate/place-points.js';
import { applyCorrections, roughEquations } from '../corrections.js';
import { buildModel } from '../model.js';
import type { Setting } from '../setting.js';
import { computedValue, type Equation, smallUnit } from '../solve/equations.js';
import { solveNetwork } from '../solve/solve-network.js';
import { checkDatum, misfitsAt } from './diagnose.js';
import { CLOSE_CALL, isAcceptable } from './statistics.js';

/** A σ0 above this comes from a slip, and not from hopeful standard deviations or a reduction left out. */
export const GROSS_SIGMA0 = 50;
/** Observations adjusted in all the trials of one search. Up to its square root, every one is tried. */
const BUDGET = 60_000;
/** A network with no slip left in it settles sooner. */
const ITERATIONS = 8;

interface Fit {
  places: Map<string, PlanePoint>;
  squares: number;
  sigma0: number;
  acceptable: boolean;
}

/** Observations are given by their indices. */
export interface GrossError {
  observation: number;
  /** Metres or arcseconds by which it is too large. */
  size: number;
  sigma0Without: number;
  alternatives: number[];
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}

/** Undefined if the network has no solution, or nothing left to check one. */
function fitOf(network: Network, setting: Setting): Fit | undefined {
  return attempt(() => {
    const model = buildModel(network);
    checkDatum(model);
    const { places, squares, degreesOfFreedom } = solveNetwork(model, setting, { limit: ITERATIONS });
    if (degreesOfFreedom < 1) return undefined;
    const sigma0 = Math.sqrt(squares / degreesOfFreedom);
    const named = new Map(model.names.map((name, point) => [name, places[point]!]));
    return { places: named, squares, sigma0, acceptable: isAcceptable(sigma0, degreesOfFreedom) };
  });
}

const affordable = <T>(suspects: T[], { observations }: Network) =>
  suspects.slice(0, Math.max(3, BUDGET / observations.length));

/**
 * Those that fit the approximate coordinates worst come first. The two directions of a traverse station are one
 * suspect, led by the later, as the earlier is mostly just the zero.
 */
function suspectsOf(network: Network, setting: Setting): number[][] {
  const model = buildModel(network);
  const misfits = attempt(() => misfitsAt(model, placePoints(model, roughEquations(model, setting), {}))) ?? [];
  const groups = new Map<number, number[]>();
  for (const i of network.observations.keys()) listAt(groups, model.equations[i]!.set ?? -1 - i).unshift(i);
  const misfitOf = (suspect: number[]) => Math.max(...suspect.map((i) => misfits[i] ?? 0));
  return [...groups.values()]
    .flatMap((group) => (group.length === 2 ? [group] : group.map((i) => [i])))
    .sort((a, b) => misfitOf(b) - misfitOf(a));
}

function sizeOf(network: Network, setting: Setting, index: number, fit: Fit): number {
  const model = buildModel(network);
  const places = model.names.map((name) => fit.places.get(name));
  applyCorrections(model, setting, places);
  const excess = (equation: Equation) => equation.value - computedValue(equation, places);
  const own = model.equations[index]!;
  if (own.kind === 'distance') return excess(own);
  const others = model.equations.filter((other) => other !== own && other.set !== undefined && other.set === own.set);
  return wrap(excess(own) - (others.length > 0 ? medianAngle(others.map(excess)) : 0)) / smallUnit(own.kind);
}

/** The observation without which the others fit far better than `sigma0`, and those that do about as well. */
export function findGrossError(network: Network, setting: Setting, sigma0 = Infinity): GrossError | undefined {
  const trials = affordable(suspectsOf(network, setting), network).flatMap((suspect) => {
    const fit = fitOf({ ...network, observations: network.observations.toSpliced(suspect[0]!, 1) }, setting);
    return fit && (fit.acceptable || fit.sigma0 < Math.min(GROSS_SIGMA0, sigma0 / 20)) ? [{ suspect, ...fit }] : [];
  });
  const [best] = trials.sort((a, b) => a.squares - b.squares);
  if (!best) return undefined;
  const rivals = trials.filter(({ squares }) => squares <= best.squares + CLOSE_CALL * Math.max(1, best.sigma0 ** 2));
  return {
    observation: best.suspect[0]!,
    size: sizeOf(network, setting, best.suspect[0]!, best),
    sigma0Without: best.sigma0,
    alternatives: rivals.flatMap(({ suspect }) => suspect).slice(1),
  };
}

/** Says so if the observations fit once the known points are swapped over, or once one of them is set free. */
export function findKnownSlip(network: Network, setting: Setting): Wording | undefined {
  const { known, approximate = [] } = network;
  const swapped = known.map((point) => ({ ...point, northing: point.easting, easting: point.northing }));
  if (!setting.reduced && fitOf({ ...network, known: swapped, approximate: [] }, setting)?.acceptable) {
    return [
      'The observations fit the mirror image of the known points. Write each northing before its easting, and read angles clockwise.',
      '观测值与已知点的镜像相符，请检查纵、横坐标是否写反，角度是否按顺时针方向。',
    ];
  }
  const trials = affordable(known, network).flatMap((point) => {
    const freed = { known: known.filter((other) => other !== point), approximate: [...approximate, point] };
    const fit = fitOf({ ...network, ...freed }, setting);
    return fit?.acceptable ? [{ point, shift: lengthOf(point, fit.places.get(point.name)!).toFixed(3) }] : [];
  });
  if (trials.length === 0) return undefined;
  const moves = trials.map(({ point, shift }) => `${point.name}${onLine(point.line)[0]} moved by ${shift} m`);
  return [
    `The observations would fit with the known point ${moves.join(', or ')}. Check the coordinates and the survey mark.`,
    `若已知点 ${trials.map(({ point, shift }) => `${point.name} 移动 ${shift} m`).join('，或 ')}，观测值即可符合，请核对其坐标和点位。`,
  ];
}

/** A reduction that was left out, or made twice, passes for a blunder in a distance. Says so if the other way fits. */
export function findWrongSurface(network: Network, setting: Setting): Wording | undefined {
  const fit = setting.grid && fitOf(network, { ...setting, reduced: !setting.reduced });
  if (!fit?.acceptable) return undefined;
  const sigma0 = fit.sigma0.toFixed(2);
  return setting.reduced
    ? [
        `Without the reduction to the plane, σ0 would be ${sigma0}. If the observations are reduced already, add ${opt('surface', 'plane')}.`,
        `若不作平面归算，σ0 为 ${sigma0}；如果观测值已经归算，请指定 ${opt('surface', 'plane')}。`,
      ]
    : [
        `With the reduction to the plane, σ0 would be ${sigma0}. If the observations are not reduced yet, add ${opt('surface', 'ellipsoid')}.`,
        `若归算至高斯平面，σ0 为 ${sigma0}；如果观测值尚未归算，请指定 ${opt('surface', 'ellipsoid')}。`,
      ];
}

/** The failure of an adjustment, with the slip that caused it if one can be found. */
export function explainFailure(error: unknown, network: Network, setting: Setting): unknown {
  // A point that is dragged onto its neighbour can make an eccentricity seem too long.
  if (!(error instanceof NeatlineError && ['no-convergence', 'invalid-number'].includes(error.code))) return error;
  const explained = (...cause: Wording[]) =>
    new NeatlineError(
      'no-convergence',
      joinWordings(['The adjustment does not converge, so there is no result. ', '平差不收敛，没有结果。'], ...cause),
    );
  const gross = findGrossError(network, setting);
  if (!gross) {
    const slip = findKnownSlip(network, setting);
    return slip ? explained(slip) : error;
  }
  const first = network.observations[gross.observation]!;
  const others = gross.alternatives.map((i) => network.observations[i]!);
  const amount = first.kind === 'distance' ? `${gross.size.toFixed(3)} m` : `${(gross.size / 3600).toFixed(2)}°`;
  const [[en, zh], [rivals, rivalsZh]] = [citeObservation(first), listNames(others.map(citeObservation))];
  const [size, sigma0] = [amount.replace('-', ''), gross.sigma0Without.toFixed(2)];
  return explained(
    [
      `The ${en} is off by about ${size}: without it, σ0 is ${sigma0}.`,
      `${zh}约差 ${size}，去掉它后 σ0 为 ${sigma0}。`,
    ],
    rivals ? [` The fault could equally be in the ${rivals}.`, `错误也可能在${rivalsZh}。`] : ['', ''],
    [' Check its value and its names.', '请核对其数值和点名。'],
  );
}
