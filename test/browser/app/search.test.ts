import { readFileSync } from 'node:fs';
import { readPlane, sheetCode } from 'neatline';
import { typedValues } from 'neatline/unstable';
import { expect, test } from 'vitest';
import { manyCodes, readQuery } from '../../../demo/search/read-query.ts';
import { findTowns, readTowns } from '../../../demo/towns/gazetteer.ts';
import { fixturePath, readTsv } from '../../support/fixtures.ts';

const read = (text, system = 'cn-old') => readQuery(text, { system, datum: 'cgcs2000', near: { lon: 116, lat: 39 } });
const spellings = readTsv(fixturePath('spellings.tsv')).filter(({ options }) => !options.includes('--scale'));

test.each(spellings)('the search box reads $text as $reads_as', ({ text, options, reads_as }) => {
  const { reading } = read(text, options.includes('soviet') ? 'soviet' : 'cn-old');
  expect(reading ? sheetCode(reading.sheet) : 'error').toBe(reads_as);
});

test.each([
  '116°15′E 39°50′N',
  '东经116度15分 北纬39度50分',
  '39.83333,116.25',
  'X=4411292.35 Y=39435798.8',
  'X=4411292.35 Y=39435798.8 H=52.3',
  '指定点:  X = 39435798.8000     Y = 4411292.3500     Z = 0.0000',
  '北坐标4411292.35 东坐标39435798.8',
  '东坐标：39435798.8，北坐标：4411292.35，高程：52.3m',
  '39435798 4411292',
  '4411292 39435798 52.3',
  'A1\t4411292\t39435798',
  '7,,39435798.8,4411292.35,52.3',
])('the search box reads %s as 116°15′E 39°50′N', (text) => {
  const { lon, lat } = read(text).reading.place;
  expect([lon, lat]).toEqual([expect.closeTo(116.25, 4), expect.closeTo(39 + 5 / 6, 4)]);
});

test('an easting with no prefix is not guessed, and the zones in view are offered', () => {
  const { reading, others } = read('4411292 435798');
  expect(reading).toBeUndefined();
  expect(others.map(({ grid }) => grid.zone.number)).toEqual([20, 39]);
});

test('a place that is out of range does not come out as a sheet', () => {
  expect(read('N39.5 E400').reading).toBeUndefined();
});

test('under the Soviet system, a code that is another sheet in China offers that one too', () => {
  const { reading, others } = read('J-50-25-(17)', 'soviet');
  expect(reading.sheet).toMatchObject({ system: 'soviet', scale: 5000 });
  expect(others).toMatchObject([{ sheet: { system: 'cn-old', scale: 10_000 } }]);
  expect(read('N-37-25', 'soviet').others).toEqual([]);
});

test.each([
  ['60.7106, 28.7497', { lon: 116, lat: 39 }, 28.7497],
  ['28.7497 60.7106', { lon: 116, lat: 39 }, 28.7497],
  ['39.47, 75.99', { lon: 116, lat: 39 }, 75.99],
  ['60.7106, 28.7497', { lon: 60, lat: 29 }, 60.7106],
])('%s seen from %o lies at longitude %d, and the other order is offered', (text, near, lon) => {
  const { reading, others } = readQuery(text, { system: 'cn-old', datum: 'wgs84', near });
  expect(reading.place.lon).toBe(lon);
  expect(others[0].place).toEqual({ lon: reading.place.lat, lat: lon });
});

test.each([
  ['J-50-25 J-50-26，J50G019001', 3],
  ['J-50-25、J-50-999、J-50-27', 3],
  ['H49 G 031044; H49 G 031045', 2],
  ['R-35,36', undefined],
  ['J 50 25', undefined],
  ['N39 E116', undefined],
  ['A12\t4411292\t39435798', undefined],
])('%s holds %s codes', (text, count) => expect(manyCodes(text, 'cn-old')?.length).toBe(count));

const towns = ['east', 'rest'].flatMap((part) =>
  readTowns(readFileSync(new URL(`../../../data/towns-${part}.tsv`, import.meta.url), 'utf8')),
);

test.each([
  ['保定市', 115.5, 38.9],
  ['baoding', 115.5, 38.9],
  ['河北省保定市易县', 115.5, 39.3],
  ['定州', 115, 38.5],
  ["Xi'an", 108.9, 34.3],
  ['凤凰县', 109.6, 27.95],
  ['湖南省长沙市', 112.97, 28.2],
  ['北京市', 116.4, 39.9],
  ['纽约', -74, 40.7],
  ['Москва', 37.6, 55.8],
  ['Ленинград', 30.3, 59.9],
])('the town %s lies at %d°E %d°N', (name, lon, lat) => {
  const [town] = findTowns(towns, name, { lon: 0, lat: 0 }).named;
  expect(Math.hypot(town.lon - lon, town.lat - lat)).toBeLessThan(0.1);
});

test.each([
  ['太和县', 115.62, 33.16],
  ['兴国县', 115.36, 26.34],
  ['唐县', 114.98, 38.75],
])('%s is found at its seat or asked about, and is never a namesake in another province', (name, lon, lat) => {
  const elsewhere = findTowns(towns, name, { lon: 105, lat: 30 }).named.slice(0, 1);
  expect(elsewhere.filter((town) => Math.hypot(town.lon - lon, town.lat - lat) > 0.2)).toEqual([]);
});

test('a province is no town, and its cities are offered', () => {
  const { named, offered } = findTowns(towns, '湖南省', { lon: 0, lat: 0 });
  expect([named, offered[0].chinese]).toEqual([[], '长沙']);
});

test.each(['4411292.35 39435798.8', '4411292.35 20435798.8'])('on EPSG:4548, %s is read with its prefix', (text) => {
  const context = { system: 'cn-old', datum: 'cgcs2000', plane: readPlane('EPSG:4548'), near: { lon: 116, lat: 39 } };
  expect(readQuery(text, context).reading.grid.easting).toBe(435798.8);
});

test.each([
  ['1000.5,2000.5,1300,2400', '1000.5 2000.5 1300 2400'],
  ['A 1000, 2000\nB：1300，2400', '1000 2000 1300 2400'],
  ['XA=1000 YA=2000 XB = 1300 YB = 2400 α=56:40:05 β=83°13′', '1000 2000 1300 2400 56:40:05 83°13′'],
  ['P1 Y=2000 X=1000; P2 北坐标1300 东坐标2400', '1000 2000 1300 2400'],
  ['4,411,292.35 1617,265', '4,411,292.35 1617,265'],
  ['E116°15′ N39.5 116:15E 39:50N', 'E116°15′ N39.5 116:15E 39:50N'],
])('the values of %s are %s', (text, values) => expect(typedValues(text).join(' ')).toBe(values));
