import type { GridZone } from '../../crs/eastings.js';
import type { ZoneRole } from '../../crs/overlap.js';
import type { ZonedPoint } from '../../crs/project.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { Axis } from './trace.js';
/** A vertex of a grid line, with coordinates in the line's zone. On a local grid, `lon` and `lat` are NaN. */
export interface GridVertex extends LonLat {
  northing: number;
  /** Metres from the central meridian, negative to the west. */
  naturalEasting: number;
}

/** One line of a sheet's kilometre grid. */
export interface GridLine {
  zone: GridZone;
  role: ZoneRole;
  /** The coordinate that is constant along the line. */
  axis: Axis;
  /** The coordinate in metres. An easting has its zone prefix, and is null if that would indicate another zone. */
  value: number | null;
  /** The northing, or the easting measured from the central meridian, in metres. */
  naturalValue: number;
  /** The value in kilometres; in MGRS, its digits within the 100 km square. */
  label: string;
  /** South to north, or west to east. Each end is on the neat line, or the edge of an overlap strip or MGRS zone. */
  vertices: GridVertex[];
}

/** A sheet corner or a grid intersection, as returned by `controlPoints`. */
export interface ControlPoint extends ZonedPoint {
  /** `NW`, `NE`, `SW` or `SE`, or the labels of the two grid lines, with the northing first: `4344/38502`. */
  name: string;
  kind: 'corner' | 'crossing';
}
