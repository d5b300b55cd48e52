// The intervals and labels of meridians and parallels. Angles are counted in whole milliarcseconds, so that no
// rounding moves a line off its label.
import { badOption, oneOf } from '../errors.js';
import { wrapLongitude } from './degrees.js';

/** The notations of graticule labels. */
export const GRATICULE_FORMATS = ['dms', 'dm', 'degrees'] as const;

/** The notation of graticule labels: `dms` is 39°12′30″N, `dm` is 39°12.5′N, and `degrees` is 39.25°N. */
export type GraticuleFormat = (typeof GRATICULE_FORMATS)[number];

/** Whether a graticule line is a meridian (`lon`) or a parallel (`lat`). */
export type GraticuleAxis = 'lon' | 'lat';

/** A format, or a function that writes the label of a line. A longitude is from −180° up to 180°. */
export type GraticuleLabels = GraticuleFormat | ((degrees: number, axis: GraticuleAxis) => string);

export const PER_DEGREE = 3_600_000;
const HALF_TURN = 180 * PER_DEGREE;

/** Each format's steps below a degree: a unit, and its multiples. */
const STEPS: Record<GraticuleFormat, [unit: number, counts: number[]]> = {
  dms: [1000, [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800]],
  dm: [600, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 3000]],
  degrees: [360, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]],
};

/** The intervals that are round in a format, in degrees and from the finest. A function gets decimal ones. */
export function roundIntervals(format: GraticuleLabels = 'dms'): number[] {
  const [unit, counts] = STEPS[typeof format === 'string' ? format : 'degrees'];
  return [...counts.map((count) => (count * unit) / PER_DEGREE), 1, 2, 5, 10, 30];
}

export function checkGraticule(interval: number | undefined, format: GraticuleLabels = 'dms'): void {
  if (typeof format !== 'function') oneOf(['the graticule’s format', '经纬网注记格式'], format, GRATICULE_FORMATS);
  if (interval === undefined || (typeof interval === 'number' && interval >= 1e-5 && interval <= 90)) return;
  throw badOption(
    [
      `${interval}: the graticule’s interval must be a number of degrees, from 0.00001 to 90.`,
      `${interval}：经纬网间隔以度计，应为 0.00001 至 90。`,
    ],
    interval,
  );
}

/**
 * The lines between two angles, which may run on past ±180°. `at` is where a line lies among those angles, and `value`
 * is its own longitude or latitude, a multiple of the interval.
 */
export function graticuleValues(from: number, to: number, interval: number): { at: number; value: number }[] {
  const step = Math.round(interval * PER_DEGREE);
  const lines = [];
  for (let turn = 360 * Math.floor((from + 180) / 360); turn - 180 <= to; turn += 360) {
    const first = step * Math.ceil((Math.max(from - turn, -180) * PER_DEGREE) / step) + 0;
    for (let own = first; own < HALF_TURN && own <= (to - turn) * PER_DEGREE; own += step)
      lines.push({ at: (own + turn * PER_DEGREE) / PER_DEGREE, value: own / PER_DEGREE });
  }
  return lines;
}

const padded = (value: number, mark: string) => `${value < 10 ? 0 : ''}${Number(value.toFixed(5))}${mark}`;

/** Parts that are zero are left out. The equator, Greenwich and 180° have no side. `formatAngle` is too large for a page to carry. */
export function graticuleLabel(degrees: number, axis: GraticuleAxis, format: GraticuleLabels = 'dms'): string {
  if (typeof format === 'function') return String(format(degrees, axis));
  const signed = Math.round(wrapLongitude(degrees) * PER_DEGREE);
  const size = Math.abs(signed);
  const side = size % HALF_TURN ? (axis === 'lon' ? 'EW' : 'NS')[Number(signed < 0)] : '';
  if (format === 'degrees') return `${Number((size / PER_DEGREE).toFixed(7))}°${side}`;
  const minutes = (size % PER_DEGREE) / 60_000;
  const seconds = format === 'dms' && size % 60_000 ? padded((size % 60_000) / 1000, '″') : '';
  const rest = minutes ? padded(seconds ? Math.floor(minutes) : minutes, '′') + seconds : '';
  return `${Math.floor(size / PER_DEGREE)}°${rest}${side}`;
}
