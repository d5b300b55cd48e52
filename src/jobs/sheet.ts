import { defineJob } from './core/job.js';
import { readSheets, sheetInputOptions, sheetSlot } from './input/sheets.js';
import { rectZoneOptions, sheetOptions } from './options/sheets.js';
import { detailsJson } from './output/sheet-json.js';
import { outputSheets, SHEET_FORMATS, sheetFormat, sheetOutputOptions } from './output/sheets.js';
import { ruled, sheetText } from './text/sheet.js';

export const job = defineJob({
  inputs: [sheetSlot],
  options: { ...sheetOptions, ...rectZoneOptions, ...sheetInputOptions, ...sheetOutputOptions },
  common: ['system', 'datum', 'zoneWidth'],
  formats: [...SHEET_FORMATS, 'land-survey', 'openindexmaps'],
  details: [['A list keeps its other columns.', '清单中的其他列会原样保留。']],
  examples: [
    { inputs: ['J-50-25'] },
    { inputs: ['J-50-25-(17)'], options: { datum: 'cgcs2000', format: 'json' } },
    { inputs: ['3353.00-520.75'], options: { system: 'rect', zone: 39, datum: 'cgcs2000' } },
    { inputs: ['J-50-25', 'J-50-26'], output: 'sheets.csv' },
    { inputs: ['sheets.csv'], options: { system: 'cn-new' }, output: 'new-codes.xlsx' },
    { inputs: ['sheets.csv'], options: { crs: 'projected' }, output: 'frames.shp' },
  ],
  async run(inputs, options, context) {
    const format = sheetFormat(options, context.format);
    const { batches, columns } = await readSheets(inputs, options, context, Object.keys(rectZoneOptions));
    return outputSheets(
      batches,
      {
        text: (sheets) => ruled(sheets, (entry) => sheetText(entry, options, context.textLang)),
        json: (entry) => [detailsJson(entry, options)],
        writer: 'writeSheets',
      },
      { ...options, format, attributes: columns },
      context,
    );
  },
});
