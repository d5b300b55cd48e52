import { RADIANS } from '../../geodesy/degrees.js';
import { type Ellipsoid, eccentricitySquared } from '../../geodesy/ellipsoids.js';
import type { FlatGeometry } from '../../geometry/flat.js';

/** Metres. Over this length a parabola follows an edge's image to a part in 10¹². */
const MAX_STEP = 1000;
/** Points that are converted at a time: the middle and the end of each step. */
const CHUNK = 4096;

type ToPlaces = (xs: Float64Array, ys: Float64Array) => [lons: Float64Array, lats: Float64Array];

/** Half the authalic function q of a latitude, over 1 − e². The terms that are left out are below 10⁻¹⁷. */
function authalic(lat: number, e2: number): number {
  const sin = Math.sin(lat * RADIANS);
  const u = e2 * sin * sin;
  return sin * (1 + u * (2 / 3 + u * (3 / 5 + u * (4 / 7 + u * (5 / 9 + u * (6 / 11 + u * (7 / 13 + u * (8 / 15))))))));
}

/**
 * Returns a function for the area in m² on an ellipsoid of a ring whose edges are straight in its own coordinates, of
 * which one unit is about `unit` metres. It is measured on the cylindrical equal-area map, where each edge is taken as
 * a run of parabolas.
 */
export function ellipsoidAreas(toPlaces: ToPlaces, ellipsoid: Ellipsoid, unit: number) {
  const e2 = eccentricitySquared(ellipsoid);
  const [us, vs] = [new Float64Array(CHUNK + 1), new Float64Array(CHUNK + 1)];
  // The ring's first point on the map, the x that it has reached from there, and twice its area so far.
  const ring = { lon: 0, y: 0, x: 0, sum: 0 };

  function addSteps(count: number, isFirst: boolean): void {
    const [lons, lats] = toPlaces(us.subarray(0, count), vs.subarray(0, count));
    if (isFirst) Object.assign(ring, { lon: lons[0]!, y: authalic(lats[0]!, e2), x: 0, sum: 0 });
    let { x: x0, sum } = ring;
    let y0 = authalic(lats[0]!, e2) - ring.y;
    for (let i = 2; i < count; i += 2) {
      let xm = lons[i - 1]! - ring.lon;
      let x1 = lons[i]! - ring.lon;
      if (Math.abs(xm - x0) > 180) xm -= 360 * Math.round((xm - x0) / 360);
      if (Math.abs(x1 - x0) > 180) x1 -= 360 * Math.round((x1 - x0) / 360);
      const ym = authalic(lats[i - 1]!, e2) - ring.y;
      const y1 = authalic(lats[i]!, e2) - ring.y;
      // By Archimedes, the parabola adds 4/3 of the triangle that it holds.
      sum += x0 * y1 - x1 * y0 + (4 / 3) * ((xm - x0) * (y1 - y0) - (x1 - x0) * (ym - y0));
      x0 = x1;
      y0 = y1;
    }
    [ring.x, ring.sum] = [x0, sum];
    [us[0], vs[0]] = [us[count - 1]!, vs[count - 1]!];
  }

  return ({ xs, ys, pathStarts }: FlatGeometry, path: number): number => {
    const start = pathStarts[path]!;
    let count = 1;
    let isFirst = true;
    [us[0], vs[0]] = [xs[start]!, ys[start]!];
    for (let i = start + 1; i < pathStarts[path + 1]!; i++) {
      const dx = xs[i]! - xs[i - 1]!;
      const dy = ys[i]! - ys[i - 1]!;
      const halves = 2 * Math.ceil((Math.sqrt(dx * dx + dy * dy) * unit) / MAX_STEP);
      for (let half = 1; half <= halves; half++) {
        us[count] = xs[i - 1]! + dx * (half / halves);
        vs[count++] = ys[i - 1]! + dy * (half / halves);
        if (count <= CHUNK) continue;
        addSteps(count, isFirst);
        count = 1;
        isFirst = false;
      }
    }
    addSteps(count, isFirst);
    return (Math.abs(ring.sum) * ellipsoid.a ** 2 * (1 - e2) * RADIANS) / 2;
  };
}
