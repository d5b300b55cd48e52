// How far a sheet's orthophoto or elevation model reaches. Pixel centres lie at whole multiples of the pixel size.

import type { Datum } from '../crs/datums.js';
import { type AnyZone, type EastingForm, falseEasting } from '../crs/eastings.js';
import { zoneProjection } from '../crs/planes/projection.js';
import { PREFIX_UNIT, prefixOf } from '../crs/zones.js';
import { badOption } from '../errors.js';
import { opt } from '../wording.js';
import { sheetBounds } from './bounds.js';
import type { Sheet } from './lattice.js';
import { type GridBounds, sheetGridBounds } from './plane-sheets.js';
import { type SheetOptions, sheetDatum, sheetZones } from './sheet-zones.js';

export interface RasterExtentOptions extends SheetOptions {
  /** Metres. */
  pixel: number;
  /** Metres beyond the corners. Default 0. */
  margin?: number;
  /** Default `prefixed`. */
  eastings?: EastingForm;
}

/** A millionth of a pixel, so that a corner on a pixel's centre or edge is not put past it by rounding. */
export const PIXEL_TOLERANCE = 1e-6;

export function widened({ west, south, east, north }: GridBounds, margin = 0): GridBounds {
  if (!(margin >= 0 && margin <= 100_000)) {
    throw badOption(
      [`${opt('margin')} must be from 0 to 100,000 m.`, `${opt('margin')} 应在 0 至 100,000 m 之间。`],
      margin,
    );
  }
  return { west: west - margin, south: south - margin, east: east + margin, north: north + margin };
}

/** The metres that a zone's number adds to a false easting. */
export const prefixMetres = (offset = 0) => prefixOf(offset) * PREFIX_UNIT;

/** The least and the greatest of the four corners' coordinates, with `offset` added to natural eastings. */
export function cornerBounds(sheet: Sheet, zone: AnyZone, datum: Datum, offset: number): GridBounds {
  const [west, south, east, north] = sheetBounds(sheet);
  const { forward } = zoneProjection(zone, datum);
  const corners = [west, east].flatMap((lon) => [south, north].map((lat) => forward({ lon, lat })));
  const [xs, ys] = [corners.map(({ easting }) => easting + offset), corners.map(({ northing }) => northing)];
  return { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
}

/** The centres of the corner pixels: each bound goes down to a multiple of the pixel, counted without the `prefix`. */
export function standardCentres(bounds: GridBounds, pixel: number, prefix: number): GridBounds {
  const down = (value: number, start = 0) =>
    Number((start + Math.floor((value - start) / pixel + PIXEL_TOLERANCE) * pixel).toPrecision(15));
  const { west, south, east, north } = bounds;
  return { west: down(west, prefix), south: down(south), east: down(east, prefix), north: down(north) };
}

/** The centres of the corner pixels of a sheet's raster, in its own zone. The image reaches half a pixel further. */
export function rasterExtent(sheet: Sheet, options: RasterExtentOptions): GridBounds {
  const { pixel, margin, eastings = 'prefixed' } = options;
  if (!(pixel >= 0.001 && pixel <= 100_000)) {
    throw badOption(
      [`${opt('pixel')} must be from 0.001 to 100,000 m.`, `${opt('pixel')} 应在 0.001 至 100,000 m 之间。`],
      pixel,
    );
  }
  if (sheet.layout) {
    const bounds = sheetGridBounds(sheet);
    return standardCentres(widened(bounds, margin), pixel, prefixMetres(sheet.layout.plane.falseEasting));
  }
  const zone = sheetZones(sheet, options)[0]!;
  const offset = falseEasting(zone, eastings);
  const bounds = widened(cornerBounds(sheet, zone, sheetDatum(sheet, options), offset), margin);
  return standardCentres(bounds, pixel, offset - falseEasting(zone, 'unprefixed'));
}
