// Lays warped sources together as square tiles, with every coarser level, and holds only the tiles that are unfinished.
//
// Sources are added one after another, each under those before it. A tile is finished once it is opaque, and a coarser
// one once its four quarters are. So each source is read once, and can be let go before the next is opened.
import type { Scratch } from '../../codecs/scratch.js';
import { pixelBytes } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { TILE } from '../../codecs/tiff/write-image.js';
import { overlap } from '../mosaic.js';
import { copyShared, coverageOf, emptyBlock, layUnder, type PixelKind, reduceBlock } from './blocks.js';
import type { Warp } from './warp.js';
import { eachAtOnce } from './workers.js';

interface TilePlace {
  /** 0 is the lattice itself, and each further level has pixels twice as large. */
  level: number;
  x: number;
  y: number;
}

export interface PyramidTile extends TilePlace {
  length: number;
  read(): Uint8Array;
}

export interface PyramidOptions {
  kind: PixelKind;
  /** The pixels of the lattice that are wanted. */
  window: Window;
  levels: number;
  encode(pixels: Uint8Array): Promise<Uint8Array>;
  scratch: Scratch;
  /** How many tiles to work on at once. */
  ahead: number;
  signal?: AbortSignal;
}

interface OpenTile extends TilePlace {
  pixels: Uint8Array | (() => Uint8Array);
  quarters: number;
}

/** Bytes of unfinished tiles that stay in memory from one source to the next. */
const HELD_BYTES = 120_000_000;

const keyOf = ({ level, x, y }: TilePlace) => `${level}/${x}/${y}`;

export const tileWindow = (x: number, y: number, size = TILE): Window => ({
  left: x * size,
  top: y * size,
  right: (x + 1) * size,
  bottom: (y + 1) * size,
});

export function createPyramid({ kind, window, levels, encode, scratch, ahead, signal }: PyramidOptions) {
  const [open, done] = [new Map<string, OpenTile>(), new Map<string, PyramidTile | undefined>()];
  const pixelsOf = (tile: OpenTile) => (typeof tile.pixels === 'function' ? tile.pixels() : tile.pixels);

  async function close(tile: OpenTile): Promise<void> {
    signal?.throwIfAborted();
    const [{ level, x, y }, pixels] = [tile, pixelsOf(tile)];
    open.delete(keyOf(tile));
    done.set(keyOf(tile), undefined);
    const place = { level: level + 1, x: x >> 1, y: y >> 1 };
    let isLastQuarter = false;
    if (place.level < levels) {
      const parent = open.get(keyOf(place)) ?? { ...place, pixels: emptyBlock(kind, TILE * TILE), quarters: 0 };
      parent.pixels = pixelsOf(parent);
      const half = reduceBlock(pixels, TILE, 2, kind);
      copyShared(half, tileWindow(x & 1, y & 1, TILE / 2), parent.pixels, tileWindow(0, 0), pixelBytes(kind.format));
      open.set(keyOf(place), parent);
      isLastQuarter = ++parent.quarters === 4;
    }
    const bytes = await encode(pixels);
    done.set(keyOf(tile), { level, x, y, length: bytes.length, read: scratch.keep(bytes) });
    if (isLastQuarter) await close(open.get(keyOf(place))!);
  }

  async function addTile(warp: Warp, place: TilePlace): Promise<void> {
    signal?.throwIfAborted();
    const under = done.has(keyOf(place)) ? undefined : await warp.render(tileWindow(place.x, place.y));
    if (!under) return;
    const earlier = open.get(keyOf(place));
    const pixels = earlier ? pixelsOf(earlier) : under;
    if (earlier) layUnder(pixels, under, kind);
    const [tile, coverage] = [{ ...place, pixels, quarters: 0 }, coverageOf(pixels, kind)];
    if (coverage === 'full') await close(tile);
    else if (coverage === 'part') open.set(keyOf(place), tile);
  }

  return {
    /** `onProgress` hears the share of this source that is done. */
    async add(warp: Warp, onProgress?: (share: number) => void): Promise<void> {
      const { left = 0, top = 0, right = 0, bottom = 0 } = overlap(warp.window, window) ?? {};
      const places: TilePlace[] = [];
      for (let y = Math.floor(top / TILE); y * TILE < bottom; y++)
        for (let x = Math.floor(left / TILE); x * TILE < right; x++) places.push({ level: 0, x, y });
      let count = 0;
      await eachAtOnce(places, ahead, (place) =>
        addTile(warp, place).then(() => onProgress?.(++count / places.length)),
      );
      const held = [...open.values()].filter(({ pixels }) => typeof pixels !== 'function');
      if (held.length * TILE * TILE * pixelBytes(kind.format) > HELD_BYTES)
        for (const tile of held) tile.pixels = scratch.keep(pixelsOf(tile));
    },

    async finish(): Promise<PyramidTile[]> {
      for (let level = 0; level < levels; level++)
        await eachAtOnce(
          [...open.values()].filter((tile) => tile.level === level),
          ahead,
          close,
        );
      return [...done.values()] as PyramidTile[];
    },
  };
}
