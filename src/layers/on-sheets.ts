// Cuts a layer's features by sheet, in the layer's own coordinates.

import type { Geometry, Position } from 'geojson';
import type { Converter } from '../crs/convert.js';
import { createConverter } from '../crs/convert.js';
import { geographicCrs, planeCrs, unitOf, zoneOfCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { badFile } from '../errors.js';
import type { AreaFileOptions } from '../formats/reader.js';
import { wrapLongitude } from '../geodesy/degrees.js';
import { jumpsRoundTheWorld } from '../geometry/polygons.js';
import { type Box, firstPosition, partsOf } from '../geometry/rings.js';
import { createCutter } from '../sheets/cut/cutter.js';
import type { Axes } from '../sheets/cut/neat-lines.js';
import { columnAt, columnEdge, type Lattice, rowAt, rowEdge, type Sheet } from '../sheets/lattice.js';
import { type LatticeOptions, locate } from '../sheets/locate.js';
import { type Layout, type PaperCut, resolveLayout } from '../sheets/series/parts/layout.js';
import { hasCell } from '../sheets/series/series.js';
import { getSeries, sheetLattice, sheetOfCell, systemForScale } from '../sheets/systems.js';
import type { Layer } from './layer.js';
import { chooseSheetPlane } from './sheet-plane.js';

export type CutOptions = AreaFileOptions & LatticeOptions & Pick<Axes, 'longestChord'>;

/** Between a file's coordinates and the axes of the sheets: degrees, or their plane's metres. */
interface Link {
  there(position: Position): Position;
  back(x: number, y: number): Position;
}

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/** For the features in the same zone as `near`. */
function linkOf({ from, to, forward, back, keepsShapes }: Converter, near: Position): Link {
  const [middle] = forward(near) as [number];
  if (from.kind !== 'geographic' && keepsShapes(near)) {
    // On the file's own plane the figures are used as they are, so that a neat line keeps its round value.
    const east = Math.round(middle - near[0]!);
    return { there: ([x, y]) => [x! + east, y!], back: (x, y) => [x - east, y] };
  }
  const offset = zoneOfCrs(from, near)?.offset;
  const mayWrap = from.kind === 'projected' && to.kind === 'geographic';
  return {
    there(position) {
      if (zoneOfCrs(from, position)?.offset !== offset) {
        const at = position.slice(0, 2).map(Math.round).join(', ');
        throw badFile([
          `A feature near ${at} has eastings with the prefixes of two zones. Convert it to a single zone.`,
          `${at} 附近有要素的横坐标带有两个不同的带号。请先换算到同一带。`,
        ]);
      }
      const [x, y] = forward(
        from.kind === 'geographic' ? [clamp(position[0]!, -180, 360), clamp(position[1]!, -90, 90)] : position,
      );
      return [mayWrap ? x! - 360 * Math.round((x! - middle) / 360) : x!, y!];
    },
    back: (x, y) => back([mayWrap ? wrapLongitude(x) : x, y], near),
  };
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

/** How a layer's rectangular sheets are cut. */
function layoutOver(layer: Layer, options: CutOptions & { datum: Datum }, sizes: readonly PaperCut[]): Layout {
  const { crs, summary } = layer;
  const start = (): Geometry => ({
    type: 'Point',
    coordinates: createConverter(crs, geographicCrs(options.datum), options).forward(summary.first!),
  });
  const [easting, northing] = summary.first as [number, number];
  return resolveLayout({ ...options, plane: chooseSheetPlane([layer], start, options) }, sizes, { easting, northing });
}

/** `datum` is that of the sheets, and `tolerance` the metres that a cut may stray from a neat line. */
export function createSheetCutter(layer: Layer, datum: Datum, options: CutOptions, tolerance?: number) {
  const { scale, longestChord } = options;
  const system = systemForScale(scale, options.system);
  const series = getSeries(system);
  const layout = series.sheetSizes && layoutOver(layer, { ...options, datum }, series.sheetSizes);
  const lattice = sheetLattice({ system, scale, layout });
  const converter = createConverter(layer.crs, layout ? planeCrs(layout.plane, datum) : geographicCrs(datum), options);
  const unit = unitOf(layer.crs);
  const cutters = new Map<number, ReturnType<typeof createCutter>>();

  /** A file may have features in several zones. */
  function cutterAt(near: Position) {
    const key = zoneOfCrs(layer.crs, near)?.offset ?? 0;
    if (cutters.has(key)) return cutters.get(key)!;
    const axes = {
      ...axesOf(linkOf(converter, near), lattice),
      unit,
      longestChord,
      span: (row: number) => series.span(scale, row),
    };
    return cutters.set(key, createCutter(axes, tolerance)).get(key)!;
  }

  const rows = new Map<number, Map<number, Sheet>>();
  /** A sheet's own column is wrapped at 180°, and the cutter's is not. */
  const cellsOf = new Map<Sheet, [row: number, column: number]>();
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
    const sheet = sheetOfCell(system, scale, row, column, layout);
    known.set(column, sheet);
    cellsOf.set(sheet, [row, column]);
    return sheet;
  }

  return {
    layout,
    /** The sheet that holds a box, if that is quickly seen. */
    sheetOfBox(box: Box): Sheet | undefined {
      const cell = cutterAt([box[0], box[1]]).cellOfBox(box);
      return cell && sheetAt(cell.row, cell.column);
    },
    /** A sheet's neat line, in the zone of a position. */
    frameOf: (sheet: Sheet, near: Position) => cutterAt(near).frame(...cellsOf.get(sheet)!),
    /** A piece for each sheet. */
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
      return cutterAt(near)
        .cut(geometry!)
        .map(({ row, column, geometry: piece }) => ({
          sheet: sheetAt(row, column),
          geometry: piece,
        }));
    },
  };
}
