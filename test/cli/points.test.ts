import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAngle } from 'neatline';
import { describe, expect, test } from 'vitest';
import { cliPath, neatline, neatlineJson, scratchDir } from '../support/cli.ts';
import { examples, expectedOf, expectNear, fixturePath } from '../support/fixtures.ts';

const frame = ({ centralMeridian, datum = 'beijing1954' }) => [
  `--central-meridian=${centralMeridian}`,
  `--datum=${datum}`,
];
const natural = ({ northing, naturalEasting }) => [`${northing}`, `${naturalEasting}`];
const file = (name) => fixturePath(`files/${name}`);

function csvRows(text) {
  const [header, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

function expectGrid(point, example) {
  for (const key of ['northing', 'naturalEasting']) expectNear(point[key], expectedOf(example)[key], example.tolerance);
}

describe('the books’ examples, through the command', () => {
  test.each(examples.project)('project $given.lon about $given.centralMeridian on $given.datum', (example) => {
    expectGrid(neatlineJson(['project', example.given.lon, example.given.lat, ...frame(example.given)])[0], example);
  });

  test.each(examples.unproject)('unproject $given.northing on $given.datum', ({ given, printed, tolerance }) => {
    const [point] = neatlineJson(['unproject', ...natural(given), '--natural', ...frame(given)]);
    for (const key of ['lon', 'lat']) expectNear(point[key] * 3600, parseAngle(printed[key]) * 3600, tolerance);
  });

  test.each(examples.rezone)('rezone $given.northing on $given.datum', (example) => {
    const { given } = example;
    const target = `--to-central-meridian=${given.toCentralMeridian}`;
    expectGrid(neatlineJson(['rezone', ...natural(given), '--natural', ...frame(given), target])[0], example);
  });

  test.each(examples.reduce.slice(0, 3))('reduce to $printed', ({ given, printed, exact, tolerance }) => {
    const [line] = neatlineJson(['reduce', ...natural(given.from), ...natural(given.to), '--natural', ...frame(given)]);
    for (const key of Object.keys(printed)) expectNear(line[key], printed[key], tolerance);
    for (const key of ['geodesicDistance', 'gridDistance']) expectNear(line[key], exact[key], 1e-4);
  });

  test('a triangle is carried to the plane', () => {
    const { given, printed } = examples.triangle[1];
    const { stdout } = neatline([
      ...['reduce', given.lon, given.lat, '--geographic', ...frame(given), '--side=left'],
      ...[`--azimuth=${given.geodeticAzimuthAB}`, `--distance=${given.geodesicDistanceAB}`],
      `--triangle=${given.angleA},${given.angleB},${given.angleC}`,
    ]);
    expectNear(Number(/^\s*C\s+([\d.]+)/m.exec(stdout)[1]), printed.northing, 0.003);
    expect(stdout).toMatch(/excess/i);
  });

  test('a table comes as text, CSV and JSON', () => {
    const args = ['table', 'corners', '--from', '16', '--to', '16:05'];
    expect(neatline(args).stdout).toContain('1769678.86');
    expectNear(+csvRows(neatline([...args, '--format', 'csv']).stdout)[1].northing, 1769678.8635, 1e-4);
    expect(neatlineJson(args)).toHaveLength(2 * 29);
  });
});

describe('files of points', () => {
  test.each(['clean.csv', 'gbk-title-row.csv', 'x-is-easting.csv', 'semicolons.csv', 'unicode-text.txt', 'cass.dat'])(
    '%s starts at 116°15′E 39°50′N',
    (name) => {
      const [first] = csvRows(
        neatline(['unproject', file(name), '--datum', 'cgcs2000']).stdout.replaceAll(/"[^"]*"/g, ''),
      );
      expectNear(+first.lon, 116.25, 2e-8);
      expectNear(+first.lat, 39 + 5 / 6, 2e-8);
    },
  );

  test('a missing zone is asked for, and nothing is written', () => {
    const { status, stdout, stderr } = neatline(['unproject', file('no-zone.csv')]);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^neatline: .*--zone or --central-meridian\.\n$/);
  });

  test('a bad row is named by its line, the rest are written, and other columns stay as they were', () => {
    const input = 'name,lon,lat,remark\n007,116.25,39.8,=1+1\n008,116°75′,39.8,\n009,116.3,39.9,王家庄\n';
    const { status, stdout, stderr } = neatline(['project'], { input });
    expect(status).toBe(1);
    expect(stderr).toMatch(/line 3: 116°75′: minutes must be less than 60/);
    expect(csvRows(stdout).map(({ name, remark }) => [name, remark])).toEqual([
      ['007', "'=1+1"],
      ['009', '王家庄'],
    ]);
  });

  test('a point in an overlap strip is listed in both zones', () => {
    const input = 'name,lon,lat\nin,114:22:30,25:30\nout,116,25:30\n';
    const rows = csvRows(neatline(['project', '--adjacent', 'auto'], { input }).stdout);
    expect(rows.map(({ name, zone, role }) => `${name} ${zone} ${role}`)).toEqual([
      'in 20 primary',
      'in 19 adjacent',
      'out 20 primary',
    ]);
  });

  test.each(['csv', 'xlsx', 'json', 'dat'])('what rezone writes as .%s reads back as the same place', (extension) => {
    const output = join(scratchDir(), `zone38.${extension}`);
    expect(
      neatline(['rezone', file('gbk-title-row.csv'), '--datum=cgcs2000', '--to-zone=38', '-o', output]).status,
    ).toBe(0);
    const [first] = neatlineJson(['unproject', output, '--datum', 'cgcs2000']);
    expect(first.zone).toMatchObject({ number: 38, width: 3 });
    expectNear(first.lon, 116.25, 2e-8);
    expectNear(first.lat, 39 + 5 / 6, 2e-8);
  });

  test('a CASS file is GBK, with the easting first', () => {
    const output = join(scratchDir(), 'points.dat');
    neatline(['project', '--central-meridian=111', '--eastings=unprefixed', '-o', output], {
      input: '点名,经度,纬度,高程\n东山,113°25′31.4880″,21°59′42.0172″,12.30\n',
    });
    expect(new TextDecoder('gbk').decode(readFileSync(output))).toBe('东山,,750520.590,2435277.459,12.30\r\n');
  });

  test('what a CASS file cannot hold is said', () => {
    const { stderr } = neatline(['project', '--format=cass'], {
      input: 'name,lon,lat,remark\nFeë,116.25,39.8,pillar\n',
    });
    for (const loss of [/cannot store these columns: remark/, /a height of 0: 1/, /lacks ë/])
      expect(stderr).toMatch(loss);
  });

  test('a prefix that would read back as another zone is not written', () => {
    const { status, stderr } = neatline(['project', '--zone=19'], { input: 'lon,lat\n117.7,20\n' });
    expect(status).toBe(1);
    expect(stderr).toMatch(/line 2: .*would be mistaken for another zone/);
  });

  test('an output never replaces its input', () => {
    const path = join(scratchDir(), 'points.csv');
    const text = readFileSync(file('clean.csv'), 'utf8');
    writeFileSync(path, text);
    expect(neatline(['rezone', path, '-o', path]).stderr).toMatch(/is also the input/);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  test.skipIf(process.platform === 'win32')('a closed pipe ends quietly', () => {
    const input = `x,y\n${'4411292.692,39435798.838\n'.repeat(20_000)}`;
    const { stdout, stderr } = spawnSync(
      'sh',
      ['-c', '"$0" "$1" rezone --datum cgcs2000 | head -n 1', process.execPath, cliPath],
      {
        input,
        encoding: 'utf8',
      },
    );
    expect([stdout.split('\n').length, stderr]).toEqual([2, '']);
  });
});

test('a central meridian that may be packed is never read silently', () => {
  const run = (...args) => neatline(['project', '116.1530', '39.5012', '--central-meridian', ...args]);
  expect(run('116.20').stderr).toMatch(/read as decimal degrees: 116°12′\. For 116°20′/);
  expect(run('116.20', '--angles=packed')).toMatchObject({ status: 2, stdout: '' });
  for (const plain of ['116:20', '117.0', '116.75']) {
    expect(run(plain, '--angles=packed', '--datum=cgcs2000')).toMatchObject({ status: 0, stderr: '' });
  }
});

describe('locate', () => {
  test.each([
    ['114°01′E', '39°47′30″N'],
    ['39°47′30″N', '114°01′E'],
    ['114:01', '39:47:30'],
  ])('%s %s, on a south edge, is in J50G005001', (first, second) => {
    expect(neatlineJson(['locate', first, second, '--scale=1万', '--system=cn-new'])[0].code).toBe('J50G005001');
  });

  test('with no scale it answers at all twelve, in the old numbering where that has the scale', () => {
    const codes = neatlineJson(['locate', '114.001', '39.249']).map(({ code }) => code);
    expect(codes).toHaveLength(12);
    expect(codes.slice(7, 10)).toEqual(['J-50-25-(17)', 'J-50-25-(17)-a', 'J50I109001']);
  });

  test('a southern, western place is no option', () => {
    expect(neatlineJson(['locate', '-43°10′', '-22.9', '--scale=1000000'])[0].code).toBe('SF-23');
  });

  test.each(['csv', 'text'])('a file of grid coordinates keeps its columns as %s', (format) => {
    const input = 'name,x,y,remark\n007,4411292.692,39435798.838,pillar\n';
    const { stdout } = neatline(['locate', '--scale=100k', '--datum=cgcs2000', '--format', format], { input });
    expect(stdout).toMatch(/007.*pillar.*J-50-5\b/);
  });

  test('its text is a list of codes for another command', () => {
    const input = neatline(['locate', '114.001', '39.249', '--scale=10k', '--datum=xian1980']).stdout;
    expect(neatlineJson(['sheet'], { input })).toMatchObject([{ code: 'J-50-25-(17)', datum: 'xian1980' }]);
  });
});
