// Rings to polygons by containment. Files cannot be trusted to order or wind them as their format asks.
import type { Geometry, Position } from 'geojson';
import { nestRings } from './nest-rings.js';

export function polygonOf(rings: Position[][]): Geometry | null {
  const polygons = nestRings(rings);
  if (polygons.length > 1) return { type: 'MultiPolygon', coordinates: polygons };
  return polygons[0] ? { type: 'Polygon', coordinates: polygons[0] } : null;
}

export function lineOf(paths: Position[][]): Geometry | null {
  if (paths.length > 1) return { type: 'MultiLineString', coordinates: paths };
  return paths[0] ? { type: 'LineString', coordinates: paths[0] } : null;
}

/** A geometry whose polygons are closed, with true holes: many files list further parts among the holes. */
export function withTrueHoles(geometry: Geometry | null): Geometry | null {
  if (geometry?.type === 'GeometryCollection') {
    return { ...geometry, geometries: geometry.geometries.flatMap((part) => withTrueHoles(part) ?? []) };
  }
  if (geometry?.type === 'Polygon')
    return crossesDateLine(geometry.coordinates) ? geometry : polygonOf(geometry.coordinates);
  if (geometry?.type !== 'MultiPolygon') return geometry;
  const coordinates = geometry.coordinates.flatMap((rings) => (crossesDateLine(rings) ? [rings] : nestRings(rings)));
  return { type: 'MultiPolygon', coordinates };
}

/** Whether a path in degrees has an edge that is meant the short way across 180°. */
export const jumpsRoundTheWorld = (path: Position[]) =>
  path.some(([x], i) => {
    const step = Math.abs(x! - (path[i - 1]?.[0] ?? x!));
    return Math.abs(x!) <= 180 && step > 180 && step < 360;
  });

/** There containment on the page says nothing. */
const crossesDateLine = (rings: Position[][]) => rings.length > 1 && rings.some(jumpsRoundTheWorld);
