// Canada's National Topographic System: 031G05 is block 03 west and 1 north, map area G and sheet 5.
// North of 68° the sheets widen, and are left out.
import { type Level, letters, numbers, readLevels, snaking, spellLevels } from './parts/levels.js';
import { pad } from './parts/million.js';
import { defineSeries } from './series.js';

const LEVELS: readonly Level[] = [
  { scale: 250_000, wide: 4, high: 4, names: /* @__PURE__ */ letters(16), order: snaking },
  { scale: 50_000, wide: 4, high: 4, names: /* @__PURE__ */ numbers(16, 2), order: snaking },
];

/** Blocks are 8° by 4°, and are counted from 48°W 40°N. That is so many cells from 180°W, and blocks from the equator. */
const firstColumn = (scale: number) => (scale === 250_000 ? 66 : 264);
const FIRST_ROW = 10;

export const ca = /* @__PURE__ */ defineSeries({
  name: 'ca',
  title: ['Canada, NTS', '加拿大（NTS）'],
  example: '031G05',
  cells: [
    [250_000, 120, 60],
    [50_000, 30, 15],
  ],
  extent: [
    [-96, 40, -48, 68],
    [-144, 48, -96, 68],
  ],
  region: ['Canada south of 68°N', '加拿大北纬 68° 以南'],
  datum: 'nad83',
  otherDatums: ['nad27'],
  write(cells) {
    const { row, column, parts } = spellLevels(LEVELS, { ...cells, column: cells.column - firstColumn(cells.scale) });
    return `${pad(-column - 1, 2)}${row - FIRST_ROW}${parts.join('')}`;
  },
  reader: {
    pattern: /(\d{1,3})[ _/-]?([A-Z])(?:[ _/-]?(\d\d?))?/,
    needsName: /^\d\D*$/,
    read([number, ...parts], reading) {
      const [row, column] = [FIRST_ROW + (Number(number) % 10), -Math.floor(Number(number) / 10) - 1];
      const cells = readLevels(reading, LEVELS, { scale: 1_000_000, row, column, span: 1 }, parts);
      return { ...cells, column: cells.column + firstColumn(cells.scale) };
    },
  },
});
