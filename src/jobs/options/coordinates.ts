// The options that say which datum and zone coordinates are in, or are to be written in.
import { ALL_DATUMS, parseDatum } from '../../geodesy/datums.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import type { Wording } from '../../wording.js';
import { choiceOption, textOption } from '../core/option.js';
import { toCount, toMeridian } from './values.js';

const group = 'coordinates';

export const datum = textOption(
  {
    group,
    value: 'name',
    label: ['Datum', '坐标系'],
    help: [
      'beijing1954 (the default; pulkovo1942 for Soviet sheets), xian1980, cgcs2000, pulkovo1942 or wgs84',
      'beijing1954（默认；苏联图幅为 pulkovo1942）、xian1980、cgcs2000、pulkovo1942 或 wgs84',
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

export const zoneWidth = widthOption(['Zone width', '分带'], ['the width of the zones', '6°带或 3°带']);
export const zone = numberOption(['Zone', '带号'], ['the zone’s number', '投影带的带号']);
export const centralMeridian = meridianOption(
  ['Central meridian', '中央子午线'],
  ['any central meridian, in place of a zone', '任意中央子午线，代替带号'],
);

/** The plane that a job's coordinates are on. */
export const zoneOptions = { datum, zone, zoneWidth, centralMeridian };

export const toZone = numberOption(['To zone', '目标带号'], ['the zone to go to', '要换到的投影带']);
export const toCentralMeridian = meridianOption(
  ['To central meridian', '目标中央子午线'],
  ['the same, about any meridian', '同上，但用任意中央子午线'],
);
export const toZoneWidth = widthOption(
  ['To zone width', '目标分带'],
  ['alone, each point’s own zone of this width', '单独使用时，各点换到此种分带下各自所在的带'],
);

export const ADJACENT = [
  ['auto', 'In an overlap', '在重叠带内时'],
  ['always', 'Always', '总是'],
  ['never', 'Never', '不要'],
] as const;

export const adjacent = choiceOption(
  {
    group,
    value: 'when',
    label: ['Neighbouring zone', '邻带'],
    help: ['the neighbouring zone too (auto: in an overlap)', '同时给出邻带坐标（auto：位于重叠带内时）'],
  },
  ADJACENT,
);

const overlapOption = (label: Wording, [en, zh]: Wording, usual: string) =>
  textOption(
    {
      group,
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

export const shift = textOption({
  group,
  value: 'shift',
  label: ['Shift to WGS 84', '到 WGS 84 的转换参数'],
  help: [
    'from the datum to WGS 84: none, an EPSG code, dx,dy,dz, or dx,dy,dz,rx,ry,rz,ppm,position-vector|coordinate-frame',
    '到 WGS 84 的转换：none、EPSG 代码、dx,dy,dz 或 dx,dy,dz,rx,ry,rz,ppm,position-vector|coordinate-frame',
  ],
});
