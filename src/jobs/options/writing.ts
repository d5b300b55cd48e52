// The options that say how a file is written.

import { choiceOption, withHelp } from '../core/option.js';
import { ONE_CRS } from '../output/formats.js';
import { shift, toCentralMeridian, toCrs, toPlane, toZone } from './coordinates.js';

const group = 'output';

export const eastings = choiceOption(
  { group, value: 'form', label: ['Eastings', '横坐标形式'], help: ['how eastings are written', '横坐标的写法'] },
  [
    ['prefixed', 'With the zone prefix', '加带号'],
    ['unprefixed', 'Without the prefix', '不加带号'],
    ['natural', 'From the central meridian', '自然值'],
  ],
);

export const headings = choiceOption(
  {
    group,
    value: 'language',
    label: ['Column headings', '表头语言'],
    help: ['the language of the column headings added to csv and xlsx', 'csv 和 xlsx 中新增各列的表头语言'],
    default: 'en',
    formats: ['csv', 'xlsx'],
  },
  [
    ['en', 'English', '英文'],
    ['zh', 'Chinese', '中文'],
  ],
);

export const crs = choiceOption(
  {
    group,
    value: 'kind',
    label: ['Coordinates of the file', '输出文件的坐标'],
    help: ['the kind of coordinates to write in gpkg, shp and dxf', 'gpkg、shp 和 dxf 所用的坐标'],
    formats: ONE_CRS,
  },
  [
    ['geographic', 'Degrees', '经纬度'],
    ['projected', 'Metres', '平面坐标'],
    ['wgs84', 'WGS 84', 'WGS 84 经纬度'],
  ],
);

/** The library's `CrsOptions`. */
export const crsOptions = {
  crs,
  toZone: {
    ...withHelp(toZone, ['write gpkg, shp or dxf in this one zone', '把 gpkg、shp 或 dxf 统一写到此带']),
    group,
    formats: ONE_CRS,
  },
  toCentralMeridian: { ...toCentralMeridian, group, formats: ONE_CRS },
  toPlane: { ...toPlane, group, formats: ONE_CRS },
  toCrs: { ...toCrs, group, formats: ONE_CRS },
  eastings: { ...eastings, formats: ONE_CRS },
  shift,
} as const;
