import { FILE_FORMATS } from '../formats/file-formats.js';
import { defineJob } from './core/job.js';
import { refuseUnused, switchOption } from './core/option.js';
import { shift, zoneOptions } from './options/coordinates.js';
import { MAP_FILES, mapFileOptions } from './options/map-files.js';
import { margin, nodata } from './options/rasters.js';
import { checkRectOnly, rectCutOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { headings } from './options/writing.js';
import { areRasters } from './split/raster-files.js';

const vectorOptions = {
  whole: switchOption({
    group: 'method',
    label: ['Whole features', '不裁切要素'],
    help: ['put a feature uncut into each sheet that it meets', '要素不裁切，完整地写入其涉及的每个图幅'],
  }),
  outlines: switchOption({
    group: 'method',
    label: ['Polygons as lines', '面按边线裁切'],
    help: [
      'cut polygons as lines, as the closed contours of a drawing need',
      '面按其边线裁切，不沿图廓封闭，适用于图中的闭合等高线',
    ],
  }),
  oneFile: switchOption({
    group: 'output',
    label: ['One file', '合为一个文件'],
    help: ['write all the features to one file, with a column of codes', '所有要素写入一个文件，并增加图幅号字段'],
  }),
};

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Data', '数据'],
      help: [
        `${MAP_FILES[0]}; or a GeoTIFF, the tiles of one mosaic, or their folder`,
        `${MAP_FILES[1]}；或 GeoTIFF、同一镶嵌图的各个分块及其文件夹`,
      ],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: {
    scale: { ...scaleOption(['of the sheets', '图幅的比例尺']), required: true },
    system: anySystem,
    ...rectCutOptions,
    ...vectorOptions,
    margin,
    nodata,
    ...zoneOptions,
    shift,
    ...mapFileOptions,
    // The index is a CSV file, whatever the format of the sheets.
    headings: { ...headings, formats: undefined },
  },
  common: ['scale', 'system', 'datum', 'whole', 'margin'],
  formats: [...FILE_FORMATS, 'land-survey', 'tif'],
  folder: true,
  details: [
    [
      'Features keep their attributes and their coordinates, and by default their format.',
      '矢量要素保留属性和原有坐标，默认也保持原格式。',
    ],
    [
      'A raster’s pixels are copied as they are, so it must be on the plane of its sheets.',
      '栅格像元按原样复制，不做重采样，因此须与图幅在同一投影平面上。',
    ],
  ],
  examples: [
    { inputs: ['data/sample-parcels.txt'], options: { scale: '1:10000', system: 'cn-new' }, output: 'parcel-sheets' },
    {
      inputs: ['data/sample-dem.tif'],
      options: { scale: '1:10000', system: 'cn-new', margin: 100 },
      output: 'dem-sheets',
    },
  ],
  async run(inputs, given, context) {
    checkRectOnly(given, given.system);
    const options = { ...given, scale: given.scale! };
    if (areRasters(inputs)) {
      refuseUnused(
        { ...given, mapOffset: given.mapOffset === 'none' ? undefined : given.mapOffset },
        [...Object.keys(vectorOptions), 'where', 'join', 'shift', 'mapOffset'],
        ['features, not rasters', '矢量数据'],
      );
      return (await import('./split/raster.js')).splitRasters(inputs, options, context);
    }
    refuseUnused(given, ['margin', 'nodata'], ['rasters', '栅格']);
    return (await import('./split/vectors.js')).splitVectors(inputs, options, context);
  },
});
