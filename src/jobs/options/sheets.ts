// The options that say which sheets are meant.
import { formatScale, parseScale, SCALES } from '../../sheets/scales.js';
import type { Wording } from '../../wording.js';
import { choiceOption, textOption } from '../core/option.js';
import { adjacent, datum, grid, overlapOptions, plane, zoneWidth } from './coordinates.js';
import { toNumber } from './values.js';

const group = 'sheets';

export const system = choiceOption(
  {
    group,
    value: 'name',
    label: ['Numbering', '编号体系'],
    help: ['how codes are read and written', '图幅号的编号体系'],
  },
  [
    ['cn-old', 'Chinese, old', '旧图幅号'],
    ['cn-new', 'Chinese, new', '新图幅号'],
    ['soviet', 'Soviet', '苏联图幅号'],
  ],
);

export const SCALE_CHOICES = SCALES.map((value) => ({
  value,
  label: [formatScale(value), formatScale(value)] as const,
}));

export const scaleOption = ([en, zh]: Wording) =>
  textOption(
    {
      group,
      value: 'scale',
      label: ['Scale', '比例尺'],
      help: [`${en}: 10000, 1:10,000, 10k or 1万`, `${zh}：10000、1:10,000、10k 或 1万`],
      choices: SCALE_CHOICES,
    },
    parseScale,
  );

export const spacing = textOption(
  {
    group,
    value: 'metres',
    label: ['Grid spacing, m', '格网间距（米）'],
    help: ['between grid lines; the default depends on the scale', '公里网线的间距，默认随比例尺而定'],
  },
  toNumber,
);

/** The library's `SheetOptions`, with `system`. */
export const sheetOptions = { system, datum, zoneWidth, grid, plane, adjacent, ...overlapOptions };
