// The steps of a transformation on whole arrays, for the vertices of a layer. The transformer chooses the steps.
import type { LonLat } from '../../geodesy/degrees.js';
import type { Ellipsoid } from '../../geodesy/ellipsoids.js';
import type { PlanePoint, Projection } from '../../geodesy/transverse-mercator.js';
import type { PlaneTie } from '../planes/plane.js';
import { applySeven, fourFormula, fromGeocentric, toGeocentric } from './similarity.js';
import type { SevenParameters } from './transformation.js';

/** Eastings and northings, or longitudes and latitudes. */
export type Arrays = [xs: Float64Array, ys: Float64Array];

const like = ([xs]: Arrays): Arrays => [new Float64Array(xs.length), new Float64Array(xs.length)];

export function projectMany(projection: Projection, places: Arrays): Arrays {
  const [eastings, northings] = like(places);
  projection.forwardMany(...places, northings, eastings);
  return [eastings, northings];
}

export function unprojectMany(projection: Projection, points: Arrays): Arrays {
  const places = like(points);
  projection.inverseMany(points[1], points[0], ...places);
  return places;
}

export const movedEast = ([xs, ys]: Arrays, by: number): Arrays => [by === 0 ? xs : xs.map((x) => x + by), ys];

export function fourMany(parameters: PlaneTie, points: Arrays, inverse: boolean): Arrays {
  const [[xs, ys], [eastings, northings], carry] = [points, like(points), fourFormula(parameters, inverse)];
  for (let i = 0; i < xs.length; i++) {
    const end = carry({ northing: ys[i]!, easting: xs[i]! });
    eastings[i] = end.easting;
    northings[i] = end.northing;
  }
  return [eastings, northings];
}

/** The least and the greatest distance between a point and its result. */
export function movesOf([xs, ys]: Arrays, [newXs, newYs]: Arrays): [number, number] {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < xs.length; i++) {
    const square = (newXs[i]! - xs[i]!) ** 2 + (newYs[i]! - ys[i]!) ** 2;
    if (square < least) least = square;
    if (square > most) most = square;
  }
  return [Math.sqrt(least), Math.sqrt(most)];
}

/** Whether the arrays hold the results of some points, to a micrometre. */
export function agrees(
  [xs, ys]: Arrays,
  indices: number[],
  results: Partial<LonLat & PlanePoint>[],
  unit: 'degrees' | 'metres',
): boolean {
  return results.every(({ lon, lat, easting, northing }, k) => {
    const [x, y, within] = unit === 'degrees' ? [lon, lat, 1e-11] : [easting, northing, 1e-6];
    return Math.hypot(xs[indices[k]!]! - x!, ys[indices[k]!]! - y!) < within;
  });
}

/** All the places are at `height` on the `from` side of the parameters, whichever way they go. */
export function sevenMany(
  parameters: SevenParameters,
  [source, target]: readonly [Ellipsoid, Ellipsoid],
  places: Arrays,
  height: number,
  inverse: boolean,
): Arrays {
  const [[xs, ys], [lons, lats]] = [places, like(places)];
  for (let i = 0; i < xs.length; i++) {
    // The way back is taken twice, the second time from the height that arrives at the right one.
    for (let tries = inverse ? 2 : 1, start = height; tries > 0; tries--) {
      const end = fromGeocentric(
        target,
        applySeven(parameters, toGeocentric(source, { lon: xs[i]!, lat: ys[i]! }, start), inverse),
      );
      lons[i] = Math.abs(xs[i]! - end.lon) < 180 ? end.lon : end.lon + 360 * Math.round((xs[i]! - end.lon) / 360);
      lats[i] = end.lat;
      start = 2 * height - end.height;
    }
  }
  return [lons, lats];
}
