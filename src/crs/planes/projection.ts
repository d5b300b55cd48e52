// The one path from a zone or a plane to its projection.

import { oneOf } from '../../errors.js';
import { checkLonLat, RADIANS } from '../../geodesy/degrees.js';
import { type Ellipsoid, eccentricitySquared } from '../../geodesy/ellipsoids.js';
import {
  type PlanePoint,
  type Projection,
  type TransverseMercatorOptions,
  transverseMercator,
  transverseMercatorOn,
} from '../../geodesy/transverse-mercator.js';
import { type Datum, datumEllipsoid, getDatum } from '../datums.js';
import { type AnyZone, eastingOffset } from '../eastings.js';
import type { OwnDatum } from '../own-datum.js';
import { ownDatumShift, ownEllipsoid } from '../own-datum.js';
import { gaussKruger } from '../zones.js';
import { checkHasLonLat, type Plane, type PlaneTie, planeDatum, type TiedPlane } from './plane.js';

/** The transverse Mercator on the datum's own ellipsoid that does the work of a plane's projection and its surface. */
export function flatParameters(plane: TiedPlane, datum: Datum): Required<TransverseMercatorOptions> {
  const { centralMeridian, originLatitude = 0, scaleFactor = 1, falseEasting = 500_000, falseNorthing = 0 } = plane;
  const { height = 0, method, radius, origin } = plane.surface ?? {};
  if (plane.surface) oneOf(['the method of a surface', '投影面的抬高方法'], method, ['scale', 'ellipsoid']);
  const { a } = datumEllipsoid(datum);
  const growth = height / (method === 'scale' ? (radius ?? a) : a);
  const fixed = (method === 'scale' && origin) || { northing: falseNorthing, easting: falseEasting };
  return {
    ellipsoid: getDatum(datum).ellipsoid,
    centralMeridian,
    originLatitude,
    scaleFactor: scaleFactor * (1 + growth),
    falseEasting: falseEasting + (falseEasting - fixed.easting) * growth,
    falseNorthing: falseNorthing + (falseNorthing - fixed.northing) * growth,
  };
}

/** Whether a plane changes latitudes on the way to its enlarged ellipsoid, which no .prj can say. */
export const movesLatitude = ({ surface }: Plane) =>
  surface?.method === 'ellipsoid' && !surface.keepLatitude && surface.height !== 0;

/** Degrees: what is added to the latitude of a point at `height` to give its latitude on the enlarged ellipsoid. */
function latitudeStep(ellipsoid: Ellipsoid, height: number, lat: number): number {
  const e2 = eccentricitySquared(ellipsoid);
  const sin = Math.sin(lat * RADIANS);
  const cos = Math.cos(lat * RADIANS);
  const w = Math.sqrt(1 - e2 * sin * sin);
  // Molodensky's term for a change of axis alone. What it leaves out is under a micrometre at any height on earth.
  return (height * e2 * sin * cos) / w / (((ellipsoid.a + height) * (1 - e2)) / (w * w * w)) / RADIANS;
}

/** Adds the methods for arrays to a projection that has no faster way than point by point. */
function pointByPoint({ forward, inverse }: Pick<Projection, 'forward' | 'inverse'>): Projection {
  return {
    forward,
    inverse,
    forwardMany(lon, lat, northing, easting) {
      for (let i = 0; i < lon.length; i++) {
        ({ northing: northing[i], easting: easting[i] } = forward({ lon: lon[i]!, lat: lat[i]! }));
      }
    },
    inverseMany(northing, easting, lon, lat) {
      for (let i = 0; i < lon.length; i++) {
        ({ lon: lon[i], lat: lat[i] } = inverse({ northing: northing[i]!, easting: easting[i]! }));
      }
    },
  };
}

function enlarged(base: Projection, ellipsoid: Ellipsoid, height: number): Projection {
  const step = (lat: number) => latitudeStep(ellipsoid, height, lat);
  return pointByPoint({
    forward(place) {
      checkLonLat(place);
      return base.forward({ lon: place.lon, lat: place.lat + step(place.lat) });
    },
    inverse(point) {
      const place = base.inverse(point);
      place.lat -= step(place.lat - step(place.lat));
      return place;
    },
  });
}

/** Its longitudes and latitudes are on WGS 84. */
function onOwnDatum(own: OwnDatum, parameters: TransverseMercatorOptions): Projection {
  const [base, shift] = [transverseMercatorOn(ownEllipsoid(own), parameters), ownDatumShift(own)];
  return pointByPoint({
    forward: (place) => base.forward(shift.back(place)),
    inverse(point) {
      const place = base.inverse(point);
      return { ...place, ...shift.forward(place) };
    },
  });
}

function withLocalGrid(base: Projection, { dx, dy, rotation, ppm }: PlaneTie): Projection {
  const [turn, scale] = [rotation / 3600, 1 + ppm * 1e-6];
  const [sin, cos] = [Math.sin(turn * RADIANS), Math.cos(turn * RADIANS)];
  return pointByPoint({
    forward(place) {
      const { northing, easting, convergence, scaleFactor } = base.forward(place);
      const [x, y] = [(northing - dx) / scale, (easting - dy) / scale];
      return {
        northing: x * cos + y * sin,
        easting: y * cos - x * sin,
        convergence: convergence + turn,
        scaleFactor: scaleFactor / scale,
      };
    },
    inverse({ northing: x, easting: y }: PlanePoint) {
      const place = base.inverse({
        northing: dx + scale * (x * cos - y * sin),
        easting: dy + scale * (x * sin + y * cos),
      });
      place.convergence += turn;
      place.scaleFactor /= scale;
      return place;
    },
  });
}

function build(given: Plane, datum: Datum, natural: boolean): Projection {
  const plane = checkHasLonLat(given);
  const parameters = flatParameters(plane, planeDatum(plane, datum));
  if (natural) parameters.falseEasting -= eastingOffset(plane);
  const flat = plane.ownDatum ? onOwnDatum(plane.ownDatum, parameters) : transverseMercator(parameters);
  const raised = movesLatitude(plane) ? enlarged(flat, datumEllipsoid(datum), plane.surface!.height) : flat;
  return plane.tie ? withLocalGrid(raised, plane.tie) : raised;
}

function remembering(natural: boolean) {
  const known = new WeakMap<Plane, Partial<Record<Datum, Projection>>>();
  return (plane: Plane, datum: Datum): Projection => {
    let projection = known.get(plane)?.[datum];
    if (!projection) {
      projection = build(plane, datum, natural);
      known.set(plane, { ...known.get(plane), [datum]: projection });
    }
    return projection;
  };
}

/** In the plane's coordinates as they are written. Throws if it is not georeferenced, or is on another datum. */
export const planeProjection = /* @__PURE__ */ remembering(false);

const naturalProjection = /* @__PURE__ */ remembering(true);

/** With natural eastings: add `falseEasting(zone)`. Northings are as they are written. */
export function zoneProjection(zone: AnyZone, datum: Datum): Projection {
  return zone.plane ? naturalProjection(zone.plane, datum) : gaussKruger(datum, zone.centralMeridian);
}
