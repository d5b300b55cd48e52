// The options that split, check and merge share.
import { badOption } from '../../errors.js';
import { fileOption, textOption } from '../core/option.js';
import { toNumber } from './values.js';

/** Metres. */
export const DEFAULT_TOLERANCE = 0.01;

export const planOptions = {
  sheets: fileOption({
    group: 'sheets',
    describes: 'input',
    label: ['List of sheets', '图幅清单'],
    help: ['the sheets of the project, as text, CSV or xlsx', '项目的图幅清单（文本、CSV 或 xlsx）'],
  }),
  area: fileOption({
    group: 'sheets',
    describes: 'input',
    label: ['Project boundary', '测区范围'],
    help: [
      'a boundary file; the sheets that cover it are the project’s sheets',
      '测区范围文件，其涉及的图幅即项目的图幅',
    ],
  }),
};

export const fileName = textOption({
  group: 'output',
  describes: 'result',
  value: 'template',
  label: ['File names', '文件命名'],
  help: [
    'each file’s name without its extension, such as {code}DOM or {code}/{layer}',
    '各文件的名称（不含扩展名），如 {图幅号}DOM 或 {图幅号}/{图层}',
  ],
});

export const tolerance = textOption(
  {
    group: 'method',
    value: 'metres',
    label: ['Edge tolerance, m', '接边限差（米）'],
    help: [
      'how far apart two features may be at a sheet edge and still match',
      '图廓两侧的要素相距不超过此值即视为相接',
    ],
    default: DEFAULT_TOLERANCE,
  },
  (text) => {
    const metres = toNumber(text);
    if (metres >= 0.001 && metres <= 1000) return metres;
    throw badOption([`${text} is not from 0.001 to 1000 m.`, `${text} 不在 0.001 至 1000 米之间。`]);
  },
);

export const key = textOption(
  {
    group: 'method',
    describes: 'input',
    value: 'fields',
    label: ['Attributes to compare', '比较的属性'],
    help: [
      'the only attributes that must agree across an edge, separated by commas',
      '图廓两侧只比较这些属性，多个属性用逗号分隔',
    ],
  },
  (text) => text.split(/[,，、;；]/).map((name) => name.trim()),
);
