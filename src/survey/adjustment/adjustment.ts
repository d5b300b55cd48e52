// The result of an adjustment. Lengths are metres. Directions and bearings are degrees, and their standard
// deviations, corrections, residuals and misclosures are arcseconds.

import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import type { ZonedPoint } from '../../crs/project.js';
import type { Note } from '../../errors.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { Scale } from '../../sheets/scales.js';
import type { Observation } from '../network.js';
import type { PlaneLine } from '../plane/computations.js';
import type { TraverseGrade } from '../traverse/grades.js';
import type { Traverse } from '../traverse/traverse.js';

/** A standard error ellipse, which contains the true point 39% of the time. */
export interface ErrorEllipse {
  semiMajor: number;
  semiMinor: number;
  /** The bearing of the major axis, from 0° to 180°. */
  bearing: number;
}

/** A point after adjustment, with standard deviations in metres. Its easting has the same form as the known points. */
export interface AdjustedPoint extends PlanePoint {
  name: string;
  /** Whether it is a known point, which was held fixed. */
  known: boolean;
  sigmaNorthing: number;
  sigmaEasting: number;
  /** √(sigmaNorthing² + sigmaEasting²). */
  sigmaPosition: number;
  ellipse: ErrorEllipse;
  /** The longitude on the network's datum. This, `lat` and `sheet` are null if the network has no zone. */
  lon: number | null;
  lat: number | null;
  /** The code of the sheet that contains the point. */
  sheet: string | null;
  /** The point in each neighbouring zone whose overlap it lies in. */
  adjacent: ZonedPoint[];
}

/**
 * An observation after adjustment, where adjusted = value + centring + projection + residual. For angular observations,
 * `value` and `adjusted` are in degrees and the other three are in arcseconds. Distances use metres throughout.
 */
export interface AdjustedObservation extends Observation {
  /** The correction for an eccentric instrument, signal or prism. */
  centring: number;
  /** The correction that reduces the observation to the projection plane. */
  projection: number;
  residual: number;
  adjusted: number;
  /** The share of an error in this observation that shows in its residual, from 0 to 1. */
  redundancy: number;
  /** The residual divided by its a-priori standard deviation. Null if no other observation checks this one. */
  standardised: number | null;
}

/** An observation that the adjustment suspects of a gross error. */
export interface Blunder {
  observation: AdjustedObservation;
  /** The estimated error, positive if the observation is too large: arcseconds, or metres for a distance. */
  size: number;
  /** What σ0 would be without it; null if nothing redundant would be left. */
  sigma0Without: number | null;
  /** Other observations that would explain the misfit about as well. */
  alternatives: AdjustedObservation[];
}

/** The angular misclosure of one triangle in a network. */
export interface TriangleClosure {
  points: [string, string, string];
  /** The sum of the observed angles, centred and reduced to the plane, minus 180°, in arcseconds. */
  misclosure: number;
}

/** An observed line between two points, after adjustment. */
export interface AdjustedSide extends PlaneLine {
  from: string;
  to: string;
  /** The standard deviation of the bearing, in arcseconds. */
  sigmaBearing: number;
  sigmaDistance: number;
  /** The N of 1:N, distance / sigmaDistance. Null where the length has no error. */
  relativePrecision: number | null;
}

/** The result of `adjustNetwork`. Angular standard deviations, residuals and misclosures are in arcseconds. */
export interface Adjustment {
  title: string | null;
  /** The source of the coordinates, residuals and sides. σ0, standard deviations and tests always use least squares. */
  method: 'least-squares' | 'compass';
  /** With the compass rule: the largest distance between a point and its least-squares position. */
  compassShift: number | null;
  /** Null in a local system whose datum was not stated. */
  datum: Datum | null;
  /** True if no datum was given, so the default was used. */
  datumAssumed: boolean;
  zone: AnyZone | null;
  /** Whether the observations were reduced from the ellipsoid, or taken as already on the plane. */
  reduced: boolean;
  /** The height above the ellipsoid from which the distances were reduced. */
  height: number;
  /** The scale of the points' `sheet` codes. */
  scale: Scale | null;
  /** The known points as given, then the new ones by name. */
  points: AdjustedPoint[];
  observations: AdjustedObservation[];
  /** The number of unknown coordinates and orientations. */
  unknowns: number;
  degreesOfFreedom: number;
  iterations: number;
  /** The ratio of a-posteriori to a-priori error: near 1 if observations are as stated. Null with no redundancy. */
  sigma0: number | null;
  /** The range that σ0 falls in 95% of the time, if the observations are as accurate as stated. */
  sigma0Range: [low: number, high: number] | null;
  /** Whether the standard deviations were multiplied by σ0 (`a-posteriori`) or not. */
  sigmas: 'a-posteriori' | 'a-priori';
  /** A standardised residual above this marks a blunder. */
  criticalValue: number;
  blunder: Blunder | null;
  /** The grade that the traverses were checked against. */
  grade: TraverseGrade | null;
  traverses: Traverse[];
  triangles: TriangleClosure[];
  /** The standard deviation of an angle from the triangles' misclosures, by Ferrero's formula. */
  ferrero: number | null;
  /** Every observed line that has a new point. */
  sides: AdjustedSide[];
  weakestSide: AdjustedSide | null;
  notes: Note[];
}
