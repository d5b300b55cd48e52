// Rectangular sheets as text.

import { namedZone } from '../../crs/planes/named-zone.js';
import { hasLonLat, planeWording } from '../../crs/planes/plane.js';
import { rectPlaneCell } from '../../formats/table/plane-cell.js';
import type { Sheet } from '../../sheets/lattice.js';
import { describeRectSheet, summarizeRectSheet } from '../../sheets/plane-sheets.js';
import { formatScale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { type Language, say } from '../../wording.js';
import { angleText, areaText, datumText, fixed, zoneText } from './numbers.js';
import { printable, textTable } from './table.js';
import { CORNER_NAMES, gridHeadings, neighboursText, placeHeadings, systemText, wordsIn } from './words.js';

const indent = '  ';

export function planeText(sheet: Sheet, lang: Language): string {
  const { plane } = sheet.layout!;
  if (hasLonLat(plane)) return zoneText(namedZone(plane), plane.epsg ?? null, lang);
  return printable(say(planeWording(plane), lang)) + wordsIn(lang)(', not georeferenced', '，未与大地坐标系建立联系');
}

export function rectText(entry: SheetEntry, lang: Language): string {
  const t = wordsIn(lang);
  const { code, scale, system, datum, sheetSize, gridBounds, corners, planeAreaM2, neighbours } =
    describeRectSheet(entry);
  const title = [
    code,
    entry.name ?? [],
    formatScale(scale),
    systemText(system, lang),
    datum ? datumText(datum, lang) : [],
  ];
  const [high, wide] = [gridBounds.north - gridBounds.south, gridBounds.east - gridBounds.west];
  const paper = scale === 5000 ? '40x40' : sheetSize;
  const facts = [
    [t('Plane', '平面坐标系'), planeText(entry, lang)],
    [t('Size', '图幅尺寸'), `${paper.replace('x', ' × ')} cm, ${high} × ${wide} m`],
    [t('Area', '平面面积'), areaText(planeAreaM2)],
    ...Object.entries(entry.attributes ?? {}).filter(([, value]) => value.trim()),
  ];
  const rows = Object.entries(corners).map(([name, { northing, easting, lon, lat }]) => [
    say(CORNER_NAMES[name as keyof typeof corners], lang),
    fixed(northing),
    fixed(easting),
    ...(datum ? [angleText(lon!, 'lon'), angleText(lat!, 'lat')] : []),
  ]);
  const header = ['', ...gridHeadings(t).slice(0, 2), ...(datum ? placeHeadings(t) : [])];
  return [
    `${printable(title.flat().join('   '))}\n${textTable(facts, { align: 'l', indent })}`,
    textTable([header, ...rows], { align: 'lr', indent }),
    neighboursText(code, neighbours, lang),
  ].join('\n');
}

/** The columns by which a list of rectangular sheets reads back. */
export const RECT_LIST = {
  headings: ['code', 'scale', 'system', 'sheet_size', 'datum', 'plane', 'grid_south', 'grid_west'],
  align: 'lrllllrr',
  cells(sheet: Sheet): string[] {
    const { code, scale, system, sheetSize, datum, plane, gridBounds } = summarizeRectSheet(sheet);
    const named = rectPlaneCell(plane)?.replace(/\s+/g, '_');
    return [code, scale, system, sheetSize, datum ?? '-', named ?? '-', gridBounds.south, gridBounds.west].map(String);
  },
};
