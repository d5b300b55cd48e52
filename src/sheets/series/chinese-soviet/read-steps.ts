// Reads the tokens of a hyphenated code, one step down the scales for each.

import { opt } from '../../../wording.js';
import type { Cells } from '../../lattice.js';
import { formatScale, type Scale } from '../../scales.js';
import { CN_OLD_STEPS, cnOld } from '../cn-old.js';
import { childCell, type Step, sideCount } from '../parts/million.js';
import { addNote, checkRange, codeError, type Found, inSeries, readMillion } from '../parts/reading.js';
import type { Reading, Series } from '../series.js';
import { CYRILLIC_LETTERS, SOVIET_STEPS, soviet } from '../soviet.js';
import { ROMAN_NUMBERS, type Token, type Tokenised } from './tokenise.js';

interface Place {
  reading: Reading;
  code: Tokenised;
  parent: Cells;
  token: Token;
  /** The tokens after this one. */
  following: number;
}

function nthCell(parent: Cells, scale: Scale, number: number): Cells {
  const side = sideCount(scale, parent.scale);
  return childCell(parent, scale, Math.floor((number - 1) / side), (number - 1) % side);
}

/** The sheet that the token would be at another scale, if it can be one. */
function alternative({ parent, token }: Place, scale: Scale, series: Series): Found[] {
  const number = Number(token.text);
  const fits = number >= 1 && number <= sideCount(scale, parent.scale) ** 2;
  return fits ? [inSeries(nthCell(parent, scale, number), series)] : [];
}

/** In a Soviet file name, the digits of the number give the scale. */
const BY_DIGIT_COUNT: (Scale | undefined)[] = [undefined, 500_000, 200_000];

function cnOldBelowMillion(place: Place): Scale {
  const { reading, code, token, following } = place;
  const number = Number(token.text);
  if (token.bracket === '(') return 200_000;
  if (token.bracket === '[') {
    if (number > 16) return 200_000;
    const others = alternative(place, 200_000, cnOld);
    addNote(
      reading,
      [
        `read as 1:250,000. For the 1:200,000 sheet, add ${opt('scale', 200000)}.`,
        `按 1:250,000 读取。若为 1:200,000 图幅，请指定 ${opt('scale', 200000)}。`,
      ],
      others,
    );
    return 250_000;
  }
  if (following > 0 || !code.joined || token.text.length > 2 || reading.scale) return 100_000;
  if (code.runTogether) {
    const others = [...alternative(place, 200_000, cnOld), ...alternative(place, 250_000, cnOld)];
    if (others.length < 2) return 200_000;
    throw codeError(
      reading,
      [
        `this is 1:200,000 or 1:250,000. Specify which with ${opt('scale')}.`,
        `可能是 1:200,000 或 1:250,000，请指定 ${opt('scale')}。`,
      ],
      others,
      'ambiguous-code',
    );
  }
  const scale = BY_DIGIT_COUNT[token.text.length]!;
  const others = alternative(place, scale, soviet);
  if (others.length > 0) {
    const name = formatScale(scale);
    addNote(
      reading,
      [
        `read as 1:100,000. For the Soviet ${name} sheet, add ${opt('system', 'soviet')}.`,
        `按 1:100,000 读取。若为苏联 ${name} 图幅，请指定 ${opt('system', 'soviet')}。`,
      ],
      others,
    );
  }
  return 100_000;
}

function cnOldBelowHundred(place: Place): Scale {
  const { reading, token } = place;
  if (token.bracket) return 10_000;
  if (reading.scale) return reading.scale <= 10_000 ? 10_000 : 50_000;
  if (Number(token.text) > 4) return 10_000;
  throw codeError(
    reading,
    [
      `${token.text} is a 1:50,000 quarter or a 1:10,000 number. Specify which with ${opt('scale')}, or add ${opt('system', 'soviet')}.`,
      `${token.text} 可能是 1:50,000 或 1:10,000 的序号，请指定 ${opt('scale')} 或 ${opt('system', 'soviet')}。`,
    ],
    place.following ? [] : [...alternative(place, 50_000, cnOld), ...alternative(place, 10_000, cnOld)],
    'ambiguous-code',
  );
}

function sovietBelowMillion({ reading, code, token, following }: Place): Scale {
  if (token.bracket) return 200_000;
  return (following === 0 && code.joined && !reading.scale && BY_DIGIT_COUNT[token.text.length]) || 100_000;
}

/** A sheet of 1:1,000,000 or 1:100,000 is divided in several ways, and these tell a number's. */
const GRAMMARS: Record<
  string,
  { steps: readonly Step[]; numberScale: Partial<Record<Scale, (place: Place) => Scale>> }
> = {
  'cn-old': { steps: CN_OLD_STEPS, numberScale: { 1000000: cnOldBelowMillion, 100000: cnOldBelowHundred } },
  soviet: {
    steps: SOVIET_STEPS,
    numberScale: { 1000000: sovietBelowMillion, 100000: ({ token }) => (token.bracket ? 5000 : 50_000) },
  },
};

/** At first a Chinese 1:10,000 sheet was a quarter of the 1:25,000 one, as a Soviet one is: 9-49-17-丙-2-(3). */
const EARLY_STEP: Step = { scale: 10_000, within: 25_000, spell: (number) => `(${number})` };
const isEarly = ({ code, token }: Place) =>
  token.bracket || /\d/.test(code.row) || code.cells[0]!.some(({ text }) => /[甲乙丙丁]/.test(text));

function chooseStep(place: Place, grammar: Series): Step | undefined {
  const { reading, parent, token, following } = place;
  const { steps, numberScale } = GRAMMARS[grammar.name]!;
  if (grammar === cnOld && parent.scale === EARLY_STEP.within && isEarly(place)) return EARLY_STEP;
  const options = steps.filter(({ within }) => within === parent.scale);
  const at = (scale: Scale | undefined) => options.find((step) => step.scale === scale);
  if (options.length < 2 || token.kind === 'letter') return options[0];
  if (token.kind === 'roman') return at(200_000);
  // A stated scale decides a bare number, and between 1:200,000 and 1:250,000 whatever the brackets.
  const stated = following === 0 && (!token.bracket || reading.scale === 200_000 || reading.scale === 250_000);
  return (stated ? at(reading.scale) : undefined) ?? at(numberScale[parent.scale]!(place));
}

/** Latin letters for Cyrillic ones: by position (C is the third) or by sound (V is В). Z is з; ж has no single letter. */
const LATIN_QUARTERS: Record<string, number> = { a: 1, b: 2, c: 3, d: 4, v: 3, g: 4 };
const LATIN_NINTHS: Record<string, number> = { a: 1, b: 2, v: 3, g: 4, d: 5, e: 6, z: 8, i: 9 };

function letterNumber({ reading, token }: Place, step: Step, grammar: Series, count: number): number {
  const letter = token.text.toLowerCase();
  const latin = grammar === cnOld ? 'abcd'.indexOf(letter) + 1 : (count === 9 ? LATIN_NINTHS : LATIN_QUARTERS)[letter];
  const number = latin || CYRILLIC_LETTERS.indexOf(letter) + 1 || '甲乙丙丁'.indexOf(letter) + 1;
  if (number < 1 || number > count) {
    const [name, first, last] = [formatScale(step.scale), step.spell(1), step.spell(count)];
    throw codeError(reading, [
      `a ${name} sheet runs from ${first} to ${last}, not ${token.text}.`,
      `${name} 的代号应为 ${first} 至 ${last}，而不是 ${token.text}。`,
    ]);
  }
  if (grammar === soviet && token.text === 'B') {
    addNote(reading, [
      'Latin B is read as the second quarter, Б. Cyrillic В is the third.',
      '拉丁字母 B 按第二幅 Б 读取；西里尔字母 В 是第三幅。',
    ]);
  } else if (count === 9 && latin && latin > 2) {
    addNote(reading, [
      `Latin ${token.text} is read as its Cyrillic equivalent, ${step.spell(number)}.`,
      `拉丁字母 ${token.text} 按 ${step.spell(number)} 读取。`,
    ]);
  }
  return number;
}

function readCell(
  reading: Reading,
  code: Tokenised,
  [column, ...tokens]: Token[],
  south: boolean,
  grammar: Series,
): Cells {
  let parent = readMillion(reading, south, code.row, column!.kind === 'number' ? column!.text : '0');
  for (const [index, token] of tokens.entries()) {
    const place = { reading, code, parent, token, following: tokens.length - 1 - index };
    const step = chooseStep(place, grammar);
    if (!step) {
      const name = formatScale(parent.scale);
      throw codeError(reading, [
        `${token.text} cannot follow a ${name} code.`,
        `${name} 图号之后不应再有 ${token.text}。`,
      ]);
    }
    const count = sideCount(step.scale, step.within) ** 2;
    const number =
      token.kind === 'letter'
        ? letterNumber(place, step, grammar, count)
        : token.kind === 'roman'
          ? ROMAN_NUMBERS.indexOf(token.text) + 1
          : Number(token.text);
    checkRange(reading, number, count, [`a ${formatScale(step.scale)} number`, `${formatScale(step.scale)} 的序号`]);
    parent = nthCell(parent, step.scale, number);
  }
  return parent;
}

/** The cells that a code lists, which must lie side by side from west to east. */
export function readSteps(reading: Reading, code: Tokenised, south: boolean, grammar: Series): Found {
  const first = readCell(reading, code, code.cells[0]!, south, grammar);
  for (const [index, tokens] of code.cells.entries()) {
    if (index === 0) continue;
    const cell = readCell({ ...reading, scale: first.scale, notes: [] }, code, tokens, south, grammar);
    if (cell.scale !== first.scale || cell.row !== first.row || cell.column !== first.column + index || index > 3) {
      throw codeError(reading, [
        'a merged sheet lists up to four neighbours from west to east. Give other sheets one by one.',
        '合幅应自西向东列出至多四个相邻图幅；其他图幅请分别给出。',
      ]);
    }
  }
  return { ...first, span: code.cells.length, series: grammar };
}
