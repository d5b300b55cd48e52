import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { neatline, neatlineJson, scratchDir } from '../support/cli.ts';
import { expectNear } from '../support/fixtures.ts';

const codesOf = (args, options) => neatlineJson(['cover', ...args], options).map(({ code }) => code);
const inJ50 = (...numbers) => numbers.map((number) => `J-50-${number}`);

test('a box on sheet edges needs the sheets inside it, from the north-west', () => {
  expect(codesOf(['--bbox', '114,39:20,115,40', '--scale', '100k'])).toEqual(inJ50(1, 2, 13, 14));
});

test('a box across 180° is taken as that, with a note, and Soviet sheets come merged', () => {
  const args = ['--bbox', '170,65,-170,66', '--scale', '1m', '--system', 'soviet'];
  expect(codesOf(args)).toEqual(['Q-59,60', 'Q-1,2']);
  expect(neatline(['cover', ...args]).stderr).toContain('crossing 180°');
});

test('a sheet is covered by its children, and with a buffer by their neighbours too', () => {
  expect(codesOf(['J-50-25', '--scale', '50k'])).toEqual(['A', 'B', 'C', 'D'].map((part) => `J-50-25-${part}`));
  expect(codesOf(['J50G019001', '--scale', '100k'])).toEqual(['J50D003001']);
  expect(codesOf(['J-50-14', '--scale', '100k', '--buffer', '1'])).toEqual(inJ50(1, 2, 3, 13, 14, 15, 25, 26, 27));
});

test('shares are reported, and --min-share drops the slivers', () => {
  const args = ['--bbox', '114.25,39,115.01,39:20', '--scale', '100k'];
  const sheets = neatlineJson(['cover', ...args, '--share']);
  for (const [i, share] of [0.5, 1, 0.02].entries()) expectNear(sheets[i].share, share, 1e-7);
  expect(codesOf([...args, '--min-share', '5%'])).toEqual(inJ50(25, 26));
});

test.each(['text', 'csv', 'json', 'xlsx'])('its %s list is read by sheet and by cover, with its datum', (format) => {
  const cwd = scratchDir();
  const args = ['--bbox', '114,39,115,39:20', '--scale', '100k', '--datum', 'xian1980'];
  neatline(['cover', ...args, '--format', format, '-o', 'list'], { cwd });
  const expected = inJ50(25, 26).map((code) => ({ code, datum: 'xian1980' }));
  expect(neatlineJson(['sheet', 'list'], { cwd })).toMatchObject(expected);
  expect(neatlineJson(['cover', 'list', '--scale', '100k'], { cwd })).toMatchObject(expected);
});

test('a bad row in a list of codes is reported, and the rest are covered', () => {
  const { status, stdout, stderr } = neatline(['cover', '-', '--scale', '1m'], { input: 'J-50-25\nJ-50-999\n' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^neatline: stdin, line 2: J-50-999.*\n$/)]);
  expect(stdout).toMatch(/^J-50 /m);
});

test('a Shapefile is found by any of its parts or by its folder, brings its datum, and is not replaced', () => {
  const cwd = scratchDir();
  neatline(['sheet', 'J-50-25', '--datum', 'xian1980', '--crs', 'projected', '-o', '测区.shp'], { cwd });
  mkdirSync(join(cwd, 'area'));
  for (const name of readdirSync(cwd).filter((each) => each !== 'area')) {
    copyFileSync(join(cwd, name), join(cwd, 'area', name.toUpperCase()));
  }
  for (const path of ['测区.shp', '测区.dbf', 'area']) {
    const sheets = neatlineJson(['cover', path, '--scale', '100k'], { cwd, env: { NEATLINE_DATUM: 'cgcs2000' } });
    expect(sheets).toMatchObject([{ code: 'J-50-25', datum: 'xian1980' }]);
  }
  expect(neatline(['cover', '测区.dbf', '--scale', '10k', '-o', '测区.shp'], { cwd }).stderr).toContain(
    'also the input',
  );
});

test('metres with no zone are an error that names the file and the option', () => {
  const cwd = scratchDir();
  // 116°15′E 39°50′N about the meridian of 117°.
  writeFileSync(join(cwd, 'a.geojson'), '{"type":"Point","coordinates":[435800,4411200]}');
  expect(neatline(['cover', 'a.geojson', '--scale', '100k'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^neatline: a\.geojson: .*--zone or --central-meridian\.\n$/),
  });
  expect(codesOf(['a.geojson', '--scale', '100k', '--zone', '39'], { cwd })).toEqual(inJ50(5));
});

test.each([
  [['--bbox', '73,18,136,54', '--scale', '500'], 1, /501,645,312 sheets.*--max-sheets/],
  [['--bbox', '73,18,136,54', '--scale', '5000', '-o', 'a.gpkg'], 1, /limit of 3,000,000 features/],
  [['--bbox', '114,40,115,39', '--scale', '10k'], 2, /south is above north/],
  [['missing.kml', '--scale', '10k'], 1, /Cannot read missing\.kml/],
  [['J-50-25', '--scale', '10k', '--buffer', '-5'], 2, /not between 0 and 500 km/],
  [['--scale', '10k'], 2, /Give a boundary file/],
])('%o is refused', (args, code, message) => {
  const cwd = scratchDir();
  const { status, stdout, stderr } = neatline(['cover', ...args], { cwd });
  expect([status, stdout, stderr, readdirSync(cwd)]).toEqual([code, '', expect.stringMatching(message), []]);
});

test('the 870,912 sheets of China’s box are listed within a heap of 64 MB', () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  const { status, stdout } = neatline(['cover', '--bbox', '73,18,136,54', '--scale', '10k'], { env });
  expect([status, stdout.trimEnd().split('\n').length - 1]).toEqual([0, 870_912]);
});
