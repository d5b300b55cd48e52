import type { Note } from '../../errors.js';
import type { CommonPoint } from './common-points.js';
import type { Transformation } from './transformation.js';
/** A point given to `fitTransformation`, with its residuals. */
export interface FittedPoint extends CommonPoint {
  role: NonNullable<CommonPoint['role']>;
  /** Metres: the length of `residuals`. */
  residual: number;
  /** Transformed minus given, in metres: `northing`, `easting` and perhaps `height`, or `x`, `y` and `z`. */
  residuals: Record<string, number>;
  /** The residual in a fit made without this point. Null if the other points do not determine a fit. */
  residualWithout: number | null;
  /** Whether the point is a likely outlier. */
  suspect: boolean;
}

/** The result of `fitTransformation`: a transformation with its residuals and accuracy. */
export type Fit = Transformation & {
  /** The root mean square residual of the common points, √(Σv²/n), in metres. */
  rms: number;
  /** The same for the check points, or null if there are none. */
  checkRms: number | null;
  /** √(Σv²/(n − 1)), the Mp of Chinese practice. This and `sigma0` are null if there is no redundancy. */
  pointError: number | null;
  /** The standard deviation of one coordinate. */
  sigma0: number | null;
  /** A PROJ string for coordinates in the form of the common points, with the easting or longitude first. */
  proj: string;
  points: FittedPoint[];
  notes: Note[];
};
