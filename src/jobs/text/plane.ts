import type { LengthDistortion, SiteDistortion } from '../../crs/planes/distortion.js';
import { hasLonLat, type Plane, planeWording } from '../../crs/planes/plane.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { type Language, say } from '../../wording.js';
import { datumText, fixed, frameText, signed } from './numbers.js';
import { printable, textTable } from './table.js';
import { type Words, wordsIn } from './words.js';

const indent = '  ';
const angle = (degrees: number, axis: 'lon' | 'lat') => formatAngle(degrees, { axis, trim: true, decimals: 5 });

function surfaceText({ surface }: Plane, t: Words): string {
  if (!surface) return t('the ellipsoid', '椭球面');
  const { height, method, keepLatitude } = surface;
  const enlarged = keepLatitude
    ? t('ellipsoid enlarged, latitudes kept', '椭球膨胀法，纬度不变')
    : t('ellipsoid enlarged', '椭球膨胀法');
  return `${height} m${t(', ', '，')}${method === 'scale' ? t('plane scaled', '比例缩放法') : enlarged}`;
}

export function planeText(plane: Plane, lang: Language): string {
  const t = wordsIn(lang);
  const title = `${printable(say(planeWording(plane), lang))}\n`;
  if (!hasLonLat(plane)) return title + indent + t('Local grid, not georeferenced\n', '未与大地坐标系建立联系\n');
  const {
    datum,
    epsg,
    originLatitude = 0,
    scaleFactor = 1,
    falseEasting = 500_000,
    falseNorthing = 0,
    surface,
    tie,
  } = plane;
  const rows = [
    [t('Datum', '坐标系'), datum ? datumText(datum, lang) : t('same as the data', '与数据相同')],
    epsg && ['EPSG', String(epsg)],
    [t('Central meridian', '中央子午线'), angle(plane.centralMeridian, 'lon')],
    [t('Latitude of origin', '原点纬度'), angle(originLatitude, 'lat')],
    [t('Scale factor', '中央子午线长度比'), String(scaleFactor)],
    [t('False northing', '纵坐标加常数'), `${falseNorthing} m`],
    [t('False easting', '横坐标加常数'), `${falseEasting} m`],
    [t('Surface', '投影面'), surfaceText(plane, t)],
    surface?.radius && [t('Radius', '缩放半径'), `${surface.radius} m`],
    surface?.origin && [t('Scaled about', '缩放中心'), `x ${surface.origin.northing}, y ${surface.origin.easting}`],
    tie && [
      t('Tie', '四参数'),
      `Δx ${fixed(tie.dx, 4)} m, Δy ${fixed(tie.dy, 4)} m, α ${fixed(tie.rotation, 5)}″, m ${fixed(tie.ppm, 4)} ppm`,
    ],
  ];
  return title + textTable(rows.filter(Array.isArray), { align: 'l', indent });
}

export function distortionText(result: LengthDistortion, lang: Language): string {
  const t = wordsIn(lang);
  const { point, height, limit, cmPerKm, reach, proposals } = result;
  const figure = (value: number) => signed(fixed(value, 2));
  const reachCells = ({ reach: span }: SiteDistortion) =>
    [span!.west, span!.east].map((metres) => fixed(metres / 1000, 1));
  const parts = [
    [t('Projection', '投影改化'), figure(result.projectionCmPerKm), 'cm/km'],
    [t(`Height, ${height} m`, `高程归化（${height} m）`), figure(result.heightCmPerKm), 'cm/km'],
    [t('Together', '综合变形'), figure(cmPerKm), 'cm/km'],
  ];
  const [west, east] = reach ? reachCells(result) : [];
  const verdict = reach
    ? t(
        `Within ${limit} cm/km, for ${west} km to the west and ${east} km to the east.`,
        `未超过 ${limit} cm/km；向西 ${west} km、向东 ${east} km 以内均不超限。`,
      )
    : t(`Over the limit of ${limit} cm/km.`, `超过 ${limit} cm/km 的限差。`);
  const changes = {
    meridian: t('meridian', '任意带'),
    surface: t('surface', '抵偿高程面'),
    both: t('both', '任意带加高程面'),
  };
  const table = [
    t('Change|Central meridian|Surface|cm/km|West, km|East, km', '方案|中央子午线|投影面|cm/km|向西/km|向东/km').split(
      '|',
    ),
    ...proposals.map((one) => [
      changes[one.change],
      angle(one.plane.centralMeridian!, 'lon'),
      surfaceText(one.plane, t),
      figure(one.cmPerKm),
      ...reachCells(one),
    ]),
  ];
  return [
    `${frameText(point, lang)}\n${textTable(parts, { align: 'lrl', indent })}${indent}${verdict}\n`,
    ...(proposals.length > 0
      ? [`${t('Planes that stay within the limit', '满足限差的方案')}\n${textTable(table, { align: 'lllr', indent })}`]
      : []),
  ].join('\n');
}
