// The geometry of rectangular sheets in a file. On their own plane, their lines need only their ends.

import { falseEasting } from '../../crs/eastings.js';
import type { GridVertex } from '../../sheets/grid/types.js';
import type { Sheet } from '../../sheets/lattice.js';
import { neatLine } from '../../sheets/neat-line.js';
import { eachCorner, isPlaced, sheetGridBounds, sheetProjection, sheetZone } from '../../sheets/plane-sheets.js';
import { asksForPlane } from './place.js';
import type { Shape, Xy } from './shapes.js';
import type { WriteOptions } from './write-layer.js';

type Path = Pick<Shape, 'path' | 'metres'>;

/** A cell is empty where a plane that is not georeferenced has no such value. */
export const known = (value: number) => (Number.isNaN(value) ? null : value);

const staysOnPlane = (options: WriteOptions) =>
  !['geojson', 'kml'].includes(options.format) &&
  (options.crs ?? 'projected') === 'projected' &&
  !asksForPlane({ ...options, eastings: undefined });

export function rectOutline(sheet: Sheet, options: WriteOptions): Path {
  if (isPlaced(sheet) && !staysOnPlane(options)) return { path: neatLine(sheet) };
  const { nw, ne, sw, se } = eachCorner(sheetGridBounds(sheet), (x, y): Xy => [x, y]);
  const metres = [sw, se, ne, nw, sw];
  if (!isPlaced(sheet)) return { path: [], metres };
  return { path: metres.map(([easting, northing]) => sheetProjection(sheet).inverse({ northing, easting })) };
}

export function rectPath(sheet: Sheet, vertices: GridVertex[], options: WriteOptions): Path {
  const ends = vertices.filter((_, i) => i === 0 || i === vertices.length - 1);
  if (isPlaced(sheet)) return { path: staysOnPlane(options) ? ends : vertices };
  const offset = falseEasting(sheetZone(sheet));
  return { path: [], metres: ends.map(({ northing, naturalEasting }) => [naturalEasting + offset, northing]) };
}
