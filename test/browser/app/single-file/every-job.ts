import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { JOBS, loadJob } from 'neatline/jobs';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { neatline, scratchDir } from '../../../support/cli.ts';
import { root, splitLine } from '../../../support/examples.ts';
import { fileAt, run } from '../../../support/jobs.ts';
import { eventually } from '../../support.ts';
import { download, drop, rowsOf, seriousFaults, textOf, useApp } from '../support.ts';

/** Formats that hold no time of writing, so that they can be compared byte for byte. */
const TIMELESS = ['csv', 'text', 'svg', 'geojson', 'pmtiles'];

const sample = (value) => (`${value}`.startsWith('data/') ? fileAt(join(root, value)) : value);

describe.runIf(hasBrowser)('the jobs in the single file', () => {
  const open = useApp({ single: true });

  test('fitted parameters go on to transform, and a map file comes back in its own format', async () => {
    const page = await open('#job=fit', { map: false });
    await page.click('#sample');
    await page.click('#next-transform');
    await page.waitForSelector('#option-with-clear');
    await drop(page, { '界.geojson': JSON.stringify({ type: 'Point', coordinates: [116.25, 39.83] }) });
    await page.waitForSelector('#result-count');
    const { name, bytes } = await download(page);
    expect(name).toBe('界-坐标系转换.geojson');
    expect(JSON.parse(bytes).features[0].geometry.coordinates).toEqual([
      expect.closeTo(116.25, 2),
      expect.closeTo(39.83, 2),
    ]);
  });

  test('each one’s sample gives the same bytes in the browser, the library and the command that the page shows', async () => {
    const page = await open('#tab=tools&lang=en', { map: false });
    await page.waitForSelector('.job-list');
    expect(await seriousFaults(page)).toEqual([]);
    const cwd = scratchDir();
    cpSync(join(root, 'data'), cwd, { recursive: true, filter: (path) => /data$|sample-|\.webp$/.test(path) });
    for (const name of Object.keys(JOBS)) {
      const { formats, examples, options: declared, folder } = await loadJob(name);
      const format = TIMELESS.find((one) => formats.includes(one) && !(folder && one === 'csv'));
      await page.click(`#job-${name}`);
      await page.waitForSelector('#input-0, #sample');
      await page.evaluate(() => document.querySelector('#input-0-clear')?.click());
      const before = await page.$('#result-count');
      await page.click('#sample');
      await before?.waitForElementState('hidden');
      await page.waitForSelector('#result-count');
      const { bytes } = await download(page, '#download', format);

      const given = Object.entries(examples[0].options ?? {}).filter(([key]) => key in declared);
      const options = Object.fromEntries(given.map(([key, value]) => [key, sample(value)]));
      const { files } = await run(name, examples[0].inputs?.map(sample), options, { format, lang: 'en' });
      const [args] = splitLine(await page.locator('#command').textContent());
      expect(neatline(args, { cwd }).status, args.join(' ')).toBe(0);
      for (const { suffix = '', extension, bytes: expected } of files) {
        const inFolder = `${suffix}.${extension}`;
        const ours = folder ? Buffer.from(unzipSync(bytes)[inFolder]) : bytes;
        expect(ours.equals(expected), `${name} in the browser`).toBe(true);
        const written = readFileSync(join(cwd, args.at(-1), folder ? inFolder : ''));
        expect(written.equals(expected), args.join(' ')).toBe(true);
      }
      await page.click(name === 'cover' ? '#tab-tools' : '#all-jobs');
    }
  });

  test('the finding of a check can be clicked', async () => {
    const page = await open('#job=check&lang=en', { map: false, fresh: true });
    await page.click('#sample');
    await page.click('#result-table .place');
    expect((await rowsOf(page)())[0].slice(0, 4)).toEqual(['warning', 'edge-geometry', 'J50G019001', 'J50G019002']);
  });

  test('a GeoTIFF is split into the same files as in the library', async () => {
    const dem = sample('data/sample-dem.tif');
    const page = await open('#job=split&datum=cgcs2000', { map: false });
    await drop(page, { [dem.name]: Buffer.from(dem.bytes) });
    await page.selectOption('#option-scale', '10000');
    await page.waitForSelector('#result-count');
    const zip = unzipSync((await download(page, '#download')).bytes);
    const { files } = await run('split', [dem], { scale: 10_000, headings: 'zh' });
    expect(files.filter(({ extension }) => extension === 'tif').length).toBeGreaterThan(1);
    for (const { suffix, extension, bytes } of files) expect(bytes.equals(zip[`${suffix}.${extension}`])).toBe(true);
  });

  test('a folder is opened with its button', async () => {
    const folder = scratchDir();
    cpSync(join(root, 'data/sample-boundary.geojson'), join(folder, 'inner/界.geojson'));
    const page = await open('#job=cover&input=', { map: false });
    await page.setInputFiles('#open-folder-input', folder);
    await eventually(textOf(page, '#result-count')).toMatch(/^共 \d+ 幅/);
    expect(await textOf(page, '#input-0')()).toMatch(/inner\/界\.geojson$/);
  });

  test('100,000 rows are held, only those in sight are drawn, and users’ text stays text', async () => {
    const page = await open('#job=rezone&datum=cgcs2000', { map: false });
    const lines = Array.from({ length: 100_000 }, (_, i) => `<b>${i + 1},${4340000 + i / 10},39380000`);
    await drop(page, { '点.csv': ['点号,X,Y', ...lines].join('\n') });
    await eventually(textOf(page, '#result-count')).toBe('100,000 行');
    await page.locator('.view').evaluate((view) => view.scrollTo(0, 1e9));
    await eventually(async () => (await rowsOf(page)()).at(-1)?.[0]).toBe('<b>100000');
    expect((await rowsOf(page)()).length).toBeLessThan(60);
  });

  test('a long job shows its progress and can be cancelled, and the next one runs', async () => {
    const page = await open('#tab=cover&area=108,32;120,32;120,44;108,44&cover-scale=2000', { map: false });
    await eventually(textOf(page, '.working')).toMatch(/\d \/ 1,99\d,\d+ 幅/);
    await page.click('#cancel');
    expect(await textOf(page, '#job-status')()).toContain('已取消');
    await page.selectOption('#option-scale', '1000000');
    await eventually(textOf(page, '#result-count')).toBe('共 6 幅');
  });
});
