// A datum that has no name here, and is given by its ellipsoid and its shift to WGS 84, as a .prj's TOWGS84 gives it.
import type { Ellipsoid } from '../geodesy/ellipsoids.js';
import type { Helmert } from '../geodesy/helmert.js';
import { helmertShift } from '../geodesy/helmert.js';

/** A custom datum, defined by its ellipsoid and its shift to WGS 84. */
export interface OwnDatum {
  /** Metres. */
  readonly semiMajorAxis: number;
  readonly inverseFlattening: number;
  /** Three shifts in metres, three rotations in arcseconds (position vector), and a scale in ppm. */
  readonly toWgs84: readonly number[];
}

export const ownEllipsoid = ({ semiMajorAxis, inverseFlattening }: OwnDatum): Ellipsoid => ({
  a: semiMajorAxis,
  f: 1 / inverseFlattening,
});

/** Forward is to WGS 84. */
export const ownDatumShift = (own: OwnDatum) => helmertShift(own.toWgs84 as Helmert, ownEllipsoid(own));
