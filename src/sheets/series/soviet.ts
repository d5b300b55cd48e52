// Soviet codes: N-37-25-А-в-1. Quarters are Cyrillic letters, and sheets are merged towards the poles.
import { type Cells, millionLattice, rowEdge } from '../lattice.js';
import { letterFrom, millionSheet, type Step, splitAtHyphen, stepSpeller } from './parts/million.js';
import { defineSeries } from './series.js';

const ROMAN_UNITS = ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];

/** Up to 49, which is enough to read a wrong number and say so. */
export function roman(number: number): string {
  return (number < 40 ? 'X'.repeat(Math.floor(number / 10)) : 'XL') + ROMAN_UNITS[number % 10];
}

export const CYRILLIC_LETTERS = 'абвгдежзи';

export const SOVIET_STEPS: readonly Step[] = [
  { scale: 500_000, within: 1_000_000, spell: letterFrom('АБВГ') },
  { scale: 200_000, within: 1_000_000, spell: roman },
  { scale: 100_000, within: 1_000_000, spell: String },
  { scale: 50_000, within: 100_000, spell: letterFrom('АБВГ') },
  { scale: 25_000, within: 50_000, spell: letterFrom(CYRILLIC_LETTERS) },
  { scale: 10_000, within: 25_000, spell: String },
  { scale: 5000, within: 100_000, spell: (number) => `(${number})` },
  { scale: 2000, within: 5000, spell: letterFrom(CYRILLIC_LETTERS) },
];

const spellSteps = /* @__PURE__ */ stepSpeller(SOVIET_STEPS);

/** One cell's code behind its row letter. A 1:2000 letter stands inside the 1:5000 brackets. */
function cellCode(cell: Cells): string {
  const code = millionSheet(cell).number + spellSteps(cell);
  return cell.scale === 2000 ? code.replace(/\)(.*)/, '$1)') : code;
}

/** Each further cell repeats its code from the first part that differs: T-47-123-А,Б,124-А,Б. */
function mergedCode(cells: Cells): string {
  const list: string[] = [];
  let previous: string[] = [];
  for (let i = 0; i < cells.span; i++) {
    const parts = cellCode({ ...cells, column: cells.column + i }).split(/-(?![^(]*\))/);
    list.push(parts.slice(parts.findIndex((part, level) => part !== previous[level])).join('-'));
    previous = parts;
  }
  return list.join(',');
}

export const soviet = /* @__PURE__ */ defineSeries({
  name: 'soviet',
  title: ['Soviet', '苏联图幅号'],
  example: 'N-37-25-А-в',
  region: ['The world, to 88°', '全球，至南北纬 88°'],
  cells: [1_000_000, ...SOVIET_STEPS.map(({ scale }) => scale)],
  datum: 'pulkovo1942',
  grid: 'gauss-kruger',
  narrowZonesFrom: 5000,
  merges: true,
  span(scale, row) {
    const fromEquator = rowEdge(row < 0 ? -row - 1 : row, millionLattice(scale));
    if (fromEquator < 60 || scale <= 5000) return 1;
    if (fromEquator < 76) return 2;
    return scale === 200_000 ? 3 : 4;
  },
  write(cells) {
    const { south, letter } = millionSheet(cells);
    return `${letter}-${cells.span === 1 ? cellCode(cells) : mergedCode(cells)}${south ? '(Ю.П.)' : ''}`;
  },
  split: splitAtHyphen,
});
