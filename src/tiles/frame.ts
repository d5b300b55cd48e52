// A tile as its layers see it. They work in the sheets' own datum, where edges are straight and round, in tile
// units. The shift to WGS 84 comes last, when a vertex is placed.
import type { DatumShift } from '../crs/datum-shift.js';
import type { Bounds } from '../geodesy/degrees.js';
import { boundsWidth } from '../geodesy/degrees.js';
import { mercatorLat, mercatorLon, mercatorX, mercatorY } from './mercator.js';
import { EXTENT } from './mvt.js';

/** Units drawn beyond each edge, so that a wide line or a polygon's outline shows no seam. */
const BUFFER = 64;

/** Across a square this many times smaller than the world, the shift is bilinear to a small fraction of a unit. */
const MESH_CELLS = 16;

type Point = [x: number, y: number];

export type Rectangle = [left: number, top: number, right: number, bottom: number];

const round = (value: number) => Math.floor(value + 0.5) | 0;
const cellOf = (value: number, cells: number) => Math.max(0, Math.min(cells - 1, value | 0));
const bilinear = (terms: number[], at: number, u: number, v: number) =>
  terms[at]! + terms[at + 1]! * u + (terms[at + 2]! + terms[at + 3]! * u) * v;
const nearEdge = (value: number) => Math.abs(value) < 3 || Math.abs(value - EXTENT) < 3;

export class Frame {
  /** The tile with its buffer, in the datum. Its longitudes run on past ±180°. */
  readonly box: Bounds;
  /** The same in units. */
  readonly edges: Rectangle;
  /** Units around the world. */
  private readonly size: number;
  private readonly left: number;
  private readonly top: number;
  /** For each of `cells` by `cells` squares over the box, row by row: the terms of the shift in x, and then in y. */
  private readonly mesh: number[] = [];
  private readonly cells: number;
  private readonly cellsPerX: number;
  private readonly cellsPerY: number;

  constructor(
    readonly zoom: number,
    column: number,
    row: number,
    private readonly shift: Pick<DatumShift, 'identity' | 'toWgs84' | 'fromWgs84'>,
    leastCells = 1,
  ) {
    this.size = EXTENT * (1 << zoom);
    this.left = column * EXTENT;
    this.top = row * EXTENT;
    const { lon: west, lat: north } = shift.fromWgs84(this.lonLat(-BUFFER, -BUFFER));
    const { lon: east, lat: south } = shift.fromWgs84(this.lonLat(EXTENT + BUFFER, EXTENT + BUFFER));
    this.box = [west, south, east, north];
    this.edges = [this.x(west), this.y(north), this.x(east), this.y(south)];
    this.cells = Math.max(leastCells, MESH_CELLS >> zoom);
    this.cellsPerX = this.cells / (this.edges[2] - this.edges[0]);
    this.cellsPerY = this.cells / (this.edges[3] - this.edges[1]);
    if (!shift.identity) this.sampleShift();
  }

  x(lon: number): number {
    return mercatorX(lon) * this.size - this.left;
  }

  y(lat: number): number {
    return mercatorY(lat) * this.size - this.top;
  }

  /** Sets the vertex at an index of a flat list: shifted to WGS 84, and in whole units. */
  place(path: number[], at: number, x: number, y: number): void {
    if (this.shift.identity) {
      path[at] = round(x);
      path[at + 1] = round(y);
      return;
    }
    const { mesh, cells } = this;
    const u = (x - this.edges[0]) * this.cellsPerX;
    const v = (y - this.edges[1]) * this.cellsPerY;
    const a = 8 * (cells > 1 ? cellOf(v, cells) * cells + cellOf(u, cells) : 0);
    path[at] = round(x + bilinear(mesh, a, u, v));
    path[at + 1] = round(y + bilinear(mesh, a + 4, u, v));
  }

  /** The paths of a straight line: none if it has no length in whole units. */
  line(x1: number, y1: number, x2: number, y2: number): number[][] {
    const path: number[] = [];
    this.place(path, 0, x1, y1);
    this.place(path, 2, x2, y2);
    return path[0] === path[2] && path[1] === path[3] ? [] : [path];
  }

  /** Vertices along a parallel. Those outside the box are drawn in to its edge. */
  placeRow(xs: number[], lat: number, row: number[] = []): number[] {
    const { edges } = this;
    const y = Math.max(edges[1], Math.min(edges[3], this.y(lat)));
    for (let i = 0; i < xs.length; i++) this.place(row, 2 * i, Math.max(edges[0], Math.min(edges[2], xs[i]!)), y);
    return row;
  }

  /** Sets a point, and says whether this is the one tile that owns it. */
  point(point: number[], x: number, y: number): boolean {
    this.place(point, 0, x, y);
    // Neighbours interpolate the shift differently, so on an edge they must both ask for the exact one.
    if (!this.shift.identity && (nearEdge(point[0]!) || nearEdge(point[1]!))) {
      this.placeExactly(point, x, y);
    }
    return point[0]! >= 0 && point[0]! < EXTENT && point[1]! >= 0 && point[1]! < EXTENT;
  }

  /** The parts of the box within `bounds`: two where the tile holds both ends of a box that goes round the world. */
  boxesWithin(bounds: Bounds | undefined): Bounds[] {
    if (!bounds) return [this.box];
    const [west, south, east, north] = this.box;
    const width = boundsWidth(bounds);
    const [bottom, top] = [Math.max(south, bounds[1]), Math.min(north, bounds[3])];
    const boxes = (width >= 360 ? [] : [-720, -360, 0, 360]).map((turn): Bounds => {
      return [Math.max(west, bounds[0] + turn), bottom, Math.min(east, bounds[0] + turn + width), top];
    });
    if (width >= 360) boxes.push([west, bottom, east, top]);
    return boxes.filter((box) => box[0] < box[2] && box[1] < box[3]);
  }

  private sampleShift(): void {
    const { cells, mesh } = this;
    const [left, top, right, bottom] = this.edges;
    const corners: Point[] = [];
    for (let row = 0; row <= cells; row++) {
      for (let column = 0; column <= cells; column++) {
        const [x, y] = [left + (column / cells) * (right - left), top + (row / cells) * (bottom - top)];
        const [shiftedX, shiftedY] = this.shifted(x, y);
        corners.push([shiftedX - x, shiftedY - y]);
        // This is the south-east corner of a square. Its terms are in the u and v of the whole box.
        for (let axis = 0; axis < 2 && row > 0 && column > 0; axis++) {
          const back = (steps: number) => corners.at(-1 - steps)![axis]!;
          const twist = back(0) - back(1) - back(cells + 1) + back(cells + 2);
          const [east, south] = [back(0) - back(1) - twist * row, back(0) - back(cells + 1) - twist * column];
          mesh.push(back(0) - east * column - south * row - twist * column * row, east, south, twist);
        }
      }
    }
  }

  private placeExactly(point: number[], x: number, y: number): void {
    [point[0], point[1]] = this.shifted(x, y).map(round) as Point;
  }

  private lonLat(x: number, y: number) {
    return { lon: mercatorLon((x + this.left) / this.size), lat: mercatorLat((y + this.top) / this.size) };
  }

  private shifted(x: number, y: number): Point {
    const { lon, lat } = this.shift.toWgs84(this.lonLat(x, y));
    return [this.x(lon), this.y(lat)];
  }
}

/**
 * Sets a clockwise ring from two vertices of each of two placed rows, and says whether it has any area.
 * It runs for every sheet, and V8 unrolls no loop.
 */
export function setRing(ring: number[], north: number[], south: number[], left: number, right: number): boolean {
  ring[0] = north[2 * left]!;
  ring[1] = north[2 * left + 1]!;
  ring[2] = north[2 * right]!;
  ring[3] = north[2 * right + 1]!;
  ring[4] = south[2 * right]!;
  ring[5] = south[2 * right + 1]!;
  ring[6] = south[2 * left]!;
  ring[7] = south[2 * left + 1]!;
  return ring[0]! < ring[2]! && ring[6]! < ring[4]! && ring[1]! < ring[7]! && ring[3]! < ring[5]!;
}
