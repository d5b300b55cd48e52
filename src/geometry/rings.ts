// Plane geometry of one ring.
import type { Geometry, Position } from 'geojson';
import { pathCrossesItself } from './self-crossing.js';

export type Box = [minX: number, minY: number, maxX: number, maxY: number];

export const samePlace = (a: Position, b: Position) => a[0] === b[0] && a[1] === b[1];

export const distance = (a: Position, b: Position) => Math.hypot(a[0]! - b[0]!, a[1]! - b[1]!);

export const closeRing = (ring: Position[]) => (samePlace(ring[0]!, ring.at(-1)!) ? ring : [...ring, ring[0]!]);

/** Of a closed ring, positive if it runs anticlockwise. Taken about its first vertex, so a zone prefix costs no digits. */
export function ringArea(ring: readonly Position[]): number {
  if (ring.length < 3) return 0;
  const x = ring[0]![0]!;
  const y = ring[0]![1]!;
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    const a = ring[i - 1]!;
    const b = ring[i]!;
    sum += (a[0]! - x) * (b[1]! - y) - (b[0]! - x) * (a[1]! - y);
  }
  return sum / 2;
}

export const extentOf = (path: readonly Position[]) => widenBox([Infinity, Infinity, -Infinity, -Infinity], path);

/** Changes `box` to hold the path, and returns it. */
export function widenBox(box: Box, path: readonly Position[]): Box {
  for (let i = 0; i < path.length; i++) {
    const x = path[i]![0]!;
    const y = path[i]![1]!;
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }
  return box;
}

export interface Parts {
  points: Position[];
  lines: Position[][];
  polygons: Position[][][];
}

/** Any geometry as its points, lines and polygons, with the very arrays that it holds. */
export function partsOf(geometry: Geometry | null, parts: Parts = { points: [], lines: [], polygons: [] }): Parts {
  if (geometry?.type === 'Polygon') parts.polygons.push(geometry.coordinates);
  else if (geometry?.type === 'LineString') parts.lines.push(geometry.coordinates);
  else if (geometry?.type === 'Point') parts.points.push(geometry.coordinates);
  else if (geometry?.type === 'MultiPolygon') parts.polygons = parts.polygons.concat(geometry.coordinates);
  else if (geometry?.type === 'MultiLineString') parts.lines = parts.lines.concat(geometry.coordinates);
  else if (geometry?.type === 'MultiPoint') parts.points = parts.points.concat(geometry.coordinates);
  else for (const part of geometry?.geometries ?? []) partsOf(part, parts);
  return parts;
}

export function firstPosition(geometry: Geometry | null): Position | undefined {
  const { points, lines, polygons } = partsOf(geometry);
  return points[0] ?? lines.find((line) => line[0])?.[0] ?? polygons.find((rings) => rings[0]?.[0])?.[0]?.[0];
}

/** Whether a position cannot be a longitude and a latitude. */
export const isMetres = (position: Position) => Math.abs(position[0]!) > 360 || Math.abs(position[1]!) > 360;

/** The outer ring's area, less its holes'. */
export const polygonArea = (rings: readonly Position[][]) =>
  rings.reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * Math.abs(ringArea(ring)), 0);

/** Whether two edges of a closed ring cross, as they do where points are out of order or belong to two parcels. */
export function crossesItself(ring: Position[]): boolean {
  const [xs, ys] = [new Float64Array(ring.length), new Float64Array(ring.length)];
  for (let i = 0; i < ring.length; i++) {
    xs[i] = ring[i]![0]!;
    ys[i] = ring[i]![1]!;
  }
  return pathCrossesItself(xs, ys, 0, ring.length);
}
