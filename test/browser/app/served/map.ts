import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { distinct, drawn, eventually, inkedPixels, settled, staticHost } from '../../support.ts';
import { download, pointAt, search, textOf, useApp } from '../support.ts';

const code = (page) => textOf(page, '#sheet-code');

describe.runIf(hasBrowser)('the app’s map', () => {
  const open = useApp();

  test('opens on J-50-25 with both zones’ grids, on any static host, and loads no PDF code or font', async () => {
    const folder = fileURLToPath(new URL('../../../../dist/app', import.meta.url));
    const host = await staticHost(folder);
    onTestFinished(host.close);
    const page = await open('', { url: host.url });
    await eventually(code(page)).toBe('J-50-25');
    expect(await page.locator('.zone h4').allInnerTexts()).toEqual(['6° zone 20', '6° zone 19']);
    expect(distinct((await drawn(page, 'grid')).map(({ zone }) => zone))).toEqual([19, 20]);
    const { blue, vermilion } = await inkedPixels(page);
    expect(Math.min(blue, vermilion)).toBeGreaterThan(1000);
    expect(page.requests.filter((url) => /\.ttf|pdf|\/worker-/.test(url))).toEqual([]);
    const own = distinct(page.requests).filter(
      (url) => url.startsWith(host.url) && !/maplibre-gl|base-map|towns-/.test(url),
    );
    const sizes = own.map(
      (url) => gzipSync(readFileSync(join(folder, url.slice(host.url.length) || 'index.html'))).length,
    );
    // The benchmark holds the target. This guards against a heavy module joining the first load.
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(110_000);
    expect((await download(page, '#sheet-corners')).bytes.toString('latin1', 0, 5)).toBe('%PDF-');
  });

  test('search finds a code, a place and grid coordinates, and the map follows', async () => {
    const page = await open();
    await search(page, 'ｊ－５０－１０７');
    await eventually(code(page)).toBe('J-50-107');
    // The handbook's north-west corner: 4135454.4, 177255.8.
    await page.getByRole('button', { name: 'Natural' }).click();
    const corner = (await page.locator('.zone tbody tr').first().locator('td').allInnerTexts()).map(Number);
    expect(Math.hypot(corner[0] - 4135454.4, corner[1] - 177255.8)).toBeLessThan(0.1);
    await eventually(() => drawn(page, 'sheets')).toContainEqual({ code: 'J-50-107', scale: 100_000 });
    await search(page, '北纬39°14′ 东经114°02′');
    await eventually(code(page)).toBe('J-50-25');
    await search(page, '4135000 20678000');
    await eventually(code(page)).toBe('J-50-107');
  });

  test('the pointer is read out in both zones, a click selects, a neighbour follows, and Back returns', async () => {
    const page = await open();
    const point = await pointAt(page, 113.95, 39.1);
    await page.mouse.move(...point);
    await eventually(textOf(page, '#readout')).toMatch(
      /113°5[67]′.*J-49-36\s+6° zone 19 x 433\d{4} y 1975\d{4}\s+6° zone 20 x 433\d{4} y 2023\d{4}/s,
    );
    await page.mouse.click(...point);
    await eventually(code(page)).toBe('J-49-36');
    await page.click('#neighbour-s');
    await eventually(code(page)).toBe('J-49-48');
    await page.click('#child-3');
    await eventually(code(page)).toBe('J-49-48-D');
    await page.click('#parent-1000000');
    await eventually(code(page)).toBe('J-49');
    for (const before of ['J-49-48-D', 'J-49-48', 'J-49-36', 'J-50-25']) {
      await page.goBack();
      await eventually(code(page)).toBe(before);
    }
    await eventually(() => page.evaluate(() => map.getCenter().lng)).toBeCloseTo(114.25, 2);
  });

  test('a reloaded link has the same view, selection and options', async () => {
    const page = await open();
    await search(page, 'J-50-25-(17)');
    await page.click('#tab-options');
    await page.selectOption('#system', 'cn-new');
    await page.selectOption('#datum', 'cgcs2000');
    await page.click('#width-6');
    await page.getByLabel('Zones').uncheck();
    await page.selectOption('#scale', '5000');
    await page.click('#tab-sheet');
    await page.evaluate(() => void map.jumpTo({ center: [114.03, 39.22], zoom: 11.5, bearing: 30 }));
    const [link, panel] = [page.url(), await textOf(page, '#panel-sheet')()];
    expect(panel).toMatch(/J50G019001.*CGCS2000.*6° zone 20.*6° zone 19/s);
    await page.reload();
    await settled(page);
    expect([page.url(), await textOf(page, '#panel-sheet')()]).toEqual([link, panel]);
    expect(await page.evaluate(() => [map.getZoom(), Math.round(map.getBearing())])).toEqual([11.5, 30]);
    expect(distinct((await drawn(page, 'sheets')).map(({ scale }) => scale))).toEqual([5000]);
    expect(await drawn(page, 'zones')).toEqual([]);
  });

  test('on a phone the map, the search box and the panel all fit, and a tap selects', async () => {
    const page = await open('', { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });
    const [box, clear, drawer] = await Promise.all(
      ['#search', '.clear', '.drawer'].map((one) => page.locator(one).boundingBox()),
    );
    expect(box.y + box.height).toBeLessThanOrEqual(clear.y);
    expect(clear.height).toBeGreaterThan(280);
    expect(drawer).toMatchObject({ x: 0, width: 360 });
    const tooWide = () =>
      [...document.querySelectorAll('aside *, #readout *')].filter((one) => one.getBoundingClientRect().right > 360.5)
        .length;
    expect(await page.evaluate(tooWide)).toBe(0);
    const [west, east] = [await pointAt(page, 114, 39), await pointAt(page, 114.5, 39)];
    expect(Math.min(west[0], 360 - east[0])).toBeGreaterThan(40);
    expect(distinct((await drawn(page, 'sheets')).map(({ scale }) => scale))).toEqual([100_000]);
    await page.tap('#fold');
    await settled(page);
    await page.touchscreen.tap(...(await pointAt(page, 114.25, 38.95)));
    await eventually(code(page)).toBe('J-50-37');
    expect(await page.locator('#sheet-code').isVisible()).toBe(true);
  });

  test('every control has a name, and the keyboard reaches the search box, the tabs and the map', async () => {
    const page = await open();
    const unnamed = () =>
      [...document.querySelectorAll('button, input:not([hidden]), select, textarea, canvas')]
        .filter((one) => !(one.ariaLabel || one.labels?.length || (one.matches('button') && one.textContent)))
        .map((one) => one.outerHTML);
    expect(await page.evaluate(unnamed)).toEqual([]);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await page.evaluate(() => document.activeElement.className)).toBe('maplibregl-canvas');
    await page.keyboard.press('/');
    await page.keyboard.type('J-50-26\n');
    await eventually(code(page)).toBe('J-50-26');
    await page.focus('#neighbour-e');
    await page.keyboard.type('\n\n', { delay: 20 });
    await eventually(code(page)).toBe('J-50-28');
    await page.press('#tab-sheet', 'ArrowLeft');
    await eventually(() => page.locator('#datum').isVisible()).toBe(true);
    await page.evaluate(() => void map.jumpTo({ center: [116.25, 39.8] }));
    await page.press('.maplibregl-canvas', 'Enter');
    await eventually(code(page)).toBe('J-50-5');
  });

  test('a link that is copied during a flight has the view at its end', async () => {
    const page = await open();
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await search(page, 'J-50-107');
    await page.waitForFunction(() => location.hash.includes('J-50-107'));
    expect(page.url()).toMatch(/view=[\d.]+\/37\.1\d+\/119\.2\d+/);
    await page.emulateMedia({ reducedMotion: 'reduce' });
  });

  test('another country’s series is offered over it, and MGRS or a plane can be the grid', async () => {
    const page = await open('#view=9/35.7/139.7&tab=options');
    await page.click('#use-series');
    await eventually(() => drawn(page, 'sheets')).toContainEqual({ code: '5339', scale: 200_000 });
    await page.selectOption('#grid', 'mgrs');
    // GeoConvert: 35.7 139.7 is 54SUE8238851453.
    await eventually(textOf(page, '#readout')).toContain('MGRS 54SUE8238851453');
    await page.selectOption('#grid', 'plane');
    await page.fill('#plane', '6677');
    await page.press('#plane', 'Enter');
    // cs2cs EPSG:6668 EPSG:6677.
    await eventually(textOf(page, '#readout')).toMatch(/x -33275\s+y -12066/);
    expect(page.url()).toContain('plane=EPSG:6677');
  });
});
