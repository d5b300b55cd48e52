import { expect, test } from 'vitest';
import {
  ALL_DATUMS,
  adjacentPoints,
  DATUMS,
  datumShift,
  parseDatum,
  planeOfEpsg,
  project,
  rezone,
  unproject,
} from '../../src/index.ts';
import { expectNear, fixturePath, readTsv } from '../support/fixtures.ts';

/** Forwards to 0.1 mm, and back. */
function expectOnPlane(plane, place, northing, easting) {
  const point = project(place, { plane });
  expectNear(point.northing, northing, 1e-4);
  expectNear(point.easting, easting, 1e-4);
  const back = unproject({ northing, easting }, { plane });
  expectNear(back.lon, place.lon, 2e-9);
  expectNear(back.lat, place.lat, 1e-9);
  expectNear(back.scaleFactor, point.scaleFactor, 1e-10);
  expectNear(back.convergence, point.convergence, 1e-8);
  return point;
}

test('the plane of each EPSG code is PROJ’s, on the same datum', () => {
  for (const row of readTsv(fixturePath('epsg-planes.tsv'))) {
    const [epsg, geographic, lon, lat, northing, easting] = Object.values(row).map(Number);
    const point = expectOnPlane(planeOfEpsg(epsg), { lon: lon > 180 ? lon - 360 : lon, lat }, northing, easting);
    expect([point.epsg, ALL_DATUMS[point.datum].epsg]).toEqual([epsg, geographic]);
  }
});

test('a city’s plane with an origin, a scale and negative coordinates is PROJ’s', () => {
  const plane = {
    centralMeridian: 121.4671519444,
    originLatitude: 31.2354,
    scaleFactor: 0.99998,
    falseEasting: -3000,
    falseNorthing: 20_000,
  };
  expectOnPlane(plane, { lon: 121.9, lat: 30.8 }, -28192.45559, 38424.91554);
});

test('a plane scaled to a surface at 400 m gives the published coordinates', () => {
  const toPlane = {
    datum: 'cgcs2000',
    centralMeridian: 102,
    surface: { height: 400, method: 'scale', radius: 6378137 },
  };
  const local = rezone({ northing: 2821763.8312, easting: 469706.5691 }, { centralMeridian: 102, toPlane });
  expectNear(local.northing, 2821940.796, 5e-4);
  expectNear(local.easting, 469704.6693, 1e-4);
});

test('an enlarged ellipsoid moves latitudes, unless it keeps them as a .prj does', () => {
  const raised = (centralMeridian, surface) => ({
    datum: 'cgcs2000',
    centralMeridian,
    surface: { method: 'ellipsoid', ...surface },
  });
  expectOnPlane(raised(105, { height: 1500 }), { lon: 105.3, lat: 35 }, 3875549.9793, 527392.9206);
  expectOnPlane(raised(91, { height: 4500 }), { lon: 91.8, lat: 29.65 }, 3283911.83878, 577514.3017);
  const plane = raised(105, { height: 1500, keepLatitude: true });
  expectNear(project({ lon: 105.3, lat: 35 }, { plane }).northing, 3875545.2561, 1e-4);
});

test('a plane tied to a zone is PROJ’s two-dimensional Helmert of it', () => {
  const plane = {
    ...planeOfEpsg(4526),
    epsg: undefined,
    tie: { dx: 3_350_000, dy: 38_510_000, rotation: 1800, ppm: 25 },
  };
  const point = expectOnPlane(plane, { lon: 114.3, lat: 30.6 }, 36827.73287, 18449.09198);
  // A step along the meridian turns by the convergence, and stretches by the scale.
  const north = project({ lon: 114.3, lat: 30.6001 }, { plane });
  expectNear(
    (Math.atan2(point.easting - north.easting, north.northing - point.northing) * 180) / Math.PI,
    point.convergence,
    1e-5,
  );
});

test('a plane changes no datum, and one tied to nothing has no longitudes', () => {
  const place = { lon: 116, lat: 40 };
  expect(() => project(place, { plane: planeOfEpsg(4548), datum: 'xian1980' })).toThrow(
    /on CGCS2000, and the data on Xian 1980/,
  );
  expect(() => rezone(project(place), { toPlane: planeOfEpsg(4548) })).toThrow(
    /on CGCS2000, and the data on Beijing 1954/,
  );
  expect(() => project(place, { plane: { name: 'Site' } })).toThrow(/Site is not georeferenced/);
  expect(() => project(place, { plane: planeOfEpsg(4548), zone: 39 })).toThrow(/leave out `zone`/);
});

test('UTM is on WGS 84 by default, with 10,000 km in the south', () => {
  // GeoConvert -u -p 3
  const sydney = project({ lon: 151.2, lat: -33.9 }, { grid: 'utm' });
  expect(sydney).toMatchObject({ datum: 'wgs84', epsg: 32756, zone: { number: 56, hemisphere: 'south' } });
  expectNear(sydney.easting, 333568.941, 1e-3);
  expectNear(sydney.northing, 6247473.337, 1e-3);
  expectNear(unproject(sydney).lat, -33.9, 1e-12);
  expect(rezone(sydney).epsg).toBe(32755);
  expect(adjacentPoints(sydney)).toEqual([]);
  expect(adjacentPoints(sydney, { adjacent: 'always' })[0].epsg).toBe(32755);
  expect(() => project({ lon: 0, lat: 84 }, { grid: 'utm' })).toThrow(/polar cap/);
});

test.each([
  ['kalianpur1975', 77.2, 28.6, 77.19872602999, 28.60004430758],
  ['nad27', -105.3, 40, -105.3005847773, 39.99998654647],
  ['dhdn', 11.6, 48.1, 11.59860914452, 48.09908317355],
])('%s is shifted to WGS 84 as PROJ shifts it', (datum, lon, lat, toLon, toLat) => {
  const place = datumShift(datum).toWgs84({ lon, lat });
  expectNear(place.lon, toLon, 1e-9);
  expectNear(place.lat, toLat, 1e-9);
});

test('DATUMS keeps its five members, and every datum is read by its title', () => {
  expect(Object.keys(DATUMS)).toEqual(['beijing1954', 'xian1980', 'cgcs2000', 'pulkovo1942', 'wgs84']);
  for (const [name, { title, titleZh }] of Object.entries(ALL_DATUMS))
    expect([title, titleZh].map(parseDatum)).toEqual([name, name]);
  expect(() => parseDatum('GCJ-02')).toThrow(/mapOffset: gcj02/);
});
