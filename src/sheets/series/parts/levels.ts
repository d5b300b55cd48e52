// A code that narrows a block down step by step, each step naming one part of the last: SF-23, Y, C, VI.

import { type Cells, modulo } from '../../lattice.js';
import { formatScale, type Scale } from '../../scales.js';
import type { Reading } from '../series.js';
import { pad } from './million.js';
import { codeError } from './reading.js';

export interface Level {
  /** None where the series has no sheet of this size. */
  scale?: Scale;
  wide: number;
  high: number;
  /** In the order of counting. */
  names: readonly string[];
  /** The count of a part, from 0, by its place from the north-west. Default: in rows. */
  order?: (down: number, across: number, level: Level) => number;
}

const inRows: Required<Level>['order'] = (down, across, { wide }) => down * wide + across;

export const downColumns: Level['order'] = (down, across, { high }) => across * high + down;

/** Westwards from the south-east, then back along the next row up. */
export const snaking: Level['order'] = (down, across, { wide, high }) => {
  const up = high - 1 - down;
  return up * wide + (up % 2 === 0 ? wide - 1 - across : across);
};

export const numbers = (count: number, digits = 1) => Array.from({ length: count }, (_, i) => pad(i + 1, digits));

export const letters = (count: number) => Array.from({ length: count }, (_, i) => String.fromCharCode(65 + i));

/** The row and column of a cell's block, and the name of each step down to the cell. */
export function spellLevels(levels: readonly Level[], { scale, row, column }: Cells) {
  const parts: string[] = [];
  for (let i = levels.findIndex((level) => level.scale === scale); i >= 0; i--) {
    const level = levels[i]!;
    const { wide, high, names, order = inRows } = level;
    parts.unshift(names[order(high - 1 - modulo(row, high), modulo(column, wide), level)]!);
    [row, column] = [Math.floor(row / high), Math.floor(column / wide)];
  }
  return { row, column, parts };
}

/** The cell that `parts` name in a block. They may stop early. */
export function readLevels(
  reading: Reading,
  levels: readonly Level[],
  block: Cells,
  parts: (string | undefined)[],
): Cells {
  let { scale, row, column } = block;
  for (const [i, level] of levels.entries()) {
    const part = parts[i];
    if (part === undefined) break;
    const { wide, high, names, order = inRows } = level;
    const count = names.findIndex((name) => name === part || Number(name) === Number(part));
    if (count < 0) {
      const [en, zh] = level.scale
        ? [`a ${formatScale(level.scale)} sheet`, `${formatScale(level.scale)} 的代号`]
        : ['a quarter', '象限代号'];
      const [first, last] = [names[0], names.at(-1)];
      throw codeError(
        reading,
        names.length > 4
          ? [`${en} runs from ${first} to ${last}, not ${part}.`, `${zh}应为 ${first} 至 ${last}，而不是 ${part}。`]
          : [
              `${en} must be one of ${names.join(', ')}, not ${part}.`,
              `${zh}应为 ${names.join('、')} 之一，而不是 ${part}。`,
            ],
      );
    }
    const place = names.findIndex((_, at) => order(Math.floor(at / wide), at % wide, level) === count);
    row = (row + 1) * high - 1 - Math.floor(place / wide);
    column = column * wide + (place % wide);
    scale = level.scale ?? scale;
  }
  return { scale, row, column, span: 1 };
}
