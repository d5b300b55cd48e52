import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pmtilesChunks } from '../../../../src/tiles/archive/stored-tiles.ts';
import { hasBrowser } from '../../../support/browser.ts';
import { neatline, scratchDir } from '../../../support/cli.ts';
import { canRun, findOnPath } from '../../../support/tools.ts';
import { distinct, drawn, eventually, inkedPixels, settled } from '../../support.ts';
import { download, drop, pointAt, serve, textOf, useApp } from '../support.ts';

const hasPoppler = canRun(findOnPath('pdftotext'), 'They need pdftotext: install poppler-utils.');
const pdfText = ({ path }) => spawnSync('pdftotext', [path, '-'], { encoding: 'utf8' }).stdout;

const count = (page) => textOf(page, '#result-count');
const listed = (page) => page.locator('.results .cell').allInnerTexts();

/** Inside the 1:10,000 sheets (17), (18), (25) and (26) of J-50-25. */
const RING = [
  [114.02, 39.18],
  [114.1, 39.18],
  [114.1, 39.23],
  [114.02, 39.23],
  [114.02, 39.18],
];
const FOUR = [17, 18, 25, 26].map((number) => `J-50-25-(${number})`);

function makeArchive() {
  const file = join(scratchDir(), 'block.pmtiles');
  const request = '--bbox 114,39,114.5,39.5 --scales 50000 --system cn-new --datum cgcs2000 --minzoom 7 --maxzoom 10';
  expect(neatline(['tiles', ...request.split(' '), '-o', file]).status).toBe(0);
  return file;
}

describe.runIf(hasBrowser)('the app’s files', () => {
  const open = useApp();

  test.runIf(hasPoppler)('the corner sheet and the frame download as PDF, in the page’s language', async () => {
    const page = await open('#sheet=J-50-107&lang=zh', { map: false });
    const corners = await download(page, '#sheet-corners');
    expect(corners.name).toBe('J-50-107-图廓点成果表.pdf');
    expect(pdfText(corners).replaceAll(' ', '')).toMatch(/图廓.*4135454\.4/s);
    expect(pdfText(await download(page, '#sheet-frame'))).toContain('J-50-107');
  });

  test('GeoJSON, CSV and DXF are the command’s own', async () => {
    const page = await open('#sheet=J-50-25&datum=xian1980', { map: false });
    for (const [command, format] of [
      ['sheet', 'geojson'],
      ['sheet', 'csv'],
      ['grid', 'dxf'],
    ]) {
      const file = join(scratchDir(), `J-50-25.${format}`);
      neatline([command, 'J-50-25', '--datum', 'xian1980', '-o', file]);
      const { name, bytes } = await download(page, `#sheet-${format}`);
      expect(name).toBe(`J-50-25.${format}`);
      expect(bytes.toString()).toBe(readFileSync(file, 'utf8'));
    }
  });

  test('a dropped boundary is covered: highlighted, counted, listed and downloaded', async () => {
    const page = await open();
    await drop(page, { '<i>测区.geojson': JSON.stringify({ type: 'Polygon', coordinates: [RING] }) });
    await eventually(count(page)).toBe('4 sheets');
    expect(await listed(page)).toEqual(FOUR);
    expect(await textOf(page, '.given')()).toContain('<i>测区.geojson');
    const isLit = (place) => map.queryRenderedFeatures(map.project(place), { layers: ['marks-cover-fill'] }).length > 0;
    await eventually(() => drawn(page, 'sheet_labels')).toContainEqual({ code: FOUR[0], scale: 10_000 });
    await eventually(() => page.evaluate(isLit, [114.005, 39.245])).toBe(true);
    expect(await page.evaluate(isLit, [114.13, 39.2])).toBe(false);
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.click('#copy-codes');
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(FOUR.join('\r\n'));
    await page.click('#copy-link');
    await eventually(textOf(page, '.toast')).toContain('cannot hold a file');
    await page.click('#next-print-index');
    await page.waitForSelector('#result-pages');
    const index = await download(page);
    expect(index.bytes.toString('latin1', 0, 5)).toBe('%PDF-');
    if (hasPoppler) expect(pdfText(index)).toContain('(26)');
    await page.click('#tab-cover');
    await page.selectOption('#option-scale', '50000');
    await eventually(() => listed(page)).toEqual(['J-50-25-A']);
  });

  test('KML, a Shapefile and a table of corners are read, and a file’s datum is taken', async () => {
    const page = await open('', { map: false });
    const ring = `<outerBoundaryIs><LinearRing><coordinates>${RING.join(' ')}</coordinates></LinearRing></outerBoundaryIs>`;
    await drop(page, { 'a.kml': `<kml><Placemark><Polygon>${ring}</Polygon></Placemark></kml>` });
    await eventually(() => listed(page)).toEqual(FOUR);

    const dir = scratchDir();
    neatline(['sheet', 'J-50-25-B', '--datum', 'cgcs2000', '-o', join(dir, 'b.shp')]);
    await drop(
      page,
      Object.fromEntries(['b.shp', 'b.dbf', 'b.prj'].map((name) => [name, readFileSync(join(dir, name))])),
    );
    await eventually(textOf(page, '.results')).toMatch(/16 sheets\s+1:10,000 · CGCS2000/);

    await drop(page, { 'c.csv': 'name,northing,easting\nA1,4330000,500100\nA2,4330000,512000\nA3,4330100,512000\n' });
    await eventually(textOf(page, '#job-status')).toContain('no zone prefix');
    await page.fill('#option-centralMeridian', '114');
    await page.press('#option-centralMeridian', 'Enter');
    await eventually(count(page)).toBe('2 sheets');
    await page.click('#more-options summary');
    await page.selectOption('#option-join', 'polygon');
    await eventually(count(page)).toBe('3 sheets');

    await drop(page, { 'd.geojson': '{"type":' });
    await eventually(textOf(page, '#job-status')).toMatch(/^d\.geojson/);
  });

  test('a box and a polygon are drawn on the map, and come back with the link', async () => {
    const page = await open('#tab=cover&view=11/39.2/114.06');
    const corners = await Promise.all(RING.map((place) => pointAt(page, ...place)));
    await page.click('#draw-box');
    await page.mouse.move(...corners[0]);
    await page.mouse.down();
    await page.mouse.move(...corners[2], { steps: 3 });
    await page.mouse.up();
    await eventually(() => listed(page)).toEqual(FOUR);
    await page.click('#draw-polygon');
    for (const corner of [corners[0], corners[1], await pointAt(page, 114.02, 39.22)])
      await page.mouse.click(...corner);
    await page.click('#finish-drawing');
    await eventually(() => listed(page)).toEqual([FOUR[0], FOUR[2], FOUR[3]]);
    await page.reload();
    await eventually(count(page)).toBe('3 sheets');
  });

  test('pasted codes are covered once each, and a bad one is named with its line', async () => {
    const page = await open('#tab=cover', { map: false });
    await page.fill('#input-0', 'J-50-25-(17)\nJ-50-999\nJ50G019001\nJ-50-26');
    await page.click('#run');
    await eventually(count(page)).toBe('65 sheets');
    expect(await textOf(page, '.results')()).toMatch(/line 2: J-50-999/);
  });

  test('a big cover is listed a page at a time, and one past the limit is refused with its size', async () => {
    const page = await open('#tab=cover&area=108,32;120,32;120,44;108,44&cover-scale=5000');
    await eventually(count(page)).toBe('221,184 sheets');
    expect(await listed(page)).toHaveLength(300);
    await eventually(() =>
      page.evaluate(() => map.queryRenderedFeatures({ layers: ['marks-cover-fill'] }).length),
    ).toBeGreaterThan(0);
    await page.selectOption('#option-scale', '500');
    await eventually(textOf(page, '#panel-cover .error')).toMatch(/31,850,496 sheets.*Choose a smaller scale/);
  });

  test('a dropped archive is drawn in place of the live layers, with its own system and datum', async () => {
    const page = await open('#view=5/30/100');
    await drop(page, { 'block.pmtiles': readFileSync(makeArchive()) });
    const codes = async () => distinct((await drawn(page, 'sheets')).map(({ code }) => code));
    await eventually(codes).toEqual([4, 5, 6].flatMap((row) => [`J50E00${row}001`, `J50E00${row}002`]));
    await page.mouse.click(...(await pointAt(page, 114.1, 39.25)));
    await eventually(textOf(page, '#panel-sheet')).toMatch(/^J50E005001.*CGCS2000.*6° zone 20.*NW\s+43\d{5}\.\d{3}/s);
    expect(page.url()).toContain('datum=cgcs2000&zone-width=6');
    await page.click('#close-archive');
    await eventually(codes).toContain('J49D003012');
    await drop(page, { 'broken.pmtiles': 'nothing' });
    await eventually(textOf(page, '.toast')).toContain('broken.pmtiles cannot be read');
  });

  test('a dropped list is coloured by a column, with a legend, and a link sets the graticule', async () => {
    const page = await open('#hide=grid&graticule=300&graticule-format=dm');
    await drop(page, { 'progress.csv': 'code,status\nJ-50-25,done\nJ-50-26,<b>due</b>\nJ-50-37,done\n' });
    await page.selectOption('#colour-by', { label: 'status' });
    await eventually(() => page.locator('#colour-legend li').allInnerTexts()).toEqual(['<b>due</b> 1', 'done 2']);
    const colourAt = async (lon, lat) =>
      page.evaluate(
        (at) => map.queryRenderedFeatures(at, { layers: ['marks-cover-fill'] })[0]?.properties.color,
        await pointAt(page, lon, lat),
      );
    await eventually(async () => [
      await colourAt(114.2, 39.2),
      await colourAt(114.7, 39.2),
      await colourAt(114.2, 38.8),
    ]).toEqual(['#e69f00', '#0072b2', '#e69f00']);
    await eventually(async () => (await drawn(page, 'graticule')).map(({ label }) => label)).toContain('114°25′E');
  });

  test('a dropped archive of images lies under the grid, as opaque as its slider says', async () => {
    const create = { width: 256, height: 256, channels: 3, background: '#0080ff' };
    const png = await sharp({ create }).png().toBuffer();
    const tiles = [{ zoom: 8, x: 209, y: 97, length: png.length, read: () => png }];
    const set = { tiles, format: 'png', extent: [114, 39, 115, 39.8], minZoom: 8, maxZoom: 8, metadata: {} };
    const page = await open('#tab=options');
    await drop(page, { 'scans.pmtiles': Buffer.concat([...pmtilesChunks(set)]) });
    await eventually(async () => (await inkedPixels(page)).blue).toBeGreaterThan(100_000);
    const order = await page.evaluate(() => map.getLayersOrder());
    expect(order.indexOf('raster-archive')).toBeLessThan(order.indexOf('neatline-grid-primary'));
    await page.fill('#raster-opacity', '0');
    await eventually(async () => (await inkedPixels(page)).blue).toBeLessThan(100_000);
    await page.click('#close-raster');
    expect(await page.evaluate(() => map.getLayersOrder())).not.toContain('raster-archive');
  });

  test('an archive named to serve opens at once, and draws its sheets and both grids', async () => {
    const server = await serve(makeArchive());
    onTestFinished(server.close);
    const page = await open('', { url: server.url });
    await eventually(textOf(page, '#archive-name')).toBe('block.pmtiles');
    await settled(page);
    expect(await drawn(page, 'sheets')).toContainEqual({ code: 'J50E005001', scale: 50_000 });
    expect(distinct((await drawn(page, 'grid')).map(({ role }) => role))).toEqual(['adjacent', 'primary']);
    expect((await inkedPixels(page)).vermilion).toBeGreaterThan(300);
    expect(page.requests).toContain(`${server.url}archive.pmtiles`);
  });
});
