// A layer in another coordinate system.

import type { Position } from 'geojson';
import type { Converter, ConvertOptions } from '../crs/convert.js';
import { createConverter } from '../crs/convert.js';
import type { Crs } from '../crs/crs.js';
import { unitOf, zoneOfCrs } from '../crs/crs.js';
import { getDatum } from '../crs/datums.js';
import { eastingInForm } from '../crs/eastings.js';
import { findEpsg } from '../crs/labels/source-crs.js';
import { FALSE_EASTING, PREFIX_UNIT } from '../crs/zones.js';
import type { Spend } from '../geometry/arcs.js';
import { createVertexBudget } from '../geometry/arcs.js';
import { FlatGeometry, ROLE } from '../geometry/flat.js';
import type { Box } from '../geometry/rings.js';
import { extentOf } from '../geometry/rings.js';
import { SNAP } from '../sheets/cover/scan.js';
import { columnAt, columnEdge, millionLattice, rowAt, rowEdge } from '../sheets/lattice.js';
import type { Layer } from './layer.js';

/** Metres. A straight edge of this length on a plane bends by a few millimetres in longitude and latitude. */
const MAX_EDGE = 500;
/** Metres, on the way to a plane, where an edge then bends by under a millimetre. */
const MAX_EDGE_TO_PLANE = 111;

const FINEST = millionLattice(500);

/** Whether both ends lie on one edge of the lattice. A sheet's frame drawn on the plane stands for its neat line. */
function followsNeatLine(a: Position, b: Position): boolean {
  const edge = [
    columnEdge(Math.round(columnAt(a[0]!, FINEST)), FINEST),
    rowEdge(Math.round(rowAt(a[1]!, FINEST)), FINEST),
  ];
  return edge.some((value, axis) => [a, b].every((end) => Math.abs(end[axis]! - value) < SNAP));
}

/** Adds vertices along the edges that are long enough to bend in the conversion. */
function densified(flat: FlatGeometry, { from, to, forward }: Converter, spend: Spend): FlatGeometry {
  const longest = (to.kind === 'geographic' ? MAX_EDGE : MAX_EDGE_TO_PLANE) / unitOf(from);
  const { xs, ys, zs, pathStarts } = flat;
  const isLong = (i: number) => (xs[i]! - xs[i - 1]!) ** 2 + (ys[i]! - ys[i - 1]!) ** 2 > longest * longest;
  const hasLong = pathStarts.some((start, path) => {
    for (let i = start + 1; i < pathStarts[path + 1]!; i++) if (isLong(i)) return true;
    return false;
  });
  if (!hasLong) return flat;

  const dense = new FlatGeometry();
  function addBetween(i: number): void {
    const [dx, dy] = [xs[i]! - xs[i - 1]!, ys[i]! - ys[i - 1]!];
    // Ends a zone's prefix apart are in two zones, and no straight line joins them.
    if (Math.abs(dx) >= PREFIX_UNIT / 2) return;
    if (to.kind === 'geographic' && followsNeatLine(forward([xs[i - 1]!, ys[i - 1]!]), forward([xs[i]!, ys[i]!])))
      return;
    const steps = Math.ceil(Math.hypot(dx, dy) / longest);
    dense.reserve(spend(steps - 1));
    for (let k = 1; k < steps; k++, dense.vertexCount++) {
      // From the middle, so that two neighbours get the very same vertices on the edge that they share.
      const share = (2 * k - steps) / (2 * steps);
      dense.xs[dense.vertexCount] = (xs[i - 1]! + xs[i]!) / 2 + dx * share;
      dense.ys[dense.vertexCount] = (ys[i - 1]! + ys[i]!) / 2 + dy * share;
      if (zs) dense.zs![dense.vertexCount] = zs[i - 1]! + ((zs[i]! - zs[i - 1]!) * k) / steps;
    }
  }
  function addPath(start: number, end: number, role: number): void {
    let copied = start;
    for (let i = start + 1; i < end && role !== ROLE.points; i++) {
      if (!isLong(i)) continue;
      dense.addVertices(flat, copied, i);
      addBetween(i);
      copied = i;
    }
    dense.addVertices(flat, copied, end);
  }
  for (let i = 0; i < flat.count; i++) dense.addFrom(flat, i, addPath);
  return dense;
}

/** Converts shapes so that they keep their course on the ground: long edges get more vertices. */
export function convertShapes(flat: FlatGeometry, converter: Converter, spend = createVertexBudget()): FlatGeometry {
  if (flat.vertexCount === 0) return flat;
  const isStraight = converter.keepsShapes([flat.xs[0]!, flat.ys[0]!]);
  return (isStraight ? flat : densified(flat, converter, spend)).moved(converter.many);
}

/** Converts the vertices of a result. It refuses an easting whose prefix would be that of another zone. */
export function vertexConverter(from: Crs, to: Crs, options: ConvertOptions): Converter['many'] {
  const { many } = createConverter(from, to, options);
  const target = zoneOfCrs(to, [0, 0]);
  if (!target || target.offset < PREFIX_UNIT || target.offset % PREFIX_UNIT !== FALSE_EASTING) return many;
  const { offset, zone } = target;
  return (xs, ys) => {
    const moved = many(xs, ys);
    const [eastings] = moved;
    for (let i = 0; i < eastings.length; i++) {
      const naturalEasting = eastings[i]! - offset;
      if (Math.abs(naturalEasting) > FALSE_EASTING - 1)
        eastingInForm({ naturalEasting, zone: { ...zone, plane: undefined } });
    }
    return moved;
  };
}

export const cornersOf = ([west, south, east, north]: Box): Position[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/** The layer's shapes in another CRS, as `convertShapes` makes them. */
export function convertLayer(layer: Layer, to: Crs, options: ConvertOptions): Layer {
  const converter = createConverter(layer.crs, to, options);
  const first = converter.forward(layer.summary.first!);
  const extent = extentOf(cornersOf(layer.summary.extent).map(converter.forward));
  const label = to.kind === 'geographic' ? findEpsg(getDatum(to.datum).epsg) : undefined;
  return {
    ...layer,
    drawing: undefined,
    label,
    crs: { ...to, label, origin: layer.crs.origin },
    summary: { ...layer.summary, first, byPrefix: [first], extent },
    async *batches() {
      const spend = createVertexBudget();
      for await (const { geometry, rows } of layer.batches())
        yield { rows, geometry: convertShapes(geometry, converter, spend) };
    },
  };
}
