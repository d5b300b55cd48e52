// People keep links, so each of these must open as it says for ever. Add rows; never change one.
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { distinct, drawn, eventually } from '../../support.ts';
import { follow, textOf, useApp, visit } from '../support.ts';

const PANELS = [
  ['', /^J-50-25\s+1:100,000 · Chinese, old · Beijing 1954.*6° zone 20.*6° zone 19/s],
  ['#sheet=J-50-25-%2817%29', /^J-50-25-\(17\)\s+1:10,000 · Chinese, old · Beijing 1954.*3° zone 38/s],
  ['#sheet=J-50-25-(17)&zone-width=6', /^J-50-25-\(17\).*6° zone 20.*6° zone 19/s],
  ['#sheet=J-50-%5B1%5D&zone-width=3', /^J-50-\[1\]\s+1:250,000.*3° zone 38/s],
  ['#system=cn-new&sheet=J50G019001&datum=cgcs2000', /^J50G019001\s+1:10,000 · GB\/T 13989 · CGCS2000/],
  ['#sheet=J50K04330001&datum=xian1980', /^J50K04330001\s+1:500 · GB\/T 13989 · Xian 1980/],
  ['#system=soviet&sheet=J-50-25-%2865%29', /^J-50-25-\(65\)\s+1:5000 · Soviet · Pulkovo 1942/],
  ['#system=soviet&sheet=R-33,34&datum=wgs84', /^R-33,34\s+1:1,000,000 · Soviet · WGS 84/],
  ['#sheet=N-37-25-%D0%90&shift=EPSG:5044', /^N-37-25-А\s+1:50,000 · Soviet · Pulkovo 1942/],
  // The handbook's north-west corner, to its 0.1 m: 4135454.4, 177255.8.
  ['#sheet=J-50-107&natural=true', /NW\s+4135454\.[34]\d+\s+177255\.[78]/],
  ['#sheet=J-50-5&place=116.25,39.8', /^J-50-5\s.*116°15′00\.0000″E 39°48′00\.0000″N/s],
  ['#place=114.02,39.23&scale=10000', /^J-50-25-\(17\).*114°01′12\.0000″E 39°13′48\.0000″N/s],
  ['#sheet=J-50-26&lang=zh', /^J-50-26\s+1:10万 · 旧图号 · 1954北京坐标系/],
  ['#system=jp&sheet=5339', /^5339\s.*Japan.*JGD2011.*UTM/s],
  ['#sheet=J-50-25&grid=utm&datum=wgs84', /^J-50-25\s.*UTM zone 50N/s],
  ['#sheet=J-50-26&field-of-a-later-version=1', /^J-50-26\s/],
];

describe.runIf(hasBrowser)('a stored link', () => {
  const open = useApp();

  test('each shows what it did, whatever datum and system this browser remembers', async () => {
    const page = await open('', { map: false });
    for (const [i, [link, panel]] of PANELS.entries()) {
      await follow(page, '#lang=en');
      await (i % 8 === 1 ? visit : follow)(page, link);
      await eventually(textOf(page, '#panel-sheet')).toMatch(panel);
      expect(await page.locator('.toast').textContent()).toBe('');
      await page.evaluate(() =>
        Object.assign(localStorage, { 'neatline.datum': 'xian1980', 'neatline.system': 'soviet' }),
      );
    }
  });

  test('#cover-scale=10000&area=114.02,39.18;114.1,39.18;114.02,39.22&tab=cover', async ({ task }) => {
    const page = await open(task.name, { map: false });
    const listed = () => page.locator('.results .cell').allInnerTexts();
    await eventually(listed).toEqual(['J-50-25-(17)', 'J-50-25-(25)', 'J-50-25-(26)']);
  });

  test.each(['EPSG:15918', '15.8,-154.4,-82.3'])('#shift=%s&tab=options', async (shift) => {
    const page = await open(`#shift=${shift}&tab=options`, { map: false });
    await eventually(() => page.locator('#shift:visible').inputValue()).toBe(shift);
  });

  test('#job=recode&input=J-50-25%0AJ-50-26&with-headings=zh', async ({ task }) => {
    const page = await open(task.name, { map: false });
    await eventually(textOf(page, '#result-table')).toMatch(/新图幅号.*J50D003001.*J50D003002/s);
  });

  const layers = (page) => page.evaluate(() => map.getStyle().layers.map((layer) => layer['source-layer'] ?? ''));

  test('#sheet=J-50-25&scale=50000&hide=grid,zones&globe=true&view=9.5/39.2/114.25/30', async ({ task }) => {
    const page = await open(task.name);
    const camera = await page.evaluate(() => [map.getZoom(), ...map.getCenter().toArray(), map.getBearing()]);
    expect(camera).toEqual([9.5, 114.25, 39.2, 30].map((value) => expect.closeTo(value, 6)));
    expect(await page.evaluate(() => map.getProjection().type)).toBe('globe');
    expect(distinct((await drawn(page, 'sheets')).map(({ scale }) => scale))).toEqual([50_000]);
    expect(distinct(await layers(page))).toEqual(['', 'graticule', 'sheet_labels', 'sheets']);
    expect(new URL(page.url()).hash).toBe(task.name);
  });

  test('a link that is pasted over an open page moves the map', async () => {
    const page = await open('#view=4/-20/-60');
    await page.goto(page.url().replace(/#.*/, '#sheet=J-50-107'));
    await eventually(() => drawn(page, 'sheets')).toContainEqual({ code: 'J-50-107', scale: 100_000 });
  });

  test('#area=114.02,39.18;114.1,39.18;114.02,39.22', async ({ task }) => {
    const page = await open(task.name);
    const isFitted = () => map.getZoom() > 10 && map.getBounds().contains([114.06, 39.2]);
    await eventually(() => page.evaluate(isFitted)).toBe(true);
  });

  test('#hide=&view=4/-20/-60', async ({ task }) => {
    const page = await open(task.name);
    expect(distinct(await layers(page))).toEqual(['', 'graticule', 'grid', 'sheet_labels', 'sheets', 'zones']);
    expect(await drawn(page, 'sheets')).toContainEqual({ code: 'SE-21', scale: 1_000_000 });
    expect(await page.locator('#sheet-code').count()).toBe(0);
  });
});
