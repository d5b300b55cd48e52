import { chineseHeading } from '../../formats/table/column-names.js';
import type { System } from '../../sheets/lattice.js';
import type { Direction } from '../../sheets/relatives.js';
import { getSeries } from '../../sheets/systems.js';
import type { Language } from '../../wording.js';
import { textTable } from './table.js';

/** Picks one of a text's two forms: `t('Area', '面积')`. */
export const wordsIn = (lang: Language) => (en: string, zh: string) => (lang === 'zh' ? zh : en);

export type Words = ReturnType<typeof wordsIn>;

export const gridHeadings = (t: Words) => [
  t('x (north), m', '纵坐标 x/m'),
  t('y (east), m', '横坐标 y/m'),
  t('natural y, m', 'y 自然值/m'),
];

export const placeHeadings = (t: Words) => [t('Longitude', '经度'), t('Latitude', '纬度')];

/** In English, the name that the option takes. */
export const systemText = (name: System, lang: Language) => (lang === 'zh' ? getSeries(name).title[1] : name);

/** Our columns' headings in a text table, which reads back in either language. */
export const ownHeadings = (names: readonly string[], lang: Language) =>
  names.map((name) => (lang === 'zh' && chineseHeading(name)) || name);

export const CORNER_NAMES = { nw: ['NW', '西北'], ne: ['NE', '东北'], sw: ['SW', '西南'], se: ['SE', '东南'] } as const;

/** A sheet's code in the middle of those round it. */
export function neighboursText(code: string, neighbours: Record<Direction, string | null>, lang: Language): string {
  const { nw, n, ne, w, e, sw, s, se } = neighbours;
  const around = [
    [nw, n, ne],
    [w, code, e],
    [sw, s, se],
  ].map((row) => row.map((other) => other ?? '-'));
  return `${wordsIn(lang)('Neighbours', '邻接图幅')}\n${textTable(around, { align: 'l', indent: '  ' })}`;
}
