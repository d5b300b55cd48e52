// The options that say how a user's file is read.

import { badOption } from '../../errors.js';
import type { Wording } from '../../wording.js';
import { choiceOption, switchOption, textOption } from '../core/option.js';
import { fromCrs } from './coordinates.js';
import { toList } from './values.js';

const group = 'input';

const DELIMITERS: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' };

export const tableOptions = {
  encoding: textOption({
    group,
    value: 'name',
    label: ['Encoding', '字符编码'],
    help: [
      'the input’s text encoding, if it is not UTF-8, UTF-16 or GBK',
      '输入文件的编码；UTF-8、UTF-16 和 GBK 可自动识别',
    ],
  }),
  delimiter: textOption(
    {
      group,
      value: 'mark',
      label: ['Delimiter', '分隔符'],
      help: [
        'the separator between the input’s cells: a character, tab or space',
        '各列之间的分隔符：一个字符、tab 或 space',
      ],
    },
    (text) => (Object.hasOwn(DELIMITERS, text) ? DELIMITERS[text] : text || undefined),
  ),
  worksheet: textOption({
    group,
    value: 'name',
    label: ['Worksheet', '工作表'],
    help: [
      'the worksheet to read from an xlsx file, by name or number; the default is the first',
      'xlsx 中工作表的名称或序号，默认第一个',
    ],
  }),
};

export const angles = choiceOption(
  {
    group,
    value: 'form',
    label: ['Angles', '角度格式'],
    help: ['how to read angles that have no unit (packed is DD.MMSS)', '不带单位的角度如何读取（packed 为“度.分秒”）'],
  },
  [
    ['decimal', 'Decimal degrees', '十进制度'],
    ['packed', 'DD.MMSS', '度.分秒'],
  ],
);

export const natural = switchOption({
  group,
  label: ['Natural eastings', '横坐标为自然值'],
  help: [
    'the input’s eastings are measured from the central meridian, without the 500 km false easting',
    '输入的横坐标自中央子午线起算，未加 500 km',
  ],
});

const columnsOption = ([en, zh]: Wording) =>
  textOption(
    {
      group,
      picks: 'axes',
      value: 'a,b',
      label: ['Coordinate columns', '坐标列'],
      help: [`the headings or numbers of the ${en} columns`, `${zh}两列的列名或列号`],
    },
    (text): [string, string] => {
      const [first, second, third] = toList(text);
      if (second !== undefined && third === undefined && first !== second) return [first!, second];
      throw badOption([`${text}: name two columns, ${en}.`, `${text}：请指定${zh}两列。`]);
    },
  );

const mapOffset = choiceOption(
  {
    group,
    value: 'name',
    label: ['Map offset', '地图偏移'],
    help: [
      'the web map offset in the input’s longitudes and latitudes, if the file does not state it',
      '经纬度取自哪种加偏的网络地图（文件未注明时）',
    ],
  },
  [
    ['gcj02', 'GCJ-02 (Amap, Tencent)', 'GCJ-02，高德、腾讯'],
    ['bd09', 'BD-09 (Baidu)', 'BD-09，百度'],
    ['none', 'None', '无偏移'],
  ],
);

const layer = textOption({
  group,
  picks: 'layer',
  value: 'names',
  label: ['Layers to read', '读取的图层'],
  help: [
    'the layers to read from a DXF, a GeoPackage or a zip, separated by commas; the default is all',
    'DXF、GeoPackage 或压缩包中的图层，用逗号分隔，默认全部',
  ],
});

/** For a file of longitudes and latitudes. */
export const placeFileOptions = {
  fromCrs,
  columns: columnsOption(['longitude and latitude', '经度、纬度']),
  angles,
  mapOffset,
  layer,
  ...tableOptions,
};

/** For a file of grid coordinates. */
export const gridFileOptions = {
  fromCrs,
  natural,
  columns: columnsOption(['northing and easting', '纵坐标、横坐标']),
  layer,
  ...tableOptions,
};

/** For a file of either kind. */
export const pointFileOptions = {
  ...placeFileOptions,
  ...gridFileOptions,
  columns: columnsOption(['longitude and latitude, or northing and easting', '经度、纬度（或纵坐标、横坐标）']),
};

const pointColumn = (picks: 'name' | 'height', label: Wording, [en, zh]: Wording) =>
  textOption({
    group,
    picks,
    value: 'name',
    label,
    help: [
      `the heading or number of the points’ ${en}, or none; by default it is detected`,
      `${zh}所在列的列名或列号，或 none（没有）；默认自动识别`,
    ],
  });

/** For the jobs that write a point's name and height into places of their own, as a CASS file or a drawing has. */
export const pointColumnOptions = {
  nameColumn: pointColumn('name', ['Column of names', '点名列'], ['names', '点名']),
  heightColumn: pointColumn('height', ['Column of heights', '高程列'], ['heights', '高程']),
};
