import type { Position } from 'geojson';
import type { LonLat } from '../../geodesy/degrees.js';
import { type Ellipsoid, quadrangleArea } from '../../geodesy/ellipsoids.js';

/** Metres. Over this length a parabola follows an edge's image to a part in 10¹². */
const MAX_STEP = 1000;

/**
 * The area in m² on an ellipsoid of a ring whose edges are straight in its own coordinates, of which one unit is about
 * `unit` metres. It is measured on the cylindrical equal-area map, where each edge is taken as a run of parabolas.
 */
export function ellipsoidArea(
  ring: Position[],
  toPlace: (position: Position) => LonLat,
  ellipsoid: Ellipsoid,
  unit: number,
): number {
  const origin = toPlace(ring[0]!);
  let [x0, y0, sum] = [0, 0, 0];
  const mapped = (a: Position, b: Position, share: number): [number, number] => {
    const { lon, lat } = toPlace([a[0]! + (b[0]! - a[0]!) * share, a[1]! + (b[1]! - a[1]!) * share]);
    const x = lon - origin.lon;
    return [x - 360 * Math.round((x - x0) / 360), quadrangleArea(ellipsoid, origin.lat, lat, 1)];
  };
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1]!, ring[i]!];
    const steps = Math.ceil((Math.hypot(b[0]! - a[0]!, b[1]! - a[1]!) * unit) / MAX_STEP);
    for (let step = 1; step <= steps; step++) {
      const [[xm, ym], [x1, y1]] = [mapped(a, b, (step - 0.5) / steps), mapped(a, b, step / steps)];
      // By Archimedes, the parabola adds 4/3 of the triangle that it holds.
      sum += x0 * y1 - x1 * y0 + (4 / 3) * ((xm - x0) * (y1 - y0) - (x1 - x0) * (ym - y0));
      [x0, y0] = [x1, y1];
    }
  }
  return Math.abs(sum / 2);
}
