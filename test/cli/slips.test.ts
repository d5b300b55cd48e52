// Ordinary mistakes and conventions, each of which could give a wrong answer that looks right.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { neatline, neatlineJson, scratchDir } from '../support/cli.ts';
import { expectNear } from '../support/fixtures.ts';

const POINT = 'name,x,y,h\nA,4411292.692,39435798.838,52.1\n';
const codes = (args, options) => neatlineJson(args, options).map(({ code }) => code);

test.each([
  ['project 116.1530 39.5020', /add --angles packed/],
  ['locate 39.47 75.99 --scale 10k', /swapped/],
  ['unproject 441129.692 39435798.838', /missing digit/],
  ['unproject 4411292.692 64201.1 --zone 39', /436 km/],
  ['sheet J50G019001-005', /-005 is not read/],
])('%s gets a note', (line, message) => {
  expect(neatline(line.split(' '))).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
});

test.each([
  ['rezone --shift 100,100,100', POINT, /For another datum, use/],
  ['rezone --crs wgs84 --shift 15918', POINT, /--crs applies only to gpkg, shp and dxf, not to csv/],
  ['unproject 435798.838 4411292.692 --zone 39', '', /Is it the northing/],
  ['project', '经度(度分),纬度(度分)\n116.1575,39.5090\n', /degrees and minutes/],
  ['project --zone-width 3 --eastings unprefixed -o a.dat', 'lon,lat\n115.4,39\n115.6,39\n', /zone 38 and 3° zone 39/],
  ['project --zone-width 3 -o a.shp', 'lon,lat\n115.4,39\n115.6,39\n', /--zone for project/],
  ['cover - --scale 10k', '[属性描述]\n带号=39\n[地块坐标]\nJ1,1,4411000,39435000\n', /land-survey/],
])('%s is refused', (line, input, message) => {
  const { status, stdout, stderr } = neatline(line.split(' '), { input, cwd: scratchDir() });
  expect([status > 0, stdout]).toEqual([true, '']);
  expect(stderr).toMatch(message);
});

test('seconds that were rounded up to 60 do not hide that angles may be packed', () => {
  expect(neatline(['project'], { input: 'lon,lat\n116.1530,39.5060\n' }).stderr).toMatch(/add --angles packed/);
});

test('--angles packed holds for a box', () => {
  const args = ['cover', '--bbox', '116.1530,39.3000,116.3000,39.4500', '--angles', 'packed', '--scale', '50k'];
  expect(codes(args)).toEqual(['J-50-5-D', 'J-50-17-B']);
});

test('a scale column in Chinese decides a code, and one that contradicts its code is told', () => {
  const input = '图号,比例尺\nJ-50-15,1:20万\nJ-50-25,1:5万\n';
  expect(codes(['sheet'], { input })).toEqual(['J-50-(15)', 'J-50-25']);
  expect(neatline(['sheet'], { input }).stderr).toMatch(/line 3: .*its row gives 1:50,000/);
});

test('JSON with natural eastings reads back as the same place', () => {
  const { stdout } = neatline(['rezone', '--datum=cgcs2000', '--to-zone=38', '--eastings=natural', '--format=json'], {
    input: POINT,
  });
  expectNear(neatlineJson(['unproject'], { input: stdout })[0].lon, 116.25, 2e-8);
});

test('coordinates of another zone do not keep a plain heading beside the results', () => {
  const { stdout } = neatline(['project', '--zone=38'], { input: 'lon,lat,X,Y,epsg\n116.25,39.8,1,2,2415\n' });
  expect(stdout).toMatch(/^lon,lat,source_X,source_Y,source_epsg,northing/);
});

test('a drawing of points has their heights', () => {
  const cwd = scratchDir();
  neatline(['rezone', '-o', 'a.dxf'], { input: POINT, cwd });
  expect(readFileSync(join(cwd, 'a.dxf'), 'latin1')).toMatch(/\nPOINT\r\n(.*\r\n){6} 30\r\n52\.1\r\n/);
});

test.each([
  ['by their closing points', (ring) => [...ring, ring[0]].map((place) => `,${place}`)],
  ['by their column', (ring, name) => ring.map((place, i) => `${i ? '' : name},${place}`)],
])('two parcels in one table are told apart %s', (_, rowsOf) => {
  const ring = (lon) => [`${lon}1,39.22`, `${lon}2,39.22`, `${lon}2,39.23`];
  const input = ['地块,lon,lat', ...rowsOf(ring('114.0'), '甲'), ...rowsOf(ring('114.4'), '乙')].join('\n');
  expect(codes(['cover', '-', '--join=polygon', '--scale=10k'], { input })).toEqual(['J-50-25-(17)', 'J-50-25-(23)']);
});

test('a wildcard that the shell left alone stands for its files', () => {
  const cwd = scratchDir();
  for (const name of ['J-50-25.tif', 'J-50-26.TIF', 'J-50-27.jpg']) writeFileSync(join(cwd, name), '');
  expect(codes(['sheet', '*.tif'], { cwd })).toEqual(['J-50-25', 'J-50-26']);
});

test('an empty NEATLINE_DATUM is as good as none', () => {
  expect(neatlineJson(['project', '116', '39'], { env: { NEATLINE_DATUM: '' } })[0].datum).toBe('beijing1954');
});
