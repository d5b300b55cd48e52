import type { Polygon } from 'geojson';
import { type LonLat, RADIANS } from '../geodesy/degrees.js';
import { type Cells, columnEdge, rowEdge } from './lattice.js';
import { sheetProjection } from './plane-sheets.js';
import { type Scale, UNITS_PER_DEGREE } from './scales.js';
import { sheetLattice } from './systems.js';

/** How far a projected frame may stray from the true neat line, in metres on paper. */
const TOLERANCE = 0.01e-3;
const EARTH_RADIUS = 6.4e6;

/** Along a rectangular sheet's edge, which is straight on its plane. In degrees, 62 m of it bend by under 0.2 mm. */
export const edgeSegments = ({ scale }: Cells) => scale / 125;

/**
 * Segments along one cell's edge, for an edge of `units` that bows by R·bow·angle² on the plane.
 * The count depends on the scale alone and is a power of two, so neighbours share their vertices bit for bit.
 */
function segments(units: number, bow: number, scale: Scale): number {
  const angle = (units / UNITS_PER_DEGREE) * RADIANS;
  const needed = angle * Math.sqrt((EARTH_RADIUS * bow) / (TOLERANCE * scale));
  return 2 ** Math.max(0, Math.ceil(Math.log2(needed)));
}

/** Returns a sheet's outline in its datum, as a densified closed ring, anticlockwise from the south-west corner. */
export function neatLine(sheet: Cells): LonLat[] {
  const { scale, row, column, span } = sheet;
  const lattice = sheetLattice(sheet);
  const { width, height } = lattice;
  const plane = sheet.layout && sheetProjection(sheet);
  // A parallel bows most at 45°, by 1/16. A meridian bows by its offset from the central meridian / 8: here 7°.
  const across = plane ? edgeSegments(sheet) : segments(width, 1 / 16, scale);
  const up = plane ? edgeSegments(sheet) : segments(height, (7 * RADIANS) / 8, scale);
  const ring: LonLat[] = [];
  const add = (i: number, j: number) => {
    const [x, y] = [columnEdge(column + i / across, lattice), rowEdge(row + j / up, lattice)];
    const place = plane?.inverse({ easting: x, northing: y });
    ring.push({ lon: place?.lon ?? x, lat: place?.lat ?? y });
  };
  for (let i = 0; i < across * span; i++) add(i, 0);
  for (let j = 0; j < up; j++) add(across * span, j);
  for (let i = across * span; i > 0; i--) add(i, up);
  for (let j = up; j >= 0; j--) add(0, j);
  return ring;
}

export const sheetOutline = (sheet: Cells): Polygon => ({
  type: 'Polygon',
  coordinates: [neatLine(sheet).map(({ lon, lat }) => [lon, lat])],
});
