import { badOption } from '../errors.js';
import { controlPoints } from '../sheets/grid/control-points.js';
import { type GridOptions, gridLines } from '../sheets/grid/grid-lines.js';
import { isPlaced } from '../sheets/plane-sheets.js';
import type { SheetEntry } from '../sheets/sheet-entry.js';
import { sheetDatum } from '../sheets/sheet-zones.js';
import { sheetCode } from '../sheets/systems.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { switchOption } from './core/option.js';
import { isBoundary, readSheets, sheetInputOptions, sheetSlot } from './input/sheets.js';
import { bbox } from './options/area.js';
import { gisFileOptions } from './options/gis-files.js';
import { graticule, graticuleFormat } from './options/graticule.js';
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

/** Refuses an option that the others would leave unused. */
function checkChoices(options: Record<string, unknown>, isArea: boolean): void {
  const other = options.graticule && ['spacing', 'controlPoints'].find((key) => options[key] !== undefined);
  if (other) {
    throw badOption([
      `${opt('graticule')} gives meridians and parallels in place of the km grid. Leave out ${opt(other as string)}.`,
      `${opt('graticule')} 输出经纬网而不是公里网，请去掉 ${opt(other as string)}。`,
    ]);
  }
  if (options.graticuleFormat && !options.graticule) {
    const [format, interval] = [opt('graticuleFormat'), opt('graticule')];
    throw badOption([`${format} needs an interval. Add ${interval}.`, `${format} 须与 ${interval} 同用。`]);
  }
  if (options.controlPoints && isArea) {
    throw badOption([
      `${opt('controlPoints')} applies only to sheets. Give their codes in place of an area.`,
      `${opt('controlPoints')} 只用于图幅，请给出图幅号而不是范围。`,
    ]);
  }
}

export const job = defineJob({
  inputs: [
    {
      ...sheetSlot,
      help: [`${sheetSlot.help[0]}; or a boundary file`, `${sheetSlot.help[1]}；或范围文件`],
    },
  ],
  options: {
    spacing,
    graticule,
    graticuleFormat,
    bbox,
    asArea: switchOption({
      group: 'area',
      label: ['As one area', '作为一个范围'],
      help: [
        'read the inputs as one area, such as a boundary in GeoJSON or in a table',
        '把输入作为一个范围读取，如 GeoJSON 或表格中的边界',
      ],
    }),
    ...gisFileOptions,
    controlPoints: switchOption({
      group: 'sheets',
      label: ['Control points', '配准控制点'],
      help: ['list the corners and grid crossings, for georeferencing a scan', '给出图廓点和格网交点，用于扫描图配准'],
    }),
    ...sheetOptions,
    ...rectZoneOptions,
    ...sheetInputOptions,
    ...sheetOutputOptions,
  },
  common: ['spacing', 'graticule', 'bbox', 'controlPoints', 'datum', 'zoneWidth'],
  formats: SHEET_FORMATS,
  details: [
    [
      'Lines are clipped to the neat line. A DXF also holds the frame and the labels.',
      '格网线裁到内图廓为止。DXF 中还有图廓和注记。',
    ],
    [
      'For a box or a boundary, the lines fill the bounding box and are 1000 m apart by default.',
      '给出矩形范围或范围文件时，格网线绘满外接矩形，间距默认为 1000 米。',
    ],
  ],
  examples: [
    { inputs: ['J-50-25'], output: 'grid.geojson' },
    { inputs: ['J-50-28-(1)'], options: { spacing: 500 }, output: 'grid.dxf' },
    { inputs: ['J-50-25-(17)'], options: { controlPoints: true }, output: 'points.csv' },
    { options: { bbox: '113.5,39,114.5,40', graticule: '10m' }, output: 'graticule.gpkg' },
  ],
  async run(inputs, options, context) {
    const format = sheetFormat(options, context.format);
    const isArea = Boolean(options.bbox ?? options.asArea) || inputs.some(isBoundary);
    checkChoices(options, isArea);
    if (isArea || options.graticule) {
      const { runLines } = await import('./grid/run-lines.js');
      return runLines(inputs, options, isArea, format, context);
    }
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
