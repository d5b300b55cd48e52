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
  /** With natural eastings. */
  projection: Projection;
}

/** A reversible change of longitude and latitude. */
export interface PlaceShift {
  forward(place: LonLat): LonLat;
  back(place: LonLat): LonLat;
}

interface OnEarth {
  datum: Datum;
  /** The way from the datum to WGS 84 that the CRS itself states, in the form of the `shift` option. */
  shift?: string;
  /** Brings its longitudes and latitudes onto `datum`. It removes a map offset, or shifts from a datum that has no name. */
  correction?: PlaceShift;
}

export interface GeographicCrs extends OnEarth {
  kind: 'geographic';
}

/** A transverse Mercator in metres. */
export interface ProjectedCrs extends OnEarth {
  kind: 'projected';
  /** Where eastings carry a zone prefix, one layer can lie in several zones. */
  zoneAt(position: Position): CrsZone;
}

/** Web Mercator, Albers, Lambert and the other projections of proj4. */
export interface OtherCrs extends OnEarth {
  kind: 'other';
  unproject(position: Position): LonLat;
  project(place: LonLat): Position;
}

/** Metres on a grid that is not georeferenced. */
export interface LocalCrs {
  kind: 'local';
  datum?: undefined;
  /** Thrown by any step that needs a longitude. It says what would georeference the grid. */
  refusal: NeatlineError;
}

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
