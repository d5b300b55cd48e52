// The share of each sheet that an area covers. Each piece of boundary adds the area between itself and its cell's
// east edge to that cell, and its whole height to every cell further east; the way back takes away the excess.
import type { GeoJSON } from 'geojson';
import { badOption } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { ringArea } from '../../geometry/rings.js';
import { unionOf } from '../../geometry/union.js';
import { opt } from '../../wording.js';
import { type Lattice, type Sheet, wrapColumn } from '../lattice.js';
import type { Wide } from '../systems.js';
import { bufferedShares, cellSize } from './buffered-shares.js';
import { type Coverage, type CoverOptions, coverGround } from './cover.js';
import { groundOf } from './ground.js';
import { eachPiece, pushTo, toLattice } from './scan.js';
import type { Path } from './shapes.js';

export interface CoveredSheet extends Sheet {
  /** Of the sheet's area on the ellipsoid, from 0 to 1. */
  share: number;
}

/** Polygons that do not overlap. */
async function dissolve(polygons: Path[][]): Promise<Path[][]> {
  if (polygons.length === 0) {
    throw badOption([
      `Points and lines cover no share of a sheet. Add ${opt('buffer')}.`,
      `点和线不占图幅面积。请指定 ${opt('buffer')}。`,
    ]);
  }
  return unionOf(polygons) as Promise<Path[][]>;
}

/** What a piece adds to its own cell, and to each cell east of it, in units of the row's cell. */
type Step = [column: number, own: number, onward: number];

function rowSteps(polygons: Path[][], lattice: Lattice): Map<number, Step[]> {
  const density = (y: number) => {
    const { width, height } = cellSize(y, lattice);
    return width * height;
  };
  /** Simpson's rule for the area of a strip whose width goes from `a` to `b`. */
  const strip = (y0: number, y1: number, a: number, b: number) =>
    ((y1 - y0) * (a * density(y0) + 2 * (a + b) * density((y0 + y1) / 2) + b * density(y1))) / 6;
  const steps = new Map<number, Step[]>();
  for (const rings of polygons) {
    for (const [i, ring] of rings.entries()) {
      const sign = ringArea(ring) > 0 === (i === 0) ? -1 : 1;
      eachPiece(toLattice(ring, lattice), (row, x0, y0, x1, y1) => {
        if (y0 === y1) return;
        const unit = sign / strip(row, row + 1, 1, 1);
        const [low, high] = [Math.min(x0, x1), Math.max(x0, x1)];
        for (let column = Math.floor(low); column === Math.floor(low) || column < high; column++) {
          const [a, b] = [x0, x1].map((x) => Math.min(column + 1, Math.max(column, x))) as [number, number];
          const [ya, yb] = x0 === x1 ? [y0, y1] : [a, b].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
          const own = strip(ya!, yb!, column + 1 - a, column + 1 - b);
          pushTo(steps, row, [column, own * unit, strip(ya!, yb!, 1, 1) * unit]);
        }
      });
    }
  }
  return steps;
}

function cellShares(steps: Step[], lattice: Lattice): Map<number, number> {
  const shares = new Map<number, number>();
  const add = (column: number, share: number) => {
    shares.set(wrapColumn(column, lattice), (shares.get(wrapColumn(column, lattice)) ?? 0) + share);
  };
  let carried = 0;
  for (const [i, [column, own, onward]] of steps.sort((a, b) => a[0] - b[0]).entries()) {
    add(column, own);
    carried += onward;
    if (Math.abs(carried) < 1e-12) continue;
    for (let next = column + 1; next <= (steps[i + 1]?.[0] ?? column); next++) add(next, carried);
  }
  return shares;
}

/** As `cover`, with the share of each sheet that is covered. Where polygons overlap, the ground counts once. */
export async function coverShares(
  area: GeoJSON | Bounds,
  options: Wide<CoverOptions>,
): Promise<Coverage<CoveredSheet>> {
  const ground = groundOf(area, options);
  const { lattice, shapes } = ground;
  const sheets = coverGround(ground, options);
  const steps = options.buffer ? undefined : rowSteps(await dissolve(shapes.polygons), lattice);
  const sharesOf = steps
    ? (row: number) => cellShares(steps.get(row) ?? [], lattice)
    : bufferedShares(shapes, lattice, options.buffer!);
  return {
    count: sheets.count,
    *[Symbol.iterator]() {
      let current: { row: number; shares: Map<number, number> } | undefined;
      for (const sheet of sheets) {
        const { row, column, span } = sheet;
        if (current?.row !== row) current = { row, shares: sharesOf(row) };
        let sum = 0;
        for (let i = 0; i < span; i++) sum += current.shares.get(column + i) ?? 0;
        // Simpson's rule is good to eight places, and a sheet that is wholly covered should say 1.
        yield { ...sheet, share: sum / span > 1 - 1e-7 ? 1 : Math.max(0, sum / span) };
      }
    },
  };
}
