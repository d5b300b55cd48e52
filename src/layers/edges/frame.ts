// A sheet's neat line in a file's coordinates, and how far inside it a position lies.
//
// On a plane a neat line is a curve. Many programs cut along the straight line between the corners instead, which is
// 0.4 m away in the middle of a 1:10,000 sheet. Both count as the sheet's edge.
import type { Position } from 'geojson';
import { createConverter } from '../../crs/convert.js';
import { type Crs, geographicCrs, planeCrs } from '../../crs/crs.js';
import { hasLonLat } from '../../crs/planes/plane.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import { type Box, extentOf } from '../../geometry/rings.js';
import { cellBounds, type Sheet, wrapColumn } from '../../sheets/lattice.js';
import { sheetLattice } from '../../sheets/systems.js';

/** A position as it is seen from one side. Lengths are metres. */
export interface Offset {
  /** Eastwards or northwards along the lattice's line. The sheets on both sides of it count alike, in any zone. */
  along: number;
  /** Inside the neat line, and inside the straight line between its corners. */
  depth: number;
  chordDepth: number;
}

export interface Side {
  /** The same for the sheets on both sides of it. */
  line: string;
  /** 1 if the sheet is to the left as `along` grows, as it is of its south and east sides, and else −1. */
  turn: 1 | -1;
  /** The `along` of its corners. */
  from: number;
  to: number;
  offsetOf(x: number, y: number): Offset;
  positionAt(along: number): Position;
}

export interface SheetFrame {
  /** South, east, north and west. */
  sides: Side[];
  /** Round its corners. */
  bounds: Box;
  /** Metres in one unit of x and of y. */
  scale: [number, number];
  /** The largest upright box that keeps some metres away from the sides. */
  inner(metres: number): Box;
}

/** Metres between the vertices of a side, whose chords then stray by about 0.2 mm. */
const STEP = 100;

function sideOf(path: Position[], [kx, ky]: [number, number], turn: 1 | -1, from: number, to: number) {
  const [[x0, y0], [x1, y1]] = [path[0], path.at(-1)] as [[number, number], [number, number]];
  const length = Math.hypot((x1 - x0) * kx, (y1 - y0) * ky);
  const [cos, sin, steps] = [((x1 - x0) * kx) / length, ((y1 - y0) * ky) / length, path.length - 1];
  const forth = (x: number, y: number) => (x - x0) * kx * cos + (y - y0) * ky * sin;
  const inwards = (x: number, y: number) => turn * ((y - y0) * ky * cos - (x - x0) * kx * sin);
  const [ts, sags] = [path.map(([x, y]) => forth(x!, y!)), path.map(([x, y]) => inwards(x!, y!))];
  return function offsetOf(x: number, y: number): Offset {
    const t = forth(x, y);
    let i = Math.max(0, Math.min(steps - 1, Math.floor((t / length) * steps)));
    while (i > 0 && t < ts[i]!) i--;
    while (i < steps - 1 && t > ts[i + 1]!) i++;
    const share = (t - ts[i]!) / (ts[i + 1]! - ts[i]!);
    const chordDepth = inwards(x, y);
    const depth = chordDepth - sags[i]! - (sags[i + 1]! - sags[i]!) * share;
    return { along: from + ((to - from) * (i + share)) / steps, depth, chordDepth };
  };
}

/** From the axes of a sheet's lattice to a file's coordinates. */
function placerOf({ layout }: Sheet, west: number, crs: Crs, near: Position): (position: Position) => Position {
  if (layout && crs.kind !== 'geographic' && (crs.kind === 'local' || !hasLonLat(layout.plane))) {
    // A code leaves out the zone's prefix.
    const prefix = Math.round((near[0]! - west) / PREFIX_UNIT) * PREFIX_UNIT;
    return ([x, y]) => [x! + prefix, y!];
  }
  if (crs.kind === 'local') throw crs.refusal;
  const { back } = createConverter(crs, layout ? planeCrs(layout.plane, crs.datum) : geographicCrs(crs.datum));
  return (position) => back(position, near);
}

/** The sheet is taken on the datum of `crs`. `near` is a position of the file, whose prefix may tell the zone. */
export function frameOf(sheet: Sheet, crs: Crs, near: Position): SheetFrame {
  const { row, column, span, layout } = sheet;
  const lattice = sheetLattice(sheet);
  const [west, south, east, north] = cellBounds(sheet, lattice);
  const place = placerOf(sheet, west, crs, near);
  const perY = layout ? 1 : METRES_PER_DEGREE;
  const perX = (y: number) => (layout ? 1 : METRES_PER_DEGREE * Math.cos(y * RADIANS));
  const corners = [west, east].flatMap((x) => [south, north].map((y) => place([x, y])));
  const [sw, nw] = corners as [Position, Position];
  const unit =
    crs.kind === 'projected' || crs.kind === 'local'
      ? 1
      : ((north - south) * perY) / Math.hypot(nw[0]! - sw[0]!, nw[1]! - sw[1]!);
  const scale: [number, number] = [crs.kind === 'geographic' ? unit * Math.cos(sw[1]! * RADIANS) : unit, unit];

  const rows: [line: string, turn: 1 | -1, from: number, to: number, at: (along: number) => Position][] = [
    [`row ${row}`, 1, west * perX(south), east * perX(south), (along) => [along / perX(south), south]],
    [`column ${wrapColumn(column + span, lattice)}`, 1, south * perY, north * perY, (along) => [east, along / perY]],
    [`row ${row + 1}`, -1, west * perX(north), east * perX(north), (along) => [along / perX(north), north]],
    [`column ${column}`, -1, south * perY, north * perY, (along) => [west, along / perY]],
  ];
  const boxes: Box[] = [];
  const sides = rows.map(([line, turn, from, to, at]): Side => {
    const positionAt = (along: number) => place(at(along));
    const steps = Math.ceil((to - from) / STEP);
    const path = Array.from({ length: steps + 1 }, (_, i) => positionAt(from + ((to - from) * i) / steps));
    boxes.push(extentOf(path));
    return { line, turn, from, to, positionAt, offsetOf: sideOf(path, scale, turn, from, to) };
  });
  function inner(metres: number): Box {
    const [dx, dy] = [(1.1 * metres) / scale[0], (1.1 * metres) / scale[1]];
    return [boxes[3]![2] + dx, boxes[0]![3] + dy, boxes[1]![0] - dx, boxes[2]![1] - dy];
  }
  return { sides, bounds: extentOf(corners), scale, inner };
}

export const isInside = (box: Box, x: number, y: number) => x > box[0] && x < box[2] && y > box[1] && y < box[3];

export const holdsBox = (outer: Box, box: Box) => isInside(outer, box[0], box[1]) && isInside(outer, box[2], box[3]);

/** Metres from the nearer of the neat line and the straight line between its corners. */
export const distanceOf = ({ depth, chordDepth }: Offset) => Math.min(Math.abs(depth), Math.abs(chordDepth));
