import { defineJob } from './core/job.js';
import { resample, warpedPixel } from './options/rasters.js';
import { scanOptions } from './options/scans.js';
import { headings } from './options/writing.js';

export const job = defineJob({
  inputs: [
    {
      name: 'scan',
      label: ['Scans', '扫描图'],
      help: [
        'scans named by their sheet codes (JPEG, PNG, GIF, WebP, TIFF), or their folder',
        '以图幅号命名的扫描图（JPEG、PNG、GIF、WebP、TIFF），或其所在的文件夹',
      ],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: { ...scanOptions, pixel: warpedPixel, resample: { ...resample, formats: ['tif'] }, headings },
  common: ['datum', 'system', 'scale', 'sheets', 'corners'],
  formats: ['text', 'json', 'csv', 'xlsx', 'tif'],
  folderFormat: 'tif',
  details: [
    [
      'Each scan is marked ok, doubtful or failed. An output folder receives a GeoTIFF for each sheet, georef.json, and review.html with the corners enlarged.',
      '每幅扫描图的结果为正常、存疑或失败。输出到文件夹时，每幅生成一个 GeoTIFF，另有 georef.json 和放大显示图廓点的 review.html。',
    ],
  ],
  examples: [
    { inputs: ['data/J50G019001.webp', 'data/J50G019002.webp'], options: { datum: 'cgcs2000' } },
    { inputs: ['data/J50G019001.webp'], options: { datum: 'cgcs2000' }, output: 'rectified' },
  ],
  run: async (inputs, options, context) =>
    (await import('./scans/georef-results.js')).georeference(inputs, options, context),
});
