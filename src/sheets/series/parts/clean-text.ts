import { ALL_SCALES, parseDenominator, type Scale } from '../../scales.js';
import { PRODUCT } from './leftovers.js';

export interface CleanText {
  /** With plain letters, digits, hyphens and brackets, and no folder or extension. */
  text: string;
  isFileName: boolean;
  /** Whether it carried (Ю.П.), the Soviet mark of the southern hemisphere. */
  southMark: boolean;
  /** The scale that stood beside the code, or in its folder's name. */
  scale: Scale | undefined;
}

const SOUTH_MARK = /\(?\s*Ю\.?\s?П\.?\s*\)?/gi;
const EXTENSIONS = /(?:\.(?!(?:[IVX]+|[NS][OEW])(?:\.|$)|[a-v](?!00)\d\d)[a-z][a-z0-9]{1,6})+$/i;

/** Run into the front of a code, it would hide a hemisphere letter: DOMSF23E018019. */
const PRODUCT_BEFORE = new RegExp(`(?<![A-Z])(?:${PRODUCT})(?=[NS]?[A-V][ _-]?\\d\\d)`, 'i');

/** 1:50,000, 1比5万, 5万, 200k, 001m and a bare 50000. The 50K of J 50K 0433 0001 is none. */
const SCALE_WORD =
  /(?<![\dA-Z.])(?:(?:1 ?[:∶比] ?|(?<![\dA-Z][ _-]?)1[_-](?=\d{3}|[\d.]+万))(\d{1,3}(?:[ ,]\d{3})+|[\d.]+(?:[kw千万]|百万)?)|(?<!(?<![\dA-Z])[A-Z]{1,2}[ _-])(\d+[kw]|0+1m|(?<!\d[ _-]\d{4} )(?<!\d-)(?:5|\d{2,4})000(?![.-]\d)))(?![\dA-Z])|(?<![\d.])([\d.]+百?万)/gi;

/** The first scale that a text states, and the text without it. */
function takeScale(text: string): [scale: Scale, rest: string] | undefined {
  for (const { 0: word, 1: stated, 2: short, 3: chinese, index } of text.matchAll(SCALE_WORD)) {
    const number = (stated ?? short ?? chinese)!;
    const scale = (/^\d[\d ,]*(?:\.\d+)?\D*$/.test(number) ? parseDenominator(number) : 0) as Scale;
    if (!ALL_SCALES.includes(scale)) continue;
    const parts = [
      text.slice(0, index).replace(/[ _([-]+$/, ''),
      text.slice(index + word.length).replace(/^[ _)\]-]+/, ''),
    ];
    return [scale, parts.join(' ')];
  }
  return undefined;
}

/** Undoes what keyboards, word processors and file systems do to a code. */
export function cleanText(given: string): CleanText {
  const plain = given
    // NFKC would drop the circle of ⑰, which stands for brackets.
    .replace(/[①-⑳㉑-㉟㊱-㊿]/g, '($&)')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−─━]|(?<=[\dA-Za-z])一(?=[\dA-Za-z(甲乙丙丁])/gu, '-')
    .replace(/[【〔〖]/g, '[')
    .replace(/[】〕〗]/g, ']')
    .replace(/、/g, ',')
    .replace(/\s+/g, ' ')
    .replace(/^["'“‘ ]+|["'”’ ]+$/g, '');
  const unmarked = plain.replace(SOUTH_MARK, '');
  const stem = unmarked.replace(EXTENSIONS, '');
  const isFileName = stem !== unmarked;
  const isPath = isFileName || unmarked.includes('\\');
  const name = isPath ? stem.replace(/^.*[\\/]/, '') : stem;
  const taken = takeScale(name);
  // With nothing like a code beside it, 50K is a code itself.
  const own = taken && /[A-ZА-Я][ _/-]?\d|\d[ _-]?[A-Z]|\d\d\D?\d\d/i.test(taken[1]) ? taken : undefined;
  const folder =
    stem
      .slice(0, stem.length - name.length)
      .split(/[\\/]/)
      .at(-2) ?? '';
  return {
    text: (own?.[1] ?? name).replace(PRODUCT_BEFORE, ' ').trim(),
    isFileName,
    southMark: unmarked !== plain,
    scale: (own ?? takeScale(folder))?.[0],
  };
}

/** The text with the usual slips of the eye put right: O for 0 and I or l for 1 among digits, and back at the start. */
export function mendLookAlikes(text: string): string {
  const asDigits = (run: string) => run.replace(/[OoОо]/g, '0').replace(/[Il]/g, '1');
  const compact = /^([NS]?[A-Z]|[01])([\dOoIl]{2})([A-Z1])([\dOoIl]{6,8})(?![A-Z])/i.exec(text);
  if (compact) {
    const [whole, row, column, letter, digits] = compact as unknown as string[];
    const asLetters = (run: string) => run.replace('0', 'O').replace('1', 'I');
    return asLetters(row!) + asDigits(column!) + asLetters(letter!) + asDigits(digits!) + text.slice(whole!.length);
  }
  return text.replace(/^1(?=-\d\d-)/, 'I').replace(/(?<=^.+)[\dOoОоIl]*\d[\dOoОоIl]*/g, asDigits);
}
