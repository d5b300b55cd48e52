// What a tile shows at each zoom. Pixels are those of 512 px tiles, measured on the equator.

import type { Grid } from '../crs/planes/grid-choice.js';
import { likeScale, type Scale, scaleInfo, UNITS_PER_DEGREE } from '../sheets/scales.js';
import { zoomWhere } from './mercator.js';

/** One unit of a tile is under a millimetre here. */
export const MAX_ZOOM = 24;

const METRES_PER_DEGREE = 111_320;
const MIN_SHEET_PIXELS = 16;

/** The zoom at which a scale enters the tiles: where its sheets are 16 px wide. */
export function scaleMinZoom(scale: Scale): number {
  return zoomWhere(scaleInfo(likeScale(scale)).width / UNITS_PER_DEGREE, MIN_SHEET_PIXELS);
}

/** Metres. */
const GRID_STEPS = [10, 100, 1000, 10_000, 100_000];
const MGRS_STEPS = [1, ...GRID_STEPS];

/** A spacing that was asked for is shown even where it is dense. */
const stepZoom = (step: number, asked: boolean) => zoomWhere(step / METRES_PER_DEGREE, asked ? 8 : 24);

export function gridMinZoom({ spacing }: { spacing?: number }): number {
  return stepZoom(spacing ?? GRID_STEPS.at(-1)!, spacing !== undefined);
}

/**
 * Metres between the grid lines in the tiles of a zoom, or undefined where they have no grid.
 * A fractional zoom is that of the map, which draws the tiles of the whole zoom below it.
 */
export function tileGridSpacing(
  zoom: number,
  { spacing, grid }: { spacing?: number; grid?: Grid } = {},
): number | undefined {
  const asked = spacing !== undefined;
  return (asked ? [spacing] : grid === 'mgrs' ? MGRS_STEPS : GRID_STEPS).find((step) => zoom >= stepZoom(step, asked));
}
