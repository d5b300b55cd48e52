import { badOption } from '../errors.js';
import { type Bounds, checkLonLat } from '../geodesy/degrees.js';

/** Throws unless the box is on the globe with its south at or below its north. */
export function checkBounds(bounds: Bounds): void {
  const [west, south, east, north] = bounds;
  checkLonLat({ lon: west, lat: south });
  checkLonLat({ lon: east, lat: north });
  if (south > north) {
    const box = bounds.join(',');
    throw badOption(
      [
        `${box}: south is above north. The order is west,south,east,north.`,
        `${box}：南界大于北界。顺序应为西、南、东、北。`,
      ],
      bounds,
    );
  }
}
