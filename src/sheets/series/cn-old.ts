// Chinese codes from before 1993: J-50-25-(17).
import { letterFrom, millionSheet, type Step, splitAtHyphen, stepSpeller } from './parts/million.js';
import { defineSeries } from './series.js';

export const CN_OLD_STEPS: readonly Step[] = [
  { scale: 500_000, within: 1_000_000, spell: letterFrom('ABCD') },
  { scale: 250_000, within: 1_000_000, spell: (number) => `[${number}]` },
  { scale: 200_000, within: 1_000_000, spell: (number) => `(${number})` },
  { scale: 100_000, within: 1_000_000, spell: String },
  { scale: 50_000, within: 100_000, spell: letterFrom('ABCD') },
  { scale: 25_000, within: 50_000, spell: String },
  { scale: 10_000, within: 100_000, spell: (number) => `(${number})` },
  { scale: 5000, within: 10_000, spell: letterFrom('abcd') },
];

const spellSteps = /* @__PURE__ */ stepSpeller(CN_OLD_STEPS);

export const cnOld = /* @__PURE__ */ defineSeries({
  name: 'cn-old',
  title: ['Chinese, old', '旧图幅号'],
  example: 'J-50-25-(17)',
  region: ['China; codes for the world, to 88°', '中国；图号可至南北纬 88°'],
  cells: [1_000_000, ...CN_OLD_STEPS.map(({ scale }) => scale)],
  datum: 'beijing1954',
  otherDatums: ['xian1980', 'cgcs2000'],
  impliesDatum: true,
  grid: 'gauss-kruger',
  twin: 'cn-new',
  write(cells) {
    const { south, letter, number } = millionSheet(cells);
    return `${south ? 'S' : ''}${letter}-${number}${spellSteps(cells)}`;
  },
  split: splitAtHyphen,
});
