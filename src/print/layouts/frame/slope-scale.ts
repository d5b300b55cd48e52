// The slope scale (坡度尺). Over each angle stands the distance on paper between contours on such a slope.
import { notify } from '../../../errors.js';
import { RADIANS } from '../../../geodesy/degrees.js';
import { opt } from '../../../wording.js';
import { line, type PagePoint, type Shape, segment, text } from '../../page.js';
import type { Job } from '../options.js';
import { type Captions, contourMetres } from './captions.js';
import { MARGIN_WORDS } from './margin-words.js';

/** Millimetres. */
export const SLOPE_SCALE = { width: 64, height: 27 };
const [TALLEST, SHORTEST] = [19, 0.5];
const ANGLES = [0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70];
const MOST_ANGLES = 15;
/** A curve for each: two contours have one interval between them, and six have five. */
const INTERVALS = [1, 2, 3, 4, 5];
const STEPS = 8;

/** From its top left corner. Nothing, with a note, for a sheet that has no interval to suit it. */
export function slopeScale(captions: Captions, scale: number, left: number, top: number, job: Job): Shape[] {
  const metres = contourMetres(captions) ?? 0;
  const run = (degrees: number) => (metres * 1000) / scale / Math.tan(degrees * RADIANS);
  const angles = ANGLES.filter((angle) => run(angle) <= TALLEST && 5 * run(angle) >= SHORTEST).slice(0, MOST_ANGLES);
  if (angles.length < 2) {
    notify(job, [
      `A slope scale needs a contour interval in metres that suits the sheet’s scale, and is left out where there is none. Give ${opt('contourInterval')}.`,
      `坡度尺需要与比例尺相称的等高距（米），没有的图幅未绘坡度尺。请指定 ${opt('contourInterval')}。`,
    ]);
    return [];
  }
  const words = MARGIN_WORDS[job.lang];
  const [base, step] = [top + SLOPE_SCALE.height - 3.5, SLOPE_SCALE.width / (angles.length - 1)];
  const samples = Array.from({ length: STEPS * (angles.length - 1) + 1 }, (_, k) => {
    const [i, part] = [Math.floor(k / STEPS), (k % STEPS) / STEPS];
    return { x: left + (k / STEPS) * step, length: run(angles[i]! * ((angles[i + 1] ?? 1) / angles[i]!) ** part) };
  });
  const curves = INTERVALS.map((count) => {
    // Each begins at the first angle where it is low enough.
    const first = STEPS * angles.findIndex((angle) => count * run(angle) <= TALLEST);
    return first < 0 ? [] : samples.slice(first).map(({ x, length }): PagePoint => [x, base - count * length]);
  });
  return [
    text(words.slopeScale, left, top + 3, { size: 2.5, bold: true }),
    text(words.slopeNote(metres), left + SLOPE_SCALE.width, top + 3, { size: 2.2, align: 'right' }),
    segment(left, base, left + SLOPE_SCALE.width, base),
    ...curves.filter(({ length }) => length > 1).map((points) => line(points, { width: 0.1 })),
    ...angles.flatMap((angle, i) => {
      const [x, count] = [left + i * step, Math.min(INTERVALS.length, Math.floor(TALLEST / run(angle)))];
      return [
        segment(x, base, x, base - count * run(angle), { width: 0.1 }),
        text(angle < 1 ? `${angle * 60}′` : `${angle}°`, x, base + 2.8, { size: 1.8, align: 'center' }),
      ];
    }),
  ];
}
