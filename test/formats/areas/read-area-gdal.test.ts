// Boundaries that GDAL has written, in the forms that offices keep them in.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { cover, readArea, readFeatures, sheetCode, writeSheets } from 'neatline';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../../support/cli.ts';
import { distanceTo, gdal, hasGdal, verticesOf } from '../../support/gdal.ts';
import { bytesOf, sheetsOf } from '../write-support.ts';

const box = (west, south, east, north) =>
  [west, south, east, south, east, north, west, north, west, south].flatMap((value, i, all) =>
    i % 2 ? [[all[i - 1], value]] : [],
  );
const feature = (名称, coordinates) => ({
  type: 'Feature',
  properties: { 名称 },
  geometry: { type: 'MultiPolygon', coordinates },
});
const FEATURES = [
  feature('测区甲', [[box(114.1, 39.1, 115.4, 39.9), box(114.4, 39.3, 115.1, 39.7)], [box(116.1, 39.1, 116.2, 39.2)]]),
  feature('测区乙', [[box(116.6, 39.1, 116.7, 39.2)]]),
];
const EXPECTED = [1, 2, 3, 13, 15, 25, 26, 27, 29, 30].map((number) => `J-50-${number}`);
const ALBERS = '+proj=aea +lat_1=25 +lat_2=47 +lon_0=105';

/** The files that ogr2ogr makes of FEATURES, taken to be in `from`. */
function converted(name, from, to, ...args) {
  const [source, dir] = [join(scratchDir(), 'source.geojson'), scratchDir()];
  writeFileSync(source, JSON.stringify({ type: 'FeatureCollection', features: FEATURES }));
  gdal('ogr2ogr', [join(dir, name), source, '-s_srs', from, '-t_srs', to ?? from, ...args]);
  return readdirSync(dir).map((each) => ({ name: each, bytes: readFileSync(join(dir, each)) }));
}

const without = (files, extension) => files.filter(({ name }) => !name.endsWith(extension));
const withPrj = (files, wkt) => [...without(files, '.prj'), { name: 'a.prj', bytes: Buffer.from(wkt) }];
const codesOf = ({ geometry }, scale = 100_000) => Array.from(cover(geometry, { scale }), sheetCode);

/** The right sheets on the right datum, and every vertex back within a millimetre. */
function expectOriginal(area, datum) {
  expect([area.datum, codesOf(area)]).toEqual([datum, EXPECTED]);
  const read = area.geometry.geometries.flatMap((geometry) => verticesOf({ geometry }));
  for (const vertex of FEATURES.flatMap(verticesOf)) expect(distanceTo(read, vertex)).toBeLessThan(1e-8);
}

describe.runIf(hasGdal())('a boundary from GDAL', () => {
  test('a local plane on an enlarged ellipsoid is read on that ellipsoid', async () => {
    const raised = '+a=6379637 +rf=298.257222101';
    const plane = `+proj=tmerc +lon_0=116.3 +x_0=500000 ${raised}`;
    const files = converted('a.shp', `+proj=longlat ${raised}`, plane, '-lco', 'ENCODING=UTF-8');
    expectOriginal(await readArea(files, { datum: 'cgcs2000' }), 'cgcs2000');
  });

  test.each([
    ['a.shp', 'EPSG:4490', undefined, 'cgcs2000'],
    ['a.shp', 'EPSG:4490', 'EPSG:4527', 'cgcs2000'],
    ['a.shp', 'EPSG:4490', 'EPSG:4548', 'cgcs2000'],
    ['a.shp', 'EPSG:4610', 'EPSG:2334', 'xian1980'],
    ['a.shp', 'EPSG:4214', 'EPSG:2435', 'beijing1954'],
    ['a.shp', 'EPSG:4284', 'EPSG:28420', 'pulkovo1942'],
    ['a.geojson', 'EPSG:4610', 'EPSG:2363', 'xian1980'],
    ['a.gpkg', 'EPSG:4610', 'EPSG:2363', 'xian1980'],
  ])('in %s, from %s to %s, is read on its own datum', async (name, from, to, datum) => {
    const files = converted(name, from, to, ...(name === 'a.shp' ? ['-lco', 'ENCODING=UTF-8'] : []));
    expectOriginal(await readArea(files), datum);
    if (name !== 'a.shp') return;
    for (const form of ['wkt1', 'wkt2']) {
      expectOriginal(await readArea(withPrj(files, gdal('gdalsrsinfo', ['-o', form, to ?? from]))), datum);
    }
  });

  test.each([
    ['a.shp', 'EPSG:32650'],
    ['a.shp', 'EPSG:3857'],
    ['a.shp', `${ALBERS} +datum=WGS84`],
    ['a.shp', '+proj=lcc +lat_1=25 +lat_2=47 +lon_0=105 +datum=WGS84'],
    ['a.shp', '+proj=tmerc +lon_0=115.5 +x_0=50000 +y_0=-4000000 +datum=WGS84'],
    ['a.shp', '+proj=tmerc +lon_0=117 +x_0=500000 +units=ft +datum=WGS84'],
    ['a.geojson', 'EPSG:3857'],
    ['a.gpkg', `${ALBERS} +datum=WGS84`],
    ['a.geojsonl', undefined],
    ['a.kml', undefined],
    ['a.kmz', undefined],
  ])('in %s and %s is read as WGS 84', async (name, to) => {
    const args = name === 'a.shp' ? ['-lco', 'ENCODING=UTF-8'] : name.includes('json') ? [] : ['-dim', 'XYZ'];
    expectOriginal(await readArea(converted(name, 'EPSG:4326', to, ...args), { datum: 'wgs84' }), 'wgs84');
  });

  test.each([
    'EPSG:3857',
    `${ALBERS} +datum=WGS84`,
    '+proj=lcc +lat_0=30 +lat_1=25 +lat_2=47 +lon_0=105 +units=ft +datum=WGS84',
  ])('in %s is read by its WKT 2', async (to) => {
    const files = withPrj(
      converted('a.shp', 'EPSG:4326', to, '-lco', 'ENCODING=UTF-8'),
      gdal('gdalsrsinfo', ['-o', 'wkt2', to]),
    );
    expectOriginal(await readArea(files, { datum: 'wgs84' }), 'wgs84');
  });

  test('in a GeoPackage has its layers, its typed attributes, and rows that span pages', async () => {
    const [source, target] = ['a.geojson', 'a.gpkg'].map((name) => join(scratchDir(), name));
    const features = Array.from({ length: 600 }, (_, i) => ({
      ...FEATURES[i % 2],
      properties: {
        'a "b", c': '甲'.repeat(i % 50 ? i : 9 * i),
        count: (-7) ** (i % 18),
        size: i + 0.5,
        done: i % 2 === 0,
        day: '2024-02-29',
      },
    }));
    writeFileSync(source, JSON.stringify({ type: 'FeatureCollection', features }));
    gdal('ogr2ogr', [target, source, '-nln', '地块']);
    gdal('ogr2ogr', [target, source, '-nln', 'other', '-update', '-limit', '1']);
    const files = [{ name: 'a.gpkg', bytes: readFileSync(target) }];
    const [layer, ...others] = await readFeatures(files, { layer: '地块' });
    expect([others, layer.fields.map(({ type }) => type).join()]).toEqual([[], 'text,integer,real,boolean,date']);
    expect(layer.features).toEqual(features.map((each, i) => ({ ...each, id: i + 1 })));
    await expect(readFeatures([...files, { name: 'a.gpkg-wal', bytes: Uint8Array.of(1) }])).rejects.toThrow(/Close it/);
  });

  test.each([
    ['LDID/201', 'Брод'],
    ['LDID/79', '臺北'],
    ['LDID/77', '通州'],
  ])('has its attributes read by the language byte %s', async (language, name) => {
    const [source, dir] = [join(scratchDir(), 'a.geojson'), scratchDir()];
    writeFileSync(source, JSON.stringify({ ...FEATURES[1], properties: { name } }));
    gdal('ogr2ogr', [join(dir, 'a.shp'), source, '-lco', `ENCODING=${language}`]);
    const [layer] = await readFeatures(
      ['a.shp', 'a.dbf'].map((each) => ({ name: each, bytes: readFileSync(join(dir, each)) })),
    );
    expect(layer.features[0].properties).toEqual({ name });
  });

  test('in GPX is its tracks', async () => {
    const files = converted(
      'a.gpx',
      'EPSG:4326',
      undefined,
      '-nlt',
      'MULTILINESTRING',
      '-dsco',
      'GPX_USE_EXTENSIONS=YES',
    );
    expect(codesOf(await readArea(files))).toEqual(EXPECTED);
  });

  const shapefile = (from, to, ...args) => converted('a.shp', from, to, '-lco', 'ENCODING=CP936', ...args);

  test('in a zipped folder, with heights and measures, is read', async () => {
    const files = shapefile('EPSG:4490', 'EPSG:4527', '-dim', 'XYZM');
    const zipped = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [`范围/${name.toUpperCase()}`, bytes])));
    expectOriginal(await readArea([{ name: '范围.zip', bytes: zipped }]), 'cgcs2000');
  });

  test('is chosen by a GBK attribute, with or without a .cpg', async () => {
    const files = shapefile('EPSG:4490');
    for (const given of [files, without(files, '.cpg')]) {
      expect(codesOf(await readArea(given, { where: { field: '名称', value: '测区乙' } }))).toEqual(['J-50-30']);
    }
    await expect(readArea(files, { where: { field: '名称', value: '丙' } })).rejects.toThrow(
      'The values are: 测区甲, 测区乙.',
    );
  });

  test('with no .prj takes its zone from its prefix or the options, and is never guessed', async () => {
    const [degrees, prefixed, plain] = [undefined, 'EPSG:4527', 'EPSG:4548'].map((to) =>
      without(shapefile('EPSG:4490', to), '.prj'),
    );
    const datum = 'cgcs2000';
    expectOriginal(await readArea(degrees, { datum }), datum);
    expectOriginal(await readArea(prefixed, { datum }), datum);
    expectOriginal(await readArea(plain, { datum, zone: 39 }), datum);
    expectOriginal(await readArea(plain, { datum, centralMeridian: 117 }), datum);
    await expect(readArea(plain, { datum })).rejects.toThrow(/Give `zone` or `centralMeridian`/);
  });

  test('is read where its .prj has the other form of eastings, and refused where that has another zone', async () => {
    const esri = (code) => gdal('gdalsrsinfo', ['-o', 'wkt_esri', `EPSG:${code}`]);
    const [prefixed, plain] = ['EPSG:4527', 'EPSG:4548'].map((to) => shapefile('EPSG:4490', to));
    expectOriginal(await readArea(withPrj(prefixed, esri(4548))), 'cgcs2000');
    expectOriginal(await readArea(withPrj(plain, esri(4527))), 'cgcs2000');
    await expect(readArea(withPrj(prefixed, esri(4547)))).rejects.toThrow(/does not fit/);
    await expect(readArea(withPrj(prefixed, esri(4526)))).rejects.toThrow(/does not fit/);
  });

  test('on a datum with no name needs --datum, and in an unknown projection is refused', async () => {
    const files = shapefile('+proj=longlat +ellps=krass', `${ALBERS} +ellps=krass`);
    await expect(readArea(files)).rejects.toThrow(/with `datum`/);
    expectOriginal(await readArea(files, { datum: 'beijing1954' }), 'beijing1954');
    await expect(readArea(shapefile('EPSG:4326', 'ESRI:54009'))).rejects.toThrow(/Mollweide, is not supported/);
  });

  test('that is cut short is refused', async () => {
    const files = shapefile('EPSG:4490').map(({ name, bytes }) => ({
      name,
      bytes: bytes.subarray(0, name === 'a.shp' ? -20 : undefined),
    }));
    await expect(readArea(files)).rejects.toThrow(/truncated/);
  });
});

test.each([
  ['shp', { crs: 'projected' }],
  ['shp', {}],
  ['kml', { datum: 'pulkovo1942' }],
  ['geojson', { datum: 'pulkovo1942' }],
])('a frame in %s %o covers its own sheets and no neighbour', async (format, options) => {
  const written = await writeSheets(sheetsOf('J-50-25'), { format, ...options });
  const files = await Promise.all(
    written.map(async (file) => ({ name: `a.${file.extension}`, bytes: await bytesOf(file) })),
  );
  const area = await readArea(files, { datum: options.datum });
  expect(codesOf(area, 10_000)).toEqual(Array.from({ length: 64 }, (_, i) => `J-50-25-(${i + 1})`));
});
