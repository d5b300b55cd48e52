// Rings to polygons by containment. Files cannot be trusted to order or wind them as their format asks.
import type { Geometry, Position } from 'geojson';
import { closeRing, extentOf, ringArea, sideOfRing } from '../../sheets/clip/rings.js';
import { checkLimit } from '../limits.js';

/** Edges that one feature's rings may be tested against, which bounds the time to a few seconds. */
const MAX_WORK = 1e9;

/** By the first of its vertices, or else of its edges' middles, that is not on `outer`. */
function isInside(ring: Position[], outer: Position[], spend: (edges: number) => void): boolean {
  for (const along of [0, 0.5]) {
    for (let i = 1; i < ring.length; i++) {
      const [a, b] = [ring[i - 1]!, ring[i]!];
      spend(outer.length);
      const side = sideOfRing(a[0]! + along * (b[0]! - a[0]!), a[1]! + along * (b[1]! - a[1]!), outer);
      if (side !== 0) return side > 0;
    }
  }
  return false;
}

/** A ring inside an odd number of others is a hole in the smallest of them. Rings keep their order and winding. */
export function nestRings(rings: Position[][]): Position[][][] {
  const closed = rings.filter((ring) => ring.length > 0).map(closeRing);
  if (closed.length < 2) return closed.map((ring) => [ring]);
  const items = closed.map((ring) => ({ ring, box: extentOf(ring), area: Math.abs(ringArea(ring)), polygon: [ring] }));
  type Item = (typeof items)[number];
  let work = 0;
  const spend = (edges: number) => {
    work += edges;
    if (work <= MAX_WORK) return;
    checkLimit(
      work,
      MAX_WORK,
      ['steps to sort the rings of a feature', '步（整理一个要素的各环）'],
      ['Split it.', '请拆分。'],
    );
  };
  // From west to east, so that only the rings that are still open are candidates.
  const [shells, outerOf] = [new Set<Item>(), new Map<Item, Item>()];
  let open: Item[] = [];
  for (const item of items.toSorted((a, b) => a.box[0] - b.box[0] || b.area - a.area)) {
    const [west, south, east, north] = item.box;
    spend(10 * open.length);
    open = open.filter(({ box }) => box[2] >= west);
    const around = open
      .filter(({ box, area }) => box[1] <= south && box[2] >= east && box[3] >= north && area > item.area)
      .sort((a, b) => a.area - b.area)
      .find(({ ring }) => isInside(item.ring, ring, spend));
    if (around && shells.has(around)) outerOf.set(item, around);
    else shells.add(item);
    open.push(item);
  }
  for (const item of items) outerOf.get(item)?.polygon.push(item.ring);
  return items.filter((item) => shells.has(item)).map(({ polygon }) => polygon);
}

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

/** There the longitudes jump, and containment on the page says nothing. */
const crossesDateLine = (rings: Position[][]) =>
  rings.length > 1 &&
  rings.some((ring) => ring.some(([x], i) => Math.abs(x!) <= 180 && i > 0 && Math.abs(x! - ring[i - 1]![0]!) > 180));

/** Whether two edges of a closed ring cross, as they do where points are out of order or belong to two parcels. */
export function crossesItself(ring: Position[]): boolean {
  const turn = (a: Position, b: Position, c: Position) =>
    Math.sign((b[0]! - a[0]!) * (c[1]! - a[1]!) - (b[1]! - a[1]!) * (c[0]! - a[0]!));
  const edges = ring
    .slice(1)
    .map((b, i) => (ring[i]![0]! <= b[0]! ? [ring[i]!, b] : [b, ring[i]!]) as [Position, Position]);
  edges.sort(([a], [b]) => a[0]! - b[0]!);
  return edges.some(([a, b], i) => {
    // No drawn boundary has a thousand edges abreast, and the bound keeps the time in step with the ring.
    for (let j = i + 1; j < Math.min(edges.length, i + 1000) && edges[j]![0][0]! < b[0]!; j++) {
      const [c, d] = edges[j]!;
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
    }
    return false;
  });
}
