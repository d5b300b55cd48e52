// A control network as it was observed. Lengths are metres and angles degrees, clockwise.
import type { Datum } from '../crs/datums.js';
import type { ZoneOptions } from '../crs/eastings.js';
import type { ZoneWidth } from '../crs/zones.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';

export interface NetworkPoint extends PlanePoint {
  name: string;
  /** Where it stands in a file, for messages. */
  line?: number;
}

/** Where an instrument, a signal or a prism stood beside its mark. */
export interface Eccentricity {
  distance: number;
  /** Measured at the eccentric position, clockwise from the mark to `reference`. */
  angle: number;
  /** The name of another point of the network. */
  reference: string;
  line?: number;
}

export interface EccentricTarget extends Eccentricity {
  point: string;
}

/** A bearing runs from grid north. A distance is horizontal. */
export type ObservationKind = 'direction' | 'distance' | 'angle' | 'bearing';

export interface Observation {
  kind: ObservationKind;
  station: string;
  target: string;
  /** An angle runs clockwise from this point to the target. */
  backsight?: string;
  value: number;
  /** Arcseconds, or metres for a distance. 0 holds a bearing, a distance or an angle fixed. */
  sigma: number;
  /** The directions of one station and set share an orientation. Default 1. */
  set?: number;
  instrument?: Eccentricity;
  line?: number;
}

/** What the directions, angles and distances refer to. */
export type Surface = 'ellipsoid' | 'plane';

/** A network may state these itself; options replace them, except that a datum must agree. */
export interface NetworkSettings extends Pick<ZoneOptions, 'plane' | 'grid' | 'hemisphere'> {
  datum?: Datum;
  zone?: number;
  zoneWidth?: ZoneWidth;
  centralMeridian?: number;
  /** Default: `ellipsoid` where a zone, a central meridian or a georeferenced plane is given, else `plane`. */
  surface?: Surface;
  /** The mean height above the ellipsoid at which the distances were measured. Default 0. */
  height?: number;
}

export interface Network extends NetworkSettings {
  title?: string;
  /** Held fixed. */
  known: NetworkPoint[];
  /** Rough places of new points. Needed only where the observations allow two, or lead to none. */
  approximate?: NetworkPoint[];
  observations: Observation[];
  /** These apply to every direction, angle and measured bearing towards their point. */
  signals?: EccentricTarget[];
  /** These apply to every measured distance towards their point. */
  prisms?: EccentricTarget[];
}
