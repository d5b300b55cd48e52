// A run of codes that differ in their last number: J50G019012～015, or J-50-25-(17)至J-50-25-(20).

import { NeatlineError } from '../../errors.js';
import { attempt } from '../series/parts/reading.js';
import type { ParseSheetOptions } from './parse-sheet.js';
import { parseSheet } from './parse-sheet.js';

const MARK = /\s*(?:[～~〜∼至到…]|\.{2,3})\s*/;
const LAST_NUMBER = /^(.*?)(\d+)([)）\]]?)$/s;

const MAX_CODES = 200;

/** The text of each code in a range. Undefined if the text is no range. */
export function expandRange(text: string, options: ParseSheetOptions): string[] | undefined {
  const [from = '', to, more] = text.length > 100 || !MARK.test(text) ? [] : text.trim().normalize('NFKC').split(MARK);
  const [[, head = '', digits = '', close] = [], [, toHead = '', toDigits = ''] = []] = [from, to ?? ''].map(
    (end) => LAST_NUMBER.exec(end) ?? [],
  );
  const isCode = (code: string) =>
    !(attempt(() => parseSheet(code, { ...options, onNote: undefined })) instanceof NeatlineError);
  if (more !== undefined || !digits || !toDigits || !isCode(from)) return undefined;

  // The end may repeat all of the code, or only the digits that change. Digits that run together are a row and a column.
  const width = digits.length >= 6 ? digits.length / 2 : digits.length;
  const [row, start] = [digits.slice(0, -width), digits.slice(-width)];
  const end =
    row && toDigits.length > width ? toDigits : row + (row ? start.slice(0, width - toDigits.length) : '') + toDigits;
  const [first, last] = [Number(start), Number(end.slice(row.length))];
  const isSameRun = /^[([]?$/.test(toHead) || head.toUpperCase().endsWith(toHead.toUpperCase());
  if (!isSameRun || !end.startsWith(row) || !(last > first && last - first < MAX_CODES)) {
    throw new NeatlineError(
      'invalid-code',
      [
        `${text.trim()}: only the last number may change in a range, and it must go up, as in J50G019012～015. Write a range for each row.`,
        `${text.trim()}：连续图号只能是最后一个编号递增，如 J50G019012～015。跨行时请分行书写。`,
      ],
      { value: text },
    );
  }
  const places = row || start.startsWith('0') ? width : 0;
  return Array.from(
    { length: last - first + 1 },
    (_, i) => head + row + String(first + i).padStart(places, '0') + close,
  );
}
