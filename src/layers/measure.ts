// The areas of a layer's polygons, on the plane and on the ellipsoid.

import type { Position } from 'geojson';
import type { ConvertOptions } from '../crs/convert.js';
import { placesOn } from '../crs/convert.js';
import type { Crs } from '../crs/crs.js';
import { unitOf, zoneOfCrs } from '../crs/crs.js';
import { type Datum, datumEllipsoid } from '../crs/datums.js';
import { zoneProjection } from '../crs/planes/projection.js';
import { zoneAt } from '../crs/zones.js';
import { extentOf, polygonArea } from '../geometry/rings.js';
import { ellipsoidArea } from '../sheets/areas/ellipsoid-area.js';
import { landSurveyAreas } from '../sheets/areas/land-survey-area.js';

export type AreaMethod = 'exact' | 'land-survey';

type Polygons = Position[][][];

/** Metres between the points by which an edge is carried to a zone. */
const STEP = 50;
/** Degrees from a zone's meridian, past which its plane says little about an area. */
const MAX_REACH = 4.5;

const total = (polygons: Polygons, area: (ring: Position[]) => number) =>
  polygons.reduce((sum, rings) => rings.reduce((own, ring, i) => own + (i === 0 ? area(ring) : -area(ring)), sum), 0);

export const planeArea = (polygons: Polygons) => polygons.reduce((sum, rings) => sum + polygonArea(rings), 0);

/** In m², on the ellipsoid of `datum`. */
export function createMeasure(crs: Crs, datum: Datum, options: ConvertOptions & { method: AreaMethod }) {
  const [{ method }, unit, toPlace] = [options, unitOf(crs), placesOn(crs, datum, options)];
  const recipe = method === 'land-survey' ? landSurveyAreas(datum) : undefined;

  /** In natural eastings: in the file's Gauss-Krüger zone, else in the 3° zone of the feature's middle. */
  function inZone(polygons: Polygons): Polygons {
    const own = crs.datum === datum && zoneOfCrs(crs, polygons[0]![0]![0]!);
    if (own && !own.zone.plane)
      return polygons.map((rings) => rings.map((ring) => ring.map(([x, y]) => [x! - own.offset, y!])));
    const { forward } = zoneProjection(zoneAt(spanOf(polygons).middle, 3), datum);
    const carried = (ring: Position[]) =>
      ring.flatMap(([x, y], i) => {
        const [x0, y0] = (ring[i - 1] ?? [x, y]) as [number, number];
        const steps = Math.ceil((Math.hypot(x! - x0, y! - y0) * unit) / STEP) || 1;
        return Array.from({ length: steps }, (_, step) => {
          const back = 1 - (step + 1) / steps;
          const { easting, northing } = forward(toPlace([x! + (x0 - x!) * back, y! + (y0 - y!) * back]));
          return [easting, northing];
        });
      });
    return polygons.map((rings) => rings.map(carried));
  }

  function spanOf(polygons: Polygons): { middle: number; reach: number } {
    const [west, south, east, north] = extentOf(polygons.flatMap(([outer]) => outer!));
    const [from, to] = [toPlace([west, south]).lon, toPlace([east, north]).lon];
    return { middle: (from + to) / 2, reach: Math.abs(to - from) / 2 + 1.5 };
  }

  return {
    /** On the file's own transverse Mercator, else in a 3° zone. Null for a feature too wide for one. */
    plane(polygons: Polygons): number | null {
      if (crs.kind === 'projected') return planeArea(polygons);
      return spanOf(polygons).reach > MAX_REACH ? null : planeArea(inZone(polygons));
    },
    /** Before any rounding. */
    ellipsoid(polygons: Polygons): number {
      if (recipe) return total(inZone(polygons), recipe.ring);
      return total(polygons, (ring) => ellipsoidArea(ring, toPlace, datumEllipsoid(datum), unit));
    },
  };
}
