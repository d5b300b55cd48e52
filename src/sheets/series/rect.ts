// Rectangular sheets, named by their south-west corner in km: 3353.00-520.75.
import { opt } from '../../wording.js';
import { formatScale } from '../scales.js';
import {
  cellAtCorner,
  cornerDecimals,
  noCorner,
  RECT_SCALES,
  RECTANGULAR,
  readCorner,
  rectLattice,
  writeCorner,
} from './parts/corner-code.js';
import { SHEET_SIZES } from './parts/layout.js';
import { addNote, codeError, inSeries } from './parts/reading.js';
import { defineSeries, type Series } from './series.js';

export const rect: Series = /* @__PURE__ */ defineSeries({
  ...RECTANGULAR,
  name: 'rect',
  title: ['Rectangular, by corner', '矩形分幅（西南角坐标编号）'],
  example: '3353.00-520.75',
  sheetSizes: SHEET_SIZES,
  lattice: (scale, layout) => rectLattice(scale, layout?.sheetSize, layout?.origin),
  write: writeCorner,
  reader: {
    pattern: /(?<!\d\.)((?:(?<![^ _(])-)?\d{1,5}(?:\.\d{1,3})?) ?[-_] ?(-?\d{1,6}(?:\.\d{1,3})?)(?!\.\d)/,
    needsName: /^[^.]+$/,
    read([x, y], reading) {
      const { corner, layout } = readCorner(reading, [x!, y!], SHEET_SIZES);
      // The decimals tell 1:5000 and 1:500 from the two between. The corner itself may tell the rest.
      const decimals = Math.max(...[x!, y!].map((text) => text.split('.')[1]?.length ?? 0));
      const scales = RECT_SCALES.filter((scale) =>
        reading.scale ? scale === reading.scale : cornerDecimals(scale, layout) === decimals,
      );
      const stated = reading.options?.sheetSize;
      const [fits, others = []] = (stated ? [stated] : SHEET_SIZES)
        .map((sheetSize) => scales.flatMap((scale) => cellAtCorner(corner, scale, { ...layout, sheetSize }) ?? []))
        .filter((cells) => cells.length > 0);
      if (!fits) throw noCorner(reading, scales);
      const [sheet] = fits;
      const size = sheet!.layout!.sheetSize;
      if (fits.length > 1) {
        const names = fits.map(({ scale }) => formatScale(scale));
        const written = `${x}-${y} ${names[0]}`;
        const [en, zh] = stated
          ? ['', '']
          : [
              ` Its size is assumed to be ${size} cm, unless you give ${opt('sheetSize')}.`,
              `图幅尺寸按 ${size} 厘米，可用 ${opt('sheetSize')} 更改。`,
            ];
        throw codeError(
          reading,
          [
            `this rectangular sheet is ${names.join(' or ')}. Specify which with ${opt('scale')}, or after the code: “${written}”.${en}`,
            `该矩形图幅可能是 ${names.join(' 或 ')}，请指定 ${opt('scale')}，或写在图号之后：“${written}”。${zh}`,
          ],
          fits.map((cells) => inSeries(cells, rect)),
          'ambiguous-code',
        );
      }
      if (!stated && sheet!.scale !== 5000 && (others.length > 0 || size !== SHEET_SIZES[0])) {
        addNote(reading, [
          `read as a sheet of ${size} cm. Use ${opt('sheetSize')} to set the size.`,
          `按 ${size} 厘米的图幅读取。图幅尺寸可用 ${opt('sheetSize')} 指定。`,
        ]);
      }
      return sheet!;
    },
  },
});
