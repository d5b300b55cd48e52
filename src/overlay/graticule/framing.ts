// Fetched when a graticule first names a datum, a shift or an offset. Most are on WGS 84, and need none of this.
import { bareShift, type ShiftOptions } from '../../crs/datum-shift.js';
import { type AnyDatum, getDatum } from '../../crs/datums.js';
import { Frame } from '../../tiles/frame.js';
import type { Bend } from '../../tiles/mvt.js';
import { offsetFrame } from '../../tiles/offset.js';

/** Options that align a graticule with the base map. */
export interface FramingOptions extends ShiftOptions {
  /** Default `wgs84`. */
  datum?: AnyDatum;
  /** The offset of the base map: `gcj02` for Amap and Tencent. Default `none`. */
  mapOffset?: 'none' | 'gcj02';
}

export type Framing = (z: number, x: number, y: number) => [Frame, Bend?];

export function framingOf({ datum = 'wgs84', shift: name, mapOffset }: FramingOptions): Framing {
  getDatum(datum);
  const shift = bareShift(datum, { shift: name });
  return (z, x, y) => (mapOffset === 'gcj02' ? offsetFrame(z, x, y, shift) : [new Frame(z, x, y, shift)]);
}
