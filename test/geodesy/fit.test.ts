import { readFileSync } from 'node:fs';
import { datumShift, fitTransformation, parseTransformation, transformationShift, transformPoint } from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear, fixturePath } from '../support/fixtures.ts';
import { generator } from '../support/networks.js';
import { missOf, pairsOf, SEVEN } from '../support/transformations.ts';

const published = JSON.parse(readFileSync(fixturePath('transformations/common-points.json'), 'utf8'));
const DATUMS = { fromDatum: 'beijing1954', toDatum: 'cgcs2000' };
const said = ({ notes }) => notes.map(({ message }) => message).join('\n');
const listed = ({ source, target }, make) =>
  source.map((from, i) => ({ name: `${i + 1}`, from: make(from), to: make(target[i]) }));

describe('the published examples', () => {
  test.each([
    ['textbook', []],
    ['sevenParameters', ['5', '6']],
  ])('%s', (name, check) => {
    const { answer } = published[name];
    const fit = fitTransformation(
      listed(published[name], ([x, y, z]) => ({ x, y, z })),
      { check },
    );
    const { dx, dy, dz, rx, ry, rz, ppm } = fit.parameters;
    for (const [i, value] of [dx, dy, dz].entries()) expectNear(value, answer.t_m[i], 1e-3);
    for (const [i, value] of [rx, ry, rz].entries()) expectNear(value, answer.r_arcsec_coordinate_frame[i], 1e-4);
    expectNear(ppm, answer.ppm, 1e-4);
    expectNear(fit.sigma0, answer.sigma0, 1e-5);
    expectNear(fit.pointError, answer.Mp, 1e-5);
    for (const [i, residuals] of answer.residuals.entries()) {
      for (const [k, axis] of [...'xyz'].entries()) expectNear(fit.points[i].residuals[axis], residuals[k], 1e-4);
    }
    expect(fit.points.filter(({ suspect }) => suspect)).toEqual([]);
    expect(fit.checkRms === null).toBe(check.length === 0);
  });

  test('fourParameters, whose two points check nothing', () => {
    const { answer } = published.fourParameters;
    const fit = fitTransformation(listed(published.fourParameters, ([northing, easting]) => ({ northing, easting })));
    expectNear(fit.parameters.dx, answer.dx, 1e-3);
    expectNear(fit.parameters.dy, answer.dy, 1e-3);
    expectNear(1 + fit.parameters.ppm * 1e-6, answer.scale, 1e-11);
    expectNear((fit.parameters.rotation / 648_000) * Math.PI, answer.rot_rad, 1e-10);
    expect([fit.sigma0, said(fit)]).toEqual([null, expect.stringMatching(/No common point is redundant/)]);
  });
});

describe.each([
  ['town', 'geocentric', 'geocentric', 7],
  ['town', 'degreesWithHeight', 'degreesWithHeight', 7],
  ['town', 'gridWithHeight', 'grid', 7],
  ['province', 'gridWithHeight', 'geocentric', 7],
  ['province', 'degreesWithHeight', 'degrees', 7],
  ['flat', 'grid', 'grid', 7],
  ['flat', 'degrees', 'grid', 7],
  ['province', 'grid', 'local', 4],
  ['town', 'degrees', 'local', 4],
])('points that PROJ moved: a %s, from %s to %s, by %i parameters', (set, from, to, model) => {
  const pairs = pairsOf(set, from, to);
  const options = { model, ...DATUMS, ...(to === 'local' && { toDatum: undefined }) };
  const fit = fitTransformation(pairs.slice(0, 8), options);

  test('are met to 1 mm where they took no part, and come back', () => {
    expect(fit.rms).toBeLessThan(2e-4);
    expect(fit.points.some(({ suspect }) => suspect)).toBe(false);
    for (const pair of pairs.slice(8)) {
      expect(missOf(transformPoint(pair.from, fit), pair.to, fit.heights === 'transformed')).toBeLessThan(1e-3);
      const given = fit.heights === 'read' ? { ...pair.to, height: pair.from.height } : pair.to;
      expect(
        missOf(transformPoint(given, fit, { inverse: true }), pair.from, fit.heights === 'transformed'),
      ).toBeLessThan(1e-3);
    }
  });
});

test('PROJ’s own parameters come out, and typed in they give its points', () => {
  const { parameters } = fitTransformation(pairsOf('province', 'geocentric', 'geocentric'));
  for (const [key, value] of Object.entries(SEVEN)) expectNear(parameters[key], value, 1e-3);
  for (const [text, from, to] of [
    ['15.53,-113.82,-41.38,1.2,-2.1,0.814,-3.8,coordinate-frame', 'gridWithHeight', 'gridWithHeight'],
    ['15.53 -113.82 -41.38 -1.2″ 2.1″ -0.814″ 0.9999962x position_vector', 'degreesWithHeight', 'degreesWithHeight'],
    ['-4300000.5，-39400000.25，1234.5，42', 'grid', 'local'],
  ]) {
    const [pair] = pairsOf('town', from, to);
    expect(
      missOf(transformPoint(pair.from, parseTransformation(text), to === 'local' ? {} : DATUMS), pair.to, true),
    ).toBeLessThan(1e-4);
  }
});

test.each([
  ['1,2,3,1,1,1,2', /convention/],
  ['1,2,0.0013334707,5', /may be in radians/],
  ['1,2,30,0.999998', /not clear whether the scale is in ppm/],
  ['1,2,3', /write dx,dy/],
])('typed parameters %s are refused', (text, message) => {
  expect(() => parseTransformation(text)).toThrow(message);
});

describe.each([
  ['grid', 'local', { model: 4 }],
  ['grid', 'grid', { model: 7, ...DATUMS }],
  ['geocentric', 'geocentric', { model: 7 }],
])('among eight points with 2 cm of noise, from %s to %s', (from, to, options) => {
  const { normal } = generator(11);
  const noisy = (blunders, count = 8) =>
    pairsOf('flat', from, to)
      .slice(0, count)
      .map((pair, i) => ({
        ...pair,
        to: Object.fromEntries(
          Object.entries(pair.to).map(([axis, value], k) => [
            axis,
            value + 0.02 * normal() + (k === i % 2 && blunders.includes(i) ? 0.8 : 0),
          ]),
        ),
      }));
  const suspects = (fit) => fit.points.filter(({ suspect }) => suspect).map(({ name }) => name);

  test('a blunder of 0.8 m is named wherever it is, though it is under three times the RMS, and stays in', () => {
    for (let i = 0; i < 8; i++) {
      const fit = fitTransformation(noisy([i]), options);
      expect(suspects(fit)).toEqual([`P${i + 1}`]);
      expectNear(fit.points[i].residualWithout, 0.8, 0.12);
      expect(fit.points[i].residual).toBeLessThan(3 * fit.rms);
      expect(fit.rms).toBeGreaterThan(0.12);
      expect(fitTransformation(noisy([i]), { ...options, exclude: [`P${i + 1}`] }).rms).toBeLessThan(0.05);
    }
  });

  test('two blunders do not hide each other', () => {
    expect(suspects(fitTransformation(noisy([4, 7], 10), options))).toEqual(['P5', 'P8']);
  });

  test('clean points are seldom accused, and give a datum shift of a usual size', () => {
    const fits = Array.from({ length: 100 }, () => fitTransformation(noisy([]), options));
    expect(fits.filter((fit) => suspects(fit).length > 0).length).toBeLessThanOrEqual(3);
    if (options.model === 7)
      expect(Math.max(...fits.map(({ parameters: { dx, dy, dz } }) => Math.hypot(dx, dy, dz)))).toBeLessThan(1000);
  });
});

describe('what cannot be fitted is refused', () => {
  const town = pairsOf('town', 'grid', 'grid');
  const inLine = [0, 1, 2, 3, 4].map((i) => {
    const at = (shift) => ({ northing: 4_400_000 + 7000 * i + shift, easting: 39_430_000 + 3000 * i + shift });
    return { name: `L${i}`, from: at(0), to: at(50) };
  });
  test.each([
    [town.slice(0, 1), { model: 4 }, /at least 2/],
    [town.slice(0, 2), { model: 7, ...DATUMS }, /at least 3/],
    [town.slice(0, 3), { model: 7, ...DATUMS }, /without heights.*at least 4/],
    [inLine, { model: 7, ...DATUMS }, /collinear/],
    [inLine, { model: 4 }, /collinear/],
    [town.map((pair) => ({ ...pair, from: town[0].from })), {}, /all at one place/],
    [
      town.map(({ name, from, to }) => ({
        name,
        from,
        to: { northing: to.easting % 1e6, easting: to.northing % 1e6 },
      })),
      {},
      /mirror image/,
    ],
    [town, { model: 7 }, /`fromDatum`/],
    [[...town, town[0]], {}, /P1 is given twice/],
    [
      [...town, { ...town[0], name: 'S', from: { northing: 39_435_798.838, easting: 4_411_292.692 } }],
      {},
      /P1 and S seem to have x and y in different orders/,
    ],
    [town, { exclude: ['Q'] }, /no point named Q/],
  ])('%#', (pairs, options, message) => {
    expect(errorOf(() => fitTransformation(pairs, options)).message).toMatch(message);
  });

  test('but points along a road do give four parameters, with a note', () => {
    const aside = (point) => ({ ...point, easting: point.easting + 100 });
    const road = inLine.with(2, { name: 'L2', from: aside(inLine[2].from), to: aside(inLine[2].to) });
    expect(said(fitTransformation(road))).toMatch(/nearly collinear/);
  });
});

describe('four parameters between two datums', () => {
  const fit = fitTransformation(pairsOf('town', 'grid', 'grid'), DATUMS);
  const [{ from, to }] = pairsOf('town', 'grid', 'grid');
  const [degrees] = pairsOf('town', 'degrees', 'degrees');

  test('keep the form of an easting, and take degrees too', () => {
    const bare = transformPoint({ ...from, easting: from.easting - 39e6 }, fit);
    expect(missOf(bare, { ...to, easting: to.easting - 39e6 })).toBeLessThan(0.01);
    expect(missOf(transformPoint({ ...from, easting: from.easting - 19e6 }, fit), to)).toBeLessThan(0.01);
    expect(missOf(transformPoint(degrees.from, fit), degrees.to)).toBeLessThan(0.01);
  });

  test('note a point well outside the common points, and none within', () => {
    const notesAt = (north) => {
      const notes = [];
      transformPoint({ ...from, northing: from.northing + north }, fit, {
        onNote: ({ message }) => notes.push(message),
      });
      return notes;
    };
    expect([notesAt(0), notesAt(-30_000)]).toEqual([[], [expect.stringMatching(/30.0 km outside the common points/)]]);
  });

  test('of a local plane refuse a prefix that the common points lacked', () => {
    const bare = pairsOf('town', 'grid', 'local').map((pair) => ({
      ...pair,
      from: { ...pair.from, easting: pair.from.easting - 39e6 },
      to: { ...pair.to, easting: (pair.to.easting % 1e5) + 3e5 },
    }));
    expect(() => transformPoint(from, fitTransformation(bare.slice(0, 2)))).toThrow(/zone prefix/);
  });
});

test.each([
  [4, 'town', 0.02],
  [7, 'flat', 0.001],
])('%i parameters serve as the shift of their datum, and of no other', (model, set, tolerance) => {
  const pairs = pairsOf(set, 'grid', 'grid');
  const back = pairs.map(({ name, from, to }) => ({ name, from: to, to: from }));
  for (const fit of [
    fitTransformation(pairs, { model, ...DATUMS }),
    fitTransformation(back, { model, fromDatum: 'cgcs2000', toDatum: 'beijing1954' }),
  ]) {
    const shift = transformationShift(fit);
    for (const { from, to } of pairsOf(set, 'degrees', 'degrees'))
      expect(missOf(datumShift('beijing1954', { shift }).toWgs84(from), to)).toBeLessThan(tolerance);
    expect(() => datumShift('xian1980', { shift })).toThrow(/for beijing1954, not xian1980/);
  }
});
