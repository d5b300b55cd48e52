import { expect, test } from 'vitest';
import { parseSheet, readPoints, writeControlPoints } from '../../src/index.ts';
import { expectNear } from '../support/fixtures.ts';

async function read(text, options) {
  const file = await readPoints(new TextEncoder().encode(text), options);
  const points = [];
  for await (const batch of file.batches) points.push(...batch);
  return points;
}

async function controlTable(options) {
  const [file] = await writeControlPoints([parseSheet('J-50-25-(17)')], { format: 'csv', ...options });
  const chunks = [];
  for await (const chunk of file.chunks) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks).toString();
}

test.each([
  '50SMK3582409528\n50SMK3582509528\n',
  '50S MK 35824 09528\n50S MK 35825 09528\n',
  'name,MGRS,h\nA,50S MK 35824 09528,120\nB,50SMK3582509528,121\n',
  'A 50SMK3582409528 120\nB 50SMK3582509528 121\n',
  '点名,带号,东坐标,北坐标\nA,50N,435824.5,4409528.5\nB,50N,435825,4409528\n',
])('a table of references is read where GeoConvert puts them: %j', async (text) => {
  const points = await read(text);
  expect(points.map(({ datum }) => datum)).toEqual(['wgs84', 'wgs84']);
  expectNear(points[0].lon, 116.24999976, 1e-8);
  expectNear(points[0].lat, 39.83333626, 1e-8);
});

test('a bad reference is reported with its line, and a name that looks like one is a name', async () => {
  await expect(read('50SMK358240952\n50SMK3582409528\n50SMK3582409528\n')).rejects.toMatchObject({ line: 1 });
  await expect(
    read('name,MGRS\nA,lost\nB,50SMK3582409528\nC,50SMK3582409528\nD,50SMK3582409528\n'),
  ).rejects.toMatchObject({ line: 2 });
  const points = await read('50SMK1234,4411292.692,39435798.838\n50SMK1235,4411292.692,39435798.838\n', {
    datum: 'cgcs2000',
  });
  expectNear(points[0].lon, 116.25, 1e-8);
});

test('our table of UTM points reads back, and one on a city’s plane asks for that plane', async () => {
  const grid = { kind: 'grid' };
  const [corner] = await read(await controlTable({ grid: 'utm', datum: 'wgs84' }), grid);
  expect(corner.grid.epsg).toBe(32650);
  expectNear(corner.lon, 114, 1e-8);
  const plane = { name: 'Town', datum: 'cgcs2000', centralMeridian: 114.1, originLatitude: 39.5, falseEasting: 0 };
  const table = await controlTable({ plane });
  await expect(read(table, grid)).rejects.toThrow(/on Town. Give its file/);
  expectNear((await read(table, { ...grid, plane }))[0].lon, 114, 1e-8);
});
