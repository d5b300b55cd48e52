// USGS quadrangles: 40105-A3 has its south-east corner in the degree square at 40°N 105°W, in row A and column 3 of
// 7.5′. The code gives that corner alone, and the scale gives the size.
import { opt } from '../../wording.js';
import { formatScale, type Scale } from '../scales.js';
import { pad } from './parts/million.js';
import { addNote, checkRange, codeError, inSeries } from './parts/reading.js';
import { defineSeries, type Series } from './series.js';

/** The width and height in steps of 7.5′, and the letters that stand for the scale in a file name. */
const SIZES = [
  [250_000, 16, 8, 'C'],
  [100_000, 8, 4, 'F'],
  [62_500, 2, 2, ''],
  [24_000, 1, 1, 'OLPJR'],
] as const;
/** USGS also scanned sheets of these sizes, which are not on the lattices above. */
const OTHER_SIZES: Record<string, string> = { K: '7.5′ × 15′', G: '30′ × 60′' };
const ROWS = 'ABCDEFGH';
/** Steps from 180°W to Greenwich. */
const GREENWICH = 1440;
const USUAL: Scale = 24_000;

export const us: Series = /* @__PURE__ */ defineSeries({
  name: 'us',
  title: ['United States, USGS', '美国（USGS）'],
  example: '40105-A3',
  cells: /* @__PURE__ */ SIZES.map(([scale, wide, high]) => [scale, wide * 7.5, high * 7.5] as const),
  extent: [
    [-125, 24, -66, 50],
    [-161, 18, -154, 23],
    [-68, 17, -64, 19],
  ],
  region: ['The 48 states, Hawaii, Puerto Rico', '美国本土、夏威夷、波多黎各'],
  datum: 'nad83',
  otherDatums: ['nad27'],
  write({ scale, row, column }) {
    const [, wide, high] = SIZES.find(([known]) => known === scale)!;
    const [up, west] = [row * high, GREENWICH - (column + 1) * wide];
    return `${pad(up >> 3, 2)}${pad(west >> 3, 3)}-${ROWS[up % 8]}${(west % 8) + 1}`;
  },
  reader: {
    pattern: /([OFCLPJRKG])?(\d\d)(\d{3})[ _-]?([A-Z])[ _-]?(\d)/,
    read([letter, lat, lon, row, column], reading) {
      const size = OTHER_SIZES[letter ?? ''];
      if (size)
        throw codeError(reading, [
          `${letter} marks a ${size} quadrangle, which is not supported.`,
          `${letter} 表示 ${size} 的图幅，暂不支持。`,
        ]);
      if (!ROWS.includes(row!))
        throw codeError(reading, [`a row runs from A to H, not ${row}.`, `行号应为 A 至 H，而不是 ${row}。`]);
      checkRange(reading, Number(column), 8, ['a column', '列号']);
      const up = Number(lat) * 8 + ROWS.indexOf(row!);
      const east = GREENWICH - (Number(lon) * 8 + Number(column) - 1);
      const sheets = SIZES.filter(([, wide, high]) => up % high === 0 && east % wide === 0).map(([scale, wide, high]) =>
        inSeries({ scale, row: up / high, column: east / wide - 1, span: 1 }, us),
      );
      const stated = SIZES.find((own) => letter && own[3].includes(letter))?.[0] ?? reading.scale;
      const sheet = sheets.find(({ scale }) => scale === (stated ?? USUAL));
      if (!sheet) {
        const name = formatScale(stated!);
        const wording = [
          `no ${name} quadrangle has this south-east corner.`,
          `没有以此为东南角的 ${name} 图幅。`,
        ] as const;
        throw codeError(reading, wording, sheets);
      }
      const others = sheets.filter((other) => other !== sheet);
      if (!stated && others.length > 0) {
        const names = others.map(({ scale }) => formatScale(scale));
        addNote(
          reading,
          [
            `read as 1:24,000. For the ${names.join(' or ')} sheet with the same corner, add ${opt('scale')}, or write the scale after the code.`,
            `按 1:24,000 读取。若为东南角相同的 ${names.join(' 或 ')} 图幅，请指定 ${opt('scale')}，或把比例尺写在图号之后。`,
          ],
          others,
        );
      }
      return sheet;
    },
  },
});
