// Rectangular sheets in `sheets` and `sheet_labels`: on the plane that is given, or else on each 3° zone.

import { checkHasLonLat } from '../../crs/planes/plane.js';
import { planeProjection } from '../../crs/planes/projection.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { cellBounds, cellRange } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import { findSeries } from '../../sheets/series/known.js';
import { type Layout, resolveLayout } from '../../sheets/series/parts/layout.js';
import type { Series } from '../../sheets/series/series.js';
import type { Frame } from '../frame.js';
import { POINT, POLYGON } from '../mvt.js';
import type { TileSettings } from '../options.js';
import { scaleMinZoom } from '../zooms.js';
import type { Layer, Writers } from './layer.js';
import { cellId } from './sheets.js';

/** Degrees from the central meridian to which a plane's sheets are drawn, and the latitude. */
const [REACH, MAX_LATITUDE] = [6, 84];

/** Each layout that a box meets, with the part of the box that it has. Longitudes run on past ±180°. */
function layoutsIn([west, south, east, north]: Bounds, series: Series, settings: TileSettings) {
  const { plane, datum, sheetSize, origin, zonePrefix, digits, grid, zoneWidth } = settings;
  const [bottom, top] = [Math.max(south, -MAX_LATITUDE), Math.min(north, MAX_LATITUDE)];
  const cut = { plane, datum, sheetSize, origin, zonePrefix, digits, grid, zoneWidth: plane ? undefined : zoneWidth };
  const parts: { layout: Layout; turn: number; box: Bounds }[] = [];
  for (let from = west; from < east && bottom < top; ) {
    const layout = resolveLayout(cut, series.sheetSizes!, {
      lon: ((from + 540) % 360) - 180 + 1e-9,
      lat: (bottom + top) / 2,
    });
    const own = checkHasLonLat(layout.plane).centralMeridian;
    const turn = 360 * Math.round((from - own) / 360);
    const reach = plane ? REACH : zoneWidth / 2;
    const box: Bounds = [Math.max(from, own + turn - reach), bottom, Math.min(east, own + turn + reach), top];
    if (box[0] < box[2]) parts.push({ layout, turn, box });
    from = plane || box[2] <= from ? east : box[2];
  }
  return parts;
}

function paintPart(
  frame: Frame,
  scale: Scale,
  series: Series,
  { layout, turn, box }: ReturnType<typeof layoutsIn>[number],
  writers: Writers,
) {
  const { forward, inverse } = planeProjection(layout.plane, layout.datum);
  /** The box on the plane that holds a box of degrees. */
  const onPlane = ([west, south, east, north]: Bounds): Bounds => {
    const lons = [west, (west + east) / 2, east].map((lon) => Math.max(-180, lon - turn));
    const points = lons.flatMap((lon) => [south, north].map((lat) => forward({ lon, lat })));
    const [xs, ys] = [points.map(({ easting }) => easting), points.map(({ northing }) => northing)];
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  };
  const known = new Map<string, { lon: number; lat: number }>();
  const placeOf = (easting: number, northing: number) => {
    const key = `${easting} ${northing}`;
    if (!known.has(key)) {
      const { lon, lat } = inverse({ northing, easting });
      known.set(key, { lon: lon + 360 * Math.round((box[0] - lon) / 360), lat });
    }
    return known.get(key)!;
  };
  const lattice = series.lattice(scale, layout);
  const [seen, { bottom, top, left, right }] = [onPlane(frame.box), cellRange(onPlane(box), lattice)];
  const { sheets: outlines, sheet_labels: labels } = writers;
  for (let row = top; row >= bottom; row--) {
    for (let column = left; column <= right; column++) {
      const cells = { scale, row, column, span: 1, layout };
      const [w, s, e, n] = cellBounds(cells, lattice);
      // Only what the tile sees of a sheet is drawn, which keeps its edges short enough to be straight.
      const [west, south, east, north] = [
        Math.max(w, seen[0]),
        Math.max(s, seen[1]),
        Math.min(e, seen[2]),
        Math.min(n, seen[3]),
      ];
      const corners = [placeOf(west, north), placeOf(east, north), placeOf(east, south), placeOf(west, south)];
      const isOutside = (side: (place: { lon: number; lat: number }) => boolean) => corners.every(side);
      if (isOutside(({ lon }) => lon <= box[0]) || isOutside(({ lon }) => lon >= box[2])) continue;
      if (isOutside(({ lat }) => lat <= box[1]) || isOutside(({ lat }) => lat >= box[3])) continue;
      const [id, code] = [cellId(cells, lattice), series.write(cells)];
      const ring: number[] = [];
      for (const { lon, lat } of corners) frame.place(ring, ring.length, frame.x(lon), frame.y(lat));
      const hasArea = [0, 2, 4, 6].every((i) => ring[i] !== ring[(i + 2) % 8] || ring[i + 1] !== ring[(i + 3) % 8]);
      if (hasArea) outlines?.add(id, [outlines.shared(code), outlines.shared(scale)], POLYGON, [ring]);
      const [centre, middle] = [[0, 0], labels && placeOf((w + e) / 2, (s + n) / 2)];
      if (labels && middle && frame.point(centre, frame.x(middle.lon), frame.y(middle.lat)))
        labels.add(id, [labels.shared(code), labels.shared(scale)], POINT, [centre]);
    }
  }
}

export const rectPainter: Layer['painter'] = (settings, writers, known) => {
  const series = findSeries(known, settings.system);
  // A plane that is not georeferenced is refused here, before any tile is asked for.
  layoutsIn([0, 0, 1, 1], series, settings);
  return (frame) => {
    const scales = settings.scales.filter((scale) => frame.zoom >= scaleMinZoom(scale));
    for (const box of scales.length > 0 ? frame.boxesWithin(settings.bounds) : []) {
      for (const part of layoutsIn(box, series, settings)) {
        for (const scale of scales) paintPart(frame, scale, series, part, writers);
      }
    }
  };
};
