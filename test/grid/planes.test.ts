import { expect, test } from 'vitest';
import { controlPoints, describeSheet, gridLines, locate, parseSheet, planeOfEpsg, project } from '../../src/index.ts';
import { expectNear } from '../support/fixtures.ts';

const sheet = parseSheet('J-50-25');
const CITY = {
  datum: 'cgcs2000',
  centralMeridian: 114.2,
  originLatitude: 39,
  falseEasting: 50_300,
  falseNorthing: 700,
};
const tied = (rotation) => ({
  datum: 'cgcs2000',
  centralMeridian: 114,
  tie: { dx: 4_330_000, dy: 510_000, rotation, ppm: 40 },
});

test.each([
  ['a city’s plane', { plane: CITY }],
  ['a plane turned a little', { plane: tied(-500) }],
  ['a plane turned far', { plane: tied(120 * 3600) }],
  ['UTM', { grid: 'utm' }],
])('on %s, every round line that meets the sheet is there, and lies where it says', (_, options) => {
  const lines = gridLines(sheet, options);
  const { corners } = describeSheet(sheet, options).zones[0];
  for (const axis of ['northing', 'easting']) {
    const own = lines.filter((line) => line.axis === axis);
    const values = Object.values(corners).map((corner) => corner[axis] / 2000);
    expect(new Set(own.map(({ value }) => value)).size).toBe(
      Math.floor(Math.max(...values)) - Math.floor(Math.min(...values)),
    );
    for (const { value, vertices } of own) {
      expect(Math.abs(value % 2000)).toBe(0);
      for (const vertex of vertices)
        expectNear(project(vertex, { datum: describeSheet(sheet, options).datum, ...options })[axis], value, 1e-4);
    }
  }
});

test('a sheet on an EPSG plane has that plane’s datum and code, and no adjacent zone', () => {
  const { datum, zones } = describeSheet(sheet, { plane: planeOfEpsg(4547) });
  expect([datum, zones.map(({ epsg }) => epsg)]).toEqual(['cgcs2000', [4547]]);
  expect(zones[0].corners.sw.easting).toBe(500_000);
});

test('MGRS lines stop at the edge of Norway’s wide zone, and are named by their digits', () => {
  const lines = gridLines(locate({ lon: 2, lat: 58 }, { scale: 1_000_000 }), {
    grid: 'mgrs',
    datum: 'wgs84',
    spacing: 10_000,
  });
  const lons = (number) =>
    lines.filter(({ zone }) => zone.number === number).flatMap(({ vertices }) => vertices.map(({ lon }) => lon));
  expect([31, 32].flatMap((number) => [Math.min(...lons(number)), Math.max(...lons(number))])).toEqual([0, 3, 3, 6]);
  expect(lines.find(({ value }) => value === 6_430_000).label).toBe('30');
  expect(controlPoints(sheet, { grid: 'mgrs' }).at(-1).mgrs).toMatch(/^50SK[HJ]\d\d000\d\d000$/);
});
