// Frames on the ground, as GDAL places them. The sheets' corners are projected by PROJ.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSheet, sheetBounds } from 'neatline';
import { toDxf, toPdf } from 'neatline/print';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../support/cli.ts';
import { distanceTo, gdal, hasGdal, ogrFeatures, transform, verticesOf } from '../support/gdal.ts';
import { pagesOf } from './pages.ts';
import { savePdf } from './poppler.ts';

function cornersOf(sheet, from, to) {
  const [west, south, east, north] = sheetBounds(sheet);
  return transform(
    [
      [west, north],
      [east, north],
      [east, south],
      [west, south],
    ],
    from,
    to,
  );
}

/** The drawn neat line's corners, clockwise from the north-west. */
function drawnCorners({ shapes }) {
  const { points } = shapes.find(({ layer }) => layer === 'FRAME');
  const farthest = (u, v) => points.reduce((a, b) => (u * b[0] + v * b[1] > u * a[0] + v * a[1] ? b : a));
  return [farthest(-1, -1), farthest(1, -1), farthest(1, 1), farthest(-1, 1)];
}

async function drawing(code, options) {
  const file = join(scratchDir(), 'frame.dxf');
  writeFileSync(file, toDxf((await pagesOf([code], { layout: 'frame', datum: 'cgcs2000', ...options }))[0]));
  const features = ogrFeatures(file);
  return (layer) => features.filter(({ properties }) => properties.Layer === layer);
}

const TIED = {
  name: 'City',
  datum: 'cgcs2000',
  centralMeridian: 114,
  tie: { dx: 4e6, dy: 4e5, rotation: 900, ppm: 30 },
};

describe.runIf(hasGdal())('GDAL', () => {
  test.each([
    ['J-50-25', {}, 4214],
    ['J-50', { datum: 'xian1980' }, 4610],
    ['J50K00010001', { datum: 'cgcs2000', eastings: 'unprefixed' }, 4490],
    ['SH-20-1', { datum: 'wgs84', grid: 'utm' }, 4326],
    ['J-50-25-(17)', { datum: 'cgcs2000', plane: TIED }, 4490],
  ])('puts the corners of %s %j in a PDF within 0.1 mm on paper', async (code, options, epsg) => {
    const sheet = parseSheet(code);
    const [page] = await pagesOf([sheet], { layout: 'frame', ...options });
    const {
      geoTransform: t,
      size,
      coordinateSystem,
    } = JSON.parse(gdal('gdalinfo', ['-json', savePdf(await toPdf([page]))]));
    const expected = cornersOf(sheet, `EPSG:${epsg}`, coordinateSystem.wkt);
    for (const [i, [x, y]] of drawnCorners(page).entries()) {
      const [column, row] = [(x / page.width) * size[0], (y / page.height) * size[1]];
      const found = [t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]];
      expect(distanceTo([expected[i]], found) / sheet.scale).toBeLessThan(0.1e-3);
    }
  });

  test.each([
    ['prefixed', 4527],
    ['unprefixed', 4548],
  ])('finds the corners and the grid of a DXF in %s metres', async (eastings, epsg) => {
    const on = await drawing('J-50-28-(1)', { eastings });
    const neatLine = verticesOf(on('FRAME')[0]);
    for (const corner of cornersOf(parseSheet('J-50-28-(1)'), 'EPSG:4490', `EPSG:${epsg}`))
      expect(distanceTo(neatLine, corner)).toBeLessThan(0.001);
    const long = on('GRID')
      .filter(({ geometry }) => geometry.type === 'LineString')
      .map(verticesOf);
    const isRound = (points) =>
      [0, 1].some((k) => points.every((point) => Math.abs(point[k] - Math.round(point[k] / 1000) * 1000) < 0.05));
    expect(long.length).toBeGreaterThanOrEqual(11);
    expect(long.filter((points) => !isRound(points))).toEqual([]);
  });

  test('reads the margins of a DXF, with the outer frame broken for each neighbour’s code', async () => {
    const on = await drawing('J-50-25-A', { lang: 'zh', title: '涞源', classification: '内部', heightDatum: '1985' });
    const texts = on('MARGINS').map(({ properties }) => properties.Text);
    expect(texts).toEqual(expect.arrayContaining(['涞源', '内部', '高程基准：1985国家高程基准', '1:50,000']));
    expect(texts.join()).not.toMatch(/\\U\+|打印检核尺/);
    const code = on('BORDER').find(({ properties }) => properties.Text === 'J-50-25-B').geometry.coordinates;
    const ends = on('BORDER')
      .filter(({ geometry }) => geometry.type === 'LineString')
      .flatMap((line) => [verticesOf(line)[0], verticesOf(line).at(-1)]);
    expect(ends.filter((end) => distanceTo([end], code) < 600).length).toBeGreaterThanOrEqual(2);
  });
});

test('a page that is not a frame makes no DXF', async () => {
  const [page] = await pagesOf(['J-50-25']);
  expect(() => toDxf(page)).toThrow(/Only a frame/);
});
