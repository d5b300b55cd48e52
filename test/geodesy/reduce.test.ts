import { parseAngle, project, reduceForward, reduceLine, reduceTriangle, unproject } from 'neatline';
import { expect, test } from 'vitest';
import { examples, expectNear } from '../support/fixtures.ts';

test.each(examples.reduce)('a line is reduced as printed: $printed', ({ given, printed, exact, tolerance }) => {
  const [from, to] = [given.from, given.to].map(({ northing, naturalEasting }) =>
    unproject({ northing, easting: naturalEasting }, { centralMeridian: given.centralMeridian, natural: true }),
  );
  const line = reduceLine(from, to);
  const result = { ...line, log10RatioE8: Math.log10(line.lineScaleFactor) * 1e8 };
  for (const [name, value] of Object.entries(printed)) expectNear(result[name], value, tolerance);
  for (const name of ['arcToChord12', 'arcToChord21', 'geodesicDistance', 'gridDistance'])
    expectNear(result[name], exact[name], 1e-4);
});

const [toB, toC] = examples.triangle;
const a = project({ lon: parseAngle(toB.given.lon), lat: parseAngle(toB.given.lat) }, { centralMeridian: 111 });
const ab = { azimuth: parseAngle(toB.given.geodeticAzimuthAB), distance: toB.given.geodesicDistanceAB };
const angles = ['angleA', 'angleB', 'angleC'].map((name) => parseAngle(toC.given[name]));

// The printed angles add up to an excess of 1.887″. The exact arc-to-chord corrections of the three sides give 1.884″.
const [sideAB, sideAC, sideBC] = examples.reduce.map(({ exact }) => exact.arcToChord12 - exact.arcToChord21);
const excess = sideAC - sideAB - sideBC;

function expectPoint(point, { printed, tolerance }) {
  for (const axis of ['northing', 'naturalEasting']) expectNear(point[axis], printed[axis], tolerance);
}

test('the forward problem gives the printed point B', () => expectPoint(reduceForward(a, ab).to, toB));

test.each([3, 2])('the triangle with %i angles gives the printed point C, and the exact spherical excess', (count) => {
  const triangle = reduceTriangle(a, { ...ab, angles: angles.slice(0, count), side: 'left' });
  expectPoint(triangle.points.c, toC);
  expectNear(triangle.sphericalExcess, excess, 2e-4);
  expectNear(triangle.planeAngles.a + triangle.planeAngles.b + triangle.planeAngles.c, 180, 1e-10);
});

test('a misclosure is shared equally, and a slip of a degree is refused', () => {
  const triangle = reduceTriangle(a, { ...ab, angles: angles.map((angle) => angle + 2 / 3600), side: 'left' });
  expectNear(triangle.misclosure, 6 + 1.887 - excess, 2e-4);
  expectPoint(triangle.points.c, toC);
  expect(() => reduceTriangle(a, { ...ab, angles: [angles[0], angles[1], angles[2] + 1], side: 'left' })).toThrow(
    'have a misclosure of',
  );
});
