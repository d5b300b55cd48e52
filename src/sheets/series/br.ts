// Brazil's systematic mapping: SF-23-Y-C-VI-2-NE narrows the 1:1,000,000 sheet SF-23 down, always in rows.
import { type Level, readLevels, spellLevels } from './parts/levels.js';
import { millionSheet } from './parts/million.js';
import { readMillion } from './parts/reading.js';
import { defineSeries } from './series.js';

const LEVELS: readonly Level[] = [
  { scale: 500_000, wide: 2, high: 2, names: ['V', 'X', 'Y', 'Z'] },
  { scale: 250_000, wide: 2, high: 2, names: ['A', 'B', 'C', 'D'] },
  { scale: 100_000, wide: 3, high: 2, names: ['I', 'II', 'III', 'IV', 'V', 'VI'] },
  { scale: 50_000, wide: 2, high: 2, names: ['1', '2', '3', '4'] },
  { scale: 25_000, wide: 2, high: 2, names: ['NO', 'NE', 'SO', 'SE'] },
];

export const br = /* @__PURE__ */ defineSeries({
  name: 'br',
  title: ['Brazil', '巴西'],
  example: 'SF-23-Y-C-VI-2-NE',
  cells: [1_000_000, 500_000, 250_000, [100_000, 30, 30], [50_000, 15, 15], [25_000, 7.5, 7.5]],
  extent: [[-74.5, -34, -28.5, 5.5]],
  region: ['Brazil', '巴西'],
  datum: 'sirgas2000',
  write(cells) {
    const { parts, ...block } = spellLevels(LEVELS, cells);
    const { south, letter, number } = millionSheet({ scale: 1_000_000, ...block });
    return [`${south ? 'S' : 'N'}${letter}`, number, ...parts].join('-');
  },
  reader: {
    pattern:
      /([NS])[ ._-]?([A-Z])[ ._-]?(\d\d)(?:[ ._-]?([V-Z])(?:[ ._-]?([A-H])(?:[ ._-]?([IV]+)(?:[ ._/-]?(\d)(?:[ ._/-]?([NS][OEW]))?)?)?)?)?/,
    read: ([hemisphere, row, column, ...parts], reading) =>
      readLevels(
        reading,
        LEVELS,
        readMillion(reading, hemisphere === 'S', row!, column!),
        // West is oeste.
        parts.map((part) => part?.replace(/(?<=[NS])W/, 'O')),
      ),
  },
});
