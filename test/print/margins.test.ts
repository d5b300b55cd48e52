import { locate, parseSheet } from 'neatline';
import { expect, test } from 'vitest';
import { fileAt, run } from '../support/jobs.ts';
import { distance, font, pagesOf, textsOf, wordsOf } from './pages.ts';

const frames = (sheets, options) => pagesOf(sheets, { layout: 'frame', ...options });

test('a list’s columns fill the margins, and the options stand in for empty cells', async () => {
  const listed = (code, attributes) => ({ ...parseSheet(code), attributes });
  const sheets = [
    listed('J-50-25', { 测绘单位: 'Team 1', '等高距(m)': '20', 密级: '' }),
    listed('J-50-26', { 成图日期: '2024年5月' }),
  ];
  const [first, second] = (
    await frames(sheets, { agency: 'Bureau', contourInterval: 40, classification: 'Internal' })
  ).map(wordsOf);
  expect(first).toEqual(expect.arrayContaining(['Team 1', 'Contour interval: 20 m', 'Internal']));
  expect(second).toEqual(expect.arrayContaining(['Bureau', 'Contour interval: 40 m', 'Date: 2024年5月']));
});

// The test values of the WMM2025 report: 1.28° at 80°N 0°, and −0.16° at 0° 120°E.
test.each([
  [0, 80, '+1°17′ (east)'],
  [120, 0, '−0°10′ (west)'],
])('the declination at %i°, %i° is that of the model’s own table', async (lon, lat, angle) => {
  const sheet = locate({ lon: lon + 1e-6, lat: lat + 1e-6 }, { scale: 500, system: 'cn-new' });
  const [page] = await frames([sheet], { magneticNorth: '2025' });
  expect(wordsOf(page).join(' ')).toContain(`on 2025-01-01 (WMM2025): ${angle}`);
  expect(wordsOf(page)).toContain('Magnetic north');
});

test.each([
  ['1975-06-01', /WMM2025, is valid from 2025 to 2029/],
  ['2026-02-30', /as a date/],
])('magnetic north for %s is refused', async (magneticNorth, message) => {
  await expect(frames(['J-50-25'], { magneticNorth })).rejects.toThrow(message);
});

test('a slope scale spans the contours that it names', async () => {
  const [page] = await frames(['J-50-25-A'], { slopeScale: true, contourInterval: '10米' });
  const lengthOver = (label) => {
    const { x, y } = textsOf(page).findLast(({ text }) => text === label);
    const upright = page.shapes.find(({ points }) =>
      points?.every((point) => point[0] === x && Math.abs(point[1] - y) < 25),
    );
    return distance(...upright.points);
  };
  // 10 m is 0.2 mm on paper. cot 1° is 57.290, and cot 10° is 5.6713.
  expect(lengthOver('1°')).toBeCloseTo(11.458, 3);
  expect(lengthOver('10°')).toBeCloseTo(5 * 1.13426, 3);
});

test('a slope scale with no contour interval is left out, with a note', async () => {
  const { notes } = await run('print', ['J-50-25-A'], { layout: 'frame', slopeScale: true }, { format: 'svg' });
  expect(notes.join()).toContain('--contour-interval');
});

test('a line is drawn as far as the neat line, and a name only on its own sheet', async () => {
  const features = [
    {
      geometry: {
        type: 'LineString',
        coordinates: [
          [113, 39.2],
          [116, 39.2],
        ],
      },
    },
    { geometry: { type: 'Point', coordinates: [114.1, 39.1] }, label: 'Well' },
  ];
  const points = [114, 114.5].map((lon) => ({ lon, lat: 39.2 }));
  const [page, other] = await frames(['J-50-25', 'J-50-26'], { features, points });
  const path = page.shapes.find(({ layer }) => layer === 'FEATURES').points;
  const marks = page.shapes.filter(({ layer, type }) => layer === 'POINTS' && type === 'circle');
  expect([path[0], path.at(-1)].map((end, i) => distance(end, [marks[i].x, marks[i].y]) < 1e-6)).toEqual([true, true]);
  // The parallel bows by about 0.3 mm.
  expect(path[path.length >> 1][1] - (path[0][1] + path.at(-1)[1]) / 2).toBeCloseTo(0.3, 1);
  expect([page, other].map((one) => wordsOf(one).includes('Well'))).toEqual([true, false]);
});

test('a parcel’s name stands inside it, though its middle is a hole', async () => {
  const box = (west, east) => [
    [west, 39.1],
    [east, 39.1],
    [east, 39.2],
    [west, 39.2],
    [west, 39.1],
  ];
  const features = [
    { geometry: { type: 'Polygon', coordinates: [box(114.1, 114.4), box(114.11, 114.3)] }, label: 'Ring' },
  ];
  const [page] = await frames(['J-50-25'], { features, points: [{ lon: 114.35, lat: 39.17 }] });
  const mark = page.shapes.find(({ layer, type }) => layer === 'POINTS' && type === 'circle');
  expect(textsOf(page).find(({ text }) => text === 'Ring').x).toBeCloseTo(mark.x, 0);
});

test('sheets take the datum of the file that they draw, and a file off the sheets gets a note', async () => {
  const options = { layout: 'frame', draw: fileAt('data/sample-parcels.txt') };
  const { notes, text } = await run('print', ['H-49-28'], options, { format: 'svg' });
  expect(notes).toEqual([expect.stringContaining('printed on cgcs2000'), expect.stringContaining('None of the data')]);
  expect(text).toContain('CGCS2000 datum');
});

test('a drawing with no zone prefix is drawn once its zone is given', async () => {
  const draw = { name: 'wells.csv', bytes: 'name,x,y\nWell,4344000,502000\n' };
  const { text } = await run('print', ['J-50-25-(17)'], { layout: 'frame', draw, zone: 38 }, { format: 'svg' });
  expect(text).toContain('>Well<');
});

test('a datum that was assumed is marked on the page', async () => {
  const print = async (options) =>
    (await run('print', ['J50D003001'], { layout: 'frame', ...options }, { format: 'svg' })).text;
  expect(await print({})).toContain('Beijing 1954 datum (assumed)');
  expect(await print({ datum: 'beijing1954' })).not.toContain('assumed');
});

test('the font has all of Latin Extended-A, and the Cyrillic of living languages', () => {
  const block = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
  expect(font.missing(block(0x100, 0x17f) + block(0x400, 0x481) + block(0x48a, 0x4ff))).toEqual([]);
});
