// Half of a neat line's ink lies inside the sheet. Left there, it would draw a dark line along every seam.

import type { Picture } from '../../codecs/image/picture.js';
import { distance } from '../../geometry/rings.js';
import type { NeatLine } from './find-neat-line.js';
import { normalOf } from './ink.js';
import { alongSide } from './sheet-shape.js';

const SEGMENTS = 64;
/** Pixels of blur beside a stroke, and pixels outside the line that resampling can reach. */
const [BLUR, REACH] = [1.5, 4];

/** Paints over the neat line with the pixels just inside it. */
export function eraseNeatLine({ width, height, data }: Picture, { mapping, strokes }: NeatLine): void {
  const placeOf = (x: number, y: number) =>
    4 * (Math.max(0, Math.min(height - 1, Math.floor(y))) * width + Math.max(0, Math.min(width - 1, Math.floor(x))));
  for (const [side, stroke] of strokes.entries()) {
    const depth = stroke / 2 + BLUR;
    for (let i = 0; i < SEGMENTS && stroke > 0; i++) {
      const [from, to] = [mapping(alongSide(side, i / SEGMENTS)), mapping(alongSide(side, (i + 1) / SEGMENTS))];
      const [[nx, ny], step] = [normalOf(from, to), 0.5 / distance(from, to)];
      for (let t = 0; t <= 1; t += step) {
        const [x, y] = [from[0]! + (to[0]! - from[0]!) * t, from[1]! + (to[1]! - from[1]!) * t];
        const inside = placeOf(x + nx * (depth + 0.5), y + ny * (depth + 0.5));
        for (let k = -depth - REACH; k < depth - 0.5; k += 0.5)
          data.copyWithin(placeOf(x + nx * k, y + ny * k), inside, inside + 4);
      }
    }
  }
}
