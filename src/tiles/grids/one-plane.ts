import { planeZone } from '../../crs/planes/grids.js';
import type { Plane } from '../../crs/planes/plane.js';
import { planeProjection, zoneProjection } from '../../crs/planes/projection.js';
import { badOption } from '../../errors.js';
import { graticuleLabel } from '../../geodesy/graticule.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import { LINE } from '../mvt.js';
import type { TileSettings } from '../options.js';
import type { GridPart, TileGrid } from './tile-grid.js';

/** Degrees on each side of the central meridian. A plane has no edge, but further out it is of no use. */
const REACH = 6;
/** The lines of a turned plane are traced across the square round a tile, which must stay within the projection. */
const TURNED = { minZoom: 5, maxLatitude: 80 };

/** Lines are spaced for metres, so a plane of quite another scale, or one far off its origin, would never be drawn out. */
function checkSize(projection: Projection): void {
  const { northing, easting, scaleFactor } = projection.forward({ lon: 0, lat: 0 });
  if (scaleFactor > 0.2 && scaleFactor < 5 && Math.hypot(northing, easting) < 5e8) return;
  throw badOption(['Only a plane in metres can be drawn as a grid.', '只有以米为单位的平面坐标系才能绘制格网。']);
}

export function onePlaneGrid(plane: Plane, { datum }: TileSettings): Omit<TileGrid, 'easting'> {
  const zone = planeZone(plane);
  const projection = zoneProjection(planeZone({ ...plane, centralMeridian: 0 }), datum);
  checkSize(planeProjection({ ...plane, centralMeridian: 0 }, datum));
  const meridians = [-360, 0, 360].map((turn) => zone.centralMeridian + turn);
  const limit = plane.tie ? TURNED.maxLatitude : 90;
  return {
    parts: ([west, bottom, east, top], zoom) =>
      meridians.flatMap((meridian): GridPart[] => {
        const [from, to] = [Math.max(west, meridian - REACH), Math.min(east, meridian + REACH)];
        const [south, north] = [Math.max(bottom, -limit), Math.min(top, limit)];
        if (from >= to || south >= north || (plane.tie && zoom < TURNED.minZoom)) return [];
        return [{ zone, meridian, primary: [[from, to]], adjacent: [], south, north, projection }];
      }),
    paintZones(frame, [west, south, east, north], add) {
      for (const lon of meridians.filter((meridian) => meridian >= west && meridian <= east)) {
        const line = frame.line(frame.x(lon), frame.y(south), frame.x(lon), frame.y(north));
        add(2, 'central_meridian', zone, graticuleLabel(lon, 'lon'), LINE, line);
      }
    },
  };
}
