// Follows the steps of the guide in dist/neatline.html, in both languages, and saves what the page then shows in
// docs/images. Arguments name the pictures to remake: node scripts/make-pictures.js cover fit
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import sharp from 'sharp';

const APP = new URL('../dist/neatline.html', import.meta.url);
const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Opens a tool, chooses its options, and gives it files of data/. */
async function useTool(page, tool, options, ...files) {
  await page.click(tool === 'cover' ? '#tab-cover' : '#tab-tools');
  if (tool !== 'cover') await page.click(`#job-${tool}`);
  await (files.length > 0 ? giveFiles(page, '#open-0-input', files) : page.click('#sample'));
  await choose(page, options);
}

const giveFiles = (page, selector, names) =>
  page.setInputFiles(
    selector,
    names.map((name) => fromRoot(`data/${name}`)),
  );

async function choose(page, options) {
  for (const [key, value] of Object.entries(options)) {
    const control = page.locator(`#option-${key}`);
    if (await control.evaluate((element) => 'options' in element)) await control.selectOption(value);
    else await control.fill(value).then(() => control.press('Enter'));
  }
  await page.waitForSelector('#outcome:not(:has(.working)) #result-count');
}

const NEW_SHEETS = { scale: '10000', system: 'cn-new' };
const ROADS = ['sample-roads-J50G019001.geojson', 'sample-roads-J50G019002.geojson'];

const PICTURES = {
  async sheet(page) {
    await page.fill('#search', 'J50G019001');
    await page.press('#search', 'Enter');
  },
  locate: (page) => useTool(page, 'locate', NEW_SHEETS, 'sample-places.csv'),
  cover: (page) => useTool(page, 'cover', NEW_SHEETS, 'sample-boundary.geojson'),
  area: (page) => useTool(page, 'area', {}, 'sample-parcels.txt'),
  rezone: (page) => useTool(page, 'rezone', { datum: 'beijing1954', toZone: '38' }, 'sample-points.csv'),
  distortion: (page) => useTool(page, 'distortion', {}),
  fit: (page) => useTool(page, 'fit', {}, 'sample-common-points.csv'),
  split: (page) => useTool(page, 'split', NEW_SHEETS, 'sample-topo.gpkg'),
  async check(page) {
    await useTool(page, 'check', {}, ...ROADS);
    await page.click('#result-table .place');
  },
  georef: (page) => useTool(page, 'georef', {}, 'J50G019001.webp', 'J50G019002.webp'),
  async tiles(page) {
    await useTool(page, 'tiles', {});
    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    const buffer = readFileSync(await saved.path());
    await page.goto('about:blank');
    await page.goto(`${APP}#view=11.6/39.21/114.1&tab=options`);
    await page.setInputFiles('#open-archive-input', { name: 'sheets.pmtiles', mimeType: '', buffer });
  },
  adjust: (page) => useTool(page, 'adjust', {}, 'sample-network.csv'),
};

const browser = await chromium.launch({
  executablePath: process.env.CHROME_PATH ?? '/usr/bin/chromium-headless-shell',
  args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'],
});
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES);
for (const [locale, suffix] of [
  ['zh-CN', '.zh-CN'],
  ['en-GB', ''],
]) {
  for (const name of names) {
    const page = await browser.newPage({ locale, viewport: { width: 1200, height: 750 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(60_000);
    await page.goto(`${APP}#datum=cgcs2000&system=cn-new`);
    await PICTURES[name](page);
    await page.waitForTimeout(1500);
    await page.evaluate(() => new Promise((resolve) => map.once('idle', () => resolve()).triggerRepaint()));
    await page.mouse.move(200, 4);
    const picture = sharp(await page.screenshot()).webp({ quality: 55, effort: 6, smartSubsample: true });
    await picture.toFile(fromRoot(`docs/images/app-${name}${suffix}.webp`));
    await page.close();
  }
}
await browser.close();
