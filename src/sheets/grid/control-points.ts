import { conventionalEasting } from '../../crs/eastings.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { UTM_NORTH } from '../../crs/planes/utm.js';
import { mgrsAt, projectInto } from '../../crs/project.js';
import { wrapLongitude } from '../../geodesy/degrees.js';
import { sheetBounds } from '../bounds.js';
import type { Sheet } from '../lattice.js';
import { sheetDatum, sheetZones } from '../sheet-zones.js';
import { type GridOptions, gridLines, gridSpacing } from './grid-lines.js';
import { rectControlPoints } from './rect-grid.js';
import type { ControlPoint } from './types.js';

/**
 * Returns the points for georeferencing a scan of a sheet, in the sheet's datum. The four corners come first, then the
 * grid intersections of the sheet's own zone, row by row from the north-west.
 */
export function controlPoints(sheet: Sheet, options: GridOptions = {}): ControlPoint[] {
  const own = { ...options, adjacent: 'never' as const };
  const datum = sheetDatum(sheet, own);
  if (sheet.layout) return rectControlPoints(sheet, gridSpacing(sheet, options));
  const { role: _, ...zone } = sheetZones(sheet, own)[0]!;
  const [west, south, east, north] = sheetBounds(sheet);
  const corners = { NW: [west, north], NE: [east, north], SW: [west, south], SE: [east, south] } as const;
  const points = Object.entries(corners).map(
    ([name, [lon, lat]]): ControlPoint => ({ name, kind: 'corner', ...projectInto({ lon, lat }, zone, datum) }),
  );
  const lines = gridLines(sheet, options.grid === 'mgrs' ? { ...own, grid: 'utm' } : own);
  const labels = (axis: string) =>
    new Map(lines.filter((line) => line.axis === axis).map((line) => [line.naturalValue, line.label]));
  const eastings = labels('easting');
  const { inverse } = zoneProjection(zone, datum);
  for (const [northing, row] of [...labels('northing')].reverse()) {
    for (const [naturalEasting, column] of eastings) {
      const place = inverse({ northing, easting: naturalEasting });
      const offset = wrapLongitude(place.lon - west);
      if (offset < 0 || offset > east - west || place.lat < south || place.lat > north) continue;
      const exact = { northing, naturalEasting, easting: conventionalEasting(naturalEasting, zone) };
      points.push({ name: `${row}/${column}`, kind: 'crossing', ...projectInto(place, zone, datum), ...exact });
    }
  }
  for (const point of options.grid === 'mgrs' ? points : []) {
    if (point.lat < UTM_NORTH) point.mgrs = mgrsAt(point, datum);
  }
  return points;
}
