// Geometries as rows of numbers: the type, the count of axes, then the length of each list before its contents.
import type { Geometry, Position } from 'geojson';
import { NeatlineError } from '../../../errors.js';
import { type Extent, emptyExtent, extentOf, hasZ, pathsOf } from './geometry.js';
import { PackedRows } from './packed-rows.js';

/** In the order of their numbers in well-known binary, from 1. */
export const GEOMETRY_TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;

/** How many lists deep the positions of each type lie. */
const DEPTHS = [0, 1, 2, 1, 2, 3];

type Nested = Position | Nested[];

export function notFinite(position: unknown): NeatlineError {
  return new NeatlineError(
    'invalid-number',
    [`${position} is no position, so it cannot be written.`, `${position} 不是有效的坐标，无法写出。`],
    { value: position },
  );
}

function flatten(geometry: Geometry, axes: number, row: number[]): number[] {
  const type = GEOMETRY_TYPES.indexOf(geometry.type);
  row.push(type, axes);
  function add(nested: Nested, depth: number): void {
    if (depth > 0) {
      row.push(nested.length);
      for (const inner of nested) add(inner as Nested, depth - 1);
      return;
    }
    const position = nested as Position;
    if (!Number.isFinite(position[0]! + position[1]! + (position[2] ?? 0))) throw notFinite(position);
    row.push(position[0]!, position[1]!);
    if (axes > 2) row.push(position[2] ?? 0);
  }
  if (geometry.type !== 'GeometryCollection') add(geometry.coordinates, DEPTHS[type]!);
  else {
    const members = geometry.geometries.filter((member) => pathsOf(member).length > 0);
    row.push(members.length);
    for (const member of members) flatten(member, axes, row);
  }
  return row;
}

function unflatten(row: readonly number[], cursor: { at: number }): Geometry {
  const type = row[cursor.at++]!;
  const axes = row[cursor.at++]!;
  function take(depth: number): Nested {
    const { at } = cursor;
    cursor.at += depth === 0 ? axes : 1;
    if (depth === 0) return axes > 2 ? [row[at]!, row[at + 1]!, row[at + 2]!] : [row[at]!, row[at + 1]!];
    const list: Nested[] = [];
    for (let left = row[at]!; left > 0; left--) list.push(take(depth - 1));
    return list;
  }
  if (type < DEPTHS.length) return { type: GEOMETRY_TYPES[type], coordinates: take(DEPTHS[type]!) } as Geometry;
  const geometries = Array.from({ length: row[cursor.at++]! }, () => unflatten(row, cursor));
  return { type: 'GeometryCollection', geometries };
}

/** Geometries in order, with what a file's header says of them all. An empty one comes back as null. */
export class PackedGeometries {
  readonly types = new Set<Geometry['type']>();
  /** The counts of axes that occur: 2, 3 or both. */
  readonly axes = new Set<number>();
  private readonly bounds = emptyExtent();
  private readonly rows = new PackedRows<number>();

  add(geometry: Geometry | null): void {
    const paths = pathsOf(geometry);
    if (!geometry || !paths.some((path) => path.length > 0)) {
      this.rows.add([]);
      return;
    }
    const axes = hasZ(paths) ? 3 : 2;
    this.rows.add(flatten(geometry, axes, []));
    this.types.add(geometry.type);
    this.axes.add(axes);
    extentOf(paths, this.bounds);
  }

  get extent(): Extent {
    return this.types.size > 0 ? this.bounds : [0, 0, 0, 0];
  }

  *[Symbol.iterator](): Generator<Geometry | null> {
    for (const row of this.rows) yield row.length > 0 ? unflatten(row, { at: 0 }) : null;
  }
}
