import { type Datum, datumEllipsoid } from '../geodesy/datums.js';
import type { Bounds } from '../geodesy/degrees.js';
import { gridPoint } from '../geodesy/eastings.js';
import { quadrangleArea } from '../geodesy/ellipsoids.js';
import { zoneEpsg } from '../geodesy/epsg.js';
import type { ZoneRole } from '../geodesy/overlap.js';
import { type GridPoint, gaussKruger, type Zone } from '../geodesy/zones.js';
import { type Sheet, type System, sheetBounds } from './lattice.js';
import { type Direction, sheetNeighbours } from './relatives.js';
import { type Scale, scaleInfo, UNITS_PER_DEGREE } from './scales.js';
import { type SheetOptions, sheetDatum, sheetZones } from './sheet-zones.js';
import { paperSize, type SheetSize } from './sizes.js';
import { sheetCode, sheetCodes } from './systems.js';

export type Corner = 'nw' | 'ne' | 'sw' | 'se';

export interface SheetSummary {
  code: string;
  system: System;
  codes: Record<System, string | null>;
  scale: Scale;
  datum: Datum;
  bounds: Bounds;
  /** Exact, on the ellipsoid. */
  areaM2: number;
}

export interface SheetZone extends Zone {
  role: ZoneRole;
  /** Of the zone with prefixed eastings; null where EPSG has none. */
  epsg: number | null;
  corners: Record<Corner, GridPoint>;
  /** The mean of the four corners' convergence, degrees. */
  meanConvergence: number;
}

export interface SheetDetails extends SheetSummary {
  /** In the sheet's own zone. */
  sizeCm: SheetSize;
  /** With the west edge on the central meridian, as the printed tables have it. */
  nominalSizeCm: SheetSize;
  neighbours: Record<Direction, string | null>;
  /** The primary zone first. */
  zones: SheetZone[];
}

const sheetWidth = ({ scale, span }: Sheet) => (span * scaleInfo(scale).width) / UNITS_PER_DEGREE;

/** A sheet's codes, bounds and area. Needs no projection, so it is cheap for long lists. */
export function summarizeSheet(sheet: Sheet, options: Pick<SheetOptions, 'datum'> = {}): SheetSummary {
  const datum = sheetDatum(sheet, options);
  const bounds = sheetBounds(sheet);
  const codes = sheetCodes(sheet);
  const areaM2 = quadrangleArea(datumEllipsoid(datum), bounds[1], bounds[3], sheetWidth(sheet));
  return { code: codes[sheet.system]!, system: sheet.system, codes, scale: sheet.scale, datum, bounds, areaM2 };
}

function describeZone(zone: Zone & { role: ZoneRole }, datum: Datum, [west, south, east, north]: Bounds): SheetZone {
  const projection = gaussKruger(datum, zone.centralMeridian);
  const at = (lon: number, lat: number) => gridPoint(projection, zone, { lon, lat });
  const corners = { nw: at(west, north), ne: at(east, north), sw: at(west, south), se: at(east, south) };
  const meanConvergence = Object.values(corners).reduce((sum, corner) => sum + corner.convergence, 0) / 4;
  return { ...zone, epsg: zoneEpsg(datum, zone), corners, meanConvergence };
}

/** Everything about a sheet. */
export function describeSheet(sheet: Sheet, options: SheetOptions = {}): SheetDetails {
  const summary = summarizeSheet(sheet, options);
  const { datum, bounds, scale } = summary;
  const zones = sheetZones(sheet, options).map((zone) => describeZone(zone, datum, bounds));
  const neighbours = Object.entries(sheetNeighbours(sheet)).map(([side, other]) => [side, other && sheetCode(other)]);
  return {
    ...summary,
    sizeCm: paperSize(gaussKruger(datum, zones[0]!.centralMeridian), bounds, scale),
    nominalSizeCm: paperSize(gaussKruger(datum, 0), [0, bounds[1], sheetWidth(sheet), bounds[3]], scale),
    neighbours: Object.fromEntries(neighbours),
    zones,
  };
}
