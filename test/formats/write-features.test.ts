// Features of any kind, as GDAL reads them back.
import { readFileSync } from 'node:fs';
import { featureTable, writeFeatures, writePoints } from 'neatline';
import { describe, expect, test } from 'vitest';
import { gdal, hasGdal, ogrEpsg, ogrFeatures } from '../support/gdal.ts';
import { bytesOf, expectValidGeoPackage, saved, textOf } from './write-support.ts';

const [X, Y] = [39_435_000, 4_341_000];
const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: type && { type, coordinates },
});
const ORIGIN = [1, 2];

/** Its hole runs the same way as its outline, as careless programs write it. */
const YARD = feature('Polygon', [square(X, Y, 100), square(X + 10, Y + 10, 20)], {
  名称: '院落',
  编号: 130_630_000_001,
  面积: 9600.125,
  日期: new Date('2024-02-29'),
  确权: true,
});
const PAIR = feature('MultiPolygon', [[square(X + 200, Y, 10)], [square(X + 300, Y, 10).reverse()]], {
  名称: '两块',
  编号: -7,
  面积: 1e-7,
  日期: null,
  确权: false,
});
const ROAD = feature(
  'LineString',
  [
    [X, Y, 5],
    [X + 30, Y + 40, 6.5],
  ],
  { Layer: '道路/主' },
);
const WELLS = feature(
  'MultiPoint',
  [
    [X, Y, 1],
    [X + 1, Y, 2],
  ],
  { name: '井' },
);

async function write(features, options, crs = { epsg: 4527 }) {
  const notes = [];
  const files = await writeFeatures(featureTable('parcels', features, crs ?? undefined), {
    ...options,
    onNote: ({ message }) => notes.push(message),
  });
  const file = await saved(files);
  if (options.format === 'gpkg' && features.length > 1) expectValidGeoPackage(file);
  return { files, file, notes: notes.join('\n') };
}

describe.runIf(hasGdal())('GDAL', () => {
  test.each(['gpkg', 'shp', 'geojson'])(
    'reads holes, parts, typed attributes and the system from %s',
    async (format) => {
      const { file } = await write([YARD, PAIR, feature(null)], { format });
      const [yard, pair, nothing] = ogrFeatures(file);
      expect(ogrEpsg(file)).toBe(4527);
      const truth = format === 'shp' ? ['T', 'F'] : [true, false];
      expect(yard.properties).toMatchObject({
        名称: '院落',
        编号: 130_630_000_001,
        面积: 9600.125,
        日期: '2024-02-29',
      });
      expect(pair.properties).toMatchObject({ 编号: -7, 面积: 1e-7 });
      expect(pair.properties.日期 ?? null).toBeNull();
      expect([yard, pair].map(({ properties }, i) => [truth[i], i === 0].includes(properties.确权))).toEqual([
        true,
        true,
      ]);
      expect(nothing.geometry).toBeNull();
      const areas = ogrFeatures(
        file,
        '-sql',
        `SELECT OGR_GEOM_AREA FROM ${format === 'shp' ? 'out' : 'parcels'}`,
        '-dialect',
        'OGRSQL',
      );
      expect(areas.slice(0, 2).map(({ properties }) => properties.OGR_GEOM_AREA)).toEqual([9600, 200]);
    },
  );

  test.each(['gpkg', 'geojson'])('reads mixed geometries with their z from %s', async (format) => {
    const both = {
      type: 'Feature',
      properties: {},
      geometry: { type: 'GeometryCollection', geometries: [ROAD.geometry, WELLS.geometry] },
    };
    const features = [ROAD, WELLS, feature('Point', [X, Y]), both];
    const { file } = await write(features, { format });
    expect(ogrFeatures(file).map(({ geometry }) => geometry)).toEqual(features.map(({ geometry }) => geometry));
  });

  test('reads a Shapefile for each kind of geometry, and a note names them', async () => {
    const { file, notes } = await write([WELLS, ROAD, YARD], { format: 'shp' });
    const read = (suffix) => ogrFeatures(file.replace('.shp', `${suffix}.shp`)).map(({ geometry }) => geometry);
    expect(read('')).toMatchObject([{ type: 'Polygon' }]);
    expect([read('_lines'), read('_points')]).toEqual([[ROAD.geometry], [WELLS.geometry]]);
    expect(notes).toContain('_lines, _points');
  });

  test('reads a point with its height from a Shapefile', async () => {
    const point = feature('Point', [X, Y, 812.5]);
    expect(ogrFeatures((await write([point], { format: 'shp' })).file)[0].geometry).toEqual(point.geometry);
  });

  test('reads rings, heights, layers and labels from a DXF', async () => {
    const { file, notes } = await write([YARD, ROAD, WELLS], { format: 'dxf' }, null);
    const read = ogrFeatures(file).map(({ properties, geometry }) => [
      properties.Layer,
      properties.Text ?? geometry.coordinates.length,
    ]);
    expect(read).toEqual([
      ['0', 5],
      ['0', 5],
      ['LABELS', '院落'],
      ['道路_主', 2],
      ['0', 3],
      ['0', 3],
    ]);
    expect(ogrFeatures(file)[3].geometry).toEqual(ROAD.geometry);
    expect(notes).toContain('no attributes');
  });

  test('reads a hole from KML', async () => {
    const { file, notes } = await write(
      [feature('Polygon', [square(114, 39, 1), square(114.25, 39.25, 0.5)])],
      { format: 'kml' },
      { epsg: 4490 },
    );
    expect(ogrFeatures(file)[0].geometry.coordinates).toEqual([
      square(114, 39, 1),
      square(114.25, 39.25, 0.5).reverse(),
    ]);
    expect(notes).toBe('');
  });

  test.each([
    ['gbk', '河北省', 'bad3', '936'],
    ['cp1251', 'Москва', 'ccee', '1251'],
    ['windows-1252', '€é', '80e9', '1252'],
    ['shift_jis', '東京', '938c', '932'],
    ['gbk', '河𠮷', 'e6b2b3', 'UTF-8'],
  ])('reads a .dbf in %s that holds %s', async (encoding, text, hex, cpg) => {
    const { file, notes } = await write([feature('Point', ORIGIN, { text })], { format: 'shp', encoding });
    expect(ogrFeatures(file)[0].properties).toEqual({ text });
    expect(readFileSync(file.replace('.shp', '.dbf'), 'hex')).toContain(hex);
    expect(readFileSync(file.replace('.shp', '.cpg'), 'utf8')).toBe(cpg);
    expect(notes.includes('lacks 𠮷')).toBe(cpg === 'UTF-8');
  });

  test('finds no system on a local plane, and the given text of any other', async () => {
    const wkt = gdal('gdalsrsinfo', ['-o', 'wkt1', '--single-line', 'EPSG:3035']).trim();
    for (const format of ['gpkg', 'shp']) {
      expect(ogrEpsg((await write([YARD], { format }, { wkt, epsg: 3035 })).file)).toBe(3035);
      expect(ogrEpsg((await write([YARD], { format }, { epsg: 32650 })).file)).toBe(32650);
      expect(gdal('ogrinfo', ['-so', '-al', (await write([YARD], { format }, null)).file])).not.toMatch(
        /PROJCRS|GEOGCRS/,
      );
    }
  });

  test.each([
    ['shp', ['f2024', 'f_a', 'source_FID', 'source_Sha', 'geom', 'name']],
    ['gpkg', ['2024', '_a', 'source_FID', 'Shape', 'source_geom', 'name']],
    ['kml', ['2024', '_a', 'FID', 'Shape', 'geom', 'source_name']],
  ])('gets every column of a file of points from %s, under a name that it allows', async (format, names) => {
    const given = ['2024', '_a', 'FID', 'Shape', 'geom', 'name'];
    const row = { cells: given, name: 'P1', point: { lon: 114, lat: 39, datum: 'wgs84' } };
    const table = { name: 'points', fields: given.map((name) => ({ name, type: 'given' })), batches: [[row]] };
    const [{ properties }] = ogrFeatures(await saved(writePoints(table, { format })));
    expect(names.map((name) => properties[name])).toEqual(given);
  });
});

test('coordinates on a plane are refused for KML, and get a note in GeoJSON if they have no code', async () => {
  await expect(write([YARD], { format: 'kml' })).rejects.toThrow(/are projected/);
  expect((await write([YARD], { format: 'geojson' }, null)).notes).toContain('WGS 84');
});

test('a position that is no number is refused', async () => {
  await expect(write([feature('Point', [Number.NaN, 1])], { format: 'gpkg' })).rejects.toMatchObject({
    code: 'invalid-number',
  });
});

test.each(['测', 'a', '한', '^', '𠮷'])(
  'a long label of %s is cut within 255 bytes of a DXF, between characters',
  async (character) => {
    const { file, notes } = await write([feature('Point', ORIGIN, { name: character.repeat(300) })], { format: 'dxf' });
    const longest = readFileSync(file, 'latin1')
      .split('\r\n')
      .reduce((a, b) => (b.length > a.length ? b : a));
    expect(longest.length).toBeGreaterThan(240);
    expect(longest.length).toBeLessThanOrEqual(255);
    expect(longest).toMatch(/^(.+?)\1+$/s);
    expect(notes).toContain('255 bytes');
  },
);

test('a Shapefile whose table would pass 2 GB is refused before a byte is written', async () => {
  const fields = Array.from({ length: 250 }, (_, i) => ({ name: `f${i}`, type: 'text', width: 254 }));
  const batches = [Array(34_000).fill({ cells: [], geometry: { type: 'Point', coordinates: ORIGIN } })];
  await expect(writeFeatures({ name: 'wide', fields, batches }, { format: 'shp' })).rejects.toThrow(
    /\.dbf would be 2\.01 GB/,
  );
});

test('the files of a Shapefile can be read in any order, and again', async () => {
  const { files } = await write([YARD, PAIR], { format: 'shp' });
  expect((await bytesOf(files[1])).length).toBe(100 + 2 * 8);
  expect(await textOf([files[3]])).toContain('CGCS2000_3_Degree_GK_Zone_39');
});
