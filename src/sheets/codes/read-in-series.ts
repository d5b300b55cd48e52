// Finds one series' code in a text, by the reader in its row.

import { NeatlineError } from '../../errors.js';
import {
  moreThanOne,
  noPart,
  noteLeftOut,
  numberedWords,
  PRODUCT,
  rejectSecondCode,
} from '../series/parts/leftovers.js';
import { attempt, codeError, type Found, inSeries } from '../series/parts/reading.js';
import type { Reading } from '../series/series.js';
import { hasCell, type Series } from '../series/series.js';

/** A number or a few letters, as a further step of a code would be. */
const STEP = '(?:\\d{1,3}[A-Z]?|[A-Z]{1,2}|[IVX]{3,4})';
const STEP_AFTER = new RegExp(`^([ _./(-]*)${STEP}(?![\\p{sc=Latin}\\d])`, 'u');
const STEP_BEFORE = /(?<![A-Z\d])(?:\d{1,3}|[A-Z])([ _./-]+)$/;
/** With its grade, as in DEM5A. */
const PRODUCT_WORD = new RegExp(`(?<![A-Z])(?:${PRODUCT})(?:\\d\\d?[A-C](?![A-Z\\d]))?(?![A-Z])`, 'g');
const YEAR = /^(?:19|20)\d\d$/;

const whole = new Map<RegExp, RegExp>();

/** Each place where the pattern stands clear of other letters and digits. */
function matches(pattern: RegExp, text: string): RegExpExecArray[] {
  if (!whole.has(pattern)) whole.set(pattern, new RegExp(`(?<![A-Z\\d])(?:${pattern.source})(?![A-Z\\d])`, 'g'));
  return [...text.matchAll(whole.get(pattern)!)] as RegExpExecArray[];
}

export interface SeriesFound extends Found {
  /** The text says too little to be taken for this series unasked. */
  needsName: boolean;
}

/**
 * Undefined where the text holds nothing like the series' codes. Unless the user has `named` the series, a code has
 * to stand clear of other numbers.
 */
export function readInSeries(reading: Reading, given: string, series: Series, named: boolean): SeriesFound | undefined {
  const { pattern, loosely = pattern, needsName, read } = series.reader!;
  const text = given.toUpperCase().replace(PRODUCT_WORD, ' ').trim();
  const all = matches(named ? loosely : pattern, text);
  // Beside a code, what could be a year is one.
  const [match, second] =
    all.length > 1 && all.some(([code]) => !YEAR.test(code)) ? all.filter(([code]) => !YEAR.test(code)) : all;
  if (!match) return undefined;
  const [code, ...parts] = match;
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + code.length)];
  const [step] = [STEP_AFTER.exec(after), STEP_BEFORE.exec(before)].filter(Boolean);
  const words = numberedWords(`${before} ${after}`);
  const isBare = needsName?.test(code) ?? false;
  if (!named) {
    const isSlight = isBare || code.replace(/\W/g, '').length < 4;
    if (step || (isSlight && code !== text)) return undefined;
  }

  const cells = attempt(() => read(parts, reading));
  if (cells instanceof NeatlineError) {
    if (named || !isBare) throw cells;
    return undefined;
  }
  if (!hasCell(series, series.lattice(cells.scale), cells.row, cells.column)) {
    if (!named) return undefined;
    const [en, zh] = series.region;
    throw codeError(reading, [
      `this would lie outside the extent of ${series.name}: ${en}.`,
      `该图幅将位于 ${series.name} 的范围（${zh}）之外。`,
    ]);
  }
  if (second && (named || second[0].length > 3)) throw moreThanOne(reading);
  rejectSecondCode(reading, `${before} ${after}`);
  const stray = step?.[0].replace(/^\W+|[\W_]+$|^_+/g, '');
  if (stray && /[./-]/.test(step![1]!)) throw noPart(reading, stray);
  const leftOut = new Set(stray ? [stray, ...words] : words);
  if (leftOut.size > 0) noteLeftOut(reading, [...leftOut].join(' '));
  return { ...inSeries(cells, series), needsName: isBare };
}
