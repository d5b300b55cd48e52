import { readFeatures } from 'neatline';
import { expect, test } from 'vitest';
import { extentOf, partsOf } from '../../../src/geometry/rings.ts';
import { readMapPoints } from '../../support/layers.ts';
import { fixture, noting, planeArea, sheetsOf, square, textFile } from './support.ts';

const SITE = [fixture('drawings/site.dxf')];
const EXPECTED = JSON.parse(fixture('drawings/site.json').bytes.toString());

const drawing = (entities, blocks = '', header = '') =>
  textFile(
    'a.dxf',
    `0 SECTION 2 HEADER ${header} 0 ENDSEC 0 SECTION 2 BLOCKS ${blocks} 0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`.replace(
      / +/g,
      '\r\n',
    ),
  );
const line = ([x, y], [u, v]) => `0 LINE 10 ${x} 20 ${y} 11 ${u} 21 ${v}`;

test.each(Object.entries(EXPECTED))(
  'the layer %s is as GDAL and GEOS have it',
  async (layer, { area, length, extent }) => {
    const [{ features }] = await readFeatures(SITE, { layer });
    const paths = features
      .map(({ geometry }) => partsOf(geometry))
      .flatMap(({ lines, polygons }) => [...lines, ...polygons.flat()]);
    const edges = paths.flatMap((path) => path.slice(1).map(([x, y], i) => Math.hypot(x - path[i][0], y - path[i][1])));
    expect(planeArea(features)).toBeCloseTo(area, 1);
    expect(edges.reduce((sum, edge) => sum + edge)).toBeCloseTo(length, 1);
    expect(extentOf(paths.flat())).toEqual(extent.map((value) => expect.closeTo(value, 2)));
  },
);

test('a circle’s chords enclose its very area', async () => {
  expect(planeArea((await readFeatures(SITE, { layer: 'circle' }))[0].features)).toBeCloseTo(Math.PI * 35 ** 2, 5);
});

test('the entities that are not read are named, and so are the layers when one is missing', async () => {
  const { notes } = await noting(readFeatures, SITE);
  expect(notes).toEqual([expect.stringMatching(/XLINE × 1, LINE \(paper space\) × 1/)]);
  await expect(readFeatures(SITE, { layer: '红线,蓝线' })).rejects.toThrow(/no layer 蓝线\. The layers are: 红线/);
});

test('a drawing’s point has its height, and its texts are kept when asked for', async () => {
  const file = await readMapPoints(SITE, { layer: '点' });
  const [point] = (await file.batches[Symbol.asyncIterator]().next()).value;
  expect([point.grid.northing, point.grid.easting, point.cells[file.heightColumn]]).toEqual([
    3_421_008,
    37_512_007,
    '52.5',
  ]);
  const [{ features }] = await readFeatures(SITE, { layer: '注记', drawing: 'labels' });
  expect(features[0].properties.text).toBe('河东块');
});

test('loose lines are joined into the area that they enclose, or their gap is named', async () => {
  const [a, b, c, d] = square(37_500_100, 3_421_000, 20_000);
  const lines = [line(a, b), line(c, d), line(c, b), line(d, a)];
  const plain = await sheetsOf(drawing(lines.join(' ')));
  expect(plain.notes).toEqual([expect.stringContaining('join: polygon')]);
  expect((await sheetsOf(drawing(lines.join(' ')), { join: 'polygon' })).codes.length).toBeGreaterThan(
    plain.codes.length,
  );
  expect(planeArea((await readFeatures(drawing(lines.join(' ')), { join: 'polygon' }))[0].features)).toBe(4e8);
  await expect(readFeatures(drawing(lines.slice(1).join(' ')), { join: 'polygon' })).rejects.toThrow(
    /end or branch at/,
  );
});

test('a drawing is in millimetres only if its figures agree with its header', async () => {
  for (const times of [1, 1000]) {
    const files = drawing(`0 POINT 10 ${37_512_000 * times} 20 ${3_421_000 * times}`, '', '9 $INSUNITS 70 4');
    expect((await sheetsOf(files)).codes).toEqual(['H49G027051']);
  }
});

test.each([
  [drawing('0 INSERT 2 A 10 0 20 0', '0 BLOCK 2 A 0 INSERT 2 A 10 0 20 0 0 ENDBLK'), /levels of nesting/],
  [drawing('0 POINT 10 1x 20 2'), /“1x” where a number is expected/],
  [[{ name: 'a.dxf', bytes: SITE[0].bytes.subarray(0, SITE[0].bytes.indexOf('ELLIPSE')) }], /truncated/],
])('a damaged drawing is refused: %#', async (files, message) => {
  await expect(readFeatures(files)).rejects.toThrow(message);
});
