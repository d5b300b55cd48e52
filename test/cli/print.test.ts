import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { locate, sheetCode, unproject } from 'neatline';
import { describe, expect, test } from 'vitest';
import { hasPoppler, pdfText, poppler } from '../print/poppler.ts';
import { neatline, scratchDir } from '../support/cli.ts';
import { fixturePath } from '../support/fixtures.ts';

const boundary = fileURLToPath(new URL('../../data/sample-boundary.geojson', import.meta.url));
const fullFont = createRequire(import.meta.url).resolve(
  '@expo-google-fonts/noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
);

/** Runs print in a folder that holds `files`. */
function print(args, { files = {}, output = 'out.pdf', ...options } = {}) {
  const cwd = scratchDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return { ...neatline(['print', ...args, '-o', output], { cwd, ...options }), cwd, path: join(cwd, output) };
}

/** The texts of an SVG page. */
const svgWords = (path) => Array.from(readFileSync(path, 'utf8').matchAll(/>([^<]*)<\/text>/g), (match) => match[1]);
const svg = { output: 'out.svg' };

describe.skipIf(!hasPoppler)('read back by poppler', () => {
  test('a pipe from cover makes one PDF on the datum of the list, with a bookmark for each sheet', () => {
    const input = neatline(['cover', 'J-50-25', '--scale', '50k', '--datum', 'xian1980']).stdout;
    const { status, stderr, path } = print([], { input });
    expect([status, stderr]).toEqual([0, '']);
    expect(pdfText(path).match(/Xian 1980/g)).toHaveLength(4);
    const bookmarks = poppler('pdftohtml', '-xml', '-stdout', '-i', path).matchAll(/<item page="(\d)">([^<]*)/g);
    expect(Array.from(bookmarks, ([, page, title]) => `${page} ${title}`)).toEqual([
      '1 J-50-25-A',
      '2 J-50-25-B',
      '3 J-50-25-C',
      '4 J-50-25-D',
    ]);
  });

  test('names come from a column, and --title names the rest', () => {
    const { path } = print(['list.csv', '--title', '未命名'], {
      files: { 'list.csv': '图号,图名\nJ-50-107,寿光\nJ-50-25,\n' },
    });
    const [first, second] = pdfText(path).split('\f');
    expect(first).toMatch(/J-50-107 +寿光/);
    expect(second).toMatch(/J-50-25 +未命名/);
  });

  test('a boundary gives the same index as its cover does with --area, which has the outline', () => {
    const common = ['--layout', 'index', '--datum', 'cgcs2000'];
    const input = neatline(['cover', boundary, '--scale', '10k', '--datum', 'cgcs2000']).stdout;
    const direct = pdfText(print([boundary, '--scale', '10k', ...common]).path);
    expect(direct).toContain('Outline of the area');
    expect(direct).toContain(`${input.trim().split('\n').length - 1} sheets`);
    expect(pdfText(print(['--area', boundary, ...common], { input }).path)).toBe(direct);
  });

  test('a character that the font lacks gets a warning, and --font supplies it', () => {
    const lacking = print(['J-50-25', '--title', '臺灣']);
    expect(lacking.status).toBe(0);
    expect(lacking.stderr).toMatch(/lacks 臺 .*--font/);
    const supplied = print(['J-50-25', '--title', '臺灣', '--font', fullFont]);
    expect(supplied.stderr).toBe('');
    expect(pdfText(supplied.path)).toContain('臺灣');
  });

  test('a bad code is reported, and the good ones are printed', () => {
    const { status, stderr, path } = print(['J-50-25', 'J-50-999']);
    expect(status).toBe(1);
    expect(stderr).toContain('J-50-999');
    expect(poppler('pdfinfo', path)).toMatch(/Pages: +1\n/);
  });
});

test.skipIf(process.platform === 'win32')('the language is that of the locale, unless --lang is given', () => {
  const chinese = { ...svg, env: { LC_ALL: 'zh_CN.UTF-8' } };
  expect(svgWords(print(['J-50'], chinese).path)).toContain('计算者');
  expect(svgWords(print(['J-50', '--lang', 'en'], chinese).path)).toContain('Computed by');
  expect(svgWords(print(['J-50'], svg).path)).toContain('Computed by');
});

test('several SVG pages become files named by number and code', () => {
  expect(readdirSync(print(['J-50-25', 'J-50-26'], svg).cwd).sort()).toEqual([
    'out-1-J-50-25.svg',
    'out-2-J-50-26.svg',
  ]);
});

test.each([[[]], [['--zone-width', '6']]])('3° points in a GBK file are plotted on a 6° sheet %j', (more) => {
  const points = fixturePath('files/gbk-title-row.csv');
  const { stderr, path } = print(
    ['J-50-5', '--layout', 'frame', '--datum', 'cgcs2000', '--points', points, ...more],
    svg,
  );
  expect(stderr).toBe('');
  expect(svgWords(path)).toContain('Control point');
});

test('points that name their datum set that of the sheets, and never override a stated one', () => {
  const options = { ...svg, files: { 'p.csv': 'name,northing,easting,datum\nP1,4411125.0,39435798.8,cgcs2000\n' } };
  const args = ['J-50-5', '--layout', 'frame', '--points', 'p.csv', '--lang', 'en'];
  const taken = print(args, options);
  expect(taken.stderr).toContain('printed on cgcs2000');
  expect(svgWords(taken.path)).toEqual(expect.arrayContaining(['P1', 'CGCS2000 datum, CGCS2000 ellipsoid']));
  const box = ['--bbox', '116.2,39.8,116.3,39.9', '--scale', '100k', ...args.slice(1)];
  expect(svgWords(print(box, options).path)).toContain('CGCS2000 datum, CGCS2000 ellipsoid');
  const clash = print([...args, '--datum', 'xian1980'], options);
  expect([clash.status, existsSync(clash.path)]).toEqual([1, false]);
  expect(clash.stderr).toContain('points are on cgcs2000 and the sheets on xian1980');
});

test.each([
  [['J-50', '--points', 'p.csv'], '--points applies only to --layout frame'],
  [['J-50', '--zone', '19'], 'drawn in its own zone'],
  [['J-50', '--layout', 'frame', '--paper', 'a4'], 'Use --paper A1'],
  [[boundary], 'Give the --scale'],
  [['J-50', '--layout', 'frame', '--points', 'p.csv', '--shift', '15918'], 'has no effect on sheets or on --points'],
  [['J-50', '--buffer', '500'], '--buffer applies only when finding the sheets that cover an area'],
  [
    ['J-50', '--area', boundary, '--layout', 'index', '--buffer', '500'],
    '--buffer applies only when finding the sheets that cover an area',
  ],
  [['J-50', '--area', boundary, '--layout', 'frame'], 'only drawn on the index map (--layout index'],
])('%j is bad usage, and leaves an earlier file as it was', (args, message) => {
  const { status, stderr, path } = print(args, { files: { 'out.pdf': 'earlier' } });
  expect([status, readFileSync(path, 'utf8')]).toEqual([2, 'earlier']);
  expect(stderr).toContain(message);
});

test('the CSV that adjust writes is plotted with its names', () => {
  const network = fileURLToPath(new URL('../../data/sample-network.csv', import.meta.url));
  const csv = neatline(['adjust', network, '--format', 'csv']).stdout;
  const [name, northing, easting] = csv.split('\n')[1].split(',');
  const code = sheetCode(
    locate(unproject({ northing: Number(northing), easting: Number(easting) }), { scale: 100_000 }),
  );
  const { status, path } = print([code, '--layout', 'frame', '--points', 'p.csv'], { ...svg, files: { 'p.csv': csv } });
  expect(status).toBe(0);
  expect(svgWords(path)).toContain(name);
});

test('a list that holds only its header is bad input', () => {
  const { status, path } = print(['list.csv'], { files: { 'list.csv': 'code,name\n' } });
  expect([status, existsSync(path)]).toEqual([1, false]);
});

test('the output may not replace the points', () => {
  const files = { 'p.csv': readFileSync(fixturePath('files/clean.csv')) };
  const { stderr } = print(['J-50-5', '--layout', 'frame', '--points', 'p.csv', '--format', 'pdf'], {
    files,
    output: 'p.csv',
  });
  expect(stderr).toContain('is also the input');
});
