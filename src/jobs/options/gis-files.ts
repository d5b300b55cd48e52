// The options that say how boundaries and other GIS files are read.
import { badOption } from '../../errors.js';
import type { Wording } from '../../wording.js';
import { choiceOption, textOption } from '../core/option.js';
import { centralMeridian, grid, hemisphere, plane, zone } from './coordinates.js';
import { pointFileOptions } from './reading.js';

export const GIS_FILES: Wording = [
  'a Shapefile or its zip, DXF, GeoPackage, KML, GPX, GeoJSON, land-survey text or a table of points',
  'Shapefile 或其压缩包、DXF、GeoPackage、KML、GPX、GeoJSON、界址点坐标交换格式（txt）或坐标表',
];

const group = 'area';

export const gisFileOptions = {
  where: textOption(
    {
      group,
      picks: 'filter',
      value: 'field=value',
      label: ['Only features with', '属性筛选'],
      help: ['use only the features with this attribute value', '只取具有此属性值的要素'],
    },
    (text) => {
      const [, field, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
      if (!field) throw badOption([`${text}: write it as NAME=北京市.`, `${text}：请写成 NAME=北京市 的形式。`]);
      return { field: field.trim(), value: value!.trim() };
    },
  ),
  join: choiceOption(
    {
      group,
      value: 'shape',
      label: ['Join the points', '连点成图'],
      help: ['join points in their order, or loose lines end to end', '把点依次相连，或把散线首尾相接'],
    },
    [
      ['line', 'As a line', '连成线'],
      ['polygon', 'As a polygon', '连成面'],
    ],
  ),
  parcelColumn: textOption({
    group: 'input',
    picks: 'column',
    value: 'heading',
    label: ['Parcel column', '地块列'],
    help: [
      'the column that identifies each parcel in a table, if it is not detected',
      '坐标表中区分各地块的列（未能自动识别时）',
    ],
  }),
  zone,
  centralMeridian,
  plane,
  grid,
  hemisphere,
  ...pointFileOptions,
};
