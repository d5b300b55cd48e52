import { type AnyDatum, type Datum, getDatum, isGeocentric } from '../crs/datums.js';
import type { GridZone } from '../crs/eastings.js';
import type { OverlapOptions, ZoneRole } from '../crs/overlap.js';
import type { Grid, GridChoice } from '../crs/planes/grid-choice.js';
import { isUtm } from '../crs/planes/grid-choice.js';
import { gridZones } from '../crs/planes/grids.js';
import { hasLonLat, type Plane, planeDatum } from '../crs/planes/plane.js';
import { UTM_NORTH, UTM_SOUTH } from '../crs/planes/utm.js';
import type { ZoneWidth } from '../crs/zones.js';
import { sheetBounds } from './bounds.js';
import type { Sheet, System } from './lattice.js';
import { sheetZone } from './plane-sheets.js';
import type { Scale } from './scales.js';
import { defaultDatum, getSeries, isCoreSystem } from './systems.js';

/** Options that choose a sheet's datum and projection zones. */
export interface SheetOptions extends OverlapOptions, GridChoice {
  /** Default: the plane's, else the series': Beijing 1954 for a Chinese sheet, Pulkovo 1942 for a Soviet one. */
  datum?: AnyDatum;
  /** Default: 6 for 1:25,000 and smaller scales, and 3 for 1:10,000 and larger (Soviet: 1:5000 and larger). */
  zoneWidth?: ZoneWidth;
  /** Whether to include the adjacent zone. The default, `auto`, includes it for a sheet in an overlap strip. */
  adjacent?: 'auto' | 'always' | 'never';
}

/** The datum of another country's series, where a plane's would move its sheets. The two are then refused together. */
function boundDatum({ system }: Sheet, plane: Plane | undefined): Datum | undefined {
  if (!plane?.datum || isCoreSystem(system)) return undefined;
  const { datum, otherDatums, sheetSizes } = getSeries(system);
  const suits = sheetSizes || otherDatums.includes(plane.datum) || [datum, plane.datum].every(isGeocentric);
  return suits ? undefined : datum;
}

/** A sheet from a list may have a datum of its own, which comes first. */
export function sheetDatum(sheet: Sheet & { datum?: Datum }, options: SheetOptions = {}): Datum {
  const { layout } = sheet;
  // A rectangular sheet was cut on its datum, and another is refused.
  const plane = layout ? { ...layout.plane, datum: hasLonLat(layout.plane) ? layout.datum : undefined } : options.plane;
  const datum =
    planeDatum(plane, sheet.datum ?? options.datum ?? boundDatum(sheet, plane)) ?? defaultDatum(sheet.system);
  getDatum(datum);
  return datum;
}

function defaultZoneWidth(scale: Scale, system: System = 'cn-old'): ZoneWidth {
  return scale <= getSeries(system).narrowZonesFrom ? 3 : 6;
}

/** The grid that is asked for, else the series' usual one. A plane leaves none, and 3° zones are Gauss-Krüger's. */
export function sheetGrid(
  { system }: Pick<Sheet, 'system'>,
  { grid, plane, zoneWidth }: SheetOptions = {},
): Grid | undefined {
  return grid ?? (plane ? undefined : zoneWidth === 3 ? 'gauss-kruger' : getSeries(system).grid);
}

/** Returns the projection zone of a sheet's centre, then any adjacent zones whose grids the sheet also shows. */
export function sheetZones(sheet: Sheet, options: SheetOptions = {}): (GridZone & { role: ZoneRole })[] {
  if (sheet.layout) return [{ role: 'primary', ...sheetZone(sheet) }];
  const { plane } = options;
  const bounds = sheetBounds(sheet);
  // UTM is refused in the polar caps only where it is asked for. A series that goes on there gets Gauss-Krüger.
  const grid = bounds[1] < UTM_SOUTH || bounds[3] > UTM_NORTH ? options.grid : sheetGrid(sheet, options);
  const zoneWidth =
    options.zoneWidth ?? (plane || isUtm(grid) ? undefined : defaultZoneWidth(sheet.scale, sheet.system));
  // Named one by one, here and in other code that runs for each sheet: in Node 20 a spread costs more than a projection.
  const { adjacent, overlapEast, overlapWest } = options;
  return gridZones(bounds, sheetDatum(sheet, options), { grid, plane, zoneWidth, adjacent, overlapEast, overlapWest });
}
