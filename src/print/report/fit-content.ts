// What the report of a fit says. Programs differ in units and signs, so it always spells out the model.

import { formatFixed } from '../../codecs/text/format-number.js';
import { getDatum } from '../../crs/datums.js';
import { zoneWording } from '../../crs/eastings.js';
import type { Fit, FittedPoint } from '../../crs/fit/fit-result.js';
import { hasPrefix, isGaussKruger, zoneOfPlane } from '../../crs/fit/sides.js';
import { ARCSECOND } from '../../crs/fit/similarity.js';
import { wordingOf } from '../../errors.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { chooseLanguage } from '../../language.js';
import { say, type Wording } from '../../wording.js';
import type { ContentOptions } from './content.js';
import { type Column, type Fact, metres, plusMinus, type ReportContent, type ReportTable, tableOf } from './tables.js';

/** Options for the report of a fitted transformation. */
export interface FitContentOptions extends ContentOptions {
  title?: string;
}

type Word = (...wording: Wording) => string;

const ROLES: Record<FittedPoint['role'], Wording> = {
  common: ['common', '公共点'],
  check: ['check', '检核点'],
  excluded: ['excluded', '已剔除'],
};

const RESIDUALS: Record<string, string> = { northing: 'vx', easting: 'vy', height: 'vH', x: 'vX', y: 'vY', z: 'vZ' };

/** The order in which PROJ takes and gives coordinates. */
const projOrder = (point: FittedPoint['from']): Wording =>
  'x' in point
    ? ['X, Y, Z', 'X、Y、Z']
    : 'northing' in point
      ? ['easting, northing', '横坐标、纵坐标']
      : ['longitude, latitude', '经度、纬度'];

function sideText(fit: Fit, key: 'from' | 'to', word: Word): string {
  const [{ datum, plane }, point] = [fit[key], fit.points[0]![key]];
  const name = datum ? word(getDatum(datum).title, getDatum(datum).titleZh) : word('datum not stated', '未指定坐标系');
  const kind =
    'x' in point
      ? word('geocentric', '空间直角坐标')
      : 'northing' in point
        ? word('plane coordinates', '平面坐标')
        : word('degrees', '经纬度');
  const parts = [name, plane ? word(...zoneWording(zoneOfPlane(plane))) : kind];
  // Four parameters hold for one form of the eastings only.
  if (plane && fit.model === 4 && isGaussKruger(plane))
    parts.push(
      hasPrefix(plane)
        ? word('eastings with the prefix', '横坐标加带号')
        : word('eastings with no prefix', '横坐标不加带号'),
    );
  return parts.join(word(', ', '，'));
}

function modelFacts(fit: Fit, word: Word): Fact[] {
  const length = (label: string, value: number): Fact => [label, `${metres(value)} m`];
  const angle = (label: string, value: number): Fact => [
    label,
    `${formatFixed(value, 6)}″ = ${formatFixed(value * ARCSECOND, 12)} rad`,
  ];
  const { ppm } = fit.parameters;
  // Eastings of 39,000,000 m need 12 decimals of the scale, and 6 of a second, to keep their millimetres.
  const scale: Fact = ['m', `${formatFixed(ppm, 6)} ppm${word('; ', '；')}1 + m = ${formatFixed(1 + ppm * 1e-6, 12)}`];
  const [model, formula] = [word('Model', '转换模型'), word('Formula', '公式')];
  if (fit.model === 4) {
    const { dx, dy, rotation } = fit.parameters;
    return [
      [model, word('four parameters, with x north and α clockwise', '平面四参数；x 为北，α 以顺时针为正')],
      [formula, 'x2 = Δx + (1 + m)(x1 cos α − y1 sin α)'],
      ['', 'y2 = Δy + (1 + m)(x1 sin α + y1 cos α)'],
      ...[length('Δx', dx), length('Δy', dy), angle('α', rotation), scale],
    ];
  }
  const { dx, dy, dz, rx, ry, rz } = fit.parameters;
  const heights = {
    transformed: word('fitted too, as heights above the ellipsoid', '按大地高参与计算'),
    read: word('not fitted: only the horizontal residuals count', '不参与拟合，只按平面残差求解'),
    ignored: word('taken as 0: only the horizontal residuals count', '按 0 处理，只按平面残差求解'),
  };
  return [
    [
      model,
      word(
        'seven parameters (Bursa), coordinate-frame rotations, EPSG method 9607',
        '布尔莎七参数，坐标框架旋转（EPSG 方法 9607）',
      ),
    ],
    [formula, 'X2 = ΔX + (1 + m)(X1 + εZ Y1 − εY Z1)'],
    ['', 'Y2 = ΔY + (1 + m)(Y1 − εZ X1 + εX Z1)'],
    ['', 'Z2 = ΔZ + (1 + m)(Z1 + εY X1 − εX Y1)'],
    ...[length('ΔX', dx), length('ΔY', dy), length('ΔZ', dz), angle('εX', rx), angle('εY', ry), angle('εZ', rz), scale],
    ...('x' in fit.points[0]!.residuals
      ? []
      : [[word('Heights', '高程'), heights[fit.heights ?? 'transformed']] as Fact]),
  ];
}

function qualityFacts({ points, rms, checkRms, pointError, sigma0 }: Fit, word: Word): Fact[] {
  const inMetres = (value: number | null) => (value === null ? '' : `${metres(value)} m`);
  const counts = Object.entries(ROLES).flatMap(([role, [en, zh]]) => {
    const count = points.filter((point) => point.role === role).length;
    return count > 0 ? word(`${count} ${en}`, `${zh} ${count} 个`) : [];
  });
  const suspects = points.filter(({ suspect }) => suspect).map(({ name }) => name);
  const facts: Fact[] = [
    [word('Points', '点数'), counts.join(word(', ', '，'))],
    [word('RMS', '残差均方根'), inMetres(rms)],
    [word('Point error Mp', '点位中误差 Mp'), inMetres(pointError)],
    [word('σ0 of a coordinate', '单位权中误差 σ0'), inMetres(sigma0)],
    [word('RMS of check points', '检核点均方根'), inMetres(checkRms)],
    [
      word('Suspect', '可疑点'),
      suspects.join(word(', ', '、')) || (sigma0 === null ? '' : word('none found', '未发现')),
    ],
  ];
  return facts.filter(([, value]) => value);
}

function coordinateColumns(key: 'from' | 'to'): Column<FittedPoint>[] {
  const axes = { northing: 'x', easting: 'y', lat: 'B', lon: 'L', height: 'H', x: 'X', y: 'Y', z: 'Z' };
  return Object.entries(axes).map(([axis, symbol]) => [
    `${symbol}${key === 'from' ? 1 : 2}`,
    (point) => {
      const value = (point[key] as unknown as Record<string, number | undefined>)[axis];
      return value === undefined ? '' : /^l/.test(axis) ? formatAngle(value, { decimals: 5 }) : metres(value);
    },
  ]);
}

function tablesOf({ points }: Fit, word: Word): ReportTable[] {
  const name: Column<FittedPoint> = [word('Point', '点名'), (point) => point.name, 'left'];
  return [
    tableOf(
      word('Residuals', '残差'),
      points,
      [
        name,
        [word('Use', '用途'), ({ role }) => word(...ROLES[role]), 'left'],
        ...Object.keys(points[0]!.residuals).map(
          (axis): Column<FittedPoint> => [RESIDUALS[axis]!, ({ residuals }) => plusMinus(residuals[axis]!, 4)],
        ),
        ['v', ({ residual }) => metres(residual)],
        [
          word('Without it', '不用该点时'),
          ({ residualWithout }) => (residualWithout === null ? '' : metres(residualWithout)),
        ],
        ['', ({ suspect }) => (suspect ? word('SUSPECT', '可疑') : ''), 'left'],
      ],
      word(
        'In metres, transformed minus given. “Without it” is the point’s error in a fit made without it.',
        '单位为 m，转换值减已知值。“不用该点时”为去掉该点重新求参数后该点的偏差。',
      ),
    ),
    tableOf(word('Coordinates: 1 source, 2 target', '点的坐标（1 为源坐标，2 为目标坐标）'), points, [
      name,
      ...coordinateColumns('from'),
      ...coordinateColumns('to'),
    ]),
  ];
}

export function fitContent(fit: Fit, options: FitContentOptions = {}): ReportContent {
  const lang = chooseLanguage(options.lang);
  const word: Word = (...wording) => say(wording, lang);
  const [source, target] = [projOrder(fit.points[0]!.from), projOrder(fit.points[0]!.to)];
  return {
    title:
      word('Transformation from common points', '坐标转换参数计算报告') +
      (options.title ? word(': ', '：') + options.title : ''),
    summary: [
      [word('From', '源坐标'), sideText(fit, 'from', word)],
      [word('To', '目标坐标'), sideText(fit, 'to', word)],
      ...modelFacts(fit, word),
      ...qualityFacts(fit, word),
      ['PROJ', fit.proj],
      ['', word(`takes ${source[0]}, and gives ${target[0]}`, `输入顺序为${source[1]}，输出顺序为${target[1]}`)],
    ],
    notes: fit.notes.map((note) => say(wordingOf(note), lang, options.nameOption)),
    tables: tablesOf(fit, word),
  };
}
