// The station adjustment. With complete rounds it is their plain mean; with two sets that share some targets it is the
// classical two-set adjustment. Both are cases of least squares with one orientation for each set.

import { NeatlineError } from '../../errors.js';
import { wrapBearing, wrapLongitude } from '../../geodesy/degrees.js';
import type { Wording } from '../../wording.js';
import { checkFinite } from '../plane/computations.js';
import { mean, sum } from '../plane/vectors.js';

/** A horizontal circle reading towards one target. */
export interface CircleReading {
  target: string;
  /** Degrees, clockwise. */
  direction: number;
  /** For a mean of two faces: face left minus face right ± 180°, in arcseconds. */
  twoC?: number;
  /** The line in the input file, for messages. */
  line?: number;
}

/** The mean direction to one target, over all sets. */
export interface MeanDirection {
  target: string;
  /** Degrees from the first target. */
  direction: number;
  /** Arcseconds to add to each set's reading after orienting it; null where the set lacks the target. */
  residuals: (number | null)[];
  /** Arcseconds between the highest and the lowest value, each set being zeroed on its first shared target. */
  misclosure: number | null;
}

/** The result of `meanDirections`. */
export interface StationMean {
  directions: MeanDirection[];
  /** For each set, its closing reading minus its opening one, in arcseconds. Null if it was not closed. */
  closures: (number | null)[];
  /** For each set read on two faces, the 2C of each sight in turn and their range, in arcseconds; else null. */
  faces: ({ sights: { target: string; twoC: number }[]; range: number } | null)[];
  degreesOfFreedom: number;
  /** Arcseconds: the standard deviation of a direction in one set. Null where nothing was repeated. */
  sigma: number | null;
  /** Arcseconds: the standard deviation of the mean of a direction that was read in every set. */
  sigmaOfMean: number | null;
}

/** Degrees. Readings of one target that differ by more are a slip, not an error of measurement. */
export const MAX_DISAGREEMENT = 0.1;

type Round = Map<string, CircleReading>;

function checkAgreement(difference: number, { target, line }: CircleReading, set: number): void {
  if (Math.abs(difference) <= MAX_DISAGREEMENT) return;
  const message: Wording = [
    `Set ${set + 1}: the direction to ${target} is ${Math.abs(difference).toFixed(2)}° from its other readings. Check it.`,
    `第 ${set + 1} 测回：${target} 的方向值与其他读数相差 ${Math.abs(difference).toFixed(2)}°。请检查。`,
  ];
  throw new NeatlineError('invalid-angle', message, { value: target, line });
}

/** A set that closes on its first target takes the mean of the two readings. */
function closeRound(readings: readonly CircleReading[], set: number): { round: Round; closure: number | null } {
  const round: Round = new Map();
  let closure: number | null = null;
  for (const [i, reading] of readings.entries()) {
    const { target, direction, line } = reading;
    checkFinite({ direction }, line);
    const opening = round.get(target);
    if (opening && (target !== readings[0]!.target || i < readings.length - 1)) {
      const message: Wording = [
        `Set ${set + 1} has ${target} twice. Only the first target may be repeated, to close the round.`,
        `第 ${set + 1} 测回中 ${target} 出现两次。只有起始方向可以在最后归零时再次出现。`,
      ];
      throw new NeatlineError('invalid-file', message, { value: target, line });
    }
    const difference = opening ? wrapLongitude(direction - opening.direction) : 0;
    checkAgreement(difference, reading, set);
    if (opening) closure = difference * 3600;
    round.set(target, { ...reading, direction: direction - difference / 2 });
  }
  return { round, closure };
}

/** Each set's readings as directions from the first target of all. */
function zeroRounds(rounds: Round[]): Map<string, number>[] {
  const first = new Map([[[...rounds[0]!.keys()][0]!, 0]]);
  const zeroed: Map<string, number>[] = [];
  const sharedTarget = (round: Round) => [...first.keys()].find((target) => round.has(target));
  for (const _ of rounds) {
    const set = rounds.findIndex((round, i) => !zeroed[i] && sharedTarget(round) !== undefined);
    if (set < 0) {
      const lone = rounds.findIndex((_, i) => !zeroed[i]) + 1;
      const message: Wording = [
        `Set ${lone} shares no target with the others, so they cannot be joined.`,
        `第 ${lone} 测回与其他测回没有共同目标，无法合并。`,
      ];
      throw new NeatlineError('unsolvable', message);
    }
    const round = rounds[set]!;
    const shared = sharedTarget(round)!;
    zeroed[set] = new Map();
    for (const [target, reading] of round) {
      const direction = wrapBearing(reading.direction - round.get(shared)!.direction + first.get(shared)!);
      if (!first.has(target)) first.set(target, direction);
      const difference = wrapLongitude(direction - first.get(target)!);
      checkAgreement(difference, reading, set);
      zeroed[set].set(target, first.get(target)! + difference);
    }
  }
  return zeroed;
}

function facesOf(readings: readonly CircleReading[]): StationMean['faces'][number] {
  const sights = readings.flatMap(({ target, twoC }) => (twoC === undefined ? [] : [{ target, twoC }]));
  const values = sights.map(({ twoC }) => twoC).sort((a, b) => a - b);
  return sights.length > 0 ? { sights, range: values.at(-1)! - values[0]! } : null;
}

/** Averages the sets of directions read at one station. Sets may differ in their targets and zero direction. */
export function meanDirections(sets: readonly (readonly CircleReading[])[]): StationMean {
  if (sets.length === 0 || sets.some((set) => set.length === 0)) {
    throw new NeatlineError('invalid-file', [
      'There are no directions to take the mean of, or a set is empty.',
      '没有可取平均的方向值，或某个测回为空。',
    ]);
  }
  const closed = sets.map(closeRound);
  const rounds = zeroRounds(closed.map(({ round }) => round));
  const targets = [...new Set(rounds.flatMap((round) => [...round.keys()]))];

  // Directions and orientations are each the mean given the other, so taking turns reaches the least-squares solution.
  let shifts = rounds.map(() => 0);
  const valuesOf = (target: string, by: number[]) =>
    rounds.flatMap((round, i) => (round.has(target) ? [round.get(target)! + by[i]!] : []));
  let means = new Map<string, number>();
  for (let change = 1; change > 1e-11; ) {
    means = new Map(targets.map((target) => [target, mean(valuesOf(target, shifts))]));
    const next = rounds.map((round) => mean([...round].map(([target, value]) => means.get(target)! - value)));
    change = Math.max(...next.map((shift, i) => Math.abs(shift - shifts[i]!)));
    shifts = next;
  }

  const unshifted = rounds.map(() => 0);
  const directions = targets.map((target) => {
    const values = valuesOf(target, unshifted);
    return {
      target,
      direction: wrapBearing(means.get(target)! - means.get(targets[0]!)!),
      residuals: rounds.map((round, i) =>
        round.has(target) ? (means.get(target)! - round.get(target)! - shifts[i]!) * 3600 : null,
      ),
      misclosure: values.length > 1 ? (Math.max(...values) - Math.min(...values)) * 3600 : null,
    };
  });
  const degreesOfFreedom = sum(rounds.map((round) => round.size)) - targets.length - rounds.length + 1;
  const squares = sum(directions.flatMap(({ residuals }) => residuals.map((residual) => (residual ?? 0) ** 2)));
  const sigma = degreesOfFreedom > 0 ? Math.sqrt(squares / degreesOfFreedom) : null;
  return {
    directions,
    closures: closed.map(({ closure }) => closure),
    faces: sets.map(facesOf),
    degreesOfFreedom,
    sigma,
    sigmaOfMean: sigma === null ? null : sigma / Math.sqrt(rounds.length),
  };
}
