import { NeatlineError } from '../../errors.js';
import { type ParseSheetOptions, parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { Sheet } from '../../sheets/lattice.js';

/** A measure or a count. It is no code, unless a series is named that has such. */
const PLAIN_NUMBER = /^\s*[+-]?(?:\d{1,3}|\d*\.\d+)\s*$/;

/** The sheet that a text names, if it names one. A refusal is slow, so plain words and numbers are spared the attempt. */
export function trySheet(text: string | undefined, options: ParseSheetOptions): Sheet | undefined {
  try {
    const isPlain = !text || !/\p{N}/u.test(text) || (!options.system && PLAIN_NUMBER.test(text));
    return isPlain ? undefined : parseSheet(text, options);
  } catch (error) {
    if (error instanceof NeatlineError && error.code !== 'invalid-option') return undefined;
    throw error;
  }
}

/** The options for a trial, of which nobody is to be told. */
export const quietly = <Options extends ParseSheetOptions>(options: Options) => ({ ...options, onNote: undefined });

export const sameGround = (a: Sheet | undefined, b: Sheet | undefined) =>
  a?.scale === b?.scale && a?.row === b?.row && a?.column === b?.column;

/** Point names such as J12 read as 1:1,000,000 sheets, so only a larger scale shows that a text was meant as a code. */
export const isSurelyCode = (sheet: Sheet | undefined): sheet is Sheet => sheet !== undefined && sheet.scale < 1e6;
