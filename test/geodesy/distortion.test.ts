import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthDistortion, project } from '../../src/index.ts';
import { expectNear } from '../support/fixtures.ts';

const R = 6_371_000;

test('the distortion at a site is the textbooks’ y²/2R² − H/R', () => {
  const site = { lon: 102.9, lat: 35, height: 1890 };
  const { point, cmPerKm, heightCmPerKm, reach } = lengthDistortion(site, { datum: 'cgcs2000' });
  expect([point.zone.width, point.zone.number, reach]).toEqual([3, 34, null]);
  expectNear(cmPerKm, (point.naturalEasting ** 2 / (2 * R * R) - 1890 / R) * 1e5, 0.01);
  expectNear(heightCmPerKm, (-1890 / R) * 1e5, 0.01);
});

test('a plane about the site’s own meridian, at its height, serves 45 km each way', () => {
  const { reach, plane } = lengthDistortion({ lon: 102.9, lat: 35, height: 1890 }, { datum: 'cgcs2000' }).proposals.at(
    -1,
  );
  expect(plane).toMatchObject({ centralMeridian: 102.9, surface: { height: 1890, method: 'scale' } });
  for (const metres of Object.values(reach)) expectNear(metres, R * Math.sqrt(2 * 2.5e-5), 500);
});

test('every proposal keeps the limit at the site, and just meets it at the end of its reach', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const sites = fc.record({ lon: between(75, 130), lat: between(18, 53), height: between(0, 5000) });
  fc.assert(
    fc.property(
      sites,
      fc.constantFrom('gauss-kruger', 'utm'),
      fc.constantFrom('scale', 'ellipsoid'),
      (site, grid, surfaceMethod) => {
        const { proposals } = lengthDistortion(site, { datum: 'cgcs2000', grid, surfaceMethod });
        expect(proposals.map(({ change }) => change)).toEqual(['meridian', 'surface', 'both']);
        for (const { plane, reach } of proposals) {
          const measured = (lon) =>
            (project({ ...site, lon }, { plane }).scaleFactor * (R / (R + site.height)) - 1) * 1e5;
          expect(Math.abs(measured(site.lon))).toBeLessThan(2.5);
          const east = site.lon + reach.east / (111_400 * Math.cos((site.lat * Math.PI) / 180));
          expectNear(Math.abs(measured(east)), 2.5, 0.3);
        }
      },
    ),
  );
});
