import geographiclib from 'geographiclib-geodesic';
import { adjustNetwork } from 'neatline';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear } from '../support/fixtures.ts';
import { bothWays, lines, mesh, observe, planeLine, worstError } from '../support/networks.js';

const { truth, sides, corners } = mesh(4, 4);
const plan = { directions: bothWays(sides), distances: sides.filter((_, i) => i % 3 === 0) };
const rms = (values) => Math.sqrt(values.reduce((total, value) => total + value * value, 0) / values.length);
const named = ({ points }, name) => points.find((point) => point.name === name);

describe('with noise', () => {
  const withBearing = { ...plan, bearings: [['P6', 'P7']], angles: lines('P6-P2-P10') };
  const runs = Array.from({ length: 400 }, (_, seed) =>
    adjustNetwork(observe(truth, corners.slice(0, 2), withBearing, { seed }), { sigmas: 'a-priori' }),
  );
  /** The scatter of 400 runs is itself uncertain by 3.5%; this is four times that. */
  const expectScatter = (errors, sigma) => expectNear(rms(errors) / sigma, 1, 0.14);

  test('the stated standard deviations and ellipses match the scatter', () => {
    for (const { name, sigmaNorthing, sigmaEasting, ellipse } of runs[0].points.filter(({ known }) => !known)) {
      const errors = runs.map((run) => [
        named(run, name).northing - truth[name][0],
        named(run, name).easting - truth[name][1],
      ]);
      const along = (bearing) =>
        errors.map(([n, e]) => n * Math.cos((bearing * Math.PI) / 180) + e * Math.sin((bearing * Math.PI) / 180));
      expectScatter(along(0), sigmaNorthing);
      expectScatter(along(90), sigmaEasting);
      expectScatter(along(ellipse.bearing), ellipse.semiMajor);
      expectScatter(along(ellipse.bearing + 90), ellipse.semiMinor);
    }
  });

  test('so do those of the sides', () => {
    for (const [i, { from, to, sigmaDistance, sigmaBearing }] of runs[0].sides.entries()) {
      const line = planeLine(truth[from], truth[to]);
      expectScatter(
        runs.map((run) => run.sides[i].distance - line.distance),
        sigmaDistance,
      );
      const turns = runs.map((run) => (((run.sides[i].bearing - line.bearing + 540) % 360) - 180) * 3600);
      if (`${from}-${to}` === 'P6-P7') expect(rms(turns) + sigmaBearing).toBeLessThan(1e-4);
      else expectScatter(turns, sigmaBearing);
    }
  });

  test('σ0, the standardised residuals and Ferrero’s value are as large as they should be', () => {
    expectNear(rms(runs.map(({ sigma0 }) => sigma0)), 1, 0.02);
    expectNear(rms(runs.flatMap((run) => run.observations.flatMap(({ standardised }) => standardised ?? []))), 1, 0.02);
    expectNear(rms(runs.map(({ ferrero }) => ferrero)), 2 * Math.SQRT2, 0.1);
    const outside = runs.filter(({ sigma0, sigma0Range: [low, high] }) => sigma0 < low || sigma0 > high);
    expectNear(outside.length / runs.length, 0.05, 0.03);
    expect(runs.filter(({ blunder }) => blunder).length / runs.length).toBeLessThan(0.08);
  });

  test('the redundancies add up to the degrees of freedom', () => {
    const { observations, degreesOfFreedom, unknowns } = runs[0];
    expect([unknowns, degreesOfFreedom]).toEqual([14 * 2 + 16, 66 + 11 + 2 - 44]);
    expectNear(
      observations.reduce((total, { redundancy }) => total + redundancy, 0),
      degreesOfFreedom,
      1e-6,
    );
  });
});

test('the range of σ0 is that of the χ² tables', () => {
  const network = observe(truth, corners, { distances: Array(8).fill(corners.slice(0, 2)) });
  const { sigma0Range, criticalValue } = adjustNetwork(network);
  expectNear(8 * sigma0Range[0] ** 2, 2.18, 0.001);
  expectNear(8 * sigma0Range[1] ** 2, 17.535, 0.001);
  expectNear(criticalValue, 3.2905, 1e-4);
});

describe('a planted blunder is the one named', () => {
  const full = { directions: bothWays(sides), distances: sides };
  test.each([
    ['30″ or 10 cm', 30 / 3600, 0.1],
    ['1° or 10 m', 1, 10],
  ])('%s in any observation', (_, degrees, metres) => {
    for (let i = 0; i < 3 * sides.length; i++) {
      const network = observe(truth, corners, full, { seed: i });
      const planted = Object.assign(network.observations[i], { line: 1 });
      const size = planted.kind === 'distance' ? metres : degrees;
      planted.value += size;
      const { blunder } = adjustNetwork(network);
      // The two directions of a station that has no third are one angle, and nothing can tell them apart.
      const pair =
        planted.kind === 'direction' && full.directions.filter(([at]) => at === planted.station).length === 2;
      const suspect = [blunder.observation, ...(pair ? blunder.alternatives : [])].find(({ line }) => line === 1);
      expect(suspect, `observation ${i}`).toBeDefined();
      expectNear(Math.abs(blunder.size) / (planted.kind === 'distance' ? size : size * 3600), 1, 0.4);
    }
  });
});

test('a triangle’s misclosure is its angles’ excess, whichever way round it lies', () => {
  for (const east of [800, -800]) {
    const figure = { A: [0, 0], B: [1000, 0], P: [400, east] };
    const angles = east > 0 ? lines('A-B-P B-P-A P-A-B') : lines('A-P-B B-A-P P-B-A');
    const network = observe(figure, ['A', 'B'], { angles });
    network.observations[1].value += 6 / 3600;
    const { triangles, observations } = adjustNetwork(network);
    expectNear(triangles[0].misclosure, 6, 1e-6);
    for (const { residual } of observations) expectNear(residual, -2, 1e-4);
  }
});

describe('250 km from the central meridian', () => {
  const far = mesh(4, 4, 2, [4_400_000, 20_750_000]);
  const wide = Object.fromEntries(
    Object.entries(far.truth).map(([name, [n, e]]) => [name, [4 * n - 13_200_000, 4 * e - 62_254_000]]),
  );
  const zone = (number) => proj4(`+proj=tmerc +lon_0=${6 * number - 3} +x_0=${number}500000 +ellps=krass`);
  const lonLat = ([northing, easting]) => zone(20).inverse([easting, northing]);
  const measure = (from, to) => {
    const [[lon1, lat1], [lon2, lat2]] = [lonLat(from), lonLat(to)];
    const { azi1, s12 } = new geographiclib.Geodesic.Geodesic(6378245, 1 / 298.3).Inverse(lat1, lon1, lat2, lon2);
    return { bearing: azi1, distance: s12 };
  };

  test.each([
    ['directions', { directions: bothWays(far.sides) }, 0.02],
    ['directions, angles and distances', { ...plan, angles: lines('P6-P2-P10') }, 0.5],
  ])('ellipsoidal %s come out right only with the reduction', (_, observed, wrongBy) => {
    const network = observe(wide, far.corners.slice(0, 2), observed, { measure });
    const [on, off] = [adjustNetwork(network, { zone: 20 }), adjustNetwork(network)];
    expect([on.reduced, off.reduced]).toEqual([true, false]);
    expect(worstError(on, wide)).toBeLessThan(1e-5);
    expect(worstError(off, wide)).toBeGreaterThan(wrongBy);
    expect(off.notes[0].message).toMatch(/already on the plane.*`zone: 20`/);
  });

  test('distances measured 1500 m up are brought down to the ellipsoid', () => {
    const network = observe(wide, far.corners, plan, { measure });
    for (const observation of network.observations)
      if (observation.kind === 'distance') observation.value *= 1 + 1500 / 6_374_300;
    const { observations } = adjustNetwork({ ...network, zone: 20, height: 1500 });
    expect(
      Math.max(...observations.filter(({ kind }) => kind === 'distance').map(({ residual }) => Math.abs(residual))),
    ).toBeLessThan(2e-4);
  });

  test('a point has its sheet and, in the overlap, the next zone’s coordinates', () => {
    const result = adjustNetwork(observe(wide, far.corners, plan, { measure }), { zone: 20, scale: 100_000 });
    // P1 is at 119.89°E 39.70°N, and P8 at 120.05°E.
    expect([named(result, 'P1').sheet, named(result, 'P8').sheet]).toEqual(['J-50-12', 'J-51-1']);
    const [easting, northing] = zone(21).forward(lonLat(wide.P8));
    expectNear(named(result, 'P8').adjacent[0].northing, northing, 1e-4);
    expectNear(named(result, 'P8').adjacent[0].easting, easting, 1e-4);
  });
});

test('eccentric instruments, signals and prisms are brought to their marks', () => {
  const beside = (name, north, east) => [truth[name][0] + north, truth[name][1] + east];
  const [instrument, signal, prism] = [beside('P6', 3, -2), beside('P7', -0.4, 0.3), beside('P7', 1, 1)];
  const elements = (name, place, reference) => {
    const toMark = planeLine(place, truth[name]);
    return { distance: toMark.distance, angle: planeLine(place, truth[reference]).bearing - toMark.bearing, reference };
  };
  const sighted = (target, observed) => {
    const measure = (from, to) => planeLine(from === truth.P6 ? instrument : from, to === truth.P7 ? target : to);
    return observe(truth, corners, observed, { measure });
  };
  const network = sighted(signal, { directions: plan.directions, angles: lines('P6-P7-P10') });
  network.observations.push(...sighted(prism, { distances: sides }).observations);
  for (const observation of network.observations) {
    if (observation.station === 'P6') observation.instrument = elements('P6', instrument, 'P2');
  }
  const signals = [{ point: 'P7', ...elements('P7', signal, 'P3') }];
  const prisms = [{ point: 'P7', ...elements('P7', prism, 'P8') }];
  expect(worstError(adjustNetwork({ ...network, signals, prisms }), truth)).toBeLessThan(1e-5);
});

describe('fixed bearings', () => {
  const figure = { A: [0, 0], B: [900, 100], P: [400, 800], M: [-7000, 3000] };

  test('a bearing to a mark with no coordinates orients a station', () => {
    const observed = { directions: lines('A-M A-P'), distances: lines('A-P'), bearings: lines('A-M') };
    const result = adjustNetwork(observe(figure, ['A'], observed));
    expect([result.points.map(({ name }) => name), result.degreesOfFreedom, result.sigma0]).toEqual([
      ['A', 'P'],
      0,
      null,
    ]);
    expect(worstError(result, figure)).toBeLessThan(1e-6);
    expectNear(result.points[1].ellipse.semiMajor, (Math.hypot(400, 800) * 2 * Math.SQRT2) / 206264.8, 1e-6);
  });

  test('one given from both ends counts once, and one that contradicts the known points is refused', () => {
    const observed = { directions: lines('A-B A-P B-A B-P'), bearings: lines('A-P P-A A-B') };
    const network = observe(figure, ['A', 'B'], observed, { seed: 1 });
    expect(adjustNetwork(network).degreesOfFreedom).toBe(1);
    network.observations.at(-1).value += 0.01;
    expect(errorOf(() => adjustNetwork(network)).message).toMatch(/fixed bearing A → B contradicts/);
  });
});
