// Cuts GeoTIFFs into a GeoTIFF and a world file for each sheet, with an index of them.

import type { Window } from '../../codecs/tiff/read-window.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import { integerField, textField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import { EXTENT_FIELDS } from '../../layers/write/sheet-columns.js';
import { type Mosaic, mosaicOf, overlap } from '../../raster/mosaic.js';
import { openRaster, type Raster } from '../../raster/open-raster.js';
import { planSheets } from '../../raster/plan-sheets.js';
import { boundsOf } from '../../raster/raster-plane.js';
import { checkWindow, createSheetWriter, mosaicPixels } from '../../raster/write-sheet.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { failIn, type JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { fileDatum, noteAssumedDatum } from '../input/datum.js';
import { writerSettings } from '../output/result.js';
import { createNamer } from '../output/sheet-names.js';
import { readSplitPlan } from './plan.js';
import { rasterFiles } from './raster-files.js';
import type { RasterSplitOptions as Options, RasterCut } from './warped.js';

const INDEX_FIELDS = [
  ...['code', 'file'].map(textField),
  ...EXTENT_FIELDS,
  ...['pixel_columns', 'pixel_rows'].map(integerField),
  ...['system', 'datum'].map(textField),
];

function indexOf({ plane, sheets }: RasterCut, stems: string[], options: Options, context: Context): ResultFile {
  const datum = plane && !plane.datumAssumed ? plane.datum : null;
  const rows = sheets.map(({ sheet, pixels, window: { left, top, right, bottom } }, i) => {
    const centres = boundsOf(pixels, { left: left + 0.5, top: top + 0.5, right: right - 0.5, bottom: bottom - 0.5 });
    const extent = Object.values(centres).map((metres) => Number(metres.toFixed(6)));
    return { cells: [sheetCode(sheet), `${stems[i]}.tif`, ...extent, right - left, bottom - top, sheet.system, datum] };
  });
  const table = { name: 'index', fields: INDEX_FIELDS, batches: [rows] };
  return { ...writeTable(table, { ...writerSettings(options, context), format: 'csv' })[0]!, suffix: 'index' };
}

function needsFill(mosaic: Mosaic, windows: readonly Window[]): boolean {
  if (mosaic.nodata !== undefined || mosaic.tiles[0]!.raster.image.format.alphaBand >= 0) return false;
  const area = (window: Window | undefined) =>
    window ? (window.right - window.left) * (window.bottom - window.top) : 0;
  return windows.some(
    (window) => mosaic.tiles.reduce((sum, tile) => sum + area(overlap(tile, window)), 0) < area(window),
  );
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

async function copiedCut(inputs: readonly JobInput[], options: Options, context: Context): Promise<RasterCut> {
  const mosaic = await openMosaic(inputs, options, context);
  const { plane, sheets } = await planSheets(mosaic, { ...options, ...fileDatum(options), onNote: context.onNote });
  const pixels = mosaicPixels(mosaic, plane);
  const { legend } = mosaic.tiles[0]!.raster;
  const isFilled = needsFill(
    mosaic,
    sheets.map(({ window }) => window),
  );
  return { plane, sheets: sheets.map((own) => ({ ...own, pixels })), legend, isFilled };
}

export async function splitRasters(inputs: readonly JobInput[], options: Options, context: Context): Promise<Output> {
  if ((context.format ?? 'tif') !== 'tif') {
    throw badOption([
      `A raster is split into GeoTIFFs. Leave out ${opt('format')}.`,
      `栅格只能分幅为 GeoTIFF，请不要指定 ${opt('format')}。`,
    ]);
  }
  const plan = await readSplitPlan(options, context);
  const cut = options.resample
    ? await (await import('./warped.js')).warpedCut(inputs, options, context)
    : await copiedCut(inputs, options, context);
  const [{ plane, legend }, sheets] = [cut, cut.sheets.filter(({ sheet }) => plan.wants(sheet))];
  plan.finish(sheets.map(({ sheet }) => sheet));
  const isRectangular = sheets[0]?.sheet.layout !== undefined;
  if (plane?.datumAssumed && !options.datum && !isRectangular) noteAssumedDatum(plane.datum, context);
  for (const { pixels, window } of sheets) checkWindow(pixels.format, window);
  // Zero is a height and a colour like any other, so to fill with it unasked needs a word.
  if (cut.isFilled) {
    notify(context, [
      `The raster declares no nodata value, so the sheets have 0 outside it. Use ${opt('nodata')} to set and declare a nodata value.`,
      `栅格未设置无效值，图幅中超出栅格的部分以 0 填充。可用 ${opt('nodata')} 指定无效值。`,
    ]);
  }
  if (plane) context.found({ kind: 'sheets', sheets: sheets.map(({ sheet }) => sheet), datum: plane.datum });

  const places = new Map(sheets.map(({ window }, i) => [window, i]));
  const writer = createSheetWriter((window) => {
    context.signal?.throwIfAborted();
    context.progress({ done: places.get(window)!, total: sheets.length, unit: ['sheets', '幅'] });
  });
  const nameOf = createNamer({ ...options, datum: plane?.datum });
  const stems = sheets.map(({ sheet }) => nameOf(plan.entryOf(sheet)));
  const files = sheets.flatMap(({ pixels, window }, i): ResultFile[] => [
    { suffix: stems[i], extension: 'tif', chunks: writer.image(pixels, window) },
    { suffix: stems[i], extension: 'tfw', chunks: [writer.worldFile(pixels, window)] },
    ...(legend ? [{ suffix: stems[i], extension: 'tif.aux.xml', chunks: [legend] }] : []),
  ]);
  return {
    format: 'tif',
    folder: true,
    files: [...files, indexOf({ ...cut, sheets }, stems, options, context)],
    summary: () => [
      `${sheets.length} ${sheets.length === 1 ? 'sheet' : 'sheets'}, listed in index.csv.`,
      `共 ${sheets.length} 幅，清单见 index.csv。`,
    ],
  };
}
