// What a rectangular sheet has on its plane. None of it needs a longitude, so it holds on a local plane too.

import type { Datum } from '../crs/datums.js';
import type { AnyZone } from '../crs/eastings.js';
import { hasLonLat, type Plane } from '../crs/planes/plane.js';
import { planeProjection } from '../crs/planes/projection.js';
import { badOption } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';
import { type Cells, cellBounds, type Sheet, type System } from './lattice.js';
import { type Direction, neighbourCodes } from './relatives.js';
import type { Scale } from './scales.js';
import type { Layout, PaperCut } from './series/parts/layout.js';
import { sheetCode, sheetLattice } from './systems.js';

/** One of a sheet's four corners. */
export type Corner = 'nw' | 'ne' | 'sw' | 'se';

/** A bounding box in projected coordinates: metres, with the plane's own false easting and northing. */
export interface GridBounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The code, plane, bounds and area of a rectangular sheet. */
export interface RectSheetSummary {
  code: string;
  system: System;
  scale: Scale;
  sheetSize: PaperCut;
  plane: Plane;
  /** Null on a plane that is not georeferenced, as are the corners' longitudes and latitudes. */
  datum: Datum | null;
  gridBounds: GridBounds;
  planeAreaM2: number;
}

/** The result of `describeRectSheet`. */
export interface RectSheetDetails extends RectSheetSummary {
  corners: Record<Corner, PlanePoint & { lon: number | null; lat: number | null }>;
  /** The codes of the adjoining sheets. */
  neighbours: Record<Direction, string | null>;
}

function layoutOf({ layout }: Cells): Layout {
  if (layout) return layout;
  throw badOption([
    'This is not a rectangular sheet: its edges are meridians and parallels.',
    '这不是矩形图幅：其图廓是经纬线。',
  ]);
}

/** Returns the edges of a rectangular sheet, in metres on its plane. Throws for any other kind of sheet. */
export function sheetGridBounds(sheet: Cells): GridBounds {
  layoutOf(sheet);
  const [west, south, east, north] = cellBounds(sheet, sheetLattice(sheet));
  return { west, south, east, north };
}

/** Takes the plane's coordinates to the sheet's datum. Throws for a plane that is not georeferenced. */
export const sheetProjection = (sheet: Cells) => planeProjection(layoutOf(sheet).plane, layoutOf(sheet).datum);

/** A rectangular sheet's plane as a zone. One that is not georeferenced has no central meridian: it is NaN. */
export function sheetZone(sheet: Cells): AnyZone {
  const { plane } = layoutOf(sheet);
  return { width: null, number: null, centralMeridian: plane.centralMeridian ?? Number.NaN, plane };
}

/**
 * Returns whether a sheet has longitudes and latitudes, which is false only for a rectangular sheet on a local grid.
 * `neatLine`, `sheetBounds`, `summarizeSheet` and `describeSheet` need them.
 */
export const isPlaced = ({ layout }: Cells) => !layout || hasLonLat(layout.plane);

export function eachCorner<T>({ west, south, east, north }: GridBounds, at: (x: number, y: number) => T) {
  return { nw: at(west, north), ne: at(east, north), sw: at(west, south), se: at(east, south) };
}

/** On the ellipsoid, by the scale factor at the four points of Gauss's rule. */
export function rectArea(sheet: Cells): number {
  const { west, south, east, north } = sheetGridBounds(sheet);
  const { inverse } = sheetProjection(sheet);
  const steps = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
  const points = steps.flatMap((u) =>
    steps.map((v) => ({ easting: west + u * (east - west), northing: south + v * (north - south) })),
  );
  return points.reduce(
    (sum, point) => sum + ((east - west) * (north - south)) / 4 / inverse(point).scaleFactor ** 2,
    0,
  );
}

export function summarizeRectSheet(sheet: Sheet): RectSheetSummary {
  const { plane, datum, sheetSize } = layoutOf(sheet);
  const gridBounds = sheetGridBounds(sheet);
  const planeAreaM2 = (gridBounds.east - gridBounds.west) * (gridBounds.north - gridBounds.south);
  const { system, scale } = sheet;
  return {
    code: sheetCode(sheet),
    system,
    scale,
    sheetSize,
    plane,
    datum: hasLonLat(plane) ? datum : null,
    gridBounds,
    planeAreaM2,
  };
}

/** Returns a rectangular sheet's code, bounds, corners and neighbours. Its plane need not be georeferenced. */
export function describeRectSheet(sheet: Sheet): RectSheetDetails {
  const summary = summarizeRectSheet(sheet);
  const corners = eachCorner(summary.gridBounds, (easting, northing) => {
    const place: Partial<LonLat> = isPlaced(sheet) ? sheetProjection(sheet).inverse({ northing, easting }) : {};
    return { northing, easting, lon: place.lon ?? null, lat: place.lat ?? null };
  });
  return { ...summary, corners, neighbours: neighbourCodes(sheet) };
}
