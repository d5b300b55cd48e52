import type { ZonedPoint } from '../../crs/project.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import type { LineReduction, TriangleReduction } from '../../survey/reduce.js';
import { type Language, say, type Wording } from '../../wording.js';
import { angleText, convergenceText, fixed, frameText, signed } from './numbers.js';
import { textTable } from './table.js';
import { gridHeadings, placeHeadings, wordsIn } from './words.js';

const angle = (degrees: number) => formatAngle(degrees, { decimals: 3 });
const seconds = (value: number) => `${signed(fixed(value))}″`;

function pointsTable(points: [string, ZonedPoint][], lang: Language): string {
  const t = wordsIn(lang);
  const rows = points.map(([name, point]) => [
    name,
    ...[point.northing, point.easting, point.naturalEasting].map((metres) => fixed(metres)),
    angleText(point.lon, 'lon', 2),
    angleText(point.lat, 'lat', 2),
  ]);
  const header = [t('Point', '点'), ...gridHeadings(t), ...placeHeadings(t)];
  return `${frameText(points[0]![1], lang)}\n\n${textTable([header, ...rows], { align: 'lr' })}`;
}

const LINE_ROWS: [label: Wording, text: (line: LineReduction) => string][] = [
  [['Geodesic distance, m', '大地线长/m'], (line) => fixed(line.geodesicDistance)],
  [['Grid distance, m', '平面边长/m'], (line) => fixed(line.gridDistance)],
  [['Line scale factor', '边长长度比'], (line) => fixed(line.lineScaleFactor, 9)],
  [['Geodetic azimuth', '大地方位角'], (line) => angle(line.geodeticAzimuth)],
  [['− Convergence', '− 子午线收敛角'], (line) => convergenceText(line.from.convergence, 3)],
  [['+ Arc to chord', '+ 方向改化'], (line) => seconds(line.arcToChord12)],
  [['= Grid bearing', '= 坐标方位角'], (line) => angle(line.gridBearing)],
  [['Back azimuth', '反大地方位角'], (line) => angle(line.backAzimuth)],
  [['Arc to chord at the far end', '终点的方向改化'], (line) => seconds(line.arcToChord21)],
];

function linesTable(lines: [string, LineReduction][], lang: Language): string {
  const rows = LINE_ROWS.map(([label, text]) => [say(label, lang), ...lines.map(([, line]) => text(line))]);
  return textTable([[say(['Line', '边'], lang), ...lines.map(([name]) => name)], ...rows], { align: 'lr' });
}

export function lineText(line: LineReduction, lang: Language): string {
  const ends = pointsTable(Object.entries({ 1: line.from, 2: line.to }), lang);
  return `${ends}\n${linesTable([[say(['1 to 2', '1 至 2'], lang), line]], lang)}`;
}

export function triangleText(triangle: TriangleReduction, lang: Language): string {
  const t = wordsIn(lang);
  const capitals = <T>(record: Record<string, T>) =>
    Object.entries(record).map(([name, value]): [string, T] => [name.toUpperCase(), value]);
  const { points, lines, ellipsoidAngles, planeAngles, sphericalExcess, misclosure } = triangle;
  const angles = [
    [t('Angle', '角'), t('On the ellipsoid', '椭球面角'), t('On the plane', '平面角')],
    ...(['a', 'b', 'c'] as const).map((name) => [
      name.toUpperCase(),
      angle(ellipsoidAngles[name]),
      angle(planeAngles[name]),
    ]),
    [t('Spherical excess', '球面角超'), `${fixed(sphericalExcess)}″`],
    ...(misclosure === null ? [] : [[t('Misclosure, shared out', '闭合差（已平均分配）'), seconds(misclosure)]]),
  ];
  return [
    pointsTable(capitals(points), lang),
    linesTable(capitals(lines), lang),
    textTable(angles, { align: 'lr' }),
  ].join('\n');
}
