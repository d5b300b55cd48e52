import { badOption, makeNote, type Note } from '../errors.js';
import type { Bounds, LonLat } from '../geodesy/degrees.js';
import { type Helmert, helmertShift } from '../geodesy/helmert.js';
import { about, opt, type Wording } from '../wording.js';
import { type AnyDatum, type Datum, datumEllipsoid, getDatum, isGeocentric } from './datums.js';

/** The option that chooses a datum shift to WGS 84. */
export interface ShiftOptions {
  /**
   * How the datum is brought to WGS 84: `none`, an EPSG code such as `15918`, `dx,dy,dz` in metres, or
   * `dx,dy,dz,rx,ry,rz,ppm,convention` with arcseconds and `position-vector` or `coordinate-frame`.
   * Parameters may end with the datum that they are for, as those from `transformationShift` do.
   * Default: the usual EPSG shift of Pulkovo 1942, Kalianpur 1975, NAD27 and DHDN, else none.
   */
  shift?: string;
}

/** A conversion between a datum and WGS 84, as returned by `datumShift`. */
export interface DatumShift {
  /** A label for file metadata: `none`, a code such as `EPSG:5044`, or the parameters. */
  name: string;
  /** Whether coordinates pass through unchanged. */
  identity: boolean;
  /** Present if the datum differs from WGS 84 but no shift is applied. */
  warning: Note | undefined;
  /** The transformation's area of use, according to EPSG. */
  validBounds: Bounds | undefined;
  toWgs84(point: LonLat): LonLat;
  fromWgs84(point: LonLat): LonLat;
}

/** From the EPSG dataset. EPSG states 5044 in the coordinate-frame convention, so its rotations are negated here. */
const PUBLISHED: Record<string, [datum: Datum, parameters: Helmert, bounds?: Bounds]> = {
  1156: ['kalianpur1975', [295, 736, 257, 0, 0, 0, 0], [68.13, 8.02, 97.42, 35.51]],
  1173: ['nad27', [-8, 160, 176, 0, 0, 0, 0], [-124.79, 24.41, -66.91, 49.38]],
  1777: ['dhdn', [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7], [5.86, 47.27, 13.84, 55.09]],
  5044: ['pulkovo1942', [23.57, -140.95, -79.8, 0, 0.35, 0.79, -0.22]],
  15918: ['beijing1954', [12.646, -155.176, -80.863, 0, 0, 0, 0], [107, 35, 110.01, 39]],
  15919: ['beijing1954', [15.53, -113.82, -41.38, 0, 0, 0.814, -0.38], [119.23, 31.23, 125.06, 37.4]],
  15920: ['beijing1954', [31.4, -144.3, -74.8, 0, 0, 0.814, -0.38], [110.13, 18.31, 116.76, 22.89]],
  15921: ['beijing1954', [15.8, -154.4, -82.3, 0, 0, 0, 0], [77.45, 37, 88, 41.99]],
  15935: ['beijing1954', [18, -136.8, -73.7, 0, 0, 0.814, -0.38], [107.15, 17.81, 110.17, 21.69]],
  15936: ['beijing1954', [11.911, -154.833, -80.079, 0, 0, 0, 0], [107, 35, 110.01, 39]],
};

const USUAL: Partial<Record<Datum, number>> = { pulkovo1942: 5044, kalianpur1975: 1156, nad27: 1173, dhdn: 1777 };

const invalid = (shift: string, ...reason: Wording) =>
  badOption(about([`Shift ${shift}`, `转换参数 ${shift}`], reason), shift);

function readParameters(shift: string, datum: Datum): Helmert {
  const fields = shift.split(/\s*[,，:;\s]\s*/);
  const own = /^[a-z]+\d*$/.test(fields.at(-1)!) && fields.length > 3 ? fields.pop() : datum;
  if (own !== datum)
    throw invalid(shift, `this shift is for ${own}, not ${datum}.`, `该参数适用于 ${own}，不适用于 ${datum}。`);
  const convention = fields.find((field) => /^(position-vector|coordinate-frame)$/.test(field));
  const numbers = fields.filter((field) => field !== convention).map((field) => (field ? Number(field) : Number.NaN));
  if (![3, 7].includes(numbers.length) || !numbers.every(Number.isFinite)) {
    const codes = Object.keys(PUBLISHED).join(', ');
    throw invalid(
      shift,
      `give none, an EPSG code (${codes}), dx,dy,dz, or dx,dy,dz,rx,ry,rz,ppm,convention.`,
      `应为 none、EPSG 代码（${codes}）、dx,dy,dz 或 dx,dy,dz,rx,ry,rz,ppm,旋转约定。`,
    );
  }
  if (numbers.length === 7 && !convention) {
    throw invalid(
      shift,
      'name the rotation convention: add ,position-vector or ,coordinate-frame.',
      '请注明旋转约定：在末尾加上 ,position-vector（位置矢量）或 ,coordinate-frame（坐标框架）。',
    );
  }
  const [tx = 0, ty = 0, tz = 0, rx = 0, ry = 0, rz = 0, ppm = 0] = numbers;
  if (Math.hypot(tx, ty, tz) > 2000 || Math.hypot(rx, ry, rz) > 60 || Math.abs(ppm) > 200) {
    throw invalid(
      shift,
      'these values are too large for a datum shift (at most 2000 m, 60″, 200 ppm). The units are metres, arcseconds and ppm.',
      '超出了坐标系转换的合理范围（2000 m、60″、200 ppm）。单位应为米、角秒和 ppm。',
    );
  }
  const sign = convention === 'coordinate-frame' ? -1 : 1;
  return [tx, ty, tz, sign * rx, sign * ry, sign * rz, ppm];
}

function unshifted(): DatumShift {
  const same = ({ lon, lat }: LonLat) => ({ lon, lat });
  return { name: 'none', identity: true, warning: undefined, validBounds: undefined, toWgs84: same, fromWgs84: same };
}

/**
 * Returns functions that convert longitudes and latitudes between a datum and WGS 84, which GeoJSON, KML, GPX and tiles
 * use. If the datum has no default shift and none is given, coordinates are unchanged: check the result's `warning`.
 */
export function datumShift(datum: AnyDatum, options: ShiftOptions = {}): DatumShift {
  const shift = bareShift(datum, options);
  if (!shift.identity || isGeocentric(datum)) return shift;
  const { title, titleZh } = getDatum(datum);
  const warning = makeNote([
    `${title} is treated as WGS 84 with no datum shift, which can be about 100 m off on a web map. See ${opt('shift')}.`,
    `${titleZh}未经转换即视为 WGS 84，在网络地图上可能偏差约 100 米。参见 ${opt('shift')}。`,
  ]);
  return { ...shift, warning };
}

/** The same with no warning, whose text a web page that only draws tiles need not carry. */
export function bareShift(datum: AnyDatum, options: ShiftOptions = {}): DatumShift {
  const shift = String(options.shift ?? USUAL[datum] ?? 'none')
    .trim()
    .toLowerCase();
  if (shift === 'none') return unshifted();

  const code = /^(?:epsg:)?(\d+)$/.exec(shift)?.[1];
  const published = code === undefined ? undefined : PUBLISHED[code];
  if (published && published[0] !== datum)
    throw invalid(
      shift,
      `EPSG:${code} is for ${published[0]}, not ${datum}.`,
      `EPSG:${code} 适用于 ${published[0]}，不适用于 ${datum}。`,
    );
  const parameters = published?.[1] ?? readParameters(shift, datum);
  const { forward: toWgs84, back: fromWgs84 } = helmertShift(parameters, datumEllipsoid(datum));
  const name = published ? `EPSG:${code}` : shift;
  return { name, identity: false, warning: undefined, validBounds: published?.[2], toWgs84, fromWgs84 };
}

export const ownShiftNote = (shift: string): Wording => [
  `The shift to WGS 84 is the coordinate system’s own TOWGS84: ${shift}. ${opt('shift')} overrides it.`,
  `到 WGS 84 的转换采用坐标系定义中的 TOWGS84 参数：${shift}。可用 ${opt('shift')} 另行指定。`,
];
