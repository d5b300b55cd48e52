import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, linkSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { cliPath, neatline, neatlineJson, scratchDir } from '../support/cli.ts';
import { expectNear } from '../support/fixtures.ts';
import { hasGdal, ogrEpsg, ogrFeatures } from '../support/gdal.ts';

const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;

/** A scratch folder with these files in it. */
function folderWith(files) {
  const cwd = scratchDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

test('J-50-107 has the corners of the book, in text and JSON', () => {
  const { northing, naturalEasting, easting } = neatlineJson(['sheet', 'J-50-107'])[0].zones[0].corners.nw;
  expectNear(northing, 4_135_454.4, 0.1);
  expectNear(naturalEasting, 177_255.8, 0.1);
  expectNear(easting, 20_677_255.8, 0.1);
  const { stdout } = neatline(['sheet', 'J-50-107']);
  expect(stdout).toMatch(/Beijing 1954.*x \(north\).*y \(east\).*NW +4135454\.[34]\d* +20677255\.[78]/s);
});

test('J-50-25-(17) has its bounds and its new code', () => {
  const { stdout } = neatline(['sheet', 'J-50-25-(17)']);
  expect(stdout).toMatch(/J50G019001.*114°00′00″E to 114°03′45″E.*39°12′30″N to 39°15′00″N/s);
});

test.each([
  ['J-50-25', [], 6, [20, 19]],
  ['J-50-25-(17)', [], 3, [38]],
  ['J-50-25-(17)', ['--zone-width', '6'], 6, [20, 19]],
  ['J-50-36-(8)', [], 3, [40]],
  ['J-50-28-(1)', [], 3, [39, 38]],
])('%s %o has %i° zones %o', (code, args, width, numbers) => {
  expect(neatlineJson(['sheet', code, ...args])[0].zones).toMatchObject(numbers.map((number) => ({ width, number })));
});

test('a bad code is one line with the bad part and its range, and exit 1', () => {
  expect(neatline(['sheet', 'J-50-145'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^neatline: J-50-145: .*1 to 144, not 145\.\n$/),
  });
});

describe('in bulk', () => {
  const LIST = '序号,图号,图名\n1,J-50-25,涞源\n2,J-50-145,无\n3,J-50-25-(17),=1+1\n4,,空\n';

  test('bad rows are reported by line, and the good ones are converted with their other columns', () => {
    const cwd = folderWith({ 'list.csv': LIST });
    const { status, stderr } = neatline(['sheet', 'list.csv', '--system', 'cn-new', '-o', 'new.csv'], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^neatline: list\.csv, line 3: J-50-145.*\nneatline: list\.csv, line 5: .*\n$/);
    const text = readFileSync(join(cwd, 'new.csv'), 'utf8');
    expect(text).toMatch(/^\ufeff序号,图号,图名,code,/);
    expect(rowsOf(text)).toMatchObject([
      { 序号: '1', 图号: 'J-50-25', 图名: '涞源', code: 'J50D003001' },
      { 序号: '3', 图号: 'J-50-25-(17)', 图名: "'=1+1", code: 'J50G019001' },
    ]);
  });

  test('new codes go into a workbook and come back as old ones', () => {
    const cwd = scratchDir();
    neatline(['sheet', '-o', 'list.xlsx', '--datum', 'xian1980'], { cwd, input: 'J50D003001\r\nJ50G019001\r\n' });
    expect(neatlineJson(['sheet', 'list.xlsx', '--system', 'cn-old'], { cwd })).toMatchObject([
      { code: 'J-50-25', datum: 'xian1980' },
      { code: 'J-50-25-(17)', datum: 'xian1980' },
    ]);
  });

  test('--column picks among columns of codes', () => {
    const input = '本幅,北邻\nJ-50-25,J-50-13\n';
    expect(neatlineJson(['sheet', '-', '--column', '北邻'], { input })).toMatchObject([{ code: 'J-50-13' }]);
  });

  test('a folder of scans is read by its file names', () => {
    const cwd = scratchDir();
    mkdirSync(join(cwd, 'scans'));
    for (const name of ['J50G019001.tif', 'J50G019001.tfw', 'J-50-25.jpg', 'Thumbs.db', 'readme.txt']) {
      writeFileSync(join(cwd, 'scans', name), '');
    }
    expect(neatlineJson(['sheet', 'scans'], { cwd })).toMatchObject([
      { code: 'J-50-25', attributes: { file: 'J-50-25.jpg' } },
      { code: 'J50G019001', attributes: { file: 'J50G019001.tif' } },
    ]);
  });

  test('a boundary file is sent on to cover', () => {
    const { status, stderr } = neatline(['sheet', 'area.kml'], { cwd: folderWith({ 'area.kml': '<kml/>' }) });
    expect([status, stderr]).toEqual([1, expect.stringContaining('use neatline cover')]);
  });
});

describe('an output', () => {
  test('never replaces its input: by name, by a link or through stdin', () => {
    const cwd = folderWith({ 'list.csv': 'J-50-25\n' });
    linkSync(join(cwd, 'list.csv'), join(cwd, 'link.csv'));
    const stdin = openSync(join(cwd, 'list.csv'), 'r');
    for (const input of ['./list.csv', 'link.csv', '-']) {
      const { status, stderr } = neatline(['sheet', input, '-o', 'list.csv'], { cwd, stdio: [stdin, 'pipe', 'pipe'] });
      expect([status, stderr]).toEqual([2, expect.stringContaining('is also the input')]);
    }
    closeSync(stdin);
    expect(readFileSync(join(cwd, 'list.csv'), 'utf8')).toBe('J-50-25\n');
  });

  test.each([
    // The shift fits the first thousand sheets, which are written before the last one fails.
    ['out.geojson', ['--shift', '15918'], `${'J-50-25\n'.repeat(1000)}N-37-25-Б\n`, /is for beijing1954/],
    ['out.shp', ['--crs', 'projected'], 'J-50-25\nJ-51-25\n', /several zones/],
    ['out.csv', [], 'J-50-145\n', /1 to 144/],
  ])('%s is left as it was after a failure', (name, args, input, message) => {
    const cwd = folderWith({ [name]: 'old' });
    const { status, stderr } = neatline(['sheet', '-o', name, ...args], { cwd, input });
    expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
    expect([readdirSync(cwd), readFileSync(join(cwd, name), 'utf8')]).toEqual([[name], 'old']);
  });

  test('that is a Shapefile has five files, and no index of the one it replaces', () => {
    const cwd = folderWith({ 'a.shp': '', 'a.sbn': '', 'a.qix': '' });
    neatline(['sheet', 'J-50-25', '-o', 'a.shp'], { cwd });
    expect(readdirSync(cwd).sort()).toEqual(['a.cpg', 'a.dbf', 'a.prj', 'a.shp', 'a.shx']);
  });

  test('to a closed pipe ends quietly', async () => {
    const child = spawn(process.execPath, [cliPath, 'sheet']);
    child.stdin.end('J-50-25\n'.repeat(5000));
    child.stdout.once('data', () => child.stdout.destroy());
    const complaints = child.stderr.toArray();
    expect([(await once(child, 'close'))[0], await complaints]).toEqual([0, []]);
  });

  test.each([
    [['--format', 'csv', '--crs', 'wgs84'], '--crs applies only to gpkg, shp and dxf'],
    [['--format', 'geojson', '--to-zone', '20'], '--to-zone applies only to gpkg, shp and dxf'],
    [['-o', 'a.shp', '--split-zones', '--to-zone', '20'], 'Leave out --to-zone'],
    [['--format', 'shp'], 'Name the first with -o'],
    [['-o', 'a.doc'], 'this command has no format'],
  ])('refuses %o', (args, message) => {
    const { status, stderr } = neatline(['sheet', 'J-50-25', ...args], { cwd: scratchDir() });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test('that --shift does not move says so', () => {
    expect(neatline(['sheet', 'J-50-25', '--format', 'csv', '--shift', '15918']).stderr).toContain('has no effect on');
  });
});

test.runIf(hasGdal())('sheets of two zones go into a file for each, or into the zone named', () => {
  const cwd = scratchDir();
  const contents = (name) => [ogrEpsg(join(cwd, name)), ...ogrFeatures(join(cwd, name)).map((f) => f.properties.code)];
  neatline(['sheet', 'J-50-25', 'J-49-36', 'J-50-26', '--split-zones', '-o', 'a.shp'], { cwd });
  expect(contents('a_6deg_zone20.shp')).toEqual([21420, 'J-50-25', 'J-50-26']);
  expect(contents('a_6deg_zone19.shp')).toEqual([21419, 'J-49-36']);
  neatline(['sheet', 'J-50-25', 'J-49-36', '--to-zone', '19', '-o', 'b.gpkg'], { cwd });
  expect(contents('b.gpkg')).toEqual([21419, 'J-50-25', 'J-49-36']);
});
