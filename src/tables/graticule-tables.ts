// The tables that give one result of the projection at each crossing of a parallel and a meridian.

import { transverseMercator } from '../geodesy/transverse-mercator.js';
import type { Wording } from '../wording.js';
import { column, type Define, type Definition, LATITUDE, OFFSET, type TableColumn } from './table.js';

const ARGUMENTS: Wording = [
  'B is the latitude, and l the longitude east of the central meridian.',
  'B 为纬度，l 为中央子午线以东的经差。',
];

const atCrossings =
  (title: Wording, note: Wording, columns: TableColumn[], steps = [5 / 60, 7.5 / 60]): Define =>
  ({ ellipsoid }): Definition => {
    const { forward } = transverseMercator({ ellipsoid, centralMeridian: 0 });
    return {
      title,
      notes: [ARGUMENTS, note],
      columns: [LATITUDE, OFFSET, ...columns],
      range: [16, 56, steps[0]!],
      limit: 90,
      offsets: [0, 3.5, steps[1]!],
      values(lat, lon) {
        const { northing, easting, convergence, scaleFactor } = forward({ lon, lat });
        return { northing, naturalEasting: easting, convergence, distortionPpm: (scaleFactor - 1) * 1e6 };
      },
    };
  };

export const corners = atCrossings(
  ['Gauss-Krüger coordinates of sheet corners', '高斯－克吕格投影图廓坐标表'],
  [
    'Metres. West of the central meridian, x is the same and y is negative.',
    '单位为米。中央子午线以西，x 不变，y 为负。',
  ],
  [column('northing', 3, 'x'), column('naturalEasting', 3, 'y')],
);

export const convergence = atCrossings(
  ['Convergence of the meridians', '子午线收敛角表'],
  ['West of the central meridian, the sign is the opposite.', '中央子午线以西，符号相反。'],
  [column('convergence', 'angle', 'γ')],
);

export const distortion = atCrossings(
  ['Distortion of lengths, m − 1', '长度变形表（m − 1）'],
  ['Millionths, which are millimetres in a kilometre.', '单位为百万分之一，即每千米的毫米数。'],
  [column('distortionPpm', 1, 'm − 1')],
  [1, 0.5],
);
