// What is drawn inside frames and atlases, measured on pages that Poppler renders and GDAL locates.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pixelsOnPage, renderPage } from '../scans/support.ts';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, transform } from '../support/gdal.ts';
import { fileAt, refusalOf, run } from '../support/jobs.ts';
import { hasPoppler, pdfText, poppler, savePdf } from './poppler.ts';

const DPI = 150;
const ON_2000 = { datum: 'cgcs2000' };
const json = (name, value) => ({ name, bytes: JSON.stringify(value) });
const lineOf = (coordinates) => json('track.geojson', { type: 'LineString', coordinates });

async function printed(inputs, options) {
  const { files, notes } = await run('print', inputs, options);
  const pdf = savePdf(files[0].bytes);
  return { pdf, notes, bytes: files[0].bytes, pages: Number(/Pages: +(\d+)/.exec(poppler('pdfinfo', pdf))[1]) };
}

/** Millimetres from a pixel to the middle of the marks of one colour near it. `band` is the colour's only bright one. */
function missOf({ data, info }, [x, y], band) {
  const found = [];
  for (let row = Math.round(y) - 40; row < y + 40; row++) {
    for (let column = Math.round(x) - 40; column < x + 40; column++) {
      const pixel = data.subarray(3 * (row * info.width + column)).subarray(0, 3);
      if (pixel[band] - pixel[(band + 1) % 3] > 128) found.push([column + 0.5 - x, row + 0.5 - y]);
    }
  }
  const mean = (axis) => found.reduce((sum, offset) => sum + offset[axis], 0) / found.length;
  return (Math.hypot(mean(0), mean(1)) * 25.4) / DPI;
}

/** A red square in a raster and a blue dot in a vector layer, both in zone 38. */
async function marksAt(square, dot) {
  const dir = scratchDir();
  const [[x, y]] = transform([square], 'EPSG:4490', 'EPSG:4526');
  await sharp({ create: { width: 40, height: 40, channels: 3, background: 'red' } })
    .extend({ left: 30, right: 30, top: 30, bottom: 30, background: 'white' })
    .toFile(join(dir, 'mark.png'));
  const extent = [x - 50, y + 50, x + 50, y - 50].map(String);
  gdal('gdal_translate', ['-q', '-a_srs', 'EPSG:4526', '-a_ullr', ...extent, 'mark.png', 'mark.tif'], { cwd: dir });
  writeFileSync(join(dir, 'dot.geojson'), JSON.stringify({ type: 'Point', coordinates: dot }));
  gdal('ogr2ogr', ['-s_srs', 'EPSG:4490', '-t_srs', 'EPSG:4526', '-nln', 'dot', 'dot.gpkg', 'dot.geojson'], {
    cwd: dir,
  });
  const paint = { 'circle-color': '#0000ff', 'circle-radius': 6 };
  const style = json('style.json', { layers: [{ id: 'dot', type: 'circle', 'source-layer': 'dot', paint }] });
  return { draw: ['mark.tif', 'dot.gpkg'].map((name) => fileAt(join(dir, name))), style };
}

describe.runIf(hasPoppler && hasGdal())('printed maps', { timeout: 60_000 }, () => {
  test.each([
    ['a frame', 115.493, ['J50G019024'], { layout: 'frame', paper: 'fit' }, 1],
    ['a frame in the next zone', 115.507, ['J50G019025'], { layout: 'frame', paper: 'fit' }, 1],
    ['an atlas in the next zone', 115.507, undefined, { layout: 'atlas', scale: '10000', paper: 'A4' }, 2],
  ])('marks fall within 0.2 mm in %s', async (_, lon, codes, options, page) => {
    const places = [
      [lon, 39.2312],
      [lon + 0.003, 39.2334],
    ];
    const { pdf } = await printed(codes ?? [lineOf(places)], { ...options, ...ON_2000, ...(await marksAt(...places)) });
    const [square, dot] = pixelsOnPage(pdf, places, { dpi: DPI, crs: 'EPSG:4490', page });
    const picture = await renderPage(pdf, DPI, page);
    expect(missOf(picture, square, 0)).toBeLessThan(0.2);
    expect(missOf(picture, dot, 2)).toBeLessThan(0.2);
  });

  test('every point of a track across a zone boundary is on the map of some page', async () => {
    const track = Array.from({ length: 200 }, (_, i) => [115.42 + i / 1200, 39.2 + 0.03 * Math.sin(i / 25)]);
    const { pdf, pages } = await printed([lineOf(track)], { layout: 'atlas', scale: '10000', paper: 'A3', ...ON_2000 });
    const covered = new Set();
    for (let page = 2; page <= pages; page++) {
      const info = JSON.parse(gdal('gdalinfo', ['-json', `PDF:${page}:${pdf}`]));
      const ring = info.metadata[''].NEATLINE.match(/[\d.]+ [\d.]+/g).map((pair) => pair.split(' ').map(Number));
      const [xs, ys] = [0, 1].map((axis) => ring.map((corner) => corner[axis]));
      const within = (value, all) => value > Math.min(...all) && value < Math.max(...all);
      const places = transform(track, 'EPSG:4490', info.coordinateSystem.wkt);
      for (const [i, [x, y]] of places.entries()) if (within(x, xs) && within(y, ys)) covered.add(i);
    }
    expect(covered.size).toBe(track.length);
    expect(pages).toBeLessThan(12);
  });

  test('an atlas outside the Chinese and Soviet series is on UTM and WGS 84', async () => {
    const line = lineOf([
      [2.3, 48.85],
      [2.31, 48.86],
    ]);
    const { pdf } = await printed([line], { layout: 'atlas', scale: '25000' });
    expect(gdal('gdalinfo', [`PDF:2:${pdf}`])).toContain('WGS 84 / UTM zone 31N');
  });

  test('the legend lists what is on the sheet, and a part of a style that is not printed is named', async () => {
    const style = JSON.parse(Buffer.from(fileAt('data/sample-style.json').bytes));
    style.layers.push({ id: 'heat', type: 'heatmap', source: 'topo' });
    const options = { layout: 'frame', draw: fileAt('data/sample-topo.gpkg'), style: json('style.json', style) };
    const { pdf, notes } = await printed(['J50H037001'], options);
    expect(pdfText(pdf)).toMatch(/Woodland.*Index contour/);
    expect(pdfText(pdf)).not.toContain('Lake');
    expect(notes.join()).toContain('heat (heatmap)');
  });

  test('a progress map counts each value, and a frame is tiled over small pages', async () => {
    const list = { name: 'list.csv', bytes: 'code,state\nJ50G019001,done\nJ50G019002,done\nJ50G019003,begun\n' };
    expect(pdfText((await printed([list], { layout: 'index', colorBy: 'state' })).pdf)).toMatch(/done \(2\)/);
    const { pdf, pages } = await printed(['J50G019001'], { layout: 'frame', paper: 'A3', tile: true });
    expect(poppler('pdfinfo', pdf)).toContain('(A3)');
    expect(pages).toBe(6);
  });

  describe('tiles from an address', () => {
    const ATLAS = { layout: 'atlas', scale: '25000', paper: 'A4', dpi: '50', ...ON_2000 };
    const LINE = [
      lineOf([
        [116.3, 39.9],
        [116.31, 39.91],
      ]),
    ];

    /** `statusOf` is given how many addresses have been asked for before, and how often this one. */
    async function serve(statusOf) {
      const tile = await sharp({ create: { width: 256, height: 256, channels: 3, background: 'lime' } })
        .png()
        .toBuffer();
      const asked = [];
      const server = createServer(({ url }, response) => {
        asked.push(url);
        const status = statusOf([...new Set(asked)].indexOf(url), asked.filter((one) => one === url).length);
        response.writeHead(status, { 'content-type': 'image/png' }).end(status === 200 ? tile : '');
      }).listen(0, '127.0.0.1');
      onTestFinished(() => server.close().closeAllConnections());
      await once(server, 'listening');
      return { asked, draw: `http://127.0.0.1:${server.address().port}/{z}/{x}/{y}?tk=SECRET` };
    }

    test('a failure is tried again, a missing tile is reported, and the key is never repeated', async () => {
      const { draw } = await serve((index, tries) => (index === 0 ? 404 : index === 1 && tries === 1 ? 503 : 200));
      const { pdf, notes, bytes } = await printed(LINE, { ...ATLAS, draw, attribution: 'Imagery office' });
      expect(notes.join()).toMatch(/: 1 of \d+ tiles are missing/);
      expect(pdfText(pdf)).toContain('Imagery office');
      expect(`${notes}${pdfText(pdf)}${bytes}`).not.toContain('SECRET');
      const { channels } = await sharp((await renderPage(pdf, 20, 2)).data, {
        raw: (await renderPage(pdf, 20, 2)).info,
      }).stats();
      expect(channels[1].mean - channels[0].mean).toBeGreaterThan(80);
    });

    test('too many tiles are refused before any is fetched, and a wrong key is named as the likely cause', async () => {
      const { asked, draw } = await serve(() => 403);
      expect(await refusalOf('print', LINE, { ...ATLAS, draw, maxTiles: '1' })).toContain('These pages need');
      expect(asked).toEqual([]);
      expect(await refusalOf('print', LINE, { ...ATLAS, draw })).toMatch(/^[\d.:]+ gives no tiles \(HTTP 403\)/);
    });
  });
});
