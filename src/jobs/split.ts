import { badOption } from '../errors.js';
import { defineJob } from './core/job.js';
import { zoneOptions } from './options/coordinates.js';
import { margin, nodata } from './options/rasters.js';
import { scaleOption, system } from './options/sheets.js';
import { headings } from './options/writing.js';
import { areRasters } from './split/raster-files.js';

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Data', '数据'],
      help: ['a GeoTIFF, the tiles of one mosaic, or their folder', 'GeoTIFF、同一镶嵌图的各个分块，或其所在的文件夹'],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: {
    scale: { ...scaleOption(['of the sheets', '图幅的比例尺']), required: true },
    system,
    margin,
    nodata,
    ...zoneOptions,
    headings,
  },
  common: ['scale', 'system', 'datum', 'margin'],
  formats: ['tif'],
  folder: true,
  details: [
    [
      'A raster’s pixels are copied as they are, so it must be on the plane of its sheets.',
      '栅格像元按原样复制，不做重采样，因此须与图幅在同一投影平面上。',
    ],
  ],
  examples: [
    {
      inputs: ['data/sample-dem.tif'],
      options: { scale: '1:10000', system: 'cn-new', margin: 100 },
      output: 'dem-sheets',
    },
  ],
  async run(inputs, options, context) {
    if (!areRasters(inputs)) throw badOption(['Give a GeoTIFF.', '请给出 GeoTIFF 文件。']);
    const { splitRasters } = await import('./split/raster.js');
    return splitRasters(inputs, { ...options, scale: options.scale! }, context);
  },
});
