import type { Geometry, Position } from 'geojson';
import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import type { FeatureRow, OwnLayer } from '../../formats/features/feature.js';
import type { Cell, OutputTable } from '../../formats/table/fields.js';
import type { LonLat } from '../../geodesy/degrees.js';

/** A row with a geometry. */
export interface Shape {
  cells: Cell[];
  /** On `datum`. A polygon is closed and anticlockwise. */
  path: LonLat[];
  /** In place of `path`, on a plane that is not georeferenced: the `zone` has that plane. */
  metres?: Xy[];
  datum: Datum;
  /** The zone that it is written in where the output is projected and no other is asked for. */
  zone: AnyZone;
  label: string;
  /** Of a point, in metres. A drawing has no columns, and takes it as z. */
  height?: number;
  layer: OwnLayer;
  /** The denominator, which sizes a drawing's text. */
  scale: number;
}

export interface ShapeLayer extends OutputTable<Shape> {
  geometry: 'Point' | 'LineString' | 'Polygon';
}

/** East first, as GIS and CAD files have it. */
export type Xy = [x: number, y: number];

/** A shape as a feature, whose path is now these `parts`. */
export function featureOf(
  { cells, label, layer, scale }: Shape,
  type: ShapeLayer['geometry'],
  parts: Position[][],
): FeatureRow {
  const each = parts.map((path) => (type === 'Point' ? path[0] : type === 'Polygon' ? [path] : path));
  const geometry = each.length === 1 ? { type, coordinates: each[0] } : { type: `Multi${type}`, coordinates: each };
  return { cells, geometry: geometry as Geometry, label, layer, scale };
}
