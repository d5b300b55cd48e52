// Seven jobs of an office, each done in Chinese in the single file, from file://.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { scratchDir } from '../../../support/cli.ts';
import { root } from '../../../support/examples.ts';
import { gdal, hasGdal, ogrFeatures, transform } from '../../../support/gdal.ts';
import { canRun, findOnPath } from '../../../support/tools.ts';
import { eventually } from '../../support.ts';
import {
  download,
  drop,
  follow,
  paste,
  rowsOf,
  SINGLE_FILE,
  search,
  seriousFaults,
  textOf,
  useApp,
} from '../support.ts';

const hasPoppler = canRun(findOnPath('pdftotext'), 'They need pdftotext: install poppler-utils.');
const pdfText = ({ path }) => spawnSync('pdftotext', [path, '-'], { encoding: 'utf8' }).stdout.replaceAll(' ', '');
const count = (page) => textOf(page, '#result-count');
const code = (page) => textOf(page, '#sheet-code');
const labels = (page, layer) => () =>
  page.evaluate(
    (id) => map.queryRenderedFeatures({ layers: [id] }).map(({ properties: { label, name } }) => label ?? name),
    layer,
  );

/** A Shapefile made by GDAL, in 3° zone 38 of CGCS2000. It lies just inside J-50-25 and J-50-26: 128 sheets at 1:10,000. */
function countyZip() {
  const dir = scratchDir();
  const ring = [
    [114.01, 39.01],
    [114.99, 39.01],
    [114.99, 39.32],
    [114.01, 39.32],
    [114.01, 39.01],
  ];
  writeFileSync(join(dir, 'in.geojson'), JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  gdal('ogr2ogr', ['-s_srs', 'EPSG:4490', '-t_srs', 'EPSG:4526', 'c.shp', 'in.geojson'], { cwd: dir });
  const parts = ['shp', 'shx', 'dbf', 'prj'].map((end) => [`县界.${end}`, readFileSync(join(dir, `c.${end}`))]);
  return zipSync(Object.fromEntries(parts));
}
const COUNTY = [25, 26].flatMap((sheet) => Array.from({ length: 64 }, (_, i) => `J-50-${sheet}-(${i + 1})`)).sort();

/** A download as GDAL reads it. */
function featuresOf({ name, bytes }, ...args) {
  const file = join(scratchDir(), `file.${name.split('.').at(-1)}`);
  writeFileSync(file, bytes);
  return ogrFeatures(file.endsWith('.zip') ? `/vsizip/${file}` : file, ...args);
}
const cellsOf = (file) => featuresOf(file, '--config', 'OGR_XLSX_HEADERS', 'FORCE').map(({ properties }) => properties);

describe.runIf(hasBrowser && hasPoppler && hasGdal())('neatline.html', () => {
  const open = useApp({ single: true });

  test('is under 12 MB', () => expect(statSync(new URL(SINGLE_FILE)).size).toBeLessThan(12e6));

  test('a county’s zipped Shapefile gives its sheets as Excel, a Shapefile and an index map', async () => {
    const page = await open();
    expect(await seriousFaults(page)).toEqual([]);
    await drop(page, { '县界.zip': countyZip() });
    await eventually(count(page)).toBe('共 128 幅');
    await eventually(async () => new Set(await labels(page, 'marks-codes-symbol')()).size).toBe(128);
    expect(await page.locator('.toast').textContent()).toBe('');

    const excel = await download(page);
    expect(excel.name).toBe('县界-范围涉及图幅.xlsx');
    expect(
      cellsOf(excel)
        .map((row) => row.图幅号)
        .sort(),
    ).toEqual(COUNTY);
    const shapes = featuresOf(await download(page, '#download', 'shp'));
    expect(shapes.map(({ properties }) => properties.code).sort()).toEqual(COUNTY);
    const first = shapes.find(({ properties }) => properties.code === 'J-50-25-(1)');
    expect(first.geometry.coordinates.flat()).toContainEqual([114, expect.closeTo(39 + 1 / 3, 9)]);

    await page.click('#next-print-index');
    await page.waitForSelector('#result-pages img');
    expect(pdfText(await download(page))).toMatch(/128幅.*2000国家大地坐标系.*J-50-26-\(64\)/s);
  });

  test('a point gives its 1:2000 sheet; 200 from Excel are read, corrected, drawn and put in the next zone', async () => {
    const page = await open();
    await search(page, 'X=4346123.456 Y=39512345.678');
    await page.click('#result-datum');
    await page.click('#datum-cgcs2000');
    await page.selectOption('#scale', '2000');
    // By PROJ; a 1:2000 sheet is 37.5″ by 25″, and J50 starts at 114°E 40°N.
    const [[lon, lat]] = transform([[39512345.678, 4346123.456]], 'EPSG:4527', 'EPSG:4490');
    const [row, column] = [((40 - lat) * 3600) / 25, ((lon - 114) * 3600) / 37.5].map(Math.ceil);
    await eventually(code(page)).toBe(`J50I${row}${column}`);

    const points = Array.from({ length: 200 }, (_, i) => [39380000 + 97 * i, 4340000 + ((i * 7919) % 15000)]);
    const lines = points.map(([y, x], i) => `K${i + 1}\t${x + 500}\t${y + 500}\t${x}\t${y}`);
    await paste(page, '#search', ['点号\tX\tY\t实测甲\t实测乙', ...lines].join('\r\n'));
    await eventually(count(page)).toBe('200 行');
    expect(await page.locator('.columns-read option:checked').allInnerTexts()).toEqual([
      '点名',
      '北坐标 X',
      '东坐标 Y',
      '忽略',
      '忽略',
    ]);
    await page.selectOption('#column-3', 'northingColumn');
    await eventually(() => page.url()).toContain('with-columns=4,3');
    await page.selectOption('#column-4', 'eastingColumn');
    await page.click('#next-rezone');
    await eventually(textOf(page, '#result-table')).toContain('北坐标');
    await eventually(async () => (await labels(page, 'marks-points-circle')()).length).toBeGreaterThanOrEqual(200);
    expect(await seriousFaults(page)).toEqual([]);
    const expected = transform(points, 'EPSG:4527', 'EPSG:4526').map((pair) => pair.map((m) => expect.closeTo(m, 3)));
    expect(cellsOf(await download(page)).map((cells) => [cells.东坐标, cells.北坐标])).toEqual(expected);
  });

  test('40 old codes give the new ones row for row, with bad and repeated rows marked, and as a link', async () => {
    const page = await open('', { map: false });
    const old = Array.from({ length: 40 }, (_, i) => `J-50-25-(${i + 1})`)
      .with(4, 'J-50-25-(99)')
      .with(9, 'J-50-25-(1)');
    // J-50-25 holds rows 17 to 24 and columns 1 to 8 of J50.
    const fresh = old
      .map((_, i) => `J50G0${17 + (i >> 3)}00${1 + (i % 8)}`)
      .with(4, '')
      .with(9, 'J50G017001');
    await paste(page, '#search', old.join('\r\n'));
    await eventually(count(page)).toBe('40 行');
    expect(await page.locator('tr.bad').innerText()).toMatch(/^5\s+J-50-25-\(99\).*64/s);
    expect(await page.locator('tr.repeat').innerText()).toMatch(/^10\s.*与第 1 行重复/s);
    expect(await seriousFaults(page)).toEqual([]);
    const csv = await download(page, '#download', 'csv');
    const pairs = strFromU8(csv.bytes)
      .trim()
      .split('\r\n')
      .map((line) => line.split(',', 2));
    expect(pairs).toEqual([['输入', '新图幅号'], ...old.map((one, i) => [one, fresh[i]])]);

    await page.click('#copy-link');
    await eventually(textOf(page, '.toast')).toContain('查询框');
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await follow(page, '#job=recode&input=');
    await page.waitForSelector('#result-table', { state: 'detached' });
    await search(page, link.replace(SINGLE_FILE, 'file:///C:/Users/other/neatline.html'));
    await eventually(async () => (await rowsOf(page)()).slice(0, 12).map((cells) => cells[1])).toEqual(
      fresh.slice(0, 12),
    );
  });

  test('a phone finds the sheet where it is, and a town by its Chinese, English or Russian name', async () => {
    const geolocation = { longitude: 114.03, latitude: 39.23, accuracy: 12 };
    const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
    const page = await open('#view=9/30/100&datum=cgcs2000&scale=10000', {
      ...phone,
      geolocation,
      permissions: ['geolocation'],
    });
    await page.tap('#find-me');
    await eventually(code(page)).toBe('J-50-25-(17)');
    expect(await textOf(page, '.toast')()).toBe('已定位，精度约 12 米。位置不会发送到任何地方。');
    expect(await seriousFaults(page)).toEqual([]);

    await page.selectOption('#scale', '100000');
    for (const [name, sheet] of [
      ['Vyborg', 'P-35-118'],
      ['保定', 'J-50-39'],
      ['Выборг', 'P-35-118'],
    ]) {
      await search(page, name);
      await eventually(code(page)).toBe(sheet);
    }
    await eventually(labels(page, 'towns')).toContain('维堡');
    expect(await textOf(page, '.credit')()).toContain('GeoNames');
  });

  test('a whole cover is printed as corner pages, and as frames with a title and a paper size', async () => {
    const page = await open('#tab=cover&area=114.02,39.18;114.1,39.18;114.02,39.22', { map: false });
    await page.click('#next-print-corners');
    await eventually(() => page.locator('#result-pages img').count()).toBe(3);
    expect(pdfText(await download(page)).match(/图廓点.*?J-50-25-\(\d+\).*?\f/gs)).toHaveLength(3);
    await page.selectOption('#option-layout', 'frame');
    await page.selectOption('#option-paper', 'A0');
    await page.fill('#option-title', '王家庄测区');
    await page.press('#option-title', 'Enter');
    // A0 is 1189 mm, or 4494 px, long.
    await eventually(() =>
      page
        .locator('#result-pages img')
        .first()
        .evaluate((image) => Math.max(image.naturalWidth, image.naturalHeight)),
    ).toBe(4494);
    expect(await seriousFaults(page)).toEqual([]);
    const frames = await download(page);
    expect(pdfText(frames).match(/王家庄测区/g).length).toBeGreaterThanOrEqual(3);
    expect(spawnSync('pdfinfo', [frames.path]).stdout.toString()).toMatch(/Pages: +3\n.*\(A0\)/s);
    expect(Object.keys(unzipSync((await download(page, '#download', 'svg')).bytes))).toHaveLength(3);
  });

  test('a network file gives the adjustment’s report', async () => {
    const page = await open('', { map: false });
    await drop(page, { '控制网.in2': readFileSync(join(root, 'test/fixtures/networks/niemeier.in2')) });
    // Niemeier's adjusted Z108, to the millimetre.
    await eventually(textOf(page, '#result-text')).toMatch(/单位权中误差.*Z108\s+27816\.11[67]\d*\s+40759\.37[67]/s);
    expect(await seriousFaults(page)).toEqual([]);
    const report = await download(page);
    expect(report.name).toBe('控制网-控制网平差.pdf');
    expect(pdfText(report)).toMatch(/单位权中误差.*27816\.11[67]/s);
  });
});
