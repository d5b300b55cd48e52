import type { GeoJSON } from 'geojson';
import { badOption, NeatlineError } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { FlatGeometry } from '../../geometry/flat.js';
import { grouped, opt } from '../../wording.js';
import type { Sheet } from '../lattice.js';
import { formatScale } from '../scales.js';
import { getSeries, sheetOfCell, type Wide } from '../systems.js';
import { MAX_BUFFER } from './buffer.js';
import { areaShapes, type Ground, type GroundOptions, groundOf, groundSystem } from './ground.js';
import { countSheets, joinRuns, withinExtent } from './runs.js';
import { createScan, type Run } from './scan.js';
import { checkedShapes } from './shapes.js';

/** Options for `cover` and `coverShares`. */
export interface CoverOptions extends GroundOptions {
  /** Also covers everything within this many metres of the area. */
  buffer?: number;
  /** Throws if the area needs more sheets than this. Default 5,000,000. */
  maxSheets?: number;
}

/** The sheets that cover an area. They are generated during iteration, so a million of them take no memory. */
export interface Coverage<Item = Sheet> extends Iterable<Item> {
  count: number;
}

/**
 * Work that goes through an area one or more times, and holds none of it. For each pass it yields the function that
 * is to take the batches.
 */
export type Passes<Result> = Generator<(shapes: FlatGeometry) => void, Result>;

/** An area in batches. Each call is another pass. */
export type ShapeSource = () => AsyncIterable<FlatGeometry>;

export function overArea<Result>(area: GeoJSON | Bounds, options: Wide<GroundOptions>, passes: Passes<Result>): Result {
  const shapes = areaShapes(area, options);
  for (let pass = passes.next(); ; pass = passes.next()) {
    if (pass.done) return pass.value;
    pass.value(shapes);
  }
}

export async function overBatches<Result>(
  source: ShapeSource,
  { onPlane }: Wide<GroundOptions>,
  passes: Passes<Result>,
): Promise<Result> {
  for (let pass = passes.next(); ; pass = passes.next()) {
    if (pass.done) return pass.value;
    for await (const shapes of source()) pass.value(checkedShapes(shapes, onPlane ? 'metres' : 'degrees'));
  }
}

/** Takes a pass only where the place of the area decides how rectangular sheets are cut. */
export function* findGround(options: Wide<GroundOptions>): Passes<Ground> {
  const isSettled = !groundSystem(options).sheetSizes || (options.onPlane && options.plane && !options.zonePrefix);
  if (isSettled) return groundOf(undefined, options);
  let box: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  yield (shapes) => {
    box = shapes.box(0, shapes.count).map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, box[i]!)) as Bounds;
  };
  return groundOf(box, options);
}

/** `onShapes` sees each batch once, on the lattice's axes. */
export function* coverGround(
  ground: Ground,
  options: Wide<CoverOptions>,
  onShapes?: (placed: FlatGeometry) => void,
): Passes<Coverage> {
  const { buffer = 0 } = options;
  if (!(buffer >= 0 && buffer <= MAX_BUFFER)) {
    const km = MAX_BUFFER / 1000;
    throw badOption(
      [`A buffer of ${buffer} m is not between 0 and ${km} km.`, `缓冲距离 ${buffer} m 不在 0 至 ${km} km 之间。`],
      buffer,
    );
  }
  const scan = createScan(ground.lattice);
  yield (shapes) => {
    const placed = ground.place(shapes);
    scan.add(placed);
    onShapes?.(placed);
  };
  // The buffer comes last, when most of its cells are marked already.
  if (buffer > 0) {
    yield (shapes) => {
      for (const piece of ground.around(shapes, buffer, scan.holds)) scan.add(piece, true);
    };
  }
  return sheetsOf(scan.rows, ground, options);
}

function* coverPasses(options: Wide<CoverOptions>): Passes<Coverage> {
  return yield* coverGround(yield* findGround(options), options);
}

/**
 * Returns the sheets that cover an area, row by row from the north-west. The area is GeoJSON or a bounding box, in the
 * sheets' datum. Sheets that only touch it are left out. Any part outside the series' extent is skipped, with a note.
 */
export function cover(area: GeoJSON | Bounds, options: Wide<CoverOptions>): Coverage {
  return overArea(area, options, coverPasses(options));
}

/** As `cover`, for an area that is too large to hold. */
export const coverBatches = (source: ShapeSource, options: Wide<CoverOptions>) =>
  overBatches(source, options, coverPasses(options));

function sheetsOf(cells: Map<number, Run[]>, ground: Ground, options: Wide<CoverOptions>): Coverage {
  const { scale, maxSheets = 5_000_000 } = options;
  const { kind, lattice } = ground;
  const series = getSeries(kind.system);
  const marked = [...cells].filter(([row]) => row >= -lattice.rows && row < lattice.rows).sort(([a], [b]) => b - a);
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
        `This needs ${needed} sheets at ${formatScale(scale)}, over the limit of ${limit}. Choose a smaller scale, or raise ${opt('maxSheets')}.`,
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
