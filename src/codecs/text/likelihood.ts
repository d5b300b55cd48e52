// How likely a word's bytes are in each of the old code pages, as a natural logarithm.
// Each sorts characters into classes, and spreads the share of text that a class has over its members.
import { JAPANESE, KOREAN, SIMPLIFIED, TRADITIONAL } from './common-characters.js';

export interface CodePage {
  /** For `TextDecoder`. */
  label: string;
  title: string;
  /** Its share of the files that are not Unicode. */
  share: number;
  /** `text` is what the bytes decode to. */
  weigh(bytes: Uint8Array, text: string): number;
}

const STRANGE = Math.log(1e-8);
/** A byte of ASCII costs the same in each, since one that is half of a character in one is a letter in another. */
const PLAIN = Math.log(1 / 40);

/** Codes from `first` to `last`, the share of text that they have, and how many characters they are. */
type Block = [first: number, last: number, share: number, size: number];

/** `lowestTrail` is the least second byte of the blocks' characters. */
function doubleByte(common: string, lowestTrail: number, blocks: Block[], isSingle?: (byte: number) => boolean) {
  const usual = new Set(common);
  return (bytes: Uint8Array, text: string): number => {
    let sum = 0;
    let at = 0;
    for (const character of text) {
      const lead = bytes[at++]!;
      if (lead < 0x80 || isSingle?.(lead)) {
        sum += lead < 0x80 ? PLAIN : Math.log(3e-6);
        continue;
      }
      const trail = bytes[at++]!;
      const code = lead * 256 + trail;
      const block = trail >= lowestTrail && blocks.find(([first, last]) => code >= first && code <= last);
      // GB 18030 has characters of four bytes, whose second is a digit.
      if (trail < 0x40) at += 2;
      if (usual.has(character)) sum += Math.log(0.55 / usual.size);
      else if (/[\p{Co}\p{Cc}]/u.test(character)) sum += 2 * STRANGE;
      else sum += block ? Math.log(block[2] / block[3]) : Math.log(8e-7);
    }
    return sum;
  };
}

/** The marks of angles, units and prose that every Windows code page has. */
const MARKS = /[°±·«»–—‘’“”…\u00a0]/;

function singleByte(letter: (character: string) => number | undefined, word: (letters: string) => number) {
  return (_: Uint8Array, text: string): number => {
    let sum = 0;
    for (const character of text) {
      if (character < '\x80') sum += PLAIN;
      else sum += Math.log(letter(character) ?? (MARKS.test(character) ? 0.01 : 1e-6));
    }
    for (const [letters] of text.matchAll(/\p{L}+/gu)) if (/[^a-z]/i.test(letters)) sum += Math.log(word(letters));
    return sum;
  };
}

function caseShare(letters: string): number {
  if (/^\p{Lu}?\p{Ll}+$/u.test(letters)) return 0.45;
  return /^\p{Lu}+$/u.test(letters) ? 0.06 : 1e-5;
}

/** Russian letters from the commonest down, then those of its neighbours. Their shares fall off evenly. */
const CYRILLIC = 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъёіїєўґ';

const cyrillic = singleByte(
  (character) => {
    const rank = CYRILLIC.indexOf(character.toLowerCase());
    return rank >= 0 ? 0.11 * 0.89 ** rank : character === '№' ? 0.01 : undefined;
  },
  // A word keeps to one alphabet, has й only after a vowel and ь, ъ or ы never, and has a vowel unless it is an abbreviation.
  (letters) =>
    caseShare(letters) *
    (/[a-z]/i.test(letters) ? 1e-4 : 1) *
    (/(?<![аеёиоуыэюяії])й|(?:^|[аеёиоуыэюя])[ьъы]/i.test(letters) ? 1e-3 : 1) *
    (letters.length > 1 && !/[аеёиоуыэюяіїє]/i.test(letters) ? 0.02 : 1),
);

const western = singleByte(
  (character) => (/[à-öø-ÿßœšž]/i.test(character) ? 0.01 : /[²³ºª´µ€]/.test(character) ? 0.003 : undefined),
  // Accented letters are few among plain ones.
  (letters) => caseShare(letters) * (/^[ºª]/.test(letters) ? 10 : /[^a-z]{3}|^[^a-z]{2}$/i.test(letters) ? 1e-6 : 1),
);

export const CODE_PAGES: readonly CodePage[] = [
  {
    label: 'gb18030',
    title: 'GBK',
    share: 0.9,
    weigh: doubleByte(SIMPLIFIED + TRADITIONAL, 0xa1, [
      [0xb0a1, 0xd7fe, 0.38, 3755],
      [0xd8a1, 0xf7fe, 0.012, 3008],
      [0xa1a1, 0xa3fe, 0.05, 200],
      [0xa6a1, 0xa7fe, 0.002, 114],
    ]),
  },
  { label: 'windows-1251', title: 'Windows-1251', share: 0.03, weigh: cyrillic },
  { label: 'windows-1252', title: 'Windows-1252', share: 0.035, weigh: western },
  { label: 'koi8-r', title: 'KOI8-R', share: 0.003, weigh: cyrillic },
  {
    label: 'big5',
    title: 'Big5',
    share: 0.01,
    weigh: doubleByte(TRADITIONAL, 0x40, [
      [0xa440, 0xc67e, 0.4, 5401],
      [0xc940, 0xf9d5, 0.005, 7652],
      [0xa140, 0xa3bf, 0.04, 400],
    ]),
  },
  {
    label: 'shift_jis',
    title: 'Shift JIS',
    share: 0.01,
    weigh: doubleByte(
      JAPANESE,
      0x40,
      [
        [0x829f, 0x8396, 0.15, 170],
        [0x889f, 0x9872, 0.25, 2965],
        [0x8140, 0x829a, 0.04, 200],
        [0x989f, 0xeaa4, 0.005, 3390],
      ],
      (byte) => byte >= 0xa1 && byte <= 0xdf,
    ),
  },
  {
    label: 'euc-kr',
    title: 'CP949',
    share: 0.01,
    weigh: doubleByte(KOREAN, 0xa1, [
      [0xb0a1, 0xc8fe, 0.1, 2350],
      [0xa1a1, 0xa3fe, 0.02, 200],
      [0xcaa1, 0xfdfe, 0.002, 4888],
    ]),
  },
];
