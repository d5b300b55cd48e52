// The grid of a rectangular sheet, whose lines run along its edges.

import { falseEasting } from '../../crs/eastings.js';
import { hasLonLat } from '../../crs/planes/plane.js';
import type { Sheet } from '../lattice.js';
import { edgeSegments } from '../neat-line.js';
import { sheetGridBounds, sheetProjection, sheetZone } from '../plane-sheets.js';
import type { ControlPoint, GridLine } from './types.js';

const UNPLACED = { lon: Number.NaN, lat: Number.NaN, convergence: Number.NaN, scaleFactor: Number.NaN };

/** The multiples of `spacing` from one value to another, ends included. */
export function multiples(from: number, to: number, spacing: number): number[] {
  const first = Math.ceil(from / spacing - 1e-9);
  return Array.from({ length: Math.floor(to / spacing + 1e-9) - first + 1 }, (_, i) => (first + i) * spacing + 0);
}

export const kilometres = (metres: number) => String(Math.round(metres * 1000) / 1e6);

function placer(sheet: Sheet) {
  const offset = falseEasting(sheetZone(sheet));
  const inverse = hasLonLat(sheet.layout!.plane) ? sheetProjection(sheet).inverse : () => UNPLACED;
  return (northing: number, easting: number) => {
    const { lon, lat, convergence, scaleFactor } = inverse({ northing, easting });
    return { lon, lat, northing, easting, naturalEasting: easting - offset, convergence, scaleFactor };
  };
}

export function rectGridLines(sheet: Sheet, spacing: number): GridLine[] {
  const { west, south, east, north } = sheetGridBounds(sheet);
  const [zone, at, steps] = [sheetZone(sheet), placer(sheet), edgeSegments(sheet)];
  const line = (axis: GridLine['axis'], value: number): GridLine => {
    const vertices = Array.from({ length: steps + 1 }, (_, i) => {
      const { lon, lat, northing, naturalEasting } =
        axis === 'northing'
          ? at(value, west + ((east - west) * i) / steps)
          : at(south + ((north - south) * i) / steps, value);
      return { lon, lat, northing, naturalEasting };
    });
    const naturalValue = axis === 'northing' ? value : vertices[0]!.naturalEasting;
    return { zone, role: 'primary', axis, value, label: kilometres(value), naturalValue, vertices };
  };
  return [
    ...multiples(south, north, spacing).map((value) => line('northing', value)),
    ...multiples(west, east, spacing).map((value) => line('easting', value)),
  ];
}

export function rectControlPoints(sheet: Sheet, spacing: number): ControlPoint[] {
  const { west, south, east, north } = sheetGridBounds(sheet);
  const [zone, at] = [sheetZone(sheet), placer(sheet)];
  const common = { zone, datum: sheet.layout!.datum, epsg: zone.plane!.epsg ?? null };
  const corners = Object.entries({
    NW: at(north, west),
    NE: at(north, east),
    SW: at(south, west),
    SE: at(south, east),
  });
  const crossings = multiples(south, north, spacing)
    .reverse()
    .flatMap((x) =>
      multiples(west, east, spacing).map((y) => [`${kilometres(x)}/${kilometres(y)}`, at(x, y)] as const),
    );
  return [
    ...corners.map(([name, point]) => ({ name, kind: 'corner' as const, ...point, ...common })),
    ...crossings.map(([name, point]) => ({ name, kind: 'crossing' as const, ...point, ...common })),
  ];
}
