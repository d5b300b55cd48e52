import { boundaryPages } from 'neatline/print';
import { expect, test } from 'vitest';
import { fileAt, run } from '../support/jobs.ts';
import { textsOf, wordsOf } from './pages.ts';

async function pagesOf(coordinates, facts = {}) {
  const pages = [];
  for await (const page of boundaryPages([{ geometry: { type: 'Polygon', coordinates }, ...facts }], { lang: 'zh' }))
    pages.push(page);
  return pages;
}

const at = (east, north) => [39_435_000 + east, 4_341_000 + north];
const svgWords = ({ bytes }) => Array.from(bytes.toString().matchAll(/stroke="none">([^<]*)/g), ([, words]) => words);
const print = (file, options = {}) => run('print', [file], { layout: 'boundary', ...options }, { format: 'svg' });

test('points run clockwise from the north-west, with each length between its two and the first repeated last', async () => {
  const [page] = await pagesOf([[at(0, 0), at(30, 0), at(0, 40), at(0, 0)]], { number: 'JC01', owner: '王家庄村' });
  const inColumn = (pattern) => textsOf(page).filter(({ text }) => pattern.test(text));
  const [names, lengths] = [inColumn(/^J\d$/), inColumn(/^\d\d\.\d\d$/)];
  expect(names.map(({ text }) => text)).toEqual(['J1', 'J2', 'J3', 'J1']);
  expect(inColumn(/^434/).map(({ text }) => text)).toEqual([
    '4341040.000',
    '4341000.000',
    '4341000.000',
    '4341040.000',
  ]);
  expect(lengths.map(({ text, y }) => [text, y])).toEqual(
    ['50.00', '30.00', '40.00'].map((text, i) => [text, (names[i].y + names[i + 1].y) / 2]),
  );
  expect(wordsOf(page)).toEqual(expect.arrayContaining(['JC01', '王家庄村', '600.00 平方米（0.0600 公顷，0.90 亩）']));
});

test('no length is lost where a ring goes over a page', async () => {
  const ring = Array.from({ length: 70 }, (_, i) =>
    at(100 * Math.cos((i * Math.PI) / 35), 100 * Math.sin((i * Math.PI) / 35)),
  );
  const pages = await pagesOf([ring]);
  // A side is 200 sin(π/70).
  expect(pages.flatMap(wordsOf).filter((words) => words === '8.97').length).toBe(70);
  expect(wordsOf(pages[2])).toContain('第 3 页  共 3 页');
});

test('land-survey text keeps its own names, figures and area, less its hole', async () => {
  const words = svgWords((await print(fileAt('data/sample-parcels.txt'))).files[0]);
  expect(words).toEqual(expect.arrayContaining(['J6', '3421960.418', '37511703.125', 'Ring 2 (a hole)', '1  河东块']));
  expect(words.join()).toMatch(/\(31\.5106 ha\).*CGCS2000, 3° zone 37/);
});

test('a table of points is joined, and degrees go into their 3° zone with a note', async () => {
  const bytes = 'name,lon,lat\nA,114,39.25\nB,114.0625,39.25\nC,114,39.2\n';
  const { files, notes } = await print({ name: 'corners.csv', bytes });
  // The north corners of J-50-25-(17), as the corner tables have them.
  expect(svgWords(files[0])).toEqual(expect.arrayContaining(['B', '4346337.209', '38505395.137', '5395.14']));
  expect(svgWords(files[0]).join()).toContain('Beijing 1954 (assumed)');
  expect(svgWords(files[0]).filter((words) => words === 'A').length).toBe(2);
  expect(notes.join()).toContain('projected into 3° zone 38');
});
