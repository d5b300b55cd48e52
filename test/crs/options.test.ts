// --from-crs, --to-crs, and the ways in which a CRS states its own datum. Expected coordinates are from PROJ.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readArea, readCrs, readFeatures, readPlane, writePlane } from 'neatline';
import { describe, expect, test } from 'vitest';
import { neatline, scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures, transform } from '../support/gdal.ts';
import { fileAt, refusalOf, run, runJson } from '../support/jobs.ts';

const fixture = (name) => fileAt(`test/fixtures/crs/${name}`);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const SHEETS = { scale: '10k', system: 'cn-new' };
const ALBERS = '+proj=aea +lat_1=25 +lat_2=47 +lon_0=105 +ellps=GRS80';

const LINE = [
  [435_800, 4_411_300, 51],
  [436_900, 4_412_350, 52],
];
const geojson = (geometry, epsg) => ({
  name: 'a.geojson',
  bytes: JSON.stringify({
    type: 'FeatureCollection',
    crs: epsg && { type: 'name', properties: { name: `EPSG:${epsg}` } },
    features: [{ type: 'Feature', properties: { 名称: '东岭' }, geometry }],
  }),
});
const road = geojson({ type: 'LineString', coordinates: LINE }, 4548);

describe('a ring of local coordinates', () => {
  const ring = [fixture('local-ring.csv')];

  test.each([{}, { plane: 'local' }, { fromCrs: 'local' }])('is read by every job, with %o', async (options) => {
    const join = { ...options, join: 'polygon' };
    expect((await runJson('area', ring, join)).json).toMatchObject([{ planeAreaM2: 20_000, areaM2: null }]);
    const { json: sheets } = await runJson('cover', ring, { ...join, system: 'rect', scale: 500 });
    const { files } = await run('split', ring, { ...join, system: 'rect', scale: 500 }, { format: 'dxf' });
    expect(files.map(({ suffix }) => suffix)).toEqual([...sheets.map(({ code }) => code), 'index']);
    expect((await runJson('transform', ring, { ...join, with: '100,100,0,0' })).json).toHaveLength(4);
    expect((await run('print', ring, { ...options, layout: 'boundary' }, { format: 'svg' })).text).toContain(
      '20000.00',
    );
  });

  test('is refused only by a step that needs a longitude', async () => {
    expect(await refusalOf('cover', ring, { ...SHEETS, join: 'polygon' })).toMatch(/Give `zone`/);
    expect((await runJson('area', [fixture('local-large.geojson')])).json).toMatchObject([{ planeAreaM2: 20_000 }]);
  });
});

describe('fromCrs', () => {
  test.each([
    ['labelled-4548.gpkg', 116.25],
    ['labelled-by-columns.csv', 113.25],
  ])('overrides %s, with a note, where plane keeps its released meaning', async (name, released) => {
    const lonOf = async (options) => runJson('unproject', [fixture(name)], options);
    expect((await lonOf({ plane: 'EPSG:4547' })).json[0].lon).toBeCloseTo(released, 1);
    const { json, notes } = await lonOf({ fromCrs: 'EPSG:4547' });
    expect(json[0]).toMatchObject({ lon: expect.closeTo(113.25, 1), datum: 'cgcs2000' });
    expect(notes).toContainEqual(expect.stringMatching(/read as EPSG:4547/));
  });

  test('makes a file readable whose own label is not', async () => {
    // Paris in Lambert-93.
    const paris = geojson({ type: 'Point', coordinates: [652_469.02, 6_862_035.26] }, 2154);
    const fromCrs = readCrs('+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80');
    const files = [{ name: paris.name, bytes: Buffer.from(paris.bytes) }];
    const { geometry, datum } = await readArea(files, { fromCrs, datum: 'etrs89' });
    expect([datum, ...geometry.geometries[0].coordinates]).toEqual(['etrs89', ...near([2.3522, 48.8566], 6)]);
  });

  test.runIf(hasGdal()).each([
    ['EPSG:3857', 'EPSG:4326', [12_940_000, 4_840_000]],
    [ALBERS, 'EPSG:4490', [950_000, 4_340_000]],
    ['+proj=utm +zone=50 +datum=WGS84', 'EPSG:4326', [435_800, 4_411_300]],
    ['+proj=tmerc +lon_0=116.5 +x_0=500000 +ellps=krass', 'EPSG:4214', [435_800, 4_411_300]],
  ])('reads a typed point, a table and a layer in %s alike', async (fromCrs, degrees, [x, y]) => {
    const [expected] = transform([[x, y]], fromCrs, degrees);
    const table = { name: 'a.csv', bytes: `name,northing,easting\nA,${y},${x}` };
    for (const inputs of [[`${y}`, `${x}`], [table], [geojson({ type: 'Point', coordinates: [x, y] })]]) {
      const [{ lon, lat }] = (await runJson('unproject', inputs, { fromCrs })).json;
      expect([lon, lat]).toEqual(near(expected.slice(0, 2), 8));
    }
  });

  test.each([
    ['EPSG:2154', /not a built-in coordinate system/],
    ['+proj=tmerc +lon_0=117', /\+ellps is missing/],
    ['+proj=tmerc +ellps=krass +pm=paris', /\+pm/],
    ['EPSG:4490', /in degrees, but the file’s coordinates are in metres/],
  ])('%s is refused with its cause', async (fromCrs, message) => {
    expect(await refusalOf('cover', [road], { ...SHEETS, fromCrs })).toMatch(message);
  });
});

describe('a .prj’s TOWGS84', () => {
  test.each([
    ['towgs84.prj', ['3500100', '512300'], [114.1301641, 31.6229093]],
    ['towgs84-pulkovo.prj', ['480000', '1262000'], [45.2272694, 53.0473097]],
    ['bessel-city.prj', ['9000', '7000'], [37.5092019, 55.6820455]],
  ])('is honoured in %s', async (name, point, expected) => {
    for (const key of ['plane', 'fromCrs']) {
      const { text } = await run('unproject', point, { [key]: fixture(name) }, { format: 'geojson' });
      expect(JSON.parse(text).features[0].geometry.coordinates).toEqual(near(expected, 6));
    }
    const prj = readFileSync(`test/fixtures/crs/${name}`, 'utf8');
    const layer = {
      type: 'Point',
      coordinates: point.map(Number).reverse(),
      crs: { type: 'name', properties: { name: prj } },
    };
    const { geometry } = await readArea([{ name: 'a.geojson', bytes: Buffer.from(JSON.stringify(layer)) }], {
      datum: 'wgs84',
    });
    expect(geometry.geometries[0].coordinates).toEqual(near(expected, 6));
    for (const format of ['json', 'prj']) expect(readPlane(writePlane(readPlane(prj), format))).toEqual(readPlane(prj));
  });
});

describe.runIf(hasGdal())('lines and polygons keep their shapes', () => {
  async function written(job, input, options, format) {
    const { files, notes } = await run(job, [input], options, { format });
    const dir = scratchDir();
    for (const { extension, bytes } of files) writeFileSync(join(dir, `out.${extension}`), bytes);
    const path = join(dir, `out.${format}`);
    return { path, notes, feature: ogrFeatures(path)[0] };
  }

  test.each([
    ['rezone', { toZone: 38 }, 'shp', 'EPSG:4526'],
    ['rezone', { toZone: 38, eastings: 'unprefixed' }, 'gpkg', 'EPSG:4547'],
    ['rezone', { toCrs: 'EPSG:4509' }, 'gpkg', 'EPSG:4509'],
    ['rezone', { toCrs: 'EPSG:3857' }, 'gpkg', 'EPSG:3857'],
    ['unproject', {}, 'gpkg', 'EPSG:4490'],
  ])('in %s with %o', async (job, options, format, target) => {
    const { path, feature } = await written(job, road, options, format);
    const expected = transform(
      LINE.map(([x, y]) => [x, y]),
      'EPSG:4548',
      target,
    );
    expect(feature.properties).toEqual({ 名称: '东岭' });
    expect(feature.geometry.coordinates).toEqual(
      expected.map(([x, y], i) => near([x, y, LINE[i][2]], target === 'EPSG:4490' ? 9 : 4)),
    );
    expect(`EPSG:${ogrEpsg(path)}`).toBe(target);
  });

  test('in project, which names the zone that it chose', async () => {
    const ring = [
      [116.25, 39.8],
      [116.26, 39.8],
      [116.26, 39.81],
      [116.25, 39.8],
    ];
    const { feature, notes } = await written(
      'project',
      geojson({ type: 'Polygon', coordinates: [ring] }, 4490),
      { zoneWidth: 3 },
      'gpkg',
    );
    expect(feature.geometry.coordinates[0]).toEqual(
      transform(ring, 'EPSG:4490', 'EPSG:4527').map(([x, y]) => near([x, y], 4)),
    );
    expect(notes).toEqual([expect.stringContaining('converted to 3° zone 39')]);
  });

  test('but no datum is changed on the way', async () => {
    expect(await refusalOf('rezone', [road], { toCrs: 'EPSG:2383' }, { format: 'shp' })).toMatch(
      /is on Xian 1980, and the data on CGCS2000/,
    );
  });

  test('in transform, with the encoding of a Shapefile', async () => {
    const dir = scratchDir();
    writeFileSync(join(dir, 'a.geojson'), road.bytes.replace('名称', 'name').replace('东岭', 'Тверь'));
    gdal('ogr2ogr', ['-lco', 'ENCODING=CP1251', join(dir, 'a.shp'), join(dir, 'a.geojson')]);
    const inputs = ['shp', 'shx', 'dbf', 'prj', 'cpg'].map((ending) => fileAt(join(dir, `a.${ending}`)));
    const { files } = await run('transform', inputs, { with: '100,100,0,0' }, { format: 'shp' });
    const [layer] = await readFeatures(files.map(({ extension, bytes }) => ({ name: `a.${extension}`, bytes })));
    expect([layer.encoding, layer.features[0].properties.name]).toEqual(['windows-1251', 'Тверь']);
  });
});

test('toCrs names the plane of sheets and of points', async () => {
  const options = { ...SHEETS, datum: 'cgcs2000' };
  const drawn = async (target) =>
    (await run('cover', ['J50G019001'], { ...options, ...target }, { format: 'dxf' })).text;
  expect(await drawn({ toCrs: 'EPSG:4548' })).toBe(await drawn({ toPlane: 'EPSG:4548' }));
  // By cs2cs.
  const { json } = await runJson('project', ['114.2', '39.2'], { toCrs: 'EPSG:4498' });
  expect([json[0].northing, json[0].easting]).toEqual(near([4_344_444.7012, 20_258_110.8293], 3));
  expect(await refusalOf('rezone', ['4411292', '39435798'], { toCrs: 'EPSG:4547', toZone: 38 })).toMatch(
    /leave out `toZone`/,
  );
});

test('a frame states the datum of what is drawn in it once', async () => {
  const { notes } = await run(
    'print',
    ['J50G019025'],
    { layout: 'frame', draw: fixture('labelled-4548.gpkg') },
    { format: 'svg' },
  );
  expect(notes.filter((note) => /assumed|printed on/.test(note))).toEqual([
    expect.stringContaining('printed on cgcs2000'),
  ]);
});

test('files of one name in two subfolders are two layers', () => {
  const cwd = scratchDir();
  for (const [village, size] of [
    ['东村', 100],
    ['西村', 200],
  ]) {
    const ring = [
      [0, 0],
      [size, 0],
      [size, size],
      [0, size],
      [0, 0],
    ].map(([x, y]) => [435_000 + x, 4_411_000 + y]);
    mkdirSync(join(cwd, 'county', village), { recursive: true });
    writeFileSync(join(cwd, 'a.geojson'), geojson({ type: 'Polygon', coordinates: [ring] }, 4548).bytes);
    neatline(['rezone', 'a.geojson', '--to-crs', 'EPSG:4527', '-o', join('county', village, 'DLTB.shp')], { cwd });
  }
  const { stdout } = neatline(['area', 'county', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).map(({ planeAreaM2 }) => planeAreaM2)).toEqual([10_000, 40_000]);
  neatline(['split', 'county', '--scale', '100k', '-o', 'parts'], { cwd });
  expect(readFileSync(join(cwd, 'parts', 'index.csv'), 'utf8')).toMatch(/_东村_DLTB\.shp[\s\S]*_西村_DLTB\.shp/);
});
