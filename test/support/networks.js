// Synthetic control networks, for the tests and the benchmark. Nothing here uses the library.
// `truth` is { name: [northing, easting] }, and a line is a pair of names.

/** Seeded (mulberry32): `uniform()` in [0, 1), and `normal()` by Box and Muller. */
export function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

export function planeLine([n1, e1], [n2, e2]) {
  return { bearing: (Math.atan2(e2 - e1, n2 - n1) * 180) / Math.PI, distance: Math.hypot(n2 - n1, e2 - e1) };
}

/** `'A-B B-C'` as lines. */
export const lines = (text) => text.split(' ').map((line) => line.split('-'));
export const bothWays = (list) => [...list, ...list.map(([a, b]) => [b, a])];

/** A mesh of uneven triangles with sides near 1 km. Its corners do not see each other. */
export function mesh(rows, columns, seed = 1, [north, east] = [50_000, 20_000]) {
  const { uniform } = generator(seed);
  const name = (row, column) => `P${row * columns + column + 1}`;
  const truth = {};
  const sides = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const shift = (row % 2) / 2;
      truth[name(row, column)] = [
        north + 870 * row + 400 * uniform(),
        east + 1000 * (column + shift) + 400 * uniform(),
      ];
      for (const [r, c] of [
        [row, column - 1],
        [row - 1, column],
        [row - 1, column + (row % 2 ? 1 : -1)],
      ]) {
        if (r >= 0 && c >= 0 && c < columns) sides.push([name(r, c), name(row, column)]);
      }
    }
  }
  return { truth, sides, corners: [name(0, 0), name(0, columns - 1), name(rows - 1, 0), name(rows - 1, columns - 1)] };
}

const SIGMA = { direction: 2, angle: 3, bearing: 0, distance: 0.005 };

/** Observes a figure: exactly, or with noise if there is a `seed`. Angles are [station, backsight, target]. */
export function observe(truth, known, plan, { seed, measure = planeLine } = {}) {
  const { directions = [], distances = [], angles = [], bearings = [] } = plan;
  const { uniform, normal } = generator(seed ?? 0);
  const zeros = Object.fromEntries(Object.keys(truth).map((name) => [name, 360 * uniform()]));
  const line = (from, to) => measure(truth[from], truth[to]);
  const make = (kind, station, target, exact, more) => {
    const error = seed === undefined ? 0 : normal() * SIGMA[kind];
    const value = kind === 'distance' ? exact + error : (exact + error / 3600 + 720) % 360;
    return { kind, station, target, value, sigma: SIGMA[kind], ...more };
  };
  return {
    known: known.map((name) => ({ name, northing: truth[name][0], easting: truth[name][1] })),
    observations: [
      ...directions.map(([a, b]) => make('direction', a, b, line(a, b).bearing - zeros[a])),
      ...distances.map(([a, b]) => make('distance', a, b, line(a, b).distance)),
      ...angles.map(([a, b, c]) => make('angle', a, c, line(a, c).bearing - line(a, b).bearing, { backsight: b })),
      ...bearings.map(([a, b]) => make('bearing', a, b, line(a, b).bearing)),
    ],
  };
}

/** Metres: the farthest that an adjusted point lies from the truth. */
export const worstError = ({ points }, truth) =>
  Math.max(...points.map(({ name, northing, easting }) => planeLine(truth[name], [northing, easting]).distance));

/** A network of directions and distances as COSA .in2 text. */
export function toIn2({ known, observations }) {
  const packed = (degrees) => {
    const ticks = Math.round(degrees * 3_600_000);
    const [d, m, s] = [Math.floor(ticks / 3_600_000), Math.floor(ticks / 60_000) % 60, ticks % 60_000];
    return `${d}.${String(m).padStart(2, '0')}${String(s).padStart(5, '0')}`;
  };
  const stations = new Map();
  for (const { kind, station, target, value } of observations) {
    const row = kind === 'distance' ? `${target},S,${value.toFixed(4)}` : `${target},L,${packed(value)}`;
    stations.set(station, [...(stations.get(station) ?? []), row]);
  }
  const points = known.map(({ name, northing, easting }) => `${name},${northing.toFixed(4)},${easting.toFixed(4)}`);
  return `${[`${SIGMA.direction},${SIGMA.distance * 1000},0`, ...points, ...[...stations].flat(2)].join('\n')}\n`;
}
