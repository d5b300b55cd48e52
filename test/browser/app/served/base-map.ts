import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import gcoord from 'gcoord';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { scratchDir } from '../../../support/cli.ts';
import { distinct, drawn, eventually, settled, staticHost } from '../../support.ts';
import { follow, textOf, useApp } from '../support.ts';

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

async function restore(page) {
  await follow(page, '#tab=options');
  await page.waitForSelector('#base-kind');
  await page.evaluate(() => document.querySelector('#base-reset')?.click());
  await page.selectOption('#base-kind', { index: 0 });
}

describe.runIf(hasBrowser)('a base map of one’s own', () => {
  const openApp = useApp();

  /** The next test finds the built-in map again. */
  async function open(fragment) {
    const page = await openApp(fragment);
    onTestFinished(() => restore(page));
    return page;
  }

  test('raster tiles and a style are asked for only once given, and are kept out of the link', async () => {
    const page = await open('#sheet=J-50-25&tab=options');
    const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
    const host = await hostOf({ 'tile.png': picture, 'style.json': style({ 'background-color': 'ivory' }) });
    await eventually(textOf(page, '#panel-options')).toContain('GCJ-02');
    expect(
      page.requests.filter((url) => !url.includes(new URL(page.url()).origin) && !url.startsWith('data:')),
    ).toEqual([]);
    await setBaseMap(page, `${host}tile.png?{z}/{x}/{y}`);
    await eventually(() => page.requests.some((url) => /tile\.png\?\d+\/\d+\/\d+/.test(url))).toBe(true);
    expect(page.url()).not.toContain('tile.png');
    await setBaseMap(page, `${host}style.json`);
    await eventually(() => ground(page)).toBe('own');
    await page.click('#base-reset');
    await eventually(() => ground(page)).toBe('sea');
  });

  test('over GCJ-02, the overlay, the selection, clicks and the readout are on the true ground', async () => {
    const page = await open('#sheet=J-50-25-(17)&tab=options');
    await setBaseMap(page, `${await hostOf({ 'style.json': style({}) })}style.json`);
    await page.check('#base-offset');
    await page.reload();
    await settled(page);
    const shown = (place) => gcoord.transform(place, gcoord.WGS84, gcoord.GCJ02);
    const pixel = (place) => page.evaluate((at) => [map.project(at).x, map.project(at).y], shown(place));
    const under = async (place) =>
      page.evaluate(
        (at) =>
          map
            .queryRenderedFeatures(at, { layers: ['marks-selection-fill', 'neatline-sheets'] })
            .map(({ properties }) => properties.code ?? 'selection'),
        await pixel(place),
      );
    // 90 m to either side of the sheet's west edge, where the offset is 540 m.
    await eventually(() => under([114.001, 39.23])).toEqual(['selection', 'J-50-25-(17)']);
    expect(await under([113.999, 39.23])).toEqual(['J-49-36-(24)']);
    await page.mouse.move(...(await pixel([113.999, 39.23])));
    await eventually(textOf(page, '#readout')).toMatch(/113°59′5\d.*J-49-36-\(24\)/s);
    await page.mouse.click(...(await pixel([113.999, 39.23])));
    await eventually(() => decodeURIComponent(page.url())).toContain('sheet=J-49-36-(24)');
  });

  test('Tianditu is asked for its picture and its names with the user’s key, which stays out of the link', async () => {
    const page = await open('#sheet=J-50-25&tab=options');
    const mock = await hostOf({ 'tile.png': await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } }) });
    const asked = [];
    await page.context().route('https://*.tianditu.gov.cn/**', async (route) => {
      const { pathname, searchParams } = new URL(route.request().url());
      asked.push({ pathname, ...Object.fromEntries(searchParams) });
      const body = Buffer.from(await (await fetch(`${mock}tile.png`)).arrayBuffer());
      await route.fulfill({ body, headers: { 'access-control-allow-origin': '*' } });
    });
    await page.selectOption('#base-kind', { label: 'Tianditu map' });
    expect(asked).toEqual([]);
    await page.fill('#tianditu-key', 'testkey1');
    await page.press('#tianditu-key', 'Enter');
    const layers = () => distinct(asked.map(({ pathname, LAYER, tk }) => `${pathname} ${LAYER} ${tk}`));
    await eventually(layers).toEqual(['/cva_w/wmts cva testkey1', '/vec_w/wmts vec testkey1']);
    // The tile of zoom 10 in which J-50-25 has its middle.
    await eventually(() => asked).toContainEqual(
      expect.objectContaining({ TILEMATRIX: '10', TILECOL: '836', TILEROW: '390' }),
    );
    await page.selectOption('#base-kind', { label: 'Tianditu imagery' });
    await eventually(layers).toEqual(expect.arrayContaining(['/cia_w/wmts cia testkey1', '/img_w/wmts img testkey1']));
    expect(await ground(page)).toBe('paper');
    expect(page.url()).not.toContain('testkey1');
    await restore(page);
    await settled(page);
    page.requests = page.requests.filter((url) => !url.includes('.tianditu.gov.cn/'));
  });

  test('tiles that are all missing are reported', async () => {
    const page = await open('#sheet=J-50-25&tab=options');
    await setBaseMap(page, `${await hostOf({})}{z}/{x}/{y}.png`);
    await eventually(textOf(page, '.toast')).toContain('The base map could not be loaded');
    await restore(page);
    await settled(page);
    page.problems = page.problems.filter((text) => !text.includes('404'));
  });

  test.each([
    ['no style', 'not a MapLibre style'],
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
