import { adjustNetwork } from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear } from '../support/fixtures.ts';
import { bothWays, lines, mesh, observe } from '../support/networks.js';

const numbered = ({ known, observations }) => ({
  known,
  observations: observations.map((observation, i) => ({ ...observation, line: i + 1 })),
});
const { truth, sides, corners } = mesh(3, 3);
const TRIANGULATION = numbered(observe(truth, corners, { directions: bothWays(sides) }, { seed: 1 }));
const LEGS = lines('B-T1 T1-T2 T2-T3 T3-C');
const TRAVERSE = numbered(
  observe(
    {
      A: [880, 120],
      B: [1205, 410],
      T1: [1310, 790],
      T2: [1180, 1150],
      T3: [1395, 1480],
      C: [1352, 1905],
      D: [1760, 2133],
    },
    ['A', 'B', 'C', 'D'],
    { directions: [...lines('B-A C-D'), ...bothWays(LEGS)], distances: LEGS },
    { seed: 1 },
  ),
);

const changed = (network, i, change) => ({
  ...network,
  observations: network.observations.with(i, { ...network.observations[i], ...change }),
});
const notesOf = (network) =>
  adjustNetwork(network)
    .notes.map(({ message }) => message)
    .join('\n');

/** The lines that are blamed, by the result or by the failure to converge. */
function blamed(network) {
  try {
    const { observation, alternatives } = adjustNetwork(network).blunder;
    return [observation, ...alternatives].map(({ line }) => line);
  } catch ({ code, message }) {
    expect([code, message]).toEqual(['no-convergence', expect.stringContaining('is off by about')]);
    return [...message.matchAll(/line (\d+)/g)].map(([, line]) => Number(line));
  }
}

describe.each([
  ['triangulation', TRIANGULATION],
  ['traverse', TRAVERSE],
])('in a %s', (_, network) => {
  test('any reading on the wrong face, or distance with a slipped point, is named with at most one other', () => {
    for (const [i, { kind, value, line }] of network.observations.entries()) {
      const named = blamed(changed(network, i, { value: kind === 'distance' ? value * 10 : (value + 180) % 360 }));
      expect(named).toContain(line);
      expect(named.length).toBeLessThanOrEqual(2);
    }
  });

  test('known points with the easting first are seen as a mirror image', () => {
    const known = network.known.map(({ name, northing, easting }) => ({ name, northing: easting, easting: northing }));
    let said = '';
    try {
      said = notesOf({ ...network, known });
    } catch ({ message }) {
      said = message;
    }
    expect(said).toMatch(/mirror image of the known points/);
  });
});

test('the size of a gross error is that which was planted', () => {
  const i = TRIANGULATION.observations.findIndex(({ station }) => station === 'P5');
  const { blunder } = adjustNetwork(changed(TRIANGULATION, i, { value: TRIANGULATION.observations[i].value + 30 }));
  expect(blunder.observation.line).toBe(i + 1);
  expectNear(blunder.size, 30 * 3600, 10);
  expect(blunder.sigma0Without).toBeLessThan(1.5);
});

test('a direction booked to the wrong target is named', () => {
  const i = TRAVERSE.observations.findIndex(({ station, target }) => station === 'T1' && target === 'T2');
  expect(blamed(changed(TRAVERSE, i, { target: 'T3' }))).toContain(i + 1);
});

test('a mistyped known point is named, with how far it is out', () => {
  const known = TRIANGULATION.known.with(1, {
    ...TRIANGULATION.known[1],
    northing: TRIANGULATION.known[1].northing + 9,
  });
  const [, name, shift] = /fit with the known point (\w+) moved by ([\d.]+) m\. /.exec(
    notesOf({ ...TRIANGULATION, known }),
  );
  expect(name).toBe(corners[1]);
  expectNear(Number(shift), 9, 0.1);
});

test('sound networks accuse nothing', () => {
  expect(notesOf(TRIANGULATION) + notesOf(TRAVERSE)).toBe('');
});

test('two swapped known points fit perfectly, so their digits are remarked on', () => {
  const swapped = { A: [640_000, 3_380_000], B: [643_900, 3_381_500], P: [641_200, 3_383_100] };
  const plan = { directions: bothWays(lines('A-B B-P P-A')) };
  expect(notesOf(observe(swapped, ['A', 'B'], plan))).toMatch(/are the two swapped/);
});

test('a misspelt known point, which is then adjusted as a new one, is asked about', () => {
  const known = TRIANGULATION.known.with(0, { ...TRIANGULATION.known[0], name: 'p01' });
  expect(notesOf({ ...TRIANGULATION, known })).toMatch(/in any observation: p01\. Is p01 the same point as P1\?/);
});

test('an eccentricity in millimetres is still an error of its own', () => {
  const signals = [{ point: 'T2', distance: 640, angle: 40, reference: 'T1' }];
  expect(errorOf(() => adjustNetwork({ ...TRAVERSE, signals })).message).toMatch(/longer than the line/);
});
