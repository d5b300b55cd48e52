// What a frame can have beyond its border and its grid.
import type { Wording } from '../../wording.js';
import { fileOption, switchOption, textOption, withHelp } from '../core/option.js';
import { eastings } from '../options/writing.js';

const group = 'frame';

const caption = (label: Wording, help: Wording, value = 'text') => textOption({ group, value, label, help });

export const frameOptions = {
  draw: fileOption({
    group,
    label: ['Features to draw', '图内要素文件'],
    help: ['a map file to draw inside each frame, with its names', '绘在图框内的矢量文件（含名称注记）'],
  }),
  agency: caption(['Agency', '测绘单位'], ['the agency, up the left side', '测绘单位，注在图廓左侧']),
  classification: caption(['Classification', '密级'], ['the classification, at the top right', '密级，注在右上角']),
  heightDatum: caption(
    ['Height datum', '高程基准'],
    ['the height datum: 1985, 1956 or any text', '高程基准：1985、1956 或其他文字'],
  ),
  contourInterval: caption(['Contour interval, m', '等高距（米）'], ['the contour interval', '等高距'], 'metres'),
  date: caption(['Date', '成图日期'], ['the date of the map, as it is to be printed', '成图日期，照原样注出']),
  magneticNorth: caption(
    ['Magnetic north on', '磁偏角日期'],
    ['show magnetic north for this date, such as 2026-06-01', '按此日期（如 2026-06-01）绘出磁北方向'],
    'date',
  ),
  slopeScale: switchOption({
    group,
    label: ['Slope scale', '坡度尺'],
    help: ['add a slope scale for the contour interval', '按等高距绘出坡度尺'],
  }),
  eastings: {
    ...withHelp(eastings, ['of a DXF, and of a PDF’s georeferencing', 'DXF 和 PDF 地理参考中横坐标的写法']),
    formats: ['dxf', 'pdf'],
  },
};
