import { adjustNetwork } from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/fixtures.ts';
import { bothWays, lines, mesh, observe, worstError } from '../support/networks.js';

const truth = {
  A: [1000, 1000],
  B: [1200, 3100],
  C: [3300, 2900],
  D: [3100, 700],
  P: [1900, 1500],
  Q: [2300, 2300],
  R: [1700, 2600],
};
const traverse = lines('A-P P-Q Q-R R-B');

describe('exact observations return the true points', () => {
  test.each([
    ['a polar point', 'AB', { directions: lines('A-B A-P'), distances: lines('P-A') }],
    ['an intersection', 'AB', { directions: lines('A-B A-P B-A B-P') }],
    ['a side intersection', 'AB', { directions: lines('A-B A-P P-A P-B') }],
    ['a resection', 'ABC', { directions: lines('P-A P-B P-C') }],
    ['a resection by angles', 'ABC', { angles: lines('P-A-B P-C-B') }],
    ['a free station', 'AB', { directions: lines('P-A P-B'), distances: lines('P-A P-B') }],
    ['an arc section from three points', 'ABC', { distances: lines('P-A P-B P-C') }],
    ['Hansen’s problem', 'AB', { directions: lines('P-A P-B P-Q Q-A Q-B Q-P') }],
    ['Marek’s problem', 'ABCD', { directions: lines('P-A P-D P-Q Q-B Q-C Q-P') }],
    ['a traverse with no orientation', 'AB', { directions: bothWays(traverse), distances: traverse }],
    ['a traverse of angles', 'AB', { angles: lines('P-A-Q Q-P-R R-Q-B'), distances: traverse }],
    [
      'a traverse from one point and a far bearing',
      'A',
      { directions: bothWays(traverse), distances: traverse, bearings: lines('R-B') },
    ],
    [
      'a triangulation from one point, a far base and a bearing',
      'A',
      { directions: bothWays(lines('A-P A-R P-R P-Q Q-R Q-C R-C')), distances: lines('Q-C'), bearings: lines('P-Q') },
    ],
    ['two points that settle each other’s side', 'ABCD', { distances: lines('P-A P-D Q-B Q-C P-Q') }],
  ])('%s', (_, known, plan) => {
    expect(worstError(adjustNetwork(observe(truth, [...known], plan)), truth)).toBeLessThan(1e-6);
  });
});

describe.each([
  ['triangulation', (sides) => ({ directions: bothWays(sides) })],
  ['trilateration', (sides) => ({ distances: sides })],
  ['directions and distances', (sides) => ({ directions: bothWays(sides), distances: sides })],
])('%s between known points that do not see each other', (_, plan) => {
  const network = (size, seed, noise) => {
    const { truth: points, sides, corners } = mesh(size, size, seed);
    return { points, input: observe(points, corners, plan(sides), noise) };
  };

  test.each([1, 2, 3, 4, 5])('is exact on mesh %d', (seed) => {
    const { points, input } = network(6, seed);
    expect(worstError(adjustNetwork(input), points)).toBeLessThan(1e-6);
  });

  test('keeps its shape over 400 noisy points', () => {
    const { points, input } = network(20, 7, { seed: 7 });
    const result = adjustNetwork(input);
    expect(worstError(result, points)).toBeLessThan(0.25);
    expect(Math.abs(result.sigma0 - 1)).toBeLessThan(0.15);
  });
});

describe('a mirror solution is never picked silently', () => {
  test.each([
    ['two distances', { distances: lines('A-P B-P') }],
    ['a braced figure on two known points', { distances: lines('A-P B-P A-Q B-Q P-Q A-R P-R Q-R B-R') }],
    ['a figure between two known points', { distances: lines('A-P A-Q A-D P-Q P-D Q-D P-R Q-R D-R B-R B-Q B-P') }],
    ['a ray that cuts a circle twice', { directions: lines('A-B A-P'), distances: lines('B-P') }],
  ])('%s', (_, plan) => {
    const network = observe(truth, ['A', 'B'], plan, { seed: 3 });
    const error = errorOf(() => adjustNetwork(network));
    expect([error.code, error.message]).toEqual(['ambiguous-input', expect.stringContaining('`approximate: ')]);
    expect(error.value).toContain('P');
    const approximate = [{ name: 'P', northing: 1850, easting: 1450 }];
    expect(worstError(adjustNetwork({ ...network, approximate }), truth)).toBeLessThan(0.2);
  });

  test('three known points in a line settle nothing', () => {
    const inLine = { ...truth, M: [1100, 2050] };
    const network = observe(inLine, ['A', 'B', 'M'], { distances: lines('A-P B-P M-P') }, { seed: 1 });
    expect(errorOf(() => adjustNetwork(network)).code).toBe('ambiguous-input');
  });
});

describe('a network that cannot be solved names its points and the reason', () => {
  const sound = lines('A-B A-P B-A B-P');
  test.each([
    ['one ray', 'AB', { directions: [...sound, ...lines('A-Q')] }, ['Q'], /only the direction A → Q/],
    ['a resection from two points', 'AB', { directions: [...sound, ...lines('Q-A Q-B')] }, ['Q'], /three directions/],
    ['an island', 'AB', { directions: sound, distances: lines('Q-R') }, ['Q', 'R'], /leads to a known point/],
    ['no known point', '', { distances: lines('Q-R') }, ['Q', 'R'], /leads to a known point/],
    ['no orientation', 'A', { directions: sound, distances: lines('A-B') }, ['B', 'P'], /gives the orientation\. /],
    ['no scale', 'A', { directions: sound, bearings: lines('A-B') }, ['B', 'P'], /gives the scale/],
    [
      'a hinge',
      'AB',
      { directions: sound, distances: lines('P-Q Q-R R-P') },
      ['Q', 'R'],
      /too few observations connect them to P\./,
    ],
  ])('%s', (_, known, plan, names, reason) => {
    const error = errorOf(() => adjustNetwork(observe(truth, [...known], plan)));
    expect([error.code, error.value.toSorted()]).toEqual(['unsolvable', names]);
    expect(error.message).toMatch(reason);
  });

  test.each([undefined, 1, 2, 3, 4])('the danger circle (noise %s)', (seed) => {
    const circle = { A: [1000, 0], B: [-600, 800], C: [-280, -960], P: [-1000, 0] };
    const error = errorOf(() =>
      adjustNetwork(observe(circle, [...'ABC'], { directions: lines('P-A P-B P-C') }, { seed })),
    );
    expect(error.message).toMatch(/^P is not determined: .*danger circle/);
  });

  test.each([undefined, 1, 2, 3, 4])('an intersection along its base (noise %s)', (seed) => {
    const flat = { A: [0, 0], B: [600, 800], P: [1200, 1600] };
    const error = errorOf(() => adjustNetwork(observe(flat, [...'AB'], { directions: sound }, { seed })));
    expect(error.message).toMatch(/^P is not determined: .*too small an angle/);
  });

  test('a misspelt name', () => {
    const network = observe({ ...truth, p: truth.P }, [...'ABC'], { directions: [...sound, ...lines('C-A C-p')] });
    expect(errorOf(() => adjustNetwork(network)).message).toMatch(/Is p the same point as P\?/);
  });
});
