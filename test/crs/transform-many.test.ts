// Points one by one are checked against PROJ elsewhere, and are the plain form of the arrays.
import { expect, test } from 'vitest';
import { createTransformer } from '../../src/crs/fit/transform.ts';

const zone = (number) => ({ centralMeridian: 3 * number, falseEasting: number * 1e6 + 500_000 });
const FOUR = { model: 4, parameters: { dx: 12, dy: -140, rotation: 1.5, ppm: 2 } };
const SEVEN = {
  model: 7,
  parameters: { dx: 12, dy: -140, dz: -80, rx: 0.3, ry: -0.2, rz: 1.5, ppm: 2 },
  meanHeight: 800,
};
const SIDES = { from: { datum: 'xian1980', plane: zone(37) }, to: { datum: 'cgcs2000', plane: zone(37) } };

const spread = (start, span) =>
  Float64Array.from({ length: 50 }, (_, i) => start + span * ((i * (span % 0.7 || 0.618)) % 1));
const POINTS = [
  [true, [spread(37_560_000, 30_001), spread(3_400_000, 20_002)]],
  [true, [spread(38_360_000, 3001), spread(3_400_000, 20_002)]],
  [false, [spread(111.2, 0.31), spread(30.5, 0.23)]],
];

test.each(
  [FOUR, SEVEN].flatMap((model) =>
    [{}, { inverse: true }, { toZone: 38 }].map((options) => [model.model, options, model]),
  ),
)('arrays go through %i parameters as single points do: %j', (_, options, model) => {
  const { apply, applyMany } = createTransformer({ ...model, ...SIDES }, options);
  for (const [inMetres, [xs, ys]] of POINTS) {
    const [metres, degrees] = ['metres', 'degrees'].map((unit) => applyMany([xs, ys], { inMetres }, unit).arrays);
    for (const [i, x] of xs.entries()) {
      const point = apply(inMetres ? { easting: x, northing: ys[i] } : { lon: x, lat: ys[i] });
      expect(Math.hypot(metres[0][i] - point.easting, metres[1][i] - point.northing)).toBeLessThan(1e-7);
      expect(Math.hypot(degrees[0][i] - point.lon, degrees[1][i] - point.lat)).toBeLessThan(1e-12);
    }
  }
});

test('points that start or end in two zones are left to be taken one by one', () => {
  const many = (xs, options) =>
    createTransformer({ ...SEVEN, ...SIDES }, options).applyMany(
      [Float64Array.from(xs), Float64Array.of(3.4e6, 3.4e6)],
      { inMetres: true },
      'metres',
    );
  expect(many([37_600_000, 38_400_000], {})).toBeUndefined();
  expect(many([37_600_000, 37_660_000], { toZoneWidth: 3 })).toBeUndefined();
});

test('each point far outside the common points is counted once', () => {
  const hull = [
    [0, 0],
    [1000, 0],
    [0, 1000],
  ].map(([easting, northing]) => ({ easting, northing }));
  const notes = [];
  const { applyMany, tell } = createTransformer(
    { ...FOUR, from: {}, to: {}, hull },
    { onNote: (note) => notes.push(note) },
  );
  applyMany([Float64Array.of(100, 5000, 6000), Float64Array.of(100, 0, 0)], { inMetres: true }, 'metres');
  tell();
  expect(JSON.stringify(notes)).toContain('2 points lie well outside');
});
