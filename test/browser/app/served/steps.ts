// Several steps in a row, as a new user takes them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { root } from '../../../support/examples.ts';
import { eventually } from '../../support.ts';
import { download, drop, follow, paste, rowsOf, search, seriousFaults, textOf, useApp, visit } from '../support.ts';

const outcome = (page) => textOf(page, '#outcome');
const sample = (name) => ({ [name]: readFileSync(join(root, 'data', name)) });
const SITE = { 'site.csv': '点号,X,Y,H\nK1,2771752.421,575314.064,1500.0\nK2,2771957.725,576345.835,1500.0\n' };

describe.runIf(hasBrowser)('steps in a row', () => {
  const open = useApp();

  test('typed figures outlast a link, a change of datum and a plane', async () => {
    const page = await open('#sheet=J-50-25&scale=2000', { map: false, fresh: true });
    await search(page, 'X=4346300.000 Y=39512345.678');
    await eventually(textOf(page, '#sheet-code')).toBe('J50I109302');
    await visit(page, new URL(page.url()).hash);
    await page.click('#result-datum');
    await page.click('#datum-cgcs2000');
    await eventually(textOf(page, '#panel-sheet')).toMatch(/^J50I108302.*x 4346300\.000\s+y 39512345\.678/s);
    await follow(page, '#point=4346300,39512345.678;3:39&place=117.14,39.25&plane=EPSG:4548&scale=2000');
    await eventually(textOf(page, '#panel-sheet')).toMatch(/^J50I108302.*x 4346300\.000\s+y 512345\.678/s);
  });

  test('a rectangular sheet on a plane is one step, and MGRS warns of a datum with no shift', async () => {
    const page = await open('#place=116.25,39.8&grid=mgrs', { map: false, fresh: true });
    await eventually(textOf(page, '#panel-sheet .note')).toContain('WGS 84');
    const before = await page.evaluate(() => history.length);
    await follow(page, '#system=rect&sheet=4346.0-512.0;2000,117.145,39.252&plane=EPSG:4548');
    await eventually(textOf(page, '#panel-sheet')).toContain('CGCS2000');
    expect(await page.evaluate(() => history.length)).toBe(before + 1);
  });

  test('a proposed plane stays the target on the way to another job, which asks for the source zone', async () => {
    const link = '#job=distortion&input=102.757,%2025.048&with-height=1500&with-save=both&datum=cgcs2000';
    const page = await open(link, { map: false, fresh: true });
    await page.click('#next-project');
    await page.waitForSelector('#option-plane-clear');
    await drop(page, SITE);
    await page.click('#next-rezone');
    await page.waitForSelector('#option-toPlane-clear');
    await eventually(textOf(page, '#job-status')).toContain('no zone prefix');
    await page.fill('#option-zone', '34');
    await page.press('#option-zone', 'Enter');
    await eventually(async () => (await rowsOf(page)())[0]?.slice(4, 6).map(Number)).toEqual([
      expect.closeTo(2772196.537, 2),
      expect.closeTo(499630.436, 2),
    ]);
  });

  test('parameters are withdrawn when they are fitted again, and a saved file goes into its option', async () => {
    const page = await open('#job=fit', { map: false, fresh: true });
    await page.click('#sample');
    await page.click('#next-transform');
    await page.waitForSelector('#option-with-clear');
    await page.goBack();
    await page.selectOption('#option-model', { index: 1 });
    await page.click('#all-jobs');
    await page.click('#job-transform');
    await page.waitForSelector('#option-with-file');
    await drop(page, sample('sample-transformation.json'));
    await eventually(textOf(page, '#option-with')).toBe('sample-transformation.json');
  });

  test('the first click on Download after typing gives the file with that option', async () => {
    const page = await open('#job=rezone&input=4411292.692%2039435798.838&datum=cgcs2000', { map: false });
    await page.selectOption('#format', 'json');
    await page.fill('#option-toZone', '40');
    expect((await download(page)).bytes.toString()).toMatch(/"number": ?40/);
  });

  test('split and tiles read their input first, and a Chinese page names the index’s columns', async () => {
    const page = await open('#job=split&with-scale=10000&lang=zh', { map: false, fresh: true });
    await drop(page, { 'bad.geojson': '{"type":' });
    await page.waitForSelector('#job-status .error');
    await drop(page, sample('sample-parcels.txt'));
    await eventually(textOf(page, '#result-count')).toMatch(/^共 \d+ 幅/);
    expect(strFromU8(unzipSync((await download(page)).bytes)['index.csv'])).toContain('图幅号');
    await follow(page, '#job=tiles');
    await drop(page, sample('sample-boundary.geojson'));
    await eventually(outcome(page)).toMatch(/^共 \d+ 幅.*个瓦片/s);
    await follow(page, '#job=area');
    await drop(page, sample('sample-parcels.txt'));
    await page.selectOption('select#option-by', '地类编码');
    await eventually(() => page.url()).toContain('with-by=');
  });

  test('a table that cannot be read shows its rows, its choosers and the reasons', async () => {
    const page = await open('#job=rezone&input=&datum=cgcs2000', { map: false });
    await drop(page, { 'two.csv': 'A,4411000,39435000,4411100,39435100\nB,4412000,39436000,4412100,39436100\n' });
    await page.selectOption('#column-3', 'northingColumn');
    await page.selectOption('#column-4', 'eastingColumn');
    await eventually(textOf(page, '#result-count')).toBe('2 rows');
    expect(page.url()).toContain('with-columns=4,5');
    expect(await seriousFaults(page)).toEqual([]);
    await page.fill('#option-toZone', '30');
    await page.press('#option-toZone', 'Enter');
    await eventually(outcome(page)).toMatch(/No row could be converted.*line 1.*line 2/s);
  });

  test('a labelled point on three lines is one point, and survey values may have names and commas', async () => {
    const page = await open('#sheet=J-50-25', { map: false });
    await paste(page, '#search', 'X=4346123.456\nY=39512345.678\nH=52.3');
    await eventually(textOf(page, '#panel-sheet')).toMatch(/x 4346123\.456\s+y 39512345\.678/);
    await follow(page, `#job=survey&input=join&input=${encodeURIComponent('A: X=1000.0, Y=2000.0\nB,1300.0,2400.0')}`);
    await eventually(textOf(page, '#result-text')).toContain('500.000');
  });

  test('the served app opens and computes with no network after one visit', async () => {
    const page = await open('', { map: false, serviceWorkers: 'allow' });
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.context().setOffline(true);
    await visit(page, '#job=recode&input=J-50-25%0AJ-50-26');
    await eventually(textOf(page, '#result-table')).toContain('J50D003002');
  });
});
