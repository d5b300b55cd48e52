// Australia's 1:100,000 sheets: 9130 is column 91 east of 105°30′E and row 30 north of 49°S.
import { pad } from './parts/million.js';
import { defineSeries } from './series.js';

/** Of sheet 0000. */
const [FIRST_ROW, FIRST_COLUMN] = [-98, 571];

export const au = /* @__PURE__ */ defineSeries({
  name: 'au',
  title: ['Australia', '澳大利亚'],
  example: '9130',
  cells: [[100_000, 30, 30]],
  extent: [[112, -44, 154, -9]],
  region: ['Australia', '澳大利亚'],
  datum: 'gda2020',
  write: ({ row, column }) => pad(column - FIRST_COLUMN, 2) + pad(row - FIRST_ROW, 2),
  reader: {
    pattern: /(\d\d)(\d\d)/,
    needsName: /^\d/,
    read: ([column, row]) => ({
      scale: 100_000,
      row: FIRST_ROW + Number(row),
      column: FIRST_COLUMN + Number(column),
      span: 1,
    }),
  },
});
