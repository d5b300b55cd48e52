// The table of boundary points (界址点成果表), ruled as land offices have it: each length stands between its two points.
import { badOption } from '../../errors.js';
import { chooseLanguage } from '../../language.js';
import { type Font, loadFont } from '../font.js';
import { fixed } from '../layouts/figures.js';
import type { PrintOptions } from '../layouts/options.js';
import { portrait } from '../layouts/paper.js';
import { TERMS } from '../layouts/terms.js';
import { type Page, rectangle, type Shape, segment, type TextStyle, text } from '../page.js';
import { fitText } from '../text.js';
import { inPages, type Parcel, parcelRows, type Row } from './rows.js';
import { BOUNDARY_WORDS, type BoundaryWords } from './words.js';

const A4 = portrait('A4');
/** Millimetres: the edges of the columns, and of the labels in the header. */
const EDGES = [22, 38, 70, 113, 156, 188] as const;
const [LEFT, LABELS_END, LENGTHS, RIGHT] = [EDGES[0], 54, EDGES[4], EDGES[5]];
const [TOP, ROW, SIZE] = [34, 7, 3.3];
const ROWS_ON_A_PAGE = 28;
const MU_PER_HECTARE = 15;

function cell(
  words: string,
  from: number,
  to: number,
  y: number,
  font: Font,
  align: TextStyle['align'] = 'center',
): Shape[] {
  const x = { left: from + 2.5, center: (from + to) / 2, right: to - 2.5 }[align];
  return words ? [fitText(text(words, x, y, { size: SIZE, align, level: 'middle' }), to - from - 5, font, 1.8)] : [];
}

const across = (y: number, from: number = LEFT, to: number = RIGHT) => segment(from, y, to, y);

function head(facts: readonly [string, string][], words: BoundaryWords, font: Font): Shape[] {
  const top = TOP + facts.length * ROW;
  return [
    ...facts.flatMap(([label, value], i) => {
      const y = TOP + (i + 0.5) * ROW;
      return [
        ...cell(label, LEFT, LABELS_END, y, font),
        ...cell(value, LABELS_END, RIGHT, y, font, 'left'),
        across(y + ROW / 2),
      ];
    }),
    segment(LABELS_END, TOP, LABELS_END, top),
    ...words.headings.flatMap((heading, i) => cell(heading, EDGES[i]!, EDGES[i + 1]!, top + ROW / 2, font)),
    ...EDGES.slice(1, -1).map((x) => segment(x, top, x, top + ROW)),
    across(top + ROW),
  ];
}

function body(rows: readonly Row[], top: number, font: Font): Shape[] {
  return rows.flatMap((row, i) => {
    const y = top + i * ROW;
    if ('heading' in row)
      return [across(y, LENGTHS), ...cell(row.heading, LEFT, RIGHT, y + ROW / 2, font, 'left'), across(y + ROW)];
    return [
      ...row.cells.flatMap((words, k) =>
        cell(words, EDGES[k]!, EDGES[k + 1]! - (k > 1 ? 6 : 0), y + ROW / 2, font, k > 1 ? 'right' : 'center'),
      ),
      ...cell(row.length ?? '', LENGTHS, RIGHT - 5, y, font, 'right'),
      ...EDGES.slice(1, -1).map((x) => segment(x, y, x, y + ROW)),
      across(y + ROW, LEFT, LENGTHS),
      across(y + ROW / 2, LENGTHS),
    ];
  });
}

function signatures(labels: readonly string[], y: number, font: Font): Shape[] {
  const step = (RIGHT - LEFT) / labels.length;
  return labels.flatMap((label, i) => {
    const x = LEFT + i * step;
    return [text(label, x, y, { size: SIZE }), across(y + 0.5, x + font.measure(label, SIZE) + 2, x + step - 6)];
  });
}

/** Lays out a table of boundary points for each parcel, on A4 pages. `title` is the heading of every page. */
export async function* boundaryPages(
  parcels: Iterable<Parcel>,
  options: Pick<PrintOptions, 'lang' | 'font' | 'title' | 'onProgress'> = {},
): AsyncGenerator<Page> {
  const lang = chooseLanguage(options.lang);
  const [words, font, list] = [BOUNDARY_WORDS[lang], options.font ?? (await loadFont()), [...parcels]];
  if (list.length === 0) throw badOption(['There are no parcels to print.', '没有可打印的地块。']);
  const heading = text(options.title ?? words.title, A4.width / 2, TOP - 9, { size: 6.5, align: 'center', bold: true });
  const tables = list
    .map((parcel) => parcelRows(parcel, words))
    .map((made) => ({ ...made, pages: inPages(made.rows, ROWS_ON_A_PAGE) }));
  const total = tables.reduce((sum, { pages }) => sum + pages.length, 0);
  let done = 0;
  for (const [p, { areaM2, pages }] of tables.entries()) {
    const { number = '', name = '', owner = '', system = '' } = list[p]!;
    const hectares = areaM2 / 1e4;
    const facts: [string, string][] = [
      [words.number, [number, name].filter(Boolean).join('  ')],
      [words.owner, owner],
      [words.area, words.areaText(fixed(areaM2, 2), fixed(hectares, 4), fixed(hectares * MU_PER_HECTARE, 2))],
      [words.system, system],
    ];
    for (const [i, rows] of pages.entries()) {
      const top = TOP + (facts.length + 1) * ROW;
      const bottom = top + rows.length * ROW;
      const shapes = [
        fitText(heading, RIGHT - LEFT, font, 3.5),
        text(TERMS[lang].pageOf(i + 1, pages.length), RIGHT, TOP - 2, { size: 2.8, align: 'right' }),
        ...head(facts, words, font),
        ...body(rows, top, font),
        rectangle({ left: LEFT, top: TOP, right: RIGHT, bottom }, { width: 0.4 }),
        ...signatures(words.signatures, bottom + 12, font),
      ];
      yield { width: A4.width, height: A4.height, title: i === 0 ? facts[0]![1] || `${p + 1}` : undefined, shapes };
      options.onProgress?.(++done, total);
    }
  }
}
