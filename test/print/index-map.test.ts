import { cover, parseSheet, sheetCode } from 'neatline';
import { expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { pagesOf, textsOf, wordsOf } from './pages.ts';

async function indexOf(sheets, options = {}) {
  const notes = [];
  const [map, ...list] = await pagesOf(sheets, {
    layout: 'index',
    onNote: (note) => notes.push(note.message),
    ...options,
  });
  return { map, list, notes, at: (label) => textsOf(map).find(({ text }) => text === label) };
}
const covering = (bounds, scale) => [...cover(bounds, { scale })];

test('one sheet makes an A4 map and a list whose total is the area in the tables', async () => {
  const { map, list } = await indexOf(['F-50-139-(25)']);
  expect([map.width, map.height].sort()).toEqual([210, 297]);
  expect(wordsOf(map)).toContain('F-50-139-(25)');
  expect(wordsOf(list[0]).join('|')).toContain('30.13|Total|1 sheet|30.13');
});

test('the list has every sheet once, in order, and the total of a whole block is that of its parent', async () => {
  const sheets = covering([114, 36, 120, 40], 100_000);
  const { list } = await indexOf(sheets);
  const words = list.flatMap(wordsOf);
  expect(words.filter((word) => /^J-50-/.test(word))).toEqual(sheets.map(sheetCode));
  const totalOf = (all) => all[all.indexOf('Total') + 2];
  expect(totalOf(words)).toBe(totalOf(wordsOf((await indexOf(['J-50'])).list[0])));
});

test('a sheet listed under two codes counts once, with a note', async () => {
  const { list, notes } = await indexOf(['J-50-25', 'J50D003001']);
  expect(wordsOf(list[0])).toContain('1 sheet');
  expect(notes).toEqual(['J50D003001 is listed twice, and counted once.']);
});

test('the outline lies on the sheets that it passes through, across 180° too', async () => {
  const outline = [
    [
      [177, 38],
      [-177, 38],
      [-177, 42],
    ],
  ];
  const { map, at } = await indexOf(['J-1', 'J-60', 'K-1'], { outline });
  const { points } = map.shapes.find((shape) => shape.color && shape.points?.length === 3);
  for (const [i, code] of ['J-60', 'J-1', 'K-1'].entries()) {
    expectNear(points[i][0], at(code).x, 1e-6);
    expectNear(points[i][1], at(code).y, 1e-6);
  }
  expect(at('J-60').x).toBeLessThan(at('J-1').x);
  expect(at('K-1').y).toBeLessThan(at('J-1').y);
});

test('thousands of sheets get a larger page, on which each has its code', async () => {
  const { map, notes } = await indexOf(covering([114, 38, 118, 40], 10_000));
  expect(map.width).toBeGreaterThan(420);
  expect(wordsOf(map).filter((word) => /\(\d+\)$/.test(word))).toHaveLength(64 * 48);
  expect(notes).toEqual([]);
});

test('on paper too small for codes, sheets bear their numbers, and then their parents bear codes', async () => {
  const numbered = await indexOf(covering([114, 39, 116, 40], 10_000), { paper: 'A4' });
  expect(wordsOf(numbered.map)).toContain('768');
  expect(numbered.notes).toEqual([expect.stringContaining('numbers in the list')]);
  const grouped = await indexOf(covering([114, 38, 118, 40], 10_000), { paper: 'A4' });
  expect(wordsOf(grouped.map)).toContain('J-50-25-A');
  expect(grouped.notes).toEqual([expect.stringContaining('1:50,000 sheets')]);
});

test('names appear on the map and in the list', async () => {
  const { map, list } = await indexOf([{ ...parseSheet('J-50-107'), name: '寿光' }, 'J-50-108']);
  for (const page of [map, list[0]]) expect(wordsOf(page)).toContain('寿光');
});

test('the scale under the heading is said to be that of the sheets', async () => {
  const summaryOf = async (lang) => wordsOf((await indexOf(['J-50-25', 'J-50-26'], { lang })).map)[1];
  expect(await summaryOf('en')).toMatch(/^2 sheets at 1:100,000 /);
  expect(await summaryOf('zh')).toMatch(/^1:100,000 图幅共 2 幅 /);
});

test('a sheet is drawn before those inside it, so that it does not hide them', async () => {
  const { map } = await indexOf(['J-50-25-A', 'J-50-25']);
  const [first, second] = map.shapes.filter(({ fill }) => fill).map(({ points }) => points[1][0] - points[0][0]);
  expectNear(first / second, 2, 1e-9);
});

test('more sheets than one page can hold in memory are refused, with the limit', async () => {
  await expect(indexOf(covering([100, 20, 130, 40], 10_000))).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('up to 200,000 sheets, but there are 230,400'),
  });
});

test('sheets too small for their codes beside those of a smaller scale are labelled on an enlargement', async () => {
  const fine = covering([114, 39, 114.2, 39.15], 10_000);
  const { map, list, notes } = await indexOf(['J-50', ...fine]);
  expect(wordsOf(map)).toEqual(expect.arrayContaining(['J-50', 'The 1:10,000 sheets are labelled on the next page.']));
  expect(wordsOf(list[0])).toEqual(expect.arrayContaining(fine.map(sheetCode)));
  expect([list.length, notes]).toEqual([2, []]);
});
