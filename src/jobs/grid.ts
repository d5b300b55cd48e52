import { controlPoints } from '../sheets/grid/control-points.js';
import { type GridOptions, gridLines } from '../sheets/grid/grid-lines.js';
import { isPlaced } from '../sheets/plane-sheets.js';
import type { SheetEntry } from '../sheets/sheet-entry.js';
import { sheetDatum } from '../sheets/sheet-zones.js';
import { sheetCode } from '../sheets/systems.js';
import { defineJob } from './core/job.js';
import { switchOption } from './core/option.js';
import { readSheets, sheetInputOptions, sheetSlot } from './input/sheets.js';
import { rectZoneOptions, sheetOptions, spacing } from './options/sheets.js';
import { outputSheets, SHEET_FORMATS, sheetFormat, sheetOutputOptions } from './output/sheets.js';
import { controlPointsText, linesText } from './text/grid.js';
import { ruled } from './text/sheet.js';

/** The properties are those of the GeoJSON features. */
function linesJson(entry: SheetEntry, options: GridOptions): object[] {
  const [code, datum] = [sheetCode(entry), isPlaced(entry) ? sheetDatum(entry, options) : null];
  return gridLines(entry, options).map(({ zone, role, axis, value, label, naturalValue, vertices }) => ({
    ...{ code, zone: zone.number, zone_width: zone.width, role },
    ...{ axis, value, label, natural_value: naturalValue, datum, vertices },
  }));
}

const pointsJson = (entry: SheetEntry, options: GridOptions) =>
  controlPoints(entry, options).map((point) => ({
    code: sheetCode(entry),
    ...point,
    ...(!isPlaced(entry) && { datum: null }),
  }));

const LINES = { text: linesText, json: linesJson, writer: 'writeGrids' } as const;
const POINTS = { text: controlPointsText, json: pointsJson, writer: 'writeControlPoints' } as const;

export const job = defineJob({
  inputs: [sheetSlot],
  options: {
    spacing,
    controlPoints: switchOption({
      group: 'sheets',
      label: ['Control points', '配准控制点'],
      help: ['the corners and grid crossings, to georeference a scan', '给出图廓点和格网交点，用于扫描图配准'],
    }),
    ...sheetOptions,
    ...rectZoneOptions,
    ...sheetInputOptions,
    ...sheetOutputOptions,
  },
  common: ['spacing', 'controlPoints', 'datum', 'zoneWidth'],
  formats: SHEET_FORMATS,
  details: [
    [
      'Lines are clipped to the neat line. A DXF also holds the frame and the labels.',
      '格网线裁到内图廓为止。DXF 中还有图廓和注记。',
    ],
  ],
  examples: [
    { inputs: ['J-50-25'], output: 'grid.geojson' },
    { inputs: ['J-50-28-(1)'], options: { spacing: 500 }, output: 'grid.dxf' },
    { inputs: ['J-50-25-(17)'], options: { controlPoints: true }, output: 'points.csv' },
  ],
  async run(inputs, options, context) {
    const format = sheetFormat(options, context.format);
    const { batches, columns } = await readSheets(inputs, options, context, Object.keys(rectZoneOptions));
    const { text, json, writer } = options.controlPoints ? POINTS : LINES;
    return outputSheets(
      batches,
      {
        text: (sheets) => ruled(sheets, (entry) => text(entry, options, context.textLang)),
        json: (entry) => json(entry, options),
        writer,
      },
      { ...options, format, attributes: columns },
      context,
    );
  },
});
