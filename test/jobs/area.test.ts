import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSheet, sheetBounds } from 'neatline';
import { describe, expect, test } from 'vitest';
import { landSurveyAreas } from '../../src/sheets/areas/land-survey-area.ts';
import { cases, fixture, square, textFile } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { gdal } from '../support/gdal.ts';
import { fileAt, run, runJson } from '../support/jobs.ts';
import { findOnPath } from '../support/tools.ts';

const PARCELS = JSON.parse(fixture('office/parcel-areas.json').bytes.toString());
const SHEETS = fixture('office/sheet-areas.csv')
  .bytes.toString()
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','));
const SAMPLE = [fileAt('data/sample-parcels.txt')];
const polygons = (...all) =>
  textFile(
    'a.geojson',
    all.map((ring) => ({ type: 'Polygon', coordinates: [ring] })),
  );
const box = ([west, south, east, north]) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

describe.each(PARCELS)('$name on $datum', ({ datum, ring, plane, exact, landSurvey }) => {
  const positions = [...ring, ring[0]].map(([northing, easting]) => [easting, northing]);

  test('has GeographicLib’s area on the ellipsoid', async () => {
    const [parcel] = (await runJson('area', polygons(positions), { datum })).json;
    expect(parcel.planeAreaM2).toBe(plane);
    expect(Math.abs(parcel.areaM2 - exact)).toBeLessThan(1e-3);
    expect([parcel.hectares, parcel.mu]).toEqual(
      [exact / 1e4, exact * 0.0015].map((value) => expect.closeTo(value, 5)),
    );
  });

  test('has the recipe’s area, to its last digit', async () => {
    const natural = positions.map(([x, y]) => [(x % 1e6) - 500_000, y]);
    expect(landSurveyAreas(datum).ring(natural)).toBeCloseTo(landSurvey, 3);
    const [parcel] = (await runJson('area', polygons(positions), { datum, method: 'land-survey' })).json;
    expect(parcel.areaM2).toBe(Number(landSurvey.toFixed(2)));
  });
});

test('sheets have the recipe’s theoretical areas', () => {
  for (const [datum, code, area] of SHEETS)
    expect(landSurveyAreas(datum).sheet(sheetBounds(parseSheet(code)))).toBeCloseTo(Number(area), 3);
});

test('a parcel’s holes are taken off, and its other parts added', async () => {
  const { json, notes } = await runJson('area', cases('land-survey-hole-and-part.txt'));
  // The square of the same place in parcel-areas.json has 9997.5364 m² for its 10,000.
  expect([json, notes]).toMatchObject([[{ name: '地块1', planeAreaM2: 9700, areaM2: expect.closeTo(9697.61, 2) }], []]);
});

test('totals by an attribute add up the parcels, and a table shows the sum', async () => {
  const { json } = await runJson('area', SAMPLE);
  const totals = (await runJson('area', SAMPLE, { by: '地类编码' })).json;
  expect(totals).toMatchObject([
    { value: '0101', count: 2, areaM2: json[0].areaM2 + json[2].areaM2 },
    { value: '0103', count: 1, areaM2: json[1].areaM2 },
  ]);
  expect((await run('area', SAMPLE, { by: '地类编码' }, { lang: 'zh' })).text).toMatch(/面积\(亩\)[\s\S]*\n合计 +3 /);
});

test('metres in no known zone have their plane area alone, with a note', async () => {
  const { json, notes } = await runJson('area', polygons(square(500_000, 4_346_000, 100)));
  expect([json, notes]).toMatchObject([
    [{ areaM2: null, planeAreaM2: 10_000, mu: 15 }],
    [expect.stringContaining('only plane areas')],
  ]);
});

test('a parcel that crosses itself is named, and a datum that the recipe lacks is refused', async () => {
  const [a, b, c, d] = square(38_600_000, 4_346_000, 100);
  expect((await run('area', polygons([a, c, b, d]), { datum: 'cgcs2000' })).notes).toEqual([
    expect.stringContaining('cross themselves'),
  ]);
  await expect(run('area', polygons([a, b, c]), { datum: 'beijing1954', method: 'land-survey' })).rejects.toThrow(
    /none for Beijing 1954/,
  );
});

test('land-survey text that is written back keeps the names of its points', async () => {
  const { files } = await run('area', SAMPLE, {}, { format: 'land-survey' });
  const lines = (text) => text.trim().split(/\r?\n/).sort();
  expect(new Set(lines(new TextDecoder('gbk').decode(files[0].bytes)))).toEqual(
    new Set(lines(Buffer.from(SAMPLE[0].bytes).toString())),
  );
});

describe('control areas', () => {
  const [, code, theoretical] = SHEETS.find(([datum]) => datum === 'cgcs2000');
  const [west, south, east, north] = sheetBounds(parseSheet(code));
  // The sheet and half of the next one east, twice over in part.
  const boundary = polygons(box([west, south, east + 1 / 32, north]), box([west, south, east + 1 / 64, north]));
  const options = { scale: '10k', system: 'cn-new', datum: 'cgcs2000', method: 'land-survey' };

  test('are a whole sheet’s theoretical area, and a cut sheet’s share of it', async () => {
    const { json } = await runJson('area', boundary, options);
    const whole = Number(Number(theoretical).toFixed(2));
    expect(json).toMatchObject([
      { code, whole: true, areaM2: whole },
      { whole: false, sheetAreaM2: whole, areaM2: expect.closeTo(whole / 2, 0) },
    ]);
  });

  test('of a boundary in metres add up to its own area', async () => {
    const county = polygons(square(38_600_000, 4_346_000, 15_000));
    const sheets = (await runJson('area', county, { ...options, method: 'exact' })).json;
    const [{ areaM2 }] = (await runJson('area', county, { datum: 'cgcs2000' })).json;
    expect(sheets.filter(({ whole }) => whole).length).toBeGreaterThan(1);
    expect(Math.abs(sheets.reduce((sum, sheet) => sum + sheet.areaM2, 0) / areaM2 - 1)).toBeLessThan(1e-9);
  });

  test.runIf(findOnPath('pdftotext'))('are drawn on an index map', async () => {
    const path = join(scratchDir(), 'a.pdf');
    writeFileSync(path, (await run('area', boundary, options, { format: 'pdf', lang: 'zh' })).files[0].bytes);
    const map = gdal('pdftotext', ['-l', '1', path, '-']);
    for (const words of ['图幅理论面积与控制面积接合图表', code, Number(theoretical).toFixed(2)])
      expect(map).toContain(words);
  });
});
