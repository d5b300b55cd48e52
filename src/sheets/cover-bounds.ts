import { badOption } from '../errors.js';
import { type Bounds, checkLonLat } from '../geodesy/degrees.js';
import { columnAt, columnCount, rowAt, rowCount, type Sheet } from './lattice.js';
import type { LatticeOptions } from './locate.js';
import type { Scale } from './scales.js';
import { sheetOfCell, systemForScale } from './systems.js';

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

/** The cells whose interior a box meets, ends inclusive. Columns run on past 180°. A box may be a line or a point. */
export function cellRange([west, south, east, north]: Bounds, scale: Scale) {
  const bottom = Math.floor(rowAt(south, scale));
  const top = Math.max(bottom, Math.ceil(rowAt(north, scale)) - 1);
  const left = Math.floor(columnAt(west, scale));
  const end = Math.ceil(columnAt(east, scale)) + (east < west ? columnCount(scale) : 0);
  return {
    bottom: Math.max(bottom, -rowCount(scale)),
    top: Math.min(top, rowCount(scale) - 1),
    left,
    right: Math.min(Math.max(left, end - 1), left + columnCount(scale) - 1),
  };
}

/** The sheets that a box needs, row by row from the north-west. A sheet that only touches it is left out. */
export function* coverBounds(bounds: Bounds, { scale, system }: LatticeOptions): Generator<Sheet> {
  checkBounds(bounds);
  const resolved = systemForScale(scale, system);
  const { bottom, top, left, right } = cellRange(bounds, scale);
  for (let row = top; row >= bottom; row--) {
    const { span } = sheetOfCell(resolved, scale, row, left);
    const first = left - (left % span);
    const last = Math.min(right, first + columnCount(scale) - 1);
    for (let column = first; column <= last; column += span) yield sheetOfCell(resolved, scale, row, column);
  }
}
