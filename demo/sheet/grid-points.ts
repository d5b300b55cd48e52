import { adjacentPoints, getSeries, type LonLat, project, type ZonedPoint, type ZoneWidth } from 'neatline';
import { mapShift, settings } from '../state/settings.js';
import { metresText } from '../text/format.js';

/** A place of the datum on the map's grid, in each zone that reaches it. `widths` are those of Gauss-Krüger zones. */
export function gridPoints(place: LonLat, widths: readonly (ZoneWidth | undefined)[]): ZonedPoint[] {
  const { system, datum, plane, grid = getSeries(system).grid } = settings();
  if (plane) return [project(place, { datum, plane })];
  if (grid === 'mgrs') return [project(mapShift().toWgs84(place), { grid })];
  return (grid === 'utm' ? [undefined] : widths).flatMap((zoneWidth) => {
    const own = project(place, { datum, grid, zoneWidth });
    return [own, ...adjacentPoints(own)];
  });
}

/** Each axis with its figure: x before y as a Chinese surveyor reads them, but east first in UTM. */
export function axesOf({ zone, northing, easting, naturalEasting }: ZonedPoint, decimals?: number) {
  const [north, east] = [northing, easting ?? naturalEasting].map((metres) => metresText(metres, decimals));
  return Object.entries('hemisphere' in zone ? { E: east, N: north } : { x: north, y: east });
}
