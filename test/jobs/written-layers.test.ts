// What split, area and transform write must say truly what it is, to GDAL and to the next job.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { square, textFile } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures } from '../support/gdal.ts';
import { fileAt, run } from '../support/jobs.ts';

/** From Xian 1980 to CGCS2000, in 3° zone 39. */
const WITH = { with: fileAt('data/sample-transformation.json') };
const PARCEL = [square(39_435_000, 4_411_000, 400)];

const geojson = (rings, epsg = 2363, properties = '{"name":"甲"}') =>
  textFile(
    'a.geojson',
    `{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:${epsg}"}},"features":[
      {"type":"Feature","id":"DK-17","properties":${properties},"geometry":${JSON.stringify({ type: 'Polygon', coordinates: rings })}}]}`,
  );
const filesOf = ({ files }) => files.map(({ extension, bytes }) => ({ name: `b.${extension}`, bytes }));

function saved(files) {
  const dir = scratchDir();
  for (const { name, bytes } of files) writeFileSync(join(dir, name), bytes);
  return join(dir, files[0].name);
}

/** By GDAL, as the files that a job takes. */
function converted(files, extensions, ...flags) {
  const stem = join(scratchDir(), 'c');
  gdal('ogr2ogr', [`${stem}.${extensions[0]}`, saved(files), ...flags]);
  return extensions.map((extension) => fileAt(`${stem}.${extension}`));
}
const SHP = ['shp', 'shx', 'dbf', 'prj'];
const PLAIN = geojson(PARCEL, 2363, '{"n":1}');

describe('a drawing of ours', () => {
  const drawn = async (input, options) => filesOf(await run('transform', input, options, { format: 'dxf' }));

  test('is on the datum that it was transformed to, and is not transformed twice', async () => {
    const source = filesOf(await run('cover', geojson(PARCEL), { scale: 10_000 }, { format: 'dxf' }));
    const moved = await drawn(source, WITH);
    expect((await readFeatures(moved))[0].crs).toMatchObject({ datum: 'cgcs2000', epsg: 4527 });
    expect(moved[0].bytes.toString('latin1')).not.toContain('Xian');
    await expect(drawn(moved, WITH)).rejects.toThrow(/are on CGCS2000/);
  });

  test('is known by its own line where it has no EPSG code, whatever .prj lies beside it', async () => {
    const request = { datum: 'xian1980', toCentralMeridian: '116:20' };
    const drawing = filesOf(await run('sheet', ['J-50-5-(28)'], request, { format: 'dxf' }));
    const prj = filesOf(await run('sheet', ['J-50-5-(28)'], {}, { format: 'shp' })).filter(
      ({ name }) => name === 'b.prj',
    );
    const { text, notes } = await run('cover', [...drawing, ...prj], { scale: 10_000, layer: 'FRAME' });
    expect(text.trim().split('\n').slice(1)).toEqual([expect.stringMatching(/^J-50-5-\(28\) .* xian1980 /)]);
    expect(notes.join()).toContain('used instead of the .prj beside it');
  });

  test('gives way to a plane or a datum in the options where it has no EPSG code, with a note', async () => {
    const points = textFile('a.csv', 'name,lon,lat\nA,116.3,39.8\n');
    const drawing = filesOf(await run('project', points, { centralMeridian: 116.5 }, { format: 'dxf' }));
    const { text, notes } = await run('unproject', drawing, { plane: 'EPSG:4548' }, { format: 'json' });
    // The same figures about a meridian half a degree further east.
    expect(JSON.parse(text)).toMatchObject([{ lon: expect.closeTo(116.8, 4), datum: 'cgcs2000' }]);
    expect(notes.join()).toContain('but the options are used instead');
  });

  test('keeps a point that only has an attribute called text_size', async () => {
    const point = {
      type: 'Feature',
      properties: { text_size: 12 },
      geometry: { type: 'Point', coordinates: PARCEL[0][0] },
    };
    const [{ features }] = await readFeatures(await drawn(textFile('a.geojson', point), WITH));
    expect(features.map(({ properties }) => properties.entity)).toEqual(['POINT']);
  });

  test('says that holes will not read back as holes', async () => {
    const holed = geojson([...PARCEL, square(39_435_100, 4_411_100, 50)]);
    expect((await run('area', holed, {}, { format: 'dxf' })).notes.join()).toContain('Some features have holes');
  });

  test.runIf(hasGdal())('keeps a text on its layer, at its height and angle, and adds no point', async () => {
    const entity = '0\nTEXT\n8\nZJ\n10\n39435005\n20\n4411005\n40\n2.5\n50\n45\n1\nWell\n';
    const source = textFile('a.dxf', `0\nSECTION\n2\nENTITIES\n${entity}0\nENDSEC\n0\nEOF\n`);
    const path = saved(await drawn(source, { with: '10,20,0,0' }));
    const [only, ...others] = ogrFeatures(path, '-sql', "SELECT *, OGR_STYLE FROM entities WHERE Layer = 'ZJ'");
    expect(others).toEqual([]);
    expect(only.geometry.coordinates.slice(0, 2)).toEqual([39_435_025, 4_411_015]);
    expect(only.properties.OGR_STYLE).toMatch(/t:"Well".*a:45,s:2\.5g/);
  });
});

test('a GeoJSON’s ids and its integers of 18 digits are kept', async () => {
  const source = geojson(PARCEL, 2363, '{"BSM": 130102211000000123,"n":7,"say":"x:130102211000000123,"}');
  const { text } = await run('transform', source, WITH);
  expect(JSON.parse(text).features[0].properties).toEqual({
    id: 'DK-17',
    BSM: '130102211000000123',
    n: 7,
    say: 'x:130102211000000123,',
  });
});

test('four parameters say when they bring points into their own zone', async () => {
  // The same place in 6° zone 20, which has the same meridian.
  const { notes } = await run('transform', geojson([square(20_435_000, 4_411_000, 400)], 2334), WITH);
  expect(notes.join()).toContain('in 6° zone 20 and the four parameters are for 3° zone 39');
  expect((await run('transform', geojson([square(435_000, 4_411_000, 400)], 2384), WITH)).notes).toEqual([]);
});

describe.runIf(hasGdal())('of GDAL’s files', () => {
  test('an Esri .prj gets its code, and one in degrees over metres gives way', async () => {
    const source = converted(PLAIN, SHP);
    expect(ogrEpsg(saved(filesOf(await run('area', source, {}, { format: 'geojson' }))))).toBe(2363);
    const result = await run('area', converted(PLAIN, SHP, '-a_srs', 'EPSG:4610'), {}, { format: 'gpkg' });
    expect(ogrEpsg(saved(filesOf(result)))).toBe(2363);
    expect(result.notes.join()).toContain('in degrees, but its coordinates are in metres');
  });

  test('a GeoPackage’s own key is kept, and the loss of measures is told', async () => {
    const source = converted(geojson(PARCEL), ['gpkg'], '-lco', 'FID=OBJECTID', '-dim', 'XYM');
    const { text, notes } = await run('transform', source, WITH);
    expect(JSON.parse(text).features[0].properties).toMatchObject({ OBJECTID: 1, name: '甲' });
    expect(notes).toEqual(['Measures (M) are not kept.']);
  });

  test.each([
    ['CP936', 'UTF-8'],
    ['UTF-8', '936'],
  ])('text in %s is read as such under a .cpg of %s, with a note', async (encoding, label) => {
    const source = converted(geojson(PARCEL, 2363, '{"name":"河东村"}'), SHP, '-lco', `ENCODING=${encoding}`);
    const { text, notes } = await run('transform', [...source, ...textFile('c.cpg', label)], WITH);
    expect(JSON.parse(text).features[0].properties.name).toBe('河东村');
    expect(notes.join()).toContain('The file declares its encoding as');
  });
});

test('typed four parameters take the label of a meridian that is given for their result', async () => {
  const request = { with: '3267320.5,435465.8,0,0', toDatum: 'cgcs2000', toCentralMeridian: 120 };
  const line =
    '0\nSECTION\n2\nENTITIES\n0\nLINE\n8\nA\n10\n50000\n20\n60000\n11\n50100\n21\n60000\n0\nENDSEC\n0\nEOF\n';
  const [{ crs }] = await readFeatures(
    filesOf(await run('transform', textFile('a.dxf', line), request, { format: 'shp' })),
  );
  expect(crs).toMatchObject({ datum: 'cgcs2000', plane: { centralMeridian: 120, falseEasting: 500_000 } });
});

test('a parcel that is joined from a table does not keep its first point’s name or old coordinates', async () => {
  const rows = PARCEL[0].slice(0, 4).map(([y, x], i) => `GB001,J${i + 1},${x},${y}`);
  const { text } = await run('transform', textFile('a.csv', `宗地号,点号,X,Y\n${rows.join('\n')}`), {
    ...WITH,
    join: 'polygon',
  });
  expect(JSON.parse(text).features.map(({ properties }) => properties)).toEqual([{ 宗地号: 'GB001' }]);
});

describe('points of ours', () => {
  const PLACE = textFile('a.csv', 'name,lon,lat\nA,116.3,39.8\n');
  const written = async (options, format) =>
    filesOf(await run('project', PLACE, { datum: 'xian1980', ...options }, { format }));
  const placeOf = async (input, options) =>
    JSON.parse((await run('unproject', input, options, { format: 'json' })).text)[0];

  test.each(['dxf', 'gpkg'])('in UTM keep their zone and datum through %s and a table', async (format) => {
    const table = filesOf(await run('unproject', await written({ grid: 'utm' }, format), {}, { format: 'csv' }));
    expect(await placeOf(table)).toMatchObject({
      lon: expect.closeTo(116.3, 8),
      lat: expect.closeTo(39.8, 8),
      datum: 'xian1980',
    });
  });

  test('in GeoJSON are read by their shapes once they are transformed', async () => {
    const moved = await run('transform', await written({ zone: 39 }, 'geojson'), WITH);
    const [lon] = JSON.parse(moved.text).features[0].geometry.coordinates;
    expect(Math.abs(lon - 116.3)).toBeGreaterThan(5e-4);
    const { text } = await run('project', filesOf(moved), {}, { format: 'json' });
    expect(JSON.parse(text)).toMatchObject([{ lon, datum: 'cgcs2000' }]);
  });
});

test('the boundary points of a parcel with a hole give that parcel again', async () => {
  const parcels = [fileAt('data/sample-parcels.txt')];
  const table = filesOf(await run('rezone', parcels, { toZone: 38 }));
  const { text } = await run('area', table, { join: 'polygon' });
  // The sample states 31.5106 ha.
  expect(text).toMatch(/河东块 .* 31\.510[56] /);
});
