// INEGI's topographic map of Mexico: E14A39 is quarter A of the 1:1,000,000 sheet E14, and its row 3 and column 9.
import { type Level, readLevels, spellLevels } from './parts/levels.js';
import { millionSheet } from './parts/million.js';
import { readMillion } from './parts/reading.js';
import { defineSeries } from './series.js';

const rowsAndColumns = () => Array.from({ length: 72 }, (_, i) => `${Math.floor(i / 9) + 1}${(i % 9) + 1}`);

const LEVELS: readonly Level[] = [
  { wide: 2, high: 2, names: ['A', 'B', 'C', 'D'] },
  { scale: 50_000, wide: 9, high: 8, names: /* @__PURE__ */ rowsAndColumns() },
];

export const mx = /* @__PURE__ */ defineSeries({
  name: 'mx',
  title: ['Mexico, INEGI', '墨西哥（INEGI）'],
  example: 'E14A39',
  cells: [[50_000, 20, 15]],
  extent: [[-119, 14, -86, 33]],
  region: ['Mexico', '墨西哥'],
  datum: 'mexico2008',
  otherDatums: ['nad27'],
  write(cells) {
    const { parts, ...block } = spellLevels(LEVELS, cells);
    const { letter, number } = millionSheet({ scale: 1_000_000, ...block });
    return letter + number + parts.join('');
  },
  reader: {
    pattern: /([A-Z])[ _-]?(\d\d)[ _-]?([A-Z])[ _-]?(\d\d)/,
    read: ([row, column, ...parts], reading) =>
      readLevels(reading, LEVELS, readMillion(reading, false, row!, column!), parts),
  },
});
