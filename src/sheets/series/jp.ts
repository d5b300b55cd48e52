// Japan's standard mesh: 5339 has its south-west corner at latitude 53 / 1.5 and longitude 100 + 39.
// 5339-45 is its row 4 from the south and its column 5 from the west.
import { codeError } from './parts/reading.js';
import { defineSeries } from './series.js';

/** At 100°E. */
const FIRST_COLUMN = 280;

export const jp = /* @__PURE__ */ defineSeries({
  name: 'jp',
  title: ['Japan, standard mesh', '日本（标准网格）'],
  example: '5339-45',
  cells: [200_000, 25_000],
  extent: [[122, 20, 154, 46]],
  region: ['Japan', '日本'],
  datum: 'jgd2011',
  write: ({ scale, row, column }) =>
    scale === 200_000
      ? `${row}${column - FIRST_COLUMN}`
      : `${row >> 3}${(column >> 3) - FIRST_COLUMN}-${row % 8}${column % 8}`,
  reader: {
    pattern: /(\d\d)(\d\d)(?:[ _-]?(\d)(\d))?/,
    needsName: /^[\d ]+$/,
    read(parts, reading) {
      const [row, east, up, across] = parts.map(Number) as [number, number, number, number];
      const column = FIRST_COLUMN + east;
      if (parts[2] === undefined) return { scale: 200_000, row, column, span: 1 };
      if (up < 8 && across < 8) return { scale: 25_000, row: row * 8 + up, column: column * 8 + across, span: 1 };
      throw codeError(reading, [
        `a 1:25,000 row and column run from 0 to 7, not ${up} and ${across}.`,
        `1:25,000 的行号和列号应为 0 至 7，而不是 ${up} 和 ${across}。`,
      ]);
    },
  },
});
