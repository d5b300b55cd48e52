import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { adjustNetwork, parseTraverseGrade, readNetwork } from 'neatline';
import { reportContent } from 'neatline/print';
import { describe, expect, test } from 'vitest';
import { expectNear, fixturePath } from '../support/fixtures.ts';
import { distanceTo, hasGdal, ogrFeatures, verticesOf } from '../support/gdal.ts';
import { fileAt, run, runJson } from '../support/jobs.ts';
import { bothWays, generator, lines, mesh, observe, worstError } from '../support/networks.js';

const overLimit = await readNetwork(readFileSync(fixturePath('networks/traverse-over-limit.csv')));
const summary = (adjustment, lang = 'en') => Object.fromEntries(reportContent(adjustment, { lang }).summary);
const messages = ({ notes }) => notes.map(({ message }) => message).join('\n');
const network = (text) =>
  readNetwork(`neatline-network,1\nsigma,angle,20\nsigma,distance,20\n${text.replaceAll(' ', '\n')}`);

describe('six angles, each 5″ too large, and five sides, each 2 mm too long', () => {
  test('close to +30″ and 10 mm, which fails grade 1 and passes grade 2', () => {
    const { traverses } = adjustNetwork(overLimit, { grade: 'grade-1' });
    expect(traverses).toMatchObject([
      {
        kind: 'connecting',
        points: ['K2', 'T1', 'T2', 'T3', 'T4', 'K3'],
        backsight: 'K1',
        foresight: 'K4',
        angleCount: 6,
        meets: 'grade-2',
        passes: false,
      },
    ]);
    const [{ angularMisclosure, limits, fx, fy, relativeMisclosure }] = traverses;
    expectNear(angularMisclosure, 30, 1e-6);
    expectNear(limits.angular, 24.4949, 1e-4);
    expectNear(fx, 0, 1e-6);
    expectNear(fy, 0.01, 1e-6);
    expectNear(relativeMisclosure, 250_001, 0.1);
    expect(adjustNetwork(overLimit, { grade: 'grade-2' }).traverses[0].passes).toBe(true);
  });

  test.each([undefined, 'grade-1'])('are not called as expected with the grade %s', (grade) => {
    const adjustment = adjustNetwork(overLimit, { grade });
    expect(summary(adjustment).σ0).toMatch(/OVER ITS LIMIT/);
    expect(summary(adjustment, 'zh')['单位权中误差 σ0']).toMatch(/超限/);
    expect(summary(adjustment).Grade).toMatch(/meet grade 2/);
    expect(messages(adjustment)).toMatch(/\+30\.0″.*24\.5″/);
  });
});

describe('the compass rule', () => {
  // A rectangle of 300 m by 100 m. Each angle is 10″ too large, and the first side 8 cm too long.
  const anticlockwise =
    'known,A,1000,1000 known,Z,2000,1000 station,A angle,Z,B,90°00′00″ angle,D,B,90°00′10″ distance,B,300.08 station,B angle,A,C,90°00′10″ distance,C,100 station,C angle,B,D,90°00′10″ distance,D,300 station,D angle,C,A,90°00′10″ distance,A,100';
  const shares = {
    B: [1000, 1300.08 - 0.08 * (300.08 / 800.08)],
    C: [1100, 1300.08 - 0.08 * (400.08 / 800.08)],
    D: [1100, 1000.08 - 0.08 * (700.08 / 800.08)],
  };
  const truth = { A: [1000, 1000], Z: [2000, 1000], ...shares };

  test('shares the angular misclosure equally, and the linear one by length', async () => {
    const adjustment = adjustNetwork(await network(anticlockwise), { method: 'compass' });
    const [loop] = adjustment.traverses;
    expect(loop).toMatchObject({ kind: 'closed', points: [...'ABCDA'], angleCount: 4, backsight: 'Z' });
    expectNear(loop.angularMisclosure, 40, 1e-6);
    expectNear(loop.fy, 0.08, 1e-8);
    expect(loop.steps.map(({ angleCorrection }) => angleCorrection && Math.round(angleCorrection))).toEqual([
      null,
      -10,
      -10,
      -10,
      -10,
    ]);
    expect(worstError(adjustment, truth)).toBeLessThan(1e-8);
    expect(adjustment.compassShift).toBeGreaterThan(0.005);
    expect(reportContent(adjustment, { lang: 'zh' }).tables[0].title).toMatch(/导线坐标计算表/);
  });

  test('gives the same points the other way round, with the excess of the interior angles', async () => {
    const [head, ...stations] = anticlockwise.split(' station,');
    const adjustment = adjustNetwork(
      await network([head, stations[0], ...stations.slice(1).reverse()].join(' station,')),
      { method: 'compass' },
    );
    expect(adjustment.traverses[0].points).toEqual([...'ADCBA']);
    expectNear(adjustment.traverses[0].angularMisclosure, 40, 1e-6);
    expect(worstError(adjustment, truth)).toBeLessThan(1e-8);
  });

  test('hangs a side shot on its adjusted station, and names what it does not use', async () => {
    const more = ' station,C angle,B,S,270°00′00″ distance,S,50 station,B distance,D,316.28';
    const adjustment = adjustNetwork(await network(anticlockwise + more), { method: 'compass', grade: 'mapping' });
    expect(worstError(adjustment, { ...truth, S: [shares.C[0], shares.C[1] + 50] })).toBeLessThan(0.006);
    expect(messages(adjustment)).toMatch(/does not use the distance B → D.*\n.*not graded: S/);
  });
});

const TRUTH = {
  A: [0, 0],
  B: [400, 100],
  C: [500, 2100],
  D: [900, 2500],
  E: [1800, 1000],
  F: [2200, 1300],
  1: [500, 600],
  2: [650, 1100],
  3: [450, 1600],
  4: [1200, 950],
  5: [1100, 400],
  6: [1150, 1500],
};
const survey = (known, sides, sights = '', more = {}) =>
  observe(TRUTH, [...known], {
    directions: [...bothWays(lines(sides)), ...(sights ? lines(sights) : [])],
    distances: lines(sides),
    ...more,
  });

describe.each([
  ['a connecting traverse', survey('ABCD', 'B-1 1-2 2-3 3-C', 'B-A C-D'), ['B123C 5']],
  ['one oriented at its start alone', survey('ABC', 'B-1 1-2 2-3 3-C', 'B-A'), ['B123C 0']],
  ['one oriented at its end alone', survey('BCD', 'B-1 1-2 2-3 3-C', 'C-D'), ['B123C 0']],
  ['one with no orientation', survey('BC', 'B-1 1-2 2-3 3-C'), ['B123C 0']],
  ['one between two bearings', survey('BC', 'B-1 1-2 2-3 3-C', '', { bearings: lines('B-1 C-3') }), ['B123C 3']],
  [
    'one oriented on far marks',
    survey('BC', 'B-1 1-2 2-3 3-C', 'B-A C-D', { bearings: lines('A-B C-D') }),
    ['B123C 5'],
  ],
  [
    'one through a known point with no backsight',
    survey('ABCD2', 'B-1 1-2 2-3 3-C', 'B-A C-D'),
    ['B12 0', 'B123C 5', '23C 0'],
  ],
  [
    'a loop on one point and a bearing',
    survey('B', 'B-1 1-2 2-4 4-5 5-B', '', { bearings: lines('2-4') }),
    ['B1245B 5'],
  ],
  ['a loop at the end of a spur', survey('AB', '1-2 2-4 4-5 5-1 B-1', 'B-A'), ['12451 4']],
])('%s', (_, exact, routes) => {
  test('is found, closes, and comes out true by the compass rule', () => {
    const adjustment = adjustNetwork(exact, { method: 'compass' });
    expect(adjustment.traverses.map(({ points, angleCount }) => `${points.join('')} ${angleCount}`).sort()).toEqual(
      routes.toSorted(),
    );
    for (const { angularMisclosure, linearMisclosure } of adjustment.traverses) {
      expectNear(angularMisclosure ?? 0, 0, 1e-5);
      expectNear(linearMisclosure, 0, 1e-6);
    }
    expect(worstError(adjustment, TRUTH)).toBeLessThan(1e-6);
  });
});

describe('a net', () => {
  const net = survey('ABCDEF', 'B-1 1-2 2-3 3-C 2-4 4-E 4-6 6-3 1-5 5-4', 'B-A C-D E-F');

  test('shows a slip in any direction or distance in one of its routes', () => {
    for (const [i, observation] of net.observations.entries()) {
      const isLength = observation.kind === 'distance';
      const observations = net.observations.with(i, {
        ...observation,
        value: observation.value + (isLength ? 0.5 : 60 / 3600),
      });
      const { traverses } = adjustNetwork({ ...net, observations }, { grade: 'grade-1' });
      const sizes = traverses.map((one) => Math.abs(isLength ? one.linearMisclosure : one.angularMisclosure));
      expectNear(Math.max(...sizes), isLength ? 0.5 : 60, 1e-5);
      expect(traverses.some(({ passes }) => !passes)).toBe(true);
    }
  });

  test('has its loops checked as well as its connecting routes', () => {
    const loops = adjustNetwork(net).traverses.filter(({ kind }) => kind === 'closed');
    expect(loops.map(({ points }) => points.slice(1).sort().join('')).sort()).toEqual(['1245', '2346']);
  });

  test('is refused by the compass rule, which names a junction', () => {
    expect(() => adjustNetwork(net, { method: 'compass' })).toThrow(/several meet at [1-4]/);
  });

  test('of triangles has traverses only where a grade is asked for: one for each spare side', () => {
    const { truth, sides, corners } = mesh(5, 5);
    const triangulated = observe(truth, corners, { directions: bothWays(sides), distances: sides });
    expect(adjustNetwork(triangulated).traverses).toEqual([]);
    expect(adjustNetwork(triangulated, { grade: 'order-4' }).traverses.length).toBeGreaterThanOrEqual(
      sides.length - 21,
    );
  });
});

test('no random traverse that fails its grade is called as expected', () => {
  const { normal } = generator(7);
  const exact = survey('ABCD', 'B-1 1-2 2-3 3-C', 'B-A C-D');
  const outcomes = Array.from({ length: 60 }, () => {
    const observations = exact.observations.map((one) =>
      one.kind === 'distance' ? one : { ...one, sigma: 6, value: one.value + (6 * normal()) / 3600 },
    );
    const adjustment = adjustNetwork({ ...exact, observations }, { grade: 'grade-1' });
    const { passes } = adjustment.traverses[0];
    if (!passes) expect(summary(adjustment).σ0).not.toMatch(/as expected|better/);
    return passes;
  });
  expect(new Set(outcomes).size).toBe(2);
});

describe('the jobs', () => {
  const file = fileAt(fixturePath('networks/traverse-over-limit.csv'));

  test('give the limits and the verdict, in text and in JSON', async () => {
    expect((await run('adjust', [file], { grade: '一级' })).text).toMatch(
      /\+30.0″ in 6 angles; limit 24.5″[\s\S]*grade 1: FAILS/,
    );
    expect((await runJson('adjust', [file], { grade: 2, method: 'compass' })).json).toMatchObject([
      { method: 'compass', traverses: [{ passes: true }] },
    ]);
  });

  test.runIf(hasGdal())('draw a network in local coordinates', async () => {
    const { files } = await run('adjust', [file], {}, { format: 'dxf' });
    const path = join(mkdtempSync(join(tmpdir(), 'neatline-')), 'network.dxf');
    writeFileSync(path, files[0].bytes);
    const features = ogrFeatures(path);
    rmSync(dirname(path), { recursive: true });
    expect(features.filter(({ geometry }) => geometry.type === 'LineString').length).toBe(7);
    expect(distanceTo(features.flatMap(verticesOf), [2000, 3000])).toBeLessThan(1e-3);
    expect(features.map(({ properties }) => properties.Text)).toContain('T4');
  });

  test('mark an assumed datum, and show 2C', async () => {
    expect((await run('adjust', [fileAt('data/sample-traverse.in2')], { zone: 39 })).text).toMatch(
      /Beijing 1954 \(assumed\)/,
    );
    expect((await run('survey', ['mean', fileAt(fixturePath('networks/field-book.csv'))])).text).toMatch(
      /2C[\s\S]*N +-8.00″/,
    );
  });
});

test('a grade with no traverse to check says so', () => {
  expect(messages(adjustNetwork(survey('AB', 'B-1 1-2', 'B-A'), { grade: 'grade-1' }))).toMatch(
    /No traverse was found/,
  );
});

test('a grade is read by its name, its Chinese name or its number', () => {
  expect(['一级', '1', 'Ⅱ级', '三级导线', '三等', 'fourth-order', '图根'].map(parseTraverseGrade)).toEqual([
    'grade-1',
    'grade-1',
    'grade-2',
    'grade-3',
    'order-3',
    'order-4',
    'mapping',
  ]);
  expect(() => parseTraverseGrade('4')).toThrow(/one of order-3/);
});
