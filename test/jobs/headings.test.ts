import { join } from 'node:path';
import { JOBS, loadJob } from 'neatline/jobs';
import { expect, test, vi } from 'vitest';
import { hasChineseHeading, ownName } from '../../src/formats/table/column-names.ts';
import { root } from '../support/examples.ts';
import { fileAt, run } from '../support/jobs.ts';

const written = vi.hoisted(() => new Map());
vi.mock('../../src/formats/table/column-names.ts', async (importOriginal) => {
  const original = await importOriginal();
  function headedFields(fields, headings) {
    const inChinese = original.headedFields(fields, 'zh');
    for (const [i, { name, type }] of fields.entries())
      if (type !== 'given' && /^\w+$/.test(name)) written.set(name, inChinese[i].name);
    return original.headedFields(fields, headings);
  }
  return { ...original, headedFields };
});

const sample = (value) => (String(value).startsWith('data/') ? fileAt(join(root, value)) : value);
const isAtHand = (value) => String(value).startsWith('data/') || !/\.[a-z]{2,7}$/.test(value);

/** Requests with columns that no example has. */
const MORE = {
  sheet: [{ inputs: ['J-50-12', 'R-33,34,35,36'], options: { system: 'soviet', adjacent: 'always' } }],
  grid: [{ inputs: ['J-50-25'], options: { controlPoints: true } }],
  project: [{ inputs: ['116', '39'], options: { adjacent: 'always', eastings: 'natural' } }],
  table: ['corners', 'convergence', 'distortion', 'sizes', 'projection', 'zone-change'].flatMap((name) => [
    { inputs: [name], options: { from: 30, to: 30 } },
    ...(/sizes|projection|zone/.test(name) ? [{ inputs: [name], options: { corrections: true } }] : []),
  ]),
};

test('every column that a job writes has a Chinese heading, which reads back as it', async () => {
  const refused = [];
  for (const name of Object.keys(JOBS)) {
    const { formats, options: declared, examples, folder } = await loadJob(name);
    if (!formats.includes('csv') && !folder) continue;
    expect(Object.keys(declared), name).toContain('headings');
    for (const { inputs = [], options: given = {} } of [...examples, ...(MORE[name] ?? [])]) {
      const { format, lang, ...options } = given;
      const suits = ([key]) => declared[key].formats?.includes('csv') ?? true;
      if (![...inputs, ...Object.values(options)].every(isAtHand)) continue;
      const settings = Object.entries(options)
        .filter(suits)
        .map(([key, value]) => [key, sample(value)]);
      const request = run(name, inputs.map(sample), Object.fromEntries(settings), {
        format: folder ? undefined : 'csv',
      });
      await request.catch((error) => refused.push(`${name}: ${error.message}`));
    }
  }
  expect(refused).toEqual([]);
  expect(written.size).toBeGreaterThan(150);
  expect([...written.keys()].filter((name) => !hasChineseHeading(name))).toEqual([]);
  expect([...written].filter(([name, heading]) => ownName(heading) !== name.toLowerCase())).toEqual([]);
}, 60_000);

const POINTS = { name: 'a.csv', bytes: '点号,经度,纬度,坐标系\n甲,116.25,39.875,西安80' };

test.each([
  [
    'sheet',
    [{ name: 'a.csv', bytes: '图幅号,项目\nN-37-25-(17),东岭' }],
    { system: 'soviet', datum: 'wgs84' },
    'sheet',
    {},
  ],
  ['cover', ['J-50-25'], { scale: '50k', datum: 'xian1980' }, 'sheet', {}],
  ['locate', [POINTS], { scale: '10k', system: 'cn-new' }, 'sheet', {}],
  ['project', [POINTS], { centralMeridian: '116:15' }, 'unproject', {}],
  ['project', [POINTS], { eastings: 'natural', zoneWidth: 3 }, 'rezone', { toZone: 38 }],
  ['unproject', ['4411292.692', '39435798.838'], { datum: 'cgcs2000' }, 'project', {}],
])('a table from %s %# reads back alike under either headings', async (name, inputs, options, next, nextOptions) => {
  async function readBack(headings, format) {
    const { files } = await run(name, inputs, { ...options, headings }, { format });
    const { text, notes, errors } = await run(next, [{ name: `b.${format}`, bytes: files[0].bytes }], nextOptions, {
      format: 'json',
    });
    return { items: JSON.parse(text).map(({ attributes, ...item }) => item), notes, errors };
  }
  const english = await readBack('en', 'csv');
  expect(english.items).not.toEqual([]);
  expect(await readBack('zh', 'csv')).toEqual(english);
  expect(await readBack('zh', 'xlsx')).toEqual(await readBack('en', 'xlsx'));
});

test('a user’s x, y and code are not called geocentric, or a sheet’s', async () => {
  const file = { name: 'a.csv', bytes: 'code,x,y\nZB,4411292,39435798' };
  expect((await run('rezone', [file], { headings: 'zh' })).text).toMatch(/^\W*code,原x,原y,北坐标/);
  expect((await run('locate', [file], { headings: 'zh', scale: '10k' })).text).toMatch(/^\W*原code,/);
});

test('a user’s column gives way to ours of the same heading', async () => {
  const { text } = await run('rezone', [{ name: 'a.csv', bytes: '点名,北坐标,东坐标,长度比\nA,4411292,39435798,1' }], {
    headings: 'zh',
  });
  expect(text.split('\r\n')[0]).toBe(
    '点名,原北坐标,原东坐标,原长度比,北坐标,东坐标,带号,分带,中央子午线,坐标系,子午线收敛角,长度比',
  );
});
