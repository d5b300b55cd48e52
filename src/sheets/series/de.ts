// Germany's Messtischblatt, or TK25: 7835 is row 78 south of 56°N and column 35 east of 5°40′E.
import { pad } from './parts/million.js';
import { defineSeries } from './series.js';

/** Of sheet 0000. */
const [FIRST_ROW, FIRST_COLUMN] = [559, 1114];

export const de = /* @__PURE__ */ defineSeries({
  name: 'de',
  title: ['Germany, TK25', '德国（TK25）'],
  example: '7835',
  cells: [[25_000, 10, 6]],
  extent: [[17 / 3, 47, 24, 56]],
  region: ['Germany, and eastwards to 24°E', '德国，向东至东经 24°'],
  datum: 'dhdn',
  otherDatums: ['etrs89'],
  grid: 'gauss-kruger',
  narrowZonesFrom: 25_000,
  write: ({ row, column }) => pad(FIRST_ROW - row, 2) + pad(column - FIRST_COLUMN, 2),
  reader: {
    // L 7934 and C 7934 are sheets of other scales, and do not match.
    pattern: /(?<!\b[LC]C? ?)(?:(?:D?TK|MTB) ?(?:25[ _-]+)?)?(\d\d)[ _.-]?(1?\d\d)/,
    needsName: /^\d/,
    read: ([row, column]) => ({
      scale: 25_000,
      row: FIRST_ROW - Number(row),
      column: FIRST_COLUMN + Number(column),
      span: 1,
    }),
  },
});
