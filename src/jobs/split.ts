import type { TargetOptions } from '../crs/stated-crs.js';
import { badOption } from '../errors.js';
import { FILE_FORMATS } from '../formats/file-formats.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { refuseUnused, switchOption } from './core/option.js';
import { systemOfList } from './input/plan.js';
import { shift, toCrs, zoneOptions } from './options/coordinates.js';
import { GIS_FILES, gisFileOptions } from './options/gis-files.js';
import { fileName, planOptions } from './options/production.js';
import { margin, nodata, resample, warpedPixel } from './options/rasters.js';
import { checkRectOnly, rectCutOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { headings } from './options/writing.js';
import { areRasters } from './split/raster-files.js';

const vectorOptions = {
  whole: switchOption({
    group: 'method',
    label: ['Whole features', '不裁切要素'],
    help: ['put each feature, uncut, into every sheet that it intersects', '要素不裁切，完整地写入其涉及的每个图幅'],
  }),
  outlines: switchOption({
    group: 'method',
    label: ['Polygons as lines', '面按边线裁切'],
    help: [
      'cut polygons as lines, which suits the closed contours of a drawing',
      '面按其边线裁切，不沿图廓封闭，适用于图中的闭合等高线',
    ],
  }),
  oneFile: switchOption({
    group: 'output',
    label: ['One file', '合为一个文件'],
    help: ['write all the features to one file, with a column of codes', '所有要素写入一个文件，并增加图幅号字段'],
  }),
  layersTogether: switchOption({
    group: 'output',
    label: ['Layers in one GeoPackage', '各图层写入同一 GeoPackage'],
    help: [
      'put all the layers in one GeoPackage, either per sheet or for all sheets',
      '所有图层写入同一个 GeoPackage（每幅一个，或总共一个）',
    ],
  }),
};

const VECTOR_FORMATS = [...FILE_FORMATS, 'land-survey'];

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Data', '数据'],
      help: [
        `${GIS_FILES[0]}; or a GeoTIFF, the tiles of one mosaic, or their folder`,
        `${GIS_FILES[1]}；或 GeoTIFF、同一镶嵌图的各个分块及其文件夹`,
      ],
      takes: 'files',
      required: true,
      many: true,
    },
  ],
  options: {
    scale: { ...scaleOption(['the sheets’ scale', '图幅的比例尺']), required: true },
    system: anySystem,
    ...rectCutOptions,
    ...vectorOptions,
    ownZone: switchOption({
      group: 'coordinates',
      describes: 'result',
      label: ['Each sheet in its own zone', '各图幅用所在的带'],
      help: ['write each sheet in its own zone, as rasters always are', '各图幅换算到各自所在的投影带（栅格总是如此）'],
    }),
    toCrs,
    ...planOptions,
    name: fileName,
    resample: {
      ...resample,
      help: [
        'warp a raster onto each sheet’s standard pixel grid; by default pixels are copied',
        '把栅格重采样到各图幅的标准格网；默认按原样复制像元',
      ],
      default: undefined,
    } satisfies typeof resample,
    pixel: warpedPixel,
    margin,
    nodata,
    ...zoneOptions,
    shift,
    ...gisFileOptions,
    // The index is a CSV file, whatever the format of the sheets.
    headings: { ...headings, formats: undefined },
  },
  common: ['scale', 'system', 'datum', 'ownZone', 'whole', 'margin', 'resample'],
  formats: [...VECTOR_FORMATS, 'tif'],
  folder: true,
  details: [
    [
      'Features keep their attributes and their coordinates, and by default their format.',
      '矢量要素保留属性和原有坐标，默认也保持原格式。',
    ],
    [
      `A raster’s pixels are copied as they are, so it must be in the same projection as its sheets. With ${opt('resample')} it can be in any coordinate system.`,
      `栅格像元按原样复制，因此须与图幅在同一投影平面上。指定 ${opt('resample')} 后可为任意坐标系。`,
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
    const options = { ...given, scale: given.scale!, system: given.system ?? (await systemOfList(given, context)) };
    const target = given.toCrs ?? (given as TargetOptions).toPlane;
    if (given.ownZone && target)
      throw badOption([
        `Give ${opt('ownZone')} or ${opt('toCrs')}, not both.`,
        `${opt('ownZone')} 与 ${opt('toCrs')} 只能指定一个。`,
      ]);
    if (areRasters(inputs)) {
      if (!given.resample) {
        refuseUnused(
          { ...given, toCrs: target },
          ['pixel', 'toCrs', 'shift'],
          [`resampling, with ${opt('resample')}`, `重采样（${opt('resample')}）`],
          { isWanted: true },
        );
      }
      refuseUnused(
        { ...given, mapOffset: given.mapOffset === 'none' ? undefined : given.mapOffset },
        [...Object.keys(vectorOptions), 'where', 'join', 'mapOffset'],
        ['features, not rasters', '矢量数据'],
      );
      const { splitRasters } = await import('./split/raster.js');
      return { ...(await splitRasters(inputs, options, context)), formats: ['tif'] };
    }
    refuseUnused(given, ['margin', 'nodata', 'resample', 'pixel'], ['rasters', '栅格']);
    const { splitVectors } = await import('./split/vectors.js');
    return { ...(await splitVectors(inputs, options, context)), formats: VECTOR_FORMATS };
  },
});
