import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fitTransformation, parseSheet, parseTransformation, transformSheet, writeTransformation } from 'neatline';
import { afterAll, describe, expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures, verticesOf } from '../support/gdal.ts';
import { fileAt, run, runJson } from '../support/jobs.ts';
import { missOf, pairsOf } from '../support/transformations.ts';

const DATUMS = { fromDatum: 'beijing1954', toDatum: 'cgcs2000' };
const TRUE_SEVEN = '15.53,-113.82,-41.38,1.2,-2.1,0.814,-3.8,coordinate-frame';
const file = (name, bytes) => ({ name, bytes });
const saved = (pairs, options) => file('t.json', writeTransformation(fitTransformation(pairs, options)));
const grid = pairsOf('flat', 'grid', 'grid');
const SEVEN = saved(grid, { model: 7, ...DATUMS });
// Moved to where a site's coordinates are: a few kilometres from 0.
const site = pairsOf('town', 'grid', 'local').map(({ name, from, to }, _, [first]) => ({
  name,
  from: { northing: to.northing - first.to.northing + 200, easting: to.easting - first.to.easting + 100 },
  to: from,
}));
const FOUR = saved(site, { toDatum: 'beijing1954' });
const table = (head, rows) => file('points.csv', [head, ...rows].filter(Boolean).join('\n'));
const rowsOf = (pairs, side = 'from') => pairs.map((pair) => [pair.name, ...Object.values(pair[side])]);

const folder = mkdtempSync(join(tmpdir(), 'neatline-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('fit', () => {
  const sample = fileAt('data/sample-common-points.csv');

  test('saves a file that transform takes, and writes a table that it reads back', async () => {
    const { json, text } = await runJson('fit', [sample]);
    expect(json).toMatchObject([{ version: 1, model: 4, from: { datum: 'xian1980' }, to: { datum: 'cgcs2000' } }]);
    const { from, to, residual, role } = json[0].points.at(-1);
    const moved = await runJson('transform', Object.values(from).map(String), { with: file('t.json', text) });
    expect(role).toBe('check');
    expectNear(missOf(moved.json[0], to), residual, 1e-6);
    for (const headings of ['en', 'zh']) {
      const written = await run('fit', [sample], { headings }, { format: 'csv' });
      const again = await runJson('fit', [file('again.csv', written.text)]);
      expect([again.json[0].parameters, again.json[0].to, again.notes]).toEqual([json[0].parameters, json[0].to, []]);
    }
  });

  test('names a suspect in its report in both languages, and prints it with no character missing', async () => {
    const slipped = file(
      'pairs.csv',
      readFileSync('data/sample-common-points.csv', 'utf8').replace('4411645.751', '4411646.551'),
    );
    expect((await run('fit', [slipped], { model: 7 })).text).toMatch(
      /coordinate-frame rotations[\s\S]*Suspect +G4[\s\S]*misses it by 0\.80/,
    );
    expect((await run('fit', [slipped], {}, { lang: 'zh' })).text).toMatch(/可疑点 +G4/);
    for (const lang of ['en', 'zh']) {
      const { text, notes } = await run('fit', [slipped], { model: 7, exclude: 'G4' }, { format: 'pdf', lang });
      expect([text.slice(0, 4), notes]).toEqual(['%PDF', []]);
    }
  });

  test.runIf(hasGdal()).each([
    ['town', 'grid', 'local', { model: 4 }],
    ['town', 'degrees', 'local', { model: 4, fromDatum: 'beijing1954' }],
    ['province', 'geocentric', 'geocentric', {}],
    ['flat', 'grid', 'grid', { model: 7, ...DATUMS }],
    ['province', 'degreesWithHeight', 'gridWithHeight', { model: 7, ...DATUMS }],
  ])('gives a string by which PROJ meets the points: a %s, from %s to %s', (set, from, to, options) => {
    const pairs = pairsOf(set, from, to);
    const listed = ({ x, y, z, northing, easting, lon, lat, height = 0 }) => [
      x ?? easting ?? lon,
      y ?? northing ?? lat,
      z ?? height,
    ];
    const input = pairs.map((pair) => `${listed(pair.from).join(' ')}\n`).join('');
    const { proj } = fitTransformation(pairs, options);
    // GDAL, unlike cct, hands a pipeline its degrees as they are.
    const inDegrees =
      'lon' in pairs[0].from ? proj.replace('+step', '+step +proj=unitconvert +xy_in=deg +xy_out=rad +step') : proj;
    for (const [i, line] of gdal('gdaltransform', ['-ct', inDegrees], { input }).trim().split('\n').entries()) {
      for (const [axis, value] of listed(pairs[i].to)
        .slice(0, to === 'grid' ? 2 : 3)
        .entries())
        expectNear(Number(line.split(' ')[axis]), value, 1e-3);
    }
  });
});

describe('a table of points', () => {
  const bare = (pairs) =>
    pairs.map(({ name, from, to }) => ({
      name,
      from: { ...from, easting: from.easting - 39e6 },
      to: { ...to, easting: to.easting - 39e6 },
    }));
  const typed = { with: TRUE_SEVEN, ...DATUMS };
  test.each([
    ['in a zone', '点名,X,Y', grid, { with: SEVEN }],
    ['with no prefix', '点名,X,Y', bare(grid), { with: SEVEN }],
    ['in degrees', 'name,lon,lat', pairsOf('flat', 'degrees', 'degrees'), { with: SEVEN }],
    ['with heights', 'name,northing,easting,height', pairsOf('province', 'gridWithHeight', 'gridWithHeight'), typed],
    ['that are geocentric', 'name,X,Y,Z', pairsOf('province', 'geocentric', 'geocentric'), { with: TRUE_SEVEN }],
    ['that are geocentric, with no header', '', pairsOf('province', 'geocentric', 'geocentric'), { with: TRUE_SEVEN }],
    ['on a site', '点名,X,Y', site, { with: FOUR }],
    [
      'by four typed parameters',
      'name,x,y',
      pairsOf('town', 'grid', 'local'),
      { with: '-4300000.5,-39400000.25,1234.5,42' },
    ],
  ])('%s goes forwards, and its result comes back', async (_, head, pairs, options) => {
    const input = table(head, rowsOf(pairs));
    const { json } = await runJson('transform', [input], options);
    const forwards = await run('transform', [input], options);
    const back = await runJson('transform', [file('back.csv', forwards.text)], { ...options, inverse: true });
    expect([json.length, back.json.length, back.errors]).toEqual([12, 12, []]);
    for (const [i, { name, from, to }] of pairs.entries()) {
      expect(json[i].name).toBe(name);
      expect(missOf(json[i], to, true)).toBeLessThan(1e-3);
      expect(missOf(back.json[i], from, true)).toBeLessThan(1e-3);
    }
  });

  test('in CASS’s form keeps its codes and heights', async () => {
    const [{ from, to }] = site;
    const { text } = await run(
      'transform',
      [file('site.dat', `A,K1,${from.easting},${from.northing},12.5\n`)],
      { with: FOUR },
      { format: 'cass' },
    );
    expect(text).toBe(`A,K1,${to.easting.toFixed(3)},${to.northing.toFixed(3)},12.5\r\n`);
  });

  test('has its far points noted, and its bad rows and those on another datum rejected', async () => {
    const rows = [...rowsOf(grid.slice(0, 2)), ['far', 4_600_000, 39_450_000], ['bad', 'x', 39_450_000]].map((row) => [
      ...row,
      '北京54',
    ]);
    const { json, notes, errors } = await runJson(
      'transform',
      [table('点名,X,Y,坐标系', [...rows, [...rowsOf(grid)[3], 'CGCS2000']])],
      { with: SEVEN },
    );
    expect(json.map(({ name }) => name)).toEqual(['P1', 'P2', 'far']);
    expect(notes.join()).toMatch(/far lies 1\d\d\.\d km outside/);
    expect(errors).toEqual([expect.stringMatching(/line 5/), expect.stringMatching(/line 6.*on CGCS2000.*--inverse/)]);
  });

  test('on a site may have units under its headings and a total at its foot', async () => {
    const input = table('点名,X,Y\n,m,m', [...rowsOf(site), ['合计', 1000, 2000]]);
    expect((await runJson('transform', [input], { with: FOUR })).json.map(({ name }) => name)).toEqual(
      site.map(({ name }) => name),
    );
  });

  test('keeps heights above the sea when told to', async () => {
    const [{ from, to }] = pairsOf('province', 'gridWithHeight', 'gridWithHeight');
    const input = table('点名,X,Y,高程', [['A', ...Object.values(from)]]);
    expect((await run('transform', [input], typed)).notes.join()).toMatch(/--keep-heights/);
    const { text } = await run('transform', [input], { ...typed, keepHeights: true }, { format: 'cass' });
    expect(text).toBe(`A,,${to.easting.toFixed(3)},${to.northing.toFixed(3)},${from.height}\r\n`);
  });

  test('may go on to another zone', async () => {
    const { json } = await runJson('transform', Object.values(grid[0].from).map(String), {
      with: SEVEN,
      toZoneWidth: 6,
    });
    expect(missOf(json[0], { ...grid[0].to, easting: grid[0].to.easting - 19e6 })).toBeLessThan(1e-3);
  });
});

describe.runIf(hasGdal())('a GIS file', () => {
  const ringOf = (pairs, side) => [0, 1, 2, 3, 0].map((i) => [pairs[i][side].easting, pairs[i][side].northing]);
  const properties = { 地块: '东山', code: '007', area: 12.5 };
  const parcel = (pairs) =>
    JSON.stringify({
      type: 'Feature',
      properties,
      geometry: { type: 'Polygon', coordinates: [ringOf(pairs, 'from')] },
    });
  function made(name, pairs, ...args) {
    writeFileSync(join(folder, 'in.geojson'), parcel(pairs));
    gdal('ogr2ogr', [join(folder, name), join(folder, 'in.geojson'), ...args]);
    return /shp$/.test(name)
      ? ['shp', 'dbf', 'prj', 'cpg'].map((ending) => fileAt(join(folder, name.replace('shp', ending))))
      : [fileAt(join(folder, name))];
  }
  async function transformed(inputs, options, format) {
    const { files } = await run('transform', inputs, options, { format });
    for (const { extension, bytes } of files) writeFileSync(join(folder, `out.${extension}`), bytes);
    return join(folder, `out.${format}`);
  }
  function expectRing(feature, pairs) {
    for (const [x, y] of ringOf(pairs, 'to'))
      expect(Math.min(...verticesOf(feature).map(([u, v]) => Math.hypot(u - x, v - y)))).toBeLessThan(1e-3);
  }

  test.each(['shp', 'gpkg'])('as %s keeps its attributes and gets the new system', async (format) => {
    const inputs = made(
      `old.${format}`,
      grid,
      '-a_srs',
      'EPSG:2415',
      ...(format === 'shp' ? ['-lco', 'ENCODING=GBK'] : []),
    );
    const path = await transformed(inputs, { with: SEVEN }, format);
    expect([ogrEpsg(path), ogrFeatures(path)[0].properties]).toEqual([4527, properties]);
    expectRing(ogrFeatures(path)[0], grid);
    await expect(run('transform', inputs, { with: SEVEN, inverse: true })).rejects.toThrow(
      /on Beijing 1954, and the transformation starts from CGCS2000/,
    );
  });

  test('as a drawing on a site reaches the zone', async () => {
    const inputs = made(
      'site.dxf',
      site,
      '-nlt',
      'LINESTRING',
      '-dialect',
      'SQLite',
      '-sql',
      'select geometry from "in"',
    );
    expectRing(ogrFeatures(await transformed(inputs, { with: FOUR }, 'dxf'))[0], site);
  });

  test('as land-survey text keeps its point names, and states the new datum', async () => {
    const lines = [0, 3, 2, 1, 0].map((i) => `界${i},1,${grid[i].from.northing},${grid[i].from.easting}`);
    const text = [
      '[属性描述]',
      '坐标系=1954北京坐标系',
      '几度分带=3',
      '带号=39',
      '[地块坐标]',
      '5,1,1,东山,面,,,,@',
      ...lines,
    ].join('\n');
    const { files } = await run('transform', [file('parcel.txt', new TextEncoder().encode(text))], { with: SEVEN });
    const written = new TextDecoder('gbk').decode(files[0].bytes);
    expect(written).toMatch(/坐标系=2000国家大地坐标系/);
    const [northing, easting] = /界2,1,([\d.]+),([\d.]+)/.exec(written).slice(1).map(Number);
    expect(missOf({ northing, easting }, grid[2].to)).toBeLessThan(1e-3);
  });
});

test('a saved transformation is the shift of an export', async () => {
  const [{ from, to }] = pairsOf('flat', 'degrees', 'degrees');
  const { text } = await run(
    'project',
    [`${from.lon}`, `${from.lat}`],
    { datum: 'beijing1954', angles: 'decimal', shift: SEVEN },
    { format: 'geojson' },
  );
  const [lon, lat] = JSON.parse(text).features[0].geometry.coordinates;
  expect(missOf({ lon, lat }, to)).toBeLessThan(1e-3);
});

describe('an old sheet', () => {
  test('has the corners that PROJ gives, and lies on four new sheets', async () => {
    const { json, notes } = await runJson('transform', ['J-50-5-(37)'], { with: SEVEN });
    const [{ corners, overlaps }] = json;
    // From cct, with the parameters of the fixture: 116°15′E 39°50′N on Beijing 1954.
    expect(missOf(corners.nw.from, { northing: 4411370.7143, easting: 39435797.7632 })).toBeLessThan(1e-3);
    expect(missOf(corners.nw.to, { northing: 4411329.1479, easting: 39435768.6335 })).toBeLessThan(1e-3);
    expect(
      missOf(corners.nw.displacement, {
        northing: 4411329.1479 - 4_411_292.692,
        easting: 39435768.6335 - 39_435_798.838,
      }),
    ).toBeLessThan(2e-3);
    expect([overlaps[0].code, overlaps.length, notes]).toEqual(['J50G005037', 4, []]);
    expectNear(
      overlaps.reduce((total, { share }) => total + share, 0),
      1,
      1e-4,
    );
  });

  test('with a new code is on the transformation’s datum, with none assumed', async () => {
    const { json, notes } = await runJson('transform', ['J50G005037'], { with: SEVEN });
    expect([json[0].fromDatum, notes]).toEqual(['beijing1954', []]);
  });

  test('of a site is looked up in the zone', async () => {
    const { json } = await runJson('transform', ['0.0-0.0'], { with: FOUR, system: 'rect', scale: 1000 });
    // The site's first point lies on it, at 4403209.9, 39437957.6.
    expect(json[0].overlaps.map(({ code }) => code)).toContain('4403.0-437.5');
    expectNear(
      json[0].overlaps.reduce((total, { share }) => total + share, 0),
      1,
      1e-3,
    );
  });

  test('that is a rectangle, moved 100 m north and 50 m east, lies on the sheets beyond', async () => {
    const sheet = parseSheet('10.0-20.0', { system: 'rect', scale: 1000 });
    const { corners, overlaps } = await transformSheet(sheet, parseTransformation('100,50,0,0'));
    expect(corners.ne.to).toMatchObject({ northing: 10_600, easting: 20_550 });
    expect(overlaps.map(({ code, share }) => `${code} ${share.toFixed(2)}`)).toEqual([
      '10.0-20.0 0.72',
      '10.5-20.0 0.18',
      '10.0-20.5 0.08',
      '10.5-20.5 0.02',
    ]);
  });
});
