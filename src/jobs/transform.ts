import { namesZone } from '../crs/fit/sides.js';
import { createTransformer } from '../crs/fit/transform.js';
import type { Transformation } from '../crs/fit/transformation.js';
import { parseTransformation } from '../crs/fit/typed.js';
import { isProjected } from '../crs/labels/source-crs.js';
import { hasLonLat } from '../crs/planes/plane.js';
import type { TargetOptions } from '../crs/stated-crs.js';
import { asZoneOptions, statedCrs, statedZoneOf } from '../crs/stated-crs.js';
import { badOption } from '../errors.js';
import { FILE_FORMATS } from '../formats/file-formats.js';
import { readTransformation } from '../formats/planes/transformation-file.js';
import { opt } from '../wording.js';
import { asFile, isFile, isFolder, type JobInput, nameOf } from './core/files.js';
import { defineJob } from './core/job.js';
import { choiceOption, switchOption, textOrFileOption, withHelp } from './core/option.js';
import { firstBytesOf, isGisFile } from './input/gis-files.js';
import { hasCode } from './input/sheets.js';
import {
  centralMeridian,
  fromCrs,
  plane,
  toCentralMeridian,
  toCrs,
  toPlane,
  toZone,
  toZoneWidth,
  zone,
  zoneWidth,
} from './options/coordinates.js';
import { gisFileOptions } from './options/gis-files.js';
import { pointColumnOptions, pointFileOptions } from './options/reading.js';
import { rectOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { sideDatums } from './options/transformations.js';
import { crs, headings } from './options/writing.js';
import { pointOutputOptions } from './output/points.js';
import { transformGisFiles } from './transform/gis-files.js';
import { readTableFile, transformTable, typedTable } from './transform/points.js';
import type { Options } from './transform/request.js';
import { transformSheets } from './transform/sheets.js';

const isTyped = (text: string) => /^\s*[-+−.\d][^\\/]*[,，;；\s][^\\/]*$/.test(text) && !/\.[a-z]{3,4}$/i.test(text);

const OPTIONS = {
  with: textOrFileOption(
    {
      group: 'method',
      value: 'parameters',
      label: ['Transformation', '转换参数'],
      help: [
        'the transformation: a file saved from fit; or, in metres and arcseconds, dx,dy,rotation,ppm or dx,dy,dz,rx,ry,rz,ppm,coordinate-frame|position-vector',
        '求转换参数时保存的文件；或“Δx,Δy,旋转角,ppm”；或“Δx,Δy,Δz,rx,ry,rz,ppm,coordinate-frame|position-vector”，单位为米和秒',
      ],
      required: true,
    },
    {
      isText: isTyped,
      load: async (text, context) =>
        /^\s*[-+−.\d]/.test(text) ? parseTransformation(text) : readTransformation(text, context),
    },
  ),
  inverse: switchOption({
    group: 'method',
    label: ['Inverse', '反向转换'],
    help: ['transform from the target back to the source', '由目标坐标系转回源坐标系'],
  }),
  keepHeights: switchOption({
    group: 'method',
    label: ['Keep heights', '高程不变'],
    help: [
      'treat heights as above sea level, so that seven parameters do not change them',
      '高程为正常高，七参数转换时保持不变',
    ],
  }),
  sheets: switchOption({
    group: 'input',
    label: ['A list of sheets', '输入为图幅号清单'],
    help: ['read the file as a list of sheet codes, not points', '输入文件是图幅号清单，不是坐标'],
  }),
  ...sideDatums,
  zone: withHelp(zone, [
    'the input’s zone, if it differs from that of the common points',
    '输入坐标的带号（与公共点不同时）',
  ]),
  zoneWidth,
  centralMeridian,
  plane,
  toZone,
  toZoneWidth,
  toCentralMeridian,
  toPlane,
  fromCrs,
  toCrs,
  system: withHelp(anySystem, ['the series of the new sheets that an old sheet overlaps', '新图幅的编号体系']),
  scale: scaleOption(['the scale to use when a code is valid at two scales', '图幅号可作两种比例尺理解时，用它指明']),
  ...rectOptions,
  columns: pointFileOptions.columns,
  ...pointColumnOptions,
  angles: pointFileOptions.angles,
  layer: gisFileOptions.layer,
  join: gisFileOptions.join,
  encoding: pointFileOptions.encoding,
  delimiter: pointFileOptions.delimiter,
  worksheet: pointFileOptions.worksheet,
  crs: choiceOption(
    {
      group: 'output',
      value: 'kind',
      label: crs.label,
      help: [
        'the kind of coordinates to write in a GIS file; by default, the same as the input’s',
        '图形文件所用的坐标，默认与输入相同',
      ],
      formats: ['geojson', 'gpkg', 'shp', 'dxf'],
    },
    [
      ['geographic', 'Degrees', '经纬度'],
      ['projected', 'Metres', '平面坐标'],
    ],
  ),
  decimals: pointOutputOptions.decimals,
  headings,
};

const isCode = (input: JobInput) =>
  typeof input === 'string' &&
  !/^[-+]?[\d.,°′″'":\s]+[NSEW]?$/.test(input) &&
  !/\.[a-z]\w*$/i.test(input) &&
  (hasCode(input) || /^[A-Z]-\d|^\d+\.\d+-\d+\.\d+$/i.test(input));
/** `fromCrs` and `toCrs` as the planes and datums of the two sides. */
function withSides<Given extends Options & TargetOptions>(given: Given): Given {
  const [from, { toCrs }] = [statedCrs(given), given];
  if (toCrs && (isProjected(toCrs) || toCrs.ownDatum)) {
    throw badOption([
      `Here ${opt('toCrs')} must be a transverse Mercator, or degrees on a known datum. For ${toCrs.name}, use ${opt('job', 'rezone')} on the result.`,
      `此处的 ${opt('toCrs')} 只能是横轴墨卡托投影或已知坐标系的经纬度。如需 ${toCrs.name}，请对结果再做 ${opt('job', 'rezone')}。`,
    ]);
  }
  const [near, far] = given.inverse ? (['toDatum', 'fromDatum'] as const) : (['fromDatum', 'toDatum'] as const);
  const datums = {
    [near]: given[near] ?? (from?.ownDatum ? undefined : from?.datum),
    [far]: given[far] ?? toCrs?.datum,
  };
  const isOther = from && isProjected(from) && !statedZoneOf(from);
  return {
    ...(isOther ? given : asZoneOptions(given)),
    ...datums,
    ...(from && { zoneIsTarget: true }),
    ...(toCrs && { crs: 'geographic' }),
  };
}

const SAVED = { with: 'data/sample-transformation.json' };

export const job = defineJob({
  inputs: [
    {
      name: 'input',
      label: ['Points, files or sheets', '坐标、文件或图幅号'],
      help: ['a point, a table of points, a GIS file, or sheet codes', '一个点的坐标、坐标表、图形文件或图幅号'],
      takes: 'both',
      many: true,
    },
  ],
  options: OPTIONS,
  common: ['with', 'inverse', 'fromDatum', 'toDatum'],
  formats: ['text', 'json', ...FILE_FORMATS, 'cass', 'land-survey'],
  keepsFormat: true,
  details: [
    [
      'A point is a northing and an easting, a longitude and a latitude, or X Y Z. A height may follow the first two.',
      '一个点可写作“纵坐标 横坐标”“经度 纬度”或“X Y Z”，前两种后面可跟高程。',
    ],
    [
      'For a sheet, the result is its corners on the new datum, their offsets, and the new sheets that it overlaps.',
      '输入图幅号时，给出其图廓点在新坐标系中的坐标、改正量，以及涉及的新图幅。',
    ],
    [
      `Parameters that you type are in metres, arcseconds and ppm. Seven of them need ${opt('fromDatum')} and ${opt('toDatum')}, unless the points are geocentric.`,
      `直接输入的参数以米、角秒和 ppm 为单位。七参数还须指定 ${opt('fromDatum')} 和 ${opt('toDatum')}，空间直角坐标除外。`,
    ],
  ],
  examples: [
    { inputs: ['4411292.692', '39435798.838'], options: SAVED },
    { inputs: ['J-50-5-(28)'], options: SAVED },
    {
      inputs: ['data/sample-common-points.csv'],
      options: { ...SAVED, columns: '4,5', inverse: true },
      output: 'xian1980.csv',
    },
    { inputs: ['3348724.128', '526679.306'], options: { with: '-3266736.9443,-439821.9761,275.04807,-0.00155' } },
  ],
  async run(given, { with: chosen, keepHeights, sheets, ...stated }, context) {
    const options = withSides(stated);
    const keeps = keepHeights && chosen!.model === 7 && chosen!.heights !== 'ignored';
    const transformation = (keeps ? { ...chosen, heights: 'read' } : chosen) as Transformation;
    const inputs = given.length > 0 ? given : [context.piped ?? []].flat();
    const [first] = inputs;
    if (first === undefined) throw badOption(['Give a point, a file or a sheet code.', '请给出坐标、文件或图幅号。']);
    const transformer = createTransformer(transformation, { ...options, onNote: context.onNote });
    const { source } = transformer;
    const isZoned = source.plane ?? (namesZone(options) && (!options.plane || hasLonLat(options.plane)));
    const isLocal = transformation.model === 4 && !(source.datum && isZoned);
    const request = { transformation, transformer, isLocal, options, context };
    const namesSheets = sheets || options.scale || (options.system && !options.systemIsDefault);
    if (namesSheets || inputs.some(isCode)) return transformSheets(inputs, request);
    if (inputs.every((input) => typeof input === 'string' && /\d/.test(input) && !/\.[a-z]\w*$/i.test(input))) {
      return transformTable(typedTable(inputs.map(nameOf), request), undefined, request);
    }
    const isBoundary = options.join !== undefined || context.format === 'land-survey';
    if (
      isBoundary ||
      isFolder(first) ||
      inputs.length > 1 ||
      (isFile(first) && !options.columns && isGisFile(first.name, await firstBytesOf(first)))
    ) {
      return transformGisFiles(inputs, request);
    }
    return transformTable(await readTableFile(asFile(first), request), nameOf(first), request);
  },
});
