// Where a frame lies on its plane and on the earth.
import { crsWkt, hasWkt } from '../../../formats/write/wkt.js';
import { type Datum, getDatum } from '../../../geodesy/datums.js';
import { type AnyZone, type EastingForm, falseEasting, formatZone } from '../../../geodesy/eastings.js';
import { zoneEpsg } from '../../../geodesy/epsg.js';
import { planeZone } from '../../../geodesy/planes/grids.js';
import { isTied } from '../../../geodesy/planes/plane.js';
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
  if (plane && !isTied(plane)) return { corners: moved, description: formatZone(zone) };
  // WKT cannot say a tie or every raised surface. Both keep shapes, so the page maps as well onto the plane beneath.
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
