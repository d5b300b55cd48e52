import { NeatlineError } from '../errors.js';
import { about, type Wording } from '../wording.js';

/** The decimal separator of a number. */
export type DecimalMark = '.' | ',';

/** 435,798 and 435.798 are each a decimal in one country and a whole number in another. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Groups of three on either side of the mark. `435798.2 100` is not: it is a coordinate and a height. */
const GROUPED = /^[+-]?\d{1,3}(?:[ '’]\d{3})*(?:[.,](?:\d*|(?:\d{3}[ '’])+\d{3}))?$/;
/** Characters. Nothing longer is a number. */
const MAX_LENGTH = 100;
const WITH_POINT = /^[+-]?(?:(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(?:\d+|\d{1,3}(?:\.\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?$/i;

/**
 * Digits with at most a sign and a point, as nearly every cell has; else NaN. Up to 15 digits and their power of ten
 * are exact, so one division gives the nearest double.
 */
function plainDecimal(text: string): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length - start > 15) return /^-?\d{1,99}(?:\.\d+)?$/.test(text) ? Number(text) : Number.NaN;
  let digits = 0;
  let power = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      power *= 10;
    } else if (digit === -2 && power === 0 && i > start) power = 1;
    else return Number.NaN;
  }
  if (text.length === start || power === 1) return Number.NaN;
  return (start ? -digits : digits) / (power || 1);
}

/** Without its unit, and the spaces or apostrophes between its thousands. */
function bare(text: string): string {
  // NFKC would make a digit of a footnote's mark, such as ² or ①.
  if (text.trim().length > MAX_LENGTH || /\p{No}/u.test(text)) return '';
  const number = text
    .trim()
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^'|\s*(?:m|米|м)$/i, '')
    .replace(/^="(.*)"$/, '$1')
    .replace(/^[−–]/, '-');
  return GROUPED.test(number) ? number.replace(/[ '’]/g, '') : number;
}

export function isNumber(text: string): boolean {
  const number = bare(text);
  return WITH_POINT.test(number) || WITH_COMMA.test(number);
}

/** The decimal mark that a number shows unambiguously, if it does. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const number = bare(text);
  if (WITH_POINT.test(number) === WITH_COMMA.test(number)) return undefined;
  return WITH_POINT.test(number) ? '.' : ',';
}

/**
 * Parses a length in metres, such as `4411292.692`, `4 411 292,692` or `4,411,292.692 m`. `mark` is the decimal mark,
 * if known. Throws `ambiguous-input` if a separator could mark either decimals or thousands.
 */
export function parseLength(text: string, mark?: DecimalMark): number {
  const quick = mark === ',' ? Number.NaN : plainDecimal(text);
  return Number.isNaN(quick) ? parseSpelling(text, mark) : quick;
}

function parseSpelling(text: string, mark?: DecimalMark): number {
  const number = bare(text);
  const fail = (code: 'invalid-number' | 'ambiguous-input', ...reason: Wording) =>
    new NeatlineError(code, about(text.trim() || ['An empty value', '空值'], reason), { value: text });
  if (!isNumber(number)) throw fail('invalid-number', 'not a number.', '不是有效的数字。');
  if (EITHER_WAY.test(number) && (number.includes(',') ? !mark : mark === ',')) {
    throw fail(
      'ambiguous-input',
      'the separator could mark decimals or thousands. Write the number with a decimal point and no other separator.',
      '无法判断其中的符号是小数点还是千位分隔符。请只用小数点，不加其他符号。',
    );
  }
  const commaIsDecimal = EITHER_WAY.test(number) ? mark === ',' : decimalMarkOf(number) === ',';
  const plain = commaIsDecimal ? number.replaceAll('.', '').replace(',', '.') : number.replaceAll(',', '');
  const [, decimals = '', exponent] = /(?:\.(\d*))?e([+-]?\d+)$/i.exec(plain) ?? [];
  if (Number(exponent) > decimals.length) {
    throw fail(
      'invalid-number',
      'a spreadsheet has rounded this number. Widen its column, or format it as a number, and save again.',
      '这个数已被电子表格舍入。请加宽该列或将其设为数值格式，再重新保存。',
    );
  }
  return Number(plain);
}
