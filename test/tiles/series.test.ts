import { VectorTile } from '@mapbox/vector-tile';
import { createTiler, locate, parseSheet, planeOfEpsg, sheetBounds, sheetCode, sheetFeatureId } from 'neatline';
import { liveProtocol, liveTileUrl } from 'neatline/maplibre';
import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';

const tileAt = (lon, lat, z) => [
  z,
  Math.floor(((lon + 180) / 360) * 2 ** z),
  Math.floor(((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * 2 ** z),
];

function labels(bytes, [z, x, y]) {
  const layer = new VectorTile(new PbfReader(bytes)).layers.sheet_labels;
  return Array.from({ length: layer?.length ?? 0 }, (_, i) => layer.feature(i).toGeoJSON(x, y, z));
}

test.each([
  ['imw', 1_000_000, 10, 50, 3],
  ['br', 25_000, -46.3, -23.9, 9],
  ['in', 50_000, 77.2, 28.6, 8],
  ['in-old', 250_000, 77.2, 28.6, 5],
  ['ca', 50_000, -75.7, 45.4, 7],
  ['us', 24_000, -105.3, 40, 9],
  ['us', 62_500, -105.3, 40, 8],
  ['mx', 50_000, -99.1, 19.4, 8],
  ['de', 25_000, 11.6, 48.1, 9],
  ['au', 100_000, 151.2, -33.9, 7],
  ['jp', 25_000, 139.7, 35.7, 9],
])('each label of %s at 1:%i stands in the middle of its sheet, live and by name', async (system, scale, ...place) => {
  const options = { system, scales: [scale], shift: 'none' };
  const [z, x, y] = tileAt(...place);
  const bytes = createTiler(options)(z, x, y);
  const found = labels(bytes, [z, x, y]);
  expect(found.map(({ properties }) => properties.code)).toContain(
    sheetCode(
      locate({ lon: found[0].geometry.coordinates[0], lat: found[0].geometry.coordinates[1] }, { system, scale }),
    ),
  );
  for (const { id, properties, geometry } of found) {
    const sheet = parseSheet(properties.code, { system, scale });
    const [west, south, east, north] = sheetBounds(sheet);
    expect(id).toBe(sheetFeatureId(sheet));
    expectNear(geometry.coordinates[0], (west + east) / 2, 0.2 / 2 ** z);
    expectNear(geometry.coordinates[1], (south + north) / 2, 0.2 / 2 ** z);
  }
  const { data } = await liveProtocol({ url: liveTileUrl(options).replace('{z}/{x}/{y}', `${z}/${x}/${y}`) });
  expect(new Uint8Array(data)).toEqual(bytes);
});

test('a series has no sheets in a tile outside its extent', () => {
  const tile = tileAt(116, 40, 9);
  expect(labels(createTiler({ system: 'de' })(...tile), tile)).toEqual([]);
});

test.each([
  ['each 3° zone', {}],
  ['a plane', { plane: planeOfEpsg(4548), sheetSize: '40x50' }],
])('rectangular sheets on %s are drawn where their codes say', async (_, where) => {
  const options = { system: 'rect', datum: 'cgcs2000', ...where };
  const tile = tileAt(117.217, 30.298, 14);
  const bytes = createTiler({ ...options, scales: [500] })(...tile);
  const found = labels(bytes, tile);
  expect(found.length).toBeGreaterThan(60);
  for (const { id, properties, geometry } of found) {
    const [lon, lat] = geometry.coordinates;
    const sheet = locate({ lon, lat }, { ...options, scale: 500 });
    const [west, south, east, north] = sheetBounds(sheet);
    expect([properties.code, id]).toEqual([sheetCode(sheet), sheetFeatureId(sheet)]);
    expectNear(lon, (west + east) / 2, 1e-5);
    expectNear(lat, (south + north) / 2, 1e-5);
  }
  const { data } = await liveProtocol({
    url: liveTileUrl({ ...options, scales: [500] }).replace('{z}/{x}/{y}', tile.join('/')),
  });
  expect(new Uint8Array(data)).toEqual(bytes);
});
