import { badOption, type NeatlineError } from '../../errors.js';
import { filledCells, isBlank, type TableRow } from './rows.js';

/** Characters. More is no heading, and slow to search. */
const MAX_HEADING = 100;

/** A heading in lower case, without spaces, marks and what stands in brackets: `X 坐标 (m)` is `x坐标`. */
export function headingKey(heading: string): string {
  return heading
    .trim()
    .slice(0, MAX_HEADING)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\S\s*)(?:[([【].*[)\]】]|[/,]\s*(?:k?m|米|м|度|°|deg))\s*$/, '')
    .replace(/[^\p{L}\p{N}]|º/gu, '');
}

/** The first column that matches the first pattern that any column matches, or −1. */
export function findHeading(headings: readonly string[], ...patterns: RegExp[]): number {
  const keys = headings.map(headingKey);
  return patterns.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((index) => index >= 0) ?? -1;
}

/** A column by its heading, or by its number counted from 1. */
export function namedColumn(headings: readonly string[], name: string): number {
  const exact = headings.findIndex((heading) => heading.trim() === name.trim());
  if (exact >= 0) return exact;
  if (/^[1-9]\d*$/.test(name.trim())) return Number(name) - 1;
  return headings.findIndex((heading) => !isBlank(heading) && headingKey(heading) === headingKey(name));
}

export function noSuchColumn(name: string, head: readonly TableRow[]): NeatlineError {
  const first = head.find((row) => filledCells(row).length > 1) ?? head[0]!;
  const cells = first.cells.join(', ').slice(0, 200);
  return badOption(
    [`There is no column ${name}. The table begins: ${cells}.`, `没有 ${name} 列。表格开头为：${cells}。`],
    name,
  );
}

/** The names as they are, but that none is empty, and a repeated one is numbered. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((given, i) => {
    const base = given.trim() || `column_${i + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${base}_${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Whether a row repeats the header, as it does on each page of a printed list. */
export function repeats(row: TableRow, header: TableRow | undefined): boolean {
  if (!header) return false;
  // Columns that were added later have their headings only at the top.
  const { cells } = row;
  const other = cells.findIndex((cell, i) => cell.trim() !== (header.cells[i] ?? '').trim());
  return other < 0 || (other > 0 && cells.slice(other).every(isBlank));
}

const REMARK =
  /^(#|\/\/|(合\s*计|总\s*计|小\s*计|totals?\b|共\s*\d)|(注|备注|说明|制表|计算|检查|校核|审核|日期|单位|notes?|source)\S{0,2}\s*[:：])/i;

/** Whether a row is named as a total and nothing more. Its sums may well pass for coordinates. */
export const isTotal = ({ cells: [first = ''] }: TableRow) =>
  first.length < 8 && /^\s*(?:[合总小]\s*计|totals?)\s*$/i.test(first);

/** Whether a row is a comment, a total or a signature line, which no reader should take for data. */
export function isRemark({ cells }: TableRow): boolean {
  const first = cells.find((cell) => !isBlank(cell))?.trim() ?? '';
  // #1 and #A12 are names, where more cells follow. #N/A and #### are what a spreadsheet shows for a fault.
  const isValue =
    (/^#\w*\d\w*$/.test(first) && cells.length > 1) ||
    /^#(?:N\/A|[A-Z/0]+[!?])$/.test(first) ||
    (/^##+$/.test(first) && cells.length > 1);
  return REMARK.test(first) && !isValue;
}
