import { readPoints } from 'neatline';
import { expect, test } from 'vitest';

async function notesOn(text, options) {
  const notes = [];
  const file = await readPoints(text, { ...options, onNote: ({ message }) => notes.push(message) });
  for await (const batch of file.batches) expect(batch).toBeInstanceOf(Array);
  return notes.join('\n');
}
const POINT = '点名,X,Y\nA,4411292.692,39435798.838';
const PLAIN = '点名,X,Y\nA,4411292.692,435798.838';

test.each([
  [`控制点成果表（2000国家大地坐标系）\n${POINT}`, {}, /read as beijing1954.*datum: cgcs2000/],
  [`坐标系：1980西安坐标系\n${POINT}`, { datum: 'cgcs2000' }, /datum: xian1980/],
  ['点名,WGS84经度,WGS84纬度\nA,116.75,39.8', {}, /datum: wgs84/],
  [`中央子午线：114°\n${PLAIN}`, { zone: 39 }, /meridian 114°, but the points are read with the central meridian 117°/],
  [
    `中央子午线 116°20′\n${PLAIN}`,
    { centralMeridian: 116.2 },
    /meridian 116°20′, but the points are read with the central meridian 116.2°/,
  ],
  ['点名,X,Y,中央子午线\nA,4411292.692,435798.838,116.20', {}, /116.20 is read as decimal degrees/],
  [`${POINT}\nB,411292.692,39435798.838`, {}, /line 3 lies at longitude 116.42° and latitude 3.72°/],
  ['点名,经度,纬度\nA,39.8,86.25\nB,39.9,86.25', {}, /line 2 .* swapped coordinates\. This affects 2 points/],
  ['点名,X,Y\nA,4411292.692,64201.162', { zone: 39 }, /436 km from its central meridian/],
  [
    `带号：39\n${PLAIN}\n带号：38\n${PLAIN}`,
    { zone: 39 },
    /^The file names zone 38, but the points are read in zone 39/,
  ],
  [`第38带\n${PLAIN}`, { zone: 39 }, /names zone 38/],
  [`L0=114\n${PLAIN}`, { zone: 39 }, /meridian 114°/],
  [`${POINT}\n合计,4411294.692,39435800.838`, {}, /line 3: This row looks like a total/],
  [PLAIN, { zone: 39, natural: true }, /436 km from its central meridian/],
])('an unlikely reading gets a note: %j', async (text, options, expected) => {
  expect(await notesOn(text, options)).toMatch(expected);
});

test.each([
  [`2000国家大地坐标系，中央子午线117度\n${POINT}`, { datum: 'cgcs2000' }],
  [`3度带，38带换39带\n${POINT}\n合计,,`, {}],
  [`G318带状地形图，西安80带号坐标\n${POINT}`, { datum: 'xian1980' }],
  [`由6度20带换带而来\n${POINT}`, {}],
  ['点名,X,Y,分带,中央子午线\nA,4411292.692,435798.838,3,117°', { plane: { centralMeridian: 117 } }],
  ['code,X,Y,zone,east,south,west,north\nA,4411292.692,435798.838,39,B,C,D,E', {}],
  [`北京54转CGCS2000\n${POINT}`, {}],
  [`1:2000坐标成果，2000年测\n${POINT}`, {}],
  [`中央子午线 116°20′\n${PLAIN}`, { centralMeridian: 116 + 20 / 60 }],
  ['name,northing,easting,central_meridian\nA,4411292.692,435798.838,114.25', {}],
  ['name,lon,lat\nA,37.62,55.75', { datum: 'pulkovo1942' }],
])('a likely one gets none: %j', async (text, options) => {
  expect(await notesOn(text, options)).toBe('');
});
