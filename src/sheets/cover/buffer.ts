// The ground within a distance of a path, as many small polygons: a band along each edge and a fan at each bend.
// They overlap, which does no harm to a cover, and spares it a union.
import { NeatlineError } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { ELLIPSOIDS, radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import type { Path } from './shapes.js';

export type Matters = (a: Path[number], b: Path[number]) => boolean;

/** Metres. */
export const MAX_BUFFER = 500_000;
/** Radians between the points of a fan, which then falls short of the circle by at most 0.008% of the distance. */
const FAN_STEP = Math.PI / 128;
/** Degrees. A longer edge is cut, as the side of its band is not straight in longitude and latitude. */
const MAX_EDGE = 0.05;

/** On a sphere, with the ellipsoid's radii of curvature at the middle of the way. The ellipsoids differ too little to matter. */
function destination([lon, lat]: Path[number], azimuth: number, distance: number): Path[number] {
  const north = distance * Math.cos(azimuth);
  const up = north / radiiOfCurvature(ELLIPSOIDS.grs80, lat + north / 222_000).meridian;
  const across = (distance * Math.sin(azimuth)) / radiiOfCurvature(ELLIPSOIDS.grs80, lat).primeVertical;
  const arc = Math.hypot(up, across);
  if (Math.abs(lat) + arc / RADIANS >= 90)
    throw new NeatlineError('out-of-domain', ['The buffer reaches a pole.', '缓冲区到达了极点。']);
  const [sin, cos] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const sinEnd = sin * Math.cos(arc) + (cos * Math.sin(arc) * up) / arc;
  const turn = Math.atan2((cos * Math.sin(arc) * across) / arc, Math.cos(arc) - sin * sinEnd);
  return [lon + turn / RADIANS, Math.asin(sinEnd) / RADIANS];
}

function azimuthAt(lat: number, [lon0, lat0]: Path[number], [lon1, lat1]: Path[number]): number {
  const { meridian, primeVertical } = radiiOfCurvature(ELLIPSOIDS.grs80, lat);
  return Math.atan2((lon1 - lon0) * primeVertical * Math.cos(lat * RADIANS), (lat1 - lat0) * meridian);
}

function fan(centre: Path[number], from: number, sweep: number, distance: number): Path {
  const [start, end] = [Math.min(from, from + sweep), Math.max(from, from + sweep)];
  const azimuths = [start];
  // On multiples of the step, so that a fan reaches due north, east, south and west exactly.
  for (let i = Math.ceil(start / FAN_STEP); i * FAN_STEP < end; i++) azimuths.push(i * FAN_STEP);
  return [centre, ...[...azimuths, end].map((azimuth) => destination(centre, azimuth, distance)), centre];
}

/** `matters` says whether the ground near an edge is still in question. */
export function* bufferPieces(path: Path, distance: number, matters: Matters): Generator<Path> {
  for (const end of [path[0]!, path.at(-1)!]) if (matters(end, end)) yield fan(end, 0, 2 * Math.PI, distance);
  let arriving: number | undefined;
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1]!, path[i]!];
    const steps = Math.ceil(Math.max(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])) / MAX_EDGE);
    if (steps === 0) continue;
    if (!matters(a, b)) {
      arriving = azimuthAt(b[1], a, b);
      continue;
    }
    if (arriving !== undefined) {
      const change = azimuthAt(a[1], a, b) - arriving;
      const bend = Math.atan2(Math.sin(change), Math.cos(change));
      yield fan(a, arriving - (Math.sign(bend) * Math.PI) / 2, bend, distance);
    }
    const side = (quarter: number) =>
      Array.from({ length: steps + 1 }, (_, step) => {
        const [lon, lat] = [0, 1].map((k) => a[k]! + ((b[k]! - a[k]!) * step) / steps) as Path[number];
        return destination([lon, lat], azimuthAt(lat, a, b) + quarter, distance);
      });
    const left = side(-Math.PI / 2);
    yield [...left, b, ...side(Math.PI / 2).reverse(), a, left[0]!];
    arriving = azimuthAt(b[1], a, b);
  }
}
