import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { eventually } from '../../support.ts';
import { download, follow, search, textOf, useApp } from '../support.ts';

const codeOf = (page) => eventually(textOf(page, '#sheet-code'));

describe.runIf(hasBrowser)('rectangular sheets', () => {
  const open = useApp();

  test('a rectangular code is read in the zone in view, at the scale that is chosen, and its link keeps it', async () => {
    const page = await open('#sheet=H-49-60', { map: false });
    await search(page, '3355.0-545.0');
    await page.click('button:has-text("1:2000")');
    await codeOf(page).toBe('3355.0-545.0');
    await page.click('#result-datum');
    await page.click('#datum-cgcs2000');
    await page.reload();
    await codeOf(page).toBe('3355.0-545.0');
    expect(await page.textContent('.zone')).toContain('38545000.000');
    expect(String((await download(page, '#sheet-csv')).bytes)).toMatch(/3355\.0-545\.0,.*EPSG:4526/);
  });

  test('a selected rectangular sheet follows the size and the plane of the map', async () => {
    const page = await open('#system=rect&place=114.47,30.317&scale=1000&datum=cgcs2000', { map: false });
    await codeOf(page).toBe('3355.0-545.0');
    await follow(page, `${new URL(page.url()).hash}&sheet-size=40x50`);
    await codeOf(page).toBe('3355.2-545.0');
    await follow(page, `${new URL(page.url()).hash}&plane=EPSG:32650`);
    await codeOf(page).toBe('3356.4-256.5');
  });

  test('a code on a local plane goes to the sheet job', async () => {
    const page = await open('', { map: false });
    await search(page, '20-60-Ⅱ');
    await page.waitForSelector('text=21000.000');
  });

  test('a cover is cut as the map is, and the next job reads its codes', async () => {
    const area = 'area=114.47,30.317;114.478,30.318;114.474,30.323&cover-scale=1000&tab=cover';
    const page = await open(`#system=rect&sheet-size=40x50&datum=cgcs2000&${area}`, { map: false });
    await eventually(textOf(page, '#covered-0')).toBe('3356.0-545.5');
    await page.click('#next-sheet');
    await eventually(textOf(page, 'body')).toMatch(/3356\.0-545\.5.*40x50.*EPSG:4526/s);
  });
});
