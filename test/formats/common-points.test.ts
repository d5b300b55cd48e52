import { readFileSync } from 'node:fs';
import {
  fitTransformation,
  NeatlineError,
  parseTransformation,
  readCommonPoints,
  readTransformation,
  transformPoint,
  writeTransformation,
} from 'neatline';
import { describe, expect, test } from 'vitest';
import { fixturePath } from '../support/fixtures.ts';
import { generator } from '../support/networks.js';
import { missOf, pairsOf } from '../support/transformations.ts';

const grid = pairsOf('town', 'gridWithHeight', 'gridWithHeight');
const table = (head, row, pairs = grid) =>
  [...(head ? [head] : []), ...pairs.map((pair, i) => [row(pair, i)].flat().join())].join('\n');
const ne = ({ northing, easting }) => [northing, easting];
const en = ({ northing, easting }) => [easting, northing];
const plain = ({ name, from, to }) => [name, ...ne(from), ...ne(to)];
const PLAIN = table('name,from_northing,from_easting,to_northing,to_easting', plain);

async function read(text, options = {}) {
  const notes = [];
  const file = await readCommonPoints(text, { ...options, onNote: ({ message }) => notes.push(message) });
  return { ...file, notes: notes.join('\n') };
}

function expectPairs({ points }, pairs, withHeight = false) {
  expect(points.length).toBe(pairs.length);
  for (const [i, { from, to }] of pairs.entries())
    expect(missOf(points[i].from, from, withHeight) + missOf(points[i].to, to, withHeight)).toBeLessThan(1e-6);
}

describe('a table of common points', () => {
  test.each([
    ['our headings', PLAIN, /^$/],
    ['our Chinese headings', table('点名,源北坐标,源东坐标,目标北坐标,目标东坐标', plain), /^$/],
    ['old and new x and y', table('点号,原坐标X(m),原坐标Y(m),新坐标X(m),新坐标Y(m)', plain), /^$/],
    ['numbered x and y', table('id,x1,y1,x2,y2', plain), /^$/],
    ['camel case', table('name,oldX,oldY,newX,newY', plain), /^$/],
    [
      'the target first',
      table('name,to_x,to_y,from_x,from_y', ({ name, from, to }) => [name, ...ne(to), ...ne(from)]),
      /^$/,
    ],
    [
      'like axes side by side',
      table('name,from_x,to_x,from_y,to_y', ({ name, from, to }) => [
        name,
        from.northing,
        to.northing,
        from.easting,
        to.easting,
      ]),
      /^$/,
    ],
    [
      'x for east',
      table('name,from_x,from_y,to_x,to_y', ({ name, from, to }) => [name, ...en(from), ...en(to)]),
      /from_y, from_x \(northing/,
    ],
    ['no header', table('', plain), /columns 2, 3 .* 4, 5/],
    ['no header, and numbers for names', table('', (pair, i) => plain(pair).with(0, i + 1)), /columns 2, 3/],
    ['a title and a signature', `公共点成果表\n${PLAIN}\n制表：某某`, /^$/],
    ['semicolons and decimal commas', PLAIN.replaceAll(',', ';').replaceAll('.', ','), /^$/],
  ])('with %s', async (_, text, notes) => {
    const file = await read(text);
    expectPairs(file, grid);
    expect(file.notes).toMatch(notes);
  });

  const full =
    (order) =>
    ({ from, to }) =>
      `${[...order(from), from.height]}:${[...order(to), to.height]}`;
  test.each([
    ['CASS, east first', table('', full(en))],
    ['CASS, north first', table('', full(ne))],
    ['no header', table('', full(ne)).replaceAll(':', ' ').replaceAll(',', ' ')],
    [
      'datums over their columns',
      table('序号,点名,1954北京坐标系,,,2000国家大地坐标系,,\n,,X,Y,H,X,Y,H', (pair, i) => [
        i + 1,
        pair.name,
        full(ne)(pair).replace(':', ','),
      ]),
    ],
  ])('with heights: %s', async (_, text) => {
    expectPairs(await read(text), grid, true);
  });

  test('of geocentric coordinates, or of degrees beside a grid', async () => {
    const [spatial, mixed] = [
      pairsOf('town', 'geocentric', 'geocentric'),
      pairsOf('town', 'degreesWithHeight', 'grid'),
    ];
    const row = ({ name, from, to }) => [name, ...Object.values(from), ...Object.values(to)];
    for (const head of ['name,from_x,from_y,from_z,to_x,to_y,to_z', ''])
      expectPairs(await read(table(head, row, spatial)), spatial);
    expectPairs(await read(table('点名,L,B,大地高,x,y', row, mixed)), mixed, true);
  });

  test('names its datums, which the options may put in order but not contradict', async () => {
    const text = table('点名,X2000,Y2000,X54,Y54', ({ name, from, to }) => [name, ...ne(to), ...ne(from)]);
    expect(await read(text)).toMatchObject({ fromDatum: 'cgcs2000', toDatum: 'beijing1954' });
    expectPairs(await read(text, { toDatum: 'cgcs2000' }), grid);
    await expect(read(text, { fromDatum: 'xian1980' })).rejects.toThrow(/headings put these coordinates on cgcs2000/);
  });

  test('marks its check points', async () => {
    const { points } = await read(
      table('点名,原X,原Y,新X,新Y,用途', (pair, i) => [...plain(pair), ['公共点', '检核点', '剔除'][i] ?? '']),
    );
    expect(points.slice(0, 4).map(({ role }) => role)).toEqual(['common', 'check', 'excluded', 'common']);
  });

  test('with three sets asks which', async () => {
    const text = table('name,x54,y54,x80,y80,x2000,y2000', (pair) => plain(pair).toSpliced(3, 0, 1.5, 2.5));
    await expect(read(text)).rejects.toThrow(/3 sets/);
    expectPairs(await read(text, { columns: ['x54', 'y54', '6', '7'] }), grid);
  });

  test.each([
    ['headed', PLAIN],
    ['CASS', table('', full(en))],
  ])('%s and damaged at random loses no point without a word, and throws only NeatlineError', async (_, text) => {
    const { uniform } = generator(5);
    const pick = (list) => list[Math.floor(uniform() * list.length)];
    const clean = await read(text);
    for (let i = 0; i < 150; i++) {
      const at = Math.floor(uniform() * (i % 2 ? 120 : text.length));
      const damaged = text.slice(0, at) + pick([...',,:\n O-"#°', '1e999', '']) + text.slice(at + pick([0, 1, 2, 12]));
      try {
        const { points, notes } = await read(damaged);
        const rows = damaged.split('\n').filter((row) => /\d{7}/.test(row));
        if (notes === clean.notes) expect(points.length, damaged).toBeGreaterThanOrEqual(rows.length);
        expect(fitTransformation(points).rms, damaged).not.toBeNaN();
      } catch (error) {
        if (!(error instanceof NeatlineError)) throw error;
      }
    }
  });
});

describe('a transformation file', () => {
  const [pair] = pairsOf('flat', 'grid', 'grid');

  test.each([4, 7])('of %i parameters reads back', async (model) => {
    const fit = fitTransformation(pairsOf('flat', 'grid', 'grid'), {
      model,
      fromDatum: 'beijing1954',
      toDatum: 'cgcs2000',
    });
    expect(transformPoint(pair.from, await readTransformation(writeTransformation(fit)))).toEqual(
      transformPoint(pair.from, fit),
    );
  });

  test.each([
    ['version-1-four.json', 'local'],
    ['version-1-seven.json', 'grid'],
  ])('%s keeps opening', async (name, form) => {
    const [{ from, to }] = pairsOf('flat', 'grid', form);
    expect(
      missOf(transformPoint(from, await readTransformation(readFileSync(fixturePath(`transformations/${name}`)))), to),
    ).toBeLessThan(1e-3);
  });

  test('or typed parameters, damaged at random, give finite coordinates or a NeatlineError', async () => {
    const { uniform } = generator(9);
    const pick = (list) => list[Math.floor(uniform() * list.length)];
    const text = readFileSync(fixturePath('transformations/version-1-seven.json'), 'utf8');
    const typed = '15.53,-113.82,-41.38,1.2,-2.1,0.814,-3.8,coordinate-frame';
    for (let i = 0; i < 600; i++) {
      const [sample, open] = i % 2 ? [text, readTransformation] : [typed, parseTransformation];
      const { index, 0: value } = pick([...sample.matchAll(/-?[\d.]+|"\w+"/g)].slice(0, 70));
      const damaged =
        sample.slice(0, index) +
        pick(['null', '[]', '{}', '"x"', '1e999', '1e300', '-1', '0', '']) +
        sample.slice(index + value.length);
      try {
        const { northing, easting } = transformPoint(pair.from, await open(damaged), {
          fromDatum: 'beijing1954',
          toDatum: 'cgcs2000',
        });
        expect(Number.isFinite(northing + easting), damaged).toBe(true);
      } catch (error) {
        if (!(error instanceof NeatlineError)) throw error;
      }
    }
  });

  test.each([
    ['"version": 1', '"version": 2', /version 2/],
    ['coordinate-frame', 'position-vector', /convention/],
    ['"rx"', '"r"', /parameters.rx/],
    ['"beijing1954"', '"mars"', /from.datum/],
    ['neatline-transformation', 'other', /not a transformation file/],
  ])('with %s made %s is refused', async (before, after, message) => {
    await expect(
      readTransformation(
        readFileSync(fixturePath('transformations/version-1-seven.json'), 'utf8').replace(before, after),
      ),
    ).rejects.toThrow(message);
  });
});
