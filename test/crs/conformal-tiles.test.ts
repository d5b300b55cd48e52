import { expect, test } from 'vitest';
import { createConverter } from '../../src/crs/convert.ts';
import { planeCrs } from '../../src/crs/crs.ts';
import { conformalTiles } from '../../src/geodesy/conformal-tiles.ts';
import { hasGdal, transform } from '../support/gdal.ts';

const zone = (number) => planeCrs({ centralMeridian: 3 * number, falseEasting: number * 1e6 + 500_000 }, 'cgcs2000');
const xs = Float64Array.from({ length: 400 }, (_, i) => 37_300_000 + 400_000 * ((i * 0.618_034) % 1));
const ys = Float64Array.from({ length: 400 }, (_, i) => 8_800_000 * ((i * 0.754_878) % 1));

test.runIf(hasGdal())('arrays change zone as they do in PROJ, from the equator to 79°', () => {
  const [us, vs] = createConverter(zone(37), zone(38)).many(xs, ys);
  const expected = transform(
    Array.from(xs, (x, i) => [x, ys[i]]),
    'EPSG:4525',
    'EPSG:4526',
  );
  // PROJ's figures are printed to 15 digits, which is 0.1 µm.
  for (const [i, [x, y]] of expected.entries()) expect(Math.hypot(us[i] - x, vs[i] - y)).toBeLessThan(2e-7);
});

test('a shared vertex gets the very same result in any batch', () => {
  const whole = createConverter(zone(37), zone(38)).many(xs, ys);
  const part = createConverter(zone(37), zone(38)).many(xs.subarray(333), ys.subarray(333));
  expect(part).toEqual(whole.map((values) => values.slice(333)));
});

test('a map that is not conformal, by a part in a billion, is not approximated', () => {
  const stretch = (us, vs) => [us.map((u) => u * (1 + 1e-9)), vs];
  expect(conformalTiles(stretch)(xs, ys)).toEqual(stretch(xs, ys));
});
