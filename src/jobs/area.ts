import { badOption } from '../errors.js';
import { FILE_FORMATS } from '../formats/file-formats.js';
import { opt } from '../wording.js';
import { areasByParcel } from './area/by-parcel.js';
import { areasBySheet } from './area/by-sheet.js';
import { polygonLayers } from './area/parcels.js';
import { defineJob } from './core/job.js';
import { choiceOption, textOption } from './core/option.js';
import { noteAssumedDatum } from './input/datum.js';
import { readLayerInput, showLayers } from './input/layers.js';
import { datum, shift, zoneWidth } from './options/coordinates.js';
import { GIS_FILES, gisFileOptions } from './options/gis-files.js';
import { scaleOption, system } from './options/sheets.js';
import { headings } from './options/writing.js';

export const job = defineJob({
  inputs: [{ name: 'file', label: ['Parcels', '地块'], help: GIS_FILES, takes: 'files', many: true }],
  options: {
    method: choiceOption(
      {
        group: 'method',
        value: 'name',
        label: ['Method', '计算方法'],
        help: ['how the area on the ellipsoid is computed', '椭球面积的计算方法'],
        default: 'exact',
      },
      [
        ['exact', 'Exact', '严密计算'],
        ['land-survey', 'The land survey’s formula', '国土调查公式'],
      ],
    ),
    by: textOption<string>({
      group: 'method',
      describes: 'input',
      picks: 'field',
      value: 'field',
      label: ['Totals by', '汇总字段'],
      help: ['give totals for each value of this attribute', '按此属性分类汇总面积'],
    }),
    scale: scaleOption(['give the control areas of the sheets at this scale', '按此比例尺的图幅计算控制面积']),
    system,
    datum,
    zoneWidth,
    shift,
    ...gisFileOptions,
    title: textOption<string>({
      group: 'page',
      describes: 'input',
      value: 'text',
      label: ['Title', '标题'],
      help: ['the title of the index map', '接合图表的标题'],
      formats: ['pdf'],
    }),
    headings,
  },
  common: ['method', 'by', 'scale', 'system', 'datum'],
  formats: ['text', 'json', ...FILE_FORMATS, 'land-survey', 'pdf'],
  details: [
    [
      `With ${opt('scale')}, all the polygons are treated as one boundary, and a PDF draws its control areas on an index map.`,
      `指定 ${opt('scale')} 时，所有面合为一个范围；输出 PDF 即得图幅理论面积与控制面积接合图表。`,
    ],
  ],
  examples: [
    { inputs: ['data/sample-parcels.txt'] },
    { inputs: ['data/sample-parcels.txt'], options: { method: 'land-survey', by: '地类编码' }, output: 'totals.xlsx' },
    {
      inputs: ['data/sample-boundary.geojson'],
      options: { scale: '10k', system: 'cn-new', datum: 'cgcs2000' },
      output: 'control.pdf',
    },
  ],
  async run(inputs, given, context) {
    const { scale, by, method = 'exact' } = given;
    if (scale && by !== undefined) {
      throw badOption([
        `${opt('by')} totals by parcel and ${opt('scale')} totals by sheet, so they cannot be used together. To total one kind of parcel by sheet, use ${opt('where')}.`,
        `${opt('by')} 按地块汇总，${opt('scale')} 按图幅统计，不能同时使用。如需某类地块的分幅面积，请用 ${opt('where')}。`,
      ]);
    }
    const { datum, datumAssumed, within, fail, ...input } = await readLayerInput(
      inputs,
      { ...given, acceptsLocal: !scale },
      context,
    );
    const layers = polygonLayers(input.layers, context);
    const options = { ...input.options, method, datumAssumed };
    if (datumAssumed && (scale || layers.some(({ crs }) => crs.datum && !crs.label?.datum)))
      noteAssumedDatum(datum, context);
    if (scale) return within(undefined, () => areasBySheet(layers, { ...options, scale, datum }, context));
    for (const layer of layers) await within(layer, () => showLayers([layer], layer.crs.datum ?? datum, context));
    return areasByParcel(layers, fail, options, context);
  },
});
