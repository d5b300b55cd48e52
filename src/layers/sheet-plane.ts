import type { Geometry } from 'geojson';
import { zoneOfCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import type { Plane } from '../crs/planes/plane.js';
import { hasLonLat } from '../crs/planes/plane.js';
import { LOCAL_GRID_NOTE } from '../crs/resolve.js';
import type { FromCrsOptions } from '../crs/stated-crs.js';
import { PREFIX_UNIT } from '../crs/zones.js';
import { notify } from '../errors.js';
import type { GroundOptions } from '../sheets/cover/ground.js';
import { areaShapes, groundOf } from '../sheets/cover/ground.js';
import type { Layer } from './layer.js';

/**
 * The plane of rectangular sheets over some data: the one that the options name; else that of the sheets that are
 * listed, or of the first layer that is on one; else the 3° zone of `shape`, which is in degrees unless `onPlane`.
 */
export function chooseSheetPlane(
  layers: readonly Layer[],
  shape: () => Geometry,
  options: GroundOptions & FromCrsOptions & { datum: Datum; listed?: Plane },
): Plane {
  const { plane, zone, centralMeridian, grid, datum, listed } = options;
  if (plane) return plane;
  if (listed && !hasLonLat(listed)) return listed;
  if ((zone ?? centralMeridian) === undefined) {
    if (listed) return listed;
    if (layers.some(({ crs }) => crs.kind === 'local')) {
      if (!options.fromCrs && layers.some(({ crs, format }) => !crs.label?.local || format === 'table'))
        notify(options, LOCAL_GRID_NOTE);
      return {};
    }
    const [own] = layers.flatMap(({ crs, summary }) => (crs.datum === datum && zoneOfCrs(crs, summary.first!)) || []);
    if (own && !grid) return planeOfZone(own.zone, datum, own.offset < PREFIX_UNIT ? 'unprefixed' : 'prefixed');
  }
  const shapes = areaShapes(shape(), options);
  const chosen = groundOf(shapes.box(0, shapes.count), options).kind.layout!.plane;
  if (!hasLonLat(chosen)) notify(options, LOCAL_GRID_NOTE);
  return chosen;
}
