import { oneOf } from '../errors.js';
import { type Datum, getDatum } from '../geodesy/datums.js';
import { nearestNeighbourZone, type OverlapOptions, overlappingZones, type ZoneRole } from '../geodesy/overlap.js';
import { type Zone, type ZoneWidth, zoneAt } from '../geodesy/zones.js';
import { type Sheet, type System, sheetBounds } from './lattice.js';
import type { Scale } from './scales.js';
import { defaultDatum, getNumbering } from './systems.js';

export interface SheetOptions extends OverlapOptions {
  /** Default: Beijing 1954, or Pulkovo 1942 for a Soviet sheet. */
  datum?: Datum;
  /** Default: 6 to 1:25,000 and 3 from 1:10,000 (Soviet: from 1:5000). */
  zoneWidth?: ZoneWidth;
  /** Whether the neighbouring zone is given too. `auto`, the default, gives it in an overlap strip. */
  adjacent?: 'auto' | 'always' | 'never';
}

/** A sheet from a list may have a datum of its own, which comes first. */
export function sheetDatum(sheet: Sheet & { datum?: Datum }, options: SheetOptions = {}): Datum {
  const datum = sheet.datum ?? options.datum ?? defaultDatum(sheet.system);
  getDatum(datum);
  return datum;
}

export function defaultZoneWidth(scale: Scale, system: System = 'cn-old'): ZoneWidth {
  return scale <= getNumbering(system).narrowZonesFrom ? 3 : 6;
}

/** The zone of the sheet's centre, then the neighbouring zones whose grids the sheet carries. */
export function sheetZones(sheet: Sheet, options: SheetOptions = {}): (Zone & { role: ZoneRole })[] {
  const adjacent = oneOf(['adjacent', '邻带'], options.adjacent ?? 'auto', ['auto', 'always', 'never']);
  const [west, , east] = sheetBounds(sheet);
  const centre = (west + east) / 2;
  const own = zoneAt(centre, options.zoneWidth ?? defaultZoneWidth(sheet.scale, sheet.system));
  const others = adjacent === 'never' ? [] : overlappingZones(own, west, east, options);
  if (adjacent === 'always' && others.length === 0) others.push(nearestNeighbourZone(own, centre));
  return [{ role: 'primary', ...own }, ...others.map((zone) => ({ role: 'adjacent' as const, ...zone }))];
}
