import { SERIES } from '../../sheets/series/table.js';
import { createDrawer } from '../drawer.js';
import { createGzip } from '../gzip.js';
import type { TileOptions } from '../options.js';
import { Bytes } from '../protobuf.js';
import { EXTRAS } from '../tiler.js';

/** Tiles of one zoom, as x, y, x, y, … */
export interface TileJob {
  zoom: number;
  places: number[];
}

/** Gzipped tiles, end to end. An empty tile has length 0. */
export interface PackedTiles {
  lengths: Uint32Array<ArrayBuffer>;
  bytes: Uint8Array<ArrayBuffer>;
}

function isSame(a: Bytes, b: Bytes): boolean {
  let at = 0;
  if (a.length === b.length) while (at < a.length && a.array[at] === b.array[at]) at++;
  return at === a.length && at === b.length;
}

/** Draws and gzips the tiles of one job after another. */
export function createPacker(options: TileOptions): (job: TileJob) => PackedTiles {
  const draw = createDrawer(options, SERIES, EXTRAS);
  const gzip = createGzip();
  const tiles = [new Bytes(), new Bytes()];
  const packed = new Bytes();
  return ({ zoom, places }) => {
    const lengths = new Uint32Array(places.length / 2);
    packed.length = 0;
    for (let i = 0; i < lengths.length; i++) {
      const tile = tiles[i & 1]!;
      const start = packed.length;
      draw(zoom, places[2 * i]!, places[2 * i + 1]!, tile);
      // Inside a large sheet, one tile after another is the same.
      if (i > 0 && isSame(tile, tiles[~i & 1]!)) {
        packed.reserve(lengths[i - 1]!).copyWithin(start, start - lengths[i - 1]!, start);
        packed.length += lengths[i - 1]!;
      } else if (tile.length > 0) gzip(tile, packed);
      lengths[i] = packed.length - start;
    }
    return { lengths, bytes: packed.array.slice(0, packed.length) };
  };
}
