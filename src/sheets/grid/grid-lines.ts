import type { Datum } from '../../crs/datums.js';
import { type AnyZone, conventionalEasting, falseEasting, type GridZone } from '../../crs/eastings.js';
import { type ZoneRole, zoneReach } from '../../crs/overlap.js';
import { mgrsDigits } from '../../crs/planes/mgrs.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { utmParts } from '../../crs/planes/utm.js';
import { badOption } from '../../errors.js';
import { type Bounds, RADIANS } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';
import { sheetBounds } from '../bounds.js';
import type { Sheet } from '../lattice.js';
import { likeScale, scaleInfo } from '../scales.js';
import { type SheetOptions, sheetDatum, sheetZones } from '../sheet-zones.js';
import { rectGridLines } from './rect-grid.js';
import { type Axis, createTracer } from './trace.js';
import type { GridLine } from './types.js';

/** Options for a sheet's kilometre grid. */
export interface GridOptions extends SheetOptions {
  /** Metres between lines. The default depends on the scale. */
  spacing?: number;
}

/** Metres on paper: half of the 0.05 mm promised, as only midpoints are checked and a web map bends lines a little more. */
const TOLERANCE = 0.025e-3;
/** Lines closer than 1 mm on paper are no grid. */
const MIN_PAPER_SPACING = 1e-3;
/** From this scale to smaller ones, a neighbouring zone's grid covers only the overlap strip. */
const STRIP_ONLY_FROM = 500_000;

/** In kilometres. */
export const gridLabel = (metres: number) => String(Math.round(metres * 1000) / 1e6);

/** A grid line's value and label, from its distance to the equator or the central meridian. */
function gridValue(zone: AnyZone, axis: Axis, naturalValue: number): { value: number | null; label: string } {
  const value = axis === 'northing' ? naturalValue : conventionalEasting(naturalValue, zone);
  return { value, label: gridLabel(value ?? naturalValue) };
}

export function gridSpacing(
  { scale, layout }: Sheet,
  // A rectangular sheet has a line every 10 cm.
  { spacing = layout ? scale / 10 : scaleInfo(likeScale(scale)).spacing }: GridOptions = {},
): number {
  const least = MIN_PAPER_SPACING * scale;
  if (!(spacing >= least && Number.isFinite(spacing))) {
    const given = opt('spacing', spacing);
    throw badOption(
      [
        `${given}: give it in metres, at least ${least}, which is 1 mm on this sheet.`,
        `${given}：格网间距以米计，不应小于 ${least}（图上 1 mm）。`,
      ],
      spacing,
    );
  }
  return spacing;
}

/** What to take from a multiple of the spacing to get a line's natural value. A plane's lines are round as written. */
const gridOffset = (zone: AnyZone, axis: Axis) => (axis === 'easting' && zone.plane ? falseEasting(zone) : 0);

/** The parts of a sheet that a zone's lines cover. */
function coveredBoxes(sheet: Sheet, zone: AnyZone, role: ZoneRole, datum: Datum, options: GridOptions): Bounds[] {
  const bounds = sheetBounds(sheet);
  const stripOnly = role === 'adjacent' && sheet.scale >= STRIP_ONLY_FROM;
  if (options.grid === 'mgrs' || (stripOnly && zone.hemisphere)) {
    return utmParts(bounds, datum).flatMap((part) => (part.zone.number === zone.number ? [part.box] : []));
  }
  if (!stripOnly || zone.number === null) return [bounds];
  const [west, south, east, north] = bounds;
  const [from, to] = zoneReach(zone, west, options);
  return from < east && west < to ? [[Math.max(west, from), south, Math.min(east, to), north]] : [];
}

/** The meridian that is a line of the grid. The rotation of a `tie` moves it from the central one. */
const uprightMeridian = ({ centralMeridian, plane }: AnyZone, [, south, , north]: Bounds) =>
  centralMeridian - (plane?.tie ? plane.tie.rotation / 3600 / Math.sin(((south + north) / 2) * RADIANS) : 0);

/** A zone's lines in a box that does not cross the equator, drawn as exactly as a map of this scale needs. */
export function zoneLines(
  zone: GridZone,
  role: ZoneRole,
  box: Bounds,
  options: Pick<GridOptions, 'grid'> & { datum: Datum; spacing: number; scale: number },
): GridLine[] {
  const { datum, spacing, scale } = options;
  const tracer = createTracer(zoneProjection(zone, datum), uprightMeridian(zone, box), box, TOLERANCE * scale);
  const lines: GridLine[] = [];
  for (const axis of ['northing', 'easting'] as const) {
    const [min, max] = tracer.range(axis);
    const offset = gridOffset(zone, axis);
    for (let index = Math.floor((min + offset) / spacing); index <= Math.ceil((max + offset) / spacing); index++) {
      const naturalValue = index * spacing - offset + 0;
      const named = gridValue(zone, axis, naturalValue);
      if (options.grid === 'mgrs') named.label = mgrsDigits(named.value!, spacing);
      for (const piece of tracer.trace(axis, naturalValue)) {
        const vertices = piece.map(({ lon, lat, northing, easting }) => ({
          lon,
          lat,
          northing,
          naturalEasting: easting,
        }));
        lines.push({ zone, role, axis, ...named, naturalValue, vertices });
      }
    }
  }
  return lines;
}

/** Returns a sheet's kilometre grid lines for each of its zones, clipped to the neat line, in the sheet's datum. */
export function gridLines(sheet: Sheet, options: GridOptions = {}): GridLine[] {
  const spacing = gridSpacing(sheet, options);
  const datum = sheetDatum(sheet, options);
  if (sheet.layout) return rectGridLines(sheet, spacing);
  const settings = { grid: options.grid, datum, spacing, scale: sheet.scale };
  return sheetZones(sheet, options).flatMap(({ role, ...zone }) =>
    coveredBoxes(sheet, zone, role, datum, options).flatMap((box) => zoneLines(zone, role, box, settings)),
  );
}
