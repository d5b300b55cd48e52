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

/** The standard ellipse, which holds the true point 39% of the time. */
export interface ErrorEllipse {
  semiMajor: number;
  semiMinor: number;
  /** Of the major axis, from 0° to 180°. */
  bearing: number;
}

/** The easting is in the form that the known points were given in. */
export interface AdjustedPoint extends PlanePoint {
  name: string;
  known: boolean;
  sigmaNorthing: number;
  sigmaEasting: number;
  /** The root of the sum of the two squares. */
  sigmaPosition: number;
  ellipse: ErrorEllipse;
  /** In the network's datum. These three are null with no zone. */
  lon: number | null;
  lat: number | null;
  sheet: string | null;
  /** The point in each neighbouring zone whose overlap it lies in. */
  adjacent: ZonedPoint[];
}

/** adjusted = value + centring + projection + residual. */
export interface AdjustedObservation extends Observation {
  centring: number;
  projection: number;
  residual: number;
  adjusted: number;
  /** The share of an error in this observation that shows in its residual, from 0 to 1. */
  redundancy: number;
  /** The residual over its own a-priori standard deviation. Null where nothing checks the observation. */
  standardised: number | null;
}

export interface Blunder {
  observation: AdjustedObservation;
  /** By how much the observation seems too large. */
  size: number;
  /** What σ0 would be without it; null if nothing redundant would be left. */
  sigma0Without: number | null;
  /** Other observations that would explain the misfit about as well. */
  alternatives: AdjustedObservation[];
}

export interface TriangleClosure {
  points: [string, string, string];
  /** The sum of the observed angles, centred and on the plane, less 180°. */
  misclosure: number;
}

export interface AdjustedSide extends PlaneLine {
  from: string;
  to: string;
  sigmaBearing: number;
  sigmaDistance: number;
  /** The N of 1:N, distance / sigmaDistance. Null where the length has no error. */
  relativePrecision: number | null;
}

export interface Adjustment {
  title: string | null;
  /** What gave the coordinates, residuals and sides. σ0, the standard deviations and the tests are always of least squares. */
  method: 'least-squares' | 'compass';
  /** Under the compass rule: the farthest that a point lies from its place by least squares. */
  compassShift: number | null;
  /** Null in a local system whose datum was not stated. */
  datum: Datum | null;
  /** Whether the points have a datum that nothing gave. */
  datumAssumed: boolean;
  zone: AnyZone | null;
  /** Whether the observations were reduced from the ellipsoid, or taken as already on the plane. */
  reduced: boolean;
  /** From which the distances were reduced. */
  height: number;
  /** Of the points' sheets. */
  scale: Scale | null;
  /** The known points as given, then the new ones by name. */
  points: AdjustedPoint[];
  observations: AdjustedObservation[];
  /** Coordinates and orientations. */
  unknowns: number;
  degreesOfFreedom: number;
  iterations: number;
  /** A posteriori over a priori: near 1 if the observations are as good as stated. Null with no redundancy. */
  sigma0: number | null;
  /** Where σ0 falls 95% of the time if they are. */
  sigma0Range: [low: number, high: number] | null;
  /** Whether the standard deviations were multiplied by σ0 (`a-posteriori`) or not. */
  sigmas: 'a-posteriori' | 'a-priori';
  /** A standardised residual above this marks a blunder. */
  criticalValue: number;
  blunder: Blunder | null;
  /** That the traverses were judged by. */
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
