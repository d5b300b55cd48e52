import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { createTiler } from 'neatline';
import { expect, test } from 'vitest';
import { createGzip, gzipOnce } from '../../src/tiles/gzip.ts';
import { Bytes } from '../../src/tiles/protobuf.ts';

const comesBack = (bytes) => gunzipSync(gzipOnce(bytes)).equals(bytes);

/** Pieces that repeat, near and far, among bytes that do not. */
const repetitive = fc
  .tuple(
    fc.array(fc.uint8Array({ maxLength: 400, size: 'max' }), { minLength: 1 }),
    fc.array(fc.nat(), { size: 'large' }),
  )
  .map(([pieces, order]) => Buffer.concat(order.map((i) => pieces[i % pieces.length])));

test('zlib reads back whatever is gzipped', () => {
  const few = fc.uint8Array({ max: 3, maxLength: 3000, size: 'max' });
  const any = fc.uint8Array({ maxLength: 20_000, size: 'max' });
  fc.assert(fc.property(fc.oneof(repetitive, few, any), comesBack), { seed: 1 });
});

test('zlib reads back the extremes: no bytes, long runs, the far end of the window and very uneven counts', () => {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647);
  const noise = (length) => Uint8Array.from({ length }, random);
  const twice = (bytes) => Buffer.concat([bytes, bytes]);
  const runs = [0, 1, 2, 3, 4, 257, 258, 259, 260, 261, 100_000].map((length) => new Uint8Array(length));
  const far = [32_766, 32_767, 32_768, 32_769].map((length) => twice(noise(length)));
  const uneven = Uint8Array.from({ length: 200_000 }, (_, i) => (i % 2 ? random() : Math.clz32(random())));
  for (const bytes of [...runs, ...far, uneven]) expect(comesBack(bytes), `${bytes.length} bytes`).toBe(true);
});

test('a tile’s gzip does not depend on the tiles before it', () => {
  const tiler = createTiler({ scales: [10_000], layers: ['sheets'] });
  const [gzip, input, output] = [createGzip(), new Bytes(), new Bytes()];
  for (let zoom = 8; zoom <= 12; zoom++) {
    const count = 2 ** (zoom - 8);
    for (let i = 0; i < count * count; i++) {
      const tile = tiler(zoom, 209 * count + (i % count), 97 * count + Math.floor(i / count));
      [input.length, output.length] = [0, 0];
      input.reserve(tile.length).set(tile);
      input.length = tile.length;
      gzip(input, output);
      expect(Buffer.compare(output.array.subarray(0, output.length), gzipOnce(tile))).toBe(0);
    }
  }
});
