import type { Geometry, Position } from 'geojson';

export type Extent = [minX: number, minY: number, maxX: number, maxY: number];

/** A geometry taken apart, whatever its type. */
export interface Parts {
  points: Position[];
  lines: Position[][];
  polygons: Position[][][];
}

/** Empty parts are left out. */
export function partsOf(geometry: Geometry | null, parts: Parts = { points: [], lines: [], polygons: [] }): Parts {
  if (!geometry) return parts;
  const add = <Part extends unknown[]>(list: Part[], added: Part[]) => {
    for (const part of added) if (part.length > 0) list.push(part);
  };
  if (geometry.type === 'Polygon') add(parts.polygons, [geometry.coordinates]);
  else if (geometry.type === 'Point') add(parts.points, [geometry.coordinates]);
  else if (geometry.type === 'LineString') add(parts.lines, [geometry.coordinates]);
  else if (geometry.type === 'MultiPolygon') add(parts.polygons, geometry.coordinates);
  else if (geometry.type === 'MultiPoint') add(parts.points, geometry.coordinates);
  else if (geometry.type === 'MultiLineString') add(parts.lines, geometry.coordinates);
  else for (const member of geometry.geometries) partsOf(member, parts);
  return parts;
}

/** Every list of positions in a geometry. The points together are one. */
export function pathsOf(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'Polygon') return geometry.coordinates;
  const { points, lines, polygons } = partsOf(geometry);
  return lines.concat(polygons.flat(), points.length > 0 ? [points] : []);
}

export const emptyExtent = (): Extent => [Infinity, Infinity, -Infinity, -Infinity];

/** Widens `extent` to hold the paths. */
export function extentOf(paths: readonly Position[][], extent = emptyExtent()): Extent {
  for (const path of paths) {
    for (let i = 0; i < path.length; i++) {
      const x = path[i]![0]!;
      const y = path[i]![1]!;
      if (x < extent[0]) extent[0] = x;
      if (y < extent[1]) extent[1] = y;
      if (x > extent[2]) extent[2] = x;
      if (y > extent[3]) extent[3] = y;
    }
  }
  return extent;
}

export const hasZ = (paths: readonly Position[][]) => paths.some((path) => path.some(({ length }) => length > 2));

function isAnticlockwise(ring: Position[]): boolean {
  // About the first vertex, or a small parcel would be lost in the size of its coordinates.
  const [x = 0, y = 0] = ring[0]!;
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum += (ring[i - 1]![0]! - x) * (ring[i]![1]! - y) - (ring[i]![0]! - x) * (ring[i - 1]![1]! - y);
  }
  return sum >= 0;
}

/** A polygon's rings, closed, with the outer one running one way and the holes the other. */
export function turned(rings: Position[][], outer: 'clockwise' | 'anticlockwise'): Position[][] {
  return rings
    .filter((ring) => ring.length > 0)
    .map((given, i) => {
      const [first, last] = [given[0]!, given.at(-1)!];
      const ring = first[0] === last[0] && first[1] === last[1] ? given : [...given, first];
      return isAnticlockwise(ring) === ((i === 0) === (outer === 'anticlockwise')) ? ring : [...ring].reverse();
    });
}
