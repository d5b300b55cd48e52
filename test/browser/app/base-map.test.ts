import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasBrowser } from '../../support/browser.ts';
import { scratchDir } from '../../support/cli.ts';
import { drawn, eventually, settled, staticHost } from '../support.ts';
import { textOf, useApp } from './support.ts';

const style = (paint) =>
  JSON.stringify({ version: 8, sources: {}, layers: [{ id: 'own', type: 'background', paint }] });

async function hostOf(files) {
  const folder = scratchDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const host = await staticHost(folder);
  onTestFinished(host.close);
  return host.url;
}

async function setBaseMap(page, url) {
  await page.fill('#base-url', url);
  await page.press('#base-url', 'Enter');
}

/** The lowest layer's id, once the overlay and the selection are drawn over it. */
async function ground(page) {
  await settled(page);
  expect(await drawn(page, 'sheets')).toContainEqual({ code: 'J-50-25', scale: 100_000 });
  expect(await page.evaluate(() => map.querySourceFeatures('marks-selection').length)).toBeGreaterThan(0);
  return page.evaluate(() => map.getLayersOrder()[0]);
}

describe.runIf(hasBrowser)('a base map of one’s own', () => {
  const open = useApp();

  test('raster tiles and a style are asked for only once given, and are kept out of the link', async () => {
    const page = await open('#sheet=J-50-25&tab=options');
    const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
    const host = await hostOf({ 'tile.png': picture, 'style.json': style({ 'background-color': 'ivory' }) });
    expect(await textOf(page, '#panel-options')()).toContain('GCJ-02');
    expect(page.requests.filter((url) => !url.includes(new URL(page.url()).origin))).toEqual([]);
    await setBaseMap(page, `${host}tile.png?{z}/{x}/{y}`);
    await eventually(() => page.requests.some((url) => /tile\.png\?\d+\/\d+\/\d+/.test(url))).toBe(true);
    expect(page.url()).not.toContain('tile.png');
    await setBaseMap(page, `${host}style.json`);
    await eventually(() => ground(page)).toBe('own');
    await page.click('#base-reset');
    await eventually(() => ground(page)).toBe('sea');
  });

  test('tiles that are all missing are reported', async () => {
    const page = await open('#sheet=J-50-25&tab=options');
    await setBaseMap(page, `${await hostOf({})}{z}/{x}/{y}.png`);
    await eventually(textOf(page, '.toast')).toContain('The base map could not be loaded');
    await page.goto('about:blank');
    page.problems = page.problems.filter((text) => !text.includes('404'));
  });

  test.each([
    ['no style', 'no MapLibre style'],
    [style({ 'background-color': 7 }), 'background-color'],
  ])('%s gives way to the built-in map, after a reload too', async (content, cause) => {
    const page = await open('#sheet=J-50-25&tab=options');
    await setBaseMap(page, `${await hostOf({ 'style.json': content })}style.json`);
    await eventually(textOf(page, '.toast')).toContain(cause);
    expect(await ground(page)).toBe('sea');
    await page.reload();
    await eventually(textOf(page, '.toast')).toContain('The base map could not be loaded');
    expect(await ground(page)).toBe('sea');
  });
});
