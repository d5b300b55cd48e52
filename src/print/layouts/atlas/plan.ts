// Chooses the pages of an atlas: the fewest that show an area or a track, each on the grid of its own zone.

import type { Geometry, Position } from 'geojson';
import { createConverter } from '../../../crs/convert.js';
import type { Crs } from '../../../crs/crs.js';
import { geographicCrs, zoneCrs } from '../../../crs/crs.js';
import type { Datum } from '../../../crs/datums.js';
import type { AnyZone, ZoneOptions } from '../../../crs/eastings.js';
import { zoneFor } from '../../../crs/stated-zone.js';
import type { Bounds } from '../../../geodesy/degrees.js';
import { wrapLongitude } from '../../../geodesy/degrees.js';
import { FlatGeometry, ROLE } from '../../../geometry/flat.js';
import { extentOfPaths, filledParts, pathsOf } from '../../../geometry/parts.js';
import { polygonArea } from '../../../geometry/rings.js';
import { convertShapes } from '../../../layers/convert-layer.js';
import { checkLimit } from '../../../limits.js';
import { createScan } from '../../../sheets/cover/scan.js';
import { opt } from '../../../wording.js';
import { clipPath } from '../../clip.js';
import { cutPolygons, edgesOf } from '../../map/page-parts.js';

/** The zone and extent of one map in an atlas. */
export interface AtlasMap {
  zone: AnyZone;
  crs: Crs;
  /** The extent inside the neat line, in projected coordinates. */
  box: Bounds;
}

/** The area, datum and scale of an atlas. */
export interface AtlasGround extends ZoneOptions {
  /** The area to cover, in degrees on `datum`. */
  area: Geometry;
  datum: Datum;
  scale: number;
}

/** Millimetres of a map that the next page shows again. */
const OVERLAP = 12;
const MAX_PAGES = 2000;

/** Metres. */
type Size = [width: number, height: number];

const checkCount = (pages: number) =>
  checkLimit(
    pages,
    MAX_PAGES,
    ['pages in an atlas', '页（每本图册）'],
    [
      `Choose a smaller ${opt('scale')} or a larger ${opt('paper')}.`,
      `请改用较小的 ${opt('scale')} 或较大的 ${opt('paper')}。`,
    ],
  );

/** The centres of the cells that the shapes meet, on the best of a few lattices, from the north-west. */
function byRows(shapes: FlatGeometry, [width, height]: Size): Position[] {
  const [west, south, east, north] = shapes.box(0, shapes.count);
  const [columns, rows] = [Math.ceil((east - west) / width) || 1, Math.ceil((north - south) / height) || 1];
  checkCount(Math.max(columns, rows));
  let best: Position[] | undefined;
  for (const across of [0.5, 0.01, 0.99]) {
    for (const up of [0.5, 0.01, 0.99]) {
      const origin = {
        west: west - across * (columns * width - (east - west)),
        south: south - up * (rows * height - (north - south)),
      };
      const scan = createScan({ unit: 1, width, height, ...origin, columns: Infinity, rows: Infinity });
      scan.add(shapes);
      const runs = [...scan.rows]
        .sort(([a], [b]) => b - a)
        .flatMap(([row, own]) => own.map(([start, end]) => ({ row, start, end })));
      checkCount(runs.reduce((sum, { start, end }) => sum + end - start, 0) / 2);
      const centres = runs.flatMap(({ row, start, end }) =>
        Array.from({ length: end - start }, (_, i) => [
          origin.west + (start + i + 0.5) * width,
          origin.south + (row + 0.5) * height,
        ]),
      );
      if (!best || centres.length < best.length) best = centres;
    }
  }
  return best!;
}

/** Each page takes as much of the way ahead as fits on it, and a stretch that is passed again gets none. */
function alongTrack(shapes: FlatGeometry, [width, height]: Size): Position[] {
  const centres: Position[] = [];
  let box: Bounds | undefined;
  const close = () => box && checkCount(centres.push([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]));
  function visit(x: number, y: number): void {
    if (centres.findLast(([cx, cy]) => Math.abs(x - cx!) <= width / 2 && Math.abs(y - cy!) <= height / 2)) return;
    const grown: Bounds = box
      ? [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)]
      : [x, y, x, y];
    const fits = grown[2] - grown[0] <= width && grown[3] - grown[1] <= height;
    if (!fits) close();
    box = fits ? grown : [x, y, x, y];
  }
  const { xs, ys, pathStarts } = shapes;
  // Shorter than the overlap, so what lies between two places is on the page of either.
  const longest = Math.min(width, height) / 200;
  for (let path = 0; path < pathStarts.length - 1; path++) {
    for (let i = pathStarts[path]!; i < pathStarts[path + 1]!; i++) {
      const from = shapes.roleOf(path) === ROLE.points ? i : Math.max(pathStarts[path]!, i - 1);
      const steps = Math.ceil(Math.hypot(xs[i]! - xs[from]!, ys[i]! - ys[from]!) / longest) || 1;
      for (let k = 1; k <= steps; k++)
        visit(xs[from]! + ((xs[i]! - xs[from]!) * k) / steps, ys[from]! + ((ys[i]! - ys[from]!) * k) / steps);
    }
  }
  close();
  return centres;
}

/** The area's parts in each zone, on that zone's plane. Zones begin and end at multiples of 1.5°, and UTM's at the equator too. */
function partsByZone({ area, datum, ...options }: AtlasGround) {
  const [west, south, east, north] = extentOfPaths(pathsOf(area));
  const zones = new Map<string, { zone: AnyZone; box: Bounds }>();
  for (let lon = 1.5 * Math.floor(west / 1.5); lon <= east; lon += 1.5) {
    for (const [low, high] of [
      [-90, 0],
      [0, 90],
    ] as const) {
      if (high <= south || low > north) continue;
      const zone = zoneFor(
        { lon: wrapLongitude(lon + 0.75), lat: (Math.max(low, south) + Math.min(high, north)) / 2 },
        { ...options, datum },
      );
      const key = `${zone.centralMeridian} ${zone.hemisphere}`;
      const box = zones.get(key)?.box ?? [lon, low, lon, high];
      zones.set(key, { zone, box: [box[0], Math.min(box[1], low), lon + 1.5, Math.max(box[3], high)] });
    }
  }
  const { points, lines, polygons } = filledParts(area);
  return [...zones.values()].flatMap(({ zone, box }) => {
    const own: Geometry[] = [
      {
        type: 'MultiPoint',
        coordinates: points.filter(([x, y]) => x! >= box[0] && x! < box[2] && y! >= box[1] && y! < box[3]),
      },
      {
        type: 'MultiLineString',
        coordinates: lines.flatMap(
          (line) => clipPath(line as never, edgesOf(box), 'inside') as unknown as Position[][],
        ),
      },
      { type: 'MultiPolygon', coordinates: cutPolygons(polygons, box).filter((rings) => polygonArea(rings) > 1e-14) },
    ];
    const filled = FlatGeometry.of(own.filter((geometry) => pathsOf(geometry).some(({ length }) => length > 0)));
    if (filled.vertexCount === 0) return [];
    const crs = zoneCrs(zone, datum);
    const degrees = box[0] >= 180 ? filled.moved((xs, ys) => [xs.map((lon) => lon - 360), ys]) : filled;
    return [{ zone, crs, shapes: convertShapes(degrees, createConverter(geographicCrs(datum), crs)) }];
  });
}

/** `sizes` are the millimetres of map that each way of turning the paper has. Returns which is best, and its maps. */
export function planAtlas(ground: AtlasGround, sizes: readonly Size[]): { choice: number; maps: AtlasMap[] } {
  const parts = partsByZone(ground);
  const isTrack = filledParts(ground.area).polygons.length === 0;
  const metres = (millimetres: number) => (millimetres * ground.scale) / 1000;
  const plans = sizes.map(([width, height], choice) => {
    const step: Size = [metres(width - OVERLAP), metres(height - OVERLAP)];
    const maps = parts.flatMap(({ zone, crs, shapes }) => {
      const [rows, track] = [byRows(shapes, step), isTrack ? alongTrack(shapes, step) : undefined];
      return (track && track.length <= rows.length ? track : rows).map(
        ([x, y]): AtlasMap => ({
          zone,
          crs,
          box: [x! - metres(width) / 2, y! - metres(height) / 2, x! + metres(width) / 2, y! + metres(height) / 2],
        }),
      );
    });
    return { choice, maps };
  });
  const [best] = plans.sort((a, b) => a.maps.length - b.maps.length);
  checkCount(best!.maps.length);
  return best!;
}
