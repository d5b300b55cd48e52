// Reading the values of options and arguments from text.
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import { type ParseAngleOptions, parseAngle } from '../../geodesy/parse-angle.js';
import { about, opt, type Wording } from '../../wording.js';
import type { ParseContext } from '../core/option.js';

export function toNumber(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw badOption([`${text} is not a number.`, `${text} 不是数字。`]);
}

export function toCount(text: string): number {
  if (/^\d+$/.test(text.trim())) return Number(text);
  throw badOption([`${text} is not a whole number.`, `${text} 不是整数。`]);
}

/** Splits at commas, and also at spaces where there are no commas: PowerShell passes a,b as "a b". */
export const toList = (text: string) => text.trim().split(/[,，]/.test(text) ? /\s*[,，]\s*/ : /\s+/);

/** Whether a box cannot be degrees, and so is metres on the plane of rectangular sheets. */
export const isMetresBox = (box: readonly number[]) => box.some((value, i) => Math.abs(value) > (i % 2 ? 90 : 360));

export function toBounds(text: string, { angles }: ParseContext): Bounds {
  const parts = toList(text);
  if (parts.length !== 4) {
    throw badOption([`${text}: give four angles, west,south,east,north.`, `${text}：请按“西,南,东,北”给出四个角度。`]);
  }
  if (isMetresBox(parts.map(Number)) && parts.map(Number).every(Number.isFinite)) return parts.map(Number) as Bounds;
  return parts.map((part, i) => parseAngle(part, { axis: i % 2 ? 'lat' : 'lon', angles })) as Bounds;
}

/** Returns a box that is in degrees, and throws for any other what its angles would. */
export function inDegrees(box: Bounds): Bounds {
  try {
    for (const [i, value] of box.entries())
      parseAngle(value.toFixed(9).replace(/\.?0+$/, ''), { axis: i % 2 ? 'lat' : 'lon' });
  } catch (error) {
    throw badOption(about(opt('bbox'), (error as NeatlineError).wording), box);
  }
  return box;
}

export const MAY_BE_PACKED: Wording = [
  `Angles with no unit are read as decimal degrees. If they are DDD.MMSS, add ${opt('angles', 'packed')}.`,
  `不带单位的数字按十进制度读取。如果是“度.分秒”，请指定 ${opt('angles', 'packed')}。`,
];

/** A number with no unit, which alone can be ambiguous. */
export const isBareNumber = (text: string) => /^\s*[+-]?\d+[.,]\d+\s*$/.test(text);

/** An angle among a job's values. Surveyors type 82.3618 for 82°36′18″, so a number that may be that gets a note. */
export function toAngle(text: string, options: ParseAngleOptions & ParseContext): number {
  const degrees = parseAngle(text, options);
  if (Math.abs(degrees) > 360) {
    throw new NeatlineError('invalid-angle', [
      `${text}: an angle must be at most 360°. Check the order of the arguments.`,
      `${text}：角度不能超过 360°。请检查各数值的顺序。`,
    ]);
  }
  if (!options.angles && isBareNumber(text) && mayBePacked(text)) notify(options, MAY_BE_PACKED);
  return degrees;
}

/** 116.20 may be 116°12′ or 116°20′, and a file of packed angles is as often given the one as the other. */
export function toMeridian(text: string, context: ParseContext): number {
  const degrees = parseAngle(text, { axis: 'lon' });
  if (!isBareNumber(text) || !mayBePacked(text) || context.angles === 'decimal') return degrees;
  const [decimal, packed] = [degrees, parseAngle(text, { angles: 'packed' })].map((value) =>
    formatAngle(value, { trim: true, decimals: 4 }),
  );
  if (context.angles) {
    throw badOption([
      `The central meridian ${text} may be ${decimal} or ${packed}. Write it as D:MM:SS.`,
      `中央子午线 ${text} 可能是 ${decimal}，也可能是 ${packed}。请写成“度:分:秒”。`,
    ]);
  }
  notify(context, [
    `The central meridian ${text} is read as decimal degrees: ${decimal}. For ${packed}, write it as D:MM:SS.`,
    `中央子午线 ${text} 按十进制度读取，即 ${decimal}。如果是 ${packed}，请写成“度:分:秒”。`,
  ]);
  return degrees;
}
