// Splits a hyphenated code, Chinese or Soviet, into its row and one list of tokens for each cell that it names.

import { codeError } from '../parts/reading.js';
import type { Reading } from '../series.js';
import { roman } from '../soviet.js';

export interface Token {
  kind: 'number' | 'letter' | 'roman';
  text: string;
  /** The opening bracket before it, if any. */
  bracket: string;
}

export interface Tokenised {
  /** N, S or X before the row, or empty. */
  prefix: string;
  /** A Latin letter or a number. */
  row: string;
  cyrillicRow: boolean;
  /** Whether the column follows the row with nothing between, as in a file name. */
  joined: boolean;
  /** Whether the number follows the column with nothing between too: J5015, J50025. */
  runTogether: boolean;
  /** Each begins with the column. */
  cells: Token[][];
  before: string;
  after: string;
}

const HEAD =
  /(?<![A-ZА-Я\d])(?:([NSXХ])[ _-]?)?([A-ZА-Я])([ _.-]*)(\d+)|(?<![A-ZА-Я\d.]|\d-)(\d{1,2}) ?- ?(\d{1,2})(?!\d)/i;
const TOKEN = /^([ _.,+-]*)([([]?) ?(\d+|[A-ZА-Я]+|[甲乙丙丁](?![^\P{sc=Han}幅图]))(?: ?[)\]])?/iu;

export const ROMAN_NUMBERS = Array.from({ length: 49 }, (_, i) => roman(i + 1));

const toLatin = (text: string) =>
  text.toUpperCase().replace(/[АВСЕНКМОРТХ]/g, (c) => 'ABCEHKMOPTX'['АВСЕНКМОРТХ'.indexOf(c)]!);

const number = (text: string): Token => ({ kind: 'number', text, bracket: '' });

/** Undefined for what ends a code: a word, or a long number such as a year. */
function classify(text: string, bracket: string, romanFits: boolean): Token | undefined {
  if (/\d/.test(text)) return text.length > 3 && /^(19|20)/.test(text) ? undefined : { kind: 'number', text, bracket };
  if (romanFits && ROMAN_NUMBERS.includes(toLatin(text))) return { kind: 'roman', text: toLatin(text), bracket };
  return text.length === 1 ? { kind: 'letter', text, bracket } : undefined;
}

/** Whether `next` counts on from `last`, as in 013_014. */
function follows(last: Token, next: Token): boolean {
  if (last.kind !== next.kind) return false;
  if (last.kind === 'roman') return ROMAN_NUMBERS.indexOf(next.text) === ROMAN_NUMBERS.indexOf(last.text) + 1;
  return last.kind === 'number'
    ? Number(next.text) === Number(last.text) + 1
    : next.text.charCodeAt(0) === last.text.charCodeAt(0) + 1;
}

export function tokenise(reading: Reading, text: string): Tokenised | undefined {
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const [whole, prefix = '', letter, gap, letterColumn, rowNumber = '', numberColumn = ''] = head;
  const row = letter ? toLatin(letter) : rowNumber;
  const column = letterColumn ?? numberColumn;
  const joined = gap === '';
  const runTogether = joined && column.length > 3;
  const first = runTogether ? [number(column.slice(0, 2)), number(column.slice(2))] : [number(column)];
  const repeatedHead = new RegExp(`^[ _,+]+${toLatin(prefix)}${row}[ -]?(?=\\d)`);
  const underscoresJoin = text.includes('-');

  const lists: Token[][] = [first];
  let after = text.slice(head.index + whole.length);
  for (;;) {
    const repeated = letter ? repeatedHead.exec(toLatin(after)) : null;
    const match = TOKEN.exec(after.slice(repeated?.[0].length ?? 0));
    if (!match) break;
    const [matched, separator = '', bracket = '', word = ''] = match;
    const current = lists.at(-1)!;
    const listed = /[,+]/.test(separator);
    const token = classify(word, bracket, first.length === 1 || first[1]!.kind === 'roman');
    if (!token) break;
    if (repeated || listed || (separator === '_' && underscoresJoin && follows(current.at(-1)!, token)))
      lists.push([token]);
    else current.push(token);
    after = after.slice((repeated?.[0].length ?? 0) + matched.length);
  }

  // A later cell gives only its last parts, and takes the others from the cell before it.
  const cells = [first];
  for (const list of lists.slice(1)) {
    if (list.length > first.length)
      throw codeError(reading, ['the listed sheets differ in scale.', '所列图幅的比例尺不同。']);
    cells.push([...cells.at(-1)!.slice(0, first.length - list.length), ...list]);
  }
  const cyrillicRow = letter !== undefined && row !== letter.toUpperCase();
  return {
    prefix: toLatin(prefix),
    row,
    cyrillicRow,
    joined,
    runTogether,
    cells,
    before: text.slice(0, head.index),
    after,
  };
}
