// The grids that a web page fetches only when it names one.
import { conventionalEasting } from '../../crs/eastings.js';
import type { TileSettings } from '../options.js';
import { onePlaneGrid } from './one-plane.js';
import type { TileGrid } from './tile-grid.js';
import { utmGrid } from './utm.js';

export function otherGrid(settings: TileSettings): TileGrid {
  const { plane, grid, datum } = settings;
  const rule = plane ? onePlaneGrid(plane, settings) : utmGrid(grid === 'mgrs' ? 'wgs84' : datum, grid === 'mgrs');
  return { ...rule, easting: conventionalEasting };
}
