import type { Position } from 'geojson';
import { NeatlineError } from '../errors.js';
import { FlatGeometry, GEOMETRY_TYPES, NO_GEOMETRY, ROLE } from './flat.js';
import { type Box, closeRing } from './rings.js';

/** Edges that one feature's rings may be tested against, which bounds the time to a few seconds. */
const MAX_WORK = 1e9;
/** The edges of a ring are skipped in runs of this many, by the heights that each run spans. */
const RUN = 128;

interface Ring {
  path: number;
  start: number;
  end: number;
  box: Box;
  area: number;
  /** The least and the greatest y of each run of edges. They are found when the ring is first tested. */
  spans?: number[];
  outer?: Ring;
}

type Spend = (edges: number) => void;

/** 1 inside a ring, −1 outside, and 0 on it. */
function sideOfRing(x: number, y: number, flat: FlatGeometry, ring: Ring, spend: Spend): number {
  const { xs, ys } = flat;
  const spans = ring.spans ?? [];
  ring.spans = spans;
  let side = -1;
  spend((ring.end - ring.start) / RUN);
  for (let first = ring.start, run = 0; first < ring.end - 1; first += RUN, run += 2) {
    const end = Math.min(ring.end, first + RUN + 1);
    if (run === spans.length) {
      const [, south, , north] = flat.boxOfVertices(first, end);
      spans.push(south, north);
    }
    if (y < spans[run]! || y > spans[run + 1]!) continue;
    spend(end - first);
    for (let i = first + 1; i < end; i++) {
      const y0 = ys[i - 1]! - y;
      const y1 = ys[i]! - y;
      if (y0 * y1 > 0) continue;
      const x0 = xs[i - 1]! - x;
      const x1 = xs[i]! - x;
      const cross = x0 * y1 - x1 * y0;
      if (cross === 0 && x0 * x1 <= 0) return 0;
      if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > y0) side = -side;
    }
  }
  return side;
}

/** By the first of its vertices, or else of its edges' middles, that is not on `outer`. */
function isInside(flat: FlatGeometry, { start, end }: Ring, outer: Ring, spend: Spend): boolean {
  const { xs, ys } = flat;
  for (const along of [0, 0.5]) {
    for (let i = start; i < end - 1; i++) {
      const [x, y] = [xs[i]! + along * (xs[i + 1]! - xs[i]!), ys[i]! + along * (ys[i + 1]! - ys[i]!)];
      const side = sideOfRing(x, y, flat, outer, spend);
      if (side !== 0) return side > 0;
    }
  }
  return false;
}

/** Each polygon as the numbers of its paths. A ring inside an odd number of others is a hole in the smallest of them. */
function nestPaths(flat: FlatGeometry): number[][] {
  const rings = flat.pathStarts.slice(1).map((end, path): Ring => {
    const start = flat.pathStarts[path]!;
    return { path, start, end, box: flat.boxOfVertices(start, end), area: Math.abs(flat.ringArea(path)) };
  });
  let work = 0;
  const spend = (edges: number) => {
    work += edges;
    if (work <= MAX_WORK) return;
    throw new NeatlineError('limit-exceeded', [
      'A feature has too many rings to sort into parts and holes. Split it.',
      '一个要素的环过多，无法区分外环和内环。请拆分。',
    ]);
  };
  // From west to east, so that only the rings that are still open are candidates.
  let open: Ring[] = [];
  for (const ring of rings.toSorted((a, b) => a.box[0] - b.box[0] || b.area - a.area)) {
    const [west, south, east, north] = ring.box;
    spend(10 * open.length);
    open = open.filter(({ box }) => box[2] >= west);
    const around = open
      .filter(({ box, area }) => box[1] <= south && box[2] >= east && box[3] >= north && area > ring.area)
      .sort((a, b) => a.area - b.area)
      .find((other) => isInside(flat, ring, other, spend));
    if (around && !around.outer) ring.outer = around;
    open.push(ring);
  }
  const polygons = rings.map(({ path }) => [path]);
  for (const { path, outer } of rings) if (outer) polygons[outer.path]!.push(path);
  return polygons.filter((_, path) => !rings[path]!.outer);
}

/** Adds one feature to `flat`, made of all the paths of `rings`, which are closed. */
export function addNested(flat: FlatGeometry, rings: FlatGeometry): void {
  const polygons = nestPaths(rings);
  for (const paths of polygons) {
    for (const path of paths) {
      flat.addVertices(rings, rings.pathStarts[path]!, rings.pathStarts[path + 1]!);
      flat.endPath(path === paths[0] ? ROLE.outer : ROLE.hole);
    }
  }
  flat.endFeature(polygons[0] ? GEOMETRY_TYPES.indexOf(polygons[1] ? 'MultiPolygon' : 'Polygon') : NO_GEOMETRY);
}

/** Sorts rings into polygons. They keep their order and winding. */
export function nestRings(rings: Position[][]): Position[][][] {
  const closed = rings.filter((ring) => ring[0]?.length).map(closeRing);
  if (closed.length < 2) return closed.map((ring) => [ring]);
  const flat = FlatGeometry.of([{ type: 'MultiLineString', coordinates: closed }]);
  return nestPaths(flat).map((paths) => paths.map((path) => closed[path]!));
}
