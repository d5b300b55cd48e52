import type { Cells } from '../../lattice.js';
import { formatScale, type Scale, scaleInfo } from '../../scales.js';
import { cnNew, digitCount, SCALE_LETTERS } from '../cn-new.js';
import { childCell } from '../parts/million.js';
import { addNote, checkRange, codeError, type Found, inSeries, readMillion } from '../parts/reading.js';
import type { Reading } from '../series.js';

const CODE =
  /(?:(?<![A-Z])([NS])[ _-]?)?([A-Z])[ _-]?(\d{1,2})[ _-]?([A-Z])[ _-]?(\d{3,4}[ _-]\d{3,4}(?!\d)|\d{3,})(?:([_-])(\d{1,2})(?!\.?\d))?/i;

/** What a row and column with too few or too many digits may have meant. */
function otherSplits(million: Cells, scale: Scale, digits: string): Found[] {
  const { divisions } = scaleInfo(scale);
  const middles = new Set([Math.floor(digits.length / 2), Math.ceil(digits.length / 2)]);
  return [...middles]
    .map((middle) => [Number(digits.slice(0, middle)), Number(digits.slice(middle))] as const)
    .filter((pair) => pair.every((value) => value >= 1 && value <= divisions))
    .map(([row, column]) => inSeries(childCell(million, scale, row - 1, column - 1), cnNew));
}

/** Finds a GB/T 13989 code below 1:1,000,000 in a text. It comes with the text on either side. */
export function readCnNew(
  reading: Reading,
  text: string,
  southMark: boolean,
): { found: Found; before: string; after: string } | undefined {
  const match = CODE.exec(text);
  if (!match) return undefined;
  const [whole, hemisphere, row = '', column = '', letter = '', spaced = '', joint, ninth] = match;
  const digits = spaced.replace(/\D/g, '');
  // J-50-A 2020 is an old code and a year.
  if (digits.length < 5 && /[ _-]/.test(whole)) return undefined;

  const million = readMillion(reading, southMark || hemisphere?.toUpperCase() === 'S', row, column);
  const scale = [...SCALE_LETTERS].find(([, known]) => known === letter.toUpperCase())?.[0];
  if (!scale) {
    throw codeError(reading, [
      `a scale letter runs from B to K, not ${letter}.`,
      `比例尺代码应为 B 至 K，而不是 ${letter}。`,
    ]);
  }
  const name = formatScale(scale);
  const length = digitCount(scale);
  if (digits.length !== 2 * length) {
    throw codeError(
      reading,
      [
        `a ${name} code has ${length} digits for the row and ${length} for the column.`,
        `${name} 图号的行号和列号各为 ${length} 位。`,
      ],
      otherSplits(million, scale, digits),
    );
  }
  const down = Number(digits.slice(0, length));
  const across = Number(digits.slice(length));
  checkRange(reading, down, scaleInfo(scale).divisions, [`a ${name} row`, `${name} 的行号`]);
  checkRange(reading, across, scaleInfo(scale).divisions, [`a ${name} column`, `${name} 的列号`]);
  let cells = childCell(million, scale, down - 1, across - 1);

  if (ninth !== undefined && scale === 5000) {
    checkRange(reading, Number(ninth), 9, ['a 1:2000 number', '1:2000 的序号']);
    const parent = inSeries(cells, cnNew);
    cells = childCell(cells, 2000, Math.floor((Number(ninth) - 1) / 3), (Number(ninth) - 1) % 3);
    if (joint === '_')
      addNote(
        reading,
        [`_${ninth} is read as a 1:2000 ninth of the sheet.`, `_${ninth} 按 1:2000 分幅序号读取。`],
        [parent],
      );
  } else if (ninth !== undefined) {
    const tail = `${joint}${ninth}`;
    reading.leftOut = true;
    addNote(reading, [
      `${tail} is not part of a ${name} code, and is ignored.`,
      `${tail} 不属于 ${name} 图号，已忽略。`,
    ]);
  }
  const after = text.slice(match.index + whole.length);
  if (/^ ?[~至到] ?\d+/.test(after)) {
    throw codeError(reading, [
      'this contains more than one code. Give each in full.',
      '其中含有多个图号，请分别完整给出。',
    ]);
  }
  return { found: inSeries(cells, cnNew), before: text.slice(0, match.index), after };
}
