// An elevation model as shaded relief, lit from the north-west.

import { samplesIn } from '../codecs/tiff/pixels.js';
import type { Window } from '../codecs/tiff/read-window.js';
import type { Image } from './image.js';
import { overlap } from './mosaic.js';
import type { PixelKind } from './warp/blocks.js';
import { heightOf, opacityIn, RGBA, widthOf } from './warp/blocks.js';

/** The light's direction, with x east and y south: from 315°, and 45° high. */
const [LIGHT_X, LIGHT_Y, LIGHT_UP] = [-0.5, -0.5, Math.SQRT1_2];
/** The grey of a slope that faces away, and what full light adds. Lines and type can still be read on it. */
const [SHADOW, LIGHT] = [105, 178];

export const isElevation = ({ format, isIndexed }: PixelKind) =>
  !isIndexed && format.bands === 1 && format.sampleBytes > 1;

/** `cell` is a pixel's width and height, in the units of its values. */
export function shadedRelief(image: Image, [cellWidth, cellHeight]: readonly [number, number]): Image {
  const { width, height, kind } = image;
  async function read(window: Window): Promise<Uint8Array> {
    const { left, top, right, bottom } = window;
    const wide = overlap(
      { left: left - 1, top: top - 1, right: right + 1, bottom: bottom + 1 },
      { left: 0, top: 0, right: width, bottom: height },
    )!;
    const bytes = await image.read(wide);
    const [heights, opacityAt, stride] = [samplesIn(bytes, kind.format), opacityIn(bytes, kind), widthOf(wide)];
    /** Over both neighbours, or over the one that has data. */
    function slope(at: number, step: number, hasBefore: boolean, hasAfter: boolean): number {
      const before = hasBefore && opacityAt(at - step) ? 1 : 0;
      const after = hasAfter && opacityAt(at + step) ? 1 : 0;
      return (heights[at + after * step]! - heights[at - before * step]!) / (before + after || 1);
    }
    const colours = new Uint8ClampedArray(4 * widthOf(window) * heightOf(window));
    for (let y = top, to = 0; y < bottom; y++) {
      for (let x = left; x < right; x++, to += 4) {
        const at = (y - wide.top) * stride + x - wide.left;
        if (!opacityAt(at)) continue;
        const east = slope(at, 1, x > 0, x < width - 1) / cellWidth;
        const south = slope(at, stride, y > 0, y < height - 1) / cellHeight;
        const light = (LIGHT_UP - east * LIGHT_X - south * LIGHT_Y) / Math.sqrt(1 + east * east + south * south);
        colours[to] = colours[to + 1] = colours[to + 2] = SHADOW + LIGHT * Math.max(0, light);
        colours[to + 3] = 255;
      }
    }
    return new Uint8Array(colours.buffer);
  }
  return { width, height, kind: RGBA, read };
}
