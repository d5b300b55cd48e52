import type { Geometry, GeometryCollection } from 'geojson';
import { FlatGeometry } from './flat.js';

/** All the shapes in memory, without their heights. Collections are taken apart. */
export async function collectShapes(batches: AsyncIterable<FlatGeometry>): Promise<GeometryCollection> {
  const geometries: Geometry[] = [];
  for await (const batch of batches) {
    const flat: FlatGeometry = Object.assign(new FlatGeometry(), batch, { zs: undefined });
    for (let i = 0; i < flat.count; i++) {
      const geometry = flat.firstPosition(i) && flat.get(i)!;
      if (geometry) geometries.push(...(geometry.type === 'GeometryCollection' ? geometry.geometries : [geometry]));
    }
  }
  return { type: 'GeometryCollection', geometries };
}
