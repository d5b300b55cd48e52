import { strFromU8, unzipSync } from 'fflate';
import { zipFiles } from 'neatline';
import { expect, test } from 'vitest';
import { bytesOf, run } from '../support/jobs.ts';

const square = (lon) => [
  [
    [lon, 39],
    [lon + 0.01, 39],
    [lon + 0.01, 39.01],
    [lon, 39.01],
    [lon, 39],
  ],
];

function layer(geometryAt) {
  const features = [116, 116.1].map((lon, i) => ({
    type: 'Feature',
    properties: { label: '0101', households: 731 + i },
    geometry: geometryAt(lon),
  }));
  return { name: 'a.geojson', bytes: JSON.stringify({ type: 'FeatureCollection', features }) };
}

const PARCELS = layer((lon) => ({ type: 'Polygon', coordinates: square(lon) }));
const POINTS = layer((lon) => ({ type: 'Point', coordinates: [lon, 39] }));

async function rowsOf(job, input, options) {
  const { files } = await run(job, [input], options, { format: 'xlsx' });
  return strFromU8(unzipSync(files[0].bytes)['xl/worksheets/sheet1.xml']).match(/<row.*?<\/row>/gs);
}

test.each([
  ['area', PARCELS, {}],
  ['project', POINTS, {}],
  ['locate', POINTS, { scale: 10_000 }],
])('in a workbook of %s, a numeric attribute is a number and a code stays text', async (job, input, options) => {
  expect((await rowsOf(job, input, options))[1]).toMatch(/>0101<\/t>.*<v>731<\/v>/);
});

test('a workbook of areas ends with their total, under the same column', async () => {
  const rows = await rowsOf('area', PARCELS, { headings: 'zh' });
  const [first, second, total] = rows.slice(1).map((row) => Number(/r="C\d"[^>]*><v>([\d.]+)/.exec(row)[1]));
  expect(rows[3]).toContain('合计');
  expect(total).toBeCloseTo(first + second, 1);
});

test('a Chinese name in a zip has the UTF-8 flag, and Unix as its origin', async () => {
  const zip = await bytesOf(zipFiles([['图框.txt', ['a']]]));
  const entry = zip.indexOf('PK\x01\x02');
  // APPNOTE 4.4.4 and 4.4.2: bit 11 of the flags, and 3 in the upper byte of the version.
  expect([zip.readUInt16LE(6) & 0x800, zip.readUInt16LE(entry + 8) & 0x800, zip[entry + 5]]).toEqual([0x800, 0x800, 3]);
});
