// Seven-parameter transformation through geocentric coordinates: EPSG method 9606, for points on the ellipsoid.

import { type LonLat, RADIANS } from './degrees.js';
import { ELLIPSOIDS, type Ellipsoid, eccentricitySquared, radiiOfCurvature } from './ellipsoids.js';

/** Metres, arcseconds in the position-vector convention, and parts per million. */
export type Helmert = [tx: number, ty: number, tz: number, rx: number, ry: number, rz: number, ppm: number];

/** The longitude stays on the side of 180° where it began, so that no ring is torn. */
function applyHelmert(parameters: Helmert, from: Ellipsoid, to: Ellipsoid, { lon, lat }: LonLat): LonLat {
  const [tx, ty, tz, rx, ry, rz, ppm] = parameters;
  const { primeVertical } = radiiOfCurvature(from, lat);
  const x = primeVertical * Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS);
  const y = primeVertical * Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS);
  const z = primeVertical * (1 - eccentricitySquared(from)) * Math.sin(lat * RADIANS);

  const scale = 1 + ppm * 1e-6;
  const second = RADIANS / 3600;
  const x2 = tx + scale * (x + second * (ry * z - rz * y));
  const y2 = ty + scale * (y + second * (rz * x - rx * z));
  const z2 = tz + scale * (z + second * (rx * y - ry * x));

  // Bowring's formula, exact to a nanometre this close to the ellipsoid.
  const e2 = eccentricitySquared(to);
  const b = to.a * (1 - to.f);
  const p = Math.hypot(x2, y2);
  const u = Math.atan2(z2 * to.a, p * b);
  const newLat = Math.atan2(z2 + (e2 / (1 - e2)) * b * Math.sin(u) ** 3, p - e2 * to.a * Math.cos(u) ** 3);
  const newLon = Math.atan2(y2, x2) / RADIANS;
  return { lon: newLon + 360 * Math.round((lon - newLon) / 360), lat: newLat / RADIANS };
}

/** The way from an ellipsoid to WGS 84, and back. */
export function helmertShift(parameters: Helmert, ellipsoid: Ellipsoid) {
  const forward = (place: LonLat) => applyHelmert(parameters, ellipsoid, ELLIPSOIDS.wgs84, place);
  /** By iteration, so that a sheet's corner comes back onto its edge. Negated parameters miss by millimetres. */
  function back(target: LonLat): LonLat {
    let { lon, lat } = target;
    for (let step = 0; step < 4; step++) {
      const image = forward({ lon, lat });
      lon += target.lon - image.lon;
      lat += target.lat - image.lat;
    }
    return { lon, lat };
  }
  return { forward, back };
}
