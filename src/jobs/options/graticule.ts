import { badOption } from '../../errors.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { choiceOption, textOption } from '../core/option.js';

const UNITS: Record<string, number> = {
  d: 1,
  '°': 1,
  度: 1,
  m: 60,
  "'": 60,
  '′': 60,
  分: 60,
  s: 3600,
  '"': 3600,
  '″': 3600,
  秒: 3600,
};

/** Degrees, from `1d`, `10m`, `30s` or any way of writing an angle. */
export function toInterval(text: string): number {
  const [, count, unit] = /^\s*(\d*\.?\d+)\s*(\D)\s*$/.exec(text.toLowerCase()) ?? [];
  const degrees = unit && UNITS[unit] ? Number(count) / UNITS[unit] : parseAngle(text);
  if (degrees > 0 && degrees <= 90) return degrees;
  throw badOption([
    `${text}: give an interval of up to 90°, such as 1d, 10m or 30s.`,
    `${text}：间隔不应超过 90°，如 1d、10m 或 30s。`,
  ]);
}

export const graticule = textOption(
  {
    group: 'sheets',
    value: 'interval',
    label: ['Graticule', '经纬网间隔'],
    help: [
      'draw meridians and parallels at this interval, such as 1d, 10m or 30s',
      '按此间隔绘经纬网，如 1d（度）、10m（分）或 30s（秒）',
    ],
  },
  toInterval,
);

export const graticuleFormat = choiceOption(
  {
    group: 'sheets',
    value: 'format',
    label: ['Graticule’s labels', '经纬网注记'],
    help: ['how meridians and parallels are labelled (default: dms)', '经纬线注记的写法（默认 dms）'],
  },
  [
    ['dms', 'Degrees, minutes and seconds', '度分秒'],
    ['dm', 'Degrees and minutes', '度分'],
    ['degrees', 'Decimal degrees', '十进制度'],
  ],
);
