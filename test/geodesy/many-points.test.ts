import { DATUMS, ELLIPSOIDS, transverseMercator } from 'neatline';
import { expect, test } from 'vitest';
import { manyDistortions } from '../../src/geodesy/many-distortions.ts';
import { errorOf, expectNear, fixturePath, readTsv } from '../support/fixtures.ts';

/** Runs `forwardMany` or `inverseMany` on pairs, and returns pairs. */
function many(method, pairs) {
  const [a, b, c, d] = [0, 1, 0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
  method(a, b, c.fill(Number.NaN), d.fill(Number.NaN));
  return pairs.map((_, i) => [c[i], d[i]]);
}

const metresApart = ([lon, lat], other) =>
  111_320 * Math.hypot((lon - other.lon) * Math.cos((lat * Math.PI) / 180), lat - other.lat);

test('arrays are within 20 nm of the exact projection up to 12° from the central meridian, and 1 µm up to 30°', () => {
  for (const row of readTsv(fixturePath('projection-vectors.tsv'))) {
    const { forwardMany, inverseMany } = transverseMercator({
      ellipsoid: DATUMS[row.datum].ellipsoid,
      centralMeridian: 0,
    });
    const [lon, lat, northing, easting] = [row.lon_offset, row.lat, row.northing, row.natural_easting].map(Number);
    const tolerance = Math.abs(lon) <= 12 ? 20e-9 : 1e-6;
    const [plane] = many(forwardMany, [[lon, lat]]);
    expectNear(Math.hypot(plane[0] - northing, plane[1] - easting), 0, tolerance);
    expectNear(metresApart(many(inverseMany, [[northing, easting]])[0], { lon, lat }), 0, tolerance);
  }
});

test.each([
  { ellipsoid: 'krassovsky', centralMeridian: 117 },
  { ellipsoid: 'iugg1975', centralMeridian: 180 },
  { ellipsoid: 'grs80', centralMeridian: -177, scaleFactor: 0.9996, falseEasting: 5e5, falseNorthing: 1e7 },
  { ellipsoid: 'wgs84', centralMeridian: 357, originLatitude: 49 },
])('arrays agree with single points from pole to pole, about $centralMeridian°', (options) => {
  const projection = transverseMercator(options);
  const lats = [89.999, 89.98, 89.9, ...Array.from({ length: 121 }, (_, i) => -90 + 1.5 * i)];
  const places = [-30, -29.9, -12, -4.3, -4.29, -3, -0.01, 0, 1.7, 3, 4.28, 20, 30].flatMap((offset) =>
    lats.map((lat) => [((options.centralMeridian + offset + 540) % 360) - 180, lat]),
  );
  const planes = many(projection.forwardMany, places);
  const singles = places.map(([lon, lat]) => projection.forward({ lon, lat }));
  const gaps = planes.map(([n, e], i) => Math.hypot(n - singles[i].northing, e - singles[i].easting));
  expectNear(Math.max(...gaps), 0, 10e-9);

  // At a pole every longitude is right, and next to one rounding can carry a point over the domain's edge.
  const inside = planes.filter((_, i) => Math.abs(places[i][1]) < 89.99);
  const back = many(projection.inverseMany, inside).map(([lon, lat], i) => {
    const single = projection.inverse({ northing: inside[i][0], easting: inside[i][1] });
    expect(Math.abs(lon)).toBeLessThanOrEqual(180);
    return metresApart([lon + 360 * Math.round((single.lon - lon) / 360), lat], single);
  });
  expectNear(Math.max(...back), 0, 10e-9);
});

test.each([117, 180, -177])(
  'convergence and scale of arrays agree with single points, about %d°',
  (centralMeridian) => {
    const { ellipsoid } = DATUMS.cgcs2000;
    const projection = transverseMercator({ ellipsoid, centralMeridian });
    const places = [-12, -4.3, -3, -0.01, 0, 1.7, 4.28, 9].flatMap((offset) =>
      Array.from({ length: 113 }, (_, i) => [((centralMeridian + offset + 540) % 360) - 180, -84 + 1.5 * i]),
    );
    for (const [i, [convergence, scale]] of many(
      manyDistortions(ELLIPSOIDS[ellipsoid], centralMeridian),
      places,
    ).entries()) {
      const single = projection.forward({ lon: places[i][0], lat: places[i][1] });
      expectNear(convergence, single.convergence, 2e-13);
      expectNear(scale, single.scaleFactor, 2e-15);
    }
  },
);

const zone20 = transverseMercator({ ellipsoid: 'krassovsky', centralMeridian: 117 });

test.each([
  [148, 10],
  [117, 91],
  [477, 10],
  [Number.NaN, 10],
  [117, Number.POSITIVE_INFINITY],
])('an array with the place %d, %d gets the error of that point', (lon, lat) => {
  const { code, message } = errorOf(() => zone20.forward({ lon, lat }));
  expect(
    errorOf(() =>
      many(zone20.forwardMany, [
        [117, 40],
        [lon, lat],
      ]),
    ),
  ).toMatchObject({ code, message });
});

test.each([
  [44_112_920, 0],
  [4e6, 20_500_000],
  [9.9e6, 300_000],
  [0, 3_600_000],
  [4e6, Number.NaN],
])('an array with the coordinates %d, %d gets the error of that point', (northing, easting) => {
  const { code, message } = errorOf(() => zone20.inverse({ northing, easting }));
  expect(errorOf(() => many(zone20.inverseMany, [[northing, easting]]))).toMatchObject({ code, message });
});

test('arrays can be projected in place', () => {
  // The north-west corner of J-50-107, in the handbook's worked example.
  const [a, b] = [Float64Array.of(119), Float64Array.of(37 + 1 / 3)];
  zone20.forwardMany(a, b, a, b);
  expectNear(a[0], 4135454.4, 0.1);
  expectNear(b[0], 177255.8, 0.1);
  zone20.inverseMany(a, b, a, b);
  expectNear(metresApart([a[0], b[0]], { lon: 119, lat: 37 + 1 / 3 }), 0, 20e-9);
});

test('arrays of different lengths are refused', () => {
  const [long, short] = [new Float64Array(2), new Float64Array(1)];
  expect(errorOf(() => zone20.forwardMany(long, long, long, short)).code).toBe('invalid-option');
  expect(errorOf(() => zone20.inverseMany(long, short, long, long)).code).toBe('invalid-option');
});
