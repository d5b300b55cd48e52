import { expect, test } from 'vitest';
import { neatline, neatlineJson } from '../support/cli.ts';
import { expectNear } from '../support/fixtures.ts';

const linesOf = (args, options) =>
  JSON.parse(neatline(['grid', ...args, '--format', 'geojson'], options).stdout).features;

test('GeoJSON has the lines of both zones, each from one edge of the sheet to another', () => {
  const lines = linesOf(['J-50-25']);
  expect([...new Set(lines.map(({ properties: p }) => `${p.role} ${p.zone_width}° ${p.zone}`))]).toEqual([
    'primary 6° 20',
    'adjacent 6° 19',
  ]);
  for (const { geometry, properties } of lines) {
    expect([properties.value % 2000, properties.label]).toEqual([0, String(properties.value / 1000)]);
    for (const [lon, lat] of [geometry.coordinates[0], geometry.coordinates.at(-1)]) {
      expectNear(Math.min(lon - 114, 114.5 - lon, lat - 39, 39 + 1 / 3 - lat), 0, 1e-12);
    }
  }
});

test('--spacing and --adjacent choose the lines', () => {
  const lines = neatlineJson(['grid', 'J-50-25', '--spacing', '20000', '--adjacent', 'never']);
  expect(lines.map(({ label }) => label)).toEqual(['4340', '20260', '20280']);
  expect(neatline(['grid', 'J-50-25', '--spacing', '2']).status).toBe(2);
});

test('in bulk, each line keeps its sheet’s columns, and a bad row is reported', () => {
  const input = '图号,图名\nJ-50-25-(17),涞源\nJ-50-25-(65),无\nJ-50-25-(18),走马驿\n';
  const names = linesOf(['-'], { input }).map(({ properties }) => `${properties.code} ${properties.图名}`);
  expect([...new Set(names)]).toEqual(['J-50-25-(17) 涞源', 'J-50-25-(18) 走马驿']);
  expect(neatline(['grid'], { input })).toMatchObject({ status: 1, stderr: expect.stringContaining('stdin, line 3') });
});

test('control points begin with the book’s corners', () => {
  const [first, ...others] = neatlineJson(['grid', 'J-50-107', '--control-points']);
  expect(first).toMatchObject({ name: 'NW', kind: 'corner', epsg: 21420 });
  expectNear(first.northing, 4_135_454.4, 0.1);
  expectNear(first.easting, 20_677_255.8, 0.1);
  for (const { name, northing, easting } of others.slice(3)) expect(name).toBe(`${northing / 1000}/${easting / 1000}`);
});
