import { NeatlineError } from '../errors.js';
import { getEllipsoid, quadrangleArea } from '../geodesy/ellipsoids.js';
import { transverseMercator } from '../geodesy/transverse-mercator.js';
import { formatScale, SCALES, scaleInfo, UNITS_PER_DEGREE } from '../sheets/scales.js';
import { paperSize } from '../sheets/sizes.js';
import { column, type Define, LATITUDE, OFFSET } from './table.js';

/** Special maps, drawn larger in the frame of a standard sheet. */
const FRAMES: Record<number, number> = { 40000: 50_000, 75000: 100_000 };

export const sizes: Define = ({ ellipsoid, scale = 10_000, corrections, lang }) => {
  const frame = SCALES.find((standard) => standard === (FRAMES[scale] ?? scale));
  if (!frame) {
    const scales = [...SCALES, ...Object.keys(FRAMES)].join(', ');
    throw new NeatlineError(
      'invalid-option',
      [`${scale}: the sizes table is available only at ${scales}.`, `${scale}：图廓大小表的比例尺为 ${scales}。`],
      { value: scale },
    );
  }
  const [width, height] = [scaleInfo(frame).width / UNITS_PER_DEGREE, scaleInfo(frame).height / UNITS_PER_DEGREE];
  const projection = transverseMercator({ ellipsoid, centralMeridian: 0 });
  const size = (lat: number, offset: number) =>
    paperSize(projection, [offset, lat, offset + width, lat + height], scale);
  const limit = 88 - height;
  if (corrections) {
    return {
      title: [`Corrections to the sizes of ${formatScale(scale)} sheets`, `${formatScale(scale)} 图廓大小改正数表`],
      notes: [
        [
          'Centimetres to add for a sheet whose nearer edge is l from the central meridian.',
          '图幅靠近中央子午线一边的经差为 l 时应加的改正数，单位为厘米。',
        ],
      ],
      columns: [LATITUDE, OFFSET, column('deltaA', 3, 'Δa'), column('deltaC', 3, 'Δc'), column('deltaD', 3, 'Δd')],
      range: [16, 56, Math.max(1, height)],
      limit,
      offsets: [0.5, 3.5, 0.5],
      values(lat, offset) {
        const [real, nominal] = [size(lat, offset), size(lat, 0)];
        return {
          deltaA: real.south - nominal.south,
          deltaC: real.west - nominal.west,
          deltaD: real.diagonal - nominal.diagonal,
        };
      },
    };
  }
  return {
    title: [`Sizes and areas of ${formatScale(scale)} sheets`, `${formatScale(scale)} 图廓大小与图幅面积表`],
    notes: [
      [
        'B is the south edge. Sides a and c and diagonal d are centimetres, with c on the central meridian. P is km².',
        'B 为南图廓纬度。边长 a、c 和对角线 d 的单位为厘米，c 位于中央子午线上。面积 P 的单位为 km²。',
      ],
    ],
    columns: [
      LATITUDE,
      column('aSouth', 3, lang === 'zh' ? 'a 南' : 'a south'),
      column('aNorth', 3, lang === 'zh' ? 'a 北' : 'a north'),
      column('c', 3),
      column('d', 3),
      column('areaKm2', 4, 'P'),
    ],
    range: [16, 56 - height, height],
    limit,
    values(lat) {
      const { south, north, west, diagonal } = size(lat, 0);
      const areaKm2 = quadrangleArea(getEllipsoid(ellipsoid), lat, lat + height, width) / 1e6;
      return { aSouth: south, aNorth: north, c: west, d: diagonal, areaKm2 };
    },
  };
};
