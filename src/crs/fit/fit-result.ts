import type { Note } from '../../errors.js';
import type { CommonPoint } from './common-points.js';
import type { Transformation } from './transformation.js';
export interface FittedPoint extends CommonPoint {
  role: NonNullable<CommonPoint['role']>;
  /** Metres: the length of `residuals`. */
  residual: number;
  /** Transformed less given: `northing`, `easting` and perhaps `height`, or `x`, `y` and `z`. */
  residuals: Record<string, number>;
  /** By how much a fit made without this common point misses it. Null where the rest determine none. */
  residualWithout: number | null;
  suspect: boolean;
}

export type Fit = Transformation & {
  /** Metres: √(Σv²/n), over the residuals of the common points, and over those of the check points. */
  rms: number;
  checkRms: number | null;
  /** √(Σv²/(n − 1)), the Mp of Chinese practice. These two are null where nothing is redundant. */
  pointError: number | null;
  /** The standard deviation of one coordinate. */
  sigma0: number | null;
  /** For coordinates as the common points had them, with the easting or longitude first. */
  proj: string;
  points: FittedPoint[];
  notes: Note[];
};
