// The options of rectangular sheets: what their codes leave open.
import { badOption } from '../../errors.js';
import { parseLength } from '../../geodesy/parse-number.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { System } from '../../sheets/lattice.js';
import { getSeries } from '../../sheets/systems.js';
import { opt, type Wording } from '../../wording.js';
import { choiceOption, switchOption, textOption } from '../core/option.js';
import { toCount, toList } from './values.js';

const group = 'rect';

function toPlanePoint(text: string): PlanePoint {
  const parts = toList(text);
  if (parts.length !== 2)
    throw badOption([`${text}: give a northing and an easting.`, `${text}：请给出纵坐标和横坐标。`]);
  return { northing: parseLength(parts[0]!, '.'), easting: parseLength(parts[1]!, '.') };
}

const pointOption = (label: Wording, help: Wording) => textOption({ group, value: 'x,y', label, help }, toPlanePoint);

/** How the plane is cut, and how a code is written. */
export const rectCutOptions = {
  sheetSize: choiceOption(
    {
      group,
      value: 'cm',
      label: ['Sheet size', '图幅尺寸'],
      help: ['the sheet’s height and width in cm', '高×宽（厘米）'],
      default: '50x50',
    },
    [
      ['50x50', '50 × 50 cm', '50×50 厘米'],
      ['40x50', '40 × 50 cm', '40×50 厘米'],
    ],
  ),
  origin: pointOption(
    ['Origin', '分幅起算点'],
    ['the corner of any one sheet, if the sheets do not start at 0,0', '任一图幅角点的坐标，默认从 0,0 起算'],
  ),
  zonePrefix: switchOption({
    group,
    label: ['Zone number in the code', '图幅号前加带号'],
    help: ['write the zone’s number before the code’s easting', '图幅号的横坐标前加带号'],
  }),
  digits: textOption(
    {
      group,
      value: 'count',
      label: ['Digits of km', '公里数位数'],
      help: [
        'how many digits of whole kilometres a code keeps; the default is all',
        '图幅号中整公里数保留的位数，默认全部保留',
      ],
    },
    toCount,
  ),
};

/** With what reading a code needs. */
export const rectOptions = {
  ...rectCutOptions,
  near: {
    ...pointOption(
      ['A point of the project', '测区内任一点'],
      [
        'any point in the project area, to supply the digits that codes leave out',
        '测区内任一点的坐标，用于补全图幅号省略的高位数字',
      ],
    ),
    describes: 'input' as const,
  },
};

export const numbering = choiceOption(
  {
    group: 'sheets',
    value: 'kind',
    label: ['Project numbers', '测区编号'],
    help: ['also give the sheets project numbers, starting from the north-west', '另按测区从西北角起给图幅编号'],
  },
  [
    ['serial', 'Serial: 1, 2, 3', '流水编号：1、2、3'],
    ['row-column', 'Row and column: A-1', '行列编号：A-1'],
  ],
);

export const isRect = (system: System | undefined) => Boolean(getSeries(system).sheetSizes);

/** Throws if an option of rectangular sheets, or one of `more`, would do nothing to the sheets of a series. */
export function checkRectOnly(options: object, system: System | undefined, ...more: string[]): void {
  const key = [...Object.keys(rectOptions), ...more].find((name) => options[name as keyof object] !== undefined);
  if (!key || isRect(system)) return;
  throw badOption([
    `${opt(key)} applies only to rectangular sheets: ${opt('system', 'rect')}.`,
    `${opt(key)} 只用于矩形图幅（${opt('system', 'rect')}）。`,
  ]);
}
