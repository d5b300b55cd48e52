// What each kind of entity draws, after Autodesk's DXF reference.

import type { Position } from 'geojson';
import { badFile } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { distance } from '../../geometry/rings.js';
import { arc, ellipse, type Pen, polyline, spline, sweepOf } from './curves.js';
import { before, type DxfRecord, numberOf, pointOf, splitAt } from './records.js';

export interface Drawn {
  /** A line whose ends meet is a ring. */
  kind: 'point' | 'line' | 'rings';
  paths: Position[][];
  /** Whether it is in the entity's own plane, which its extrusion direction gives. */
  inOwnPlane?: boolean;
}

const line = (path: Position[], inOwnPlane = false): Drawn => ({ kind: 'line', paths: [path], inOwnPlane });

const atHeight = (path: Position[], z: number) => (z === 0 ? path : path.map(([x, y]) => [x!, y!, z]));

const hasFlag = (record: DxfRecord, bits: number, code = 70) => (numberOf(record, code) & bits) !== 0;

/** An ellipse in a hatch is bounded by true angles, where the entity has parameters. */
function ellipticEdge(edge: DxfRecord, pen: Pen, direction: number): Position[] {
  const [[x, y], ratio] = [pointOf(edge, 11), numberOf(edge, 40, 1)];
  const [start, end] = [50, 51].map((code) => {
    const angle = numberOf(edge, code) * RADIANS;
    return Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  }) as [number, number];
  return ellipse(
    pointOf(edge),
    [x, y],
    [-y * ratio * direction, x * ratio * direction],
    start,
    sweepOf(start, end),
    pen,
  );
}

function hatchEdge(edge: DxfRecord, pen: Pen): Position[] {
  const [type, direction] = [numberOf(edge, 72), numberOf(edge, 73, 1) ? 1 : -1];
  if (type === 1) return pen.spend([pointOf(edge), pointOf(edge, 11)]);
  if (type === 2) return arc(edge, pen, direction);
  if (type === 3) return ellipticEdge(edge, pen, direction);
  if (type === 4) return spline(edge, 94, 42, pen);
  throw badFile(
    [`This hatch has an edge of the unknown type ${type}.`, `填充边界的类型 ${type} 无法识别。`],
    edge.line,
  );
}

/** Edges follow each other, but some programs write one backwards. */
function chainEdges(edges: Position[][], { unit }: Pen): Position[] {
  const ring: Position[] = [];
  for (const [i, edge] of edges.entries()) {
    const gap = (end: Position) =>
      i > 0 ? distance(end, ring.at(-1)!) : -Math.min(...[0, -1].map((k) => distance(end, edges[1]?.at(k) ?? end)));
    const path = gap(edge.at(-1)!) < gap(edge[0]!) - 1e-6 / unit ? edge.toReversed() : edge;
    for (const point of path) if (ring.length === 0 || distance(point, ring.at(-1)!) * unit > 1e-6) ring.push(point);
  }
  return ring.length > 1 && distance(ring[0]!, ring.at(-1)!) * unit <= 1e-6 ? ring.with(-1, ring[0]!) : ring;
}

function hatch(record: DxfRecord, pen: Pen): Drawn {
  // The pattern and its seed points follow the loops, and use their codes again. A text box's loop is no boundary.
  const loops = splitAt(before(before(record, 75), 76), 92).filter((loop) => !hasFlag(loop, 8, 92));
  const paths = loops.map((loop) =>
    hasFlag(loop, 2, 92)
      ? polyline(splitAt(loop, 10), true, pen)
      : chainEdges(
          splitAt(loop, 72)
            .map((edge) => hatchEdge(edge, pen))
            .filter((edge) => edge.length > 0),
          pen,
        ),
  );
  return { kind: 'rings', paths: paths.map((path) => atHeight(path, numberOf(record, 30))), inOwnPlane: true };
}

/** The polygon of Map 3D and Civil 3D is a hatch whose loops are counted from a point that follows them. */
function mapPolygon(record: DxfRecord, pen: Pen): Drawn | undefined {
  const drawn = hatch(record, pen);
  const tail = splitAt(record, 76).at(-1);
  if (!tail || drawn.paths.length === 0) return undefined;
  const [dx, dy] = pointOf(tail, 11);
  return { ...drawn, paths: drawn.paths.map((path) => path.map(([x, y, ...z]) => [x! + dx!, y! + dy!, ...z])) };
}

const face = (codes: number[], inOwnPlane: boolean) => (record: DxfRecord, pen: Pen) => {
  const corners = codes.filter((code) => record.codes.includes(code)).map((code) => pointOf(record, code));
  return { kind: 'rings' as const, paths: [pen.spend(corners)], inOwnPlane };
};

const round = (record: DxfRecord, pen: Pen) => line(atHeight(arc(record, pen), numberOf(record, 30)), true);

export const leader = (record: DxfRecord, pen: Pen) =>
  line(pen.spend(splitAt(record, 10).map((vertex) => pointOf(vertex))));

/** Undefined for a form of the entity that is not read. */
export const ENTITIES = new Map<string, (record: DxfRecord, pen: Pen) => Drawn | undefined>(
  Object.entries({
    POINT: (record, pen) => ({ kind: 'point', paths: [pen.spend([pointOf(record)])] }),
    LINE: (record, pen) => line(pen.spend([pointOf(record), pointOf(record, 11)])),
    LWPOLYLINE: (record, pen) =>
      line(atHeight(polyline(splitAt(record, 10), hasFlag(record, 1), pen), numberOf(record, 38)), true),
    POLYLINE(record, pen) {
      const [IN_SPACE, MESH, SPLINE_FRAME] = [8, 16 | 64, 16];
      if (hasFlag(record, MESH)) return undefined;
      const path = polyline(
        record.members.filter((vertex) => !hasFlag(vertex, SPLINE_FRAME)),
        hasFlag(record, 1),
        pen,
      );
      return hasFlag(record, IN_SPACE) ? line(path) : line(atHeight(path, numberOf(record, 30)), true);
    },
    CIRCLE: round,
    ARC: round,
    ELLIPSE(record, pen) {
      const [[x, y], start] = [pointOf(record, 11), numberOf(record, 41)];
      const ratio = numberOf(record, 40, 1) * numberOf(record, 230, 1);
      const sweep = sweepOf(start, numberOf(record, 42));
      return line(
        atHeight(ellipse(pointOf(record), [x, y], [-y * ratio, x * ratio], start, sweep, pen), numberOf(record, 30)),
      );
    },
    SPLINE(record, pen) {
      const path = spline(record, 71, 41, pen);
      return hasFlag(record, 1) ? { kind: 'rings', paths: [path] } : line(path);
    },
    HATCH: hatch,
    MPOLYGON: mapPolygon,
    // A solid's corners zigzag.
    SOLID: face([10, 11, 13, 12], true),
    TRACE: face([10, 11, 13, 12], true),
    '3DFACE': face([10, 11, 12, 13], false),
  } satisfies Record<string, (record: DxfRecord, pen: Pen) => Drawn | undefined>),
);
