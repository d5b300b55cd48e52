export type { Bounds, LonLat } from '../geodesy/degrees.js';
export { ELLIPSOIDS, type Ellipsoid, type EllipsoidName } from '../geodesy/ellipsoids.js';
export { type FormatAngleOptions, formatAngle } from '../geodesy/format-angle.js';
export { addMapOffset, type MapOffset, removeMapOffset } from '../geodesy/map-offset.js';
export { type ParseAngleOptions, parseAngle } from '../geodesy/parse-angle.js';
export { parseLength } from '../geodesy/parse-number.js';
export {
  type Distortion,
  type PlanePoint,
  type Projection,
  type TransverseMercatorOptions,
  transverseMercator,
} from '../geodesy/transverse-mercator.js';
export { type DatumShift, datumShift, type ShiftOptions } from './datum-shift.js';
export { ALL_DATUMS, type AnyDatum, DATUMS, type Datum, type DatumInfo, parseDatum } from './datums.js';
export {
  type AnyZone,
  type EastingForm,
  type EastingOptions,
  eastingInForm,
  formatZone,
  type LocalZone,
  type ZoneOptions,
} from './eastings.js';
export { zoneEpsg } from './epsg.js';
export { transformationShift } from './fit/as-shift.js';
export type { CommonPoint } from './fit/common-points.js';
export { type FitOptions, fitTransformation } from './fit/fit.js';
export type { Fit, FittedPoint } from './fit/fit-result.js';
export { type TransformedPoint, type TransformOptions, transformPoint } from './fit/transform.js';
export type { Coordinates, Transformation } from './fit/transformation.js';
export { parseTransformation } from './fit/typed.js';
export type { SourceCrs } from './labels/source-crs.js';
export type { OverlapOptions, ZoneRole } from './overlap.js';
export type { OwnDatum } from './own-datum.js';
export { type ParsePlaceOptions, type Place, parsePlace } from './parse-place.js';
export {
  type DistortionOptions,
  type LengthDistortion,
  lengthDistortion,
  type PlaneProposal,
  type Site,
} from './planes/distortion.js';
export { GRIDS, type Grid } from './planes/grid-choice.js';
export { planeOfEpsg } from './planes/known-planes.js';
export { isGridReference } from './planes/parse-reference.js';
export type { Plane, PlaneTie, RaisedSurface } from './planes/plane.js';
export { project, unproject, type ZonedPoint } from './project.js';
export { adjacentPoints, type RezoneOptions, rezone } from './rezone.js';
export type { Hemisphere } from './zones.js';
export { type GridPoint, getZone, type Zone, type ZoneWidth, zoneAt } from './zones.js';
