// The Chinese of the words that we write in cells. A table with these reads back like one in English.
import { ALL_DATUMS } from '../../crs/datums.js';
import { ALL_SYSTEMS, getSeries } from '../../sheets/systems.js';
import type { System } from '../../system-names.js';
import type { Language } from '../../wording.js';
import type { Cell, Field } from './fields.js';

type Words = Readonly<Record<string, string>>;

const DATUM_WORDS: Words = Object.fromEntries(Object.entries(ALL_DATUMS).map(([name, { titleZh }]) => [name, titleZh]));
const SYSTEM_WORDS: Words = Object.fromEntries(ALL_SYSTEMS.map((name) => [name, getSeries(name).title[1]]));

/** By the English name of their column. */
const VALUES: Readonly<Record<string, Words>> = {
  datum: DATUM_WORDS,
  from_datum: DATUM_WORDS,
  to_datum: DATUM_WORDS,
  system: SYSTEM_WORDS,
  role: { primary: '本带', adjacent: '邻带' },
  axis: { northing: '北坐标', easting: '东坐标' },
  use: { common: '公共点', check: '检核点', excluded: '剔除' },
  suspect: { yes: '是', no: '否', true: '是', false: '否' },
  status: { known: '已知点', new: '待定点' },
  severity: { error: '错误', warning: '警告' },
  corner: { nw: '西北', ne: '东北', sw: '西南', se: '东南' },
};

/** Puts the cells of our own columns into a language. Undefined where there is nothing to change. */
export function cellTranslator(
  fields: readonly Field[],
  language: Language = 'en',
): ((cells: Cell[]) => Cell[]) | undefined {
  const columns = fields.flatMap(({ name, type }, i) =>
    language === 'zh' && type === 'text' && Object.hasOwn(VALUES, name) ? [[i, VALUES[name]!] as const] : [],
  );
  if (columns.length === 0) return undefined;
  return (cells) => {
    const translated = [...cells];
    for (const [i, words] of columns) if (Object.hasOwn(words, `${cells[i]}`)) translated[i] = words[`${cells[i]}`]!;
    return translated;
  };
}

/** The series that a cell names, in either language. */
export function systemOfCell(cell = ''): System | undefined {
  const text = cell.trim();
  return text ? ALL_SYSTEMS.find((name) => name === text.toLowerCase() || SYSTEM_WORDS[name] === text) : undefined;
}
