// What is known of a scan before it is looked at: the exact shape of its sheet, and where its grid lines fall.
import type { Position } from 'geojson';
import { createConverter } from '../../crs/convert.js';
import { type Crs, geographicCrs, planeCrs, zoneCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { gridZones } from '../../crs/planes/grids.js';
import { type Bounds, wrapLongitude } from '../../geodesy/degrees.js';
import type { Box } from '../../geometry/rings.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { gridSpacing } from '../../sheets/grid/grid-lines.js';
import { sheetGridBounds } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { type SheetOptions, sheetDatum, sheetZones } from '../../sheets/sheet-zones.js';

/** A place on a sheet: u from its west side to its east, and v from its north side to its south, each from 0 to 1. */
export type Unit = [u: number, v: number];

/** The corners in the order of every list of four here: north-west, north-east, south-east, south-west. */
export const CORNERS: readonly Unit[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The place at `t` along a side. Side 0 is the north one, and each runs clockwise from the corner of its number. */
export function alongSide(side: number, t: number): Unit {
  const [[u0, v0], [u1, v1]] = [CORNERS[side]!, CORNERS[(side + 1) % 4]!];
  return [u0 + (u1 - u0) * t, v0 + (v1 - v0) * t];
}

export interface SheetShape {
  /** The system in which the neat line is a box: degrees, or the plane of a rectangular sheet. */
  crs: Crs;
  /** The sheet's own zone. */
  zone: Crs;
  /** Metres between its grid lines, where that is known. */
  spacing: number | undefined;
  /** In `crs`. */
  toPosition(unit: Unit): Position;
  toUnit(position: Position): Unit;
  /** In `zone`. */
  toPlane(unit: Unit): Position;
  fromPlane(position: Position): Unit;
}

function shapeOf([west, south, east, north]: Box, crs: Crs, zone: Crs, spacing?: number): SheetShape {
  const { forward, back } = createConverter(crs, zone);
  const middle = [(west + east) / 2, (south + north) / 2];
  const wrap = crs.kind === 'geographic' ? wrapLongitude : (x: number) => x;
  const toPosition = ([u, v]: Unit) => [west + u * (east - west), north - v * (north - south)];
  const toUnit = ([x, y]: Position): Unit => [
    0.5 + wrap(x! - middle[0]!) / (east - west),
    (north - y!) / (north - south),
  ];
  return {
    crs,
    zone,
    spacing,
    toPosition,
    toUnit,
    toPlane([u, v]) {
      const [x, y] = toPosition([u, v]);
      return forward([wrap(x!), y!]);
    },
    fromPlane: (position) => toUnit(back(position, middle)),
  };
}

export function sheetShape(sheet: SheetEntry, options: SheetOptions): SheetShape {
  const [datum, spacing] = [sheetDatum(sheet, options), gridSpacing(sheet)];
  if (!sheet.layout) {
    return shapeOf(sheetBounds(sheet), geographicCrs(datum), zoneCrs(sheetZones(sheet, options)[0]!, datum), spacing);
  }
  const { west, south, east, north } = sheetGridBounds(sheet);
  const plane = planeCrs(sheet.layout.plane, datum);
  return shapeOf([west, south, east, north], plane, plane, spacing);
}

/** A sheet of no known series, between two meridians and two parallels. */
export const boxShape = (bounds: Bounds, datum: Datum, options: SheetOptions) =>
  shapeOf(bounds, geographicCrs(datum), zoneCrs(gridZones(bounds, datum, options)[0]!, datum));

/** Vertices on each side. Neighbours then have the same ones, and no edge strays by a hundredth of a pixel. */
const STEPS = 128;

export const ringOfUnits = (): Unit[] =>
  Array.from({ length: 4 * STEPS }, (_, i) => alongSide(Math.floor(i / STEPS), (i % STEPS) / STEPS));
