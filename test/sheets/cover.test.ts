import { area, bboxPolygon, booleanIntersects, featureCollection, intersect, polygon } from '@turf/turf';
import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { cover, coverShares, locate, parseSheet, sheetBounds, sheetCode } from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear } from '../support/fixtures.ts';

const codes = (geometry, options) => Array.from(cover(geometry, options), sheetCode);
const box = (...bounds) => bboxPolygon(bounds).geometry.coordinates[0];

test('a sheet that only touches the area is left out, also where a corner is rounded', () => {
  const quarters = ['J-50-25-A', 'J-50-25-B', 'J-50-25-C', 'J-50-25-D'];
  expect(codes(sheetBounds(parseSheet('J-50-25')), { scale: 50_000 })).toEqual(quarters);
  expect(codes([114, 39, 114.5, 39.333334 - 1e-6], { scale: 50_000 })).toEqual(quarters);
  expect(
    codes(
      polygon([
        [
          [114, 36],
          [120, 36],
          [120, 40],
          [114, 36],
        ],
      ]),
      { scale: 500_000 },
    ),
  ).toEqual(['J-50-B', 'J-50-C', 'J-50-D']);
});

test('a hole that is a whole sheet leaves it out', () => {
  const found = codes(polygon([box(114, 36, 120, 40), box(115.5, 38, 117, 39)]), { scale: 250_000 });
  expect(found).toHaveLength(15);
  expect(found).not.toContain('J-50-[6]');
});

test('points and lines on an edge go to the sheet that owns it', () => {
  expect(codes({ type: 'Point', coordinates: [120, 40] }, { scale: 1e6 })).toEqual(['K-51']);
  expect(
    codes(
      {
        type: 'LineString',
        coordinates: [
          [114, 36],
          [120, 36],
        ],
      },
      { scale: 1e6 },
    ),
  ).toEqual(['J-50']);
  expect(
    codes(
      {
        type: 'LineString',
        coordinates: [
          [114, 37],
          [114, 41],
        ],
      },
      { scale: 1e6 },
    ),
  ).toEqual(['K-50', 'J-50']);
});

test('an area across 180° gives the same sheets however it is written', () => {
  const ways = [
    [178, -2, -178, 2],
    polygon([box(178, -2, -178, 2)]),
    polygon([box(178, -2, 182, 2)]),
    { type: 'MultiPolygon', coordinates: [[box(178, -2, 180, 2)], [box(-180, -2, -178, 2)]] },
  ];
  for (const way of ways) expect(codes(way, { scale: 1e6 }).sort()).toEqual(['A-1', 'A-60', 'SA-1', 'SA-60']);
  expect(cover([-180, -90, 180, 90], { scale: 1e6 }).count).toBe(60 * 44);
  expect(cover(polygon([box(-180, -90, 180, 90)]), { scale: 1e6 }).count).toBe(60 * 44);
});

test('Soviet sheets come merged, once each', () => {
  expect(codes([13, 69, 25, 70], { scale: 1e6, system: 'soviet' })).toEqual(['R-33,34', 'R-35,36']);
});

test('a request past the limit is refused with its size', () => {
  expect(cover([73, 18, 136, 54], { scale: 10_000 }).count).toBe(870_912);
  expect(errorOf(() => cover([73, 18, 136, 54], { scale: 500 })).message).toMatch(/501,645,312 sheets.*maxSheets/);
});

/** A star about a centre, with a smaller one as its hole. Its vertices lie off the lattice. */
const stars = fc
  .tuple(
    fc.integer({ min: -170, max: 170 }),
    fc.integer({ min: -55, max: 55 }),
    fc.array(fc.integer({ min: 300, max: 1500 }), { minLength: 5, maxLength: 14 }),
  )
  .map(([lon, lat, radii]) => {
    const ring = (size) =>
      [...radii, radii[0]].map((radius, i) => {
        const angle = 0.1 + (2 * Math.PI * (i % radii.length)) / radii.length;
        return [lon + 0.0123 + size * radius * Math.cos(angle), lat + 0.0456 + size * radius * Math.sin(angle)];
      });
    return { lon, lat, rings: [ring(1e-3), ring(0.6e-3)] };
  });

function nearby({ lon, lat }) {
  const sheets = [];
  for (let j = 5; j >= -6; j--) {
    for (let i = -4; i < 4; i++)
      sheets.push(locate({ lon: lon + (i + 0.5) / 2, lat: lat + (j + 0.5) / 3 }, { scale: 100_000 }));
  }
  return sheets;
}

test('cover equals testing every sheet with turf', () => {
  fc.assert(
    fc.property(stars, fc.boolean(), (star, asLine) => {
      const shape = asLine ? { type: 'LineString', coordinates: star.rings[0] } : polygon(star.rings);
      const expected = nearby(star).filter((sheet) => booleanIntersects(bboxPolygon(sheetBounds(sheet)), shape));
      expect(codes(shape, { scale: 100_000 })).toEqual(expected.map(sheetCode));
    }),
    { numRuns: 60 },
  );
});

describe('shares', () => {
  test('equal those of turf’s intersections', () =>
    fc.assert(
      fc.asyncProperty(stars, async ({ rings }) => {
        for (const sheet of await coverShares(polygon(rings), { scale: 100_000 })) {
          const frame = bboxPolygon(sheetBounds(sheet));
          // Turf's area is spherical and takes each edge at its mean latitude, which is good to about 0.1% here.
          expectNear(sheet.share, area(intersect(featureCollection([frame, polygon(rings)]))) / area(frame), 2e-3);
        }
      }),
      { numRuns: 8 },
    ));

  test('count overlapping polygons once, and weigh by area', async () => {
    const twice = { type: 'MultiPolygon', coordinates: [[box(114, 36, 118, 38)], [box(116, 36, 120, 38)]] };
    const [{ share }] = await coverShares(twice, { scale: 1e6 });
    const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
    expectNear(share, (sin(38) - sin(36)) / (sin(40) - sin(36)), 2e-4);
  });

  test('of a buffered point are its circle', async () => {
    const [{ share }] = await coverShares({ type: 'Point', coordinates: [117, 38] }, { scale: 1e6, buffer: 50_000 });
    expectNear(share, (Math.PI * 50_000 ** 2) / area(bboxPolygon([114, 36, 120, 40])), 1e-4);
  });
});

test('a buffer reaches a sheet at the geodesic distance, within 0.05%', () => {
  const metres = (a, b) => geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
  const cases = [
    [{ type: 'Point', coordinates: [114.4, 39.3] }, [114.4, 39.3], [114.5, 39 + 1 / 3], 'J-50-14'],
    [{ type: 'Point', coordinates: [114.1, 39.3] }, [114.1, 39.3], [114.1, 39 + 1 / 3], 'J-50-13'],
    [
      {
        type: 'LineString',
        coordinates: [
          [114.1, 39.1],
          [114.4, 39.3],
          [114.35, 39.05],
        ],
      },
      [114.4, 39.3],
      [114.5, 39 + 1 / 3],
      'J-50-14',
    ],
    [polygon([box(113.2, 38.1, 113.3, 39.9)]), [113.3, 39 + 1 / 3], [114, 39 + 1 / 3], 'J-50-25'],
  ];
  for (const [shape, from, to, code] of cases) {
    expect(codes(shape, { scale: 100_000, buffer: metres(from, to) * 1.0005 })).toContain(code);
    expect(codes(shape, { scale: 100_000, buffer: metres(from, to) * 0.9995 })).not.toContain(code);
  }
});
