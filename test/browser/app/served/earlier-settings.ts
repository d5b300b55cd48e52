// What one step leaves behind must not move the points of the next in silence.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { root } from '../../../support/examples.ts';
import { eventually } from '../../support.ts';
import { drop, follow, letGo, reloadWithState, rowsOf, search, textOf, useApp } from '../support.ts';

const PLACES = { 'places.csv': 'name,lon,lat\nP1,115.5012,39.3045\n' };
const pointIn = (name) => ({
  'point.geojson': JSON.stringify({
    type: 'Point',
    coordinates: [38_510_000, 4_340_000],
    crs: { type: 'name', properties: { name } },
  }),
});
const datumOf = (page) => textOf(page, '#result-datum');
const outcome = (page) => textOf(page, '#outcome');
const sample = (name) => ({ [name]: readFileSync(join(root, 'data', name)) });

describe.runIf(hasBrowser)('settings of an earlier step', () => {
  const open = useApp();

  test('the chosen datum outlasts a look at a sheet on another, a reload and a foreign code', async () => {
    const page = await open('#sheet=J-50-25&datum=cgcs2000', { map: false });
    await drop(page, pointIn('EPSG:2414'));
    await page.click('#covered-0');
    await eventually(datumOf(page)).toBe('Beijing 1954');
    await reloadWithState(page);
    await page.waitForSelector('#search');
    await drop(page, PLACES);
    await page.click('#next-project');
    // From cs2cs, to EPSG:4498.
    await eventually(rowsOf(page)).toEqual([expect.arrayContaining(['4353380.3190', '20370719.7357'])]);
    await search(page, 'J50G019001');
    await eventually(datumOf(page)).toBe('CGCS2000');
    await search(page, '031G05');
    await eventually(datumOf(page)).toMatch(/^NAD83/);
    await search(page, 'J50G019001');
    await eventually(datumOf(page)).toBe('CGCS2000');
  });

  test('the datum of a result moves no typed point, and the chosen one comes back with its shift', async () => {
    const page = await open('#sheet=J-50-25', { map: false });
    await search(page, '4411292 39435798');
    await drop(page, pointIn('EPSG:2362'));
    await page.waitForSelector('#covered-0');
    expect(page.url()).not.toContain('place=');

    await follow(page, '#sheet=J-50-25&datum=beijing1954&shift=EPSG:15918');
    await drop(page, pointIn('EPSG:4526'));
    await eventually(datumOf(page)).toBe('CGCS2000');
    await page.click('#covered-0');
    await eventually(() => page.url()).toMatch(/^(?!.*shift=).*datum=cgcs2000/);
    await page.click('#tab-cover');
    await drop(page, pointIn('EPSG:2414'));
    await eventually(() => page.url()).toMatch(/datum=beijing1954&shift=EPSG:15918/);
  });

  test('a sample’s parameters go with the sample', async () => {
    const page = await open('#job=transform', { map: false });
    await page.click('#sample');
    await page.waitForSelector('#download');
    await drop(page, { 'mine.csv': 'name,x,y\nA,4411000,39435000\n' });
    await page.waitForSelector('#job-status .error');
    expect(await textOf(page, '.job')()).not.toContain('sample-transformation');

    await follow(page, '#job=fit');
    await page.click('#sample');
    await page.click('#next-transform');
    await page.waitForSelector('#option-with-clear');
    await drop(page, { 'mine.csv': 'name,x,y\nA,4411000,39435000\n' });
    await eventually(outcome(page)).toContain('comes from the sample, which is made up');

    await follow(page, '#job=project&input=');
    await page.click('#sample');
    await page.waitForSelector('#download');
    expect([await page.inputValue('#option-centralMeridian'), page.url().includes('with-')]).toEqual(['114:15', false]);
  });

  test('a typed sample’s options go with it after a reload too', async () => {
    const page = await open('#job=distortion&input=', { map: false });
    await page.click('#sample');
    await page.waitForSelector('#download');
    await reloadWithState(page);
    await page.waitForSelector('#download');
    expect(await page.inputValue('#option-height')).toBe('1890');
    await page.fill('#input-0', '116 40');
    await page.press('#input-0', 'Control+Enter');
    await eventually(() => page.inputValue('#option-height')).toBe('');
  });

  test('a target that is kept for the next file is named', async () => {
    const page = await open('#job=rezone&input=&with-toZone=38', { map: false });
    await drop(page, { 'first.csv': 'name,x,y\nA,4411000,39435000\n' });
    await drop(page, { 'next.csv': 'name,x,y\nB,4411000,39436000\n' });
    await eventually(outcome(page)).toMatch(/Kept from the previous input: “[^”]*38”/);
  });

  test('what was said of one file’s coordinates is cleared for the next, also after Back or a reload', async () => {
    const page = await open('#job=project&input=&with-angles=packed', { map: false });
    const packed = { 'packed.csv': 'name,lon,lat\nP1,115.3004,39.1816\n' };
    await drop(page, packed);
    await eventually(outcome(page)).toContain('1 row');
    expect(await page.inputValue('#option-angles')).toBe('packed');
    await drop(page, PLACES);
    await eventually(() => page.inputValue('#option-angles')).toBe('');
    await page.goBack();
    expect([await page.inputValue('#option-angles'), page.url().includes('with-angles')]).toEqual(['', false]);
    await page.selectOption('#option-angles', 'packed');
    await reloadWithState(page);
    await page.waitForSelector('#option-angles');
    await drop(page, packed);
    await eventually(() => page.inputValue('#option-angles')).toBe('');
  });

  test('a file that is slow to look at does not replace one that was dropped after it', async () => {
    const page = await open('#job=project', { map: false, fresh: true });
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (task) {
        if (task[0] === 'guess' && task[1][0].name === 'slow.csv') self.sendSlow = () => postMessage.call(this, task);
        else postMessage.call(this, task);
      };
    });
    await letGo(page, { 'slow.csv': 'name,lon,lat\nS1,116,40\n' });
    await page.waitForFunction(() => self.sendSlow);
    await letGo(page, PLACES);
    expect(await page.getAttribute('body', 'aria-busy')).toBe('true');
    await page.evaluate(() => sendSlow());
    await page.waitForSelector('body:not([aria-busy])');
    await eventually(rowsOf(page)).toEqual([expect.arrayContaining(['P1'])]);
    expect(await textOf(page, '.job')()).toContain('places.csv');
  });

  test('a datum that nobody gave is marked as assumed, even where the sheet does not depend on it', async () => {
    const page = await open('', { map: false });
    await drop(page, PLACES);
    await eventually(outcome(page)).toContain('Beijing 1954 (assumed)');
  });

  test('a raster and a table of common points find their jobs, and a proposed plane is handed on', async () => {
    const page = await open('', { map: false });
    await drop(page, sample('sample-dem.tif'));
    await eventually(() => page.url()).toContain('job=split');
    await follow(page, '#sheet=J-50-25');
    await drop(page, { 'a.csv': sample('sample-common-points.csv')['sample-common-points.csv'] });
    await eventually(() => page.url()).toContain('job=fit');
    await follow(page, '#job=distortion&input=102:54%2035:00&with-height=1890&with-save=both&datum=cgcs2000');
    await page.waitForSelector('#next-project');
    expect(await page.inputValue('#format')).toBe('json');
    await page.click('#next-project');
    await eventually(textOf(page, '#option-plane')).toMatch(/\.json$/);
  });
});
