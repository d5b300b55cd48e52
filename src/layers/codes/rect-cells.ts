// The columns that complete a rectangular sheet's code: its size, its plane and its corner in full.

import type { Datum } from '../../crs/datums.js';
import { systemOfCell } from '../../formats/table/chinese-values.js';
import { ownName } from '../../formats/table/column-names.js';
import { readPlaneCell } from '../../formats/table/plane-cell.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { modulo } from '../../sheets/lattice.js';
import { RECT_SCALES, rectLattice } from '../../sheets/series/parts/corner-code.js';
import { type RectOptions, SHEET_SIZES } from '../../sheets/series/parts/layout.js';
import { ALL_SYSTEMS, getSeries } from '../../sheets/systems.js';
import type { CodeFileOptions } from './code-row.js';

/** Where the sheets start, to judge by one's corner. A code of quarters shows that itself. */
function originOf(
  corner: PlanePoint,
  system: string,
  scale: string,
  { sheetSize }: RectOptions,
): PlanePoint | undefined {
  const denominator = RECT_SCALES.find((one) => one === Number(scale.replace(/^1:|,/g, '')));
  const series = ALL_SYSTEMS.map(getSeries).find(({ name }) => name === systemOfCell(system));
  if (!denominator || series?.sheetSizes?.length !== SHEET_SIZES.length) return undefined;
  const { width, height } = rectLattice(denominator, sheetSize);
  return { northing: modulo(corner.northing, height), easting: modulo(corner.easting, width) };
}

/** Gives the options by which a row's code is read, if it is a rectangular one. The user's own come first. */
export function createRectReader(headings: readonly string[], options: CodeFileOptions) {
  const own = headings.map(ownName);
  const [sizeAt, planeAt, southAt, westAt] = ['sheet_size', 'plane', 'grid_south', 'grid_west'].map((name) =>
    own.indexOf(name),
  );
  const namesPlane = (options.plane ?? options.zone ?? options.centralMeridian) !== undefined;
  const planes = new Map<string, RectOptions>();

  return (cells: readonly string[], datum: Datum | undefined): RectOptions => {
    const found: RectOptions = { datum: datum ?? (options.plane?.datum ? undefined : options.defaultDatum) };
    if (sizeAt! < 0) return found;
    const cell = (at = -1) => cells[at]?.trim().replace(/^[-']$|^'/, '') ?? '';
    found.sheetSize =
      options.sheetSize ?? SHEET_SIZES.find((size) => size === cell(sizeAt).replace(/\s*[×*X]\s*/, 'x'));
    const corner = { northing: Number(cell(southAt)), easting: Number(cell(westAt)) };
    if (cell(southAt) && Number.isInteger(corner.northing) && Number.isInteger(corner.easting)) {
      found.near = options.near ?? corner;
      found.origin = options.origin ?? originOf(corner, cell(own.indexOf('system')), cell(own.indexOf('scale')), found);
    }
    const plane = cell(planeAt);
    if (!plane || namesPlane) return found;
    if (!planes.has(plane)) planes.set(plane, readPlaneCell(plane));
    return { ...found, ...planes.get(plane), datum };
  };
}
