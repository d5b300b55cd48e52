// What `georef` gives: a table of the scans, or a folder with a GeoTIFF for each.

import { TAG, textEntry } from '../../codecs/tiff/tags.js';
import type { TableFormat } from '../../formats/file-formats.js';
import type { Field, OutputFile } from '../../formats/table/fields.js';
import { realField, textField } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';
import { writeTable } from '../../formats/table/write-table.js';
import { stemOf } from '../../layers/find-files.js';
import { DOUBTFUL_ITEM, sourceOf } from '../../raster/scans/place-scan.js';
import type { Resampling } from '../../raster/warp/sample.js';
import { createWarp, pixelArea } from '../../raster/warp/warp.js';
import { createGeoTiff } from '../../raster/write-geotiff.js';
import type { Language } from '../../wording.js';
import { say } from '../../wording.js';
import { asFlags } from '../core/command-line.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import type { ScanOptions } from '../input/scans.js';
import { readScans } from '../input/scans.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { sheetFileName } from '../split/names.js';
import { textTable } from '../text/table.js';
import { wordsIn } from '../text/words.js';
import { decodeOnce, type Examined, examine, warpSettings } from './examine.js';
import { pixelsOf, planGeoTiff, withPixels } from './plan-geotiff.js';
import { reviewPage, STATUS_WORDS } from './review-page.js';

type Options = ScanOptions & { pixel?: number; resample?: Resampling; headings?: Language };

const FIELDS: Field[] = [
  ...['file', 'code', 'result', 'datum'].map(textField),
  ...['rms_pixels', ...['nw', 'ne', 'se', 'sw'].flatMap((corner) => [`${corner}_pixel_x`, `${corner}_pixel_y`])].map(
    (name) => realField(name, 1),
  ),
  textField('warnings'),
];

const remarksOf = ({ warnings }: Examined, lang: Language) =>
  warnings.map((wording) => say(wording, lang, asFlags())).join(' ');

function tableOf(scans: readonly Examined[], options: Options, context: Context): OutputFile[] {
  const lang = options.headings ?? 'en';
  const rows = scans.map((scan) => {
    const { file, code, status, datum, rmsPixels } = scan.record;
    const corners = scan.placed?.corners.flat() ?? new Array(8).fill(null);
    return {
      cells: [file, code, say(STATUS_WORDS[status], lang), datum, rmsPixels, ...corners, remarksOf(scan, lang)],
    };
  });
  return writeTable(
    { name: 'scans', fields: FIELDS, batches: [rows] },
    { ...writerSettings(options, context), format: context.format as TableFormat },
  );
}

function textOfScans(scans: readonly Examined[], lang: Language): string {
  const t = wordsIn(lang);
  const headings = [
    t('File', '文件'),
    t('Sheet', '图幅号'),
    t('Result', '结果'),
    t('RMS, px', '残差（像素）'),
    t('Grid crossings', '格网点'),
    '',
  ];
  const rows = scans.map((scan) => {
    const { file, code, status, rmsPixels, gridCrossings } = scan.record;
    const remarks = status === 'doubtful' ? remarksOf(scan, lang) : '';
    return [
      file,
      code ?? '-',
      say(STATUS_WORDS[status], lang),
      rmsPixels?.toFixed(1) ?? '-',
      `${gridCrossings}`,
      remarks,
    ];
  });
  return textTable([headings, ...rows], { align: 'lllrrl' });
}

/** The scan is decoded again here, so that only one is held at a time. */
async function* geoTiffOf(
  { entry, placed, record }: Examined,
  options: Options,
  settings: Awaited<ReturnType<typeof warpSettings>>,
) {
  const [scan, { mapping }] = [entry.scan!, placed!];
  const pixels = pixelsOf([scan], settings);
  const footprint = { ...mapping, pixels: pixelArea(mapping) };
  const { plan, lattice } = planGeoTiff(scan, [footprint], pixels, {
    ...settings,
    pixel: options.pixel,
    crs: scan.shape?.zone,
  });
  if (record.status === 'doubtful')
    plan.tags.set(TAG.gdalMetadata, textEntry(`<GDALMetadata>${DOUBTFUL_ITEM}</GDALMetadata>`));
  const file = createGeoTiff(plan, settings);
  await file.add(
    createWarp(withPixels(await sourceOf(scan, placed!, decodeOnce(entry)), scan, plan.kind), lattice, settings),
  );
  yield* file.chunks();
}

async function folderOf(scans: readonly Examined[], options: Options, context: Context): Promise<Output> {
  const settings = await warpSettings(options, context);
  const placed = scans.filter((scan) => scan.placed);
  const names = uniqueNames(placed.map(({ entry: { sheet, file } }) => (sheet ? sheetFileName(sheet) : stemOf(file))));
  const images = placed.map((scan, i) => ({
    suffix: names[i],
    extension: 'tif',
    chunks: (async function* () {
      context.progress({ done: i, total: placed.length, unit: ['sheets written', '幅已写入'] });
      yield* geoTiffOf(scan, options, settings);
    })(),
  }));
  const records = scans.map((scan) => ({
    ...scan.record,
    geotiff: scan.placed ? `${names[placed.indexOf(scan)]}.tif` : null,
  }));
  const [ok, doubtful, failed] = ['ok', 'doubtful', 'failed'].map(
    (own) => records.filter(({ status }) => status === own).length,
  );
  return {
    format: 'tif',
    folder: true,
    files: [
      ...images,
      { suffix: 'georef', extension: 'json', chunks: [`${JSON.stringify(records, null, 2)}\n`] },
      { suffix: 'review', extension: 'html', chunks: reviewPage(scans, context.lang) },
    ],
    summary: () => [
      `${ok} ok, ${doubtful} doubtful, ${failed} failed. Look at the corners in review.html.`,
      `正常 ${ok} 幅，存疑 ${doubtful} 幅，失败 ${failed} 幅。图廓点请在 review.html 中检查。`,
    ],
  };
}

export async function georeference(inputs: JobInput[], options: Options, context: Context): Promise<Output> {
  const { format = 'text' } = context;
  const entries = await readScans(inputs, options, context);
  const scans: Examined[] = [];
  for (const entry of entries) {
    context.progress({ done: scans.length, total: entries.length, unit: ['scans', '幅'] });
    scans.push(await examine(entry, decodeOnce(entry), { ...options, wantsPreview: format === 'tif' }, context));
  }
  if (format === 'tif') return folderOf(scans, options, context);
  if (format === 'json') return jsonResult([scans.map(({ record }) => record)]);
  return format === 'text'
    ? oneFile(format, [textOfScans(scans, context.textLang)])
    : { format, files: tableOf(scans, options, context) };
}
