import { join } from 'node:path';
import fc from 'fast-check';
import {
  ALL_SYSTEMS,
  cover,
  coverShares,
  describeSheet,
  getSeries,
  locate,
  parseSheet,
  sheetBounds,
  sheetChildren,
  sheetCode,
  sheetNeighbours,
  sheetParent,
  systemsAt,
  usualSystemsAt,
} from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear, readTsv, referenceDir } from '../support/fixtures.ts';
import { read } from './support.ts';

const WORLD = ['imw', 'br', 'in', 'in-old', 'ca', 'us', 'mx', 'de', 'au', 'jp'];

test.skipIf(!referenceDir)('the sheets of public indexes have their bounds, and hold their centres', () => {
  const rows = readTsv(join(referenceDir, 'world-sheets.tsv'));
  expect(rows).toHaveLength(477);
  for (const row of rows) {
    const options = { system: row.system, scale: Number(row.scale) };
    const sheet = parseSheet(row.code, row.system === 'us' ? options : { system: row.system });
    const bounds = ['west', 'south', 'east', 'north'].map((side) => Number(row[side]));
    for (const [i, value] of sheetBounds(sheet).entries()) expectNear(value, bounds[i], 1e-3);
    expect(locate({ lon: (bounds[0] + bounds[2]) / 2, lat: (bounds[1] + bounds[3]) / 2 }, options), row.code).toEqual(
      sheet,
    );
  }
});

test.each([
  ['Beijing', 116.39, 39.91, 'imw', 1_000_000, 'NJ 50'],
  ['Santos', -46.3, -23.95, 'br', 50_000, 'SF-23-Y-D-IV-3'],
  ['Delhi', 77.21, 28.61, 'in', 50_000, 'H43X2'],
  ['Delhi', 77.21, 28.61, 'in-old', 50_000, '53 H/2'],
  ['Ottawa', -75.7, 45.42, 'ca', 50_000, '031G05'],
  ['Boulder', -105.27, 40.02, 'us', 24_000, '40105-A3'],
  ['Denver', -104.99, 39.74, 'us', 250_000, '39104-A1'],
  ['Mexico City', -99.13, 19.43, 'mx', 50_000, 'E14A39'],
  ['Munich', 11.58, 48.14, 'de', 25_000, '7835'],
  ['Sydney', 151.21, -33.87, 'au', 100_000, '9130'],
  ['Shinjuku', 139.7, 35.69, 'jp', 25_000, '5339-45'],
])('%s at %d, %d is in %s 1:%i sheet %s', (_, lon, lat, system, scale, code) => {
  expect(sheetCode(locate({ lon, lat }, { system, scale }))).toBe(code);
});

test.each(WORLD)('in %s, a place is in its sheet, whose code reads back', (system) => {
  const { scales, extent = [[-180, -88, 180, 88]] } = getSeries(system);
  const part = fc.integer({ min: 0, max: 9599 }).map((value) => value / 9600);
  fc.assert(
    fc.property(fc.constantFrom(...extent), part, part, fc.constantFrom(...scales), (box, x, y, scale) => {
      const place = { lon: box[0] + x * (box[2] - box[0]), lat: box[1] + y * (box[3] - box[1]) };
      const sheet = locate(place, { system, scale });
      const [west, south, east, north] = sheetBounds(sheet);
      expect(place.lon > west - 1e-9 && place.lon < east && place.lat > south - 1e-9 && place.lat < north).toBe(true);
      expect(parseSheet(sheetCode(sheet), system === 'us' ? { system, scale } : { system })).toEqual(sheet);
      for (const child of sheetChildren(sheet).slice(0, 2)) expect(sheetParent(child)).toEqual(sheet);
    }),
    { numRuns: 400, seed: 16 },
  );
});

test.each(ALL_SYSTEMS)('the example of %s is spelt as the series writes it', (system) => {
  const { example } = getSeries(system);
  expect(read(example, { system }).code).toBe(example);
});

describe('without a system', () => {
  test.each([
    ['sf23ycvi2nw.tif', 'br', 'SF-23-Y-C-VI-2-NO'],
    ['SF.23.Y.C.VI.2.NE', 'br', 'SF-23-Y-C-VI-2-NE'],
    ['H43X02_Delhi.pdf', 'in', 'H43X2'],
    ['H43X/2', 'in', 'H43X2'],
    ['58 B/5', 'in-old', '58 B/5'],
    ['31 G/5', 'ca', '031G05'],
    ['canmatrix_031g05_tif.zip', 'ca', '031G05'],
    ['CO_Gold Hill_40105-B4.pdf', 'us', '40105-B4'],
    ['f40105a1.tif', 'us', '40105-A1'],
    ['e14a39.zip', 'mx', 'E14A39'],
    ['TK25 7835 München', 'de', '7835'],
    ['5339-45', 'jp', '5339-45'],
    ['SJ 18,19', 'imw', 'SJ 18,19'],
  ])('%s is of %s', (text, system, code) => {
    const sheet = parseSheet(text);
    expect([sheet.system, sheetCode(sheet)]).toEqual([system, code]);
  });

  test.each([
    ['SF-23-V', 'F-23-V(Ю.П.)', 'system: br'],
    ['H43X', 'H-43-(10)', 'system: in'],
    ['NJ 50', 'J-50', 'system: imw'],
    ['NK 18-12', 'K-18-12', '1:250,000'],
    ['SI 56-5', 'SI-56-5', '1:250,000'],
    ['F-48-68', 'F-48-68', 'Vietnamese'],
    ['40105-A3', '40105-A3', '1:62,500'],
  ])('%s is %s, with a note on %s', (text, code, words) => {
    expect(read(text)).toEqual({ code, notes: expect.stringContaining(words) });
  });

  test.each([
    ['5339', ['de', 'au', 'jp']],
    ['9130', ['au']],
    ['18 64', ['de']],
    ['53 H/2', ['in-old', 'ca']],
  ])('%s is refused with its readings', (text, systems) => {
    const error = errorOf(() => parseSheet(text));
    expect(error.code).toBe('ambiguous-code');
    expect(error.suggestions.map(({ system }) => system).filter((name) => WORLD.includes(name))).toEqual(systems);
    for (const { code, system, scale } of error.suggestions) expect(parseSheet(code, { system }).scale).toBe(scale);
  });
});

test.each([
  ['H43X17', 'in', 'from 1 to 16'],
  ['SF-23-Y-C-VII', 'br', 'from I to VI'],
  ['031G05-3', 'ca', 'not part of a code'],
  ['037G05', 'ca', 'south of 68°N'],
  ['50 H/2', 'in-old', 'block 50'],
  ['5339-48', 'jp', 'from 0 to 7'],
  ['L 7934', 'de', 'look like 7835'],
  ['J-50-25', 'ca', 'ca has no 1:100,000'],
  ['031G05', 'cn-new', 'In ca this is 031G05'],
])('%s in %s is refused: %s', (text, system, words) => {
  expect(errorOf(() => parseSheet(text, { system })).message).toContain(words);
});

test('the two Indian series convert, with a note that their datums differ', () => {
  expect(read('H43X2', { system: 'in-old' })).toEqual({ code: '53 H/2', notes: expect.stringContaining('Kalianpur') });
});

describe('extents', () => {
  test('a place outside is refused, with the series that have it', () => {
    const { code, message } = errorOf(() => locate({ lon: 139.7, lat: 35.7 }, { system: 'de', scale: 25_000 }));
    expect([code, message]).toEqual(['out-of-domain', expect.stringContaining('system: jp')]);
    expect(errorOf(() => cover([139, 35, 140, 36], { system: 'de', scale: 25_000 })).message).toContain('system: jp');
  });

  test('a cover stops at the edge, and says so', () => {
    const notes = [];
    const sheets = cover([-100, 67, -98, 70], {
      system: 'ca',
      scale: 250_000,
      onNote: (note) => notes.push(note.message),
    });
    expect([[...sheets].map(sheetCode), notes]).toEqual([['066O'], [expect.stringContaining('outside the extent')]]);
    expect(sheetNeighbours([...sheets][0])).toMatchObject({ n: null, ne: null, e: { system: 'ca' } });
  });

  test.each([
    ['Baoding', 115.46, 38.87, 'cn-new'],
    ['Lhasa', 91.1, 29.65, 'cn-new'],
    ['Delhi', 77.2, 28.6, 'in'],
    ['Toronto', -79.4, 43.7, 'ca'],
    ['Buffalo', -78.85, 42.88, 'us'],
    ['Monterrey', -100.3, 25.7, 'mx'],
    ['Manaus', -60, -3.1, 'br'],
    ['Vyborg', 28.75, 60.7, 'soviet'],
    ['Berlin', 13.4, 52.5, 'de'],
    ['Sapporo', 141.35, 43.06, 'jp'],
    ['Perth', 115.86, -31.95, 'au'],
    ['Paris', 2.35, 48.86, undefined],
    ['Seoul', 127, 37.57, undefined],
  ])('the usual series of %s', (_, lon, lat, system) => {
    expect(usualSystemsAt({ lon, lat })[0]).toBe(system);
    expect(systemsAt({ lon, lat })).toContain('imw');
  });
});

test('half of a quadrangle is half its share', async () => {
  const [sheet] = await coverShares([-105.375, 40, -105.3125, 40.125], { system: 'us', scale: 24_000 });
  expectNear(sheet.share, 0.5, 1e-9);
});

// Corners by cs2cs, from the datum's geographic system to the EPSG code.
test.each([
  ['031G05', 'ca', 26918, [421528.2279, 5011209.1981]],
  ['9130', 'au', 7856, [315290.1689, 6236040.8605]],
  ['7835', 'de', 31468, [4462764.0665, 5329124.0423]],
])('%s has its south-west corner on the usual grid of %s', (code, system, epsg, [easting, northing]) => {
  const [zone] = describeSheet(parseSheet(code, { system })).zones;
  expect(zone.epsg).toBe(epsg);
  expectNear(zone.corners.sw.easting, easting, 1e-3);
  expectNear(zone.corners.sw.northing, northing, 1e-3);
});
