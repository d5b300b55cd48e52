// Several rasters, warped onto one lattice from which sheets are cut.
import { pixelBytes } from '../codecs/tiff/pixels.js';
import type { Window } from '../codecs/tiff/read-window.js';
import { TILE } from '../codecs/tiff/write-image.js';
import type { Image } from './image.js';
import { overlap } from './mosaic.js';
import { copyShared, emptyBlock, heightOf, layUnder, type PixelKind, widthOf } from './warp/blocks.js';
import {
  createWarp,
  type Lattice,
  type Mapping,
  outlineOn,
  type Warp,
  type WarpOptions,
  windowRound,
} from './warp/warp.js';
import { eachAtOnce } from './warp/workers.js';

export interface PlacedImage extends Mapping {
  image(): Promise<Image>;
}

const MASK: PixelKind = { format: { bands: 1, sampleBytes: 1, sampleFormat: 1, alphaBand: -1 }, nodata: 0 };

/** Whether its pixels can say that they are empty. */
export const marksEmpty = ({ nodata, format }: PixelKind) => nodata !== undefined || format.alphaBand >= 0;

/** `mask` has 1 where the source has pixels. */
type Warped = { pixels: Warp; mask: Warp };

/** Gives a function that reads windows from the top down. The later sources lie on top. */
export function warpedBands(sources: readonly PlacedImage[], lattice: Lattice, kind: PixelKind, options: WarpOptions) {
  const size = pixelBytes(kind.format);
  const reaches = sources.map((source) => windowRound(outlineOn(source, lattice, options)));

  async function open(source: PlacedImage): Promise<Warped> {
    const image = { ...(await source.image()), kind };
    const read = async (window: Window) => new Uint8Array(widthOf(window) * heightOf(window)).fill(1);
    return {
      pixels: createWarp({ ...source, image }, lattice, options),
      mask: createWarp({ ...source, image: { ...image, kind: MASK, read } }, lattice, options),
    };
  }

  async function render(warps: readonly Warped[], block: Window): Promise<Uint8Array | undefined> {
    let under: Uint8Array | undefined;
    for (const { pixels, mask } of warps) {
      const top = await pixels.render(block);
      if (top && under && marksEmpty(kind)) layUnder(top, under, kind);
      else if (top && under) {
        const covered = (await mask.render(block))!;
        for (let i = 0; i < top.length; i++) if (!covered[Math.floor(i / size)]) top[i] = under[i]!;
      }
      under = top ?? under;
    }
    return under;
  }

  return async function* bands(window: Window): AsyncGenerator<Uint8Array> {
    // A source is open only while the rows reach it, so that memory does not grow with their number.
    const opened = new Map<number, Warped>();
    for (let top = window.top; top < window.bottom; top += TILE) {
      const band = { ...window, top, bottom: Math.min(window.bottom, top + TILE) };
      const warps: Warped[] = [];
      for (const [i, source] of sources.entries()) {
        if (!overlap(reaches[i]!, band)) opened.delete(i);
        else warps.push(opened.get(i) ?? opened.set(i, await open(source)).get(i)!);
      }
      const bytes = emptyBlock(kind, widthOf(band) * heightOf(band));
      const lefts = Array.from({ length: Math.ceil(widthOf(band) / TILE) }, (_, i) => band.left + i * TILE);
      await eachAtOnce(lefts, options.workers.ahead, async (left) => {
        const block = { ...band, left, right: Math.min(band.right, left + TILE) };
        const pixels = await render(warps, block);
        if (pixels) copyShared(pixels, block, bytes, band, size);
      });
      yield bytes;
    }
  };
}
