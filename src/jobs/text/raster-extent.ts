import type { Sheet } from '../../sheets/lattice.js';
import { type RasterExtentOptions, rasterExtent } from '../../sheets/raster-extent.js';
import type { Language } from '../../wording.js';
import { textTable } from './table.js';
import { gridHeadings, wordsIn } from './words.js';

export function extentText(sheet: Sheet, options: RasterExtentOptions, lang: Language): string {
  const t = wordsIn(lang);
  const { pixel, margin = 0 } = options;
  const { west, south, east, north } = rasterExtent(sheet, options);
  const [x, y] = gridHeadings(t);
  const title = t(
    `Raster, pixel ${pixel} m, margin ${margin} m: centres of the corner pixels`,
    `栅格范围（像元 ${pixel} m，外扩 ${margin} m）：四角像元的中心`,
  );
  const rows = [
    [x!, `${south}`, `${north}`],
    [y!, `${west}`, `${east}`],
  ];
  return `\n${title}\n${textTable(rows, { align: 'lr', indent: '  ' })}`;
}
