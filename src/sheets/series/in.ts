// The Survey of India's Open Series Maps: H43X2 is degree square X of the 1:1,000,000 sheet H43, and its part 2.
import { downColumns, type Level, letters, numbers, readLevels, spellLevels } from './parts/levels.js';
import { millionSheet } from './parts/million.js';
import { readMillion } from './parts/reading.js';
import { defineSeries } from './series.js';

const LEVELS: readonly Level[] = [
  { scale: 250_000, wide: 6, high: 4, names: /* @__PURE__ */ letters(24) },
  { scale: 50_000, wide: 4, high: 4, names: /* @__PURE__ */ numbers(16), order: downColumns },
];

export const india = /* @__PURE__ */ defineSeries({
  name: 'in',
  title: ['India, Open Series Maps', '印度（新图号）'],
  example: 'H43X2',
  cells: [
    [250_000, 60, 60],
    [50_000, 15, 15],
  ],
  extent: [[66, 4, 102, 40]],
  region: ['South Asia', '南亚'],
  datum: 'wgs84',
  write(cells) {
    const { parts, ...block } = spellLevels(LEVELS, cells);
    const { letter, number } = millionSheet({ scale: 1_000_000, ...block });
    return letter + number + parts.join('');
  },
  reader: {
    // With hyphens it is likelier to be a mistyped Chinese code.
    pattern: /([A-Z]) ?(\d\d) ?([A-Z])(?:[ _/-]?(\d\d?))?/,
    loosely: /N?([A-Z])[ _-]?(\d\d)[ _/-]?([A-Z])(?:[ _/-]?(\d\d?))?/,
    read: ([row, column, ...parts], reading) =>
      readLevels(reading, LEVELS, readMillion(reading, false, row!, column!), parts),
  },
});
