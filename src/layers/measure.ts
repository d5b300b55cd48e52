// The areas of a layer's polygons, on the plane and on the ellipsoid.

import type { ConvertOptions } from '../crs/convert.js';
import { createConverter } from '../crs/convert.js';
import type { Crs } from '../crs/crs.js';
import { geographicCrs, unitOf, zoneOfCrs } from '../crs/crs.js';
import { type Datum, datumEllipsoid } from '../crs/datums.js';
import { zoneProjection } from '../crs/planes/projection.js';
import { zoneAt } from '../crs/zones.js';
import { FlatGeometry, ROLE } from '../geometry/flat.js';
import { ellipsoidAreas } from '../sheets/areas/ellipsoid-area.js';
import { landSurveyAreas } from '../sheets/areas/land-survey-area.js';

export type AreaMethod = 'exact' | 'land-survey';

/** Metres between the points by which an edge is carried to a zone. */
const STEP = 50;
/** Degrees from a zone's meridian, past which its plane says little about an area. */
const MAX_REACH = 4.5;

/** In m², on the ellipsoid of `datum`. Each function takes one feature of a batch, and measures its polygons. */
export function createMeasure(crs: Crs, datum: Datum, options: ConvertOptions & { method: AreaMethod }) {
  const [unit, { forward, many }] = [unitOf(crs), createConverter(crs, geographicCrs(datum), options)];
  const recipe = options.method === 'land-survey' ? landSurveyAreas(datum) : undefined;
  const ringArea = ellipsoidAreas(many, datumEllipsoid(datum), unit);

  function spanOf(flat: FlatGeometry): { middle: number; reach: number } {
    const [west, south, east, north] = flat.box(0);
    const [from, to] = [forward([west, south])[0]!, forward([east, north])[0]!];
    return { middle: (from + to) / 2, reach: Math.abs(to - from) / 2 + 1.5 };
  }

  /** A feature's rings alone, with no edge longer than `longest` metres. */
  function ringsOf(flat: FlatGeometry, index: number, longest: number): FlatGeometry {
    const [{ xs, ys, pathStarts, featureStarts }, rings] = [flat, new FlatGeometry()];
    rings.reserve(flat.startOf(index + 1) - flat.startOf(index));
    for (let path = featureStarts[index]!; path < featureStarts[index + 1]!; path++) {
      if (flat.roleOf(path) < ROLE.outer) continue;
      for (let i = pathStarts[path]!, last = i; i < pathStarts[path + 1]!; last = i++) {
        const dx = xs[last]! - xs[i]!;
        const dy = ys[last]! - ys[i]!;
        const steps = Math.ceil((Math.sqrt(dx * dx + dy * dy) * unit) / longest) || 1;
        rings.reserve(steps);
        for (let step = 1; step <= steps; step++) {
          rings.xs[rings.vertexCount] = xs[i]! + dx * (1 - step / steps);
          rings.ys[rings.vertexCount++] = ys[i]! + dy * (1 - step / steps);
        }
      }
      rings.endPath(flat.roleOf(path));
    }
    rings.endFeature(flat.types[index]!);
    return rings;
  }

  /** In natural eastings: in the file's Gauss-Krüger zone, else in the 3° zone of the feature's middle. */
  function inZone(rings: FlatGeometry): FlatGeometry {
    const own = crs.datum === datum && zoneOfCrs(crs, rings.firstPosition(0)!);
    if (own && !own.zone.plane) return rings.moved((xs, ys) => [xs.map((x) => x - own.offset), ys]);
    const projection = zoneProjection(zoneAt(spanOf(rings).middle, 3), datum);
    return ringsOf(rings, 0, STEP).moved((xs, ys) => {
      const [eastings, northings] = [new Float64Array(xs.length), new Float64Array(xs.length)];
      projection.forwardMany(...many(xs, ys), northings, eastings);
      return [eastings, northings];
    });
  }

  return {
    /** On the file's own transverse Mercator, else in a 3° zone. Null for a feature too wide for one. */
    plane(flat: FlatGeometry, index: number): number | null {
      if (crs.kind === 'projected') return flat.area(index);
      const rings = ringsOf(flat, index, Infinity);
      return spanOf(rings).reach > MAX_REACH ? null : inZone(rings).area(0);
    },
    /** Before any rounding. */
    ellipsoid(flat: FlatGeometry, index: number): number {
      if (!recipe) return flat.area(index, (path) => ringArea(flat, path));
      const rings = inZone(ringsOf(flat, index, Infinity));
      return rings.area(0, (path) => recipe.ring(rings.path(path)));
    },
  };
}
