import { ALL_SCALES, likeScale, SCALES, type Scale } from '../sheets/scales.js';
import { scaleMinZoom } from '../tiles/zooms.js';

/** Returns the map zoom from which a scale is shown: 5 for 1:1,000,000, rising by one per scale to 16 for 1:500. */
export function zoomForScale(scale: Scale): number {
  return 5 + SCALES.indexOf(likeScale(scale));
}

/**
 * Returns the largest of `scales` that suits a map zoom, with sheets about 240 px wide or more. If none does, it
 * returns the smallest. `scales` defaults to `SCALES`.
 */
export function scaleAtZoom(zoom: number, scales: readonly Scale[] = SCALES): Scale {
  const ordered = ALL_SCALES.filter((scale) => scales.includes(scale));
  return ordered.findLast((scale) => zoomForScale(scale) <= zoom) ?? ordered[0]!;
}

/** The zoom from which a sheet has room for its code in small type: it is then 68 to 121 px wide. */
export function labelZoom(scale: Scale): number {
  return scaleMinZoom(scale) + 2;
}

/** The zoom from which a sheet has room for its code in full size: about 70 px for J-50, and 130 px for longer codes. */
export function roomyZoom(scale: Scale): number {
  return scaleMinZoom(scale) + (scale >= 500_000 ? 2 : 3);
}
