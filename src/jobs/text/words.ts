import { chineseHeading } from '../../formats/table/column-names.js';
import type { System } from '../../sheets/lattice.js';
import type { Language } from '../../wording.js';
import { system } from '../options/sheets.js';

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
export const systemText = (name: System, lang: Language) =>
  lang === 'zh' ? system.choices!.find(({ value }) => value === name)!.label![1] : name;

/** Our columns' headings in a text table, which reads back in either language. */
export const ownHeadings = (names: readonly string[], lang: Language) =>
  names.map((name) => (lang === 'zh' && chineseHeading(name)) || name);
