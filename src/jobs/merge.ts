import type { TargetOptions } from '../crs/stated-crs.js';
import { badOption } from '../errors.js';
import { FILE_FORMATS } from '../formats/file-formats.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { choiceOption, refuseUnused, switchOption } from './core/option.js';
import { areImages } from './input/raster-files.js';
import { toCrs } from './options/coordinates.js';
import { key, tolerance } from './options/production.js';
import { resample, warpedPixel } from './options/rasters.js';
import { tableOptions } from './options/reading.js';
import { includeDoubtful, scanOptions } from './options/scans.js';
import { ARCHIVE_FORMATS, maxZoomOption, minZoomOption } from './options/tiles.js';

const GIS_FORMATS = FILE_FORMATS.filter((format) => format !== 'csv' && format !== 'xlsx');
const RASTER_FORMATS = ['tif', ...ARCHIVE_FORMATS];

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
      help: ['the image format of the tiles (JPEG has no transparency)', 'JPEG 不支持透明'],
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
    ...minZoomOption(['the lowest zoom level, for tiles of 256 px (default: 0)', '按 256 像素的瓦片计（默认为 0）']),
    formats: ARCHIVE_FORMATS,
  },
  maxZoom: {
    ...maxZoomOption([
      'the highest zoom level (default: the first that shows all the detail)',
      '默认为能显示全部细节的最小级别',
    ]),
    formats: ARCHIVE_FORMATS,
  },
};

const vectorOptions = {
  rejoin: switchOption({
    group: 'method',
    label: ['Rejoin cut features', '合并被图廓切开的要素'],
    help: [
      'join the parts that meet along a neat line and have the same attributes',
      '把在图廓线上相接且属性相同的各部分合为一个要素',
    ],
  }),
  key,
  tolerance,
  encoding: tableOptions.encoding,
};

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Sheets', '分幅数据'],
      help: ['vector sheets, scans or rasters, or their folder', '分幅的矢量数据、扫描图、栅格，或其所在的文件夹'],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: { ...scanOptions, toCrs, ...rasterOptions, ...vectorOptions },
  common: ['datum', 'system', 'includeDoubtful', 'rejoin'],
  formats: [...RASTER_FORMATS, ...GIS_FORMATS],
  keepsFormat: true,
  details: [
    [
      'Vector sheets are joined layer by layer in one coordinate system, with all their fields and a column for the sheet.',
      '矢量图幅按图层合并到同一坐标系，保留全部字段，并增加所在图幅字段。',
    ],
    [
      'Scans are georeferenced and cut at their neat lines. Larger scales lie on top, and of several files of one sheet the last is used.',
      '扫描图经配准后按内图廓裁切。比例尺较大的在上；同一图幅有多个文件时取最后一个。',
    ],
  ],
  examples: [
    {
      inputs: ['data/sample-roads-J50G019001.geojson', 'data/sample-roads-J50G019002.geojson'],
      options: { rejoin: true },
      output: 'roads.gpkg',
    },
    { inputs: ['data/J50G019001.webp', 'data/J50G019002.webp'], options: { datum: 'cgcs2000' }, output: 'map.pmtiles' },
    { inputs: ['data/J50G019001.webp', 'data/J50G019002.webp'], options: { datum: 'cgcs2000' }, output: 'map.tif' },
  ],
  async run(inputs, options, context) {
    const isForFeatures = GIS_FORMATS.some((format) => format === context.format);
    const areVectors = !areImages(inputs);
    if (context.format && areVectors !== isForFeatures) {
      throw badOption([
        `These files cannot be merged into ${context.format}. Scans and rasters become tif, pmtiles or mbtiles, and vector sheets a format such as gpkg.`,
        `这些文件不能合并为 ${context.format}。扫描图和栅格可输出 tif、pmtiles 或 mbtiles，矢量图幅可输出 gpkg 等格式。`,
      ]);
    }
    if (areVectors) {
      const ofRasters = [...Object.keys(rasterOptions), 'sheets', 'bbox', 'corners', 'nodata'];
      refuseUnused(options, ofRasters, ['scans and rasters', '扫描图和栅格']);
      if (!options.rejoin) refuseUnused(options, ['key', 'tolerance'], [opt('rejoin'), ` ${opt('rejoin')}`]);
      const { mergeVectors } = await import('./merge/vectors.js');
      return { ...(await mergeVectors(inputs, options, context)), formats: GIS_FORMATS };
    }
    refuseUnused(options, Object.keys(vectorOptions), ['vector sheets', '矢量图幅']);
    const isTiff = (context.format ?? 'tif') === 'tif';
    if (isTiff) refuseUnused(options, ['tileFormat', 'minZoom', 'maxZoom'], ['tiles, not a GeoTIFF', '瓦片包']);
    else
      refuseUnused(
        { ...options, toCrs: options.toCrs ?? (options as TargetOptions).toPlane },
        ['pixel', 'toCrs'],
        ['a GeoTIFF, not tiles', ' GeoTIFF'],
      );
    const { mergeRasters } = await import('./merge/rasters.js');
    return { ...(await mergeRasters(inputs, options, context)), formats: RASTER_FORMATS };
  },
});
