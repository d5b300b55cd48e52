// A traverse's checks. Lengths are metres, angles and bearings degrees, and their misclosures arcseconds.
import type { TraverseGrade } from './grades.js';

/** A line of the computation by the compass rule: a station, and the side that leaves it. */
export interface TraverseStep {
  name: string;
  /** Clockwise from the point before to the point after. Null where none takes part. */
  angle: number | null;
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

export interface Traverse {
  /** A closed one ends where it starts. */
  kind: 'connecting' | 'closed';
  /** In the order of travel. */
  points: string[];
  /** The points that orient its first and last stations, if any do. */
  backsight: string | null;
  foresight: string | null;
  length: number;
  /** The n of √n: how many angles the angular misclosure has in it. */
  angleCount: number;
  /** Carried less known closing bearing; of a closed one, the excess of its interior angles. Null with an unoriented end. */
  angularMisclosure: number | null;
  /** What the stated standard deviations lead one to expect of it. */
  angularSigma: number | null;
  /** Carried less known northing and easting, once the angular misclosure is shared out. */
  fx: number;
  fy: number;
  linearMisclosure: number;
  /** The N of 1:N. Null where it closes exactly. */
  relativeMisclosure: number | null;
  /** The strictest grade whose two limits it keeps. */
  meets: TraverseGrade | null;
  /** Of the grade asked for; null with none. */
  limits: { angular: number | null; relative: number } | null;
  passes: boolean | null;
  /** Only where the compass rule adjusted it. */
  steps?: TraverseStep[];
}
