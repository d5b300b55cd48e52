// What a tile shows at each zoom. Pixels are those of 512 px tiles, measured on the equator.

import type { Grid } from '../crs/planes/grid-choice.js';
import { likeScale, type Scale, scaleInfo, UNITS_PER_DEGREE } from '../sheets/scales.js';
import { zoomWhere } from './mercator.js';

/** One unit of a tile is under a millimetre here. */
export const MAX_ZOOM = 24;

const METRES_PER_DEGREE = 111_320;
const MIN_SHEET_PIXELS = 16;

/** Returns the first zoom level whose tiles include a scale, which is where its sheets are 16 px wide. */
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
 * Returns the metres between grid lines in the tiles of a zoom level, or undefined if they have no grid. A fractional
 * zoom is treated as a map's zoom, which shows the tiles of the integer level below it.
 */
export function tileGridSpacing(
  zoom: number,
  { spacing, grid }: { spacing?: number; grid?: Grid } = {},
): number | undefined {
  const asked = spacing !== undefined;
  return (asked ? [spacing] : grid === 'mgrs' ? MGRS_STEPS : GRID_STEPS).find((step) => zoom >= stepZoom(step, asked));
}
