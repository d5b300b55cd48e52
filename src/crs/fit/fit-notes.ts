// What whoever uses a fit's parameters must be told.

import { opt, type Wording } from '../../wording.js';
import type { Fit } from './fit-result.js';
import { NARROW } from './set-up.js';

interface Findings {
  /** Metres that the common points span. */
  length: number;
  width: number;
  rmsWithout: number;
  /** Whether a fit without one point still has a check. */
  testable: boolean;
}

/** Metres: about 2°, within which a plane similarity serves. */
const MAX_PLANE_SPAN = 220_000;
/** Metres, and parts per million: more than any two surveys of one place differ by. */
const [POOR_RMS, ODD_SCALE] = [1, 1500];
const MAX_NOTED = 5;

const metres = (value: number) => `${value.toFixed(3)} m`;

export function fitNotes(
  { model, parameters, points, rms, sigma0 }: Fit,
  { length, width, rmsWithout, testable }: Findings,
): Wording[] {
  const notes: Wording[] = [];
  const add = (...wording: Wording) => notes.push(wording);
  const suspects = points.filter(({ role, suspect }) => suspect && role === 'common');
  for (const { name, residualWithout } of suspects) {
    const [miss, rest, option] = [metres(residualWithout!), metres(rmsWithout), opt('exclude', name)];
    add(
      `${name} may be wrong: a fit without it misses it by ${miss}, and has an RMS of ${rest}. It is still used in the result, so correct it or give ${option}.`,
      `${name} 可能含有粗差：不用该点求参数时，该点相差 ${miss}，其余各点的残差均方根为 ${rest}。该点尚未剔除，请改正，或指定 ${option}。`,
    );
  }
  for (const { name, residual } of points
    .filter(({ role, suspect }) => suspect && role === 'check')
    .slice(0, MAX_NOTED)) {
    add(
      `Check point ${name} is off by ${metres(residual)}, far more than the common points are.`,
      `检核点 ${name} 相差 ${metres(residual)}，远大于公共点的残差。`,
    );
  }
  if (sigma0 === null) {
    add(
      'No common point is redundant, so a mistake would not show. Add more points.',
      '没有多余的公共点，无法发现错误。请增加公共点。',
    );
  } else if (!testable) {
    add('There are too few common points to identify a wrong one.', '公共点较少，即使有粗差也无法确定是哪一个点。');
  }
  if (suspects.length === 0 && rms > POOR_RMS) {
    add(
      `The points fit badly, with an RMS of ${metres(rms)}, and no single point explains it. Check the names, the columns, the zones and the form of the angles.`,
      `公共点符合很差，残差均方根为 ${metres(rms)}，且不能由个别点解释。请检查点的对应关系、各列含义、投影带和角度格式。`,
    );
  }
  if (Math.abs(parameters.ppm) > ODD_SCALE) {
    const scale = (1 + parameters.ppm * 1e-6).toFixed(6);
    add(
      `The scale is ${scale}, far from 1. Check the coordinates and their units.`,
      `尺度比为 ${scale}，与 1 相差很大。请检查坐标及其单位。`,
    );
  }
  if (model === 4 && sigma0 !== null && width < NARROW * length) {
    add(
      'The common points are nearly collinear. Four parameters can still be computed, but they are poorly checked away from that line.',
      '公共点接近共线。四参数仍可求出，但直线以外缺少检核。',
    );
  }
  if (model === 4 && length > MAX_PLANE_SPAN) {
    const span = Math.round(length / 1000);
    add(
      `The common points span ${span} km, and four parameters are only suitable within about 2°. Try ${opt('model', 7)}.`,
      `公共点跨度为 ${span} km，而四参数适用于约 2° 以内的范围。建议改用 ${opt('model', 7)}。`,
    );
  }
  return notes;
}
