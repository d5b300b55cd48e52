import { NeatlineError } from '../errors.js';
import type { Tiler } from './drawer.js';
import { MAX_ZOOM } from './zooms.js';

function checkTile(z: number, x: number, y: number): void {
  const within = (value: number, end: number) => Number.isInteger(value) && value >= 0 && value < end;
  if (within(z, MAX_ZOOM + 1) && within(x, 2 ** z) && within(y, 2 ** z)) return;
  throw new NeatlineError(
    'out-of-domain',
    [
      `${z}/${x}/${y} is not a valid tile: z runs from 0 to ${MAX_ZOOM}, and x and y from 0 to 2^z − 1.`,
      `没有瓦片 ${z}/${x}/${y}：z 应为 0 至 ${MAX_ZOOM}，x、y 应为 0 至 2^z − 1。`,
    ],
    { value: [z, x, y] },
  );
}

/** A map asks only for tiles that exist, but a program or a URL may ask for any. */
export const checked =
  (tiler: Tiler): Tiler =>
  (z, x, y) => {
    checkTile(z, x, y);
    return tiler(z, x, y);
  };
