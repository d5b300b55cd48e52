// A traverse's checks. Lengths are metres, angles and bearings degrees, and their misclosures arcseconds.
import type { TraverseGrade } from './grades.js';

/** One row of a compass-rule computation: a station, and the side that leaves it. */
export interface TraverseStep {
  name: string;
  /** The angle clockwise from the previous point to the next. Null if no angle is used at this station. */
  angle: number | null;
  /** In arcseconds. */
  angleCorrection: number | null;
  /** Null at the last station. */
  side: {
    bearing: number;
    distance: number;
    deltaNorthing: number;
    deltaEasting: number;
    northingCorrection: number;
    eastingCorrection: number;
  } | null;
}

/** A traverse found in a network, with its misclosures. Angular misclosures and limits are in arcseconds. */
export interface Traverse {
  /** A closed one ends where it starts. */
  kind: 'connecting' | 'closed';
  /** The point names, in the order of travel. */
  points: string[];
  /** The points that orient its first and last stations, if any do. */
  backsight: string | null;
  foresight: string | null;
  length: number;
  /** The number of angles in the angular misclosure, which is the n of the limit's √n. */
  angleCount: number;
  /**
   * The computed minus the known closing bearing, or for a closed traverse the excess of its interior angles. Null if
   * an end has no orientation.
   */
  angularMisclosure: number | null;
  /** The standard deviation of the angular misclosure, from the stated standard deviations. */
  angularSigma: number | null;
  /** The computed minus the known northing, after the angular misclosure is distributed. */
  fx: number;
  /** The same for the easting. */
  fy: number;
  linearMisclosure: number;
  /** The N of 1:N. Null where it closes exactly. */
  relativeMisclosure: number | null;
  /** The strictest grade whose angular and relative limits it meets. */
  meets: TraverseGrade | null;
  /** The limits of the `grade` option. This and `passes` are null without that option. */
  limits: { angular: number | null; relative: number } | null;
  passes: boolean | null;
  /** The computation, station by station. Present only if the compass rule was used. */
  steps?: TraverseStep[];
}
