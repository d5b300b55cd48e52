// The options that say which sheets are meant.
import type { System } from '../../sheets/lattice.js';
import { ALL_SCALES, formatScale, parseScale } from '../../sheets/scales.js';
import { ALL_SYSTEMS, getSeries } from '../../sheets/systems.js';
import type { Wording } from '../../wording.js';
import { choiceOption, describing, textOption } from '../core/option.js';
import { adjacent, centralMeridian, datum, grid, overlapOptions, plane, zone, zoneWidth } from './coordinates.js';
import { isRect, rectOptions } from './rect.js';
import { toNumber } from './values.js';

const group = 'sheets';

const systemOption = (names: readonly System[]) =>
  choiceOption(
    {
      group,
      value: 'name',
      label: ['Numbering', '编号体系'],
      help: ['the sheet series in which codes are read and written', '图幅号的编号体系'],
    },
    names.map((name) => [name, ...getSeries(name).title] as const),
  );

/** For a job that declares the options of rectangular sheets too. */
export const anySystem = systemOption(ALL_SYSTEMS);

/** The series that are cut on meridians and parallels. */
export const system = systemOption(ALL_SYSTEMS.filter((name) => !isRect(name)));

const SCALE_CHOICES = ALL_SCALES.map((value) => ({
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
    help: ['the distance between grid lines; the default depends on the scale', '公里网线的间距，默认随比例尺而定'],
  },
  toNumber,
);

/** The library's `SheetOptions`, with `system`. */
export const sheetOptions = {
  system: anySystem,
  datum,
  ...describing('result', { zoneWidth, grid, plane }),
  adjacent,
  ...overlapOptions,
  ...rectOptions,
};

/** The zone of rectangular sheets, where no other input has one. */
export const rectZoneOptions = {
  zone: { ...zone, group: 'rect', describes: 'input' },
  centralMeridian: { ...centralMeridian, group: 'rect', describes: 'input' },
} as const;
