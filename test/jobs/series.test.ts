import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_SYSTEMS, formatScale, getSeries, parseSheet, sheetBounds } from 'neatline';
import { describe, expect, test } from 'vitest';
import { root } from '../support/examples.ts';
import { expectNear } from '../support/fixtures.ts';
import { run, runJson } from '../support/jobs.ts';

const WORLD = ALL_SYSTEMS.map(getSeries).filter(({ reader, sheetSizes }) => reader && !sheetSizes);
const codesOf = ({ json }) => json.map(({ code }) => code);

test('the manual’s table is the list that the job gives', async () => {
  const { json } = await runJson('series');
  const rows = json.map(({ system, title, example, scales, datum, otherDatums, grid, region }) => {
    const datums = [datum, ...otherDatums].map((name) => `\`${name}\``).join(', ');
    const cells = [`\`${system}\``, title, example, scales.map(formatScale).join(', '), datums, `\`${grid}\``, region];
    return `| ${cells.join(' | ')} |\n`;
  });
  const [, table] = /^\| System \| Series .*\n.*\n((?:\|.*\n)+)/m.exec(
    readFileSync(join(root, 'docs/world-series.md'), 'utf8'),
  );
  expect(table).toBe(rows.join(''));
});

test('the series at a place come with the usual one first', async () => {
  const { json } = await runJson('series', ['75.7W', '45.4N']);
  expect(json.map(({ system }) => system)).toEqual(['ca', 'us', 'cn-old', 'cn-new', 'soviet', 'imw']);
});

describe.each(WORLD)('$name', ({ name: system, example, datum, grid }) => {
  const sheet = parseSheet(example, { system });
  const [west, south, east, north] = sheetBounds(sheet);
  const options = { system, scale: sheet.scale };

  test('a place, a code and a box give the same sheet, on the series’ datum and grid', async () => {
    const [details] = (await runJson('sheet', [example], { system })).json;
    expect([details.datum, Boolean(details.zones[0].hemisphere)]).toEqual([datum, grid === 'utm']);
    const centre = [(west + east) / 2, (south + north) / 2].map(String);
    expect((await runJson('locate', centre, options)).json).toMatchObject([{ code: example, datum }]);
    expect(codesOf(await runJson('cover', [example], options))).toEqual([example]);
    expect(codesOf(await runJson('cover', [], { ...options, bbox: `${west},${south},${east},${north}` }))).toEqual([
      example,
    ]);
    expect((await runJson('grid', [example], { system })).json.length).toBeGreaterThan(8);
  });

  test.each(['text', 'csv', 'xlsx', 'json', 'geojson', 'openindexmaps'])(
    'a cover as %s reads back with no option',
    async (format) => {
      const { files } = await run('cover', [example], options, { format });
      const back = await runJson('sheet', [
        { name: `list.${files[0].extension}`, bytes: new Uint8Array(files[0].bytes) },
      ]);
      expect([back.json, back.errors]).toMatchObject([[{ code: example, ...options, datum }], []]);
    },
  );

  test('its frame as a projected Shapefile needs that sheet alone', async () => {
    const { files } = await run('sheet', [example], { system, crs: 'projected' }, { format: 'shp' });
    const inputs = files.map(({ extension, bytes }) => ({ name: `frame.${extension}`, bytes: new Uint8Array(bytes) }));
    expect(codesOf(await runJson('cover', inputs, { ...options, minShare: '1%' }))).toEqual([example]);
  });

  test.each(['corners', 'frame', 'index'])('its %s page bears its code', async (layout) => {
    const { files } = await run('print', [example], { system, layout }, { format: 'svg' });
    expect(files.map(({ bytes }) => bytes.toString()).join()).toContain(`>${example}<`);
  });
});

test('an office’s usual datum does not move another country’s sheet', async () => {
  const habits = { datum: 'cgcs2000' };
  const datums = async (...request) => (await runJson(...request, { habits })).json.map(({ datum }) => datum);
  expect(await datums('sheet', ['031G05', 'J-50-25'], {})).toEqual(['nad83', 'cgcs2000']);
  expect(await datums('cover', ['031G05'], { scale: '50k' })).toEqual(['nad83']);
  expect(await datums('locate', ['11.58', '48.14'], { system: 'de' })).toEqual(['dhdn']);
});

test('a datum is said to be assumed only where the series leaves it open', async () => {
  const assumes = async (code, options) => (await run('sheet', [code], options)).notes.join().includes('is assumed');
  const cases = [
    ['J50G019001'],
    ['031G05'],
    ['J-50-25'],
    ['H43X2'],
    ['L44', { system: 'soviet' }],
    ['J-50-25', { system: 'cn-new' }],
  ];
  expect(await Promise.all(cases.map((given) => assumes(...given)))).toEqual([true, true, false, false, false, false]);
});

test('plane coordinates are on the series’ grid', async () => {
  // Ottawa, 75.7°W 45.4°N, in UTM zone 18.
  expect(codesOf(await runJson('locate', ['5027630', '445214'], { system: 'ca', zone: 18, scale: '50k' }))).toEqual([
    '031G05',
  ]);
});

test('Chinese codes for ground far from China get one note', async () => {
  for (const request of [
    ['locate', ['-105.3', '40'], {}],
    ['cover', [], { bbox: '-106,40,-105,41', scale: '100k' }],
  ]) {
    const { notes } = await run(...request);
    expect(notes.filter((note) => /far from China.*--system us/.test(note))).toHaveLength(1);
  }
});

test('a list of bare numbers is read in the series that is named', async () => {
  expect(codesOf(await runJson('sheet', [{ name: 'a.txt', bytes: '78 35\n7836\n' }], { system: 'de' }))).toEqual([
    '7835',
    '7836',
  ]);
  expect(codesOf(await runJson('sheet', [{ name: 'a.txt', bytes: '53 H/2\n53H3\n' }], { system: 'in-old' }))).toEqual([
    '53 H/2',
    '53 H/3',
  ]);
});

test('an OpenIndexMap has the elements of its specification, with their types', async () => {
  const list = 'code,name,available,datePub,location,note\nJ-50-25,涞源,yes,1978,"Hebei|Shanxi",\n';
  const { text } = await run(
    'sheet',
    [{ name: 'held.csv', bytes: list }],
    { datum: 'cgcs2000' },
    { format: 'openindexmaps' },
  );
  const [{ properties, geometry }] = JSON.parse(text).features;
  expect(properties).toMatchObject({
    label: 'J-50-25',
    labelAlt: 'J50D003001',
    title: '涞源',
    scale: '1:100,000',
    available: true,
    datePub: '1978',
    location: ['Hebei', 'Shanxi'],
    west: 114,
    east: 114.5,
    south: 39,
  });
  expectNear(properties.north, 39 + 1 / 3, 1e-9);
  expect([geometry.type, 'note' in properties]).toEqual(['Polygon', false]);
});
