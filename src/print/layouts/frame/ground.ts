// Where a frame lies on its plane and on the earth.

import { type Datum, getDatum } from '../../../crs/datums.js';
import { type AnyZone, type EastingForm, falseEasting, formatZone } from '../../../crs/eastings.js';
import { zoneEpsg } from '../../../crs/epsg.js';
import { crsWkt, hasWkt } from '../../../crs/labels/write-wkt.js';
import { planeZone } from '../../../crs/planes/grids.js';
import { hasLonLat } from '../../../crs/planes/plane.js';
import type { GroundCorner, PageGround } from '../../page.js';

/** `corners` go round the neat line, and have natural eastings. */
export function pageGround(
  corners: readonly GroundCorner[],
  zone: AnyZone,
  datum: Datum,
  form: EastingForm = 'prefixed',
): PageGround {
  const { plane } = zone;
  const moved = corners.map((corner) => ({ ...corner, easting: corner.easting + falseEasting(zone, form) }));
  if (plane && !hasLonLat(plane)) return { corners: moved, description: formatZone(zone) };
  // WKT cannot express a `tie` or every raised surface. Both keep shapes, so the page also maps onto the plane beneath.
  const said =
    !plane || hasWkt(plane) ? zone : planeZone({ ...plane, tie: undefined, surface: undefined, epsg: undefined });
  const epsg = form === 'natural' ? null : zoneEpsg(datum, said, { prefix: form === 'prefixed' });
  return {
    corners: moved,
    description: `${getDatum(datum).title}, ${formatZone(zone)}, false easting ${falseEasting(zone, form)} m`,
    wkt: crsWkt({ datum, epsg, plane: { zone: said, form } }, 'esri'),
    ...(epsg && { epsg }),
  };
}
