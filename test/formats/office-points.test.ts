import { project } from 'neatline';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { caseFile, points } from './table-support.ts';

const CGCS = { datum: 'cgcs2000' };
const firstCells = (file, column = 0) => file.points.map(({ cells }) => cells[column]).join(' ');

describe('places read off a web map', () => {
  const PLACE = '108.9358250,34.2197809';
  function expectMoved({ points: [point], notes }) {
    const { northing, easting } = project(point, { ...CGCS, zone: 36 });
    expectNear(northing, 3788612, 2);
    expectNear(easting, 36585806, 2);
    expect(point).toMatchObject({ datum: 'cgcs2000', datumAssumed: false });
    expect(notes).toMatch(/GCJ-02.*2 m/);
  }

  test.each([
    ['the headings', caseFile('gcj02-headings.csv'), CGCS],
    ['headings that name the map', `高德经度,高德纬度\n${PLACE}`, {}],
    ['headings in English', `lng_gcj02,lat_gcj02\n${PLACE}`, {}],
    ['a caption over the columns', `点,火星坐标,\n,经度,纬度\nA,${PLACE}`, {}],
    ['the title', `坐标系：GCJ-02\n经度,纬度\n${PLACE}`, {}],
    ['the datum column', `经度,纬度,坐标系\n${PLACE},GCJ02`, CGCS],
    ['the heading of a pair', `名称,高德坐标\nA,"${PLACE}"`, {}],
    ['the user', `经度,纬度\n${PLACE}`, { mapOffset: 'gcj02' }],
  ])('lose their offset on the word of %s', async (_, text, options) => expectMoved(await points(text, options)));

  test.each([
    [caseFile('gcj02-headings.csv'), { mapOffset: 'none' }],
    [`腾讯大厦控制点\n经度,纬度\n${PLACE}`, {}],
    [`GCJ02转WGS84\n经度,纬度\n${PLACE}`, {}],
    [`百度经度,百度纬度,经度,纬度\n108.94,34.22,${PLACE}`, {}],
  ])('are left as they are in %s', async (text, options) => {
    expect((await points(text, options)).points[0]).toMatchObject({ lon: 108.935825, lat: 34.2197809 });
  });

  test('are not passed off as Beijing 1954, and metres have no offset', async () => {
    await expect(points(caseFile('gcj02-headings.csv'), { datum: 'beijing1954' })).rejects.toThrow(/not to beijing/);
    await expect(points('X,Y\n4411292,39435798', { mapOffset: 'bd09' })).rejects.toThrow(/grid coordinates/);
  });
});

describe('angles', () => {
  test('one slip does not hide that the rest are DD.MMSS', async () => {
    expect((await points(caseFile('packed-with-a-slip.csv'))).notes).toMatch(/31\.187500 on line 3.*angles: packed/);
    const decimal = Array.from(
      { length: 50 },
      (_, i) => `${(112.2 + i * 0.0037).toFixed(5)},${(31.1 + i * 0.0071).toFixed(5)}`,
    );
    expect((await points(`经度,纬度\n${decimal.join('\n')}`)).notes).toBe('');
  });

  test('1161500 is 116°15′00″ where the user or the heading says so, and else the cause is named', async () => {
    await expect(points('经度,纬度\n1161500,395000')).rejects.toThrow(/经度 holds 1161500.*angles: packed/);
    await expect(points('lon,lat\n11615.00,3950.00', { angles: 'packed' })).rejects.toThrow(/too large/);
    for (const file of [
      await points('经度,纬度\n1161500,395000.0', { angles: 'packed' }),
      await points('经度(度分秒),纬度(度分秒)\n1161500,395000'),
    ]) {
      expect(file.points[0]).toMatchObject({ lon: 116.25, lat: 39 + 50 / 60 });
    }
  });

  test.each(['西经,南纬\n70.5,33.75', 'lon (°W),lat (°S)\n70.5,-33.75', '经度,东西,纬度,南北\n70.5,西,33.75,南'])(
    'a hemisphere in the header or the next column counts: %j',
    async (text) => expect((await points(text)).points[0]).toMatchObject({ lon: -70.5, lat: -33.75 }),
  );
});

describe('two coordinates in one cell', () => {
  test.each([
    '名称,坐标\nA,"116.25,39.83"',
    '名称,经纬度,高程,面积\nA,"39.83, 116.25",52.5,12.5',
    '名称\t位置\nA\t116.25，39.83',
    '"116.25,39.83"',
    'id,wkt\n1,POINT (116.25 39.83)',
    '[{"name":"A","location":[116.25,39.83]}]',
  ])('%j', async (text) => {
    expect(await points(text)).toMatchObject({ points: [{ lon: 116.25, lat: 39.83 }], errors: [] });
  });

  test('their order is asked for where the values allow both, and a bad cell is refused', async () => {
    const text = '名称;坐标\nA;39.83,76.25\nB;39.9,76.3\nC;unknown';
    await expect(points(text)).rejects.toThrow(/columns: 坐标_2,坐标_1/);
    const file = await points(text, { columns: ['坐标_2', '坐标_1'] });
    expect(file).toMatchObject({ points: [{ lon: 76.25 }, { lon: 76.3 }], errors: [{ line: 4 }] });
  });
});

describe('a table in two datums', () => {
  test('the advice is the datum over the columns that are read', async () => {
    const notes = async (options) => (await points(caseFile('two-datums.csv'), options)).notes;
    expect(await notes({ columns: ['4', '5'] })).toMatch(/^[^\n]*add `datum: cgcs2000`\.$/);
    expect(await notes({ columns: ['2', '3'] })).toMatch(/add `datum: xian1980`/);
    expect(await notes({ columns: ['4', '5'], datum: 'xian1980' })).toMatch(/add `datum: cgcs2000`/);
    expect(await notes({ columns: ['4', '5'], ...CGCS })).toBe('');
  });

  test.each([caseFile('two-datums.csv'), '点,X,Y,点,X,Y\nA,3421000,37512000,A,3420997,37512116'])(
    'is not taken for one list of points',
    (text) => expect(points(text)).rejects.toThrow(/Several columns/),
  );
});

describe('points side by side', () => {
  const row = (...names) => names.map((name) => (name ? `${name},342100${name},37512000` : ',,')).join(',');
  const HEADER = '点号,X,Y,点号,X,Y';

  test('are all read, also where the first columns are named', async () => {
    for (const columns of [undefined, ['2', '3'], ['X', 'Y']]) {
      const file = await points(caseFile('folded-table.csv'), { columns });
      expect(firstCells(file)).toBe('1 2 3 4 5 6');
      expect(file.points[4]).toMatchObject({ line: 3, grid: { northing: 3430500, easting: 37516000 } });
      expect(file.columns).toEqual(['拐点', 'X', 'Y']);
    }
  });

  test.each([
    ['across', [HEADER, row(1, 2), row(3, 4), row(5, 0)]],
    ['on two pages', ['成果表', HEADER, row(1, 3), row(2, 4), '成果表', HEADER, row(5, 0), '注：单位为米']],
    ['in three blocks', [`${HEADER},点号,X,Y`, row(1, 3, 5), row(2, 4, 0)]],
    ['under a header two rows deep', ['点号,坐标,,点号,坐标,', ',X,Y,,X,Y', row(1, 4), row(2, 5), row(3, 0)]],
  ])('keep their order %s', async (_, lines) => {
    const file = await points(lines.join('\n'));
    expect([firstCells(file), file.errors]).toEqual(['1 2 3 4 5', []]);
  });

  test('get a note where only some are read', async () => {
    expect((await points(caseFile('folded-table.csv'), { columns: ['5', '6'] })).notes).toMatch(/only the one in/);
    expect((await points(row(1, 2), { columns: ['2', '3'] })).notes).toMatch(/Columns 5 and 6 look like/);
  });
});

describe('rows that are no points', () => {
  test('side lengths are passed over, and the next table is another part', async () => {
    const text = caseFile('side-length-rows.csv').toString();
    const file = await points(`${text}面积：180000平方米\n${text}`);
    expect([firstCells(file, 1), file.errors]).toEqual(['J1 J2 J3 J4 J1 J1 J2 J3 J4 J1', []]);
    expect(file.points.map(({ part = 0 }) => part).join('')).toBe('0000011111');
  });

  test('a total is none, even where its sums could be', async () => {
    const file = await points('点名,X,Y\nA,4411292,39435798\nB,4412000,39436000\n合计,8823292,78871798');
    expect([firstCells(file), file.errors]).toEqual(['A B', []]);
  });

  test('a sub-title names the points below it', async () => {
    const file = await points('点号,X,Y\n北段\n1,3421000,37512000\n南段,,\n1,3437000,37527000');
    expect(file.points).toMatchObject([{ partName: '北段' }, { part: 1, partName: '南段' }]);
    expect(file.notes).toMatch(/line 4: 南段 looks like a subheading, so it was skipped/);
  });

  test('a point named #2 is no comment, and one above the header is told', async () => {
    const file = await points('P0,4411292,39435798\nname,x,y\n#1,4411292,39435798\n#2,44l1292,39435798\nP3,,');
    expect(file.errors.map(({ line }) => line)).toEqual([4, 5]);
    expect(file.notes).toMatch(/above the header.*line 1/);
  });

  test('the title of a later table is checked too', async () => {
    const table = (meridian) => `中央子午线：${meridian}\nX,Y\n4411292,435798\n`;
    expect((await points(table(117) + table(114), { zone: 39 })).notes).toMatch(/meridian 114°/);
    const untitled = 'X,Y\n4411292,39435798\n';
    const file = await points(`${untitled}西安80坐标系控制点成果表\n${untitled}`, { datum: 'cgcs2000' });
    expect(file.notes).toMatch(/names xian1980, but is read as cgcs2000/);
  });
});

test('a datum is assumed where neither the options nor the row give it', async () => {
  const assumed = async (text, options) => (await points(text, options)).points.map((point) => point.datumAssumed);
  const text = 'lon,lat,datum\n116.7,39.9,\n116.7,39.9,西安80';
  expect(await assumed(text)).toEqual([true, false]);
  expect(await assumed(text, { defaultDatum: 'cgcs2000' })).toEqual([true, false]);
  expect(await assumed(text, { datum: 'xian1980' })).toEqual([false, false]);
});

test.each([
  ['纬度,经度\n39.9,116.7', {}, { evidence: 'headings', axes: [[1], [0]], angles: 'decimal' }],
  ['x,y\n39435798,4411292', {}, { evidence: 'values', axes: [[1], [0]], angles: undefined }],
  ['a,b\n116.7,39.9', { columns: ['a', 'b'] }, { evidence: 'options', firstRows: [{ line: 2 }] }],
  ['P,,39435798,4411292,5', {}, { evidence: 'cass', axes: [[3], [2]] }],
])('how %j was read can be shown', async (text, options, reading) => {
  expect((await points(text, options)).reading).toMatchObject(reading);
});
