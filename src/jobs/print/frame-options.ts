// What a frame can have beyond its border and its grid.

import { badOption } from '../../errors.js';
import type { Color } from '../../print/page.js';
import type { Wording } from '../../wording.js';
import { choiceOption, fileOption, inputsOption, switchOption, textOption, withHelp } from '../core/option.js';
import { graticule } from '../options/graticule.js';
import { includeDoubtful } from '../options/scans.js';
import { toCount, toNumber } from '../options/values.js';
import { eastings } from '../options/writing.js';

const group = 'frame';

const caption = (label: Wording, help: Wording, value = 'text') => textOption({ group, value, label, help });

function toColours(text: string): (Color | undefined)[] {
  return text.split(/\s*[,，]\s*/).map((word) => {
    if (/^#?[\da-f]{6}$/i.test(word.trim())) return `#${word.trim().slice(-6)}` as const;
    if (/^(auto)?$/i.test(word.trim())) return undefined;
    throw badOption([`${word}: write a colour as #rrggbb, or auto.`, `${word}：颜色应写成 #rrggbb，或 auto。`]);
  });
}

function toDpi(text: string): number {
  const dpi = toNumber(text);
  if (dpi >= 20 && dpi <= 1200) return dpi;
  throw badOption([`${text}: give a number from 20 to 1200.`, `${text}：应在 20 至 1200 之间。`]);
}

/** What is drawn inside a frame or on the pages of an atlas. */
export const drawOptions = {
  draw: inputsOption({
    group: 'map',
    label: ['Layers to draw', '图内内容'],
    help: [
      'a GIS file, a raster, a folder of sheets or scans, raster tiles or a tile URL to draw; repeat it for more layers, bottom layer first',
      '矢量文件、栅格、分幅数据或扫描图的文件夹、栅格瓦片包或瓦片地址；可多次给出，先给的在下',
    ],
  }),
  style: fileOption({
    group: 'map',
    label: ['Style', '样式文件'],
    help: ['a MapLibre style for the vector layers', '用于矢量图层的 MapLibre 样式'],
  }),
  colors: textOption(
    {
      group: 'map',
      value: 'list',
      label: ['Colours', '图层颜色'],
      help: [
        'a colour or auto for each file that is drawn, such as auto,#0066cc',
        '各文件的颜色或 auto，如 auto,#0066cc',
      ],
    },
    toColours,
  ),
  colorBy: textOption({
    group: 'map',
    value: 'name',
    label: ['Colour by', '按字段设色'],
    help: [
      'the attribute that colours features, or the list’s column that colours an index map',
      '按此属性给要素设色，或按清单的此列给接图表设色',
    ],
  }),
  label: textOption({
    group: 'map',
    value: 'name',
    label: ['Label', '注记字段'],
    help: ['the attribute that labels features, or none', '用作注记的属性；none 表示不注记'],
  }),
  dpi: textOption(
    {
      group: 'map',
      describes: 'preference',
      value: 'number',
      label: ['Resolution, dpi', '分辨率（dpi）'],
      help: ['the resolution of rasters on the page, and of a PNG', '页面上栅格及 PNG 的分辨率'],
      default: 200,
    },
    toDpi,
  ),
  attribution: textOption({
    group: 'map',
    value: 'text',
    label: ['Attribution', '影像来源'],
    help: ['the credit that is printed for tiles', '瓦片的版权说明，注在图下方'],
  }),
  maxTiles: textOption(
    {
      group: 'map',
      value: 'count',
      label: ['Maximum tiles', '瓦片数上限'],
      help: ['the largest number of tiles to download from a tile URL', '从瓦片地址下载的瓦片数上限'],
      default: 2000,
    },
    toCount,
  ),
  includeDoubtful,
  graticule: { ...graticule, group: 'map' as const },
  graticuleStyle: choiceOption(
    {
      group: 'map',
      value: 'style',
      label: ['Graticule as', '经纬网画法'],
      help: ['draw the graticule as whole lines, or as ticks and crosses', '绘整条经纬线，或只绘短线和十字'],
      default: 'lines',
    },
    [
      ['lines', 'Lines', '整条线'],
      ['ticks', 'Ticks', '短线和十字'],
    ],
  ),
};

export const frameOptions = {
  tile: switchOption({
    group: 'page',
    label: ['Tile over pages', '分页拼接'],
    help: ['spread a frame over several smaller pages, with joining marks', '把图框分印在多张小纸上，并加接合标记'],
  }),
  agency: caption(['Agency', '测绘单位'], ['the agency’s name, printed along the left side', '测绘单位，注在图廓左侧']),
  classification: caption(
    ['Classification', '密级'],
    ['the security classification, printed at the top right', '密级，注在右上角'],
  ),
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
    ...withHelp(eastings, [
      'how eastings are written in a DXF and in a PDF’s georeferencing',
      'DXF 和 PDF 地理参考中横坐标的写法',
    ]),
    formats: ['dxf', 'pdf'],
  },
};
