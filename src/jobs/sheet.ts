import { badOption } from '../errors.js';
import { rasterExtent } from '../sheets/raster-extent.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { fileOption, refuseUnused } from './core/option.js';
import { readSheets, sheetInputOptions, sheetSlot } from './input/sheets.js';
import { fileName } from './options/production.js';
import { margin, pixel } from './options/rasters.js';
import { rectZoneOptions, sheetOptions } from './options/sheets.js';
import { detailsJson } from './output/sheet-json.js';
import { outputSheets, SHEET_FORMATS, sheetFormat, sheetOutputOptions } from './output/sheets.js';
import { extentText } from './text/raster-extent.js';
import { ruled, sheetText } from './text/sheet.js';

const template = fileOption({
  group: 'output',
  describes: 'result',
  label: ['Metadata template', '元数据模板'],
  help: [
    'a text, XML or xlsx file with fields such as {code}, to fill for each sheet',
    '含有 {图幅号} 等字段的文本、XML 或 xlsx 文件，每幅填写一份',
  ],
});

export const job = defineJob({
  inputs: [sheetSlot],
  options: {
    ...sheetOptions,
    pixel,
    margin,
    ...rectZoneOptions,
    ...sheetInputOptions,
    ...sheetOutputOptions,
    template,
    name: fileName,
  },
  folderOption: 'template',
  common: ['system', 'datum', 'zoneWidth'],
  formats: [...SHEET_FORMATS, 'land-survey', 'openindexmaps'],
  details: [['The other columns of a list are kept in the result.', '清单中的其他列会原样保留。']],
  examples: [
    { inputs: ['J-50-25'] },
    { inputs: ['J-50-25-(17)'], options: { datum: 'cgcs2000', format: 'json' } },
    { inputs: ['3353.00-520.75'], options: { system: 'rect', zone: 39, datum: 'cgcs2000' } },
    { inputs: ['J-50-25', 'J-50-26'], output: 'sheets.csv' },
    { inputs: ['sheets.csv'], options: { system: 'cn-new' }, output: 'new-codes.xlsx' },
    { inputs: ['sheets.csv'], options: { crs: 'projected' }, output: 'frames.shp' },
  ],
  async run(inputs, options, context) {
    const raster = options.pixel === undefined ? undefined : { ...options, pixel: options.pixel };
    if (!raster && options.margin !== undefined)
      throw badOption([`${opt('margin')} needs ${opt('pixel')}.`, `${opt('margin')} 须与 ${opt('pixel')} 一起使用。`]);
    if (options.template) return (await import('./sheet/templates.js')).fillTemplates(inputs, options, context);
    refuseUnused(options, ['name'], [`the files that ${opt('template')} makes`, ` ${opt('template')} 生成的文件`]);
    // In any format, an extent takes the form of eastings that is asked for.
    const format = sheetFormat(raster ? { ...options, eastings: undefined } : options, context.format);
    const { batches, columns } = await readSheets(inputs, options, context, Object.keys(rectZoneOptions));
    return outputSheets(
      batches,
      {
        text: (sheets) =>
          ruled(
            sheets,
            (entry) =>
              sheetText(entry, options, context.textLang) + (raster ? extentText(entry, raster, context.textLang) : ''),
          ),
        json: (entry) => [
          Object.assign(detailsJson(entry, options), raster && { extent: rasterExtent(entry, raster) }),
        ],
        writer: 'writeSheets',
      },
      { ...options, format, attributes: columns },
      context,
    );
  },
});
