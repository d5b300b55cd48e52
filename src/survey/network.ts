// A control network as it was observed. Lengths are metres and angles degrees, clockwise.
import type { Datum } from '../crs/datums.js';
import type { ZoneOptions } from '../crs/eastings.js';
import type { ZoneWidth } from '../crs/zones.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';

/** A named point of a control network. */
export interface NetworkPoint extends PlanePoint {
  name: string;
  /** The line in the input file, for messages. */
  line?: number;
}

/** The offset of an instrument, a signal or a prism from its survey mark. */
export interface Eccentricity {
  distance: number;
  /** Measured at the eccentric position, clockwise from the mark to `reference`. */
  angle: number;
  /** The name of another point of the network. */
  reference: string;
  /** The line in the input file, for messages. */
  line?: number;
}

/** A signal or a prism that stood off the mark of the point named `point`. */
export interface EccentricTarget extends Eccentricity {
  point: string;
}

/** What an observation measures. A bearing is from grid north, and a distance is horizontal. */
export type ObservationKind = 'direction' | 'distance' | 'angle' | 'bearing';

/** One measurement in a control network. */
export interface Observation {
  kind: ObservationKind;
  station: string;
  target: string;
  /** An angle runs clockwise from this point to the target. */
  backsight?: string;
  /** Degrees clockwise, or metres for a distance. */
  value: number;
  /** The standard deviation: arcseconds, or metres for a distance. 0 holds a bearing, distance or angle fixed. */
  sigma: number;
  /** The directions of one station and set share an orientation. Default 1. */
  set?: number;
  /** The instrument's offset, if it was not centred over the station's mark. */
  instrument?: Eccentricity;
  /** The line in the input file, for messages. */
  line?: number;
}

/** The surface that a network's directions, angles and distances refer to. */
export type Surface = 'ellipsoid' | 'plane';

/** A network's coordinate system. Options override what the network states, except that the datums must agree. */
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

/** A horizontal control network for `adjustNetwork`. Get one from `readNetwork`, or build it as plain data. */
export interface Network extends NetworkSettings {
  title?: string;
  /** The known points, which are held fixed. */
  known: NetworkPoint[];
  /** Rough positions of new points. Needed only if the observations allow two positions, or none can be derived. */
  approximate?: NetworkPoint[];
  observations: Observation[];
  /** Eccentric signals. Each applies to every direction, angle and measured bearing towards its point. */
  signals?: EccentricTarget[];
  /** Eccentric prisms. Each applies to every measured distance towards its point. */
  prisms?: EccentricTarget[];
}
