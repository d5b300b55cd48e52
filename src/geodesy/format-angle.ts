import { NeatlineError } from '../errors.js';

/** Options for `formatAngle`. */
export interface FormatAngleOptions {
  /** Decimals of a second, 0 to 9. Default 0. */
  decimals?: number;
  /** Appends E/W or N/S instead of writing a sign. */
  axis?: 'lon' | 'lat';
  /** Leaves out the seconds' trailing zeros, and seconds that are zero: 114°30′. */
  trim?: boolean;
  /** `packed` is DD.MMSSss, as total stations and calculators write it. Default `dms`. */
  notation?: 'dms' | 'packed';
}

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** Formats decimal degrees as degrees, minutes and seconds. Rounding carries: 59.99999″ becomes the next minute. */
export function formatAngle(degrees: number, options: FormatAngleOptions = {}): string {
  const { decimals = 0, axis, trim = false, notation = 'dms' } = options;
  if (!Number.isFinite(degrees)) {
    throw new NeatlineError('invalid-angle', [`${degrees} is not an angle.`, `${degrees} 不是角度。`], {
      value: degrees,
    });
  }
  const perSecond = 10 ** decimals;
  const ticks = Math.round(Math.abs(degrees) * 3600 * perSecond);
  const whole = Math.floor(ticks / perSecond);
  const d = Math.floor(whole / 3600);
  const m = twoDigits(Math.floor(whole / 60) % 60);
  const s = twoDigits(whole % 60);
  const digits = decimals > 0 ? String(ticks % perSecond).padStart(decimals, '0') : '';
  const fraction = trim ? digits.replace(/0+$/, '') : digits;
  const negative = degrees < 0 && ticks > 0;
  const sign = negative ? '-' : '';
  if (notation === 'packed') return `${sign}${d}.${m}${s}${fraction}`;

  const seconds = fraction ? `${s}.${fraction}″` : trim && s === '00' ? '' : `${s}″`;
  const text = `${d}°${m}′${seconds}`;
  return axis ? text + (axis === 'lon' ? 'EW' : 'NS')[Number(negative)] : sign + text;
}
