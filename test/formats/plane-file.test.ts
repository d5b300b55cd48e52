import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALL_DATUMS, planeOfEpsg, project, readPlane, writePlane, writeTransformation } from '../../src/index.ts';
import { expectNear, fixturePath } from '../support/fixtures.ts';

const fixture = (name) => readFileSync(fixturePath(`planes/${name}`), 'utf8');
const file = (values) => JSON.stringify({ format: 'neatline-plane', version: 1, centralMeridian: 105, ...values });
const PLACE = { lon: 105.3, lat: 35 };

function expectSame(plane, other, place = PLACE) {
  const [a, b] = [plane, other].map((one) => project(place, { plane: one }));
  expect(a.datum).toBe(b.datum);
  expectNear(Math.hypot(a.northing - b.northing, a.easting - b.easting), 0, 1e-5);
}

test('a plane file of version 1 keeps its meaning, and is written back as it was', () => {
  const plane = readPlane(`\ufeff${fixture('version-1.json')}`);
  expectNear(project(PLACE, { plane }).northing, 3875549.9793, 1e-4);
  expect(readPlane(writePlane(plane))).toEqual(plane);
  expect(() => writePlane(plane, 'prj')).toThrow(/A \.prj cannot describe/);
});

test('PROJ’s WKT 2 is the plane of its code', () => {
  const plane = readPlane(fixture('epsg-6677-wkt2.prj'));
  expect(plane.epsg).toBe(6677);
  expectSame(plane, planeOfEpsg(6677), { lon: 139.7, lat: 35.7 });
});

test('a .prj with a larger axis is a raised surface, and a datum of its own name is told by its flattening', () => {
  const notes = [];
  const plane = readPlane(
    'PROJCS["City",GEOGCS["City",DATUM["D_City",SPHEROID["S",6379637,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Gauss_Kruger"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",105],UNIT["Meter",1]]',
    { onNote: ({ message }) => notes.push(message) },
  );
  expectNear(project(PLACE, { plane }).northing, 3875545.2561, 1e-4);
  expect(notes).toEqual([expect.stringMatching(/assumed to be on CGCS2000/)]);
});

test.each(Object.keys(ALL_DATUMS))('the .prj of a scaled plane on %s reads back', (datum) => {
  const surface = { height: 400, method: 'scale', radius: 6_371_000, origin: { northing: 3_870_000, easting: 20_000 } };
  const plane = { name: '某市 "A"', datum, centralMeridian: 105.25, originLatitude: 1, falseEasting: 50_000, surface };
  expectSame(readPlane(writePlane(plane, 'prj')), plane);
});

test('four parameters tie their local side to the zone, whichever side that is', () => {
  const parameters = { dx: 3_350_000, dy: 38_510_000, rotation: 1800, ppm: 25 };
  const zone = { datum: 'cgcs2000', plane: planeOfEpsg(4526) };
  const there = project(
    { lon: 114.3, lat: 30.6 },
    { plane: readPlane(writeTransformation({ model: 4, parameters, from: {}, to: zone })) },
  );
  expectNear(there.northing, 36827.73287, 1e-4);
  const turned = { dx: 100, dy: -200, rotation: 90 * 3600, ppm: 1e6 };
  const plane = readPlane(writeTransformation({ model: 4, parameters: turned, from: zone, to: {} }));
  const [national, local] = [zone.plane, plane].map((one) => project({ lon: 114.3, lat: 30.6 }, { plane: one }));
  expectNear(local.northing, 100 - 2 * national.easting, 1e-6);
  expectNear(local.easting, 2 * national.northing - 200, 1e-6);
});

test.each([
  [file({ falseEastng: 0 }), /falseEastng: not one of/],
  [file({ version: 2 }), /has version 2/],
  [file({ surface: { height: 400 } }), /surface: method is missing/],
  [file({ surface: { height: 400, method: 'ellipsoid', radius: 6_371_000 } }), /takes no radius/],
  [file({ scaleFactor: '0,9996' }), /scaleFactor: give a number/],
  [file({ datum: 'cgcs2000', epsg: 4548 }), /not the values of EPSG:4548/],
  [file({ centralMeridian: undefined, falseEasting: 0 }), /needs a centralMeridian/],
  ['{"type":"Feature"}', /not a plane file/],
  ['EPSG:4490', /EPSG:4490 is not one of/],
  ['GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]]]', /not a transverse Mercator/],
])('%s is refused', (text, reason) => {
  expect(() => readPlane(text)).toThrow(reason);
});
