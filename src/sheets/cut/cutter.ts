// Cuts geometries into the cells of a lattice, in the geometries' own coordinates. u counts columns and v rows.
import type { Geometry, Position } from 'geojson';
import { NeatlineError } from '../../errors.js';
import { type Cutting, type Halves, halveLine, halvePolygon, preparePolygon } from '../../geometry/halve.js';
import type { Knife } from '../../geometry/knife.js';
import { geometryOf } from '../../geometry/parts.js';
import { type Box, extentOf, type Parts, partsOf } from '../../geometry/rings.js';
import { withTouches } from '../../geometry/touches.js';
import { grouped, opt } from '../../wording.js';
import { type Axes, createNeatLines } from './neat-lines.js';

export interface Piece {
  row: number;
  column: number;
  geometry: Geometry;
}

/** Metres within which a vertex touches an edge: a few times what a double holds of a prefixed easting. */
const TOUCH = 3e-8;
/** Metres. No neat line bends more sharply, in any projection that is read. */
const LEAST_RADIUS = 200_000;
/** Of the box round one feature. */
const MAX_CELLS = 1_000_000;

/** `tolerance` is the metres that the chords may stray from a neat line. */
export function createCutter(axes: Axes, tolerance = 0.00025) {
  const { knife, cellOfBox, frame } = createNeatLines(axes, tolerance);

  /** The cells that a box may meet, as the first and one past the last. Its sides bulge between the points that are tried. */
  function cellsOf([west, south, east, north]: Box): Box {
    const size = Math.max(east - west, north - south) * axes.unit;
    const steps = Math.min(64, Math.ceil(size / 5000)) || 1;
    const margin = (size / steps) ** 2 / (8 * LEAST_RADIUS) / axes.unit;
    const cells: Position[] = [];
    for (let i = 0; i <= steps; i++) {
      const x = west - margin + ((east - west + 2 * margin) * i) / steps;
      const y = south - margin + ((north - south + 2 * margin) * i) / steps;
      cells.push(axes.toCell([x, south - margin]), axes.toCell([x, north + margin]));
      if (i > 0 && i < steps) cells.push(axes.toCell([west - margin, y]), axes.toCell([east + margin, y]));
    }
    const [u0, v0, u1, v1] = extentOf(cells).map(Math.floor) as Box;
    if ((u1 + 1 - u0) * (v1 + 1 - v0) <= MAX_CELLS) return [u0, v0, u1 + 1, v1 + 1];
    throw new NeatlineError('limit-exceeded', [
      `One feature spans more than ${grouped(MAX_CELLS)} sheets. Choose a smaller ${opt('scale')}.`,
      `单个要素跨越的图幅超过 ${grouped(MAX_CELLS)} 幅。请改用较小的 ${opt('scale')}。`,
    ]);
  }

  /** Halves the rows until one is left, and then that row's sheets. */
  function divide<T>(
    part: T,
    [u0, v0, u1, v1]: Box,
    halve: (part: T, knife: Knife, owner: 0 | 1) => Halves<T>,
    keep: (part: T, row: number, column: number) => void,
  ): void {
    if (v1 - v0 > 1) {
      const v = Math.floor((v0 + v1) / 2);
      const [south, north] = halve(part, knife(v, u0, u1, false), 1);
      for (const half of south) divide(half, [u0, v0, u1, v], halve, keep);
      for (const half of north) divide(half, [u0, v, u1, v1], halve, keep);
      return;
    }
    const span = axes.span(v0);
    const [first, end] = [Math.floor(u0 / span), Math.ceil(u1 / span)];
    if (end - first === 1) {
      keep(part, v0 + 0, first * span + 0);
      return;
    }
    const u = Math.floor((first + end) / 2) * span;
    const [east, west] = halve(part, knife(u, v0, v1, true), 0);
    for (const half of west) divide(half, [u0, v0, u, v1], halve, keep);
    for (const half of east) divide(half, [u, v0, u1, v1], halve, keep);
  }

  /** A piece for each sheet that a geometry meets. One that lies in a single sheet is given back as it is. */
  function cut(geometry: Geometry): Piece[] {
    const { points, lines, polygons } = partsOf(geometry);
    const found: { row: number; column: number; parts: Parts }[] = [];
    let byCell: Map<string, Parts> | undefined;
    function partsAt(row: number, column: number): Parts {
      // Nearly every feature has a few pieces, which are quicker to search than to index.
      if (found.length > 8) byCell ??= new Map(found.map((own) => [`${own.row} ${own.column}`, own.parts]));
      const known = byCell
        ? byCell.get(`${row} ${column}`)
        : found.find((own) => own.row === row && own.column === column)?.parts;
      if (known) return known;
      const parts = { points: [], lines: [], polygons: [] };
      byCell?.set(`${row} ${column}`, parts);
      found.push({ row, column, parts });
      return parts;
    }
    const partsOfPoint = (position: Position) => {
      const [u, v] = axes.toCell(position).map(Math.floor) as [number, number];
      return partsAt(v + 0, Math.floor(u / axes.span(v)) * axes.span(v) + 0);
    };
    const isOneCell = ([u0, v0, u1, v1]: Box) => u1 - u0 === 1 && v1 - v0 === 1;
    const start = (): Cutting => ({ origins: new Map(), joints: new Set() });

    for (const point of points) partsOfPoint(point).points.push(point);
    for (const line of lines) {
      const path = line.filter(([x, y], i) => x !== line[i - 1]?.[0] || y !== line[i - 1]?.[1]);
      const cutting = start();
      if (path.length === 1) partsOfPoint(path[0]!).lines.push(line);
      if (path.length < 2) continue;
      const halve = (part: Position[], along: Knife, owner: 0 | 1) => halveLine(part, along, owner, cutting);
      divide(path, cellsOf(extentOf(path)), halve, (part, row, column) => partsAt(row, column).lines.push(part));
    }
    const filled = polygons.filter((rings) => rings[0]);
    const boxes = filled.map((rings) => cellsOf(extentOf(rings[0]!)));
    const isPlain = boxes.every(isOneCell) || (filled.length === 1 && filled[0]!.length === 1);
    for (const [i, rings] of (isPlain ? filled : withTouches(filled, TOUCH / axes.unit)).entries()) {
      const cells = boxes[i]!;
      let kept = 0;
      const keep = (part: Position[][], row: number, column: number) => {
        kept += partsAt(row, column).polygons.push(part);
      };
      const cutting = isOneCell(cells) ? undefined : start();
      divide(
        cutting ? preparePolygon(rings, cutting) : rings,
        cells,
        (part, along) => halvePolygon(part, along, cutting!),
        keep,
      );
      // A polygon with no area has no pieces, and stays whole.
      if (kept === 0) partsOfPoint(rings[0]![0]!).polygons.push(rings);
    }
    return found.map(({ row, column, parts }) => ({
      row,
      column,
      geometry: found.length > 1 ? geometryOf(parts) : geometry,
    }));
  }

  return { cut, cellOfBox, frame };
}
