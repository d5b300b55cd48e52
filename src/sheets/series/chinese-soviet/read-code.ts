// Reads a Chinese or Soviet code. The three series are read together, as a code's own marks tell which it is of.

import { NeatlineError } from '../../../errors.js';
import { opt } from '../../../wording.js';
import { formatScale } from '../../scales.js';
import { cnNew } from '../cn-new.js';
import { cnOld } from '../cn-old.js';
import { type CleanText, mendLookAlikes } from '../parts/clean-text.js';
import { noPart, noteLeftOut, noteNumbers, numberedWords, PRODUCT, rejectSecondCode } from '../parts/leftovers.js';
import { addNote, attempt, codeError, type Found, inSeries, suggest } from '../parts/reading.js';
import type { Reading, Series } from '../series.js';
import { soviet } from '../soviet.js';
import { isInChinaBox, isNearChina, noteLookAlikes } from './china.js';
import { readCnNew } from './read-cn-new.js';
import { readSteps } from './read-steps.js';
import { type Tokenised, tokenise } from './tokenise.js';

export interface CoreFound extends Found {
  /** Another series that reads the whole text is likelier to be meant. */
  unlikely?: boolean;
}

const PRODUCT_AFTER = new RegExp(`^[ _-]*(?:${PRODUCT})`, 'i');
const SOUTH_WORD = /(?<![A-Z])(?:S|SOUTH(?:ERN)?)(?![A-Z])|南半球|南纬/i;

/** What is left after a hyphenated code may be a mistyped part of it, and dropping that would give the wrong sheet. */
function checkRemainder(reading: Reading, { before, after }: Tokenised, clean: CleanText): void {
  rejectSecondCode(reading, `${before} ${after}`);
  const rest = after.replace(PRODUCT_AFTER, '');
  const shown = rest.replace(/^[ _-]+/, '');
  if (rest === after && /^[A-ZА-Я]|^ ?- ?[([]?(?:\p{L}{1,2}(?!\p{L})|$)/iu.test(rest)) {
    throw shown
      ? noPart(reading, shown)
      : codeError(reading, ['the code ends after a hyphen.', '图号在连字符后中断。']);
  }
  noteNumbers(reading, before);
  if (/^ ?-|[\dA-ZА-Я甲乙丙丁]/i.test(rest)) noteLeftOut(reading, shown);
  if (clean.isFileName && /[^ -] ?\(\d\)$/.test(clean.text)) {
    addNote(reading, [
      'the number in brackets is read as part of the code, not as the number of a copy.',
      '括号中的数字按图号读取，而不是副本序号。',
    ]);
  } else if (/\(\d+\) ?\([1-4]\)/.test(clean.text)) {
    addNote(reading, [
      'the second number in brackets is read as a quarter of the first. For two sheets, write each code in full.',
      '后一个括号中的数字按前一图幅的四分之一读取。若为两幅图，请分别写出完整图号。',
    ]);
  }
}

function noteHemisphere(reading: Reading, found: Found, rest: string): void {
  const word = found.row >= 0 && SOUTH_WORD.exec(rest)?.[0];
  if (!word) return;
  const { rows } = found.series.lattice(found.scale);
  const perBand = rows / 22;
  const southern = { ...found, row: found.row - (2 * Math.floor(found.row / perBand) + 1) * perBand };
  const [north, south] = [found, southern].map((cells) => found.series.write(cells));
  addNote(
    reading,
    [
      `read as ${north}, in the north. If ${word} marks the southern hemisphere, it is ${south}.`,
      `按北半球的 ${north} 读取。若 ${word} 表示南半球，则为 ${south}。`,
    ],
    [southern],
  );
}

function looksSoviet(code: Tokenised, clean: CleanText): boolean {
  return clean.southMark || code.prefix === 'X' || code.cells.flat().some(({ text }) => /[А-Я]/i.test(text));
}

/** A merged sheet's numbers may follow each other at one scale alone, as in T-11-1,2,T-12-1,2. */
function readListed(reading: Reading, code: Tokenised, south: boolean, grammar: Series): Found {
  const first = attempt(() => readSteps(reading, code, south, grammar));
  if (!(first instanceof NeatlineError)) return first;
  for (const scale of code.cells.length > 1 && !reading.scale ? ([500_000, 200_000] as const) : []) {
    const other = attempt(() => readSteps({ ...reading, scale }, code, south, grammar));
    if (!(other instanceof NeatlineError)) return other;
  }
  throw first;
}

/** Undefined for a text that holds nothing like a code. */
function readHyphenated(reading: Reading, clean: CleanText, named: Series | undefined): CoreFound | undefined {
  const code = tokenise(reading, clean.text);
  if (!code) return undefined;
  // The A3 of 40105-A3 is the end of something else.
  const follows = /\d[ _./-]*$/.test(code.before) && numberedWords(code.before).length > 0;
  if (follows && (code.cells[0]![0]!.text.length < 2 || (code.cells[0]!.length === 1 && !named))) return undefined;
  const marked = named === soviet || looksSoviet(code, clean) || (code.cyrillicRow && !named);
  const merged = code.cells.length > 1;
  const grammar = marked || merged ? soviet : cnOld;
  const south = clean.southMark || code.prefix === 'S' || code.prefix === 'X';
  const found = readListed(reading, code, south, grammar);
  // Only China wrote the row as a number. Elsewhere two numbers are a date, or the corner of a rectangular sheet.
  if (/\d/.test(code.row) && !named && !marked && !isInChinaBox(found)) return undefined;
  checkRemainder(reading, code, clean);
  noteHemisphere(reading, found, code.before + code.after.replace(/[A-Z]/gi, ''));

  if (merged && !marked && soviet.span(found.scale, found.row) === 1) {
    const add = opt('system', 'soviet');
    throw codeError(
      reading,
      [
        `give each sheet its own code, or add ${add} for one merged sheet.`,
        `请分别给出各图号；若为苏联合幅，请指定 ${add}。`,
      ],
      [found],
      'ambiguous-code',
    );
  }
  if (grammar === soviet) return found;
  // Both countries numbered 1:200,000 sheets in Roman numerals.
  if (code.cells[0]!.at(-1)!.kind === 'roman' && !isInChinaBox(found)) return inSeries(found, soviet);
  if (!named) noteLookAlikes(reading, code, found);
  if (code.joined && found.scale === 1_000_000) return inSeries(found, cnNew);
  return code.runTogether && !isNearChina(found) ? { ...found, unlikely: true } : found;
}

/** `named` is the one of the three series that the user asked for. Undefined for a text with nothing like a code. */
export function readCoreCode(reading: Reading, clean: CleanText, named: Series | undefined): CoreFound | undefined {
  const compact = readCnNew(reading, clean.text, clean.southMark);
  if (!compact) return readHyphenated(reading, clean, named);
  const { found, before, after } = compact;
  rejectSecondCode(reading, `${before} ${after}`);
  noteNumbers(reading, `${before} ${after}`);
  // A word that runs into the code may end in its hemisphere letter.
  noteHemisphere(reading, found, `${/[SX]$/i.test(before) ? 'S' : before} ${after}`);
  return found;
}

/** Adds the nearest valid code to an error, where there is an obvious one. */
export function withCoreAdvice(error: NeatlineError, reading: Reading, clean: CleanText, named: Series | undefined) {
  if (error.code !== 'invalid-code') return error;
  const reread = (text: string, series: Series | undefined) => {
    const found = attempt(() => readCoreCode({ ...reading, notes: [] }, { ...clean, text }, series));
    return found instanceof NeatlineError || found?.scale !== (reading.scale ?? found?.scale) ? undefined : found;
  };
  const mended = reread(mendLookAlikes(clean.text), named);
  let suggestions = mended ? [suggest(mended)] : error.suggestions;
  const codes = suggestions.map(({ code }) => code);
  let advice = [`Did you mean ${codes.join(' or ')}?`, `是否为 ${codes.join(' 或 ')}？`];
  if (suggestions.length === 0) {
    const series = named === soviet ? cnOld : soviet;
    const other = /^[\d -]+(?:[IV -]+)?$/.test(clean.text) ? undefined : reread(clean.text, series);
    if (!other) return error;
    suggestions = [suggest(other)];
    const [en, zh] = series === soviet ? ['Soviet', '苏联'] : ['Chinese', '中国'];
    const [name, add] = [formatScale(other.scale), opt('system', series.name)];
    advice = [`For the ${en} ${name} sheet, add ${add}.`, `若为${zh} ${name} 图幅，请指定 ${add}。`];
  }
  const [en, zh] = error.wording;
  return new NeatlineError(error.code, [`${en} ${advice[0]}`, `${zh}${advice[1]}`], {
    value: error.value,
    suggestions,
  });
}
