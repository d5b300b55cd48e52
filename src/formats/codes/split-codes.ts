// A cell may hold several codes, and a code may itself hold blanks and commas: H49 G 031044, T12-1,2.
import type { ParseSheetOptions } from '../../sheets/codes/parse-sheet.js';
import { sameGround, trySheet } from './try-sheet.js';

/** Marks that stand between codes and never inside one. */
const BETWEEN = /[、;；|\n]/;
/** A word, with the marks after it that may or may not end a code. */
const WORD = /[^\s,，/和及与]+[\s,，/和及与]*/g;
const MAX_WORDS = 8;

const trimmed = (text: string) => text.replace(/(?<![\s,，/])[\s,，/]+$/, '').trim();

/** How many words from `start` make one code: the most that read without a doubt, else the fewest that read at all. */
function codeLength(words: readonly string[], start: number, options: ParseSheetOptions): number | undefined {
  let doubtful: number | undefined;
  for (let count = Math.min(MAX_WORDS, words.length - start); count > 0; count--) {
    const text = trimmed(words.slice(start, start + count).join('')).replace(/[和及与]$/, '');
    let isSure = true;
    if (!trySheet(text, { ...options, onNote: () => (isSure = false) })) continue;
    if (isSure) return count;
    doubtful = count;
  }
  return doubtful;
}

function splitWords(text: string, options: ParseSheetOptions): string[] {
  const words = text.match(WORD) ?? [];
  const parts: string[] = [];
  let wasBad = false;
  for (let start = 0; start < words.length; ) {
    const count = codeLength(words, start, options);
    const part = words.slice(start, start + (count ?? 1)).join('');
    // The words of one mistyped code stay together, to be refused once.
    if (!count && wasBad && !/[,，]/.test(words[start - 1]!)) parts[parts.length - 1] += part;
    else parts.push(part);
    wasBad = !count;
    start += count ?? 1;
  }
  return parts.map((part) => trimmed(part).replace(/[和及与]$/, ''));
}

/**
 * The parts of a cell that does not read as one code. All its words are in them, so one that is no code is refused
 * in its turn. Undefined where the cell is no list.
 */
export function splitCodes(cell: string, options: ParseSheetOptions): string[] | undefined {
  const quiet = { ...options, onNote: undefined };
  const parts = cell
    .split(BETWEEN)
    .flatMap((part) => (trySheet(part, quiet) ? [part.trim()] : splitWords(part, quiet)));
  if (parts.length < 2) return undefined;
  const sheets = parts.map((part) => trySheet(part, { ...quiet, scale: undefined }));
  // In J-50-25,26 or H49 G 999999 only the start reads as a code, and to take that would be to guess.
  if (parts.filter((part) => /^\P{N}*\p{L}.*\p{N}{2}/u.test(part) || /\d-\d+-\d/.test(part)).length < 2)
    return undefined;
  if (!sheets.some(Boolean)) return undefined;
  const isRespelling = (i: number) =>
    sheets[i] && sameGround(sheets[i], sheets[i - 1]) && sheets[i].system !== sheets[i - 1]!.system;
  return parts.filter((_, i) => !isRespelling(i));
}
