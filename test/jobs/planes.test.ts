import { expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { run, runJson } from '../support/jobs.ts';

const fileOf = (name, { files }) => ({ name, bytes: files[0].bytes });
const cityOptions = {
  name: 'City',
  datum: 'cgcs2000',
  centralMeridian: 105,
  surfaceHeight: 1500,
  surfaceMethod: 'ellipsoid',
};
const plane = fileOf('city.json', await run('plane', [], cityOptions, { format: 'json' }));
/** 105.3°E 35°N on that plane, by PROJ. */
const POINT = ['3875549.9793', '527392.9206'];
const places = { name: 'places.csv', bytes: 'name,lon,lat\nA,105:18,35:00\n' };

test('points go onto a plane and back, and the table asks for its plane', async () => {
  const table = await run('project', [places], { plane });
  expect([table.text, table.notes]).toEqual([expect.stringContaining(POINT.join(',')), []]);
  const grid = { name: 'grid.csv', bytes: table.text.replace('lon,lat', 'a,b') };
  await expect(run('unproject', [grid])).rejects.toThrow(/on City. Give its file/);
  expectNear((await runJson('unproject', [grid], { plane })).json[0].lat, 35, 1e-9);
  expect((await run('unproject', [grid], { plane: 'EPSG:4544' })).notes).toEqual([expect.stringMatching(/names City/)]);
  const national = await run('rezone', POINT, { plane, toZoneWidth: 3 }, { format: 'csv' });
  const [back] = (await runJson('rezone', [fileOf('n.csv', national)], { toPlane: plane })).json;
  expectNear(back.easting, 527392.9206, 1e-4);
});

test('a file on another datum is not put on the plane', async () => {
  const old = { name: 'old.csv', bytes: 'lon,lat,datum\n105.3,35,xian1980\n' };
  await expect(run('project', [old], { plane })).rejects.toThrow(/on CGCS2000, and the data on Xian 1980/);
});

test('locate, cover, reduce and adjust read coordinates on a plane', async () => {
  const scale = '100k';
  expect((await runJson('locate', ['3876549', POINT[1]], { plane, scale })).json[0]).toMatchObject({
    code: 'I-48-31',
    datum: 'cgcs2000',
  });
  const corners = { name: 'corners.csv', bytes: 'x,y\n3875000,527000\n3875000,528000\n3874000,528000\n' };
  expect((await runJson('cover', [corners], { plane, scale, join: 'polygon' })).json.map(({ code }) => code)).toEqual([
    'I-48-43',
  ]);
  // 27.4 km from the meridian, a line on the surface is longer than on the ellipsoid by H/a + y²/2R².
  const stretch = 1 + 1500 / 6378137 + 27_393 ** 2 / (2 * 6_371_000 ** 2);
  const [line] = (await runJson('reduce', [...POINT, '3876549.9793', POINT[1]], { plane })).json;
  expectNear(line.lineScaleFactor, stretch, 1e-6);
  const network = {
    name: 'n.csv',
    bytes: `neatline-network,1\nsigma,distance,3,2\nknown,A,${POINT}\nstation,A\nbearing,B,0:00:00\ndistance,B,1000\n`,
  };
  const [adjusted] = (await runJson('adjust', [network], { plane })).json;
  expectNear(adjusted.points[1].northing - POINT[0], 1000 * stretch, 1e-3);
});

test('a Shapefile has the plane’s .prj, which reads back; or none, with a note', async () => {
  const options = { plane: 'EPSG:4544' };
  const { files } = await run('sheet', ['I-48-31'], options, { format: 'shp' });
  const parts = files.map(({ extension, bytes }) => ({ name: `s.${extension}`, bytes }));
  expect((await runJson('cover', parts, { scale: '100k' })).json).toMatchObject([
    { code: 'I-48-31', datum: 'cgcs2000' },
  ]);
  const raised = await run('grid', ['I-48-31'], { datum: 'cgcs2000', toPlane: plane }, { format: 'shp' });
  expect(raised.files.map(({ extension }) => extension)).not.toContain('prj');
  expect(raised.notes).toEqual([expect.stringMatching(/A \.prj cannot describe City/)]);
  await expect(run('sheet', ['I-48-31'], { toPlane: plane }, { format: 'csv' })).rejects.toThrow(
    /applies only to gpkg, shp and dxf/,
  );
});

test('pages and tiles name their plane or grid', async () => {
  const page = async (options) =>
    (await run('print', ['I-48-31'], { layout: 'frame', ...options }, { format: 'svg' })).text;
  expect(await page({ plane })).toContain('City, central meridian 105°E, surface at 1500 m');
  expect(await page({ grid: 'mgrs', datum: 'wgs84' })).toContain('48S WD');
  const tiles = (options) => run('tiles', ['I-48-31-(1)'], { maxZoom: 8, ...options });
  for (const options of [{ plane }, { grid: 'utm' }])
    expect((await tiles(options)).files[0].bytes.length).toBeGreaterThan(500);
});

test('MGRS and UTM are on WGS 84, whatever the office’s habit, and a UTM table reads back', async () => {
  expect((await runJson('project', ['116.25', '39:50'], { grid: 'mgrs' })).json[0].mgrs).toBe('50SMK3582409528');
  for (const typed of [
    ['50SMK3582409528'],
    ['50S', 'MK', '35824', '09528'],
    ['50SMK', '3582409528'],
    ['50N', '435824.5', '4409528.5'],
  ]) {
    const { json, notes } = await runJson('locate', typed, { scale: '100k' }, { habits: { datum: 'bj54' } });
    expect([json[0].code, json[0].datum, notes]).toEqual(['J-50-5', 'wgs84', []]);
    expectNear(json[0].lon, 116.24999976, 1e-8);
  }
  const table = await run('unproject', ['56H 334368 6250948'], {}, { format: 'csv' });
  expect((await runJson('unproject', [fileOf('t.csv', table)])).json[0].epsg).toBe(32756);
  await expect(run('locate', ['ZGC2677330125'])).rejects.toThrow(/polar cap/);
});

test('the plane that distortion saves keeps the limit at its site', async () => {
  const [site, options] = [['102:54', '35:00'], { height: 1890, datum: 'cgcs2000' }];
  for (const format of ['json', 'prj']) {
    const saved = fileOf(`site.${format}`, await run('distortion', site, { ...options, save: 'surface' }, { format }));
    expectNear((await runJson('distortion', site, { ...options, plane: saved })).json[0].cmPerKm, 0, 0.08);
  }
});

test('a polar sheet has a grid unless UTM is asked for, and MGRS on an old datum is noted', async () => {
  expect((await runJson('sheet', ['NV 50'], { system: 'imw' })).json[0].zones[0].number).toBe(20);
  await expect(run('sheet', ['NV 50'], { system: 'imw', grid: 'utm' })).rejects.toThrow(/polar cap/);
  expect((await run('sheet', ['J-50-25'], { grid: 'mgrs' })).notes).toEqual([expect.stringMatching(/on Beijing 1954/)]);
});

test('a new height keeps the way in which a plane was raised, and a .prj is not raised twice unsaid', async () => {
  const again = fileOf('b.json', await run('plane', [], { plane, surfaceHeight: 1500 }, { format: 'json' }));
  expect((await run('project', [places], { plane: again })).text).toContain(POINT.join(','));
  const prj = fileOf('a.prj', await run('plane', [], { ...cityOptions, surfaceMethod: 'scale' }, { format: 'prj' }));
  expect((await run('plane', [], { plane: prj, surfaceHeight: 1500 })).notes.join()).toContain(
    'may already include a raised surface',
  );
});

test.each([
  { zone: 34, surfaceOrigin: '3875000,582000' },
  { centralMeridian: 102, surfaceOrigin: '3875000,34582000' },
])('a centre of scaling in the other form of easting is refused: %j', async (options) => {
  await expect(run('plane', [], { datum: 'cgcs2000', surfaceHeight: 1360, ...options })).rejects.toThrow(/same form/);
});

test('common points with a prefix are not fitted to a plane that has none', async () => {
  const points = {
    name: 'a.csv',
    bytes: 'name,x1,y1,x2,y2\nA,3862388,582597,3862331,34582612\nB,3881834,594427,3881777,34594442\n',
  };
  await expect(run('fit', [points], { toPlane: plane })).rejects.toThrow(/34582612 does not fit/);
});

test('four parameters with no zone say that a target is only a label', async () => {
  const { notes } = await run('transform', ['3862388.25', '582597.95'], { with: '10,20,0,0', toPlane: plane });
  expect(notes.join()).toContain('assumed to be in City, and is not converted');
});
