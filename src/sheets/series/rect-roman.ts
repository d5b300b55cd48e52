// Rectangular sheets, named by their 1:5000 sheet and a quarter for each larger scale: 20-60-Ⅲ-Ⅳ.
import { modulo } from '../lattice.js';
import {
  cellAtCorner,
  noCorner,
  RECT_SCALES,
  RECTANGULAR,
  readCorner,
  rectLattice,
  writeCorner,
} from './parts/corner-code.js';
import { type Level, readLevels, spellLevels } from './parts/levels.js';
import { defineSeries } from './series.js';

const QUARTERS = ['Ⅰ', 'Ⅱ', 'Ⅲ', 'Ⅳ'];
const TYPED = ['I', 'II', 'III', 'IV'];
const SIZES = ['50x50'] as const;

const LEVELS: readonly Level[] = /* @__PURE__ */ RECT_SCALES.slice(1).map((scale) => ({
  scale,
  wide: 2,
  high: 2,
  names: QUARTERS,
}));

export const rectRoman = /* @__PURE__ */ defineSeries({
  ...RECTANGULAR,
  name: 'rect-roman',
  title: ['Rectangular, by quarters', '矩形分幅（基本图号逐级编号）'],
  example: '20-60-Ⅲ-Ⅳ',
  sheetSizes: SIZES,
  lattice: (scale, layout) => rectLattice(scale, SIZES[0], layout?.origin),
  write(cells) {
    const { parts, ...block } = spellLevels(LEVELS, cells);
    return [writeCorner({ ...cells, ...block, scale: 5000 }), ...parts].join('-');
  },
  reader: {
    pattern:
      /(?<!\d\.)((?:(?<![^ _(])-)?\d{1,5}(?:\.\d{1,3})?) ?[-_] ?(-?\d{1,6}(?:\.\d{1,3})?)(?!\.\d)(?: ?[-_ ] ?([IV]+|\d)(?: ?[-_ ] ?([IV]+|\d)(?: ?[-_ ] ?([IV]+|\d))?)?)?/,
    needsName: /^[^IV]+$/,
    read([x, y, ...quarters], reading) {
      const { corner, layout } = readCorner(reading, [x!, y!], SIZES);
      // Old sheets may start on an odd km, and those of a list that gives their corners may start anywhere.
      const [northing, easting] = [corner.northing, corner.easting].map((metres) => modulo(metres, 2000));
      const { origin, near } = reading.options ?? {};
      const isOdd = !origin && (near || (northing! % 1000 === 0 && easting! % 1000 === 0));
      const own = isOdd ? { ...layout, origin: { northing: northing!, easting: easting! } } : layout;
      const block = cellAtCorner(corner, 5000, own);
      if (!block) throw noCorner(reading, [5000]);
      const parts = quarters.map((part) => part && (QUARTERS[(Number(part) || TYPED.indexOf(part) + 1) - 1] ?? part));
      return { ...readLevels(reading, LEVELS, block, parts), layout: own };
    },
  },
});
