import type { Wording } from '../../../wording.js';
import { askTwins, citeObservation, joinWordings, listNames } from '../../naming.js';
import type { AdjustedObservation, Adjustment } from '../adjustment.js';
import { isAcceptable } from './statistics.js';

const namesIn = ({ station, target, backsight }: AdjustedObservation) => [station, target, backsight ?? target];

/** What a reader of the coordinates alone must still be told. */
export function warningsOf(adjustment: Adjustment): Wording[] {
  const { points, observations, degreesOfFreedom, sigma0, sigma0Range, blunder } = adjustment;
  const notes: Wording[] = [];
  const add = (...wording: Wording) => notes.push(wording);
  const names = points.map(({ name }) => name);
  /** A point that is left out or left unchecked is often another one, misspelt. */
  function addNames(list: string[], word: (...listed: Wording) => Wording): void {
    if (list.length > 0) notes.push(joinWordings(word(...listNames(list)), askTwins(list, names)));
  }

  const used = new Set(observations.flatMap(namesIn));
  const unused = names.filter((name) => !used.has(name));
  addNames(unused, (list, zh) => [
    `These known points are not in any observation: ${list}.`,
    `已知点 ${zh} 没有观测值。`,
  ]);

  if (sigma0 === null) {
    add(
      'No observation is redundant, so a mistake would not show. The standard deviations are a priori.',
      '没有多余观测，无法发现错误；中误差按先验精度计算。',
    );
    return notes;
  }
  const checked = new Set(observations.filter(({ standardised }) => standardised !== null).flatMap(namesIn));
  const unchecked = names.filter((name, i) => !points[i]!.known && !checked.has(name));
  addNames(unchecked, (list, zh) => [
    `Nothing checks ${list}: a mistake there would not show.`,
    `${zh} 没有检核条件，无法发现错误。`,
  ]);
  const without = blunder?.sigma0Without ?? 0;
  // A smaller fault may be left beside a gross one.
  if (blunder && (isAcceptable(without, degreesOfFreedom) || without <= 0.05 * sigma0)) {
    const [en, zh] = citeObservation(blunder.observation);
    const others = blunder.alternatives.length;
    const rivals =
      others === 1
        ? `, or else the ${citeObservation(blunder.alternatives[0]!)[0]}`
        : others > 1
          ? `, or else one of ${others} more that fit as badly`
          : '';
    add(
      `The ${en} is likely a blunder${rivals}. It is still in the result: correct or remove it, and adjust again.`,
      `${zh}可能含有粗差${others ? `（另有 ${others} 个观测值同样可疑）` : ''}，尚未剔除，请改正或删除后重新平差。`,
    );
  } else if (sigma0 > sigma0Range![1]) {
    const worst = blunder
      ? ` The ${citeObservation(blunder.observation)[0]} fits worst, but does not explain it alone.`
      : '';
    add(
      `σ0 is ${sigma0.toFixed(2)}: the observations fit worse than their standard deviations predict.${worst} Check the known points, the reduction to the plane and the standard deviations.`,
      `验后与先验单位权中误差之比为 ${sigma0.toFixed(2)}${blunder ? '，且不能由单个粗差解释' : ''}，请检查已知点、归算方式和先验精度。`,
    );
  }
  return notes;
}
