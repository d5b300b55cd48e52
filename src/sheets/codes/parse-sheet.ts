import { NeatlineError, type NoteOptions } from '../../errors.js';
import { opt } from '../../wording.js';
import { type Sheet, type System, sheetBounds } from '../lattice.js';
import { formatScale, type Scale, scaleInfo } from '../scales.js';
import { getNumbering, sheetCode, sheetCodes } from '../systems.js';
import { type CleanText, cleanText, mendLookAlikes } from './clean-text.js';
import { readCnNew } from './read-cn-new.js';
import { type Grammar, readSteps } from './read-steps.js';
import { addNote, codeError, inSystem, type Reading, suggest } from './reading.js';
import { hasCode, type Tokenised, tokenise } from './tokenise.js';

export interface ParseSheetOptions extends NoteOptions {
  /** Guides the reading, and is the system of the result. Default: the code's own. */
  system?: System;
  /** Decides between readings. A code of another scale is an error. */
  scale?: Scale;
}

const MAX_LENGTH = 500;
/** What mapping offices put behind a code in a file name. */
const PRODUCT = /^[ _-]*(?:T?DOM|DEM|DLG|DRG|DSM)/i;

function rejectSecondCode(reading: Reading, rest: string): void {
  if (hasCode(rest))
    throw codeError(reading, [
      'this holds more than one code. Give them one by one.',
      '其中含有多个图号，请分别给出。',
    ]);
}

/** What is left after a hyphenated code may be a mistyped part of it, and dropping that would give the wrong sheet. */
function checkRemainder(reading: Reading, { before, after }: Tokenised, clean: CleanText): void {
  rejectSecondCode(reading, `${before} ${after}`);
  const rest = after.replace(PRODUCT, '');
  const shown = rest.replace(/^[ _-]+/, '');
  if (rest === after && /^[A-ZА-Я]|^ ?- ?[([]?(?:\p{L}{1,2}(?!\p{L})|$)/iu.test(rest)) {
    throw codeError(
      reading,
      shown
        ? [`${shown} is no part of a code.`, `无法识别 ${shown}。`]
        : ['the code breaks off after a hyphen.', '图号在连字符后中断。'],
    );
  }
  if (/^ ?-|[\dA-ZА-Я甲乙丙丁]/i.test(rest))
    addNote(reading, [`${shown} is not read as part of the code.`, `${shown} 未作为图号的一部分读取。`]);
  if (clean.isFileName && /[^ -] \(\d\)$/.test(clean.text)) {
    addNote(reading, [
      'the number in brackets is read as part of the code, not as the number of a copy.',
      '括号中的数字按图号读取，而不是副本序号。',
    ]);
  }
}

function looksSoviet(code: Tokenised, clean: CleanText): boolean {
  return clean.southMark || code.prefix === 'X' || code.cells.flat().some(({ text }) => /[А-Я]/i.test(text));
}

/** Rows A to N of columns 43 to 53. */
function isInChina(sheet: Sheet): boolean {
  const [west, south] = sheetBounds(sheet);
  return west >= 72 && west < 138 && south >= 0 && south < 56;
}

function readHyphenated(reading: Reading, clean: CleanText, system: System | undefined): Sheet {
  const code = tokenise(reading, clean.text);
  if (!code) {
    throw codeError(reading, [
      'not a sheet code. Codes look like J-50-25-(17) or J50G019001.',
      '不是图号。图号形如 J-50-25-(17) 或 J50G019001。',
    ]);
  }
  const marked = system === 'soviet' || looksSoviet(code, clean) || (code.cyrillicRow && !system);
  const merged = code.cells.length > 1;
  const grammar: Grammar = marked || merged ? 'soviet' : 'cn-old';
  const south = clean.southMark || code.prefix === 'S' || code.prefix === 'X';
  const sheet = readSteps(reading, code, south, grammar);
  checkRemainder(reading, code, clean);

  if (merged && !marked && getNumbering('soviet').span(sheet.scale, sheet.row) === 1) {
    const wording = `give each sheet its own code, or add ${opt('system', 'soviet')} for one merged sheet.`;
    throw codeError(
      reading,
      [wording, `请分别给出各图号；若为苏联合幅，请指定 ${opt('system', 'soviet')}。`],
      [sheet],
      'ambiguous-code',
    );
  }
  if (grammar === 'soviet') return sheet;
  // Both countries numbered 1:200,000 sheets in Roman numerals.
  if (code.cells[0]!.at(-1)!.kind === 'roman' && !isInChina(sheet)) return inSystem(sheet, 'soviet');
  return code.joined && sheet.scale === 1_000_000 ? inSystem(sheet, 'cn-new') : sheet;
}

function read(reading: Reading, clean: CleanText, system: System | undefined): Sheet {
  const found = readCnNew(reading, clean.text);
  if (found) rejectSecondCode(reading, found.rest);
  const sheet = found?.sheet ?? readHyphenated(reading, clean, system);
  if (reading.scale && reading.scale !== sheet.scale) {
    const [is, asked] = [formatScale(sheet.scale), formatScale(reading.scale)];
    throw codeError(reading, [
      `this is a ${is} code, not ${asked}. Leave out ${opt('scale')}.`,
      `这是 ${is} 的图号，而不是 ${asked}。请不要指定 ${opt('scale')}。`,
    ]);
  }
  return sheet;
}

function attempt(reading: Reading, clean: CleanText, system: System | undefined): Sheet | undefined {
  try {
    return read({ ...reading, notes: [] }, clean, system);
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}

/** Adds the nearest valid code to an error, where there is an obvious one. */
function withAdvice(
  error: NeatlineError,
  reading: Reading,
  clean: CleanText,
  system: System | undefined,
): NeatlineError {
  if (error.code !== 'invalid-code') return error;
  const mended = attempt(reading, { ...clean, text: mendLookAlikes(clean.text) }, system);
  let suggestions = mended ? [suggest(mended)] : error.suggestions;
  const codes = suggestions.map(({ code }) => code);
  let advice = [`Did you mean ${codes.join(' or ')}?`, `是否为 ${codes.join(' 或 ')}？`];
  if (suggestions.length === 0) {
    const otherSystem = system === 'soviet' ? 'cn-old' : 'soviet';
    const other = attempt(reading, clean, otherSystem);
    if (!other) return error;
    suggestions = [suggest(other)];
    const [en, zh] = system === 'soviet' ? ['Chinese', '中国'] : ['Soviet', '苏联'];
    const [name, add] = [formatScale(other.scale), opt('system', otherSystem)];
    advice = [`For the ${en} ${name} sheet, add ${add}.`, `若为${zh} ${name} 图幅，请指定 ${add}。`];
  }
  const [en, zh] = error.wording;
  return new NeatlineError(error.code, [`${en} ${advice[0]}`, `${zh}${advice[1]}`], {
    value: error.value,
    suggestions,
  });
}

/**
 * Reads a sheet code as people write it: in any system, case and width, inside a sheet name or a file name.
 * Where it could be read in two ways, it either throws or tells `onNote` which way it took.
 */
export function parseSheet(text: string, options: ParseSheetOptions = {}): Sheet {
  const { system, scale, onNote } = options;
  if (system) getNumbering(system);
  if (scale) scaleInfo(scale);
  const whole = String(text).trim();
  const given = whole.length > MAX_LENGTH ? `${whole.slice(0, 40)}…` : whole;
  const reading: Reading = { given: given.replace(/\p{Cc}+/gu, ' '), scale, notes: [] };
  if (whole.length > MAX_LENGTH) throw codeError(reading, ['too long for a sheet code.', '过长，不是图号。']);

  const clean = cleanText(whole);
  let sheet: Sheet;
  try {
    sheet = read(reading, clean, system);
  } catch (error) {
    throw error instanceof NeatlineError ? withAdvice(error, reading, clean, system) : error;
  }
  if (system && sheetCodes(sheet)[system] === null) {
    const what = sheet.span > 1 ? 'merged' : formatScale(sheet.scale);
    throw codeError(
      reading,
      [
        `${system} has no ${what} sheets. In ${sheet.system} this is ${sheetCode(sheet)}.`,
        `${system} 中没有这种图幅。`,
      ],
      [sheet],
    );
  }
  for (const note of reading.notes) onNote?.(note);
  return system ? inSystem(sheet, system) : sheet;
}
