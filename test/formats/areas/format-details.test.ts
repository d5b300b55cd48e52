// Corners of each format that ordinary files use.
import { readFileSync } from 'node:fs';
import { readFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { columnsOf } from '../../../src/codecs/sqlite/columns.ts';
import { gdal, hasGdal } from '../../support/gdal.ts';
import { refusalOf, run } from '../../support/jobs.ts';
import { saved } from '../write-support.ts';
import { cases, fixture, noting, planeArea, square, textFile } from './support.ts';

const SHEETS = { scale: '10k', system: 'cn-new', datum: 'cgcs2000' };
const given = (...names) => names.map((name) => fixture(`formats/${name}`));
const featuresIn = async (files) => (await readFeatures(files, { drawing: 'labels' }))[0].features;
const section = (name, ...groups) => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
const drawing = (entities, blocks = []) =>
  textFile('a.dxf', [...section('BLOCKS', ...blocks), ...section('ENTITIES', ...entities), 0, 'EOF', ''].join('\n'));

describe('in a DXF', () => {
  test('an entity ends where its embedded object begins', async () => {
    expect((await featuresIn(given('mtext-angle.dxf')))[1].properties).toMatchObject({ text: 'Mill', text_angle: 0 });
  });

  test('an invisible entity is left out, and counted', async () => {
    const { result, notes } = await noting(readFeatures, given('invisible.dxf'));
    expect(planeArea(result[0].features)).toBe(10_000);
    expect(notes).toContain('Entities that the drawing marks as invisible are left out: 1.');
  });

  test.each([
    ['TEXT', '%%p0.000', '±0.000'],
    ['TEXT', '%%u45%%D%%u 5%%% %%065', '45° 5% A'],
    ['MTEXT', '{\\fSimSun|b0;%%c50}\\P1\\S1/2; m\\S2^ ;', 'Ø50 11/2 m2'],
    ['MTEXT', 'C:\\\\Plans \\{a\\}', 'C:\\Plans {a}'],
  ])('the %s %s reads %s', async (type, text, shown) => {
    const [{ properties }] = await featuresIn(drawing([0, type, 10, 1, 20, 2, 40, 1, 1, text]));
    expect(properties.text).toBe(shown);
  });

  test('a spline has its height, and a 3D polyline its vertical segments', async () => {
    const [spline] = await featuresIn(given('heights.dxf'));
    expect(new Set(spline.geometry.coordinates.map(([, , z]) => z))).toEqual(new Set([120]));
    const path = [
      [1, 1, 1],
      [1, 1, 5],
      [4, 1, 5],
    ];
    const vertices = path.flatMap(([x, y, z]) => [0, 'VERTEX', 10, x, 20, y, 30, z]);
    expect(
      (await featuresIn(drawing([0, 'POLYLINE', 70, 8, ...vertices, 0, 'SEQEND'])))[0].geometry.coordinates,
    ).toEqual(path);
  });

  test('blocks that multiply past the limit are refused by their count, before any is drawn', async () => {
    const insert = (n) => [0, 'INSERT', 2, `B${n}`, 10, 0, 20, 0, 70, 10];
    const blocks = Array.from({ length: 9 }, (_, n) => [
      0,
      'BLOCK',
      2,
      `B${n}`,
      ...(n ? insert(n - 1) : [0, 'POINT', 10, 0, 20, 0]),
      0,
      'ENDBLK',
    ]);
    await expect(readFeatures(drawing(insert(8), blocks.flat()))).rejects.toMatchObject({
      code: 'limit-exceeded',
      value: 1e9,
    });
  });

  test('a text from another format turns with a transformation', async () => {
    const properties = { entity: 'TEXT', text: 'Mill', text_size: 2, text_angle: 40 };
    const files = textFile('a.geojson', {
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: [5000, 3000] },
    });
    const result = await run('transform', files, { with: '0,0,30deg,1x' }, { format: 'dxf' });
    expect((await featuresIn([{ name: 'a.dxf', bytes: result.files[0].bytes }]))[0].properties.text_angle).toBe(10);
  });
});

describe('a GeoPackage', () => {
  test('is refused beside a journal, unless the journal’s header is wiped', async () => {
    const beside = (...bytes) => [
      ...given('datetime.gpkg'),
      { name: 'formats/datetime.gpkg-journal', bytes: Uint8Array.from(bytes) },
    ];
    await expect(readFeatures(beside(0xd9, 0xd5, 0x05, 0xf9))).rejects.toThrow(/-journal file .* unfinished/);
    expect(await featuresIn(beside(0, 0, 0, 0))).toHaveLength(2);
  });

  test('has its ids where the key is declared after the columns', async () => {
    const features = await featuresIn(given('columns.gpkg'));
    expect(features.map(({ id, properties }) => [id, properties.w])).toEqual([
      [101, 4],
      [102, 4],
    ]);
  });

  test.each([
    ['REAL DEFAULT (4)', 4],
    ['INT DEFAULT - 4 NOT NULL', -4],
    ["REAL DEFAULT '2.5'", 2.5],
    ['BOOLEAN DEFAULT TRUE', 1],
    ["TEXT DEFAULT 'it''s as (new)'", "it's as (new)"],
    ['TEXT DEFAULT 7', '7'],
    ['INT DEFAULT (CAST(4.5 AS INT))', undefined],
  ])('gives old rows of a column %s the value %s', (declared, fallback) => {
    expect(columnsOf(`CREATE TABLE t (a ${declared})`)).toMatchObject([{ fallback, isComputed: false }]);
  });

  test.skipIf(!hasGdal())('names a column that is computed, and reads those after it', async () => {
    const path = await saved([{ extension: 'gpkg', chunks: [given('columns.gpkg')[0].bytes] }]);
    for (const sql of [
      'ALTER TABLE t ADD twice REAL AS (2 * w)',
      "ALTER TABLE t ADD note TEXT DEFAULT 'old'",
      "UPDATE t SET note = 'new', fid = -7 WHERE fid = 102",
    ])
      gdal('ogrinfo', ['-q', path, '-sql', sql]);
    const { result, notes } = await noting(readFeatures, [{ name: 'a.gpkg', bytes: readFileSync(path) }]);
    expect(result[0].features).toMatchObject([
      { id: -7, properties: { twice: null, note: 'new' } },
      { id: 101, properties: { note: 'old' } },
    ]);
    expect(notes.join()).toMatch(/computes .*: twice/);
  });

  test.skipIf(!hasGdal())('keeps a DATETIME column', async () => {
    const { files } = await run('split', given('datetime.gpkg'), SHEETS);
    const info = gdal('ogrinfo', ['-al', await saved([{ extension: 'gpkg', chunks: [files[0].bytes] }])]);
    expect(info).toContain('edited (DateTime) = 2024/05/06 07:08:09');
  });
});

describe('a height of 0', () => {
  test.each(['gpkg', 'shp', 'geojson', 'kml', 'dxf'])(
    'for a vertex that has none gets a note in %s',
    async (format) => {
      const { notes } = await run('split', given('no-height.gpx'), { ...SHEETS, oneFile: true }, { format });
      expect(notes.join()).toMatch(/other vertices are written with a height of 0/);
    },
  );

  test.each(['shp', 'dxf'])('for a feature that has none gets a note in %s', async (format) => {
    const points = [
      [114.01, 39.21, 800],
      [114.01, 39.21],
    ].map((coordinates) => ({ type: 'Point', coordinates }));
    expect((await run('split', textFile('a.geojson', points), SHEETS, { format })).notes.join()).toMatch(
      /others get a height of 0/,
    );
  });
});

test('attributes of KML may have the names of styles', async () => {
  expect((await featuresIn(given('columns.kml')))[0].properties).toEqual({
    label: 'BM 7',
    fill: 'gravel',
    open: '1998',
    owner: 'Li',
  });
});

test.each(['a < b > c', '坡度<25度', 'a<b', 'a<b c', 'A & B'])(
  'a name in KML may be %s, with no escapes',
  async (name) => {
    const text = `<kml><Placemark><name>${name}</name><Point><coordinates>114,39</coordinates></Point></Placemark></kml>`;
    expect((await featuresIn(textFile('a.kml', text)))[0].properties).toEqual({ name });
  },
);

test('GPX may begin with a long comment', async () => {
  const text = `<!--${'licence '.repeat(2000)}--><gpx><wpt lat="39" lon="114"/></gpx>`;
  expect((await featuresIn(textFile('a.gpx', text)))[0].geometry.coordinates).toEqual([114, 39]);
});

test('a zip that is packed by another method is refused by the method’s name', async () => {
  expect(await refusalOf('cover', given('method.zip'), SHEETS)).toMatch(/bzip2/);
});

test('a .shp with no .dbf gets a note', async () => {
  expect((await noting(readFeatures, cases('mixed-winding.shp', 'mixed-winding.shx'))).notes.join()).toMatch(
    /no \.dbf/,
  );
});

test('the lines of a mixed layer do not take the name of another layer’s Shapefile', async () => {
  const ring = square(114.01, 39.21, 0.001);
  const [line, polygon] = [
    { type: 'LineString', coordinates: ring },
    { type: 'Polygon', coordinates: [ring] },
  ];
  const inputs = [...textFile('Road.geojson', [polygon, line]), ...textFile('Road_lines.geojson', line)];
  const { files } = await run('split', inputs, { ...SHEETS, oneFile: true }, { format: 'shp' });
  expect(files.filter(({ extension }) => extension === 'shp').map(({ suffix }) => suffix)).toEqual([
    '_Road',
    '_Road_lines',
    '_Road_lines_2',
  ]);
});

describe('land-survey text', () => {
  const bytes = readFileSync('data/sample-parcels.txt');
  const text = new TextDecoder(bytes.includes(Buffer.from('地块')) ? 'utf-8' : 'gbk').decode(bytes).trimEnd();
  const notesOf = async (own) => (await noting(readFeatures, textFile('a.txt', own))).notes.join();
  const cut = text.split('\n').slice(0, -2).join('\n');

  test('that is cut short is told by its count of points, or by its open ring', async () => {
    expect(await notesOf(cut)).toMatch(/states 5 points and has 3.*truncated/);
    expect(await notesOf(cut.replace(/^\d+,/gm, ','))).toMatch(/open ring.*truncated/);
  });

  test('that is whole gets no note', async () => {
    expect(await notesOf(text)).toBe('');
  });
});
