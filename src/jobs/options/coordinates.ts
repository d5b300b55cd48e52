// The options that say which datum and zone coordinates are in, or are to be written in.

import { ALL_DATUMS, parseDatum } from '../../crs/datums.js';
import { namesCrs, namesPlane } from '../../formats/planes/names-plane.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import type { Wording } from '../../wording.js';
import { choiceOption, describing, type JobOption, textOption, textOrFileOption } from '../core/option.js';
import { toCount, toMeridian } from './values.js';

const group = 'coordinates';

const target = <Value>(option: JobOption<Value>): JobOption<Value> => ({ ...option, describes: 'result' });

export const datum = textOption(
  {
    group,
    value: 'name',
    label: ['Datum', '坐标系'],
    help: [
      'the datum: beijing1954 (the default, unless a plane or a series has its own), xian1980, cgcs2000, pulkovo1942, wgs84, or the datum of another series',
      'beijing1954（默认；平面坐标系或图幅系列自带时除外）、xian1980、cgcs2000、pulkovo1942、wgs84，或其他图幅系列的坐标系',
    ],
    choices: Object.entries(ALL_DATUMS).map(([value, { title, titleZh }]) => ({ value, label: [title, titleZh] })),
  },
  (text) => (text ? parseDatum(text) : undefined),
);

const widthOption = (label: Wording, help: Wording) =>
  choiceOption({ group, value: 'degrees', label, help }, [
    [6, '6°', '6°带'],
    [3, '3°', '3°带'],
  ]);
const numberOption = (label: Wording, help: Wording) => textOption({ group, value: 'number', label, help }, toCount);
const meridianOption = (label: Wording, help: Wording) => textOption({ group, value: 'lon', label, help }, toMeridian);

export const zoneWidth = widthOption(['Zone width', '分带'], ['the zone width in degrees', '6°带或 3°带']);
export const zone = numberOption(['Zone', '带号'], ['the zone number', '投影带的带号']);
export const centralMeridian = meridianOption(
  ['Central meridian', '中央子午线'],
  ['a custom central meridian, instead of a zone', '任意中央子午线，代替带号'],
);

const planeOption = (label: Wording, [en, zh]: Wording) =>
  textOrFileOption(
    {
      group,
      value: 'plane',
      label,
      help: [`${en}: EPSG:4548, a .prj or a plane file`, `${zh}：EPSG:4548、.prj 文件或平面坐标系文件`],
    },
    {
      isText: namesPlane,
      load: async (text, context) => (await import('../../formats/planes/plane-file.js')).readPlane(text, context),
    },
  );
const crsOption = (label: Wording, [en, zh]: Wording) =>
  textOrFileOption(
    {
      group,
      value: 'crs',
      label,
      help: [
        `${en}: EPSG:4548, a .prj, a plane file, a PROJ string, or local`,
        `${zh}：EPSG:4548、.prj 文件、平面坐标系文件、PROJ 字符串，或 local（独立坐标系）`,
      ],
    },
    {
      isText: namesCrs,
      load: async (text, context) => (await import('../../formats/planes/read-crs.js')).readCrs(text, context),
    },
  );

export const fromCrs = crsOption(
  ['Input CRS', '输入坐标系'],
  ['the input’s CRS, overriding the one in the file', '输入数据的坐标系，优先于文件中的标注'],
);
export const toCrs = target(crsOption(['Output CRS', '输出坐标系'], ['the CRS of the result', '成果的坐标系']));

const gridOption = (label: Wording, help: Wording) =>
  choiceOption({ group, value: 'name', label, help }, [
    ['gauss-kruger', 'Gauss-Krüger', '高斯-克吕格'],
    ['utm', 'UTM', 'UTM'],
    ['mgrs', 'MGRS', 'MGRS 军用格网'],
  ]);

export const plane = planeOption(
  ['Plane', '平面坐标系'],
  ['a custom projection or local grid, instead of a zone', '用平面坐标系代替投影带'],
);
export const grid = gridOption(
  ['Grid', '格网'],
  [
    'the grid system (default: Gauss-Krüger, or the series’ own)',
    '投影带的种类，默认为高斯-克吕格或图幅系列惯用的格网',
  ],
);
export const hemisphere = choiceOption(
  {
    group,
    value: 'side',
    label: ['UTM hemisphere', 'UTM 半球'],
    help: ['the hemisphere of a UTM zone', 'UTM 投影带所在的半球'],
  },
  [
    ['north', 'North', '北半球'],
    ['south', 'South', '南半球'],
  ],
);

/** The plane that a job's coordinates are on. */
export const zoneOptions = { datum, zone, zoneWidth, centralMeridian, plane, grid, hemisphere };

/** The same, where the input has no plane and the result is put on one. */
export const targetZoneOptions = describing('result', { zone, zoneWidth, centralMeridian, plane, grid, hemisphere });

export const toPlane = target(
  planeOption(['To plane', '目标平面坐标系'], ['the plane to convert to', '要换到的平面坐标系']),
);
export const toGrid = target(
  gridOption(['To grid', '目标格网'], ['the grid system to convert to', '要换到的投影带种类']),
);

export const toZone = target(numberOption(['To zone', '目标带号'], ['the zone to convert to', '要换到的投影带']));
export const toCentralMeridian = target(
  meridianOption(
    ['To central meridian', '目标中央子午线'],
    ['a custom central meridian to convert to', '要换到的任意中央子午线'],
  ),
);
export const toZoneWidth = target(
  widthOption(
    ['To zone width', '目标分带'],
    [
      'the target zone width; without a target zone, each point goes to the zone of this width that contains it',
      '单独使用时，各点换到此种分带下各自所在的带',
    ],
  ),
);

export const ADJACENT = [
  ['auto', 'In an overlap', '在重叠带内时'],
  ['always', 'Always', '总是'],
  ['never', 'Never', '不要'],
] as const;

export const adjacent = choiceOption(
  {
    group,
    describes: 'preference',
    value: 'when',
    label: ['Neighbouring zone', '邻带'],
    help: [
      'when to include the neighbouring zone (auto: inside the overlap strip)',
      '同时给出邻带坐标（auto：位于重叠带内时）',
    ],
  },
  ADJACENT,
);

const overlapOption = (label: Wording, [en, zh]: Wording, usual: string) =>
  textOption(
    {
      group,
      describes: 'preference',
      value: 'angle',
      label,
      help: [`how far a zone reaches past its ${en} boundary`, `投影带向${zh}延伸的重叠宽度`],
      default: usual,
    },
    (text) => parseAngle(text),
  );

export const overlapOptions = {
  overlapEast: overlapOption(['Overlap east', '东侧重叠'], ['east', '东'], '0:30'),
  overlapWest: overlapOption(['Overlap west', '西侧重叠'], ['west', '西'], '0:07:30'),
};

export const shift = textOrFileOption(
  {
    group,
    describes: 'result',
    value: 'shift',
    label: ['Shift to WGS 84', '到 WGS 84 的转换参数'],
    help: [
      'the datum shift to WGS 84: a saved transformation, none, an EPSG code, dx,dy,dz, or dx,dy,dz,rx,ry,rz,ppm,position-vector|coordinate-frame',
      '到 WGS 84 的转换：转换参数文件、none、EPSG 代码、dx,dy,dz 或 dx,dy,dz,rx,ry,rz,ppm,position-vector|coordinate-frame',
    ],
  },
  {
    isText: (text) => !/[\\/]|\.[a-z]{2,4}$/i.test(text),
    load: async (text, context) =>
      /^\s*[[{]/.test(text) ? (await import('../input/saved-shift.js')).savedShift(text, context) : text,
  },
);
