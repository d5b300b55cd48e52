import { gaussKruger, prefixedEasting } from '../../crs/zones.js';
import { graticuleLabel } from '../../geodesy/graticule.js';
import { setRing } from '../frame.js';
import { EDGE_SLACK } from '../layers/layer.js';
import { LINE, POLYGON } from '../mvt.js';
import type { TileSettings } from '../options.js';
import type { TileGrid } from './tile-grid.js';
import { zoneSpans } from './zone-spans.js';

const KINDS = ['overlap', 'boundary', 'central_meridian'] as const;

/** Below this zoom a 7′30″ strip is narrower than a pixel. */
const STRIPS_FROM = 3;

export function gaussKrugerGrid(settings: TileSettings): TileGrid {
  const projection = gaussKruger(settings.datum, 0);
  const hasStrips = settings.adjacent !== 'never';
  return {
    easting: (natural, { number }) => prefixedEasting(natural, { number: number! }),
    parts: ([west, south, east, north]) =>
      zoneSpans(west, east, settings).map(({ zone, meridian, primary, adjacent }) => {
        return { zone, meridian, primary, adjacent: hasStrips ? adjacent : [], south, north, projection };
      }),
    paintZones(frame, [west, south, east, north], add) {
      const [top, bottom] = [frame.y(north), frame.y(south)];
      for (const { zone, meridian, adjacent } of zoneSpans(west, east, settings)) {
        const firstId = zone.number * KINDS.length;
        const addMeridian = (kind: (typeof KINDS)[number], lon: number) => {
          if (lon < west - EDGE_SLACK || lon > east + EDGE_SLACK) return;
          const line = frame.line(frame.x(lon), bottom, frame.x(lon), top);
          add(firstId + KINDS.indexOf(kind), kind, zone, graticuleLabel(lon, 'lon'), LINE, line);
        };
        if (frame.zoom >= STRIPS_FROM && hasStrips) {
          const xs = adjacent.flat().map((lon) => frame.x(lon));
          const [above, below] = [frame.placeRow(xs, north), frame.placeRow(xs, south)];
          const rings = adjacent.map(() => []).filter((ring, i) => setRing(ring, above, below, 2 * i, 2 * i + 1));
          add(firstId, 'overlap', zone, null, POLYGON, rings);
        }
        addMeridian('boundary', meridian - zone.width / 2);
        addMeridian('central_meridian', meridian);
      }
    },
  };
}
