import type { GeoJSON } from 'geojson';
import { badOption, NeatlineError } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { grouped, opt } from '../../wording.js';
import type { Sheet } from '../lattice.js';
import { formatScale } from '../scales.js';
import { getSeries, sheetOfCell, type Wide } from '../systems.js';
import { MAX_BUFFER } from './buffer.js';
import { type Ground, type GroundOptions, groundOf } from './ground.js';
import { countSheets, joinRuns, withinExtent } from './runs.js';
import { createScan, type Run } from './scan.js';

export interface CoverOptions extends GroundOptions {
  /** Metres around the area that are covered too. */
  buffer?: number;
  /** More sheets than this are refused. Default 5,000,000. */
  maxSheets?: number;
}

/** Sheets that are made one by one as they are gone through, so a million of them take no memory. */
export interface Coverage<Item = Sheet> extends Iterable<Item> {
  count: number;
}

function markCells({ shapes, lattice, around }: Ground, buffer = 0): Map<number, Run[]> {
  if (!(buffer >= 0 && buffer <= MAX_BUFFER)) {
    const km = MAX_BUFFER / 1000;
    throw badOption(
      [`A buffer of ${buffer} m is not between 0 and ${km} km.`, `缓冲距离 ${buffer} m 不在 0 至 ${km} km 之间。`],
      buffer,
    );
  }
  const { points, lines, polygons } = shapes;
  const scan = createScan(lattice);
  for (const point of points) scan.addPoint(point);
  for (const line of lines) scan.addLine(line);
  for (const rings of polygons) if (!scan.addPolygon(rings)) scan.addLine(rings[0]!);
  for (const piece of buffer > 0 ? around(buffer, scan.holds) : []) scan.addPolygon([piece]);
  return scan.rows;
}

/**
 * The sheets that an area needs, row by row from the north-west. The area is GeoJSON or a box, in the sheets' own
 * datum. A sheet that only touches it is left out, and so is ground outside the series' extent, with a note.
 */
export function cover(area: GeoJSON | Bounds, options: Wide<CoverOptions>): Coverage {
  return coverGround(groundOf(area, options), options);
}

export function coverGround(ground: Ground, options: Wide<CoverOptions>): Coverage {
  const { scale, maxSheets = 5_000_000 } = options;
  const { kind, lattice } = ground;
  const series = getSeries(kind.system);
  const marked = [...markCells(ground, options.buffer)]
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
    const [needed, limit] = [count, maxSheets].map(grouped);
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
          for (let column = start; column < end; column += span)
            yield sheetOfCell(kind.system, scale, row + 0, column + 0, kind.layout);
        }
      }
    },
  };
}
