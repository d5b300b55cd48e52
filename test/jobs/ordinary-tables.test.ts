// Tables as people save them. Expected coordinates are from PROJ.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { neatline } from '../support/cli.js';
import { fileAt, refusalOf, run, runJson } from '../support/jobs.js';

const pathOf = (name) => fileURLToPath(new URL(`../fixtures/cases/${name}`, import.meta.url));
const fixture = (name) => fileAt(pathOf(name));
const table = (text, name = 'points.csv') => ({ name, bytes: new TextEncoder().encode(text) });
const ZONE_39 = { zone: 39, datum: 'cgcs2000' };
const cass = async (input, options) => {
  const { files, notes } = await run(
    'rezone',
    [input],
    { datum: 'cgcs2000', toZone: 39, ...options },
    { format: 'cass' },
  );
  const rows = new TextDecoder('gbk').decode(files[0].bytes).trim().split(/\r?\n/);
  return { rows: rows.map((row) => row.split(',')), notes };
};

describe('a table’s columns', () => {
  test.each([
    ['spaced-heading-zh.txt', ZONE_39, 116.5012109, 36.3212089],
    ['spaced-heading-units.txt', ZONE_39, 116.5012109, 36.3212089],
    ['utm-with-zone.csv', { plane: 'EPSG:4647' }, 9.9871617, 53.5517164],
    ['utm-with-zone.csv', { datum: 'etrs89', grid: 'utm', zone: 32 }, 9.9871617, 53.5517164],
    ['comma-heights.txt', { plane: 'EPSG:31983' }, -45.8956543, -10.8433252],
    ['msk-points.csv', { plane: readFileSync(pathOf('msk.prj'), 'utf8') }, 41.2582379, 55.1342593],
    ['hochwert.csv', { datum: 'dhdn' }, 9.1823043, 48.7662846],
  ])('%s has its first point where PROJ puts it', async (name, options, lon, lat) => {
    const { json } = await runJson('unproject', [fixture(name)], options);
    expect([json[0].lon, json[0].lat]).toEqual([expect.closeTo(lon, 6), expect.closeTo(lat, 6)]);
  });

  test('are not shifted by a heading with a space', async () => {
    const { json } = await runJson('project', [fixture('spaced-heading.txt')], { grid: 'utm', datum: 'wgs84' });
    expect(json[0]).toMatchObject({ northing: expect.closeTo(5110963.741, 3), easting: expect.closeTo(698385.704, 3) });
  });

  test('German UTM is advised to name UTM, and not a zone’s width', async () => {
    const message = await refusalOf('unproject', [fixture('utm-with-zone.csv')], { datum: 'etrs89' });
    expect(message).toMatch(/UTM/);
    expect(message).not.toMatch(/zoneWidth/);
  });

  test('a CASS file on a local grid has an area', async () => {
    const { json } = await runJson('area', [fixture('local-parcel.dat')], { join: 'polygon' });
    expect(JSON.stringify(json)).toContain('29233.0');
  });

  test('formulas with no saved values are named', async () => {
    const { notes } = await run('locate', [fixture('formula.xlsx')], { scale: 10000 });
    expect(notes.join()).toMatch(/formulas have no saved values/);
  });
});

describe('names and heights', () => {
  test.each(['85高程', '大地高', '正常高', '标高', 'Z坐标'])('a column headed %s is the height', async (heading) => {
    const { rows } = await cass(table(`序号,控制点名,X,Y,${heading}\n1,控制点001,3381000.5,38636000.5,65.826\n`));
    expect([rows[0][0], rows[0][4]]).toEqual(['控制点001', '65.826']);
  });

  test('a table with no header keeps both', async () => {
    const { rows } = await cass(table('K1,3381000.5,38636000.5,65.826\nK2,3381100.5,38636100.5,66.104\n'));
    expect(rows.map((row) => [row[0], row[4]])).toEqual([
      ['K1', '65.826'],
      ['K2', '66.104'],
    ]);
  });

  test('the options choose other columns', async () => {
    const input = table('点名,桩,X,Y,H,顶\nA,K0+100,3381000.5,38636000.5,1,2.5\n');
    const { rows } = await cass(input, { nameColumn: '桩', heightColumn: '顶' });
    expect([rows[0][0], rows[0][4]]).toEqual(['K0+100', '2.5']);
  });

  test('a height of 0 is not invented in silence', async () => {
    const { notes } = await cass(table('点名,X,Y\nA,3381000.5,38636000.5\n'));
    expect(notes.join()).toMatch(/height/);
  });
});

describe('plausibility', () => {
  test('a vertex that lost a digit is named', async () => {
    const { notes } = await run('area', [fixture('stray-vertex.geojson')]);
    expect(notes.join()).toMatch(/vertex/);
  });

  test('a place far from where its datum is used gets a note', async () => {
    const { notes } = await run('project', [table('name,lon,lat\nA,9.2,48.7\n')], { datum: 'xian1980' });
    expect(notes.join()).toMatch(/lies at longitude 9/);
  });

  test('the axis order is the one that gives a plausible place', async () => {
    const { json } = await runJson('project', [table('x,y\n39.4,76.5\n')], { datum: 'cgcs2000' });
    expect(json[0].zone.centralMeridian).toBe(75);
  });

  test.each(['Mexican_Datum_of_1993', 'NAD_1927_Definition_1976', 'NAD_1983_PA11'])(
    '%s is no other datum',
    async (name) => {
      const wkt = `GEOGCS["GCS_${name}",DATUM["D_${name}",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;
      const files = [fixture('itrf92.shp'), fixture('itrf92.dbf'), table(wkt, 'itrf92.prj')];
      expect(await refusalOf('cover', files, { scale: 50000, system: 'mx' })).toMatch(/is on an unknown datum/);
    },
  );

  test('rezone says when nothing changes, and when one site goes to two zones', async () => {
    const same = await run('rezone', [table('name,X,Y\nA,4411292.692,39435798.838\n')], { toZone: 39 });
    expect(same.notes.join()).toMatch(/source and the target are both/);
    const two = await run('rezone', [table('name,X,Y\nA,4411292,39499000\nB,4411292,39501000\n')]);
    expect(two.notes.join()).toMatch(/some of these points go to/);
  });
});

describe('codes', () => {
  const codes = async (inputs, options) => (await runJson('sheet', inputs, options)).json.map(({ code }) => code);

  test('a range stands for each of its sheets', async () => {
    expect(await codes(['J50G019012～015'])).toEqual(['J50G019012', 'J50G019013', 'J50G019014', 'J50G019015']);
  });

  test('a space does not change an Indian code', async () => {
    expect(await codes(['D 43K8'], { system: 'in-old' })).toEqual(['57 B/8']);
  });

  test('USGS scan names are read, or refused by their letter', async () => {
    const { json, errors } = await runJson('sheet', [fixture('drg-letters.txt')], { system: 'us' });
    expect(json.map(({ code }) => code)).toEqual(['42071-C1', '39104-F8']);
    expect(errors).toEqual([expect.stringMatching(/7.5′ × 15′/)]);
  });

  test('Japanese downloads are sheets, and a lone .xml is named', () => {
    const { stdout, stderr } = neatline(['sheet', pathOf('gsi-downloads'), '--system', 'jp', '--format', 'json']);
    expect(JSON.parse(stdout).map(({ code }) => code)).toEqual(['5235-36', '5235-37']);
    expect(stderr).toMatch(/DEM5A-20200101\.xml/);
  });
});

describe('transformations and networks', () => {
  const SOURCE = '点名,X,Y\nA,1000,1000\nB,1000,2000\nC,2000,2000\nD,2000,1000\nE,1500,1500\n';
  const TARGET = '点名,X,Y\nD,2100,1200\nC,2100,2200\nB,1100,2200\nA,1100,1200\nF,0,0\n';

  test('a rotation may be in degrees, minutes and seconds', async () => {
    const { json } = await runJson('transform', ['52000', '31000'], { with: '3300000,480000,0:12:30.5,1.0000025x' });
    expect(json[0]).toMatchObject({ northing: expect.closeTo(3351886.991, 3), easting: expect.closeTo(511189.076, 3) });
  });

  test('common points in two files are matched by name', async () => {
    const { text, notes } = await run(
      'fit',
      [table(SOURCE, 'old.csv'), table(TARGET, 'new.csv')],
      {},
      { format: 'json' },
    );
    const { json } = await runJson('transform', ['1500', '1500'], { with: table(text, 'saved.json') });
    expect(json[0]).toMatchObject({ northing: expect.closeTo(1600, 6), easting: expect.closeTo(1700, 6) });
    expect(notes.join()).toMatch(/E.*F/s);
  });

  test('a saved transformation with a suspect point says so when it is used', async () => {
    const rows = Array.from({ length: 9 }, (_, i) => {
      const [x, y] = [1000 * (i % 3), 1000 * Math.floor(i / 3)];
      return `P${i},${x},${y},${x + 100 + (i === 4 ? 1 : (i % 2) * 0.002)},${y + 200}`;
    });
    const { text } = await run('fit', [table(`name,x1,y1,x2,y2\n${rows.join('\n')}\n`)], {}, { format: 'json' });
    expect((await run('transform', ['500', '500'], { with: table(text, 'saved.json') })).notes.join()).toMatch(/P4/);
  });

  test('a network with a blunder passes no grade', async () => {
    const { text } = await run(
      'adjust',
      [fixture('network-with-blunder.csv')],
      { grade: 'grade-1' },
      { format: 'text' },
    );
    expect(text).toMatch(/grade 1: FAILS: .*blunder/);
  });

  test('a limit of distortion may be a ratio', async () => {
    const of = async (limit) =>
      (await run('distortion', ['102.757', '25.048'], { height: 1500, limit }, { format: 'json' })).text;
    expect(await of('1/40000')).toBe(await of(2.5));
  });
});

test('a Chinese table has Chinese values, and reads back', async () => {
  const { files, text } = await run('sheet', ['J-50-25'], { datum: 'xian1980', headings: 'zh' }, { format: 'csv' });
  expect(text).not.toMatch(/cn-old|xian1980/);
  const { json } = await runJson('sheet', [{ name: 'list.csv', bytes: files[0].bytes }]);
  expect(json[0]).toMatchObject({ code: 'J-50-25', system: 'cn-old', datum: 'xian1980' });
});

test.each([
  ['a whole number among the heights', 'A1,4346123.456,39412345.678,52.3\nA2,4346223.456,39412445.678,53', '52.3'],
  ['serial numbers before the names', '1,A1,4346123.456,39412345.678,52.3\n2,A2,4346223.456,39412445.678,53', '52.3'],
  ['a kind of height', '点名,X,Y,设计高程\nA1,4346123.456,39412345.678,52.3', '52.3'],
  ['heights in feet, which are not taken for metres', 'Name,N,E,Height (ft)\nA1,4346123.456,39412345.678,171.6', '0'],
])('the name and the height are found in a table with %s', async (_, bytes, height) => {
  const options = { datum: 'cgcs2000', toZone: '38' };
  const { text } = await run('rezone', [{ name: 'points.csv', bytes }], options, { format: 'cass' });
  const cells = text.split(/\r?\n/)[0].split(',');
  expect([cells[0], Number(cells[4])]).toEqual(['A1', Number(height)]);
});
