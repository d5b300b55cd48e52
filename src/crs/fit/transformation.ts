// A transformation is plain data. Lengths are metres, rotations arcseconds, and the change of scale is in ppm.

import type { LonLat } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { AnyDatum } from '../datums.js';
import type { Plane, PlaneTie } from '../planes/plane.js';

/** Earth-centred Cartesian coordinates, in metres. */
export interface Geocentric {
  x: number;
  y: number;
  z: number;
}

/** A point in projected, geographic or geocentric coordinates. `height` is in metres above the ellipsoid. */
export type Coordinates = ((PlanePoint | LonLat) & { height?: number }) | Geocentric;

/** The datum and plane of a transformation's source or target. A local grid has neither. */
export interface TransformationSide {
  datum?: AnyDatum;
  /** The plane of the common points, including the form of their eastings. */
  plane?: Plane;
}

/**
 * The parameters of the Bursa-Wolf model with coordinate-frame rotations (EPSG method 9607): X₂ = T + (1 + m) R X₁.
 * Shifts are in metres, rotations in arcseconds, and the scale m in parts per million.
 */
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

/** The source and target coordinate systems of a transformation. */
interface Sides {
  from: TransformationSide;
  to: TransformationSide;
}

/** A four-parameter transformation between two planes. */
export interface PlaneTransformation extends Sides {
  model: 4;
  parameters: PlaneTie;
  /** The convex hull of the common points, in source coordinates. */
  hull?: PlanePoint[];
}

/** A seven-parameter transformation between two datums. */
export interface SpatialTransformation extends Sides {
  model: 7;
  parameters: SevenParameters;
  /**
   * What becomes of a point's height: `transformed` with it; `read` for its position, but left as it is; or
   * `ignored`, as the common points had none. Default `transformed`.
   */
  heights?: 'transformed' | 'read' | 'ignored';
  /** The source height assumed for a point that has none. Default 0. */
  meanHeight?: number;
  /** The convex hull of the common points. */
  hull?: LonLat[];
}

/** A four-parameter plane transformation or a seven-parameter datum transformation. */
export type Transformation = PlaneTransformation | SpatialTransformation;
