// We lay out the database's pages ourselves, so SQLite, which GDAL brings, has to find every one of them in order.
import fc from 'fast-check';
import { writeFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { FeatureStore } from '../../src/formats/features/store.ts';
import { gdal, hasGdal, ogrFeatures } from '../support/gdal.ts';
import { expectValidGeoPackage, saved } from './write-support.ts';

const FIELDS = [
  { name: 'n', type: 'integer' },
  { name: 'text', type: 'text' },
];
const point = (i) => ({
  type: 'Point',
  coordinates: [39_435_000.1 + ((i * 7919) % 1009), -0.3 - ((i * 104_729) % 1013)],
});
const write = (rows, name = 'points') =>
  saved(writeFeatures({ name, fields: FIELDS, batches: [rows] }, { format: 'gpkg' }));
const ask = (file, sql) => /= (.*)/.exec(gdal('ogrinfo', ['-q', file, '-sql', sql]))[1];

function expectSound(file, name = 'points') {
  const checks = `SELECT (SELECT group_concat(integrity_check) FROM pragma_integrity_check) || rtreecheck('rtree_${name}_geom')`;
  expect(ask(file, `${checks} AS result`)).toBe('okok');
}

describe.runIf(hasGdal())('SQLite', () => {
  // One node of the R-tree holds 51, and 30,000 rows need two levels of pages above the leaves.
  test.each([0, 51, 52, 30_000])('finds %i rows sound, and their index true', async (length) => {
    const rows = Array.from({ length }, (_, i) => ({ cells: [i, `P${i}`], geometry: i % 97 === 96 ? null : point(i) }));
    const file = await write(rows);
    expectSound(file);
    const box = [39_435_000.1, -300.3, 39_435_300.1, -0.3];
    const inside = ({ geometry }) => geometry && geometry.coordinates[0] <= box[2] && geometry.coordinates[1] >= box[1];
    const found = ogrFeatures(file, '-spat', ...box.map(String)).map(({ properties }) => properties.n);
    expect(found.sort((a, b) => a - b)).toEqual(rows.filter(inside).map(({ cells }) => cells[0]));
  });

  test('reads texts on either side of the end of a page, integers of every size, and a long name', async () => {
    const lengths = [...Array.from({ length: 120 }, (_, i) => 3930 + i), 8100, 8200, 50_000];
    const integer = (i) => (i % 2 ? -1 : 1) * (2 ** (i % 53) - (i % 3));
    const rows = lengths.map((length, i) => ({
      cells: [integer(i) + 0, '测'.padEnd(length, `${i}`)],
      geometry: point(i),
    }));
    const name = 'n'.repeat(1200);
    const file = await write(rows, name);
    expectSound(file, name);
    expect(ogrFeatures(file).map(({ properties }) => Object.values(properties))).toEqual(
      rows.map(({ cells }) => cells),
    );
  });

  test('keeps the index true when GDAL edits the layer', async () => {
    const file = await write(Array.from({ length: 200 }, (_, i) => ({ cells: [i, ''], geometry: point(i) })));
    gdal('ogrinfo', [file, '-sql', 'DELETE FROM points WHERE n < 60']);
    gdal('ogr2ogr', ['-append', file, await write([{ cells: [-1, ''], geometry: point(0) }])]);
    expectSound(file);
    expect(ask(file, "SELECT count(*) || ' ' || max(id) AS result FROM rtree_points_geom")).toBe('141 201');
    expectValidGeoPackage(file);
  });
});

test('packed features come back as they went in', () => {
  const number = fc.oneof(
    fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0),
    fc.nat(3),
  );
  const cell = fc.oneof(number, fc.constant(null), fc.string({ unit: fc.constantFrom(...'ab测𠮷𠮸\0') }));
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const geometry = fc.oneof(
    fc.constant(null),
    fc.record({ type: fc.constant('Point'), coordinates: fc.tuple(number, number, number) }),
    fc.record({ type: fc.constant('MultiPolygon'), coordinates: list(list(list(fc.tuple(number, number)))) }),
  );
  fc.assert(
    fc.property(fc.array(fc.record({ cells: fc.array(cell), geometry, label: fc.string() })), (rows) => {
      const store = new FeatureStore();
      for (const row of rows) store.add(row);
      expect([...store].flat()).toEqual(rows);
    }),
  );
});
