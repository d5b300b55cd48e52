// Brings a file's geometries to longitudes and latitudes.
import type { Geometry, Position } from 'geojson';
import { PREFIX_UNIT } from '../crs/zones.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { Spend } from '../geometry/arcs.js';
import { SNAP } from '../sheets/cover/scan.js';
import { columnAt, columnEdge, millionLattice, rowAt, rowEdge } from '../sheets/lattice.js';
import type { Ground } from './ground.js';

/** Metres. A straight edge of this length on the plane bends by a few millimetres in longitude and latitude. */
const MAX_EDGE = 500;
const FINEST = millionLattice(500);

/** Whether both ends lie on one edge of the lattice. A sheet's frame drawn on the plane stands for its neat line. */
function followsNeatLine(a: LonLat, b: LonLat): boolean {
  const lat = rowEdge(Math.round(rowAt(a.lat, FINEST)), FINEST);
  const lon = columnEdge(Math.round(columnAt(a.lon, FINEST)), FINEST);
  return [a, b].every((end) => Math.abs(end.lat - lat) < SNAP) || [a, b].every((end) => Math.abs(end.lon - lon) < SNAP);
}

const pair = ({ lon, lat }: LonLat) => [lon, lat];

function convertPath(path: Position[], { toPlace, inMetres }: Ground, spend: Spend): Position[] {
  const places = path.map((position) => toPlace(position));
  if (!inMetres) return places.map(pair);
  const converted: Position[] = [];
  for (const [i, [x, y]] of path.entries()) {
    const [x0, y0] = path[i - 1] ?? [x, y];
    const length = Math.hypot(x! - x0!, y! - y0!);
    // Ends a zone's prefix apart are in two zones, and no straight line joins them.
    const straight =
      length > MAX_EDGE && Math.abs(x! - x0!) < PREFIX_UNIT / 2 && !followsNeatLine(places[i - 1]!, places[i]!);
    const steps = straight ? Math.ceil(length / MAX_EDGE) : 1;
    spend(steps - 1);
    for (let k = 1; k < steps; k++)
      converted.push(pair(toPlace([x0! + ((x! - x0!) * k) / steps, y0! + ((y! - y0!) * k) / steps])));
    converted.push(pair(places[i]!));
  }
  return converted;
}

/** Collections are taken apart. */
export function toLonLat(geometry: Geometry | null, ground: Ground, spend: Spend): Geometry[] {
  const point = (position: Position) => pair(ground.toPlace(position));
  const paths = (given: Position[][]) => given.map((path) => convertPath(path, ground, spend));
  switch (geometry?.type) {
    case 'Point':
      return [{ type: geometry.type, coordinates: point(geometry.coordinates) }];
    case 'MultiPoint':
      return [{ type: geometry.type, coordinates: geometry.coordinates.map(point) }];
    case 'LineString':
      return [{ type: geometry.type, coordinates: convertPath(geometry.coordinates, ground, spend) }];
    case 'MultiLineString':
    case 'Polygon':
      return [{ type: geometry.type, coordinates: paths(geometry.coordinates) }];
    case 'MultiPolygon':
      return [{ type: geometry.type, coordinates: geometry.coordinates.map(paths) }];
    default:
      return geometry?.geometries.flatMap((part) => toLonLat(part, ground, spend)) ?? [];
  }
}
