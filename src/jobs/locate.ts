import { namesZone } from '../crs/fit/sides.js';
import { isUtm } from '../crs/planes/grid-choice.js';
import type { FromCrsOptions } from '../crs/stated-crs.js';
import { needsPlaneColumn } from '../formats/table/plane-cell.js';
import type { FilePoint } from '../layers/points/point-file.js';
import type { Sheet } from '../sheets/lattice.js';
import type { LatticeOptions } from '../sheets/locate.js';
import { locate } from '../sheets/locate.js';
import { SCALES } from '../sheets/scales.js';
import { defaultDatum, systemScales } from '../sheets/systems.js';
import { defineJob } from './core/job.js';
import {
  bringsDatum,
  foreignDatumWatcher,
  leavesDatumOpen,
  onSeriesGrid,
  withoutUnsuitableDefault,
} from './input/datum.js';
import { pointRows, pointSlot, readPointInput } from './input/points.js';
import { farWatcher } from './input/sheets.js';
import { zoneOptions } from './options/coordinates.js';
import { pointColumnOptions, pointFileOptions } from './options/reading.js';
import { checkRectOnly, isRect, rectCutOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { IN_WGS84, ONE_CRS } from './output/formats.js';
import { locatedCsv } from './output/located-csv.js';
import { attributesOf } from './output/point-columns.js';
import { summaryJson } from './output/sheet-json.js';
import { outputSheets, SHEET_FORMATS, sheetFormat, sheetOutputOptions } from './output/sheets.js';
import { type Located, locatedText } from './text/sheet-list.js';

/** A point's rectangular sheet is cut on the plane that the point is on, unless the options name another. */
function locateRect({ lon, lat, datum, grid, metres }: FilePoint, options: LatticeOptions & FromCrsOptions): Sheet {
  if (metres) return locate(metres, options);
  const { number, width, centralMeridian, plane } = grid?.zone ?? {};
  const own = plane ? { plane } : grid && { zone: number ?? undefined, zoneWidth: width ?? undefined, centralMeridian };
  const isNamed = options.fromCrs ? namesZone(options) : options.plane !== undefined;
  return locate({ lon, lat }, { ...options, ...(!isNamed && own), datum });
}

export const job = defineJob({
  inputs: [pointSlot()],
  options: {
    scale: scaleOption(['the sheets’ scale; the default is every scale', '默认给出所有比例尺']),
    system: anySystem,
    ...zoneOptions,
    ...rectCutOptions,
    ...pointFileOptions,
    ...pointColumnOptions,
    ...sheetOutputOptions,
  },
  common: ['scale', 'system', 'datum', 'zone', 'centralMeridian'],
  formats: SHEET_FORMATS,
  details: [
    [
      'The point must be on the sheets’ own datum. A point on a sheet’s south or west edge belongs to that sheet.',
      '点位与图幅须为同一坐标系。南图廓和西图廓上的点属于本图幅。',
    ],
  ],
  examples: [
    { inputs: ['data/sample-points.csv'], options: { scale: '1:10000' }, output: 'sheets.xlsx' },
    { inputs: ['114:01', '39:47:30'] },
    { inputs: ['4411292.692', '39435798.838'], options: { scale: '10k', system: 'cn-new', datum: 'cgcs2000' } },
    { inputs: ['3353189.181', '39520986.477'], options: { scale: 500, system: 'rect', datum: 'cgcs2000' } },
  ],
  async run(inputs, given, context) {
    const options = onSeriesGrid(withoutUnsuitableDefault(given, given.system), given.system);
    sheetFormat(options, context.format);
    const { scale, system } = options;
    checkRectOnly(options, system);
    const rect = isRect(system);
    const input = await readPointInput(
      inputs,
      {
        ...options,
        acceptsLocal: rect,
        zoneIsTarget: rect,
        defaultDatum: !system && isUtm(options.grid) ? 'wgs84' : defaultDatum(system),
      },
      context,
    );
    const { format = input.file ? 'csv' : 'text' } = context;
    const scales = scale ? [scale] : system ? systemScales(system) : SCALES;
    // The sheet at a longitude and latitude is the same on every datum. Its frame on a map is not.
    const needsDatum =
      (input.kind === 'grid' && !bringsDatum(system)) ||
      rect ||
      (leavesDatumOpen(system) && [...ONE_CRS, ...IN_WGS84].includes(format));
    const watch = farWatcher(context);
    const watchDatum = foreignDatumWatcher(system, context);
    const { columns } = input;
    const attributesOfRow = ({ cells }: FilePoint) =>
      Object.fromEntries(columns.map((heading, i) => [heading, cells[i] ?? '']));
    const isLongCsv = format === 'csv' && !rect && !needsPlaneColumn(options) && !context.live && !context.watched;
    const located = pointRows<Located>(input, { ...options, needsDatum }, context, (point, rows) => {
      const attributes = isLongCsv ? undefined : attributesOfRow(point);
      for (const each of scales) {
        const sheet = rect ? locateRect(point, { ...options, scale: each }) : locate(point, { scale: each, system });
        const { scale, row, column, span, layout } = sheet;
        rows.push({ system: sheet.system, scale, row, column, span, layout, datum: point.datum, attributes, point });
      }
      watch(rows.at(-1)!);
      watchDatum(point.datum);
    });
    return outputSheets(
      located,
      {
        text: (batches) => locatedText(batches, input, rect, context),
        json(entry) {
          const { name, lon, lat } = entry.point;
          const attributes = attributesOf(input, entry.point);
          return [
            {
              name: name ?? undefined,
              ...summaryJson(entry, entry),
              lon,
              lat,
              ...entry.point.metres,
              attributes,
            },
          ];
        },
        csv: isLongCsv ? (batches) => locatedCsv(batches, columns, options, context) : undefined,
        writer: 'writeSheets',
      },
      {
        ...options,
        format,
        attributes: columns,
        numericAttributes: input.numericColumns?.map((i) => columns[i]!),
        details: false,
      },
      context,
    );
  },
});
