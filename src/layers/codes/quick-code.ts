// Long lists are mostly of Chinese and Soviet codes spelt just as we write them. Those are looked up, which takes a
// twentieth of the time that `parseSheet` spends on all else that a text might be.
import type { ParseSheetOptions } from '../../sheets/codes/parse-sheet.js';
import type { Sheet, System } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import { farFromChina, isByVietnam } from '../../sheets/series/chinese-soviet/china.js';
import { SCALE_LETTERS } from '../../sheets/series/cn-new.js';
import { childCell, millionCell, ROW_LETTERS, sideCount } from '../../sheets/series/parts/million.js';
import { getSeries, isCoreSystem, sheetCode, sheetInSystem } from '../../sheets/systems.js';

/** South of 60°, where no sheets are merged. */
const COMPACT = /^([A-O])(\d\d)([B-K])(?:\d{6}|\d{8})$/;
const HYPHENATED = /^([A-O])-(\d\d?)-(\d{1,3})(-.+)?$/;
const SCALE_OF_LETTER = new Map([...SCALE_LETTERS].map(([scale, letter]) => [letter, scale]));

type Part = [scale: Scale, down: number, across: number];

const tails = new Map<System, Map<string, Part>>();

/** Each sheet within a 1:100,000 sheet, by what its code adds. */
function tailsOf(system: System): Map<string, Part> {
  if (tails.has(system)) return tails.get(system)!;
  const { scales, write } = getSeries(system);
  const parent = childCell(millionCell(false, 0, 1), 100_000, 0, 0);
  const parts = new Map<string, Part>();
  for (const scale of scales.filter((each) => each <= 100_000)) {
    const side = sideCount(scale, 100_000);
    for (let i = 0; i < side * side; i++) {
      const part: Part = [scale, Math.floor(i / side), i % side];
      parts.set(write(childCell(parent, ...part)).slice(write(parent).length), part);
    }
  }
  tails.set(system, parts);
  return parts;
}

const millionOf = (letter: string, number: string) => millionCell(false, ROW_LETTERS.indexOf(letter), Number(number));

function compactSheet(text: string): Sheet | undefined {
  const match = COMPACT.exec(text);
  if (!match) return undefined;
  const digits = (text.length - 4) / 2;
  const [down, across] = [Number(text.slice(4, 4 + digits)), Number(text.slice(4 + digits))];
  const { scale, row, column } = childCell(
    millionOf(match[1]!, match[2]!),
    SCALE_OF_LETTER.get(match[3]!)!,
    down - 1,
    across - 1,
  );
  return { system: 'cn-new', scale, row, column, span: 1 };
}

function hyphenatedSheet(text: string, named: System | undefined): Sheet | undefined {
  const match = HYPHENATED.exec(text);
  if (!match) return undefined;
  const tail = match[4] ?? '';
  const system = named === 'soviet' || (!named && !tailsOf('cn-old').has(tail)) ? 'soviet' : 'cn-old';
  const part = tailsOf(system).get(tail);
  // With no Cyrillic letter and no word of the user's, a text is not taken for a Soviet code.
  if (!part || (!named && system === 'soviet' && !/[А-я]/.test(tail))) return undefined;
  const number = Number(match[3]) - 1;
  const parent = childCell(millionOf(match[1]!, match[2]!), 100_000, Math.floor(number / 12), number % 12);
  const { scale, row, column } = childCell(parent, part[0], part[1], part[2]);
  return { system, scale, row, column, span: 1 };
}

/** What `parseSheet` would give with no note, or undefined where that is not sure. */
export function quickSheet(text: string, { system, scale }: ParseSheetOptions): Sheet | undefined {
  if (system && !isCoreSystem(system)) return undefined;
  const sheet = compactSheet(text) ?? hyphenatedSheet(text, system);
  // A number out of its range lands in another sheet, whose code is not this text.
  const isSound =
    sheet && sheet.column >= 0 && sheet.column < 60 * sideCount(sheet.scale, 1_000_000) && sheetCode(sheet) === text;
  if (!isSound || sheet.scale !== (scale ?? sheet.scale)) return undefined;
  if (sheet.system === 'cn-old' && !system && isByVietnam(sheet)) return undefined;
  const answer = system && system !== sheet.system ? sheetInSystem(sheet, system) : sheet;
  return answer && !farFromChina(answer) ? answer : undefined;
}
