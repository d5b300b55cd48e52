// Equal cells in rows and columns: between meridians and parallels, or along the axes of a plane.
// x is a longitude or an easting, and y a latitude or a northing.
import type { Bounds } from '../geodesy/degrees.js';
import type { System } from '../system-names.js';
import { type Scale, scaleInfo, UNITS_PER_DEGREE } from './scales.js';
import type { Layout } from './series/parts/layout.js';

export type { System };

/** A sheet's position in the rows and columns of its scale: one cell, or several side by side. */
export interface Cells {
  readonly scale: Scale;
  /** 0 is the first row north of the equator, −1 the first south of it. */
  readonly row: number;
  /** The column of the westernmost cell. Column 0 begins at 180°W. */
  readonly column: number;
  /** Cells from west to east: 1, or more in a merged sheet. */
  readonly span: number;
  /** Present only for a rectangular sheet, whose rows and columns count from the layout's origin. */
  readonly layout?: Layout;
}

/** A map sheet, as a plain value. Get one from `parseSheet`, `locate` or `cover`, and its code from `sheetCode`. */
export interface Sheet extends Cells {
  readonly system: System;
}

/** The rows and columns of sheets at one scale. Lengths are integers, so rounding never decides a point's cell. */
export interface Lattice {
  /** The number of units in a degree, or in a metre for rectangular sheets. */
  readonly unit: number;
  readonly width: number;
  readonly height: number;
  /** The west edge of column 0. */
  readonly west: number;
  /** The south edge of row 0. */
  readonly south: number;
  /** The number of columns around the world. Infinite on a plane. */
  readonly columns: number;
  /** The number of rows on each side of the south edge of row 0. */
  readonly rows: number;
}

/** Rows A to V end at this latitude, north and south. */
export const MAX_LATITUDE = 88;

/** The one tolerance for "on an edge": 10⁻¹⁰°, or 0.01 mm, which takes in an edge written to ten decimals. */
const EDGE_TOLERANCE = 1e-10 * UNITS_PER_DEGREE;

/** Meridians and parallels from 180°W and the equator. */
export function graticuleLattice(width: number, height: number): Lattice {
  const unit = UNITS_PER_DEGREE;
  const [columns, rows] = [(360 * unit) / width, (MAX_LATITUDE * unit) / height];
  return { unit, width, height, west: -180 * unit, south: 0, columns, rows };
}

/** The even division of the 1:1,000,000 sheet, which Chinese and Soviet sheets share. */
export function millionLattice(scale: Scale): Lattice {
  const { width, height } = scaleInfo(scale);
  return graticuleLattice(width, height);
}

/** A whole number on an edge, a fraction between edges. */
function toUnits(value: number, unit: number): number {
  const units = value * unit;
  const nearest = Math.round(units);
  return Math.abs(units - nearest) <= EDGE_TOLERANCE ? nearest + 0 : units;
}

/** The row that holds y, with its fraction: a whole number on a south edge. */
export const rowAt = (y: number, { unit, south, height }: Lattice) => (toUnits(y, unit) - south) / height;

/** The column that holds x, with its fraction. It is not wrapped at 180°. */
export const columnAt = (x: number, { unit, west, width }: Lattice) => (toUnits(x, unit) - west) / width;

/** The y of a row's south edge. */
export const rowEdge = (row: number, { unit, south, height }: Lattice) => (row * height + south) / unit;

/** The x of a column's west edge. */
export const columnEdge = (column: number, { unit, west, width }: Lattice) => (column * width + west) / unit;

export function modulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

export const wrapColumn = (column: number, { columns }: Lattice) =>
  Number.isFinite(columns) ? modulo(column, columns) : column;

export function cellBounds({ row, column, span }: Omit<Cells, 'scale'>, lattice: Lattice): Bounds {
  return [
    columnEdge(column, lattice),
    rowEdge(row, lattice),
    columnEdge(column + span, lattice),
    rowEdge(row + 1, lattice),
  ];
}

/** Ends inclusive. Columns run on past 180°. */
export interface CellRange {
  bottom: number;
  top: number;
  left: number;
  right: number;
}

/** The cells whose interior a box meets. A box may be a line or a point. */
export function cellRange([west, south, east, north]: Bounds, lattice: Lattice): CellRange {
  const { rows, columns } = lattice;
  const bottom = Math.floor(rowAt(south, lattice));
  const top = Math.max(bottom, Math.ceil(rowAt(north, lattice)) - 1);
  const left = Math.floor(columnAt(west, lattice));
  const end = Math.ceil(columnAt(east, lattice)) + (east < west ? columns : 0);
  return {
    bottom: Math.max(bottom, -rows),
    top: Math.min(top, rows - 1),
    left,
    right: Math.min(Math.max(left, end - 1), left + columns - 1),
  };
}
