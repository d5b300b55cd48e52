// Decides which series a text is a code of.

import { NeatlineError } from '../../errors.js';
import { opt, type Wording } from '../../wording.js';
import type { System } from '../lattice.js';
import { formatScale } from '../scales.js';
import { readCoreCode, withCoreAdvice } from '../series/chinese-soviet/read-code.js';
import type { CleanText } from '../series/parts/clean-text.js';
import { addNote, attempt, codeError, type Found, suggest } from '../series/parts/reading.js';
import type { Reading, Series } from '../series/series.js';
import { SERIES } from '../series/table.js';
import { sheetInSystem } from '../systems.js';
import { readInSeries } from './read-in-series.js';

const WITH_READERS = Object.values(SERIES).filter(({ reader }) => reader);

/** Each series' own attempt at the text, with the notes that it made. */
function otherReadings(reading: Reading, { text }: CleanText, named = false) {
  const tries = WITH_READERS.map((series) => {
    const own: Reading = { ...reading, notes: [] };
    return { own, result: attempt(() => readInSeries(own, text, series, named)) };
  });
  return {
    readings: tries.flatMap(({ own, result }) =>
      result && !(result instanceof NeatlineError) ? [{ own, found: result }] : [],
    ),
    errors: tries.map(({ result }) => result).filter((result) => result instanceof NeatlineError),
  };
}

/** "Brazil 1:500,000 (system: br)", for each. */
function listed(readings: Found[]): Wording {
  const each = (lang: 0 | 1, open: string, close: string) =>
    readings.map(
      ({ series, scale }) => `${series.title[lang]} ${formatScale(scale)}${open}${opt('system', series.name)}${close}`,
    );
  return [each(0, ' (', ')').join('; '), each(1, '（', '）').join('；')];
}

function noteOthers(reading: Reading, taken: Found, others: Found[]): void {
  if (others.length === 0) return;
  const [en, zh] = listed(others);
  const { series, scale } = taken;
  addNote(
    reading,
    [
      `read as ${series.title[0]} ${formatScale(scale)}. It is also a code of: ${en}.`,
      `按${series.title[1]} ${formatScale(scale)} 读取。它也可能是：${zh}。`,
    ],
    others,
  );
}

function notACode(reading: Reading, named: Series | undefined): NeatlineError {
  return codeError(
    reading,
    named?.reader
      ? [
          `not a code of ${named.name}. Those look like ${named.example}.`,
          `不是 ${named.name} 的图号。其图号形如 ${named.example}。`,
        ]
      : [
          'not a sheet code. Codes look like J-50-25-(17) or J50G019001.',
          '不是图号。图号形如 J-50-25-(17) 或 J50G019001。',
        ],
  );
}

/** Adds the series that would read the text if they were named. */
function withOtherSeries(error: NeatlineError, reading: Reading, clean: CleanText): NeatlineError {
  if (error.suggestions.length > 0) return error;
  const whole = otherReadings(reading, clean, true).readings.filter(
    ({ own, found }) => !(own.leftOut && found.needsName),
  );
  const others = whole
    .map(({ found }) => found)
    .filter(({ needsName }) => !needsName || /^[\d ._-]+$/.test(clean.text));
  if (others.length === 0) return error;
  const [[en, zh], [enList, zhList]] = [error.wording, listed(others)];
  return new NeatlineError(error.code, [`${en} It could be: ${enList}.`, `${zh}它可能是：${zhList}。`], {
    value: error.value,
    suggestions: others.map(suggest),
  });
}

/** A Chinese or Soviet reading comes first. Any other is taken if it is the only one. */
function readUnnamed(reading: Reading, clean: CleanText): Found {
  const own: Reading = { ...reading, notes: [] };
  const core = attempt(() => readCoreCode(own, clean, undefined));
  const isRead = core && !(core instanceof NeatlineError);
  // No other series' code is as long as GB/T 13989's, and lists of those run to many thousands.
  const { readings, errors } =
    isRead && /\d{6}$/.test(clean.text) ? { readings: [], errors: [] } : otherReadings(reading, clean);
  const others = readings.map(({ found }) => found);
  const firm = readings.filter(({ found }) => !found.needsName);
  const [only] = firm.length === 1 ? firm : [];
  if (isRead && !(only && (core.unlikely || (own.leftOut && !only.own.leftOut)))) {
    Object.assign(reading, own);
    noteOthers(
      reading,
      core,
      firm.map(({ found }) => found),
    );
    return core;
  }
  if (only) {
    Object.assign(reading, only.own);
    noteOthers(reading, only.found, isRead ? [core] : []);
    return only.found;
  }
  if (firm.length > 0 || (others.length > 0 && errors.length === 0 && !core)) {
    const [en, zh] = listed(others);
    const wording = [`specify which series this code belongs to: ${en}.`, `请指定它属于哪个分幅体系：${zh}。`] as const;
    throw codeError(reading, wording, others, 'ambiguous-code');
  }
  const error = core instanceof NeatlineError ? core : errors.length === 1 ? errors[0]! : notACode(reading, undefined);
  throw withOtherSeries(withCoreAdvice(error, reading, clean, undefined), reading, clean);
}

/** The sheet that a text names. It may be of another series than the one `named`, for the caller to convert. */
export function readCode(reading: Reading, clean: CleanText, named: Series | undefined): Found {
  if (!named) return readUnnamed(reading, clean);
  const result = attempt(() =>
    named.reader ? readInSeries(reading, clean.text, named, true) : readCoreCode(reading, clean, named),
  );
  const isRead = result && !(result instanceof NeatlineError);
  if (isRead && !(named.reader && reading.leftOut)) return result;
  const own: Reading = { ...reading, notes: [], leftOut: false };
  const other = attempt(() => readUnnamed(own, clean));
  const isOther = !(other instanceof NeatlineError) && (named.reader || other.series.reader) && !own.leftOut;
  // Where the named series has its own complaint, or reads only a part of the text, only a sheet that it has too is taken in its place.
  if (
    isOther &&
    (!result || !named.reader || sheetInSystem({ ...other, system: other.series.name as System }, named.name as System))
  ) {
    reading.notes = own.notes.filter(({ suggestions = [] }) => suggestions.some(({ scale }) => scale !== other.scale));
    reading.leftOut = false;
    return other;
  }
  if (isRead) return result;
  const error = result ?? notACode(reading, named);
  throw withOtherSeries(named.reader ? error : withCoreAdvice(error, reading, clean, named), reading, clean);
}
