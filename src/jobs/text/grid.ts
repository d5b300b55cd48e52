import { zoneEpsg } from '../../crs/epsg.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { controlPoints } from '../../sheets/grid/control-points.js';
import { type GridOptions, gridLines } from '../../sheets/grid/grid-lines.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import { formatScale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { sheetCode } from '../../sheets/systems.js';
import type { Language } from '../../wording.js';
import { planeText } from '../text/rect.js';
import { angleText, datumText, fixed, zoneText } from './numbers.js';
import { textTable } from './table.js';
import { gridHeadings, placeHeadings, wordsIn } from './words.js';

const indent = '  ';
export const placeCells = ({ lon, lat }: LonLat) => [angleText(lon, 'lon', 1), angleText(lat, 'lat', 1)];

function heading(entry: SheetEntry, options: GridOptions, lang: Language): string {
  const datum = isPlaced(entry) ? `   ${datumText(sheetDatum(entry, options), lang)}` : '';
  return `${sheetCode(entry)}   ${formatScale(entry.scale)}${datum}\n`;
}

export function linesText(entry: SheetEntry, options: GridOptions, lang: Language): string {
  const t = wordsIn(lang);
  const lines = gridLines(entry, options);
  const datum = sheetDatum(entry, options);
  const header = [
    t('Line', '格网线'),
    options.grid === 'mgrs' ? t('Digits', '注记') : 'km',
    t('From', '起点'),
    '',
    t('To', '终点'),
  ];
  const tables = [...new Map(lines.map((line) => [line.zone.number, line])).values()].map(({ zone, role }) => {
    const rows = lines
      .filter((line) => line.zone.number === zone.number)
      .map(({ axis, label, vertices }) => [
        axis === 'northing' ? t('x (north)', '纵坐标 x') : t('y (east)', '横坐标 y'),
        label,
        ...[vertices[0]!, vertices.at(-1)!].flatMap((end) =>
          isPlaced(entry) ? placeCells(end) : [fixed(end.northing), fixed(end.naturalEasting)],
        ),
      ]);
    const title =
      (role === 'adjacent' ? t('Adjacent ', '邻带：') : '') +
      (entry.layout ? planeText(entry, lang) : zoneText(zone, zoneEpsg(datum, zone), lang));
    return `\n${title}\n${textTable([header, ...rows], { align: 'lrl', indent })}`;
  });
  const none = t('No grid line crosses this sheet at this spacing.', '按此间距，没有格网线经过本图幅。');
  return heading(entry, options, lang) + (tables.join('') || `\n${none}\n`);
}

export function controlPointsText(entry: SheetEntry, options: GridOptions, lang: Language): string {
  const t = wordsIn(lang);
  const points = controlPoints(entry, options);
  const rows = points.map((point) => [
    point.name,
    fixed(point.northing),
    fixed(point.easting),
    ...(isPlaced(entry) ? placeCells(point) : []),
  ]);
  const header = [t('Point', '点'), ...gridHeadings(t).slice(0, 2), ...(isPlaced(entry) ? placeHeadings(t) : [])];
  const table = textTable([header, ...rows], { align: 'lr', indent });
  const zone = entry.layout ? planeText(entry, lang) : zoneText(points[0]!.zone, points[0]!.epsg, lang);
  return `${heading(entry, options, lang)}\n${zone}\n${table}`;
}
