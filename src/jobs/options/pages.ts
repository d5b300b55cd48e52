// The options of printed pages.
import { PAPERS } from '../../print/layouts/paper.js';
import type { Wording } from '../../wording.js';
import { choiceOption, fileOption, textOption } from '../core/option.js';

const group = 'page';

export const font = fileOption({
  group,
  label: ['Font', '字体文件'],
  help: ['a .ttf, .otf or .ttc font, used before the built-in one', '.ttf、.otf 或 .ttc 字体，优先于内置字体'],
});

export const titleOption = (help: Wording) =>
  textOption({ group, describes: 'input', value: 'text', label: ['Title', '标题'], help });

export const pageOptions = {
  layout: choiceOption(
    { group, value: 'name', label: ['Layout', '打印内容'], help: ['what to print', '打印内容'], default: 'corners' },
    [
      ['corners', 'Corner pages', '图廓点成果表'],
      ['frame', 'Frames', '标准图框'],
      ['index', 'Index map', '接图表'],
      ['boundary', 'Boundary points', '界址点成果表'],
    ],
  ),
  title: titleOption([
    'the name of each sheet that has none, or the heading of an index map or a table',
    '图名（清单中未给出时），或接图表、成果表的标题',
  ]),
  font,
  decimals: choiceOption(
    {
      group,
      value: 'count',
      label: ['Decimals', '小数位数'],
      help: [
        'corners: decimals of a metre (default 1; 3 from 1:5000)',
        '成果表：坐标的小数位数（默认 1 位，1:5000 起 3 位）',
      ],
    },
    [0, 1, 2, 3, 4],
  ),
  paper: choiceOption(
    {
      group,
      value: 'size',
      label: ['Paper', '纸张'],
      help: [
        'frame and index: the paper (default: the smallest that serves)',
        '图框和接图表的纸张（默认取够用的最小纸张）',
      ],
    },
    PAPERS,
  ),
  points: fileOption({
    group,
    describes: 'input',
    label: ['Control points', '控制点文件'],
    help: ['frame: control points to plot, with their names', '图框：要展绘的控制点及其点名'],
  }),
  adjacentGrid: choiceOption(
    {
      group,
      value: 'style',
      label: ['Neighbouring grid', '邻带公里网'],
      help: ['frame: the adjacent zone’s grid', '图框：邻带公里网的画法'],
      default: 'ticks',
    },
    [
      ['ticks', 'Ticks', '图廓外短线'],
      ['lines', 'Lines', '整条格网线'],
    ],
  ),
};
