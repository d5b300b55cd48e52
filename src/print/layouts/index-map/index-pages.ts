import { NeatlineError, notify } from '../../../errors.js';
import { type SheetSummary, summarizeSheet } from '../../../sheets/describe.js';
import { summarizeRectSheet } from '../../../sheets/plane-sheets.js';
import { formatScale, type Scale } from '../../../sheets/scales.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { ALL_SYSTEMS, sheetCode } from '../../../sheets/systems.js';
import { grouped, someOf } from '../../../wording.js';
import { type Page, text } from '../../page.js';
import { type Column, table } from '../../table.js';
import { fitText } from '../../text.js';
import { codeIn, codeLabel, groundKey, twinOf } from '../facts.js';
import { columnAngle, fixed, squareKilometres } from '../figures.js';
import type { Job } from '../options.js';
import { portrait } from '../paper.js';
import { RECT_WORDS, systemLines } from '../rect/words.js';
import { indexMapPages } from './map-page.js';
import { sheetColours } from './progress.js';

// Millimetres on A4.
const LIST = { left: 20, top: 34, width: 176, size: 2.8, rowHeight: 5.2 };
const ROWS_PER_PAGE = 45;
const MOST_OWN_COLUMNS = 6;
/** The map is one page, and all of it is in memory at once. */
const MAX_SHEETS = 200_000;

interface Entry extends Pick<SheetSummary, 'code' | 'system' | 'scale' | 'areaM2'> {
  /** The west and south edges, or for a rectangular sheet the south and west. */
  corner: [string, string];
  /** Its datum, or a rectangular sheet's datum and plane. */
  ground: string;
  number: number;
  name: string;
  attributes: SheetEntry['attributes'];
}

interface ListColumn extends Column {
  cell(entry: Entry): string;
}

function factsOf(sheet: SheetEntry, finest: Scale, job: Job): Omit<Entry, 'number' | 'name' | 'attributes'> {
  if (sheet.layout) {
    const { gridBounds, planeAreaM2, ...summary } = summarizeRectSheet(sheet);
    const ground = Object.values(systemLines(sheet, job)).join(job.terms.comma);
    return { ...summary, areaM2: planeAreaM2, corner: [fixed(gridBounds.south, 0), fixed(gridBounds.west, 0)], ground };
  }
  const summary = summarizeSheet(sheet, { datum: sheet.datum ?? job.datum });
  const [west, south] = summary.bounds;
  const corner: Entry['corner'] = [columnAngle(west, 'lon', finest), columnAngle(south, 'lat', finest)];
  return { ...summary, corner, ground: job.terms.datumName(summary.datum) };
}

/** Rectangular sheets are drawn on their plane, which others are not on. */
function checkOnePlane(sheets: readonly SheetEntry[]): void {
  const planes = new Set(sheets.map(({ layout }) => layout?.plane));
  if (new Set(Array.from(planes, (plane) => JSON.stringify(plane))).size < 2) return;
  throw new NeatlineError('ambiguous-input', [
    'An index map of rectangular sheets can show only sheets on the same plane. Print the others separately.',
    '矩形图幅的接图表只能包含同一平面坐标系的图幅。其余图幅请另行打印。',
  ]);
}

/** The columns that have something to say, each as wide as its contents. `finest` sets the decimals. */
function listColumns(
  entries: readonly Entry[],
  finest: Scale,
  totals: string[],
  corner: string[],
  { terms, font, onNote }: Job,
): ListColumn[] {
  const systems = ALL_SYSTEMS.filter((one) => entries.some(({ system }) => system === one || twinOf(system) === one));
  const mixed = entries.some(({ scale }) => scale !== finest);
  // The list's own columns, but for one that only repeats the names. With several, the corners give way to them.
  const all = [...new Set(entries.flatMap(({ attributes = {} }) => Object.keys(attributes)))].filter((heading) =>
    entries.some(({ attributes, name }) => (attributes?.[heading]?.trim() || name) !== name),
  );
  const own = all.slice(0, MOST_OWN_COLUMNS);
  if (all.length > own.length) {
    const [names, namesZh] = someOf(all.slice(own.length));
    notify({ onNote }, [
      `The printed list has no room for these columns: ${names}.`,
      `打印的清单放不下这些列：${namesZh}。`,
    ]);
  }
  const column = (heading: string, align: Column['align'], cell: ListColumn['cell']) => ({ heading, align, cell });
  const columns = [
    column(terms.number, 'right', ({ number }) => String(number)),
    ...systems.map((system) => column(codeLabel(system, terms), 'left', (entry) => codeIn(entry, system) ?? '')),
    column(terms.name, 'left', ({ name }) => name),
    ...own.map((heading) => column(heading, 'left', ({ attributes }) => attributes?.[heading] ?? '')),
    column(terms.scale, 'right', ({ scale }) => (mixed ? formatScale(scale) : '')),
    ...(own.length > 2 ? [] : corner).map((heading, i) => column(heading, 'right', (entry) => entry.corner[i]!)),
    column(`${terms.area} (km²)`, 'right', ({ areaM2 }) => squareKilometres(areaM2, finest)),
  ].filter(({ cell }) => entries.some(cell));
  return columns.map((one, i) => {
    const extra = [one.heading, i === 1 ? totals[0]! : i === columns.length - 1 ? totals[1]! : ''];
    const words = [...entries.map(one.cell), ...extra];
    const widest = words.reduce((most, word) => Math.max(most, font.measure(word, LIST.size)), 0);
    return { ...one, weight: Math.min(widest, 50) + 4 };
  });
}

/** The index map, then the list of its sheets. Each page comes with the number of pages in all. */
export function* indexPages(listed: readonly SheetEntry[], job: Job): Generator<[page: Page, pages: number]> {
  const { terms, font } = job;
  if (listed.length > MAX_SHEETS) {
    const [given, limit] = [listed.length, MAX_SHEETS].map(grouped);
    throw new NeatlineError(
      'limit-exceeded',
      [
        `An index map can show up to ${limit} sheets, but there are ${given}. Choose a smaller scale, or split the area.`,
        `接合表最多容纳 ${limit} 幅，现有 ${given} 幅。请改用较小比例尺或分区打印。`,
      ],
      { value: listed.length },
    );
  }
  // A sheet that is listed twice, under any of its codes, counts once in the total.
  const seen = new Set<string>();
  const sheets = listed.filter((sheet) => {
    const key = groundKey(sheet);
    if (!seen.has(key)) return seen.add(key);
    const code = sheetCode(sheet);
    notify(job, [`${code} is listed twice, and counted once.`, `${code} 重复，只计一次。`]);
    return false;
  });
  checkOnePlane(sheets);
  const scales = [...new Set(sheets.map(({ scale }) => scale))].sort((a, b) => b - a);
  const finest = scales.at(-1)!;
  const entries = sheets.map((sheet, i) => ({
    ...factsOf(sheet, finest, job),
    number: i + 1,
    name: job.nameOf(sheet) ?? '',
    attributes: sheet.attributes,
  }));
  const words = sheets[0]!.layout ? RECT_WORDS[job.lang] : terms;
  const area = squareKilometres(
    entries.reduce((sum, { areaM2 }) => sum + areaM2, 0),
    finest,
  );
  const datums = [...new Set(entries.map(({ ground }) => ground))];
  const count = terms.sheetCount(sheets.length);
  const summary = [terms.countAt(count, scales.map(formatScale).join(' / ')), `${area} km²`, datums.join(' / ')].join(
    '     ',
  );
  // The last page has room for the total as one more row.
  const listPages = Math.ceil(sheets.length / ROWS_PER_PAGE);
  const maps = indexMapPages([...sheets, ...(job.missing ?? [])], summary, job, sheetColours(sheets, job));
  const pages = maps.length + listPages;
  for (const map of maps) yield [map, pages];

  const columns = listColumns(entries, finest, [count, area], Object.values(words.southWest), job);
  const total = columns.map((_, i) => [terms.total, count][i] ?? (i === columns.length - 1 ? area : ''));
  const { width, height } = portrait('A4');
  const right = LIST.left + LIST.width;
  for (let page = 1; page <= listPages; page++) {
    const rows = entries
      .slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE)
      .map((entry) => columns.map(({ cell }) => cell(entry)));
    const footer = page === listPages;
    const heading = job.title ? `${terms.listTitle}${terms.colon}${job.title}` : terms.listTitle;
    const shapes = [
      fitText(text(heading, LIST.left, 22, { size: 5, bold: true }), LIST.width, font, 3),
      fitText(text(summary, LIST.left, 29.5, { size: 3 }), LIST.width, font),
      ...table(footer ? [...rows, total] : rows, { ...LIST, columns, footer }, font),
      text(words.areaNote, LIST.left, 285, { size: 2.4 }),
      text(terms.pageOf(maps.length + page, pages), right, 285, { size: 2.4, align: 'right' }),
    ];
    yield [{ width, height, shapes, ...(page === 1 && { title: terms.listTitle }) }, pages];
  }
}
