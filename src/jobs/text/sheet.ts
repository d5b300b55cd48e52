import type { Batches } from '../../formats/table/fields.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { describeSheet, type SheetDetails, type SheetZone } from '../../sheets/describe.js';
import type { System } from '../../sheets/lattice.js';
import { formatScale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import type { SheetOptions } from '../../sheets/sheet-zones.js';
import type { Language } from '../../wording.js';
import { rectText } from '../text/rect.js';
import { areaText, convergenceText, datumText, edgeDecimals, fixed, zoneText } from './numbers.js';
import { printable, textTable } from './table.js';
import { CORNER_NAMES, gridHeadings, neighboursText, systemText, wordsIn } from './words.js';

const CORNERS = ['nw', 'ne', 'sw', 'se'] as const;
const SIDES = ['north', 'south', 'west', 'east', 'diagonal'] as const;
const indent = '  ';

function zoneTable(zone: SheetZone, lang: Language): string {
  const t = wordsIn(lang);
  const rows = CORNERS.map((name) => {
    const { northing, easting, naturalEasting, convergence, mgrs } = zone.corners[name];
    return [
      t(CORNER_NAMES[name][0], CORNER_NAMES[name][1]),
      fixed(northing),
      fixed(easting),
      fixed(naturalEasting),
      convergenceText(convergence),
      ...(mgrs ? [mgrs] : []),
    ];
  });
  const table = [
    ['', ...gridHeadings(t), t('Convergence', '子午线收敛角'), ...(zone.corners.sw.mgrs ? ['MGRS'] : [])],
    ...rows,
    [t('Mean', '平均'), '', '', '', convergenceText(zone.meanConvergence)],
  ];
  const beyond = CORNERS.some((name) => zone.corners[name].easting === null);
  const leftOut = t(
    'Past 500 km, y with a prefix would be mistaken for another zone’s, and is left out.',
    '距中央子午线超过 500 km 时，加带号的 y 会被误读为别的带，故未列出。',
  );
  return [
    `${zone.role === 'adjacent' ? t('Adjacent ', '邻带：') : ''}${zoneText(zone, zone.epsg, lang)}\n`,
    textTable(table, { align: 'lr', indent }),
    beyond ? `${indent}${leftOut}\n` : '',
  ].join('');
}

function identity(
  { codes, system, bounds, areaM2 }: SheetDetails,
  { attributes = {} }: SheetEntry,
  lang: Language,
): string {
  const t = wordsIn(lang);
  const decimals = edgeDecimals(bounds);
  const [west, south, east, north] = bounds.map((angle, i) =>
    formatAngle(angle, { decimals, axis: i % 2 ? 'lat' : 'lon' }),
  );
  const others = Object.entries(codes).filter(([name, code]) => name !== system && code);
  const also = others.map(([name, code]) => t(`${code} (${name})`, `${code}（${systemText(name as System, lang)}）`));
  return textTable(
    [
      ...(others.length > 0 ? [[t('Also', '对应图号'), also.join(t(', ', '，'))]] : []),
      [t('Longitude', '经度'), `${west} ${t('to', '至')} ${east}`],
      [t('Latitude', '纬度'), `${south} ${t('to', '至')} ${north}`],
      [t('Area', '面积'), areaText(areaM2)],
      ...Object.entries(attributes).filter(([, value]) => value.trim()),
    ],
    { align: 'l', indent },
  );
}

export function sheetText(entry: SheetEntry, options: SheetOptions, lang: Language): string {
  if (entry.layout) return rectText(entry, lang);
  const t = wordsIn(lang);
  const details = describeSheet(entry, options);
  const { code, scale, system, datum, zones, sizeCm, nominalSizeCm, neighbours } = details;
  const sizes = [
    t('On paper, cm|North|South|West|East|Diagonal', '图廓尺寸/cm|北|南|西|东|对角线').split('|'),
    [indent + t('Real', '实际'), ...SIDES.map((side) => fixed(sizeCm[side], 2))],
    [indent + t('Nominal', '理论'), ...SIDES.map((side) => fixed(nominalSizeCm[side], 2))],
  ];
  const title = [code, entry.name ?? [], formatScale(scale), systemText(system, lang), datumText(datum, lang)]
    .flat()
    .join('   ');
  return [
    `${printable(title)}\n${identity(details, entry, lang)}`,
    ...zones.map((zone) => zoneTable(zone, lang)),
    textTable(sizes, { align: 'lr' }),
    neighboursText(code, neighbours, lang),
  ].join('\n');
}

/** One text for each item, with a rule between them. */
export async function* ruled<Item>(batches: Batches<Item>, text: (item: Item) => string): AsyncGenerator<string> {
  let rule = '';
  for await (const batch of batches) {
    for (const item of batch) {
      yield rule + text(item);
      rule = `\n${'-'.repeat(62)}\n\n`;
    }
  }
}
