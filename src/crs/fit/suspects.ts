// Among ten points or fewer no residual can pass three times the RMS, as the blunder is part of that RMS. So each point
// is tested against the fit made without it. Two blunders hide each other, so the worst few are taken out in turn.
import { residualsOf, type Solution } from '../../geodesy/least-squares.js';
import type { Model } from './models.js';

/** How often a clean set of points may have one accused. */
const FALSE_ALARM = 0.005;
/** Metres. A miss below this is no blunder, however well the rest fit. */
export const LEAST_BLUNDER = 0.01;
const MAX_SUSPECTS = 20;

/** The chance that a sound point leaves so small a `share` of the squares: the beta distribution, by the midpoint rule. */
function chance(share: number, freedom: number, axes: number): number {
  const area = (end: number) => {
    let total = 0;
    for (let i = 0.5; i < 2000; i++)
      total += Math.sin((end * i) / 2000) ** (freedom - 1) * Math.cos((end * i) / 2000) ** (axes - 1);
    return total * end;
  };
  return area(Math.asin(Math.sqrt(Math.min(1, share)))) / area(Math.PI / 2);
}

/** Each suspect with what the fit made without all suspects misses it by, and that fit. */
export function findSuspects(model: Model<unknown>, fitted: readonly number[], whole: Solution) {
  let [kept, solution, ways] = [[...fitted], whole, 1];
  let clean = { kept, solution };
  for (let count = 1; count <= Math.min(MAX_SUSPECTS, fitted.length / 3); count++) {
    const falls = solution.without.map((one) => one?.fall ?? 0);
    const worst = falls.indexOf(Math.max(...falls));
    const fewer = kept.toSpliced(worst, 1);
    const next = model.solve(fewer.map((i) => model.blocks[i]!));
    if (!next || next.freedom < 0.5 || (solution.without[worst]?.miss ?? 0) < LEAST_BLUNDER) break;
    ways = Math.min(1e6, (ways * kept.length) / count);
    if (chance(next.squares / solution.squares, next.freedom, model.axes.length) * ways < FALSE_ALARM)
      clean = { kept: fewer, solution: next };
    [kept, solution] = [fewer, next];
  }
  const sound = new Set(clean.kept);
  const least = Math.max(LEAST_BLUNDER, 3 * Math.sqrt(clean.solution.squares / sound.size));
  const misses = fitted
    .filter((i) => !sound.has(i))
    .map((i) => [i, Math.hypot(...residualsOf(model.blocks[i]!, clean.solution.unknowns))] as const);
  return {
    suspects: new Map(misses.filter(([, miss]) => miss > least)),
    rmsWithout: Math.sqrt(clean.solution.squares / sound.size),
  };
}
