import type { GridZone } from '../../crs/eastings.js';
import type { ZoneRole } from '../../crs/overlap.js';
import type { ZonedPoint } from '../../crs/project.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { Axis } from './trace.js';
/** In the line's own zone. On a local grid, `lon` and `lat` are NaN. */
export interface GridVertex extends LonLat {
  northing: number;
  naturalEasting: number;
}

export interface GridLine {
  zone: GridZone;
  role: ZoneRole;
  /** The coordinate that is constant along the line. */
  axis: Axis;
  /** Metres. An easting has its zone prefix, and is null where that would read as another zone. */
  value: number | null;
  /** Metres: the northing, or the easting from the central meridian. */
  naturalValue: number;
  /** The value in kilometres; in MGRS, its digits within the 100 km square. */
  label: string;
  /** From south to north, or west to east. Both ends lie on the neat line, or on the edge of the overlap strip or of an MGRS zone. */
  vertices: GridVertex[];
}

export interface ControlPoint extends ZonedPoint {
  /** NW, NE, SW or SE; or the labels of the two lines that cross, the northing first: `4344/38502`. */
  name: string;
  kind: 'corner' | 'crossing';
}
