import { kinks, polygon } from '@turf/turf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nestRings } from '../../src/geometry/nest-rings.ts';
import { crossesItself } from '../../src/geometry/rings.ts';
import { square } from '../formats/areas/support.ts';

const circle = (count, radius) =>
  Array.from({ length: count + 1 }, (_, i) =>
    [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * (i % count)) / count)),
  );

test('a ring of 330,000 vertices keeps its 3,249 holes', () => {
  const holes = Array.from({ length: 57 * 57 }, (_, n) =>
    square(100 * (n % 57) - 2850, 100 * Math.floor(n / 57) - 2850, 50),
  );
  const polygons = nestRings([...holes, circle(330_000, 5000), square(4900, 4900, 50)]);
  expect(polygons.map((rings) => [rings[0].length, rings.length])).toEqual([
    [330_001, 3250],
    [5, 1],
  ]);
});

test('a ring with one stray vertex crosses itself just where turf finds a kink', () => {
  const found = fc
    .sample(fc.tuple(fc.integer({ min: 5, max: 90 }), fc.nat(), fc.nat(300), fc.nat(300)), { seed: 5, numRuns: 200 })
    .map(([count, at, x, y]) => {
      const ring = circle(count, 100).with(1 + (at % (count - 1)), [x - 150.3, y - 150.7]);
      expect(crossesItself(ring)).toBe(kinks(polygon([ring])).features.length > 0);
      return crossesItself(ring);
    });
  expect(new Set(found).size).toBe(2);
});
