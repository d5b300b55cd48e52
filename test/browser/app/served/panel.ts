import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { neatline } from '../../../support/cli.ts';
import { eventually } from '../../support.ts';
import { answered, drop, search, textOf, useApp, visit } from '../support.ts';

const code = (page) => textOf(page, '#sheet-code');

describe.runIf(hasBrowser)('the app’s panel', () => {
  const open = useApp();

  test.each([
    ['J-50-25', 'beijing1954', 'cn-old'],
    ['J50K04330001', 'cgcs2000', 'cn-new'],
    ['SH-56-(3)', 'wgs84', 'cn-old'],
    ['R-35,36', 'pulkovo1942', 'soviet'],
  ])('the panel of %s on %s has the command’s figures', async (sheet, datum, system) => {
    const page = await open(`#sheet=${sheet}&datum=${datum}&system=${system}`, { map: false });
    const { stdout } = neatline(['sheet', sheet, '--datum', datum, '--system', system]);
    const rows = [...stdout.matchAll(/^ +([NS][EW]) +(\S+) +(\S+) +(\S+) +(\S+)$/gm)].map((match) => match.slice(1));
    const shown = async () => (await page.locator('.zone tbody tr').allInnerTexts()).map((row) => row.split('\t'));
    await page.waitForSelector('.zone');
    const own = rows.slice(0, 4);
    expect((await shown()).slice(0, 4)).toEqual(own.map(([name, x, y, , angle]) => [name, x, y, angle]));
    await page.click('#eastings-true');
    expect(await shown()).toEqual(rows.map(([name, x, , natural, angle]) => [name, x, natural, angle]));
    expect(await page.locator('.sketch .size').allTextContents()).toEqual(/Real +(.*)/.exec(stdout)[1].split(/ +/));
    expect((await textOf(page, '#panel-sheet')()).replaceAll(',', '')).toContain(/Area +(.*)/.exec(stdout)[1]);
  });

  test('grid coordinates keep their figures when the datum is changed after them', async () => {
    const page = await open('#view=2/30/100', { map: false });
    await page.getByRole('button', { name: '4411292 39435798' }).click();
    await answered(page);
    await page.click('#tab-options');
    await page.selectOption('#datum', 'cgcs2000');
    await page.click('#tab-sheet');
    await eventually(textOf(page, '#panel-sheet')).toMatch(/CGCS2000.*116°14′59\.9.*x 4411292\.000\s+y 39435798\.000/s);
  });

  test('an error or a second reading appears beside the box, one click away, and stays text', async () => {
    const page = await open('', { map: false });
    await search(page, 'J-50-25-(65)');
    await eventually(textOf(page, '.feedback')).toMatch(/runs from 1 to 64/);
    expect(await textOf(page, '.feedback')()).not.toContain('--system');
    await page
      .locator('.feedback')
      .getByRole('button', { name: /Soviet/ })
      .click();
    await eventually(textOf(page, '#panel-sheet .heading')).toMatch(/J-50-25-\(65\)\s+1:5000 · Soviet · Pulkovo 1942/);
    await search(page, '55.7 37.6');
    await eventually(code(page)).toMatch(/^N-37-/);
    await page.getByRole('button', { name: '55°42′00.00″E 37°36′00.00″N' }).click();
    await eventually(code(page)).toMatch(/^J-40-/);
    await search(page, '<img src=x onerror=alert(1)>');
    await eventually(textOf(page, '.feedback')).toContain('<img src=x');
    expect(await page.locator('.feedback img').count()).toBe(0);
  });

  test('a damaged link opens with what can be read, and names the rest as text', async () => {
    const page = await open('#sheet=J-50-26&scale=7&view=a/b&shift=1&area=1,2&datum=<b>x</b>', { map: false });
    await eventually(code(page)).toBe('J-50-26');
    await eventually(textOf(page, '.toast')).toContain('datum=<b>x</b>');
  });

  test('the language follows the browser, can be switched, and is remembered', async () => {
    const page = await open('', { locale: 'zh-CN', colorScheme: 'dark', map: false });
    await eventually(textOf(page, '#panel-sheet')).toMatch(/1:10万 · 旧图号 · 1954北京坐标系.*图廓点坐标.*接图表/s);
    expect(await page.getAttribute('html', 'data-theme')).toBe('dark');
    await search(page, 'J-50-145');
    await eventually(textOf(page, '.feedback')).toMatch(/[\u4e00-\u9fff].*144/);
    await page.click('#language');
    await eventually(textOf(page, '.feedback')).toMatch(/from 1 to 144/);
    await page.goto(page.url().split('#')[0]);
    expect(await page.getAttribute('html', 'lang')).toBe('en');
    await eventually(textOf(page, '#panel-sheet')).toContain('Neighbours');
  });

  test('a zone’s table is copied as cells for a spreadsheet', async () => {
    const page = await open('#sheet=J-50-107', { map: false });
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.click('#copy-zone-20');
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /\nJ-50-107\tNW\t119°00′E\t37°20′N\t4135454\.\d+\t20677255\.\d+\t177255\.\d+\t[\d.]+\t6° zone 20\tBeijing 1954\r?\n/,
    );
  });

  test('an assumed datum is marked, is changed beside the sheet, and is remembered with the system', async () => {
    const page = await open('', { map: false });
    expect(await textOf(page, '#result-datum')()).toBe('Beijing 1954 (assumed)');
    await page.click('#result-datum');
    await page.click('#datum-cgcs2000');
    await page.click('#tab-options');
    await page.selectOption('#system', 'cn-new');
    await visit(page, '');
    await eventually(textOf(page, '.heading')).toMatch(/^J50D003001\s+1:100,000 · GB\/T 13989 · CGCS2000\s/);
  });

  test('a code that several series can read offers each', async () => {
    const page = await open('', { map: false });
    await search(page, '5339');
    await page.locator('.feedback').getByRole('button', { name: /Japan/ }).click();
    await eventually(textOf(page, '.heading')).toMatch(/^5339\s.*Japan.*JGD2011/s);
  });

  test('the page says that it is loading until its script has come', async () => {
    const page = await open('', { map: false, fresh: true });
    await page.route('**/index-*.js', () => {});
    await page.reload({ waitUntil: 'commit' });
    expect(await textOf(page, '#splash')()).toContain('Loading');
  });

  test('without WebGL it says why there is no map, and search, the panel and lists still work', async () => {
    const page = await open('', { map: false });
    await eventually(textOf(page, '.no-map')).toContain('WebGL');
    await search(page, '116°15′E 39°50′N');
    await eventually(code(page)).toBe('J-50-5');
    await drop(page, { 'list.txt': 'J-50-1\nJ-50-2\n' });
    await eventually(textOf(page, '#outcome')).toContain('2 sheets');
  });
});
