// Cuts a layer's features by sheet, in the layer's own coordinates.
import type { Geometry, Position } from 'geojson';
import type { Datum } from '../crs/datums.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import { planeProjection } from '../crs/planes/projection.js';
import { type AreaFileOptions, badFile, type FeatureLayer } from '../formats/reader.js';
import { type LonLat, wrapLongitude } from '../geodesy/degrees.js';
import { METRES_PER_DEGREE } from '../geometry/arcs.js';
import { jumpsRoundTheWorld } from '../geometry/polygons.js';
import { type Box, firstPosition, isMetres, partsOf } from '../geometry/rings.js';
import { createCutter } from '../sheets/cut/cutter.js';
import type { Axes } from '../sheets/cut/neat-lines.js';
import { columnAt, columnEdge, type Lattice, rowAt, rowEdge, type Sheet } from '../sheets/lattice.js';
import { type LatticeOptions, locate } from '../sheets/locate.js';
import { type Layout, planeEasting, resolveLayout } from '../sheets/series/parts/layout.js';
import { hasCell } from '../sheets/series/series.js';
import { getSeries, sheetLattice, sheetOfCell, systemForScale } from '../sheets/systems.js';
import { type Ground, groundOf } from './ground.js';

export type CutOptions = AreaFileOptions & LatticeOptions;

/** Between a file's coordinates and the axes of the sheets: degrees, or their plane's metres. */
interface Link {
  there(position: Position): Position;
  back(x: number, y: number): Position;
}

const shiftLink = (east: number): Link => ({ there: ([x, y]) => [x! + east, y!], back: (x, y) => [x - east, y] });

/** For the features in the same zone as `near`. */
function degreeLink({ toPlace, toPosition, zoneAt, inMetres }: Ground, near: Position): Link {
  const [offset, middle] = [zoneAt?.(near).offset, toPlace(near).lon];
  const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
  return {
    there(position) {
      if (zoneAt && zoneAt(position).offset !== offset) {
        const at = position.slice(0, 2).map(Math.round).join(', ');
        throw badFile([
          `A feature near ${at} has eastings with the prefixes of two zones. Bring it into one.`,
          `${at} 附近有要素的横坐标带有两个不同的带号。请先换算到同一带。`,
        ]);
      }
      const { lon, lat } = toPlace(
        inMetres ? position : [clamp(position[0]!, -180, 360), clamp(position[1]!, -90, 90)],
      );
      return [zoneAt ? lon - 360 * Math.round((lon - middle) / 360) : lon, lat];
    },
    back: (lon, lat) => toPosition({ lon: zoneAt ? wrapLongitude(lon) : lon, lat }, near),
  };
}

/** On the file's own plane, the figures are used as they are, so that a neat line keeps its round value. */
function planeLink(degrees: Link, { plane, datum }: Layout, near: Position): Link {
  const { forward, inverse } = planeProjection(plane, datum);
  const there = (position: Position) => {
    const [lon, lat] = degrees.there(position) as [number, number];
    const { easting, northing } = forward({ lon, lat });
    return [easting, northing];
  };
  const east = Math.round(there(near)[0]! - near[0]!);
  const keeps = ([x, y]: Position) =>
    Math.hypot(...there([x!, y!]).map((value, i) => value - [x! + east, y!][i]!)) < 1e-5;
  if (isMetres(near) && [near, [near[0]! + 1000, near[1]! + 1000]].every(keeps)) return shiftLink(east);
  const back = (easting: number, northing: number) => {
    const { lon, lat } = inverse({ northing, easting });
    return degrees.back(lon, lat);
  };
  return { there, back };
}

function axesOf({ there, back }: Link, lattice: Lattice): Pick<Axes, 'toCell' | 'toPosition'> {
  return {
    toCell(position) {
      const [x, y] = there(position);
      return [columnAt(x!, lattice), rowAt(y!, lattice)];
    },
    toPosition: (u, v) => back(columnEdge(u, lattice), rowEdge(v, lattice)),
  };
}

/** Rectangular sheets lie on the plane that is asked for, else on the file's own. */
function rectOptions(ground: Ground | undefined, first: Position, options: CutOptions): CutOptions {
  const isStated = (options.plane ?? options.zone ?? options.centralMeridian) !== undefined;
  const own = !isStated && ground?.datum === options.datum && ground?.zoneAt?.(first);
  return own ? { ...options, plane: planeOfZone(own.zone, options.datum!) } : options;
}

/** `datum` is that of the sheets, and `tolerance` the metres that a cut may stray from a neat line. */
export async function createSheetCutter(layer: FeatureLayer, datum: Datum, options: CutOptions, tolerance?: number) {
  const { scale } = options;
  const system = systemForScale(scale, options.system);
  const series = getSeries(system);
  const first = firstPosition(layer.features.find(({ geometry }) => firstPosition(geometry))?.geometry ?? null) ?? [
    0, 0,
  ];
  // Rectangular sheets need no longitudes, so metres that the file ties to nothing are on their plane.
  const isLoose = series.sheetSizes && (layer.crs ? layer.crs.local : isMetres(first) || layer.format === 'dxf');
  const ground = isLoose ? undefined : await groundOf(layer, datum, options);
  const at: LonLat | { northing: number; easting: number } = ground?.toPlace(first) ?? {
    easting: first[0]!,
    northing: first[1]!,
  };
  const layout =
    series.sheetSizes && resolveLayout(rectOptions(ground, first, { ...options, datum }), series.sheetSizes, at);
  const lattice = sheetLattice({ system, scale, layout });
  const unit = ground && !ground.inMetres ? METRES_PER_DEGREE : 1;
  const cutters = new Map<number, ReturnType<typeof createCutter>>();

  /** A file may have features in several zones. */
  function cutterAt(near: Position) {
    const key = ground ? (ground.zoneAt?.(near).offset ?? 0) : planeEasting(near[0]!, layout!.plane) - near[0]!;
    if (cutters.has(key)) return cutters.get(key)!;
    const degrees = ground && degreeLink(ground, near);
    const link = !degrees ? shiftLink(key) : layout ? planeLink(degrees, layout, near) : degrees;
    const axes = { ...axesOf(link, lattice), unit, span: (row: number) => series.span(scale, row) };
    return cutters.set(key, createCutter(axes, tolerance)).get(key)!;
  }

  const rows = new Map<number, Map<number, Sheet>>();
  /** Always the same object. */
  function sheetAt(row: number, column: number): Sheet {
    const known = rows.get(row) ?? rows.set(row, new Map()).get(row)!;
    if (known.has(column)) return known.get(column)!;
    // Where there is no sheet, this says why.
    if (!layout && !hasCell(series, lattice, row, column))
      locate(
        { lon: wrapLongitude(columnEdge(column + 0.5, lattice)), lat: rowEdge(row + 0.5, lattice) },
        { system, scale },
      );
    return known.set(column, sheetOfCell(system, scale, row, column, layout)).get(column)!;
  }

  return {
    /** Undefined for metres on a plane that the file does not name. */
    ground,
    layout,
    /** The sheet that holds a box, if that is quickly seen. */
    sheetOfBox(box: Box): Sheet | undefined {
      const cell = cutterAt([box[0], box[1]]).cellOfBox(box);
      return cell && sheetAt(cell.row, cell.column);
    },
    /** A piece for each sheet. Its `frame` is that sheet's neat line. */
    cut(geometry: Geometry | null) {
      const near = firstPosition(geometry);
      if (!near) return [];
      const { lines, polygons } = unit > 1 ? partsOf(geometry) : partsOf(null);
      if (lines.some(jumpsRoundTheWorld) || polygons.some((rings) => rings.some(jumpsRoundTheWorld))) {
        throw badFile([
          'A feature has an edge across 180°. Cut it there first.',
          '有要素的边跨越 180° 经线。请先沿该经线切开。',
        ]);
      }
      const cutter = cutterAt(near);
      return cutter.cut(geometry!).map(({ row, column, geometry: piece }) => ({
        sheet: sheetAt(row, column),
        geometry: piece,
        frame: () => cutter.frame(row, column),
      }));
    },
  };
}
