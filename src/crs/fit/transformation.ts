// A transformation is plain data. Lengths are metres, rotations arcseconds, and the change of scale is in ppm.

import type { LonLat } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { AnyDatum } from '../datums.js';
import type { Plane, PlaneTie } from '../planes/plane.js';

export interface Geocentric {
  x: number;
  y: number;
  z: number;
}

/** A point in projected, geographic or geocentric coordinates. `height` is in metres above the ellipsoid. */
export type Coordinates = ((PlanePoint | LonLat) & { height?: number }) | Geocentric;

/** What is known of the coordinates on one side. A local plane has neither. */
export interface TransformationSide {
  datum?: AnyDatum;
  /** That the common points were on, with the form of their eastings. */
  plane?: Plane;
}

/** Bursa's model with coordinate-frame rotations, EPSG method 9607: X₂ = T + (1 + m) R X₁. */
export interface SevenParameters {
  dx: number;
  dy: number;
  dz: number;
  rx: number;
  ry: number;
  rz: number;
  ppm: number;
  convention: 'coordinate-frame';
}

interface Sides {
  from: TransformationSide;
  to: TransformationSide;
}

export interface PlaneTransformation extends Sides {
  model: 4;
  parameters: PlaneTie;
  /** Round the common points, on the `from` side. */
  hull?: PlanePoint[];
}

export interface SpatialTransformation extends Sides {
  model: 7;
  parameters: SevenParameters;
  /**
   * What becomes of a point's height: `transformed` with it; `read` for its position, but left as it is; or
   * `ignored`, as the common points had none. Default `transformed`.
   */
  heights?: 'transformed' | 'read' | 'ignored';
  /** Taken for a point with none, on the `from` side. Default 0. */
  meanHeight?: number;
  hull?: LonLat[];
}

/** A four-parameter plane transformation or a seven-parameter datum transformation. */
export type Transformation = PlaneTransformation | SpatialTransformation;
