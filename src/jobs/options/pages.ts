// The options of printed pages.
import type { PrintOptions } from '../../print/layouts/options.js';
import { PAPERS } from '../../print/layouts/paper.js';
import type { Wording } from '../../wording.js';
import { choiceOption, choose, fileOption, switchOption, textOption } from '../core/option.js';

const group = 'page';

export const font = fileOption({
  group,
  label: ['Font', '字体文件'],
  help: ['a .ttf, .otf or .ttc font, used before the built-in one', '.ttf、.otf 或 .ttc 字体，优先于内置字体'],
});

export const titleOption = (help: Wording) =>
  textOption({ group, describes: 'input', value: 'text', label: ['Title', '标题'], help });

function toPaper(text: string): Pick<PrintOptions, 'paper' | 'paperSize'> {
  const [, width, height] = /^\s*(\d+(?:\.\d+)?)\s*[x×*]\s*(\d+(?:\.\d+)?)\s*(?:mm)?\s*$/i.exec(text) ?? [];
  if (width) return { paperSize: [Number(width), Number(height)] };
  const name = choose(
    text,
    [...PAPERS, 'fit' as const].map((value) => ({ value })),
  );
  return name === 'fit' ? { paperSize: name } : { paper: name };
}

export const pageOptions = {
  layout: choiceOption(
    { group, value: 'name', label: ['Layout', '打印内容'], help: ['what to print', '打印内容'], default: 'corners' },
    [
      ['corners', 'Corner pages', '图廓点成果表'],
      ['frame', 'Frames', '标准图框'],
      ['index', 'Index map', '接图表'],
      ['atlas', 'Atlas', '分页图册'],
      ['boundary', 'Boundary points', '界址点成果表'],
    ],
  ),
  title: titleOption([
    'the name for sheets that have none, or the title of an index map or a table',
    '图名（清单中未给出时），或接图表、成果表的标题',
  ]),
  font,
  decimals: choiceOption(
    {
      group,
      value: 'count',
      label: ['Decimals', '小数位数'],
      help: [
        'the number of decimals in metres on corner pages (default 1, or 3 at 1:5000 and larger)',
        '成果表：坐标的小数位数（默认 1 位，1:5000 起 3 位）',
      ],
    },
    [0, 1, 2, 3, 4],
  ),
  paper: textOption(
    {
      group,
      value: 'size',
      label: ['Paper', '纸张'],
      help: [
        'the paper size: A4 to A0, a size such as 216x279, or fit for a roll (default: the smallest that fits; A4 for an atlas)',
        'A4 至 A0、216x279 等尺寸，或 fit 表示按图框裁切（默认取够用的最小纸张，图册为 A4）',
      ],
      choices: [...PAPERS.map((value) => ({ value })), { value: 'fit', label: ['Cut to fit', '按图框裁切'] }],
    },
    toPaper,
  ),
  baseMap: switchOption({
    group,
    label: ['Base map', '绘出底图'],
    help: [
      'show coasts, rivers and towns on an index map or an atlas’s overview',
      '在接图表或图册总览上绘出海岸线、河流和城镇',
    ],
  }),
  points: fileOption({
    group,
    describes: 'input',
    label: ['Control points', '控制点文件'],
    help: ['control points to plot on a frame, with their names', '图框：要展绘的控制点及其点名'],
  }),
  adjacentGrid: choiceOption(
    {
      group,
      value: 'style',
      label: ['Neighbouring grid', '邻带公里网'],
      help: ['how a frame shows the adjacent zone’s grid', '图框：邻带公里网的画法'],
      default: 'ticks',
    },
    [
      ['ticks', 'Ticks', '图廓外短线'],
      ['lines', 'Lines', '整条格网线'],
    ],
  ),
};
