import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  cover,
  coverShares,
  describeRectSheet,
  describeSheet,
  locate,
  neatLine,
  numberSheets,
  parseSheet,
  planeOfEpsg,
  sheetBounds,
  sheetChildren,
  sheetCode,
  sheetGridBounds,
  sheetParent,
} from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear, fixturePath } from '../support/fixtures.ts';
import { read } from './support.ts';

const ROWS = readFileSync(fixturePath('rectangular-sheets.csv'), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','));
const rect = (scale, more) => ({ system: 'rect', scale, ...more });
const codes = (sheets) => Array.from(sheets, sheetCode);

test.each(ROWS)(
  '%s, %s at 1:%s on %s cm has its corner at %s, %s and is %s %s',
  (x, y, scale, sheetSize, south, west, code, roman) => {
    const point = { northing: Number(x), easting: Number(y) };
    const options = rect(Number(scale), { sheetSize });
    const sheet = locate(point, options);
    expect([sheetCode(sheet), sheetGridBounds(sheet)]).toMatchObject([
      code,
      { south: Number(south), west: Number(west) },
    ]);
    expect(parseSheet(code, options)).toEqual(sheet);
    if (!roman) return;
    expect(sheetCode(locate(point, { ...options, system: 'rect-roman' }))).toBe(roman);
    expect(read(roman, { system: 'rect' }).code).toBe(code);
  },
);

test('a point is in its sheet, whose code reads back', () => {
  const metres = (least, most) => fc.integer({ min: least * 4, max: most * 4 }).map((value) => value / 4);
  const setting = fc.oneof(
    fc.record({ point: fc.record({ northing: metres(-9000, 9000), easting: metres(-9000, 9000) }) }),
    fc.record({
      point: fc.record({ northing: metres(2e6, 5e6), easting: metres(39_300_000, 39_700_000) }),
      plane: fc.constantFrom(planeOfEpsg(4527), planeOfEpsg(4548)),
      zonePrefix: fc.boolean(),
    }),
  );
  const kind = fc.constantFrom(
    { system: 'rect', sheetSize: '50x50' },
    { system: 'rect', sheetSize: '40x50' },
    { system: 'rect-roman' },
  );
  const extra = fc.constantFrom(
    {},
    { digits: 2 },
    { origin: { northing: 1000, easting: 0 } },
    { origin: { northing: -125, easting: 0 } },
  );
  fc.assert(
    fc.property(
      setting,
      kind,
      extra,
      fc.constantFrom(5000, 2000, 1000, 500),
      ({ point, ...where }, how, more, scale) => {
        const options = { ...where, ...how, ...more, scale, near: more.digits && point };
        const sheet = locate(point, options);
        const { west, south, east, north } = sheetGridBounds(sheet);
        const easting = where.plane?.epsg === 4548 ? point.easting - 39e6 : point.easting;
        expect([west <= easting && easting < east, south <= point.northing && point.northing < north]).toEqual([
          true,
          true,
        ]);
        expect(parseSheet(sheetCode(sheet), options)).toEqual(sheet);
      },
    ),
    { numRuns: 1000, seed: 15 },
  );
});

describe('a code', () => {
  test('that fits two scales asks for one', () => {
    const error = errorOf(() => parseSheet('3355.0-545.0'));
    expect([error.code, error.message]).toEqual([
      'ambiguous-code',
      expect.stringMatching(/1:2000 or 1:1000.*`scale`.*`sheetSize`/),
    ]);
    expect(error.suggestions.map(({ system, scale }) => `${system} ${scale}`)).toEqual(['rect 2000', 'rect 1000']);
  });

  test.each([
    ['3355.5-545.0', '3355.5-545.0', 'on a local grid'],
    ['DLG3353.00-520.75.dwg', '3353.00-520.75', '50x50'],
    ['3353.20_520.75', '3353.20-520.75', '40x50'],
    ['1:2000 3355.0-545.0', '3355.0-545.0', '`plane`'],
    ['20-60-Ⅱ', '20-60-Ⅱ', 'rectangular sheet'],
    ['21-61-III-IV', '21-61-Ⅲ-Ⅳ', 'x 21000, y 61000'],
    ['10-50-Ⅱ', 'J-50-(2)', 'system: rect-roman'],
  ])('%s is %s, with a note: %s', (text, code, words) => {
    expect(read(text)).toEqual({ code, notes: expect.stringContaining(words) });
  });

  test('of quarters may be typed in digits, and start on an odd km', () => {
    const sheet = parseSheet('21-61-3-4', { system: 'rect-roman' });
    expect(sheetGridBounds(sheet)).toEqual({ west: 61_500, south: 21_000, east: 62_000, north: 21_500 });
    expect([sheetCode(sheetParent(sheet)), codes(sheetChildren(sheet))[1]]).toEqual(['21-61-Ⅲ', '21-61-Ⅲ-Ⅳ-Ⅱ']);
  });

  test('with a zone prefix is in that zone, and keeps the prefix', () => {
    const sheet = parseSheet('3353.00-39520.75', { datum: 'cgcs2000' });
    expect(describeRectSheet(sheet)).toMatchObject({ code: '3353.00-39520.75', plane: { epsg: 4527 } });
    expect(read('3353.00-39520.75', { zonePrefix: false }).code).toBe('3353.00-520.75');
  });

  test.each([
    ['3353.10-520.75', {}, 'not the south-west corner'],
    ['53.00-20.75', { digits: 2 }, '`near`'],
    ['53.00-20.75', { plane: planeOfEpsg(4548) }, '`near`'],
    ['3353.00-38520.75', { plane: planeOfEpsg(4548) }, 'another zone'],
    ['20-60-Ⅴ', { system: 'rect-roman' }, 'not V'],
    ['20-60-Ⅱ', { system: 'rect-roman', sheetSize: '40x50' }, '50x50'],
  ])('%s with %j is refused: %s', (text, options, words) => {
    expect(errorOf(() => parseSheet(text, { system: 'rect', ...options })).message).toContain(words);
  });
});

describe('on a plane that is tied to nothing', () => {
  const sheet = parseSheet('-0.25-0.00', { system: 'rect' });

  test('a sheet has corners and neighbours, and no longitudes', () => {
    expect(describeRectSheet(sheet)).toMatchObject({
      datum: null,
      planeAreaM2: 62_500,
      corners: { ne: { northing: 0, easting: 250, lon: null } },
      neighbours: { n: '0.00-0.00', sw: '-0.50--0.25' },
    });
    expect(errorOf(() => sheetBounds(sheet)).message).toContain('not georeferenced');
  });

  test('an area has its sheets, their shares and their numbers', async () => {
    const triangle = {
      type: 'Polygon',
      coordinates: [
        [
          [-500, -500],
          [500, -500],
          [-500, 500],
        ],
      ],
    };
    const sheets = [...(await coverShares(triangle, rect(1000, { onPlane: true })))];
    expect(sheets.map((one) => [sheetCode(one), one.share])).toEqual([
      ['0.0--0.5', 0.5],
      ['-0.5--0.5', 1],
      ['-0.5-0.0', 0.5],
    ]);
    expect(numberSheets(sheets, 'row-column').map(({ number }) => number)).toEqual(['A-1', 'B-1', 'B-2']);
    expect(numberSheets(sheets.toReversed(), 'serial').map(({ number }) => number)).toEqual(['3', '2', '1']);
  });

  test('a buffer is a circle', async () => {
    const point = { type: 'Point', coordinates: [100, 125] };
    expect([99, 101].map((buffer) => cover(point, rect(500, { onPlane: true, buffer })).count)).toEqual([1, 2]);
    const [{ share }] = await coverShares(point, rect(500, { onPlane: true, buffer: 50 }));
    expectNear(share, (Math.PI * 50 ** 2) / 250 ** 2, 2e-5);
  });
});

describe('on a zone', () => {
  const options = rect(500, { datum: 'cgcs2000' });
  // By cs2cs EPSG:4527 EPSG:4490, of 3353000, 39520750.
  const [lat, lon] = [30.29648562618, 117.21570029804];

  test('a place is in the sheet of its 3° zone, whose corner is where PROJ has it', () => {
    const { code, zones, sizeCm, areaM2 } = describeSheet(locate({ lon: lon + 1e-4, lat: lat + 1e-4 }, options));
    expect([code, zones.length, zones[0].epsg, sizeCm.north]).toEqual(['3353.00-520.75', 1, 4527, 50]);
    expect(zones[0].corners.sw).toMatchObject({ northing: 3_353_000, easting: 39_520_750 });
    expectNear(zones[0].corners.sw.lon, lon, 1e-9);
    expectNear(zones[0].corners.sw.lat, lat, 1e-9);
    // The scale factor is 1 + y²/2R².
    expectNear(areaM2, 62_500 * (1 - (20_875 / 6_367_600) ** 2), 1e-3);
  });

  test('a sheet’s own outline needs that sheet alone', () => {
    const outline = neatLine(parseSheet('3353.00-520.75', { ...options, zone: 39 })).map(({ lon, lat }) => [lon, lat]);
    expect(codes(cover({ type: 'Polygon', coordinates: [outline] }, options))).toEqual(['3353.00-520.75']);
  });

  test('another datum than it was cut on is refused', () => {
    const sheet = locate({ lon, lat }, options);
    expect(errorOf(() => describeSheet(sheet, { datum: 'xian1980' })).message).toContain('Xian 1980');
  });
});
