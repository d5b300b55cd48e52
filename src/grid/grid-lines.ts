import { badOption } from '../errors.js';
import type { Bounds, LonLat } from '../geodesy/degrees.js';
import { type ZoneRole, zoneReach } from '../geodesy/overlap.js';
import { gaussKruger, prefixedEasting, type Zone } from '../geodesy/zones.js';
import { type Sheet, sheetBounds } from '../sheets/lattice.js';
import { scaleInfo } from '../sheets/scales.js';
import { type SheetOptions, sheetDatum, sheetZones } from '../sheets/sheet-zones.js';
import { opt } from '../wording.js';
import { type Axis, createTracer } from './trace.js';

export interface GridOptions extends SheetOptions {
  /** Metres between lines. The default depends on the scale. */
  spacing?: number;
}

/** In the line's own zone. */
export interface GridVertex extends LonLat {
  northing: number;
  naturalEasting: number;
}

export interface GridLine {
  zone: Zone;
  role: ZoneRole;
  /** The coordinate that is constant along the line. */
  axis: Axis;
  /** Metres. An easting has its zone prefix, and is null where that would read as another zone. */
  value: number | null;
  /** Metres from the equator or the central meridian. */
  naturalValue: number;
  /** The value in kilometres. */
  label: string;
  /** From south to north, or west to east. Both ends lie on the neat line, or on the edge of the overlap strip. */
  vertices: GridVertex[];
}

/** Metres on paper: half of the 0.05 mm promised, as only midpoints are checked and a web map bends lines a little more. */
const TOLERANCE = 0.025e-3;
/** Lines closer than 1 mm on paper are no grid. */
const MIN_PAPER_SPACING = 1e-3;
/** From this scale to smaller ones, a neighbouring zone's grid covers only the overlap strip. */
const STRIP_ONLY_FROM = 500_000;

/** A grid line's value and label, from its distance to the equator or the central meridian. */
export function gridValue(zone: Zone, axis: Axis, naturalValue: number): { value: number | null; label: string } {
  const value = axis === 'northing' ? naturalValue : prefixedEasting(naturalValue, zone);
  return { value, label: String(Math.round((value ?? naturalValue) * 1000) / 1e6) };
}

export function gridSpacing({ scale }: Sheet, { spacing = scaleInfo(scale).spacing }: GridOptions = {}): number {
  const least = MIN_PAPER_SPACING * scale;
  if (!(spacing >= least && Number.isFinite(spacing))) {
    const given = opt('spacing', spacing);
    throw badOption(
      [
        `${given}: give it in metres, from ${least}, which is 1 mm on this sheet.`,
        `${given}：格网间距以米计，不应小于 ${least}（图上 1 mm）。`,
      ],
      spacing,
    );
  }
  return spacing;
}

/** The km grid of each of the sheet's zones, clipped to the neat line, in the sheet's own datum. */
export function gridLines(sheet: Sheet, options: GridOptions = {}): GridLine[] {
  const spacing = gridSpacing(sheet, options);
  const datum = sheetDatum(sheet, options);
  const lines: GridLine[] = [];
  for (const { role, ...zone } of sheetZones(sheet, options)) {
    const box: Bounds = sheetBounds(sheet);
    if (role === 'adjacent' && sheet.scale >= STRIP_ONLY_FROM) {
      const [from, to] = zoneReach(zone, box[0], options);
      [box[0], box[2]] = [Math.max(box[0], from), Math.min(box[2], to)];
      if (box[0] >= box[2]) continue;
    }
    const projection = gaussKruger(datum, zone.centralMeridian);
    const tracer = createTracer(projection, zone.centralMeridian, box, TOLERANCE * sheet.scale);
    for (const axis of ['northing', 'easting'] as const) {
      const [min, max] = tracer.range(axis);
      for (let index = Math.floor(min / spacing); index <= Math.ceil(max / spacing); index++) {
        const naturalValue = index * spacing + 0;
        for (const piece of tracer.trace(axis, naturalValue)) {
          const vertices = piece.map(({ lon, lat, northing, easting }) => ({
            lon,
            lat,
            northing,
            naturalEasting: easting,
          }));
          lines.push({ zone, role, axis, ...gridValue(zone, axis, naturalValue), naturalValue, vertices });
        }
      }
    }
  }
  return lines;
}
