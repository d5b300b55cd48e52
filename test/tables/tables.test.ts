import { classicalTable, parseAngle } from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, examples, expectNear, fixturePath, readTsv } from '../support/fixtures.ts';

const rowAt = (name, argument, options = {}) =>
  classicalTable(name, { from: argument, to: argument, step: 1, ...options }).rows;

describe('the corner tables', () => {
  test('band E has the exact northings, every 5′ by 7′30″ out to 3°30′', () => {
    const { rows } = classicalTable('corners', { from: 16, to: 20 });
    expect(rows).toHaveLength(49 * 29);
    for (const line of readTsv(fixturePath('corner-table.tsv'))) {
      const row = rows.find(
        ({ lat, offset }) => Math.round(lat * 60) === +line.lat_minutes && offset * 3600 === +line.lon_offset_seconds,
      );
      expectNear(row.northing, +line.exact_northing, 1e-4);
    }
  });

  test('the convergence at 25°30′, 3°22′30″ from the central meridian, is the printed 1°27′16″', () => {
    const row = rowAt('convergence', 25.5).find(({ offset }) => offset === 3.375);
    expectNear(row.convergence * 3600, 5236, 0.5);
  });

  test('the distortion on the equator is l²(1 + e′²)/2 + 5l⁴/24', () => {
    const l = (3 * Math.PI) / 180;
    const row = rowAt('distortion', 0).find(({ offset }) => offset === 3);
    expectNear(row.distortionPpm, ((l ** 2 * 1.0067385) / 2 + (5 * l ** 4) / 24) * 1e6, 0.05);
  });

  test('another ellipsoid gives other numbers', () => {
    const { given, exact } = examples.project[1];
    const offsetStep = parseAngle(given.lon) - given.centralMeridian;
    const [, row] = rowAt('corners', parseAngle(given.lat), { ellipsoid: 'iugg1975', offsetStep });
    expectNear(row.northing, exact.northing, 1e-4);
    expectNear(row.naturalEasting, exact.naturalEasting, 1e-4);
  });
});

describe('the table of sizes', () => {
  const south = 20 + 10 / 60;

  test('a 1:10,000 sheet at 20°10′ has its printed sides, diagonal and area', () => {
    const [row] = rowAt('sizes', south);
    const printed = { aSouth: 65.34, aNorth: 65.32, c: 46.13, d: 79.98, areaKm2: 30.13 };
    for (const [key, value] of Object.entries(printed)) expectNear(row[key], value, 0.01);
  });

  test('3° from the central meridian it grows by the printed corrections', () => {
    const row = rowAt('sizes', 20, { corrections: true }).find(({ offset }) => offset === 3);
    for (const [key, value] of Object.entries({ deltaA: 0.08, deltaC: 0.06, deltaD: 0.1 }))
      expectNear(row[key], value, 0.005);
  });

  test.each([
    [40_000, 50_000],
    [75_000, 100_000],
  ])('1:%i is the frame of 1:%i, drawn larger', (scale, frame) => {
    const [[special], [standard]] = [rowAt('sizes', 36, { scale }), rowAt('sizes', 36, { scale: frame })];
    expectNear(special.d, (standard.d * frame) / scale, 1e-9);
    expect(special.areaKm2).toBe(standard.areaKm2);
  });
});

describe('the projection’s coefficients', () => {
  // The book interpolates, so it is good to two units in its last place.
  const expectPrinted = (row, printed) => {
    for (const [key, text] of Object.entries(printed)) expectNear(row[key], +text, 2 / 10 ** text.split('.')[1].length);
  };

  test('those of the forward example are as printed', () => {
    const [row] = rowAt('projection', parseAngle('21°59′42.0172″'));
    expectPrinted(row, { X: '2433290.738', a1: '2604.281', a2: '2.144', b1: '28.6854186', b2: '0.0081407' });
    expectPrinted(row, { c1: '0.3745258', c2: '0.0002567' });
  });

  test('those of the inverse example are as printed', () => {
    const [row] = rowAt('projection', parseAngle('22°00′46.6072″'));
    expectPrinted(row, { A1: '10.29874', A2: '-0.001157', b1: '28.6818098', B2: '0.00156449' });
  });

  test('f and f′ give the printed reductions of a line', () => {
    const { given, printed } = examples.reduce[0];
    const [{ f, fPrime }] = rowAt('projection', 21.88);
    const middle = (given.from.naturalEasting + given.to.naturalEasting) / 2000;
    // f gives the first term only, and the next is under 0.01″. The second term of log m is −y⁴/12R⁴.
    expectNear((-f * middle * (given.to.northing - given.from.northing)) / 1000, printed.arcToChord12, 0.01);
    expectNear(fPrime * middle ** 2 * (1 - (middle / 6363) ** 2 / 6), examples.reduce[3].printed.log10RatioE8, 1);
  });
});

describe('the zone-change table', () => {
  test('its constants are the Taylor coefficients of the exact map', () => {
    const reference = readTsv(fixturePath('zone-change-table.tsv'));
    expect(reference.length).toBeGreaterThan(50);
    for (const line of reference) {
      const [row] = rowAt('zone-change', +line.x0_km);
      expectNear(row.y0, +line.y0, 1e-5);
      if (line.printed_y0) expectNear(row.y0, +line.printed_y0, 4e-4);
      for (const key of ['m', 'n']) expectNear(row[key], +line[key], 1e-10);
      // Seven digits, or a micrometre at 100 km.
      for (const key of ['m1', 'n1']) expectNear(row[key], +line[key], Math.abs(line[key]) * 1e-6 + 1e-16);
      for (const key of ['m2', 'n2']) expectNear(row[key], +line[key], Math.abs(line[key]) * 1e-6 + 1e-21);
    }
  });

  /** The constants at a northing, from three rows of the table as a computer would take them. */
  function lookUp(northing, options) {
    const { step = 2 } = options;
    const from = Math.floor(northing / 1000 / step) * step;
    const [a, b, c] = classicalTable('zone-change', { ...options, from, to: from + 2 * step }).rows;
    const t = (northing / 1000 - from) / step;
    const value = (key) => a[key] + t * (b[key] - a[key]) + ((t * (t - 1)) / 2) * (c[key] - 2 * b[key] + a[key]);
    return Object.fromEntries(Object.keys(a).map((key) => [key, value(key)]));
  }

  /** The corrections, interpolated between the columns on either side. */
  function correct(northing, dy, options) {
    const rows = rowAt('zone-change', Math.round(northing / 1e5) * 100, { ...options, corrections: true });
    const i = rows.findLastIndex(({ deltaYKm }) => deltaYKm <= dy / 1000);
    const t = (dy / 1000 - rows[i].deltaYKm) / 10;
    return (key) => rows[i][key] * (1 - t) + rows[i + 1][key] * t;
  }

  test.each(examples.rezone.slice(0, 2))('formula (4) carries x $given.northing within 2 mm', ({ given, printed }) => {
    const { y0, m, n, m1, n1, m2, n2 } = lookUp(given.northing, {});
    const dy = given.naturalEasting - y0;
    const sigma = correct(given.northing, dy, {});
    expectNear(given.northing + (m + (m1 + m2 * dy) * dy) * dy + sigma('sigmaX'), printed.northing, 0.002);
    expectNear(-(y0 + (n + (n1 + n2 * dy) * dy) * dy + sigma('sigmaY')), printed.naturalEasting, 0.002);
  });

  test('the short table carries a point within a metre', () => {
    const { given, exact } = examples.rezone[0];
    const { y0, m, n } = lookUp(given.northing, { short: true, step: 10 });
    const dy = given.naturalEasting - y0;
    const epsilon = correct(given.northing, dy, { short: true });
    expectNear(given.northing + m * dy + epsilon('epsilonX'), exact.northing, 1);
    expectNear(-(y0 + n * dy + epsilon('epsilonY')), exact.naturalEasting, 1);
  });

  test('the 3° table carries a point from the east zone to the west within 2 mm', () => {
    const { given, exact } = examples.rezone[3];
    const { y0, m, n, m1, n1 } = lookUp(given.northing, { zoneWidth: 3 });
    const dy = -given.naturalEasting - y0;
    const delta = correct(given.northing, dy, { zoneWidth: 3 });
    expectNear(given.northing + (m + m1 * dy) * dy + delta('deltaX'), exact.northing, 0.002);
    expectNear(y0 + (n + n1 * dy) * dy + delta('deltaY'), exact.naturalEasting, 0.002);
  });
});

test.each([
  ['corners', { step: 0 }, /step of 0/],
  ['corners', { from: 40, to: 30 }, /smaller first/],
  ['corners', { to: 100 }, /ends at 90/],
  ['corners', { step: 1e-6 }, /more than 1,000,000 rows/],
  ['corners', { short: true }, /takes no `short`/],
  ['sizes', { scale: 30_000 }, /table is available only at/],
  ['logarithms', {}, /corners, convergence/],
])('the table %s with %o is refused', (name, options, message) => {
  expect(errorOf(() => classicalTable(name, options)).message).toMatch(message);
});
