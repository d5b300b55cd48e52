// Cuts GeoTIFFs into a GeoTIFF and a world file for each sheet, with an index of them.

import type { Window } from '../../codecs/tiff/read-window.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import { integerField, textField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import { EXTENT_FIELDS } from '../../layers/write/sheet-columns.js';
import { type Mosaic, mosaicOf, overlap } from '../../raster/mosaic.js';
import { openRaster, type Raster } from '../../raster/open-raster.js';
import { planSheets, type RasterSheetOptions, type SheetPlan } from '../../raster/plan-sheets.js';
import { boundsOf } from '../../raster/raster-plane.js';
import { checkWindow, createSheetWriter } from '../../raster/write-sheet.js';
import { sheetCode } from '../../sheets/systems.js';
import { type Language, opt } from '../../wording.js';
import { failIn, type JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { type DatumOptions, fileDatum, noteAssumedDatum } from '../input/datum.js';
import { writerSettings } from '../output/result.js';
import { sheetFileName } from './names.js';
import { rasterFiles } from './raster-files.js';

type Options = RasterSheetOptions & DatumOptions & { nodata?: number; headings?: Language };

const INDEX_FIELDS = [
  ...['code', 'file'].map(textField),
  ...EXTENT_FIELDS,
  ...['pixel_columns', 'pixel_rows'].map(integerField),
  ...['system', 'datum'].map(textField),
];

function indexOf(mosaic: Mosaic, { plane, sheets }: SheetPlan, options: Options, context: Context): ResultFile {
  const datum = plane && !plane.datumAssumed ? plane.datum : null;
  const rows = sheets.map(({ sheet, window: { left, top, right, bottom } }) => {
    const centres = boundsOf(mosaic, { left: left + 0.5, top: top + 0.5, right: right - 0.5, bottom: bottom - 0.5 });
    const extent = Object.values(centres).map((metres) => Number(metres.toFixed(6)));
    const file = `${sheetFileName(sheet)}.tif`;
    return { cells: [sheetCode(sheet), file, ...extent, right - left, bottom - top, sheet.system, datum] };
  });
  const table = { name: 'index', fields: INDEX_FIELDS, batches: [rows] };
  return { ...writeTable(table, { ...writerSettings(options, context), format: 'csv' })[0]!, suffix: 'index' };
}

/** Zero is a height and a colour like any other, so to fill with it unasked needs a word. */
function noteFill(mosaic: Mosaic, { sheets }: SheetPlan, context: Context): void {
  if (mosaic.nodata !== undefined || mosaic.tiles[0]!.raster.image.format.alphaBand >= 0) return;
  const area = (window: Window | undefined) =>
    window ? (window.right - window.left) * (window.bottom - window.top) : 0;
  const isFull = (window: Window) =>
    mosaic.tiles.reduce((sum, tile) => sum + area(overlap(tile, window)), 0) >= area(window);
  if (sheets.every(({ window }) => isFull(window))) return;
  notify(context, [
    `The raster declares no nodata value, so the sheets have 0 where it ends. ${opt('nodata')} sets and declares another.`,
    `栅格未设置无效值，图幅中超出栅格的部分以 0 填充。可用 ${opt('nodata')} 指定无效值。`,
  ]);
}

async function openMosaic(inputs: readonly JobInput[], { nodata }: Options, context: Context): Promise<Mosaic> {
  const rasters: Raster[] = [];
  for (const file of await rasterFiles(inputs))
    rasters.push(await openRaster(file, context).catch((error) => failIn(file.name, error)));
  if (rasters.length === 0) throw new NeatlineError('invalid-file', ['There is no TIFF here.', '没有找到 TIFF 文件。']);
  const own = rasters[0]!.nodata;
  if (nodata !== undefined && own !== undefined && !Object.is(own, nodata)) {
    throw badOption([
      `The raster marks its empty pixels with ${own}, and pixels are copied as they are. Leave out ${opt('nodata')}.`,
      `栅格的无效值为 ${own}，而像元按原样复制。请不要指定 ${opt('nodata')}。`,
    ]);
  }
  return mosaicOf(rasters, nodata);
}

export async function splitRasters(inputs: readonly JobInput[], options: Options, context: Context): Promise<Output> {
  if ((context.format ?? 'tif') !== 'tif') {
    throw badOption([
      `A raster is split into GeoTIFFs. Leave out ${opt('format')}.`,
      `栅格只能分幅为 GeoTIFF，请不要指定 ${opt('format')}。`,
    ]);
  }
  const mosaic = await openMosaic(inputs, options, context);
  const plan = await planSheets(mosaic, { ...options, ...fileDatum(options), onNote: context.onNote });
  const { plane, sheets } = plan;
  const isRectangular = sheets[0]?.sheet.layout !== undefined;
  if (plane?.datumAssumed && !options.datum && !isRectangular) noteAssumedDatum(plane.datum, context);
  for (const { window } of sheets) checkWindow(mosaic, window);
  noteFill(mosaic, plan, context);
  if (plane) context.found({ kind: 'sheets', sheets: sheets.map(({ sheet }) => sheet), datum: plane.datum });

  const places = new Map(sheets.map(({ window }, i) => [window, i]));
  const writer = createSheetWriter(mosaic, plane, (window) => {
    context.signal?.throwIfAborted();
    context.progress({ done: places.get(window)!, total: sheets.length, unit: ['sheets', '幅'] });
  });
  const { legend } = mosaic.tiles[0]!.raster;
  const files = sheets.flatMap(({ sheet, window }): ResultFile[] => [
    { suffix: sheetFileName(sheet), extension: 'tif', chunks: writer.image(window) },
    { suffix: sheetFileName(sheet), extension: 'tfw', chunks: [writer.worldFile(window)] },
    ...(legend ? [{ suffix: sheetFileName(sheet), extension: 'tif.aux.xml', chunks: [legend] }] : []),
  ]);
  return {
    format: 'tif',
    folder: true,
    files: [...files, indexOf(mosaic, plan, options, context)],
    summary: () => [
      `${sheets.length} ${sheets.length === 1 ? 'sheet' : 'sheets'}, listed in index.csv.`,
      `共 ${sheets.length} 幅，清单见 index.csv。`,
    ],
  };
}
