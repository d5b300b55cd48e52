import type { TargetOptions } from '../crs/stated-crs.js';
import { defineJob } from './core/job.js';
import { choiceOption, refuseUnused, switchOption } from './core/option.js';
import { toCrs } from './options/coordinates.js';
import { resample, warpedPixel } from './options/rasters.js';
import { includeDoubtful, scanOptions } from './options/scans.js';
import { ARCHIVE_FORMATS, maxZoomOption, minZoomOption } from './options/tiles.js';

const rasterOptions = {
  includeDoubtful,
  keepMargins: switchOption({
    group: 'method',
    label: ['Keep margins', '保留图廓以外部分'],
    help: ['do not cut georeferenced sheets at their neat lines', '已配准的图幅不按内图廓裁切'],
  }),
  resample,
  pixel: warpedPixel,
  tileFormat: choiceOption(
    {
      group: 'tiles',
      value: 'name',
      label: ['Tile format', '瓦片格式'],
      help: ['JPEG has no transparency', 'JPEG 不支持透明'],
      default: 'webp',
      formats: ARCHIVE_FORMATS,
    },
    [
      ['webp', 'WebP', 'WebP'],
      ['jpeg', 'JPEG', 'JPEG'],
      ['png', 'PNG', 'PNG'],
    ],
  ),
  minZoom: {
    ...minZoomOption(['for tiles of 256 px (default: 0)', '按 256 像素的瓦片计（默认为 0）']),
    formats: ARCHIVE_FORMATS,
  },
  maxZoom: {
    ...maxZoomOption(['default: the first that shows all the detail', '默认为能显示全部细节的最小级别']),
    formats: ARCHIVE_FORMATS,
  },
};

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Sheets', '分幅数据'],
      help: ['scans or rasters, or their folder', '扫描图、栅格，或其所在的文件夹'],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: { ...scanOptions, toCrs, ...rasterOptions },
  common: ['datum', 'system', 'includeDoubtful'],
  formats: ['tif', ...ARCHIVE_FORMATS],
  details: [
    [
      'Scans are georeferenced and cut at their neat lines. Larger scales lie on top, and of several files of one sheet the last is used.',
      '扫描图经配准后按内图廓裁切。比例尺较大的在上；同一图幅有多个文件时取最后一个。',
    ],
  ],
  examples: [
    { inputs: ['data/J50G019001.webp', 'data/J50G019002.webp'], options: { datum: 'cgcs2000' }, output: 'map.pmtiles' },
    { inputs: ['data/J50G019001.webp', 'data/J50G019002.webp'], options: { datum: 'cgcs2000' }, output: 'map.tif' },
  ],
  async run(inputs, options, context) {
    const isTiff = (context.format ?? 'tif') === 'tif';
    if (isTiff) refuseUnused(options, ['tileFormat', 'minZoom', 'maxZoom'], ['tiles, not a GeoTIFF', '瓦片包']);
    else
      refuseUnused(
        { ...options, toCrs: options.toCrs ?? (options as TargetOptions).toPlane },
        ['pixel', 'toCrs'],
        ['a GeoTIFF, not tiles', ' GeoTIFF'],
      );
    return (await import('./merge/rasters.js')).mergeRasters(inputs, options, context);
  },
});
