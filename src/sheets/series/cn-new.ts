// Codes of GB/T 13989: J50G019001 is 1:1,000,000 sheet J50, scale G, row 19, column 1.
import { modulo } from '../lattice.js';
import { type Scale, scaleInfo } from '../scales.js';
import { millionSheet, pad } from './parts/million.js';
import { defineSeries } from './series.js';

export const SCALE_LETTERS = new Map<Scale, string>([
  [500_000, 'B'],
  [250_000, 'C'],
  [100_000, 'D'],
  [50_000, 'E'],
  [25_000, 'F'],
  [10_000, 'G'],
  [5000, 'H'],
  [2000, 'I'],
  [1000, 'J'],
  [500, 'K'],
]);

/** Digits in the row, and as many in the column. */
export const digitCount = (scale: Scale) => (scale <= 1000 ? 4 : 3);

export const cnNew = /* @__PURE__ */ defineSeries({
  name: 'cn-new',
  title: ['Chinese, new', '新图幅号'],
  example: 'J50G019001',
  region: ['China; codes for the world, to 88°', '中国；图号可至南北纬 88°'],
  cells: [1_000_000, ...SCALE_LETTERS.keys()],
  datum: 'beijing1954',
  otherDatums: ['xian1980', 'cgcs2000'],
  grid: 'gauss-kruger',
  twin: 'cn-old',
  write(cells) {
    const { scale, row, column } = cells;
    const { south, letter, number } = millionSheet(cells);
    const head = `${south ? 'S' : ''}${letter}${pad(number, 2)}`;
    if (scale === 1_000_000) return head;
    const { divisions } = scaleInfo(scale);
    const digits = digitCount(scale);
    return (
      head +
      SCALE_LETTERS.get(scale) +
      pad(divisions - modulo(row, divisions), digits) +
      pad((column % divisions) + 1, digits)
    );
  },
  // J|50 and J50G019|001.
  split: (scale) =>
    scale === 1_000_000
      ? [1, 60, (code) => code.length - 2]
      : [1, scaleInfo(scale).divisions, (code) => code.length - digitCount(scale)],
});
