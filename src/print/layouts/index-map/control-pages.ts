// The index map of theoretical and control areas (图幅理论面积与控制面积接合图表), and then their list.

import type { Datum } from '../../../crs/datums.js';
import { type NoteOptions, notify } from '../../../errors.js';
import type { ControlArea } from '../../../layers/control-areas.js';
import type { AreaMethod } from '../../../layers/measure.js';
import { formatScale } from '../../../sheets/scales.js';
import { sheetCode } from '../../../sheets/systems.js';
import { type Language, say, type Wording } from '../../../wording.js';
import { loadFont } from '../../font.js';
import { oneLine, type Page, type Shape, text } from '../../page.js';
import { table } from '../../table.js';
import { fitText } from '../../text.js';
import type { Job, PrintOptions } from '../options.js';
import { PAPERS, portrait } from '../paper.js';
import { TERMS, withAssumedDatum } from '../terms.js';
import { mapPage } from './map-page.js';
import { type Plan, turnPaper } from './plan.js';
import { viewsOf } from './view.js';

interface ControlOptions extends NoteOptions, Pick<PrintOptions, 'title' | 'outline'> {
  lang: Language;
  datum: Datum;
  datumAssumed: boolean;
  method: AreaMethod;
}

const WORDS = {
  title: ['Theoretical and control areas by sheet', '图幅理论面积与控制面积接合图表'],
  key: [
    'Each sheet: its code, its theoretical area and, if the boundary cuts it, the areas inside (bold) and outside, in m².',
    '每幅依次注图幅号、理论面积；破幅另注界内面积（粗体）和界外面积。单位：平方米。',
  ],
  exact: ['exact areas', '严密计算'],
  'land-survey': ['the land survey’s formula', '国土调查公式'],
  control: ['control area', '控制面积'],
  code: ['Code', '图幅号'],
  theoretical: ['Theoretical (m²)', '理论面积（m²）'],
  inside: ['Inside (m²)', '界内面积（m²）'],
  outside: ['Outside (m²)', '界外面积（m²）'],
} satisfies Record<string, Wording>;

// Millimetres.
const [MIN_SIZE, MAX_SIZE] = [1.8, 3.2];
const LIST = { left: 20, top: 34, width: 176, size: 2.8, rowHeight: 5.2 };
const ROWS_PER_PAGE = 45;
/** Ems from one line to the next. */
const LEADING = 1.3;

const figuresOf = ({ sheetAreaM2, areaM2 }: Omit<ControlArea, 'sheet'>) =>
  [sheetAreaM2, areaM2, sheetAreaM2 - areaM2].map((area) => area.toFixed(2));

/** On the smallest paper on which the figures can be read. */
function planOf(areas: ControlArea[], job: Job): Plan {
  const views = viewsOf(
    areas.map(({ sheet }) => sheet),
    job,
  );
  const lines = areas.map((area) => [
    sheetCode(area.sheet),
    ...figuresOf(area).slice(0, area.areaM2 < area.sheetAreaM2 ? 3 : 1),
  ]);
  const widest = lines.flat().reduce((most, line) => Math.max(most, job.font.measure(line, 1)), 0);
  for (const paper of PAPERS) {
    const { size, view } = turnPaper(paper, views);
    const cells = areas.map(({ sheet }) => view.cell(sheet));
    const height = cells.reduce(
      (most, { left, right, top, bottom }) =>
        Math.min(most, (0.85 * (right - left)) / widest, (0.9 * (bottom - top)) / (4 * LEADING)),
      MAX_SIZE,
    );
    if (height < MIN_SIZE) continue;
    const labels = cells.flatMap(({ left, right, top, bottom }, i): Shape[] =>
      lines[i]!.map((line, row, all) => {
        const y = (top + bottom) / 2 + (row - (all.length - 1) / 2) * height * LEADING;
        return text(line, (left + right) / 2, y, { size: height, align: 'center', level: 'middle', bold: row === 2 });
      }),
    );
    return { size, view, labels, parents: [], remark: say(WORDS.key, job.lang) };
  }
  notify(job, [
    'The sheets are too small on A0 for their areas, so only the list has them.',
    '图幅在 A0 纸上过小，注不下面积，数值仅见于清单。',
  ]);
  return { ...turnPaper('A0', views), labels: [], parents: [] };
}

export async function controlPages(areas: ControlArea[], options: ControlOptions): Promise<Page[]> {
  const { lang, datum, outline, onNote } = options;
  const word = (key: keyof typeof WORDS) => say(WORDS[key], lang);
  const [font, title] = [await loadFont(), oneLine(options.title ?? word('title'))];
  const terms = withAssumedDatum(TERMS[lang], options.datumAssumed ? datum : undefined);
  const job: Job = { lang, font, terms, title, datum, outline, onNote, nameOf: () => undefined };
  const sheets = areas.map(({ sheet }) => sheet);
  const sum = (key: 'sheetAreaM2' | 'areaM2') => areas.reduce((total, area) => total + area[key], 0);
  const totals = figuresOf({ sheetAreaM2: sum('sheetAreaM2'), areaM2: sum('areaM2') });
  const count = terms.sheetCount(sheets.length);
  const summary = [
    terms.countAt(count, formatScale(sheets[0]!.scale)),
    `${word('control')} ${totals[1]} m²`,
    terms.datumName(datum),
    word(options.method),
  ].join('     ');
  const columns = [
    { heading: terms.number, weight: 1 },
    { heading: word('code'), weight: 3, align: 'left' as const },
    ...(['theoretical', 'inside', 'outside'] as const).map((key) => ({ heading: word(key), weight: 3 })),
  ];
  const rows = areas.map((area, i) => [String(i + 1), sheetCode(area.sheet), ...figuresOf(area)]);
  const listPages = Math.ceil(rows.length / ROWS_PER_PAGE);
  const lists = Array.from({ length: listPages }, (_, page): Page => {
    const footer = page === listPages - 1;
    const own = [
      ...rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE),
      ...(footer ? [[terms.total, count, ...totals]] : []),
    ];
    const shapes = [
      fitText(text(title, LIST.left, 22, { size: 5, bold: true }), LIST.width, font, 3),
      fitText(text(summary, LIST.left, 29.5, { size: 3 }), LIST.width, font),
      ...table(own, { ...LIST, columns, footer }, font),
      text(terms.pageOf(page + 2, listPages + 1), LIST.left + LIST.width, 285, { size: 2.4, align: 'right' }),
    ];
    return { ...portrait('A4'), shapes };
  });
  return [mapPage(sheets, planOf(areas, job), summary, job), ...lists];
}
