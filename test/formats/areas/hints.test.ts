// What a file says in passing, and that changes the answer. The sheets are those of the files in fixtures/cases.
import { parseSheet, readCodes, readFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { readMapPoints } from '../../support/layers.ts';
import { noting, planeArea, sheetsOf, square, textFile } from './support.ts';

async function firstPoint(files, options) {
  const { batches } = await readMapPoints(files, options);
  const points = [];
  for await (const batch of batches) points.push(...batch);
  return points[0];
}

describe('an offset map', () => {
  // From gcoord, for 116.391°E 39.907°N.
  const [GCJ02, BD09] = ['116.3972409586,39.9084011088', '116.4036144238,39.9147439008'];
  const point = (members, properties = {}) => ({
    type: 'FeatureCollection',
    ...members,
    features: [{ type: 'Feature', properties, geometry: { type: 'Point', coordinates: GCJ02.split(',').map(Number) } }],
  });

  test.each([
    ['a.csv', `经度,纬度,坐标类型\n${GCJ02},GCJ02`],
    ['a.csv', `lon,lat,crs\n${BD09},BD09`],
    ['a.csv', `经度,纬度\n${GCJ02}\n注：坐标为GCJ-02坐标系`],
    ['a.geojson', point({ coordType: 'gcj02' })],
  ])('is followed where %s declares it: %j', async (name, text) => {
    const { result } = await noting(firstPoint, textFile(name, text));
    expect(result.lon).toBeCloseTo(116.391, 6);
    expect(result.lat).toBeCloseTo(39.907, 6);
  });

  test.each([
    ['a.csv', `经度,纬度,备注\n${GCJ02},高德坐标`, 'gcj02'],
    ['a.csv', `经度,纬度\n${GCJ02}\n注：部分点为百度坐标`, 'bd09'],
    ['a.csv', `bd_lng,bd_lat\n${GCJ02}`, 'bd09'],
    ['站点_GCJ02.csv', `lng,lat\n${GCJ02}`, 'gcj02'],
    ['站点_bd09.geojson', point({}), 'bd09'],
    ['a.geojson', point({}, { 坐标系: 'GCJ-02' }), 'gcj02'],
    ['a.geojson', point({}, { adcode: 110101, childrenNum: 0, level: 'district' }), 'gcj02'],
    ['a.geojson', `// 火星坐标\n${JSON.stringify(point({}))}`, 'gcj02'],
  ])('gets a note where %s hints at it: %j', async (name, text, offset) => {
    const hints = async (options) =>
      (await noting(firstPoint, textFile(name, text), options)).notes.filter((note) => note.includes('mapOffset'));
    expect((await firstPoint(textFile(name, text))).lon).toBeCloseTo(116.397241, 6);
    expect(await hints()).toEqual([expect.stringContaining(`mapOffset: ${offset}`)]);
    expect(await hints({ mapOffset: 'none' })).toEqual([]);
  });

  test('is not suspected of a place named after a company', async () => {
    expect((await noting(firstPoint, textFile('a.csv', `名称,经度,纬度\n百度大厦,${GCJ02}`))).notes).toEqual([]);
  });
});

test('a column headed crs gives the datum, and one that holds something else is left alone', async () => {
  expect((await firstPoint(textFile('a.csv', 'lon,lat,crs\n116,39,EPSG:4490'))).datum).toBe('cgcs2000');
  expect((await firstPoint(textFile('a.csv', 'lon,lat,坐标类型\n116,39,经纬度'))).datumAssumed).toBe(true);
});

test.each([
  ['a.csv', '宜昌市独立坐标系成果表\nX,Y\n3421000,37512000', /独立坐标.*plane/],
  ['a.csv', 'UTM坐标\nX,Y\n3421000,37512000', /UTM.*grid: utm/],
  ['a.csv', '新1954北京坐标系\nX,Y\n3421000,37512000', /a different datum/],
  ['a.csv', 'X,Y,备注\n3421000,37512000,埋石\n3421000,37512000,西安80', /names xian1980/],
  ['成果_西安80.csv', 'X,Y\n3421000,37512000', /names xian1980/],
])('another system that %s speaks of gets a note: %j', async (name, text, note) => {
  expect((await noting(firstPoint, textFile(name, text))).notes).toEqual([expect.stringMatching(note)]);
});

test('in Chinese, a column is quoted by its heading and counted by its number', async () => {
  const told = [];
  for (const text of ['x,y\n37512000,3421000', 'A,37512000,3421000'])
    await firstPoint(textFile('a.csv', text), { onNote: ({ messageZh }) => told.push(messageZh) });
  expect(told).toEqual([expect.stringContaining('，“y”列按北坐标'), expect.stringContaining('第 3 列按北坐标')]);
});

test('New Beijing in a datum column is not Beijing 1954', async () => {
  const file = textFile('a.csv', 'X,Y,坐标系\n3421000,37512000,新1954北京坐标系');
  await expect(firstPoint(file)).rejects.toThrow(/not a known datum/);
});

test('one corner with the prefix of another zone gets a note', async () => {
  const file = textFile('a.csv', 'X,Y\n3421000,37512000\n3421400,37512000\n3421400,38512400\n3421000,37512400');
  expect((await sheetsOf(file, { join: 'polygon' })).notes).toEqual([expect.stringMatching(/line 4 lies far/)]);
});

test.each([
  ['1:10万,1:5万\nJ-50-25,A\nJ-50-25,B', 1],
  ['百万图号,行号,列号\nJ50,003,001', 1],
  ['图号,份数\nJ-50-25,2', 0],
])('a code that goes on in the next column gets a note: %j', async (text, count) => {
  const { notes } = await noting(readCodes, Buffer.from(text));
  expect(notes.filter((note) => note.includes('rest of each code'))).toHaveLength(count);
});

test.each([
  ['a.csv', 'x,y\n13522000,3662000'],
  ['a.geojson', { type: 'Point', coordinates: [13522000, 3662000] }],
])('Shanghai in unlabelled web Mercator gets a note: %s', async (name, text) => {
  expect((await sheetsOf(textFile(name, text))).notes).toContainEqual(expect.stringMatching(/web Mercator/));
});

test('an offset in the name of a KML document gets a note', async () => {
  const placemark = '<Placemark><Point><coordinates>108.9,34.2</coordinates></Point></Placemark>';
  const file = textFile('a.kml', `<kml><Document><name>GCJ02坐标</name>${placemark}</Document></kml>`);
  expect((await sheetsOf(file)).notes).toEqual([expect.stringMatching(/mapOffset: gcj02/)]);
});

describe('the head of land-survey text', () => {
  const file = (head, last = '3421400,512400') =>
    textFile(
      'a.txt',
      `[属性描述]\n坐标系=2000国家大地坐标系\n${head}\n[地块坐标]\n4,,1,a,面,,,,@\nJ1,1,3421000,512000\nJ2,1,3421200,511900\nJ3,1,3421400,512000\nJ4,1,${last}`,
    );

  // PROJ puts the first point 0.125531019° east of the meridian.
  test.each([
    ['中央子午线=111°30′', 111.5],
    ['中央子午线=东经111度30分', 111.5],
    ['中央子午线=111.5', 111.5],
    ['带号=3度带37带', 111],
    ['带号=19（6°带）', 111],
  ])('%s is read in full', async (head, meridian) => {
    const { result, notes } = await noting(firstPoint, file(head));
    expect(result.lon).toBeCloseTo(meridian + 0.125531019, 8);
    expect(notes).toEqual([]);
  });

  test('gets a note for a meridian that may be DD.MM, and is refused where it contradicts itself', async () => {
    expect((await sheetsOf(file('中央子午线=111.30'))).notes).toEqual([expect.stringMatching(/DD\.MM/)]);
    await expect(sheetsOf(file('带号=37\n中央子午线=111.5'))).rejects.toThrow(/do not agree/);
  });

  test('a file that is cut short in its last figure gets a note', async () => {
    expect((await sheetsOf(file('带号=37', '3421400,51'))).notes).toContainEqual(expect.stringMatching(/lies far/));
  });

  test('may name an offset map', async () => {
    const text = '[属性描述]\n坐标系=GCJ-02\n[地块坐标]\n1,,1,a,点,,,,@\nJ1,1,39.9084011088,116.3972409586';
    expect((await firstPoint(textFile('a.txt', text))).lon).toBeCloseTo(116.391, 6);
  });
});

describe('parcels that only a gap or their names tell apart', () => {
  const rows = (x, y, name) =>
    square(x, y, 400)
      .slice(0, 4)
      .map((place, i) => `${name(i + 1)},${place}\n`)
      .join('');
  const table = (first, between, second) =>
    textFile('a.csv', `点号,X,Y\n${rows(3421000, 37512000, first)}${between}${rows(3437000, 37527000, second)}`);

  test.each([
    [(i) => i, ',,\n', (i) => i + 4],
    [(i) => `A${i}`, '', (i) => `B${i}`],
    [(i) => `1-${i}`, '', (i) => `2-${i}`],
  ])('are two rings where one would cross itself, %#', async (...parts) => {
    expect(await sheetsOf(table(...parts), { join: 'polygon' })).toEqual({
      codes: ['H49G023053', 'H49G027051'],
      notes: [expect.stringMatching(/as 2 rings/)],
    });
  });

  test('stay one ring, with a note, where that is a sound ring', async () => {
    const corners = ['0,0', '0,300', '200,400', '', '400,300', '400,0', '200,-100'];
    const text = corners.map((corner) => corner.replace(/(.+),(.+)/, (_, x, y) => `${3421000 + +x},${37512000 + +y}`));
    const { result, notes } = await noting(readFeatures, textFile('a.csv', `X,Y\n${text.join('\n')}`), {
      join: 'polygon',
    });
    expect(planeArea(result[0].features)).toBeCloseTo(160_000, 2);
    expect(notes).toEqual([expect.stringMatching(/line 6 on are joined/)]);
  });
});

test.each([
  ['J-50-25-A(1).tif', /copy/],
  ['J-50-37-(1)(2)', /two sheets/],
])('a last number in brackets that may be no part of %s gets a note', (text, note) => {
  const notes = [];
  parseSheet(text, { onNote: ({ message }) => notes.push(message) });
  expect(notes).toEqual([expect.stringMatching(note)]);
});

const drawing = (entity) => textFile('a.dxf', `0 SECTION 2 ENTITIES ${entity} 0 ENDSEC 0 EOF`.replaceAll(' ', '\n'));
const vertices = (ring) =>
  ring
    .slice(0, 4)
    .map(([x, y]) => `10 ${x} 20 ${y}`)
    .join(' ');

test('an MPOLYGON lies at its offset, and has its holes', async () => {
  const loops = [square(0, 0, 400), square(100, 100, 100)].map((ring) => `92 3 73 1 72 0 93 4 ${vertices(ring)}`);
  const file = drawing(
    `0 MPOLYGON 8 0 70 1 10 0 20 0 30 0 2 SOLID 71 0 91 2 ${loops.join(' ')} 76 1 11 37512000 21 3421000 99 0`,
  );
  expect(planeArea((await readFeatures(file))[0].features)).toBeCloseTo(150_000, 2);
  expect((await sheetsOf(file)).codes).toEqual(['H49G027051']);
});

test('a drawing with the northing as x is told that x is east', async () => {
  const file = drawing(`0 LWPOLYLINE 8 0 70 1 ${vertices(square(3421000, 37512000, 400))}`);
  await expect(sheetsOf(file)).rejects.toThrow(/x is east/);
});

test('a polygon in well-known text is refused by name', async () => {
  const file = textFile('a.csv', 'WKT,name\n"POLYGON ((111 30,112 30,112 31,111 30))",a');
  await expect(sheetsOf(file)).rejects.toThrow(/POLYGON in well-known text/);
});
