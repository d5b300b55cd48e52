import type { Position } from 'geojson';
import { partsOf } from './rings.js';

/** The same ground, as polygons that do not overlap. */
export async function unionOf(polygons: Position[][][]): Promise<Position[][][]> {
  if (polygons.length < 2) return polygons;
  const { polygon, union } = await import('@turf/turf');
  // Turf refuses a ring of fewer than four points, which encloses nothing.
  const features = polygons.flatMap(([outer, ...holes]) =>
    outer!.length > 3 ? polygon([outer!, ...holes.filter((ring) => ring.length > 3)]) : [],
  );
  const whole = features.length > 1 ? union({ type: 'FeatureCollection', features }) : features[0];
  return partsOf(whole?.geometry ?? null).polygons;
}
