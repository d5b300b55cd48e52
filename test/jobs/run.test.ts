import { NeatlineError } from 'neatline';
import { displayWidth, runJob } from 'neatline/jobs';
import { describe, expect, test } from 'vitest';
import { bytesOf, run, runJson } from '../support/jobs.ts';

const table = (text, name = 'points.csv') => ({ name, bytes: text });
const GRID = 'name,x,y\nA,4411292.692,39435798.838\n';
const assumed = ({ notes }) => notes.filter((note) => /is assumed.*--datum/.test(note));

describe('a datum that nothing gave', () => {
  test.each([
    ['project', ['116.25', '39.8'], {}],
    ['unproject', [table(`${GRID}B,4411000,39435000\n`)], {}],
    ['rezone', [table(GRID)], {}],
    ['locate', [table(GRID)], { scale: '10k' }],
    ['reduce', ['2435277.46', '19750520.59', '2411296.282', '19750488.076'], {}],
    ['table', ['corners'], { from: 37, to: 37 }],
    ['sheet', ['J50G019001', 'J50G019002'], {}],
    ['sheet', [table('J50G019001\n')], { system: 'cn-old' }],
    ['grid', ['J50G019001'], {}],
    ['cover', [table(GRID)], { scale: '10k' }],
  ])('is noted once by %s, and not when it is given or is the habit', async (name, inputs, options) => {
    expect(assumed(await run(name, inputs, options))).toEqual([expect.stringContaining('Beijing 1954')]);
    expect(assumed(await run(name, inputs, { ...options, datum: 'beijing1954' }))).toEqual([]);
    expect(assumed(await run(name, inputs, options, { habits: { datum: 'cgcs2000' } }))).toEqual([]);
  });

  test.each([
    ['an old Chinese code', 'sheet', ['J-50-25'], {}],
    ['an old code made new', 'sheet', ['J-50-25'], { system: 'cn-new' }],
    ['a Soviet code', 'grid', ['N-37-25-Б'], { system: 'soviet' }],
    ['a list with its datum', 'sheet', [table('code,datum\nJ50G019001,xian1980\n')], {}],
    ['points with their datum', 'rezone', [table('x,y,datum\n4411292.692,39435798.838,cgcs2000\n')], {}],
    ['the sheet at a longitude and latitude', 'locate', ['116.25', '39.8'], {}],
  ])('is not at issue for %s', async (_, name, inputs, options) => {
    expect(assumed(await run(name, inputs, options))).toEqual([]);
  });

  test.each([{}, { datum: 'beijing1954' }])('is that of the CRS projected to, with the defaults %j', async (habits) => {
    const request = [{ toCrs: 'EPSG:4548' }, { habits }];
    for (const inputs of [['117', '39'], [table('lon,lat\n117,39\n')]]) {
      const result = await runJson('project', inputs, ...request);
      expect(assumed(result)).toEqual([]);
      // The meridian arc to 39° on GRS 80. On Krassovsky's ellipsoid it is 77 m longer.
      expect([result.json].flat()[0]).toMatchObject({ datum: 'cgcs2000', northing: expect.closeTo(4318504, 0) });
    }
    const line = table('{"type":"LineString","coordinates":[[117,39],[117.1,39]]}', 'line.geojson');
    expect(assumed(await run('project', [line], request[0], { habits, format: 'gpkg' }))).toEqual([]);
  });

  test('is assumed to be that of the CRS unprojected to', async () => {
    const result = await run('unproject', ['4318504', '39500000'], { toCrs: 'EPSG:4490' });
    expect(assumed(result)).toEqual([expect.stringContaining('CGCS2000')]);
  });
});

describe('habits', () => {
  const habits = { system: 'cn-old', datum: 'cgcs2000' };
  const at = async (options) => (await runJson('locate', ['114.001', '39.249'], options, { habits })).json[0];

  test('give way to an option, and to a scale that the system lacks', async () => {
    expect(await at({ scale: '10k' })).toMatchObject({ code: 'J-50-25-(17)', datum: 'cgcs2000' });
    expect(await at({ scale: '10k', system: 'cn-new', datum: 'xian1980' })).toMatchObject({
      code: 'J50G019001',
      datum: 'xian1980',
    });
    expect(await at({ scale: 2000 })).toMatchObject({ code: 'J50I109001' });
  });

  test('are checked as options are', async () => {
    await expect(run('sheet', ['J-50'], {}, { habits: { system: 'new' } })).rejects.toThrow(/new is not one of cn-old/);
  });
});

test('a folder that is named after a sheet is that sheet, with a note on how to read the folder', async () => {
  const files = () => [table('', 'L44/100k--l44-017.gif'), table('', 'L44/100k--l44-018.gif')];
  const asCode = await runJson('sheet', [{ name: 'L44', files }], { system: 'soviet' });
  expect([asCode.json.map(({ code }) => code), asCode.notes]).toEqual([['L-44'], [expect.stringContaining('./L44')]]);
  const asFolder = await runJson('sheet', [{ name: './L44', files }], { system: 'soviet' });
  expect(asFolder.json.map(({ code }) => code)).toEqual(['L-44-17', 'L-44-18']);
});

describe('in Chinese', () => {
  test('columns line up by their width on the screen', async () => {
    const lines = (await run('sheet', ['J-50-25'], {}, { lang: 'zh' })).text.split('\n');
    const corners = lines.slice(lines.findIndex((line) => line.includes('子午线收敛角'))).slice(0, 6);
    expect(corners[1]).toMatch(/^ {2}西北/);
    expect(new Set(corners.map(displayWidth)).size).toBe(1);
  });

  test('text for a program stays English unless a language is asked for', async () => {
    const text = async (request) => (await run('project', ['116.25', '39.8'], {}, request)).text;
    expect(await text({ locale: 'zh' })).toContain('Convergence');
    expect(await text({ locale: 'zh', live: true })).toContain('子午线收敛角');
  });

  test.each([
    ['cover', ['J-50-25'], { scale: '100k' }],
    ['locate', ['114.1', '39.1'], { scale: '100k' }],
  ])('the text of %s reads back with its datum', async (name, inputs, options) => {
    const { text } = await run(name, inputs, { ...options, datum: 'xian1980' }, { lang: 'zh' });
    const { json } = await runJson('sheet', [table(text, 'list.txt')]);
    expect(json).toMatchObject([{ code: 'J-50-25', datum: 'xian1980' }]);
  });

  test('a table with Chinese headings reads back as the same place', async () => {
    const { text } = await run('rezone', [table(GRID)], { datum: 'cgcs2000', toZone: 38, headings: 'zh' });
    expect(text.split('\n')[0]).toContain('中央子午线');
    const [point] = (await runJson('unproject', [table(text)])).json;
    expect(point).toMatchObject({ datum: 'cgcs2000', zone: { number: 38 } });
    expect(point.lon).toBeCloseTo(116.25, 7);
  });
});

describe('a long input', () => {
  /** It never ends, so a job that held its input would never answer. */
  const endless = (header, row) => ({
    name: 'endless.csv',
    bytes: {
      async *stream() {
        yield Buffer.from(header);
        for (;;) yield Buffer.from(row.repeat(500));
      },
    },
  });

  test.each([
    ['rezone', endless('x,y\n', '4411292.692,39435798.838\n'), {}, 'csv'],
    ['locate', endless('x,y\n', '4411292.692,39435798.838\n'), { scale: '10k' }, 'csv'],
    ['sheet', endless('code\n', 'J-50-25\n'), {}, 'json'],
    ['grid', endless('code\n', 'J-50-25-(17)\n'), {}, 'geojson'],
  ])('streams through %s, which can be cancelled', async (name, input, options, format) => {
    const control = new AbortController();
    const { files } = await runJob(name, { inputs: [input], options, format, signal: control.signal });
    let length = 0;
    const reading = async () => {
      for await (const chunk of files[0].chunks) {
        length += chunk.length;
        if (length > 100_000) control.abort();
      }
    };
    await expect(reading()).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('cannot bury a note of a new kind under its repeated ones', async () => {
    const rows = Array.from({ length: 60 }, (_, i) => `J-50-${i + 1},1:5万\n`).join('');
    const { notes } = await run('sheet', [table(`图号,比例尺\n${rows}J50G019001,1:1万\n`)]);
    expect(notes.length).toBeLessThan(25);
    expect(notes).toContainEqual(expect.stringMatching(/also applies to \d+ more|not shown/));
    expect(notes).toContainEqual(expect.stringContaining('is assumed'));
  });
});

test('with no listener a bad row is thrown, with its file and line once, in both languages', async () => {
  const { files } = await runJob('rezone', { inputs: [table(`${GRID}B,none,39435798\n`)] });
  const error = await bytesOf(files[0].chunks).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(NeatlineError);
  expect(error).toMatchObject({ line: 3, message: expect.stringMatching(/^points.csv, line 3: none/) });
  expect(error.messageZh).toMatch(/^points.csv 第 3 行：none/);
});

test('an option that the job lacks is refused, not ignored', async () => {
  await expect(run('rezone', [table(GRID)], { tozone: 38 })).rejects.toThrow(/`tozone` is not an option/);
});
