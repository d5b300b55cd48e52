import { NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import { columnAt, MAX_LATITUDE, rowAt, rowCount, type Sheet, type System } from './lattice.js';
import type { Scale } from './scales.js';
import { sheetOfCell, systemForScale } from './systems.js';

export interface LatticeOptions {
  scale: Scale;
  /** Default: cn-old, or cn-new where cn-old lacks the scale. */
  system?: System;
}

/** The sheet at a place given in the sheets' own datum. A sheet owns its south and west edges. */
export function locate(point: LonLat, { scale, system }: LatticeOptions): Sheet {
  checkLonLat(point);
  const row = Math.floor(rowAt(point.lat, scale));
  if (row >= rowCount(scale) || row < -rowCount(scale)) {
    throw new NeatlineError(
      'out-of-domain',
      [
        `Latitude ${point.lat}: sheets end at ${MAX_LATITUDE}°, north and south.`,
        `纬度 ${point.lat}：图幅只到南北纬 ${MAX_LATITUDE}°。`,
      ],
      { value: point.lat },
    );
  }
  return sheetOfCell(systemForScale(scale, system), scale, row, Math.floor(columnAt(point.lon, scale)));
}
