import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { download, drop, useApp } from '../support.ts';

describe.runIf(hasBrowser)('scans and printed maps in the single file', { timeout: 120_000 }, () => {
  const open = useApp({ single: true });

  test('a dropped scan lands on the map, and a corner that is nudged and confirmed reaches the download', async () => {
    const page = await open('#lang=en');
    await drop(page, { 'J50G019001.webp': readFileSync('data/J50G019001.webp') });
    await page.waitForSelector('#result-count');
    const cornerNow = async () => JSON.parse((await download(page, '#download', 'json')).bytes)[0].corners.nw;
    const { x, y } = await cornerNow();
    await page.press('#corner-nw', 'ArrowRight');
    await page.click('#confirm-corners');
    await page.waitForSelector('#option-corners-clear');
    await page.waitForSelector('#result-count');
    expect(await cornerNow()).toEqual({ x: expect.closeTo(x + 0.5, 2), y });
    const types = await page.evaluate(() => window.map.getStyle().layers.map(({ type }) => type));
    expect(types).toContain('raster');
  });

  test('the layers of a printed map are ordered and coloured in a list', async () => {
    const page = await open('#job=print&lang=en', { map: false });
    await drop(page, { 'list.csv': 'code\nJ50G019001\n' });
    await page.selectOption('#option-layout', 'frame');
    await page.setInputFiles('#option-draw-input', ['data/sample-boundary.geojson', 'data/J50G019001.webp']);
    await page.click('#option-draw-down-1');
    await page.fill('#option-draw-colour-1', '#12ab34');
    await page.waitForSelector('#result-pages img');
    const svg = `${(await download(page, '#download', 'svg')).bytes}`;
    expect(svg.indexOf('<image')).toBeGreaterThan(0);
    expect(svg.indexOf('#12ab34')).toBeGreaterThan(svg.indexOf('<image'));
  });
});
