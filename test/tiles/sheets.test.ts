import fc from 'fast-check';
import {
  cover,
  createTiler,
  locate,
  parseSheet,
  SCALES,
  SYSTEMS,
  scaleMinZoom,
  sheetBounds,
  sheetCode,
  sheetFeatureId,
  systemScales,
} from 'neatline';
import { expect, test } from 'vitest';
import { errorOf, expectNear } from '../support/fixtures.ts';
import { distanceTo, EXTENT, featuresOf, tileAt, tilesOver, toLonLat, toUnits } from './decode.ts';

const codesOver = (tiler, tiles, layer) =>
  tiles.flatMap((tile) => featuresOf(tiler, tile, layer).map(({ code }) => code));

test('a scale enters at the zoom where its sheets are 16 px wide', () => {
  expect(SCALES.map(scaleMinZoom)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13]);
  const tiler = createTiler({ scales: [10_000], layers: ['sheets'] });
  expect(tiler(...tileAt(7, 114, 39))).toHaveLength(0);
  expect(codesOver(tiler, [tileAt(8, 114.03, 39.23)], 'sheets')).toContain('J-50-25-(17)');
});

test('J-50-25-(17) is drawn clockwise from 114°00′ to 114°03′45″E and 39°12′30″ to 39°15′N', () => {
  const sheet = featuresOf(createTiler(), tileAt(9, 114.03, 39.23), 'sheets').find((f) => f.code === 'J-50-25-(17)');
  expect(sheet).toMatchObject({ scale: 10_000, type: 3, id: sheetFeatureId(parseSheet('J50G019001')) });
  const [east, south] = [114.0625, 39 + 12.5 / 60];
  const corners = [
    [114, 39.25],
    [east, 39.25],
    [east, south],
    [114, south],
    [114, 39.25],
  ];
  expect(sheet.paths).toEqual([
    corners.map(([lon, lat]) => toUnits(9, lon, lat)).map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) })),
  ]);
});

test.each(SYSTEMS)('every %s label names the sheet that it lies in, at every scale and latitude', (system) => {
  for (const scale of systemScales(system)) {
    const tiler = createTiler({ system, scales: [scale], shift: 'none', layers: ['sheet_labels'] });
    const z = scaleMinZoom(scale);
    const places = [
      [114, 39.99],
      [-0.01, -0.01],
      [0.01, 0.01],
      [179.99, 60],
      [-179.99, 76],
      [36, 83],
      [72, -76],
      [30, -62],
    ];
    for (const [lon, lat] of places) {
      const labels = featuresOf(tiler, tileAt(z, lon, lat), 'sheet_labels');
      const sheets = labels.map(({ paths }) => locate(toLonLat(z, paths[0][0]), { scale, system }));
      expect(labels.length).toBeGreaterThan(5);
      expect(labels.map(({ code, id }) => `${code} ${id}`)).toEqual(
        sheets.map((s) => `${sheetCode(s)} ${sheetFeatureId(s)}`),
      );
    }
  }
});

test('Soviet sheets are doubled from 60° and quadrupled from 76°', () => {
  const codes = codesOver(createTiler({ system: 'soviet' }), [[1, 1, 0]], 'sheets');
  expect(codes).toEqual(expect.arrayContaining(['N-37', 'O-37', 'P-37,38', 'S-37,38', 'T-37,38,39,40']));
  expect(codes).not.toContain('P-37');
});

test('the sheets of a tile cover it with no gap and no overlap, anywhere', () => {
  const place = [fc.double({ min: -180, max: 179.999, noNaN: true }), fc.double({ min: -85, max: 85, noNaN: true })];
  const area = (ring) =>
    ring.slice(1).reduce((sum, b, i) => sum + (b.y - ring[i].y) * (b.x + ring[i].x - 2 * ring[0].x), 0) / 2;
  fc.assert(
    fc.property(fc.constantFrom(...systemScales('soviet')), fc.nat(9), ...place, (scale, more, lon, lat) => {
      const tiler = createTiler({ system: 'soviet', shift: 'none', scales: [scale], layers: ['sheets'] });
      const areas = featuresOf(tiler, tileAt(scaleMinZoom(scale) + more, lon, lat), 'sheets').map(({ paths }) =>
        area(paths[0]),
      );
      expect(Math.min(...areas)).toBeGreaterThan(0);
      expect(areas.reduce((a, b) => a + b)).toBe((EXTENT + 2 * 64) ** 2);
    }),
  );
});

test.each([
  ['on tile edges', { scales: [500] }, 13, [112.47, -0.02, 112.53, 0.02]],
  ['across 180°', { scales: [100_000] }, 7, [174, 60, -174, 68]],
  ['shifted and merged', { scales: [25_000], system: 'soviet' }, 11, [36, 59.5, 38, 60.5]],
  ['in the whole world', { scales: [1_000_000] }, 2, [-180, -84, 180, 84]],
])('each sheet of a box has one label, and the same id in every tile: %s', (_, options, z, bounds) => {
  const tiler = createTiler({ ...options, bounds });
  const east = bounds[2] < bounds[0] ? bounds[2] + 360 : Math.min(bounds[2], 179);
  const tiles = tilesOver(z, [Math.max(-180, bounds[0] - 0.1), bounds[1] - 0.1, east + 0.1, bounds[3] + 0.1]);
  const wanted = [...cover(bounds, { scale: options.scales[0], system: options.system })].map(sheetCode).sort();
  expect(codesOver(tiler, tiles, 'sheet_labels').sort()).toEqual(wanted);
  const outlines = tiles.flatMap((tile) => featuresOf(tiler, tile, 'sheets'));
  expect([...new Set(outlines.map(({ code }) => code))].sort()).toEqual(wanted);
  expect(new Set(outlines.map(({ id }) => id)).size).toBe(wanted.length);
});

test('sheets of different scales never share an id', () => {
  const ids = SCALES.flatMap((scale) =>
    [-87.99, 0, 87.99].map((lat) => sheetFeatureId(locate({ lon: -180, lat }, { scale }))),
  );
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.every((id) => Number.isSafeInteger(id) && id > 0)).toBe(true);
});

test.each([5, 9, 14, 18])('a Pulkovo 1942 corner is shifted by EPSG:5044 at zoom %d', (z) => {
  const sheet = locate({ lon: 68.5, lat: 39.1667 }, { scale: z < 6 ? 100_000 : 50_000, system: 'soviet' });
  const [lon, lat] = sheetBounds(sheet);
  // 68°30′E 39°10′N becomes 68.4992948, 39.1667945; at zoom 5 a unit is too coarse to tell.
  const [wgsLon, wgsLat] = [lon - 68.5 + 68.4992948, lat - (39 + 1 / 6) + 39.1667945];
  const features = featuresOf(createTiler({ system: 'soviet' }), tileAt(z, wgsLon, wgsLat), 'sheets');
  const corner = features.find(({ code }) => code === sheetCode(sheet)).paths[0][3];
  expectNear(distanceTo([[corner, { ...corner, x: corner.x + 1e-6 }]], toUnits(z, wgsLon, wgsLat)), 0, 1);
});

test('a tiler gives the same bytes whatever it has drawn before', () => {
  const tiler = createTiler({ system: 'soviet' });
  const first = tiler(6, 38, 18);
  for (const tile of tilesOver(6, [20, -70, 30, 80])) tiler(...tile);
  expect(tiler(6, 38, 18)).toEqual(first);
});

test.each([
  [{ layers: ['roads'] }, 'roads: a layer must be one of'],
  [{ scales: [2000], system: 'cn-old' }, 'cn-old has no 1:2000'],
  [{ scales: [12_345] }, 'not a sheet scale'],
  [{ spacing: 0.5 }, 'whole metres'],
  [{ bounds: [114, 40, 120, 36] }, 'south is above north'],
  [{ datum: 'xian1980', shift: '15918' }, 'is for beijing1954'],
])('the options %j are refused', (options, message) => {
  expect(errorOf(() => createTiler(options)).message).toContain(message);
});

test.each([
  [25, 0, 0],
  [1, 2, 0],
  [1, 0, -1],
  [1.5, 0, 0],
])('%d/%d/%d is no tile', (...tile) => {
  expect(errorOf(() => createTiler()(...tile)).code).toBe('out-of-domain');
});
