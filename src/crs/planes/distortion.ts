// How much a length on a plane differs from the same length on the ground, and the planes that would mend it.
import { NeatlineError } from '../../errors.js';
import { type LonLat, RADIANS, wrapLongitude } from '../../geodesy/degrees.js';
import { radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { type Datum, datumEllipsoid, getDatum } from '../datums.js';
import type { ZoneOptions } from '../eastings.js';
import { project, type ZonedPoint } from '../project.js';
import { planeOfZone } from './known-planes.js';
import type { Plane, RaisedSurface, TiedPlane } from './plane.js';
import { planeProjection } from './projection.js';

/** A location with its height, for `lengthDistortion`. */
export interface Site extends LonLat {
  /** Metres above the ellipsoid. */
  height: number;
}

/** Options for `lengthDistortion`. */
export interface DistortionOptions extends ZoneOptions {
  /** The largest acceptable distortion, in cm/km. Default 2.5, which is 1/40,000. */
  limit?: number;
  /** How a proposed surface is raised. Default `scale`. */
  surfaceMethod?: RaisedSurface['method'];
}

/** The length distortion at a site, on one plane. */
export interface SiteDistortion {
  /** A kilometre on the ground is this many centimetres longer on the plane. */
  cmPerKm: number;
  /** How many metres west and east of the site the limit is met, at the same height. Null if the site exceeds it. */
  reach: { west: number; east: number } | null;
}

/** A plane that `lengthDistortion` proposes, with its distortion at the site. */
export interface PlaneProposal extends SiteDistortion {
  /** What is changed: the central meridian, the surface, or both. */
  change: 'meridian' | 'surface' | 'both';
  plane: Plane;
}

/** The result of `lengthDistortion`. */
export interface LengthDistortion extends SiteDistortion {
  point: ZonedPoint;
  height: number;
  /** The limit that was applied, in cm/km. */
  limit: number;
  /** The part of `cmPerKm` caused by projecting from the ellipsoid to the plane. */
  projectionCmPerKm: number;
  /** The part of `cmPerKm` caused by reducing from the ground to the ellipsoid. */
  heightCmPerKm: number;
  /** Planes that meet the limit at the site. Meridians are rounded to minutes, and heights to tens of metres. */
  proposals: PlaneProposal[];
}

const CM_PER_KM = 1e5;
/** Metres: from the Dead Sea to Everest, with room to spare. */
const [LOWEST, HIGHEST] = [-1000, 10_000];

/** The Gaussian mean radius, and the metres in a degree of longitude. */
function sizesAt({ lat }: LonLat, datum: Datum): [radius: number, perDegree: number] {
  const { meridian, primeVertical } = radiiOfCurvature(datumEllipsoid(datum), lat);
  return [Math.sqrt(meridian * primeVertical), primeVertical * Math.cos(lat * RADIANS) * RADIANS];
}

function distortionOn(plane: TiedPlane, site: Site, datum: Datum, limit: number): SiteDistortion {
  const [radius, perDegree] = sizesAt(site, datum);
  const { scaleFactor } = planeProjection(plane, datum).forward(site);
  const cmPerKm = (scaleFactor / (1 + site.height / radius) - 1) * CM_PER_KM;
  if (Math.abs(cmPerKm) > limit) return { cmPerKm, reach: null };
  // The scale grows as y²/2R², so each side of the limit is met at one distance from the meridian.
  const y = wrapLongitude(site.lon - plane.centralMeridian) * perDegree;
  const squareAt = (value: number) => y * y + (2 * radius * radius * (value - cmPerKm)) / CM_PER_KM;
  const far = Math.sqrt(squareAt(limit));
  const near = squareAt(-limit) > 0 ? Math.sqrt(squareAt(-limit)) : -far;
  const [inwards, outwards] = [Math.abs(y) - near, far - Math.abs(y)];
  return { cmPerKm, reach: y < 0 ? { west: outwards, east: inwards } : { west: inwards, east: outwards } };
}

function proposedPlanes(site: Site, { zone, datum }: ZonedPoint, limit: number, method: RaisedSurface['method']) {
  const [radius, perDegree] = sizesAt(site, datum);
  const about = (meridian: number): TiedPlane => ({
    datum,
    centralMeridian: wrapLongitude(Math.round(meridian * 60) / 60),
    falseEasting: 500_000,
  });
  const raised = (plane: TiedPlane): TiedPlane => {
    const growth = (1 + site.height / radius) / planeProjection(plane, datum).forward(site).scaleFactor - 1;
    return { ...plane, surface: { height: 10 * Math.round((growth * datumEllipsoid(datum).a) / 10) + 0, method } };
  };
  const own = { ...planeOfZone(zone, datum, 'unprefixed'), epsg: undefined, surface: undefined, tie: undefined };
  // On low ground the site's own meridian serves. Higher up, the scale away from a meridian must make up for the height.
  const isLow = (site.height / radius) * CM_PER_KM < limit / 2;
  const offset = isLow ? 0 : Math.sqrt(2 * radius * site.height) / perDegree;
  const side = wrapLongitude(zone.centralMeridian - site.lon) < 0 ? -1 : 1;
  return [
    ['meridian', about(site.lon + side * Math.min(offset, 20))],
    ['surface', raised({ ...own, datum })],
    ['both', raised(about(site.lon))],
  ] as const;
}

function named(plane: TiedPlane): TiedPlane {
  const meridian = formatAngle(plane.centralMeridian, { axis: 'lon', trim: true });
  const surface = plane.surface ? ` H${plane.surface.height}` : '';
  return { ...plane, name: `${getDatum(plane.datum!).title} ${meridian}${surface}` };
}

/**
 * Computes how much ground distances at a site differ from grid distances, and proposes planes that keep the difference
 * within a limit. It uses the zone or plane in the options, or else the site's own 3° zone.
 */
export function lengthDistortion(site: Site, options: DistortionOptions = {}): LengthDistortion {
  const { limit = 2.5, surfaceMethod = 'scale', plane, grid, zone, centralMeridian } = options;
  const { height } = site;
  if (!(height >= LOWEST && height <= HIGHEST)) {
    throw new NeatlineError(
      'invalid-number',
      [
        `Height ${height}: give a value in metres, from ${LOWEST} to ${HIGHEST}.`,
        `高程 ${height}：应以米计，在 ${LOWEST} 至 ${HIGHEST} 之间。`,
      ],
      { value: height },
    );
  }
  if (!(limit > 0 && limit <= 100)) {
    throw new NeatlineError(
      'invalid-option',
      [
        `Limit ${limit}: give a value in cm/km, above 0 and up to 100.`,
        `限差 ${limit}：应以 cm/km 计，大于 0 且不超过 100。`,
      ],
      { value: limit },
    );
  }
  const isOpen = (plane ?? zone ?? centralMeridian) === undefined && (grid ?? 'gauss-kruger') === 'gauss-kruger';
  const point = project(site, isOpen ? { ...options, zoneWidth: options.zoneWidth ?? 3 } : options);
  const { datum } = point;
  const here = distortionOn(planeOfZone(point.zone, datum), site, datum, limit);
  const projectionCmPerKm = (point.scaleFactor - 1) * CM_PER_KM;
  const proposals = proposedPlanes(site, point, limit, surfaceMethod)
    .map(([change, proposed]) => ({ change, plane: named(proposed), ...distortionOn(proposed, site, datum, limit) }))
    .filter(({ reach }) => reach);
  return {
    point,
    height,
    limit,
    ...here,
    projectionCmPerKm,
    heightCmPerKm: here.cmPerKm - projectionCmPerKm,
    proposals,
  };
}
