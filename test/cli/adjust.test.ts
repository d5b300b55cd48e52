import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { neatline, neatlineJson, scratchDir } from '../support/cli.ts';
import { expectNear, fixturePath } from '../support/fixtures.ts';

const sample = (name) => fileURLToPath(new URL(`../../data/${name}`, import.meta.url));
const NETWORK = sample('sample-network.csv');
const NIEMEIER = fixturePath('networks/niemeier.in2');

test('the sample network returns the points that it was simulated from', () => {
  const [{ points, reduced, datum }] = neatlineJson(['adjust', NETWORK], { env: { NEATLINE_DATUM: 'xian1980' } });
  expect([reduced, datum]).toEqual([true, 'cgcs2000']);
  const truth = {
    P1: [4409850.2, 39372410.6],
    P2: [4410120.9, 39375630.3],
    P3: [4412980.5, 39376840.1],
    P4: [4408010.7, 39377920.8],
  };
  for (const [name, [northing, easting]] of Object.entries(truth)) {
    const point = points.find((candidate) => candidate.name === name);
    expectNear(point.northing, northing, 2 * point.sigmaNorthing);
    expectNear(point.easting, easting, 2 * point.sigmaEasting);
  }
});

test('a datum that contradicts the file is refused, and --surface plane turns its reduction off', () => {
  expect(neatline(['adjust', NETWORK, '--datum', 'xian1980']).stderr).toMatch(/is on cgcs2000/);
  expect(neatlineJson(['adjust', NETWORK, '--surface', 'plane'])[0]).toMatchObject({
    reduced: false,
    height: 0,
    zone: { number: 39 },
  });
});

test('the text says whether the observations were reduced', () => {
  expect(neatline(['adjust', NETWORK]).stdout).toMatch(/reduced from a height of 850 m/);
  expect(neatline(['adjust', NIEMEIER]).stdout).toMatch(
    /already on the plane[\s\S]*Z108 +27816.1166 +40759.3769 +3.01 +3.13/,
  );
});

test.each([
  ['prefixed', (text) => text],
  ['unprefixed', (text) => text.replaceAll(',393', ',3')],
])('the CSV of a network with %s eastings is plotted on its sheet with no more options', (_, change) => {
  const cwd = scratchDir();
  const input = change(readFileSync(NETWORK, 'utf8'));
  expect(neatline(['adjust', '-', '-o', 'control.csv'], { cwd, input }).status).toBe(0);
  expect(readFileSync(join(cwd, 'control.csv'), 'utf8')).toMatch(/^\ufeffname,northing,easting,.*datum/);
  const args = [
    'print',
    'J-50-4-(33)',
    '--layout',
    'frame',
    '--points',
    'control.csv',
    '--datum',
    'cgcs2000',
    '--format',
    'svg',
  ];
  const { stdout, status } = neatline(args, { cwd });
  expect([status, ...['P1', 'P2', 'P3'].map((name) => stdout.includes(`>${name}<`))]).toEqual([0, true, true, false]);
});

test('GeoJSON has the points in degrees, and needs a zone', () => {
  const { features } = JSON.parse(neatline(['adjust', NETWORK, '--format', 'geojson']).stdout);
  // PROJ: invproj +proj=tmerc +lon_0=117 +x_0=39500000 +ellps=GRS80
  expectNear(features[0].geometry.coordinates[0], 115.51752652, 1e-7);
  expectNear(features[0].geometry.coordinates[1], 39.83833273, 1e-7);
  const { status, stderr } = neatline(['adjust', NIEMEIER, '--format', 'geojson']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('no zone')]);
});

test('a point with two places is refused until --approximate picks one', () => {
  const input = '1,2,0\nA,0,0\nB,0,600\nP\nA,S,500\nB,S,500\n';
  const refused = neatline(['adjust', '-'], { input });
  expect([refused.status, refused.stdout]).toEqual([1, '']);
  expect(refused.stderr).toMatch(/P has two possible positions.*-?400,300 and -?400,300/);
  const [{ points }] = neatlineJson(['adjust', '-', '--approximate', 'P,-300,250'], { input });
  expectNear(points[2].northing, -400, 1e-6);
});

test('no convergence is an error, and leaves the old result alone', () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'out.csv'), 'old');
  const input = readFileSync(fixturePath('networks/grossmann.in2'), 'utf8').replace('B,L,80.', 'B,L,260.');
  const { status, stderr } = neatline(['adjust', '-', '-o', 'out.csv'], { cwd, input });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/does not converge.*direction P → B \(line 23\)/)]);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('old');
});

test('the survey jobs give the handbook’s values', () => {
  const output = (line) => neatline(['survey', ...line.split(' ')]).stdout;
  expect(output('polar 20331.333 30734.587 82.361816 1617.265 --angles packed')).toMatch(/20539.488 m\n.*32338.400 m/);
  expect(output('join 71044.488 43449.4 64395.634 40239.029')).toContain('205°46′24.16″');
  expect(output('eccentric 0.011 2216.2 249:20:20')).toContain('-0.96″');
});

test.each([
  ['survey traverse 1 2', 2, /the job must be one of/],
  ['survey join 1 2 3', 2, /n1 e1 n2 e2/],
  ['survey intersection 0 0 0 1000 50 60', 2, /--side/],
  ['survey join 4400000 20400000 4400000 19700000', 1, /not in the same zone/],
  ['survey resection 1000 0 0 0 1000 45 0 -1000 315', 1, /danger circle/],
])('%s is refused', (line, status, message) => {
  const result = neatline(line.split(' '));
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
});

test('reduce questions an azimuth that may be packed, and refuses one that is a distance', () => {
  const from = ['reduce', '2435277.46', '19750520.59'];
  expect(neatline([...from, '--azimuth', '180.5856', '--distance', '23962.626']).stderr).toMatch(/--angles packed/);
  expect(neatline([...from, '--azimuth', '23962.626', '--distance', '180.5']).stderr).toMatch(/at most 360°/);
});

test('a traverse that lacks its reduction is told so, and one that has it is not', () => {
  const traverse = ['adjust', sample('sample-traverse.in2'), '--datum', 'cgcs2000'];
  expect(neatline(traverse).stderr).toMatch(/With the reduction to the plane, σ0 would be .* --surface ellipsoid/);
  expect(neatline([...traverse, '--surface', 'ellipsoid'])).toMatchObject({ stderr: '' });
});
