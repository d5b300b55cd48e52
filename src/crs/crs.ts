// The one model of a coordinate system. `resolveCrs` makes one for an input, and `createConverter` goes between two.
// Positions are east first, as GIS files have them: [longitude, latitude] or [easting, northing].

import type { Position } from 'geojson';
import type { NeatlineError } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { Projection } from '../geodesy/transverse-mercator.js';
import { METRES_PER_DEGREE } from '../geometry/arcs.js';
import type { Datum } from './datums.js';
import type { AnyZone, EastingForm } from './eastings.js';
import { falseEasting } from './eastings.js';
import type { SourceCrs } from './labels/source-crs.js';
import { planeZone } from './planes/grids.js';
import type { Plane } from './planes/plane.js';
import { hasLonLat, notGeoreferenced } from './planes/plane.js';
import { zoneProjection } from './planes/projection.js';

/** A zone or a plane, with the form of its eastings. */
export interface CrsZone {
  zone: AnyZone;
  /** Metres that are added to natural eastings. */
  offset: number;
  /** The zone's projection, with eastings measured from the central meridian. */
  projection: Projection;
}

/** A reversible change of longitude and latitude. */
export interface PlaceShift {
  forward(place: LonLat): LonLat;
  back(place: LonLat): LonLat;
}

/** The properties that all georeferenced coordinate systems share. */
interface OnEarth {
  datum: Datum;
  /** The shift to WGS 84 that the CRS itself states, in the syntax of the `shift` option. */
  shift?: string;
  /** Converts its longitudes and latitudes to `datum`, by removing a map offset or shifting from a custom datum. */
  correction?: PlaceShift;
}

/** A coordinate system of longitudes and latitudes. */
export interface GeographicCrs extends OnEarth {
  kind: 'geographic';
}

/** A transverse Mercator coordinate system, in metres. */
export interface ProjectedCrs extends OnEarth {
  kind: 'projected';
  /** Returns the zone of a position. With prefixed eastings, one layer can span several zones. */
  zoneAt(position: Position): CrsZone;
}

/** A projection other than transverse Mercator, such as Web Mercator, Albers or Lambert. */
export interface OtherCrs extends OnEarth {
  kind: 'other';
  unproject(position: Position): LonLat;
  project(place: LonLat): Position;
}

/** A local grid in metres that is not georeferenced. */
export interface LocalCrs {
  kind: 'local';
  datum?: undefined;
  /** Thrown by any step that needs a longitude. It says what would georeference the grid. */
  refusal: NeatlineError;
}

/** A resolved coordinate reference system. */
export type Crs = GeographicCrs | ProjectedCrs | OtherCrs | LocalCrs;

/** Where a part of a CRS came from. */
export type CrsOrigin = 'from-crs' | 'option' | 'file' | 'prefix' | 'default';

export type ResolvedCrs = Crs & {
  origin: { datum: CrsOrigin; plane: CrsOrigin };
  /** What the file says, or the `fromCrs` option in its place. */
  label: SourceCrs | undefined;
};

export const geographicCrs = (datum: Datum): GeographicCrs => ({ kind: 'geographic', datum });

export const crsZone = (zone: AnyZone, datum: Datum, offset = falseEasting(zone)): CrsZone => ({
  zone,
  offset,
  projection: zoneProjection(zone, datum),
});

export function zoneCrs(zone: AnyZone, datum: Datum, form?: EastingForm): ProjectedCrs {
  const own = crsZone(zone, datum, falseEasting(zone, form));
  return { kind: 'projected', datum, shift: zone.plane?.shift, zoneAt: () => own };
}

export const planeCrs = (plane: Plane, datum: Datum): ProjectedCrs | LocalCrs =>
  hasLonLat(plane) ? zoneCrs(planeZone(plane), datum) : { kind: 'local', refusal: notGeoreferenced(plane) };

/** The zone of a position, if the CRS is a transverse Mercator. */
export const zoneOfCrs = (crs: Crs, position: Position) =>
  crs.kind === 'projected' ? crs.zoneAt(position) : undefined;

/** The rough length in metres of one unit of its coordinates. */
export const unitOf = (crs: Crs) => (crs.kind === 'geographic' ? METRES_PER_DEGREE : 1);
