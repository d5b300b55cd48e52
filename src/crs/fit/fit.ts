// Four or seven parameters from common points, by least squares with equal weights.

import { badOption, makeNote, NeatlineError, type Note, oneOf } from '../../errors.js';
import { residualsOf } from '../../geodesy/least-squares.js';
import { opt, type Wording } from '../../wording.js';
import { MAX_NORTHING } from '../project.js';
import { type CommonPoint, checkCoordinates, givenSides, type SideOptions } from './common-points.js';
import { fitNotes } from './fit-notes.js';
import type { Fit, FittedPoint } from './fit-result.js';
import { projString } from './proj-string.js';
import { setUpFour, setUpSeven, undetermined } from './set-up.js';
import { findSuspects, LEAST_BLUNDER } from './suspects.js';

/** Options for `fitTransformation`. */
export interface FitOptions extends SideOptions {
  /** The number of parameters. Default: 4 if either side is projected and neither is geocentric, else 7. */
  model?: 4 | 7;
  /** The names of points that test the fit without being fitted. */
  check?: readonly string[];
  /** The names of points to leave out of the fit. */
  exclude?: readonly string[];
  /** Whether seven parameters are fitted to heights too. Default: where both sides have them and they fit. */
  heights?: 'use' | 'ignore';
}

const MAX_POINTS = 20_000;

/** As where an easting with its prefix stands for the northing. */
const isPastPole = (point: CommonPoint['from']) => 'northing' in point && Math.abs(point.northing) > 1.2 * MAX_NORTHING;

function withRoles(points: readonly CommonPoint[], { check = [], exclude = [] }: FitOptions) {
  if (points.length > MAX_POINTS) {
    throw new NeatlineError('limit-exceeded', [
      `A fit takes up to ${MAX_POINTS} points, but there are ${points.length}.`,
      `公共点最多 ${MAX_POINTS} 个，现有 ${points.length} 个。`,
    ]);
  }
  const names = new Set<string>();
  for (const { name, from, to, line } of points) {
    if (names.has(name))
      throw new NeatlineError(
        'invalid-file',
        [`Point ${name} is given twice. Remove or rename one.`, `点 ${name} 重复。请删除或改名。`],
        { line },
      );
    names.add(name);
    for (const coordinates of [from, to]) checkCoordinates(coordinates, line);
    if (isPastPole(from) !== isPastPole(points[0]!.from) || isPastPole(to) !== isPastPole(points[0]!.to)) {
      const first = points[0]!.name;
      throw new NeatlineError(
        'invalid-number',
        [
          `Points ${first} and ${name} seem to have x and y in different orders. Check whether they are swapped in one of them.`,
          `点 ${first} 与点 ${name} 的纵、横坐标顺序似乎不同，其中一个是否写反了？`,
        ],
        { line },
      );
    }
  }
  const stranger = [...check, ...exclude].find((name) => !names.has(name));
  if (stranger !== undefined)
    throw badOption([`There is no point named ${stranger}.`, `没有名为 ${stranger} 的点。`], stranger);
  return points.map((point) => ({
    ...point,
    role: exclude.includes(point.name) ? 'excluded' : check.includes(point.name) ? 'check' : (point.role ?? 'common'),
  }));
}

function chooseModel([first]: readonly CommonPoint[], { model, heights }: FitOptions): 4 | 7 {
  const has = (axis: string) => !first || axis in first.from || axis in first.to;
  const chosen = oneOf(['the model', '转换模型'], model ?? (first && (has('x') || !has('northing')) ? 7 : 4), [4, 7]);
  if (heights && chosen === 4)
    throw badOption([
      `${opt('heights')} applies only to ${opt('model', 7)}.`,
      `${opt('heights')} 只用于 ${opt('model', 7)}。`,
    ]);
  return chosen;
}

const rootMeanSquare = (points: FittedPoint[]) =>
  Math.sqrt(points.reduce((total, { residual }) => total + residual ** 2, 0) / points.length);

/**
 * Fits a four- or seven-parameter transformation to points known in both systems. Outliers are marked `suspect`, but
 * stay in the fit unless you `exclude` them. Throws with fewer than 2 common points for four parameters, or 3 for
 * seven (4 without heights).
 */
export function fitTransformation(given: readonly CommonPoint[], options: FitOptions = {}): Fit {
  const notes: Note[] = [];
  const onNote = (note: Note) => {
    notes.push(note);
    options.onNote?.(note);
  };
  const pairs = withRoles(given, options);
  const fitted = [...pairs.keys()].filter((i) => pairs[i]!.role === 'common');
  const count = chooseModel(pairs, options);
  const least = count === 4 ? 2 : 3;
  if (fitted.length < least) {
    const [en, zh]: Wording = count === 4 ? ['Four', '四'] : ['Seven', '七'];
    throw new NeatlineError('unsolvable', [
      `Too few points: ${en.toLowerCase()} parameters need at least ${least} common points, and there ${fitted.length === 1 ? 'is' : 'are'} ${fitted.length}.`,
      `公共点太少：求${zh}参数至少需要 ${least} 个，现有 ${fitted.length} 个。`,
    ]);
  }
  const settings = { ...options, onNote };
  const {
    model,
    size,
    transformation: build,
  } = (count === 4 ? setUpFour : setUpSeven)(givenSides(pairs, settings), fitted, settings);
  const solution = model.solve(fitted.map((i) => model.blocks[i]!));
  if (!solution) throw undetermined();
  const { squares, freedom, unknowns } = solution;
  const { suspects, rmsWithout } = findSuspects(model, fitted, solution);
  const without = new Map(fitted.map((i, k) => [i, solution.without[k]?.miss ?? null]));
  const redundant = freedom >= 0.5;
  const pointError = redundant ? Math.sqrt(squares / (fitted.length - 1)) : null;
  // A check point has the error of the fit beside its own, as a common point has in a fit made without it.
  const expected = Math.sqrt(
    [...without.values()].reduce((total: number, miss) => total + (miss ?? 0) ** 2, 0) / fitted.length,
  );
  const points = pairs.map((pair, i): FittedPoint => {
    const residuals = residualsOf(model.blocks[i]!, unknowns);
    const residual = Math.hypot(...residuals);
    return {
      ...pair,
      residual,
      residuals: Object.fromEntries(model.axes.map((axis, k) => [axis, residuals[k]!])),
      residualWithout: suspects.get(i) ?? without.get(i) ?? null,
      suspect:
        suspects.has(i) || (pair.role === 'check' && redundant && residual > Math.max(LEAST_BLUNDER, 3 * expected)),
    };
  });
  const checks = points.filter(({ role }) => role === 'check');
  const transformation = build(unknowns);
  const fit: Fit = {
    ...transformation,
    rms: Math.sqrt(squares / fitted.length),
    checkRms: checks.length > 0 ? rootMeanSquare(checks) : null,
    pointError,
    sigma0: redundant ? Math.sqrt(squares / freedom) : null,
    proj: projString(transformation, pairs[0]!),
    points,
    notes,
  };
  for (const note of fitNotes(fit, { ...size, rmsWithout, testable: freedom - model.axes.length >= 0.5 }))
    onNote(makeNote(note));
  return fit;
}
