import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { run, runJson } from '../support/jobs.ts';

const rect = (more) => ({ system: 'rect', scale: 500, ...more });
const ZONE = { datum: 'cgcs2000', zone: 39 };
const LOCAL = { plane: 'local' };
const codesOf = ({ json }) => json.map(({ code }) => code);
const asInputs = ({ files }) =>
  files.map(({ extension, bytes }) => ({ name: `a.${extension}`, bytes: new Uint8Array(bytes) }));
const failure = (...request) =>
  run(...request).then(
    ({ errors }) => errors.join(),
    (error) => error.message,
  );

describe('locate', () => {
  test.each([
    [['3353189.181', '520986.477'], {}, '3353.00-520.75', 520_750, /local grid/],
    [['3353189.181', '39520986.477'], { datum: 'cgcs2000' }, '3353.00-520.75', 39_520_750, /^$/],
    [['3353189.181', '520986.477'], { plane: 'EPSG:4548', zonePrefix: true }, '3353.00-39520.75', 520_750, /^$/],
    [['X=3353250', 'Y=520750'], { ...ZONE, system: 'rect-roman' }, '3352-520-Ⅰ-Ⅳ-Ⅱ', 39_520_750, /^$/],
    [['-120.5', '30.2'], { sheetSize: '40x50' }, '-0.20-0.00', 0, /local grid/],
    [['117.2170', '30.2980'], {}, '3353.00-520.75', 39_520_750, /Beijing 1954 is assumed/],
  ])('%j with %j is in %s', async (point, options, code, west, note) => {
    const { json, notes } = await runJson('locate', point, rect(options));
    expect(json).toMatchObject([{ code, scale: 500, gridBounds: { west } }]);
    expect(notes.filter((text) => !/DDD/.test(text)).join()).toMatch(note);
  });

  test('a table with no zone is on a local plane, and keeps its columns', async () => {
    const file = { name: 'points.csv', bytes: '点号,X,Y\nA,3353189.181,520986.477\nB,3353250,520750\n' };
    const { text } = await run('locate', [file], rect());
    expect(text).toMatch(/A,3353189.181,520986.477,3353.00-520.75,rect,500,50x50,,,520750.*\s+B,.*3353.25-520.75/);
  });

  test('a point of a 6° zone has its sheet in that zone', async () => {
    const { json } = await runJson('locate', ['3353189', '20620986'], rect({ datum: 'cgcs2000' }));
    expect(json).toMatchObject([{ code: '3353.00-620.75', plane: { epsg: 4498 } }]);
  });
});

describe('sheet', () => {
  test('asks for what a code leaves open', async () => {
    expect(await failure('sheet', ['3355.0-545.0'])).toMatch(/1:2000 or 1:1000.*--scale.*--sheet-size/);
    const { json, notes } = await runJson('sheet', ['3355.0-545.0'], { scale: 2000 });
    expect(json).toMatchObject([
      {
        system: 'rect',
        datum: null,
        bounds: null,
        gridBounds: { west: 545_000, south: 3_355_000, east: 546_000, north: 3_356_000 },
      },
    ]);
    expect(notes).toEqual([expect.stringMatching(/local grid.*--zone or --plane/)]);
  });

  test('refuses the options of rectangular sheets for others', async () => {
    for (const options of [{ sheetSize: '40x50' }, { zone: 39 }])
      expect(await failure('sheet', ['J-50-25'], options)).toContain('applies only to rectangular sheets');
  });

  test('a file holds rectangular sheets or others, not both', async () => {
    expect(await failure('sheet', ['J-50-25', '3353.00-520.75'], {}, { format: 'csv' })).toContain(
      'Write them separately',
    );
  });

  test('what needs a longitude says so on a local plane', async () => {
    for (const format of ['geojson', 'kml', 'openindexmaps'])
      expect(await failure('sheet', ['3353.00-520.75'], rect(), { format })).toContain('not georeferenced');
    expect(await failure('tiles', ['3353.00-520.75'], {})).toContain('not georeferenced');
  });
});

describe.each([
  ['a zone', ZONE],
  ['a local grid', LOCAL],
])('on %s', (_, where) => {
  const options = rect({ ...where, sheetSize: '40x50', origin: '50,0', digits: 2 });
  const bbox = '520750,3353050,521250,3353250';
  const codes = ['53.05-20.75', '53.05-21.00'];

  test.each([['text'], ['csv'], ['xlsx'], ['csv', 'zh']])(
    'a cover as %s %s reads back with no option',
    async (format, headings) => {
      const written = await run('cover', [], { ...options, bbox, headings, numbering: 'serial' }, { format });
      const back = await runJson('sheet', asInputs(written));
      expect(codesOf(back)).toEqual(codes);
      expect(back.json[1]).toMatchObject({
        datum: where.datum ?? null,
        gridBounds: { south: 3_353_050, north: 3_353_250 },
        attributes: { number: '2' },
      });
    },
  );

  test.each(['dxf', 'shp', 'gpkg', ...(where.zone ? ['geojson', 'land-survey'] : [])])(
    'frames as %s need just their own sheets',
    async (format) => {
      const written = await run('cover', [], { ...options, bbox }, { format });
      const { zone, ...own } = options;
      expect(codesOf(await runJson('cover', asInputs(written), own))).toEqual(codes);
    },
  );

  test('a table of boundary points is covered, with its shares', async () => {
    const file = { name: 'site.csv', bytes: '点号,X,Y\n1,3353000,520750\n2,3353000,521000\n3,3353250,520750\n' };
    const { json } = await runJson('cover', [file], rect({ ...where, join: 'polygon', share: true }));
    expect(json).toMatchObject([{ code: '3353.00-520.75', share: 0.5 }]);
  });

  test('a sheet is covered by its quarters', async () => {
    const quarters = ['Ⅰ', 'Ⅱ', 'Ⅲ', 'Ⅳ'].map((name) => `3352-520-Ⅰ-${name}`);
    expect(codesOf(await runJson('cover', ['3352-520-Ⅰ'], { ...where, scale: 1000 }))).toEqual(quarters);
  });

  test('the grid has a line every 10 cm, and its crossings are control points', async () => {
    const { json } = await runJson('grid', ['3353.00-520.75'], rect(where));
    expect(json.filter(({ axis }) => axis === 'northing').map(({ label }) => label)).toEqual([
      '3353',
      '3353.05',
      '3353.1',
      '3353.15',
      '3353.2',
      '3353.25',
    ]);
    const points = await runJson('grid', ['3353.00-520.75'], rect({ ...where, controlPoints: true }));
    expect([points.json.length, points.json[0].northing, points.json[0].lon === null]).toEqual([
      40,
      3_353_250,
      !where.zone,
    ]);
    for (const format of ['text', 'csv', 'dxf'])
      expect((await run('grid', ['3353.00-520.75'], rect(where), { format })).text).toMatch(
        /^(?![\s\S]*NaN)[\s\S]*3353\.?05/,
      );
  });

  test.each(['corners', 'frame', 'index'])('the %s page has the code, and no gap in its figures', async (layout) => {
    const { files } = await run('print', ['3353.00-520.75'], rect({ ...where, layout }), { format: 'svg' });
    expect(files.map(({ bytes }) => bytes.toString()).join()).toMatch(
      /^(?![\s\S]*(NaN|undefined))[\s\S]*>3353\.00-520\.75</,
    );
  });

  test('a frame as DXF lies on the sheet’s own coordinates', async () => {
    const written = await run('print', ['3353.00-520.75'], rect({ ...where, layout: 'frame' }), { format: 'dxf' });
    const { json } = await runJson('cover', asInputs(written), rect({ ...where, layer: 'FRAME', share: true }));
    expect(json).toMatchObject([{ code: '3353.00-520.75', share: 1 }]);
  });
});

test('a boundary’s own plane is the one that its sheets are cut on', async () => {
  const written = await run('sheet', ['3353.00-520.75'], rect({ datum: 'cgcs2000', centralMeridian: '116:20' }), {
    format: 'shp',
  });
  const { json } = await runJson('cover', asInputs(written), rect());
  expect(codesOf({ json })).toEqual(['3353.00-520.75']);
  expectNear(json[0].plane.centralMeridian, 116 + 1 / 3, 1e-9);
});

test('a rectangular sheet is covered by the national ones that it lies in', async () => {
  // Its corners are at 117.2157°E to 117.2183°E and 30.2965°N to 30.2987°N, by cs2cs.
  expect(codesOf(await runJson('cover', ['3353.00-520.75'], { ...ZONE, system: 'cn-new', scale: '10k' }))).toEqual([
    'H50G041052',
  ]);
});

test('a habit of rectangular sheets does not stop a job that has none', async () => {
  const { json } = await runJson('recode', ['J-50-25'], {}, { habits: { system: 'rect' } });
  expect(json).toHaveLength(1);
});
