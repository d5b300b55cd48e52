import type { GeoJSON } from 'geojson';
import { badOption, NeatlineError, type NoteOptions, notify } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';
import { outsideExtent } from '../extent.js';
import { type CellRange, columnEdge, type Lattice, modulo, rowEdge, type Sheet, wrapColumn } from '../lattice.js';
import type { LatticeOptions } from '../locate.js';
import { formatScale } from '../scales.js';
import { extentRanges, type Series } from '../series/series.js';
import { getSeries, sheetOfCell, systemForScale, type Wide } from '../systems.js';
import { bufferPieces, MAX_BUFFER } from './buffer.js';
import { createScan, type Run } from './scan.js';
import { boundsGeometry, type Shapes, shapesOf } from './shapes.js';

export interface CoverOptions extends LatticeOptions, NoteOptions {
  /** Metres around the area that are covered too. */
  buffer?: number;
  /** More sheets than this are refused. Default 5,000,000. */
  maxSheets?: number;
}

/** Sheets that are made one by one as they are gone through, so a million of them take no memory. */
export interface Coverage<Item = Sheet> extends Iterable<Item> {
  count: number;
}

export const areaShapes = (area: GeoJSON | Bounds) => shapesOf(Array.isArray(area) ? boundsGeometry(area) : area);

function markCells({ points, lines, polygons }: Shapes, lattice: Lattice, buffer = 0): Map<number, Run[]> {
  if (!(buffer >= 0 && buffer <= MAX_BUFFER)) {
    const km = MAX_BUFFER / 1000;
    throw badOption(
      [`A buffer of ${buffer} m is not between 0 and ${km} km.`, `缓冲距离 ${buffer} m 不在 0 至 ${km} km 之间。`],
      buffer,
    );
  }
  const scan = createScan(lattice);
  for (const point of points) scan.addPoint(point);
  for (const line of lines) scan.addLine(line);
  for (const rings of polygons) if (!scan.addPolygon(rings)) scan.addLine(rings[0]!);
  for (const path of buffer > 0 ? [...points.map((point) => [point]), ...lines, ...polygons.flat()] : []) {
    for (const piece of bufferPieces(path, buffer)) scan.addPolygon([piece]);
  }
  return scan.rows;
}

/** A row's runs widened to whole sheets, brought within one turn of the world from `origin`, and joined. */
function joinRuns(runs: Run[], span: number, origin: number, turn: number): Run[] {
  const wrapped = runs.flatMap(([start, end]): Run[] => {
    const first = Math.floor(start / span) * span;
    const from = origin + modulo(first - origin, turn);
    const to = from + Math.min(turn, Math.ceil(end / span) * span - first);
    return to > origin + turn
      ? [
          [from, origin + turn],
          [origin, to - turn],
        ]
      : [[from, to]];
  });
  const joined: Run[] = [];
  for (const run of wrapped.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && run[0] <= last[1]) last[1] = Math.max(last[1], run[1]);
    else joined.push(run);
  }
  return joined;
}

interface Row {
  row: number;
  span: number;
  runs: Run[];
}

function countSheets(rows: Row[]): number {
  let count = 0;
  for (const { span, runs } of rows) for (const [start, end] of runs) count += (end - start) / span;
  return count;
}

/** The part of each row that lies in a series' extent. An area that is wholly outside it is refused. */
function withinExtent(rows: Row[], series: Series, lattice: Lattice, options: NoteOptions): Row[] {
  const ranges = extentRanges(series, lattice);
  if (!ranges || rows.length === 0) return rows;
  const cut = ([start, end]: Run, { left, right }: CellRange) =>
    [-1, 0, 1].map((turns): Run => {
      const shift = turns * lattice.columns;
      return [Math.max(start + shift, left), Math.min(end + shift, right + 1)];
    });
  const kept = rows.map(({ row, span, runs }) => {
    const boxes = ranges.filter(({ bottom, top }) => row >= bottom && row <= top);
    const parts = runs.flatMap((run) => boxes.flatMap((box) => cut(run, box))).filter(([start, end]) => start < end);
    return { row, span, runs: joinRuns(parts, span, 0, lattice.columns) };
  });
  const count = countSheets(kept);
  if (count === 0) {
    const { row, runs } = rows[rows.length >> 1]!;
    const column = wrapColumn((runs[0]![0] + runs[0]![1]) / 2, lattice);
    throw outsideExtent(series, ['The area', '该范围'], {
      lon: columnEdge(column, lattice),
      lat: rowEdge(row + 0.5, lattice),
    });
  }
  if (count < countSheets(rows)) {
    notify(options, [
      `Part of the area lies outside the extent of ${series.name} (${series.region[0]}), and has no sheets.`,
      `该范围有一部分在 ${series.name} 的范围（${series.region[1]}）之外，那里没有图幅。`,
    ]);
  }
  return kept;
}

/**
 * The sheets that an area needs, row by row from the north-west. The area is GeoJSON or a box, in the sheets' own
 * datum. A sheet that only touches it is left out, and so is ground outside the series' extent, with a note.
 */
export function cover(area: GeoJSON | Bounds, options: Wide<CoverOptions>): Coverage {
  const { scale, maxSheets = 5_000_000 } = options;
  const system = systemForScale(scale, options.system);
  const series = getSeries(system);
  const lattice = series.lattice(scale);
  const marked = [...markCells(areaShapes(area), lattice, options.buffer)]
    .filter(([row]) => row >= -lattice.rows && row < lattice.rows)
    .sort(([a], [b]) => b - a);
  const westmost = marked.reduce((least, [, runs]) => runs.reduce((x, [start]) => Math.min(x, start), least), Infinity);
  const whole = marked.map(([row, runs]) => {
    const span = series.span(scale, row);
    return { row, span, runs: joinRuns(runs, span, Math.floor(westmost / span) * span, lattice.columns) };
  });
  const rows = withinExtent(whole, series, lattice, options);
  const count = countSheets(rows);
  if (count > maxSheets) {
    const [needed, limit] = [count, maxSheets].map((number) => number.toLocaleString('en'));
    throw new NeatlineError(
      'limit-exceeded',
      [
        `This needs ${needed} sheets at ${formatScale(scale)}, past the limit of ${limit}. Choose a smaller scale, or raise ${opt('maxSheets')}.`,
        `需要 ${needed} 幅 ${formatScale(scale)} 图，超过 ${limit} 幅的上限。请改用较小的比例尺，或调高 ${opt('maxSheets')}。`,
      ],
      { value: count },
    );
  }
  return {
    count,
    *[Symbol.iterator]() {
      for (const { row, span, runs } of rows) {
        for (const [start, end] of runs) {
          for (let column = start; column < end; column += span) yield sheetOfCell(system, scale, row + 0, column);
        }
      }
    },
  };
}
