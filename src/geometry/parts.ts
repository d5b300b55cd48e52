import type { Geometry, Position } from 'geojson';
import { closeRing, type Parts, partsOf, ringArea, widenBox } from './rings.js';

export type Extent = [minX: number, minY: number, maxX: number, maxY: number];

/** A geometry taken apart, without the empty parts that no format can hold. */
export function filledParts(geometry: Geometry | null): Parts {
  const { points, lines, polygons } = partsOf(geometry);
  const isFilled = (part: unknown[]) => part.length > 0;
  return {
    points: points.filter(isFilled),
    lines: lines.filter(isFilled),
    polygons: polygons.filter((rings) => rings[0]?.length),
  };
}

/** Every list of positions in a geometry. The points together are one. */
export function pathsOf(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'Polygon') return geometry.coordinates;
  const { points, lines, polygons } = filledParts(geometry);
  return lines.concat(polygons.flat(), points.length > 0 ? [points] : []);
}

export const emptyExtent = (): Extent => [Infinity, Infinity, -Infinity, -Infinity];

/** Widens `extent` to hold the paths. */
export function extentOfPaths(paths: readonly Position[][], extent = emptyExtent()): Extent {
  for (const path of paths) widenBox(extent, path);
  return extent;
}

/** A polygon's rings, closed, with the outer one running one way and the holes the other. */
export function turned(rings: Position[][], outer: 'clockwise' | 'anticlockwise'): Position[][] {
  return rings
    .filter((ring) => ring.length > 0)
    .map((given, i) => {
      const ring = closeRing(given);
      const isAnticlockwise = ringArea(ring) >= 0;
      return isAnticlockwise === ((i === 0) === (outer === 'anticlockwise')) ? ring : [...ring].reverse();
    });
}

/** The simplest geometry that holds some parts. */
export function geometryOf({ points, lines, polygons }: Parts): Geometry {
  if (polygons.length === 1 && points.length + lines.length === 0)
    return { type: 'Polygon', coordinates: polygons[0]! };
  const kinds = Object.entries({ Point: points, LineString: lines, Polygon: polygons }).filter(
    ([, parts]) => parts.length > 0,
  );
  const geometries = kinds.map(([type, parts]) =>
    parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts },
  ) as Geometry[];
  return geometries.length === 1 ? geometries[0]! : { type: 'GeometryCollection', geometries };
}
