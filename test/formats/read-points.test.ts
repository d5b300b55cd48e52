import { readFileSync } from 'node:fs';
import { readPoints } from 'neatline';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { expectNear, fixturePath } from '../support/fixtures.ts';

async function read(source, options = {}) {
  const [notes, errors, points] = [[], [], []];
  const onNote = ({ message }) => notes.push(message);
  const file = await readPoints(source, { datum: 'cgcs2000', onNote, onError: (e) => errors.push(e), ...options });
  for await (const batch of file.batches) points.push(...batch);
  return { ...file, points, notes: notes.join('\n'), errors };
}
const fixture = (name, options) => read(readFileSync(fixturePath(`files/${name}`)), { fileName: name, ...options });

function expectFirstPlace({ points, errors }) {
  expect(errors).toEqual([]);
  expectNear(points[0].lon, 116.25, 1e-8);
  expectNear(points[0].lat, 39 + 50 / 60, 1e-8);
}

describe('files as people save them', () => {
  test.each(['clean.csv', 'gbk-title-row.csv', 'x-is-easting.csv', 'semicolons.csv', 'unicode-text.txt', 'cass.dat'])(
    '%s holds the same two points',
    async (name) => {
      const file = await fixture(name);
      expectFirstPlace(file);
      expect(file.points[1].grid).toMatchObject({ northing: 4412000, easting: 39436000 });
    },
  );

  test('names and other columns are kept', async () => {
    const { points, columns } = await fixture('gbk-title-row.csv');
    expect(columns).toEqual(['点号', 'X坐标(m)', 'Y坐标(m)', '备注']);
    expect(points[0]).toMatchObject({ name: '东山', line: 4, cells: ['东山', '4411292.692', '39435798.838', '三等'] });
  });

  test('a note says when x is the easting, and none when it is the northing', async () => {
    expect((await fixture('x-is-easting.csv')).notes).toMatch(/y is read as the northing and column x as the easting/);
    expect((await fixture('gbk-title-row.csv')).notes).toBe('');
  });

  test('a missing zone is asked for once, and never guessed', async () => {
    await expect(fixture('no-zone.csv')).rejects.toThrow(/`zone` or `centralMeridian`/);
    await expect(fixture('no-zone.csv', { datum: 'pulkovo1942' })).rejects.toThrow(/`zone` or `centralMeridian`/);
    expectFirstPlace(await fixture('no-zone.csv', { centralMeridian: 117 }));
  });

  test('seven spellings of an angle are one place', async () => {
    const { points } = await fixture('angles.csv');
    expect(points).toHaveLength(7);
    for (const point of points) expectFirstPlace({ points: [point], errors: [] });
  });

  test('packed angles are split as text, and get a note when they are read as decimals', async () => {
    const packed = await fixture('packed-angles.csv', { angles: 'packed' });
    expectFirstPlace(packed);
    expect(packed.points[2].lon).toBe(133.8);
    const decimal = await fixture('packed-angles.csv');
    expect(decimal.points[0].lon).toBe(116.15);
    expect(decimal.notes).toContain('angles: packed');
  });

  test.each([
    ['no header', 'P1,4411292.692,39435798.838\n'],
    ['no header, numbered, with heights', '1001 4411292.692 39435798.838 1523.2\n1002 4412000 39436000.5 1520.0'],
    ['spaces and decimal commas', 'P1 4411292,692 39435798,838\nP2 4412000,0 39436000,0'],
    ['full-width commas', '点名，X，Y\r\n甲，4411292.692，39435798.838\r\n'],
    ['commas of both widths', 'name,X,Y\nP1,4411292.692，39435798.838\nP2,4412000,39436000'],
    ['old Mac line ends', 'name,N,E\rP1,4411292.692,39435798.838\r'],
    ['quoted thousands', 'northing,easting\n"4,411,292.692","39,435,798.838"'],
    ['Excel’s sep line', 'sep=;\nnorthing;easting\n4411292,692;39435798,838'],
    [
      'a units row, a comment and a total',
      '# 2024\nname,x,y\n,(m),(m)\nP1,4411292.692,39435798.838\n合计,1,\nname,x,y',
    ],
    ['a header two rows deep', '点号,坐标,,高程\n,X,Y,\n甲,4411292.692,39435798.838,50'],
    ['unknown headings', 'nom;abscisse;ordonnée\nP1;39435798.838;4411292.692'],
    ['a zone column', 'x,y,带号\n4411292.692,435798.838,39'],
    ['a natural easting', 'northing,natural_easting,central_meridian\n4411292.692,-64201.162,117'],
    ['latitude first, numbered', '1,39.83333333333,116.25,52.3\n2,39.9,116.3,50.1'],
    ['x and y that hold degrees', 'x,y\n116.25,39.83333333333'],
    ['N and E that hold degrees', 'N,E\n39°50′,116°15′'],
    ['degrees, minutes and seconds in columns', '点,纬度,,,经度,,\n,度,分,秒,度,分,秒\n甲,39,50,0,116,15,0'],
    ['the same with named columns', 'lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n39,50,0,116,15,0'],
    ['the same with no header', 'A 39 50 00.0 116 15 00.0'],
    ['a header that says DD.MMSS', 'B(度.分秒),L(度.分秒)\n39.5000,116.1500'],
    ['JSON', '[{"name":"A","lon":116.25,"lat":39.83333333333}]'],
  ])('%s', async (_, text) => expectFirstPlace(await read(text)));

  test('an xlsx workbook keeps its row numbers and its text', async () => {
    const rows = [['成果表'], [], ['点号', 'B', 'L'], ['007', 39.5, 116.15], ['008', 'x', 116]];
    const file = await read(await writeXlsx(rows).toBuffer(), { angles: 'packed' });
    expectFirstPlace({ ...file, errors: [] });
    expect(file.points[0].name).toBe('007');
    expect(file.errors.map(({ line }) => line)).toEqual([5]);
  });

  test('numbers that Excel shows as 007 or as an angle are read as they are shown', async () => {
    const angle = (value) => ({ value, format: '0"°"00"′"00.0"″"' });
    const rows = [
      ['点号', '经度', '纬度', '高程'],
      [{ value: 7, format: '000' }, angle(1161500), angle(395000), { value: 12.345, format: '0.0' }],
      [{ value: 7.5, format: '000' }, angle(-1500.25), angle(30)],
    ];
    const { points } = await read(await writeXlsx(rows).toBuffer());
    expect(points[0].cells).toEqual(['007', '116°15′00″', '39°50′00″', '12.345']);
    expect(points[1].cells.slice(0, 3)).toEqual(['7.5', '-0°15′00.25″', '0°00′30″']);
  });
});

describe('what cannot be told is not guessed', () => {
  test.each([
    ['x,y\n412000.1,436000.2', { zone: 39 }, /`columns: x,y` or `columns: y,x`/],
    ['6180000.1,7410000.2', { datum: 'pulkovo1942' }, /`columns: 1,2` or `columns: 2,1`/],
    ['x,y\n76.5,39.4', { datum: 'wgs84' }, /could each be the longitude/],
    ['X,Y,X,Y\n4411292,39435798,4411200,39435700', {}, /Several columns/],
    ['X(km),Y(km)\n4411.292,435.798', { zone: 39 }, /not in metres/],
    ['lon,lat\n116,39', { kind: 'grid' }, /Use `project`/],
    ['a,b\nc,d', {}, /No two columns/],
    ['', {}, /empty/],
  ])('%j', (text, options, message) => expect(read(text, options)).rejects.toThrow(message));

  test('--columns settles it', async () => {
    for (const columns of [
      ['y', 'x'],
      ['2', '1'],
    ]) {
      const { points } = await read('x,y\n436000,412000', { zone: 39, columns });
      expect(points[0].grid).toMatchObject({ northing: 412000, easting: 39436000 });
    }
  });

  test('a datum column is followed, and may not be contradicted', async () => {
    const text = 'lon,lat,datum\n116.7,39.9,西安80';
    expect((await read(text, { datum: undefined, defaultDatum: 'wgs84' })).points[0].datum).toBe('xian1980');
    expect((await read(text)).errors[0].message).toMatch(/on xian1980, but `datum` is cgcs2000/);
  });
});

test('bad rows are reported by line, and the rest are read', async () => {
  const text = [
    'name,northing,easting,note',
    'A,4411292.692,39435798.838,"two\nlines"',
    'B,,39436000',
    '"C,4412000,39436000',
    'D,4412000,5,39436000,5',
    'E,39436000,4412000',
    'F,4.41E+06,3.94E+07',
    'G,4412000,39436000',
  ].join('\n');
  const { points, errors } = await read(text);
  expect(points.map(({ name, line }) => [name, line])).toEqual([
    ['A', 2],
    ['"C', 5],
    ['G', 9],
  ]);
  expect(errors.map(({ line }) => line)).toEqual([4, 6, 7, 8]);
});

test('a stream in pieces of any size reads like the whole', async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `"点\r\n${i}",${4411000 + i},39436000`);
  const bytes = new TextEncoder().encode(`name,x,y\r\n${rows.join('\r\n')}`);
  async function* pieces() {
    for (let i = 0; i < bytes.length; i += 997) yield bytes.subarray(i, i + 997);
  }
  const { points, errors } = await read(pieces());
  expect(errors).toEqual([]);
  expect(points.map(({ name, line }) => [name, line])).toEqual(rows.map((_, i) => [`点\n${i}`, 2 + 2 * i]));
});
