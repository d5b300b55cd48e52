import { NeatlineError } from '../errors.js';

/** Radians in a degree. */
export const RADIANS = Math.PI / 180;

/** A longitude and latitude in degrees, with east and north positive. */
export interface LonLat {
  lon: number;
  lat: number;
}

/** A bounding box in degrees. West is greater than east if the box crosses 180°. */
export type Bounds = [west: number, south: number, east: number, north: number];

/** Into [−180°, 180°). A value already there is returned bit for bit. */
export function wrapLongitude(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : lon - 360 * Math.floor((lon + 180) / 360);
}

/** Into [0°, 360°). */
export function wrapBearing(degrees: number): number {
  const wrapped = degrees - 360 * Math.floor(degrees / 360);
  return wrapped === 360 ? 0 : wrapped;
}

// Apart from the check, which runs for every point: V8 may spell out a message's numbers ahead of the branch.
function offTheGlobe({ lon, lat }: LonLat): NeatlineError {
  if (typeof lon !== 'number' || typeof lat !== 'number') {
    return new NeatlineError(
      'invalid-angle',
      [
        `lon and lat must be numbers, not ${typeof lon} and ${typeof lat}. Use parseAngle to read text.`,
        `lon 和 lat 应为数字，而不是 ${typeof lon} 和 ${typeof lat}。文本请用 parseAngle 读取。`,
      ],
      { value: { lon, lat } },
    );
  }
  if (!(Math.abs(lat) <= 90)) {
    const swapped = Math.abs(lon) <= 90 && Math.abs(lat) <= 360;
    return new NeatlineError(
      'out-of-domain',
      [
        `Latitude ${lat} is not between −90° and 90°.${swapped ? ' Longitude comes first: are the two swapped?' : ''}`,
        `纬度 ${lat} 不在 −90° 至 90° 之间。${swapped ? '经度应在前，经纬度是否写反了？' : ''}`,
      ],
      { value: lat },
    );
  }
  return new NeatlineError(
    'out-of-domain',
    [`Longitude ${lon} is not between −180° and 360°.`, `经度 ${lon} 不在 −180° 至 360° 之间。`],
    { value: lon },
  );
}

/** Throws unless the place is on the globe. Longitudes may run from −180° or up to 360°. */
export function checkLonLat(place: LonLat): void {
  const { lon, lat } = place;
  const areNumbers = typeof lon === 'number' && typeof lat === 'number';
  if (!(areNumbers && Math.abs(lat) <= 90 && lon >= -180 && lon <= 360)) throw offTheGlobe(place);
}

/** Degrees from west to east, across 180° if need be. */
export const boundsWidth = ([west, , east]: Bounds) => east - west + (east < west ? 360 : 0);
