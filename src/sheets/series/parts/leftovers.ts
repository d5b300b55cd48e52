// The text round a code. Words are dropped, but nothing that could change which sheet is meant.
import type { Reading } from '../series.js';
import { addNote, codeError } from './reading.js';

/** What mapping offices put beside a code in a file name. */
export const PRODUCT = 'T?DOM|DEM|DLG|DRG|DSM';

const ANOTHER_CODE =
  /(?<![A-ZА-Я\d])[NSX]?[A-VАВСЕНКМОРТ](?:-?\d\d?-[\w([А-Я甲乙丙丁]|[ _-]?\d\d[ _-]?[B-K][ _-]?\d{3,4}[ _-]?\d{3}|-\d\d(?!\w))|(?<![\d-])\d\d?-\d\d-\d{1,3}(?![\d-]*\d{4})/i;
/** A year or a date, a pixel size, and a datum's short name. */
const HARMLESS_NUMBER = /(?<!\d)(?:(?:19|20)\d\d(?:[-_.年]?\d\d?月?){0,2}(?!\d)|\d+(?:\.\d+)?c?m(?![a-z]))/gi;

export function moreThanOne(reading: Reading) {
  return codeError(reading, [
    'this contains more than one code. Give them one by one.',
    '其中含有多个图号，请分别给出。',
  ]);
}

export function rejectSecondCode(reading: Reading, rest: string): void {
  if (ANOTHER_CODE.test(rest.replace(HARMLESS_NUMBER, (text) => (/\D/.test(text) ? ' ' : text))))
    throw moreThanOne(reading);
}

/** The words of a text that hold a number, but for years and the like. */
export const numberedWords = (text: string): string[] =>
  text
    .replace(HARMLESS_NUMBER, ' ')
    .split(/[^\dA-ZА-Я.]+/i)
    .filter((word) => /\d/.test(word));

export function noteLeftOut(reading: Reading, text: string): void {
  reading.leftOut = true;
  addNote(reading, [`${text} is not read as part of the code.`, `${text} 未作为图号的一部分读取。`]);
}

export function noteNumbers(reading: Reading, rest: string): void {
  const words = numberedWords(rest);
  // One that hangs on the code by a hyphen may be the end of a range, and is shown so.
  const shown = words.map((word) => (rest.includes(` -${word}`) ? `-${word}` : word));
  if (words.length > 0) noteLeftOut(reading, shown.join(' '));
}

export const noPart = (reading: Reading, text: string) =>
  codeError(reading, [`${text} is not part of a code.`, `无法识别 ${text}。`]);
