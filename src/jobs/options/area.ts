// The options that go with an area.
import type { AreaFileOptions } from '../../formats/reader.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { CoverOptions } from '../../sheets/cover/cover.js';
import { getSeries } from '../../sheets/systems.js';
import { textOption } from '../core/option.js';
import type { DatumOptions } from '../input/datum.js';
import { gisFileOptions } from './gis-files.js';
import { toBounds, toCount, toNumber } from './values.js';

const group = 'area';

export const bbox = textOption(
  {
    group,
    value: 'w,s,e,n',
    label: ['Box', '经纬度范围'],
    help: [
      'a bounding box, west,south,east,north, in degrees (or in metres for rectangular sheets)',
      '矩形范围：西,南,东,北（度；矩形分幅时也可以是米）',
    ],
  },
  toBounds,
);

/** With `system`, `datum`, `zoneWidth` and `shift`, which each job lists itself. */
export const areaOptions = {
  bbox,
  buffer: textOption(
    {
      group,
      describes: 'result',
      value: 'metres',
      label: ['Buffer, m', '外扩距离（米）'],
      help: ['extend the area by this distance on all sides', '范围向外扩展的距离'],
    },
    toNumber,
  ),
  maxSheets: textOption(
    {
      group,
      describes: 'preference',
      value: 'count',
      label: ['Maximum sheets', '图幅数上限'],
      help: ['stop with an error if there are more sheets than this', '图幅数超过此值时拒绝执行'],
      default: 5_000_000,
    },
    toCount,
  ),
  ...gisFileOptions,
};

export type AreaInputOptions = AreaFileOptions & Partial<CoverOptions> & DatumOptions & { bbox?: Bounds };

/** The system is that of the answer, and a code may be of a scale that it lacks. Chinese codes are read without it. */
export const readingSystem = ({ system }: AreaInputOptions) => (getSeries(system).twin ? undefined : system);
