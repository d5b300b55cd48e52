import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { run, runJson } from '../support/jobs.ts';

const file = (name, ...lines) => ({ name, bytes: new TextEncoder().encode(lines.join('\n')) });
const CITY = file(
  'city.json',
  '{"format":"neatline-plane","version":1,"name":"City","datum":"cgcs2000","centralMeridian":116,"surface":{"height":1500,"method":"scale"}}',
);
const failure = (...request) =>
  run(...request).then(
    ({ errors }) => errors.join(),
    (error) => error.message,
  );

describe('JSON on a plane', () => {
  const projected = async (options) => file('a.json', (await runJson('project', ['116.25', '39.8'], options)).text);

  test('points on a city’s plane are not taken for Gauss-Krüger', async () => {
    const points = await projected({ plane: CITY });
    expect(await failure('unproject', [points])).toMatch(/are on City/);
    const { json } = await runJson('unproject', [points], { plane: CITY });
    expectNear(json[0].lat, 39.8, 1e-10);
  });

  test.each([{ grid: 'utm' }, { plane: 'EPSG:4548' }])('points with %o need no option', async (options) => {
    const { json } = await runJson('unproject', [await projected(options)]);
    expectNear(json[0].lon, 116.25, 1e-10);
    expectNear(json[0].lat, 39.8, 1e-10);
  });

  test.each(['json', 'openindexmaps'])('a rectangular sheet in %s keeps its size and plane', async (format) => {
    const options = { scale: 1000, sheetSize: '40x50', plane: 'EPSG:4549' };
    const { text } = await run('sheet', ['3352.0-520.5'], options, { format });
    const { json } = await runJson('sheet', [file('a.json', text)]);
    expect(json[0]).toMatchObject({ datum: 'cgcs2000', plane: { epsg: 4549 }, gridBounds: { north: 3_352_400 } });
  });
});

describe('a table of common points, transformed', () => {
  const raise = { with: '10,20,30,0,0,0,0ppm,coordinate-frame' };
  const spatial = file(
    'p.csv',
    'name,from_x,from_y,from_z,to_x,to_y,to_z',
    'A,-2085738,5503702,2892977,-2085728,5503722,2893007',
  );

  test('starts from its source, and backwards from its target', async () => {
    const { json, notes } = await runJson('transform', [spatial], raise);
    expectNear(json[0].z, 2_893_007, 1e-6);
    expect(notes.join()).toMatch(/from_x, from_y, from_z are transformed/);
    expectNear((await runJson('transform', [spatial], { ...raise, inverse: true })).json[0].z, 2_892_977, 1e-6);
  });

  test.each([
    ['name,from_northing,from_easting,from_height,to_northing,to_easting,to_height', undefined],
    ['name,from_northing,from_easting,from_height,to_northing,to_easting,to_height', '2,3'],
    ['点名,X54,Y54,H54,X2000,Y2000,H2000', undefined],
    ['点名,x1,y1,h1,x2,y2,h2', '2,3'],
  ])('takes the height of the same side: %s, columns %s', async (header, columns) => {
    const options = { ...raise, fromDatum: 'beijing1954', toDatum: 'cgcs2000' };
    const table = file('p.csv', header, 'A,4410000,39450000,300,4409950,39449930,700');
    const [typed] = (await runJson('transform', ['4410000', '39450000', '300'], options)).json;
    const [listed] = (await runJson('transform', [table], { ...options, columns })).json;
    for (const axis of ['northing', 'easting', 'height']) expectNear(listed[axis], typed[axis], 1e-6);
  });
});

test('a cover says how to give the scale of its code', async () => {
  const [, advice] = /“(.*)”/.exec(await failure('cover', ['3353.0-520.0'], { scale: 500 }));
  expect((await runJson('cover', [advice], { scale: 500 })).json).toHaveLength(16);
});

test('an easting with another zone’s prefix is named as it was typed, and one with the plane’s own is read', async () => {
  expect(await failure('unproject', ['4411292', '38435798'], { plane: 'EPSG:4548' })).toMatch(/38435798 is not on/);
  const { json } = await runJson('unproject', ['4411292', '39435798'], { plane: 'EPSG:4548' });
  expect(json[0].naturalEasting).toBe(-64_202);
});

test('a GPS place gets a note on an old datum’s series, and none on a geocentric one’s', async () => {
  expect((await run('locate', ['32UPU9100034000'], { system: 'de' })).notes.join()).toMatch(/usually on DHDN/);
  expect((await run('locate', ['18TVR4500025000'], { system: 'ca' })).notes).toEqual([]);
});

describe('a fit to eastings with no prefix', () => {
  const pairs = file(
    'p.csv',
    'name,from_northing,from_easting,to_northing,to_easting',
    'A,4410000,450000,4410010,450020',
    'B,4420000,460000,4420010,460020',
  );
  const saved = async (options) => file('t.json', (await runJson('fit', [pairs], options)).text);

  test('keeps the prefix of a point that has one', async () => {
    const fit = await saved({ fromDatum: 'xian1980', toDatum: 'cgcs2000', centralMeridian: 117 });
    const [point] = (await runJson('transform', ['4415000', '39455000'], { with: fit })).json;
    expectNear(point.easting, 39_455_020, 1e-6);
  });

  test('says that a file loses its system where it names no datum', async () => {
    const crs = { type: 'name', properties: { name: 'EPSG:2384' } };
    const features = [{ type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: [455e3, 4415e3] } }];
    const map = file('a.geojson', JSON.stringify({ type: 'FeatureCollection', crs, features }));
    expect((await run('transform', [map], { with: await saved({}) })).notes.join()).toMatch(/--to-datum/);
  });
});
