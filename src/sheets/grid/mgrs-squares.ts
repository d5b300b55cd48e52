import type { Datum } from '../../crs/datums.js';
import { bandAt, SQUARE, squareLetters } from '../../crs/planes/mgrs.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { utmParts } from '../../crs/planes/utm.js';
import { FALSE_EASTING } from '../../crs/zones.js';
import { type Bounds, type LonLat, wrapLongitude } from '../../geodesy/degrees.js';
import { createTracer } from './trace.js';

export interface MgrsSquare extends LonLat {
  /** The zone and band, such as `50S`. */
  gridZone: string;
  letters: string;
}

/** The stretch of each square along one axis, as its number and the middle of what lies in the range. */
function stretches([min, max]: [number, number]): [index: number, middle: number][] {
  const first = Math.floor(min / SQUARE);
  return Array.from({ length: Math.ceil(max / SQUARE) - first }, (_, i) => {
    const start = (first + i) * SQUARE;
    return [first + i, (Math.max(min, start) + Math.min(max, start + SQUARE)) / 2];
  });
}

/** The 100 km squares in a box, each with a place near the middle of its part. A sliver at a slanting edge is left out. */
export function mgrsSquares(bounds: Bounds, datum: Datum): MgrsSquare[] {
  return utmParts(bounds, datum).flatMap(({ zone, box }) => {
    const projection = zoneProjection(zone, datum);
    const { range } = createTracer(projection, zone.centralMeridian, box, 1);
    return stretches(range('northing')).flatMap(([row, northing]) =>
      stretches(range('easting')).flatMap(([column, easting]) => {
        const { lon, lat } = projection.inverse({ northing, easting });
        const across = wrapLongitude(lon - box[0]);
        if (across < 0 || across > box[2] - box[0] || lat < box[1] || lat > box[3]) return [];
        const letters = squareLetters(zone.number, column + FALSE_EASTING / SQUARE, row);
        return [{ lon, lat, gridZone: `${zone.number}${bandAt(lat)}`, letters }];
      }),
    );
  });
}
