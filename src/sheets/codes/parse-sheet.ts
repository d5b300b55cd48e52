import { getDatum } from '../../crs/datums.js';
import { makeNote, NeatlineError, type NoteOptions } from '../../errors.js';
import { opt } from '../../wording.js';
import type { Sheet, System } from '../lattice.js';
import { checkScale, formatScale, type Scale } from '../scales.js';
import { farFromChina } from '../series/chinese-soviet/china.js';
import { type CleanText, cleanText } from '../series/parts/clean-text.js';
import type { RectOptions } from '../series/parts/layout.js';
import { addNote, attempt, codeError, type Found } from '../series/parts/reading.js';
import type { Reading, Series } from '../series/series.js';
import { getSeries, sheetInSystem, type Wide } from '../systems.js';
import { readCode } from './choose-series.js';

/** Options for parsing sheet codes. */
export interface ParseSheetOptions extends NoteOptions, RectOptions {
  /** The series to prefer when parsing, and the series of the result. Default: the series of the code. */
  system?: System;
  /** The expected scale, which resolves ambiguous codes. A code of another scale is an error. */
  scale?: Scale;
}

const MAX_LENGTH = 500;

/** Reads at the scale that the text itself states, as 200k-m-38-21.gif does, if the code can be of that scale. */
function readAtOwnScale(reading: Reading, clean: CleanText, named: Series | undefined): Found {
  const { scale } = clean;
  if (scale && !reading.scale) {
    const own: Reading = { ...reading, scale, notes: [] };
    const found = attempt(() => readCode(own, clean, named));
    if (!(found instanceof NeatlineError) && found.scale === scale) {
      Object.assign(reading, own);
      return found;
    }
  }
  const found = readCode(reading, clean, named);
  const is = formatScale(found.scale);
  if (reading.scale && reading.scale !== found.scale) {
    const asked = formatScale(reading.scale);
    throw codeError(reading, [
      `this is a ${is} code, not ${asked}. Leave out ${opt('scale')}.`,
      `这是 ${is} 的图号，而不是 ${asked}。请不要指定 ${opt('scale')}。`,
    ]);
  }
  if (scale && scale !== found.scale) {
    const says = formatScale(scale);
    addNote(reading, [`read as ${is}, although the text gives ${says}.`, `按 ${is} 读取，但其中写的是 ${says}。`]);
  }
  return found;
}

function convert(reading: Reading, found: Found, named: Series | undefined): Sheet {
  const { series, scale, row, column, span, layout } = found;
  const sheet: Sheet = { system: series.name as System, scale, row, column, span, ...(layout && { layout }) };
  if (!named || named === series) return sheet;
  const converted = sheetInSystem(sheet, named.name as System);
  if (!converted) {
    const lacks = named.scales.includes(scale) ? 'such' : formatScale(scale);
    const [code, name] = [series.write(found), opt('system', series.name)];
    throw codeError(
      reading,
      [
        `${named.name} has no ${span > 1 ? 'merged' : lacks} sheets. In ${series.name} this is ${code}.`,
        `${named.name} 中没有这种图幅。按 ${name} 读取，它是 ${code}。`,
      ],
      [found],
    );
  }
  if ((named.reader || series.reader) && named.datum !== series.datum) {
    const [from, to] = [getDatum(series.datum), getDatum(named.datum)];
    addNote(reading, [
      `${named.write(converted)} has the same degrees, but on ${to.title} and not ${from.title}, so it covers a different area.`,
      `${named.write(converted)} 的经纬度与之相同，但坐标系为${to.titleZh}而非${from.titleZh}，实地范围不同。`,
    ]);
  }
  return converted;
}

/** The sheet, and what reading it had to remark. */
export function readSheet(text: string, options: ParseSheetOptions): { sheet: Sheet; reading: Reading } {
  const { system, scale } = options;
  const named = system ? getSeries(system) : undefined;
  if (scale) checkScale(scale);
  const whole = String(text).trim();
  const given = whole.length > MAX_LENGTH ? `${whole.slice(0, 40)}…` : whole;
  const reading: Reading = { given: given.replace(/\p{Cc}+/gu, ' '), scale, named: Boolean(named), options, notes: [] };
  if (whole.length > MAX_LENGTH) throw codeError(reading, ['too long for a sheet code.', '过长，不是图号。']);
  return { sheet: convert(reading, readAtOwnScale(reading, cleanText(whole), named), named), reading };
}

/**
 * Parses a sheet code of any series, such as `J-50-25` or `J50E003017`. Letter case and full-width characters do not
 * matter, and the code may be part of a title or a file name. An invalid code throws. An ambiguous one either throws or
 * tells `onNote` which interpretation was chosen.
 */
export function parseSheet(text: string, options: Wide<ParseSheetOptions> = {}): Sheet {
  const { sheet, reading } = readSheet(text, options);
  const { onNote } = options;
  if (!onNote) return sheet;
  for (const note of reading.notes) onNote(note);
  const far = farFromChina(sheet);
  if (far) onNote(makeNote(far));
  return sheet;
}
