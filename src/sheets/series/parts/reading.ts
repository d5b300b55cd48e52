import { makeNote, NeatlineError, type Suggestion } from '../../../errors.js';
import { about, type Wording } from '../../../wording.js';
import type { Cells } from '../../lattice.js';
import type { Reading, Series } from '../series.js';
import { millionCell, ROW_LETTERS } from './million.js';

/** What a text was read as. */
export interface Found extends Cells {
  readonly series: Series;
}

export const inSeries = (cells: Cells, series: Series): Found => ({ ...cells, series });

export const suggest = (found: Found) =>
  ({ code: found.series.write(found), system: found.series.name, scale: found.scale }) as Suggestion;

const subject = ({ given }: Reading): string | Wording => given || ['An empty text', '空文本'];

export function addNote(reading: Reading, wording: Wording, others: Found[] = []): void {
  reading.notes.push(makeNote(about(subject(reading), wording), others.map(suggest)));
}

export function codeError(
  reading: Reading,
  wording: Wording,
  others: Found[] = [],
  code: 'invalid-code' | 'ambiguous-code' = 'invalid-code',
) {
  return new NeatlineError(code, about(subject(reading), wording), {
    value: reading.given,
    suggestions: others.map(suggest),
  });
}

/** What `read` gives, or the error that it throws. */
export function attempt<T>(read: () => T): T | NeatlineError {
  try {
    return read();
  } catch (error) {
    if (error instanceof NeatlineError) return error;
    throw error;
  }
}

export function checkRange(reading: Reading, value: number, last: number, [en, zh]: Wording): void {
  if (value >= 1 && value <= last) return;
  throw codeError(reading, [
    `${en} runs from 1 to ${last}, not ${value}.`,
    `${zh}应为 1 至 ${last}，而不是 ${value}。`,
  ]);
}

/** The 1:1,000,000 sheet that a code begins with. The row is a letter or its number. */
export function readMillion(reading: Reading, south: boolean, row: string, column: string): Cells {
  const band = /\d/.test(row) ? Number(row) - 1 : ROW_LETTERS.indexOf(row.toUpperCase());
  if (band < 0 || band >= ROW_LETTERS.length) {
    throw codeError(reading, [
      `a row runs from A to V (1 to 22), not ${row}.`,
      `行号应为 A 至 V（1 至 22），而不是 ${row}。`,
    ]);
  }
  checkRange(reading, Number(column), 60, ['a column', '列号']);
  return millionCell(south, band, Number(column));
}
