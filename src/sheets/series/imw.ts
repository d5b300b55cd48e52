// The International Map of the World: NJ 50 is the 1:1,000,000 sheet in row J north, column 50.
import { millionSheet } from './parts/million.js';
import { checkRange, codeError, readMillion } from './parts/reading.js';
import { defineSeries } from './series.js';

export const imw = /* @__PURE__ */ defineSeries({
  name: 'imw',
  title: ['International Map of the World', '国际百万分之一世界地图'],
  example: 'NJ 50',
  cells: [1_000_000],
  region: ['The world, to 88°', '全球，至南北纬 88°'],
  datum: 'wgs84',
  merges: true,
  write(cells) {
    const { south, letter, number } = millionSheet(cells);
    return `${south ? 'S' : 'N'}${letter} ${Array.from({ length: cells.span }, (_, i) => number + i)}`;
  },
  reader: {
    pattern: /([NS])[ ._-]?([A-Z])[ ._-]?(\d\d?(?: ?[,/+&] ?\d\d?)*)/,
    read([hemisphere, row, list], reading) {
      const columns = list!.match(/\d+/g)!;
      const first = readMillion(reading, hemisphere === 'S', row!, columns[0]!);
      checkRange(reading, Number(columns.at(-1)), 60, ['a column', '列号']);
      if (columns.length <= 6 && columns.every((column, i) => Number(column) === first.column + 1 + i))
        return { ...first, span: columns.length };
      throw codeError(reading, [
        'a sheet lists up to six neighbouring columns, from west to east.',
        '合幅应自西向东列出至多六个相邻的列。',
      ]);
    },
  },
});
