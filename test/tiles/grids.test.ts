import { describe, expect, test } from 'vitest';
import { createTiler, planeOfEpsg, project, unproject } from '../../src/index.ts';
import { distanceTo, EXTENT, featuresOf, tileAt, toLonLat, toUnits } from './decode.ts';

const layers = ['grid', 'zones'];
const mgrs = createTiler({ grid: 'mgrs', layers });
const PLACES = {
  'a zone’s edge': [114.001, 39.5],
  Norway: [3.001, 56.001],
  Svalbard: [20.99, 78.2],
  'the equator': [36.001, 0.001],
  '180° in the south': [179.999, -16.8],
};

describe.each(Object.entries(PLACES))('MGRS at %s', (_, place) => {
  test.each([5, 8, 12, 21])('at zoom %i, a line lies on its value and stays in its zone', (z) => {
    const lines = featuresOf(mgrs, tileAt(z, ...place), 'grid');
    expect(lines.length).toBeGreaterThan(4);
    const metresPerUnit = 40_075_017 / 2 ** z / EXTENT;
    for (const { zone, axis, value, paths } of lines) {
      for (const vertex of paths.flat()) {
        const near = [0, 1, 2, 3].map((i) =>
          toLonLat(z, { x: vertex.x + (i & 1 ? 1 : -1), y: vertex.y + (i & 2 ? 1 : -1) }),
        );
        const own = near.map((one) => project(one, { grid: 'utm' })).filter((point) => point.zone.number === zone);
        expect(Math.min(...own.map((point) => Math.abs(point[axis] - value)))).toBeLessThan(2.5 * metresPerUnit);
      }
    }
  });

  test('every crossing of two 10 km lines is drawn', () => {
    const [z, x, y] = tileAt(9, ...place);
    const lines = featuresOf(mgrs, [z, x, y], 'grid');
    for (let i = 0; i < 100; i++) {
      const point = project(
        toLonLat(z, { x: (x + 0.32 + (i % 10) / 25) * EXTENT, y: (y + 0.32 + Math.floor(i / 10) / 25) * EXTENT }),
        { grid: 'utm' },
      );
      const round = (metres) => 10_000 * Math.round(metres / 10_000);
      const crossing = unproject({ ...point, northing: round(point.northing), easting: round(point.easting) });
      const at = toUnits(z, crossing.lon, crossing.lat);
      const isInTile = Math.floor(at.x / EXTENT) === x && Math.floor(at.y / EXTENT) === y;
      if (!isInTile || project(crossing, { grid: 'utm' }).epsg !== point.epsg) continue;
      for (const axis of ['northing', 'easting']) {
        const own = lines.filter((line) => line.axis === axis && line.value === crossing[axis]);
        expect(
          distanceTo(
            own.flatMap(({ paths }) => paths),
            at,
          ),
        ).toBeLessThan(1.5);
      }
    }
  });

  test('each name is the beginning of the references under it', () => {
    const names = [3, 6, 8, 12].flatMap((z) =>
      featuresOf(mgrs, tileAt(z, ...place), 'zones')
        .filter(({ type }) => type === 1)
        .map(({ label, paths }) => [
          label.replace(' ', ''),
          project(toLonLat(z, paths[0][0]), { grid: 'mgrs' }).mgrs.slice(0, 5),
        ]),
    );
    expect(names.length).toBeGreaterThan(10);
    for (const [label, reference] of names) expect(reference).toContain(label);
  });
});

test('MGRS stays on WGS 84 under sheets that are shifted', () => {
  const tile = tileAt(12, 37.6, 55.7);
  expect(featuresOf(createTiler({ grid: 'mgrs', system: 'soviet' }), tile, 'grid')).toEqual(
    featuresOf(mgrs, tile, 'grid'),
  );
});

test('a series is drawn with its usual grid', () => {
  const zones = (options) =>
    new Set(featuresOf(createTiler(options), tileAt(11, -105.3, 40), 'grid').map(({ zone }) => zone));
  expect([zones({ system: 'us' }), zones({ system: 'us', grid: 'gauss-kruger' })]).toEqual([
    new Set([13]),
    new Set([43]),
  ]);
});

const TURNED = {
  datum: 'cgcs2000',
  centralMeridian: 114,
  tie: { dx: 3_350_000, dy: 510_000, rotation: 30 * 3600, ppm: 0 },
};
const CITY = { datum: 'cgcs2000', centralMeridian: 114.3, originLatitude: 30.5, falseEasting: 1234.5 };

test.each([planeOfEpsg(4526), CITY, TURNED])('the lines of a plane lie on round values of its own', (plane) => {
  const lines = featuresOf(createTiler({ plane }), tileAt(12, 114.3, 30.5), 'grid');
  expect(lines.length).toBeGreaterThan(15);
  for (const { axis, value, paths } of lines) {
    expect(Math.abs(value % 1000)).toBe(0);
    for (const vertex of paths.flat())
      expect(Math.abs(project(toLonLat(12, vertex), { plane })[axis] - value)).toBeLessThan(2.5);
  }
});

test('a plane that is not in metres is refused', () => {
  for (const odd of [{ scaleFactor: 1000 }, { falseEasting: 1e300 }])
    expect(() => createTiler({ plane: { ...CITY, ...odd } })).toThrow(/in metres/);
});

test('no grid fails near a pole, and UTM ends at 84°N and 80°S', () => {
  for (const options of [
    { grid: 'mgrs' },
    { grid: 'utm', spacing: 100_000 },
    { plane: CITY, spacing: 100_000 },
    { plane: TURNED },
  ]) {
    const tiler = createTiler({ ...options, layers });
    for (let z = 0; z <= 12; z++) {
      for (const lat of [85, 84, 80, -80, -85]) {
        const vertices = [10, 119]
          .flatMap((lon) => featuresOf(tiler, tileAt(z, lon, lat), 'grid'))
          .flatMap(({ paths }) => paths.flat());
        const outside = vertices.filter(({ y }) => y < toUnits(z, 0, 84).y - 1 || y > toUnits(z, 0, -80).y + 1);
        expect(options.grid ? outside : []).toEqual([]);
      }
    }
  }
});
