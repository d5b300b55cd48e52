// Points that PROJ carried from Beijing 1954 to CGCS2000 by SEVEN, and to a local plane by four parameters:
// +proj=helmert +x=-39400000.25 +y=-4300000.5 +s=1.000042 +theta=1234.5. Grid coordinates are in 3° zone 39.
import { fixturePath, readTsv } from './fixtures.ts';

export const SEVEN = { dx: 15.53, dy: -113.82, dz: -41.38, rx: 1.2, ry: -2.1, rz: 0.814, ppm: -3.8 };

const ROWS = readTsv(fixturePath('transformations/proj-points.tsv'));
const FORMS = {
  geocentric: { x: 'x', y: 'y', z: 'z' },
  degrees: { lon: 'lon', lat: 'lat' },
  degreesWithHeight: { lon: 'lon', lat: 'lat', height: 'h' },
  grid: { northing: 'n', easting: 'e' },
  gridWithHeight: { northing: 'n', easting: 'e', height: 'h' },
  local: { northing: 'n', easting: 'e' },
};

/** The twelve points of a `town`, a `province` or a `flat` county at height 0. */
export function pairsOf(set, from, to) {
  const side = (row, form, number) =>
    Object.fromEntries(
      Object.entries(FORMS[form]).map(([axis, column]) => [
        axis,
        Number(row[column + (form === 'local' ? 4 : number)]),
      ]),
    );
  return ROWS.filter((row) => row.set === set).map((row) => ({
    name: row.name,
    from: side(row, from, 1),
    to: side(row, to, 2),
  }));
}

/** Metres, or a little more for degrees of longitude. */
export function missOf(actual, expected, withHeight = false) {
  const axes = Object.keys(expected).filter((axis) => withHeight || axis !== 'height');
  return Math.hypot(...axes.map((axis) => (actual[axis] - expected[axis]) * (/^l/.test(axis) ? 111_200 : 1)));
}
