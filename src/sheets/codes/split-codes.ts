// Several codes in one text. A comma or a space may also stand inside a code (R-33,34; H49 G 031044), so the text is
// cut at every one, and each code is the longest run of pieces that reads as one sheet.

import { NeatlineError } from '../../errors.js';
import type { CoreSystem } from '../../system-names.js';
import type { Sheet } from '../lattice.js';
import { attempt } from '../series/parts/reading.js';
import { getSeries, sheetCode, sheetCodes, type Wide } from '../systems.js';
import { expandRange } from './code-ranges.js';
import { type ParseSheetOptions, parseSheet, readSheet } from './parse-sheet.js';

/** A piece, with the separators that follow it. Spaces round a hyphen or inside brackets do not count. */
const PIECE = /(?:\s*\p{Pd}\s*|[(（]\s*|\s*[)）]|[^\s,，、;；|/／+&和及与])+[\s,，、;；|/／+&和及与]*/gu;
const SEPARATORS = /[\s,，、;；|/／+&和及与]+$/;
/** No code has more, with a name beside it. */
const MAX_PIECES = 7;

/** A letter and two digits, or numbers with hyphens: a code, though perhaps mistyped. */
const CODE_LIKE = /\p{L}.*\p{N}{2}|\d-\d+-\d/u;

function tryRead(text: string, options: ParseSheetOptions) {
  const result = attempt(() => readSheet(text, options));
  return result instanceof NeatlineError ? undefined : result;
}

/** Whether a text is one sheet's code and no more. Neighbours that are not published as one sheet are several. */
function isOneCode(text: string, options: ParseSheetOptions): boolean {
  const result = tryRead(text, options);
  if (!result || result.reading.leftOut) return false;
  const { system, scale, row, span } = result.sheet;
  const repeatsHead = /\d.*[\s,，、;；+][NSXХ]?[A-ZА-Я]-?\d/i.test(text);
  return !(repeatsHead && span > getSeries(system).span(scale, row));
}

function cut(pieces: string[], options: ParseSheetOptions): string[] {
  const parts: string[] = [];
  for (let from = 0; from < pieces.length; ) {
    const run = (to: number) => pieces.slice(from, to).join('');
    let to = Math.min(pieces.length, from + MAX_PIECES);
    while (to > from && !isOneCode(run(to).replace(SEPARATORS, ''), options)) to--;
    const isCode = to > from;
    const part = run(Math.max(to, from + 1));
    // A word goes with the code before it, and so does what follows a mere space, which may be a mistyped part of it.
    const isWord = !/\p{N}/u.test(part) && /\p{L}{2}/u.test(part);
    if (parts.length > 0 && !isCode && (isWord || /[^\s,，、;；] $/.test(pieces[from - 1]!)))
      parts[parts.length - 1] += part;
    else parts.push(part);
    from = Math.max(to, from + 1);
  }
  return parts.map((part) => part.replace(SEPARATORS, ''));
}

/**
 * Splits a text into its sheet codes, or returns the whole text if it does not hold several. Invalid parts are kept, so
 * that `parseSheet` can report them. An old code followed or preceded by its new equivalent counts as one code.
 */
export function splitCodes(text: string, options: Wide<ParseSheetOptions> = {}): string[] {
  const pieces = String(text).match(PIECE) ?? [];
  if (pieces.length < 2 || isOneCode(text, options)) return [text];
  const parts = cut(pieces, options).filter((part, i) => i > 0 || /\p{N}/u.test(part));
  const sheets = parts.map((part) => tryRead(part, { ...options, scale: undefined })?.sheet);
  // In J-50-25,26 or H49 G 999999 only the start reads as a code, and to take that would be to guess.
  const codes = parts.filter((part, i) => sheets[i] || CODE_LIKE.test(part));
  if (codes.length < 2 || !sheets.some(Boolean)) return [text];
  const own = parts.map((part) => tryRead(part, {})?.sheet);
  const isTwin = (a?: Sheet, b?: Sheet) =>
    a && b && getSeries(a.system).twin === b.system && sheetCodes(a)[b.system as CoreSystem] === sheetCode(b);
  return parts.filter((_, i) => !isTwin(own[i - 1], own[i]));
}

/** Parses all the sheet codes and ranges of codes in a text, such as a table cell. Throws if any is invalid. */
export function parseSheets(text: string, options: Wide<ParseSheetOptions> = {}): Sheet[] {
  return splitCodes(text, options)
    .flatMap((part) => expandRange(part, options) ?? part)
    .map((code) => parseSheet(code, options));
}
