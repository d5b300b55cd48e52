// Ground that several polygons cover counts once. The union by GEOS is the reference.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { coverShares, sheetGridBounds } from 'neatline';
import { expect, test } from 'vitest';
import { EdgeSet } from '../../src/geometry/edge-set.ts';
import { FlatGeometry } from '../../src/geometry/flat.ts';
import { polygonArea } from '../../src/geometry/rings.ts';
import { eachUnionEdge } from '../../src/geometry/union-edges.ts';
import { overArea } from '../../src/sheets/cover/cover.ts';
import { sharePasses } from '../../src/sheets/cover/shares.ts';
import { square, textFile } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { hasGdal, ogrFeatures } from '../support/gdal.ts';
import { run } from '../support/jobs.ts';

const ON_PLANE = { scale: 500, system: 'rect', plane: {}, onPlane: true };
const multi = (coordinates) => ({ type: 'MultiPolygon', coordinates });

/** Each list of polygons, with the area of its union. */
function withUnionAreas(lists) {
  const path = join(scratchDir(), 'a.geojson');
  const features = lists.flatMap((polygons, n) =>
    polygons.map((coordinates) => ({ type: 'Feature', properties: { n }, geometry: { type: 'Polygon', coordinates } })),
  );
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }));
  const sql = 'SELECT ST_Area(ST_Union(geometry)) AS area FROM a GROUP BY n ORDER BY n';
  return ogrFeatures(path, '-dialect', 'sqlite', '-sql', sql).map(({ properties }, n) => [lists[n], properties.area]);
}

/** On a coarse grid, so that edges often coincide, touch, and cross at one point. */
const triangles = (size) =>
  fc.array(
    fc
      .array(fc.tuple(fc.nat(size), fc.nat(size)), { minLength: 3, maxLength: 3 })
      .map((corners) => [[...corners, corners[0]].map((corner) => corner.map((value) => (value * 1000) / size))])
      .filter((rings) => polygonArea(rings) > 0),
    { minLength: 2, maxLength: 30, size: 'max' },
  );

test.runIf(hasGdal()).each([4, 8, 1000])(
  'the outline of triangles on a grid of %i encloses the area of their union',
  (size) => {
    for (const [polygons, expected] of withUnionAreas(fc.sample(triangles(size), { seed: 3, numRuns: 60 }))) {
      const edges = new EdgeSet();
      edges.addFeature(FlatGeometry.of([multi(polygons)]), 0);
      let area = 0;
      eachUnionEdge(edges.compact(), (x0, y0, x1, y1, sign) => {
        area -= (sign * (x0 + x1) * (y1 - y0)) / 2;
      });
      expect(area).toBeCloseTo(expected, 6);
    }
  },
);

test.runIf(hasGdal())('shares are the same when an area is measured in several passes', () => {
  for (const [polygons, expected] of withUnionAreas(fc.sample(triangles(40), { seed: 4, numRuns: 20 }))) {
    const sheets = [...overArea(multi(polygons), ON_PLANE, sharePasses(ON_PLANE, 8))];
    expect(sheets.reduce((sum, { share }) => sum + share * 250 ** 2, 0)).toBeCloseTo(expected, 5);
  }
});

/** 100 × 55 parcels of 10 m from a corner, and one more that lies on four of them. */
const fabric = (x, y) => [
  ...Array.from({ length: 5500 }, (_, n) => [square(x + 10 * (n % 100), y + 10 * Math.floor(n / 100), 10)]),
  [square(x + 15, y + 15, 10)],
];

test('5,500 adjoining parcels cover their sheets as the rectangle that they fill does', async () => {
  const sheets = [...(await coverShares(multi(fabric(100, 100)), ON_PLANE))];
  expect(sheets).toHaveLength(15);
  for (const sheet of sheets) {
    const { west, south, east, north } = sheetGridBounds(sheet);
    const inside = (Math.min(east, 1100) - Math.max(west, 100)) * (Math.min(north, 650) - Math.max(south, 100));
    expect(sheet.share).toBeCloseTo(inside / 250 ** 2, 10);
  }
});

test('squares that each overlap the next, with 24,000 edges, cover their sum less their overlaps', async () => {
  const squares = Array.from({ length: 6000 }, (_, n) => [square(n / 10, n / 10, 0.15)]);
  const sheets = [...(await coverShares(multi(squares), ON_PLANE))];
  expect(sheets.reduce((sum, { share }) => sum + share * 250 ** 2, 0)).toBeCloseTo(
    6000 * 0.15 ** 2 - 5999 * 0.05 ** 2,
    6,
  );
});

test('the control area of thousands of parcels is that of the ground that they fill', async () => {
  const [x, y] = [37_500_100, 3_421_000];
  const rectangle = square(0, 0, 1).map(([u, v]) => [x + 1000 * u, y + 550 * v]);
  const crs = { type: 'name', properties: { name: 'EPSG:4525' } };
  const [parcels, whole] = await Promise.all(
    [fabric(x, y), [[rectangle]]].map(async (polygons) => {
      const features = polygons.map((coordinates) => ({ type: 'Feature', geometry: { type: 'Polygon', coordinates } }));
      const file = textFile('a.geojson', { type: 'FeatureCollection', crs, features });
      const { text } = await run('area', file, { scale: '10k', system: 'cn-new' }, { format: 'csv' });
      return text;
    }),
  );
  expect(parcels).toBe(whole);
  // So near the central meridian, the plane stretches this ground by under 0.01 m².
  expect(whole).toMatch(/,(550000\.00|549999\.99),/);
});
