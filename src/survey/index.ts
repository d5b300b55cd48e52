export { type AdjustOptions, adjustNetwork } from './adjustment/adjust.js';
export type {
  AdjustedObservation,
  AdjustedPoint,
  AdjustedSide,
  Adjustment,
  Blunder,
  ErrorEllipse,
  TriangleClosure,
} from './adjustment/adjustment.js';
export type {
  Eccentricity,
  EccentricTarget,
  Network,
  NetworkPoint,
  NetworkSettings,
  Observation,
  ObservationKind,
  Surface,
} from './network.js';
export {
  type EccentricSight,
  eccentricCorrection,
  type Intersection,
  type IntersectionInput,
  intersectPoint,
  joinPoints,
  type PlaneLine,
  polarPoint,
  type Resection,
  resectPoint,
  type Sighting,
} from './plane/computations.js';
export {
  type Geodesic,
  type LineReduction,
  reduceForward,
  reduceLine,
  reduceTriangle,
  type TriangleInput,
  type TriangleReduction,
} from './reduce.js';
export { type CircleReading, type MeanDirection, meanDirections, type StationMean } from './rounds/mean-directions.js';
export { parseTraverseGrade, TRAVERSE_GRADES, type TraverseGrade } from './traverse/grades.js';
export type { Traverse, TraverseStep } from './traverse/traverse.js';
