import { type Bounds, RADIANS } from '../../../geodesy/degrees.js';
import { cellBounds, modulo, type Sheet } from '../../../sheets/lattice.js';
import { sheetLattice } from '../../../sheets/systems.js';
import { type Box, boxAround, type PagePoint } from '../../page.js';
import type { Job } from '../options.js';

/** An equirectangular map, in which sheets are rectangles in rows and columns. */
export interface View {
  /** What the map's frame holds. Longitudes run on past 180°. */
  bounds: Bounds;
  frame: Box;
  /** The scale's denominator, along the meridians and the middle parallel. */
  scale: number;
  x(lon: number): number;
  y(lat: number): number;
  cell(sheet: Sheet): Box;
  /** The area's outline, without the vertices that are too close to see. */
  outline(): PagePoint[][];
}

const METRES_PER_DEGREE = 111_130;
/** Millimetres. */
const [PADDING, MAX_SHEET_WIDTH, MIN_STEP] = [5, 110, 0.1];

/** The west edge of the narrowest stretch of longitude that holds all the sheets, which may cross 180°. */
function westEdge(all: readonly Bounds[]): number {
  const sorted = all.toSorted((a, b) => a[0] - b[0]);
  let reached = sorted.reduce((most, bounds) => Math.max(most, bounds[2]), -180) - 360;
  let widest = { gap: -1, west: 0 };
  for (const [west, , east] of sorted) {
    if (west - reached > widest.gap) widest = { gap: west - reached, west };
    reached = Math.max(reached, east);
  }
  return widest.west;
}

/** Returns a function that fits the sheets and the outline into the middle of a box. */
export function viewsOf(sheets: readonly Sheet[], { outline = [] }: Job): (room: Box, padding?: number) => View {
  // Rectangular sheets are drawn on their plane, where x and y are metres, and nothing goes round.
  const isFlat = Boolean(sheets[0]?.layout);
  const boundsOf = (sheet: Sheet) => cellBounds(sheet, sheetLattice(sheet));
  const all = sheets.map(boundsOf);
  const start = isFlat ? -Infinity : westEdge(all);
  const unwrapped = ([west, south, east, north]: Bounds): Bounds => {
    const turn = west < start ? 360 : 0;
    return [west + turn, south, east + turn, north];
  };
  const corners = all.map(unwrapped).flatMap(([w, s, e, n]): PagePoint[] => [[w, s] as const, [e, n] as const]);
  const ofSheets = boxAround(corners);
  const opposite = (ofSheets.left + ofSheets.right) / 2 - 180;
  const rings = outline.map((ring) => {
    // Each vertex lies within 180° of the one before, and the first within 180° of the sheets.
    let from = opposite;
    return ring.map(([lon, lat]): PagePoint => {
      if (isFlat) return [lon!, lat!];
      from = from + modulo(lon! - from, 360) - 180;
      return [from + 180, lat!];
    });
  });
  const { left: west, right: east, top: south, bottom: north } = boxAround([corners, ...rings].flat());
  const squeeze = isFlat ? 1 : Math.cos(((south + north) / 2) * RADIANS);
  const widest = all.reduce((most, bounds) => Math.max(most, bounds[2] - bounds[0]), 0);

  return (room, padding = PADDING) => {
    const perDegree = Math.min(
      (room.right - room.left - 2 * padding) / ((east - west) * squeeze),
      (room.bottom - room.top - 2 * padding) / (north - south),
      MAX_SHEET_WIDTH / (widest * squeeze),
    );
    const x = (lon: number) => (room.left + room.right) / 2 + (lon - (west + east) / 2) * squeeze * perDegree;
    const y = (lat: number) => (room.top + room.bottom) / 2 - (lat - (south + north) / 2) * perDegree;
    const [across, up] = [padding / (squeeze * perDegree), padding / perDegree];
    return {
      bounds: [west - across, south - up, east + across, north + up],
      frame: { left: x(west - across), right: x(east + across), top: y(north + up), bottom: y(south - up) },
      scale: ((isFlat ? 1 : METRES_PER_DEGREE) * 1000) / perDegree,
      x,
      y,
      cell(sheet) {
        const [w, s, e, n] = unwrapped(boundsOf(sheet));
        return { left: x(w), right: x(e), top: y(n), bottom: y(s) };
      },
      outline: () =>
        rings.map((ring) => {
          const kept: PagePoint[] = [];
          for (const [i, [lon, lat]] of ring.entries()) {
            const last = kept.at(-1);
            const near = last && Math.hypot(x(lon) - last[0], y(lat) - last[1]) < MIN_STEP;
            if (!near || i === ring.length - 1) kept.push([x(lon), y(lat)]);
          }
          return kept;
        }),
    };
  };
}
