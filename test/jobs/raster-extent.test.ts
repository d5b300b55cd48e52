import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixturePath } from '../support/fixtures.ts';
import { run, runJson } from '../support/jobs.ts';

const ROWS = readFileSync(fixturePath('clip-extents.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));

test.each(ROWS)('the raster of %s at %s m with a margin of %s m', async (code, pixel, margin, ...edges) => {
  const [north, south, west, east] = edges.map(Number);
  const options = { datum: 'cgcs2000', pixel, margin };
  const extent = async (eastings) => (await runJson('sheet', [code], { ...options, eastings })).json[0].extent;
  expect(await extent('unprefixed')).toEqual({ west, south, east, north });
  expect(await extent(undefined)).toEqual({ west: 38e6 + west, south, east: 38e6 + east, north });
  const { text } = await run('sheet', [code], { ...options, eastings: 'unprefixed' }, { format: 'csv' });
  expect(text).toMatch(
    new RegExp(`extent_west,extent_south,extent_east,extent_north\r\n.*,${[west, south, east, north]}\r\n$`),
  );
});

test('a rectangular sheet’s corners are pixel centres already', async () => {
  const { json } = await runJson('sheet', ['3353.00-520.75'], { system: 'rect', pixel: 0.05, margin: 5 });
  expect(json[0].extent).toEqual({ west: 520_745, south: 3_352_995, east: 521_005, north: 3_353_255 });
});

test('a margin needs a pixel, and a pixel a size', async () => {
  await expect(run('sheet', ['J-50-25'], { margin: 100 })).rejects.toThrow(/needs `pixel`/);
  await expect(run('sheet', ['J-50-25'], { pixel: 0 })).rejects.toThrow(/from 0.001/);
});
