import { badOption } from '../errors.js';
import { FILE_FORMATS } from '../formats/file-formats.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { textOption, withHelp } from './core/option.js';
import { datum, shift, zoneOptions } from './options/coordinates.js';
import { font, titleOption } from './options/pages.js';
import { fileName, key, planOptions, tolerance } from './options/production.js';
import { margin, nodata, pixel } from './options/rasters.js';
import { tableOptions } from './options/reading.js';
import { rectOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { toNumber } from './options/values.js';
import { headings } from './options/writing.js';

const valueTolerance = textOption(
  {
    group: 'method',
    value: 'value',
    label: ['Tolerance of values', '像元值限差'],
    help: ['how much the pixel values of two overlapping sheets may differ', '相邻图幅重叠部分的像元值允许的差值'],
    default: 0,
  },
  (text) => {
    if (toNumber(text) >= 0) return toNumber(text);
    throw badOption([`${text} is below 0.`, `${text} 小于 0。`]);
  },
);

const SAMPLE = ['data/sample-roads-J50G019001.geojson', 'data/sample-roads-J50G019002.geojson'];

export const job = defineJob({
  inputs: [
    {
      name: 'delivery',
      label: ['Delivery', '分幅成果'],
      help: [
        'a folder of GIS files or GeoTIFFs named by their sheet codes',
        '按图幅号命名的 GIS 文件或 GeoTIFF 所在的文件夹',
      ],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: {
    ...planOptions,
    scale: scaleOption([
      'the sheets’ scale; by default, the scale in the list or the file names',
      '图幅的比例尺，默认取清单或文件名中的比例尺',
    ]),
    system: anySystem,
    name: {
      ...withHelp(fileName, [
        'the names that the files must have, such as {code}DOM',
        '文件应有的名称，如 {图幅号}DOM',
      ]),
      group: 'sheets',
    } satisfies typeof fileName,
    tolerance,
    key,
    valueTolerance,
    pixel: withHelp(pixel, [
      'the pixel size that rasters must have; by default, the most common one',
      '栅格应有的像元大小，默认取多数图幅的值',
    ]),
    margin: {
      ...margin,
      help: [
        'the margin that rasters must have; by default, the most common one',
        '栅格应有的外扩距离，默认取多数图幅的值',
      ],
      default: undefined,
    } satisfies typeof margin,
    nodata,
    ...zoneOptions,
    datum: withHelp(datum, [
      'the datum that the files must be on; by default, the most common one',
      '成果应采用的坐标系，默认取多数文件的坐标系',
    ]),
    shift,
    ...rectOptions,
    encoding: tableOptions.encoding,
    title: { ...titleOption(['the title of the report', '报告的标题']), formats: ['pdf'] },
    font: { ...font, formats: ['pdf'] },
    headings,
  },
  common: ['sheets', 'area', 'datum', 'tolerance'],
  formats: ['text', 'json', 'pdf', ...FILE_FORMATS],
  details: [
    [
      'It finds missing, extra and misnamed sheets, wrong coordinate systems and extents, and edges that do not match. A GIS format gives the findings as points, and PDF gives a report to sign.',
      '检查缺漏、多余和命名有误的图幅，坐标系和范围错误，以及接边问题。输出 GIS 格式得到问题点图层，输出 PDF 得到可签字的检查报告。',
    ],
    [
      `Each sheet should be in its own zone, unless ${opt('zone')} or ${opt('plane')} names one for all.`,
      `各图幅应采用其所在的投影带，除非用 ${opt('zone')} 或 ${opt('plane')} 统一指定。`,
    ],
  ],
  examples: [
    { inputs: SAMPLE },
    { inputs: SAMPLE, options: { lang: 'zh' }, output: 'report.pdf' },
    { inputs: SAMPLE, output: 'findings.gpkg' },
  ],
  async run(inputs, options, context) {
    const [{ inspect }, { resultOf }] = await Promise.all([import('./check/inspect.js'), import('./check/results.js')]);
    return resultOf(await inspect(inputs, options, context), options, context);
  },
});
