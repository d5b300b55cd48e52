// Text with blanks between its columns has blanks within its headings too. The header is made to fit the rows, or the
// table is refused, so that no heading ever stands over another column's values.

import { NeatlineError } from '../../errors.js';
import { headingKey, isRemark, repeats } from '../../formats/table/header.js';
import type { Table, TableRow } from '../../formats/table/rows.js';
import { isValue } from './axis-order.js';
import { axisColumns } from './headings.js';

const UNIT = /^[(（[].*[)）\]]$/;

/** The second halves of headings that are often written with a space, and what they follow. */
const PHRASES: [first: RegExp, second: RegExp][] = [
  [
    /^(point|pt\.?|station|site|feature|ellipsoidal|orthometric|grid|zone|central)$/i,
    /^(name|no\.?|number|id|code|height|meridian|width)$/i,
  ],
  [/^[xyzhne]$/i, /^(坐标|coord(inate)?)/i],
  [/^(номер|имя|название)$/i, /^(точки|пункта)$/i],
  [/^[点编序高经纬备名代]$/, /^[号名程度注称码]$/],
];

/** Columns that rows often leave empty, which at the end of a row leaves no trace. */
const OPTIONAL = /^(备注|说明|编码|代码|属性|remarks?|notes?|comments?|desc(ription)?|code|примечание)$/;

const isData = ({ cells }: TableRow) => cells.filter(isValue).length >= 2;

function joinPhrases(words: readonly string[], width: number): string[] {
  const joined: string[] = [];
  for (const [i, word] of words.entries()) {
    const isSurplus = joined.length + words.length - i > width;
    const goesOn =
      UNIT.test(word) || (isSurplus && PHRASES.some(([a, b]) => a.test(joined.at(-1) ?? '') && b.test(word)));
    if (joined.length > 0 && goesOn) joined[joined.length - 1] += ` ${word}`;
    else joined.push(word);
  }
  return joined;
}

/** Where each word begins and ends on the screen, on which a Chinese character takes two places. */
function spansOf(line: string): [start: number, end: number][] {
  return Array.from(line.replace(/[\u2e80-\uffef]/g, '__').matchAll(/\S+/g), ({ 0: word, index }) => [
    index,
    index + word.length,
  ]);
}

/**
 * In aligned text, a column is headed by the words that stand over it. A word over no value heads an empty column, and
 * is left out. Undefined if the text is not aligned.
 */
function byPosition(headerLine: string, rowLines: readonly string[]): string[] | undefined {
  const [columns, ...others] = rowLines.map(spansOf) as [ReturnType<typeof spansOf>];
  const isAligned =
    /\S {2,}\S/.test(rowLines[0]!) &&
    (others as (typeof columns)[]).every((row) =>
      row.every(([start, end], i) => start === columns[i]![0] || end === columns[i]![1]),
    );
  if (!isAligned) return undefined;
  const [words, spans] = [headerLine.trim().split(/\s+/), spansOf(headerLine)];
  const headings = columns.map((): string[] => []);
  let last = -1;
  for (const [i, [start, end]] of spans.entries()) {
    const under = columns.flatMap(([from, to], column) => (start < to && end > from ? column : []));
    if (under.length > 1) return undefined;
    last = under[0] ?? (start - (spans[i - 1]?.[1] ?? -9) === 1 ? last : -1);
    headings[last]?.push(words[i]!);
  }
  return headings.every((own) => own.length > 0) ? headings.map((own) => own.join(' ')) : undefined;
}

/** One heading for each of the rows' columns, and perhaps more for optional ones at the end. */
function fitHeadings(header: TableRow, rows: readonly TableRow[], lines: readonly string[]): string[] | undefined {
  const width = rows[0]!.cells.length;
  const line = lines[header.line - 1] ?? '';
  const fits = (headings: string[] | undefined) =>
    headings !== undefined &&
    headings.length >= width &&
    headings.slice(width).every((heading) => OPTIONAL.test(headingKey(heading)));
  const rowLines = rows.flatMap((row) => lines[row.line - 1] ?? []);
  return [
    line.trim().split(/\s{2,}|\t/),
    joinPhrases(header.cells, width),
    rowLines.length > 0 && !line.includes('"') ? byPosition(line, rowLines) : undefined,
  ].find(fits);
}

export function alignHeader(table: Table): Table {
  const { head, delimiter, lines } = table;
  const first = head.findIndex(isData);
  const header = head.slice(0, Math.max(0, first)).findLast(({ cells }) => Object.keys(axisColumns(cells)).length >= 2);
  if (delimiter !== ' ' || !lines || !header) return table;
  const data = head.slice(first).filter((row) => isData(row) && !isRemark(row));
  const width = Math.max(...data.map(({ cells }) => cells.length));
  if (header.cells.length === width || data.length === 0) return table;
  const rows = data.filter(({ cells }) => cells.length === width);
  // Rows that are too long are refused one by one, unless all are, as under a header with no heading for the names.
  const isUnnamed =
    header.cells.length === width - 1 && rows.length === data.length && axisColumns(header.cells.slice(0, 1));
  if (
    header.cells.length < width &&
    !(isUnnamed && Object.keys(isUnnamed).length > 0 && rows.every(({ cells }) => !/^-?\d+[.,]\d/.test(cells[0]!)))
  )
    return table;

  const cells = header.cells.length < width ? ['name', ...header.cells] : fitHeadings(header, rows, lines);
  if (!cells) {
    throw new NeatlineError(
      'ambiguous-input',
      [
        `The header has ${header.cells.length} headings and the rows have ${width} cells, so it is not known which belongs to which. Remove the spaces within headings, or the headings of empty columns.`,
        `表头有 ${header.cells.length} 项，而数据行只有 ${width} 列，无法确定对应关系。请去掉列名中的空格，或删去空列的列名。`,
      ],
      { line: header.line },
    );
  }
  // A printed list repeats its header on each page.
  const aligned = (row: TableRow) =>
    row.cells.length === header.cells.length && repeats(row, header) ? { ...row, cells } : row;
  async function* batches() {
    for await (const batch of table.batches) yield batch.map(aligned);
  }
  return { ...table, head: head.map(aligned), batches: batches() };
}

/**
 * Between blanks, an empty cell leaves no trace. This gives a check for a row that is short: its numbers must not
 * stand under a column of text, as they do where a cell before them is missing.
 */
export function createShortRowCheck(rows: readonly TableRow[], width: number): (row: TableRow) => void {
  const full = rows.filter(({ cells }) => cells.length === width);
  const isText = Array.from(
    { length: width },
    (_, i) => full.length > 0 && full.every(({ cells }) => !isValue(cells[i]!)),
  );
  return ({ cells }) => {
    if (!cells.some((cell, i) => isText[i] && /^-?\d+[.,]\d+$/.test(cell))) return;
    throw new NeatlineError('invalid-file', [
      `This row has ${cells.length} cells where the table has ${width}, and an empty one has shifted the rest. Fill it in, or separate the cells with commas.`,
      `该行只有 ${cells.length} 个单元格，而表格有 ${width} 列，空缺使后面各列错位。请补齐，或改用逗号分隔。`,
    ]);
  };
}
