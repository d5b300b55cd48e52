import { type Datum, datumEllipsoid } from '../crs/datums.js';
import { type GridZone, gridPoint } from '../crs/eastings.js';
import { zoneEpsg } from '../crs/epsg.js';
import type { ZoneRole } from '../crs/overlap.js';
import { zoneProjection } from '../crs/planes/projection.js';
import { UTM_NORTH } from '../crs/planes/utm.js';
import { mgrsAt } from '../crs/project.js';
import { type GridPoint, gaussKruger } from '../crs/zones.js';
import type { Bounds } from '../geodesy/degrees.js';
import { quadrangleArea } from '../geodesy/ellipsoids.js';
import type { CoreSystem } from '../system-names.js';
import { sheetBounds } from './bounds.js';
import type { Sheet, System } from './lattice.js';
import {
  type Corner,
  eachCorner,
  type GridBounds,
  rectArea,
  sheetGridBounds,
  sheetProjection,
} from './plane-sheets.js';
import { type Direction, neighbourCodes } from './relatives.js';
import { type Scale, UNITS_PER_DEGREE } from './scales.js';
import { type SheetOptions, sheetDatum, sheetZones } from './sheet-zones.js';
import { paperSize, rectSize, type SheetSize, sizeOfCorners } from './sizes.js';
import { sheetCode, sheetCodes, sheetLattice } from './systems.js';

export type { Corner };

/** The result of `summarizeSheet`. */
export interface SheetSummary {
  code: string;
  system: System;
  /** The equivalent code in each Chinese and Soviet series, or null. For other series, read `code`. */
  codes: Record<CoreSystem, string | null>;
  scale: Scale;
  datum: Datum;
  bounds: Bounds;
  /** The exact area on the ellipsoid, in square metres. */
  areaM2: number;
  /** The edges on the plane. Only rectangular sheets have this. */
  gridBounds?: GridBounds;
}

/** One of a sheet's projection zones, with the sheet's corners projected into it. */
export type SheetZone = GridZone & {
  role: ZoneRole;
  /** The EPSG code of the zone with prefixed eastings, or null if there is none. */
  epsg: number | null;
  corners: Record<Corner, GridPoint>;
  /** The mean of the four corners' convergence, degrees. */
  meanConvergence: number;
};

/** The result of `describeSheet`. */
export interface SheetDetails extends SheetSummary {
  /** The size on paper, projected in the sheet's own zone. */
  sizeCm: SheetSize;
  /** The size on paper if the west edge were on the central meridian, as in the printed tables. */
  nominalSizeCm: SheetSize;
  /** The codes of the adjoining sheets. */
  neighbours: Record<Direction, string | null>;
  /** The primary zone first. */
  zones: SheetZone[];
}

const sheetWidth = (sheet: Sheet) => (sheet.span * sheetLattice(sheet).width) / UNITS_PER_DEGREE;

/** Returns a sheet's codes, bounds and area. It skips the projection, so it is faster than `describeSheet`. */
export function summarizeSheet(sheet: Sheet, options: Pick<SheetOptions, 'datum' | 'plane'> = {}): SheetSummary {
  const datum = sheetDatum(sheet, options);
  const bounds = sheetBounds(sheet);
  const codes = sheetCodes(sheet);
  const areaM2 = sheet.layout
    ? rectArea(sheet)
    : quadrangleArea(datumEllipsoid(datum), bounds[1], bounds[3], sheetWidth(sheet));
  const code = codes[sheet.system as CoreSystem] ?? sheetCode(sheet);
  const summary = { code, system: sheet.system, codes, scale: sheet.scale, datum, bounds, areaM2 };
  return sheet.layout ? { ...summary, gridBounds: sheetGridBounds(sheet) } : summary;
}

function describeZone(
  zone: GridZone & { role: ZoneRole },
  sheet: Sheet,
  { datum, bounds: [west, south, east, north], gridBounds }: SheetSummary,
): SheetZone {
  const projection = zoneProjection(zone, datum);
  const corners = gridBounds
    ? eachCorner(gridBounds, (easting, northing) => ({
        ...gridPoint(projection, zone, sheetProjection(sheet).inverse({ northing, easting })),
        northing,
        easting,
      }))
    : eachCorner({ west, south, east, north }, (lon, lat) => gridPoint(projection, zone, { lon, lat }));
  const { nw, ne, sw, se } = corners;
  const meanConvergence = (nw.convergence + ne.convergence + sw.convergence + se.convergence) / 4;
  return Object.assign(zone, { epsg: zoneEpsg(datum, zone), corners, meanConvergence });
}

const natural = ({ northing, naturalEasting }: GridPoint) => ({ northing, easting: naturalEasting });
const naturalCorners = ({ corners: { nw, ne, sw, se } }: SheetZone) => ({
  nw: natural(nw),
  ne: natural(ne),
  sw: natural(sw),
  se: natural(se),
});

/** A sheet's details but for its neighbours, which a table has no columns for. */
export function measureSheet(sheet: Sheet, options: SheetOptions): Omit<SheetDetails, 'neighbours'> {
  const summary = summarizeSheet(sheet, options);
  const { datum, bounds, scale, gridBounds } = summary;
  const zones = sheetZones(sheet, options).map((zone) => describeZone(zone, sheet, summary));
  for (const corner of options.grid === 'mgrs' ? Object.values(zones[0]!.corners) : []) {
    if (corner.lat < UTM_NORTH) corner.mgrs = mgrsAt(corner, datum);
  }
  const flat = gridBounds && rectSize(gridBounds, scale);
  return Object.assign(summary, {
    sizeCm: flat ?? sizeOfCorners(naturalCorners(zones[0]!), scale),
    nominalSizeCm: flat ?? paperSize(gaussKruger(datum, 0), [0, bounds[1], sheetWidth(sheet), bounds[3]], scale),
    zones,
  });
}

/**
 * Returns a sheet's codes, bounds, area, paper size, neighbours and projected corners, as in the JSON of
 * `neatline sheet`. For a rectangular sheet on a local grid, use `describeRectSheet`.
 */
export function describeSheet(sheet: Sheet, options: SheetOptions = {}): SheetDetails {
  const { zones, ...measures } = measureSheet(sheet, options);
  return Object.assign(measures, { neighbours: neighbourCodes(sheet), zones });
}
