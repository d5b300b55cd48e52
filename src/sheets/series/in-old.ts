// India and Adjacent Countries: 53 H/2 is degree square H of the 4° block 53, and its part 2.
import type { Bounds } from '../../geodesy/degrees.js';
import { downColumns, type Level, letters, numbers, readLevels, spellLevels } from './parts/levels.js';
import { codeError } from './parts/reading.js';
import { defineSeries } from './series.js';

/** Blocks run southwards from 36°–40°N, a column at a time: its west edge, its first block, and their count. */
const COLUMNS = [
  [64, 33, 4],
  [68, 37, 5],
  [72, 42, 8],
  [76, 51, 8],
  [80, 60, 7],
  [84, 69, 6],
  [88, 75, 5],
  [92, 80, 9],
  [96, 89, 8],
] as const;
const TOP_ROW = 9;
const blockColumn = (west: number) => (west + 180) / 4;

const LEVELS: readonly Level[] = [
  { scale: 250_000, wide: 4, high: 4, names: /* @__PURE__ */ letters(16), order: downColumns },
  { scale: 50_000, wide: 4, high: 4, names: /* @__PURE__ */ numbers(16), order: downColumns },
];

export const indiaOld = /* @__PURE__ */ defineSeries({
  name: 'in-old',
  title: ['India and Adjacent Countries', '印度（旧图号）'],
  example: '53 H/2',
  cells: [
    [1_000_000, 240, 240],
    [250_000, 60, 60],
    [50_000, 15, 15],
  ],
  extent: /* @__PURE__ */ COLUMNS.map(([west, , count]): Bounds => [west, 40 - 4 * count, west + 4, 40]),
  region: ['South Asia', '南亚'],
  datum: 'kalianpur1975',
  write(cells) {
    const { row, column, parts } = spellLevels(LEVELS, cells);
    const [, first = Number.NaN] = COLUMNS.find(([west]) => blockColumn(west) === column) ?? [];
    return `${first + TOP_ROW - row} ${parts.join('/')}`.trim();
  },
  reader: {
    pattern: /([1-9]\d)(?:[ _/-]?([A-Z])(?:[ _/-]?(\d\d?))?)?/,
    needsName: /^\d+$/,
    read([number, ...parts], reading) {
      const block = Number(number);
      const [west, first] = COLUMNS.find(([, from, count]) => block >= from && block < from + count) ?? [];
      if (west && first) {
        const row = TOP_ROW - (block - first);
        return readLevels(reading, LEVELS, { scale: 1_000_000, row, column: blockColumn(west), span: 1 }, parts);
      }
      throw codeError(reading, [
        `block ${block} is not known. Blocks run from 33 to 96, without 50, 59, 67 and 68.`,
        `没有第 ${block} 号图幅。编号为 33 至 96，不含 50、59、67 和 68。`,
      ]);
    },
  },
});
