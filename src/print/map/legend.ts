// A legend in rows, and the credits of the imagery after it.

import type { Language } from '../../wording.js';
import { say } from '../../wording.js';
import type { Font } from '../font.js';
import type { Shape } from '../page.js';
import { cornersOfBox, oneLine, text } from '../page.js';
import { fitText } from '../text.js';
import type { DrawnMap } from './draw-map.js';
import { symbolShapes } from './draw-map.js';

const [SAMPLE, ROW, SIZE, WIDEST] = [8, 5, 2.6, 42];

/** For a strip `width` wide, of up to `mostRows`. Entries that do not fit are counted in the last place. */
export function legendStrip(
  { legend, credits }: Pick<DrawnMap, 'legend' | 'credits'>,
  width: number,
  mostRows: number,
  { font, lang }: { font: Font; lang: Language },
) {
  const names = [...legend.keys()];
  const cell =
    SAMPLE + 7 + names.reduce((most, name) => Math.max(most, Math.min(WIDEST, font.measure(oneLine(name), SIZE))), 10);
  const across = Math.max(1, Math.floor(width / cell));
  const shown = names.length > across * mostRows ? names.slice(0, across * mostRows - 1) : names;
  const more = names.length - shown.length;
  const rows = Math.ceil((shown.length + Math.sign(more)) / across);

  function entry(name: string, x: number, y: number): Shape[] {
    const ring = cornersOfBox({ left: x, right: x + SAMPLE, top: y - 1.6, bottom: y + 1.6 });
    const symbols = legend.get(name) ?? [];
    const isArea = symbols.some(({ type }) => type === 'fill');
    const parts = {
      points: [[x + SAMPLE / 2, y] as const],
      lines: isArea ? [] : [[[x, y] as const, [x + SAMPLE, y] as const]],
      polygons: [[ring]],
      borders: isArea ? [[...ring, ring[0]!]] : [],
      isCut: false,
    };
    const label = text(oneLine(name), x + SAMPLE + 2, y, { size: SIZE, level: 'middle' });
    return [...symbols.flatMap((symbol) => symbolShapes(symbol, parts)), fitText(label, WIDEST, font, 2)];
  }
  return {
    height: rows * ROW + (credits.length > 0 ? 4 : 0),
    draw: (left: number, top: number): Shape[] => [
      ...[...shown, ...(more > 0 ? [say([`and ${more} more`, `另有 ${more} 项`], lang)] : [])].flatMap((name, i) =>
        entry(name, left + (i % across) * cell, top + (Math.floor(i / across) + 0.5) * ROW),
      ),
      ...(credits.length > 0
        ? [
            fitText(
              text(oneLine([...new Set(credits)].join('; ')), left, top + rows * ROW + 3, { size: 2.3 }),
              width,
              font,
              1.8,
            ),
          ]
        : []),
    ],
  };
}
