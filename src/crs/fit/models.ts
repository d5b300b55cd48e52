// The equations of the two models. Both are linear about the centre of the points, where they are well conditioned too.

import { type Block, dot, type Solution, solve } from '../../geodesy/least-squares.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { PlaneTie } from '../planes/plane.js';
import { ARCSECOND, applyFour, applySeven, localAxes, type Place } from './similarity.js';
import type { Geocentric, SevenParameters } from './transformation.js';

export interface Model<Parameters> {
  /** For every point, whether it is fitted or only checked. */
  blocks: Block[];
  /** The names of a block's rows. */
  axes: readonly string[];
  solve(blocks: readonly Block[]): Solution | undefined;
  parameters(unknowns: readonly number[]): Parameters;
}

/** Vectors from the centre of those that are `fitted`, in units of their spread. */
function centred(vectors: number[][], fitted: readonly number[]) {
  const centre = vectors[0]!.map(
    (_, axis) => fitted.reduce((total, i) => total + vectors[i]![axis]!, 0) / fitted.length,
  );
  const offsets = vectors.map((vector) => vector.map((value, axis) => value - centre[axis]!));
  const size = Math.sqrt(fitted.reduce((total, i) => total + dot(offsets[i]!, offsets[i]!), 0) / fitted.length);
  return { centre, size, offsets: offsets.map((offset) => offset.map((value) => value / size)) };
}

export function fourModel(from: PlanePoint[], to: PlanePoint[], fitted: readonly number[]): Model<PlaneTie> {
  const [source, target] = [from, to].map((points) =>
    centred(
      points.map(({ northing, easting }) => [northing, easting]),
      fitted,
    ),
  );
  const { centre, size, offsets } = source!;
  const [north, east] = target!.centre as [number, number];
  return {
    blocks: offsets.map(([x, y], i) => ({
      rows: [
        [1, 0, x!, -y!],
        [0, 1, y!, x!],
      ],
      values: [to[i]!.northing - north, to[i]!.easting - east],
    })),
    axes: ['northing', 'easting'],
    solve,
    parameters([dx, dy, a, b]) {
      const turn = {
        dx: 0,
        dy: 0,
        rotation: Math.atan2(b!, a!) / ARCSECOND,
        ppm: (Math.hypot(a!, b!) / size - 1) * 1e6,
      };
      const moved = applyFour(turn, { northing: centre[0]!, easting: centre[1]! });
      return { ...turn, dx: north + dx! - moved.northing, dy: east + dy! - moved.easting };
    },
  };
}

/** What a datum's tilt (radians) and rise (metres) are unlikely to pass. */
const [USUAL_TILT, USUAL_RISE] = [10 * ARCSECOND, 100];
/** Metres: the first guess at a coordinate's error, and the least that is believed. */
const [FIRST_SIGMA, LEAST_SIGMA] = [0.02, 1e-4];

/**
 * Horizontal residuals over a small area hardly feel the tilt or the rise, and noise would drive those to kilometres.
 * So they are drawn towards 0, as weakly as the points' own scatter allows: exact points are still fitted exactly.
 */
function solveHorizontal(blocks: readonly Block[], [north, east, up]: number[][], size: number): Solution | undefined {
  let [sigma, solution]: [number, Solution | undefined] = [FIRST_SIGMA, undefined];
  for (let round = 0; round < 4; round++) {
    const tilt = (axis: number[]) => [0, 0, 0, ...axis.map((value) => (value * sigma) / (USUAL_TILT * size)), 0];
    solution = solve(blocks, [
      tilt(north!),
      tilt(east!),
      [...up!.map((value) => (value * sigma) / USUAL_RISE), 0, 0, 0, 0],
    ]);
    if (!solution || solution.freedom < 0.5) break;
    sigma = Math.max(LEAST_SIGMA, Math.sqrt(solution.squares / solution.freedom));
  }
  return solution;
}

export type SpatialAxes = 'geocentric' | 'local' | 'horizontal';

const AXES = {
  geocentric: ['x', 'y', 'z'],
  local: ['northing', 'easting', 'height'],
  horizontal: ['northing', 'easting'],
};
const IDENTITY = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** `places` are the targets, whose north, east and up the residuals may be taken along. */
export function sevenModel(
  from: Geocentric[],
  to: Geocentric[],
  places: Place[],
  fitted: readonly number[],
  along: SpatialAxes,
): Model<SevenParameters> {
  const { centre, size, offsets } = centred(
    from.map(({ x, y, z }) => [x, y, z]),
    fitted,
  );
  const blocks = (offsets as [number, number, number][]).map(([x, y, z], i): Block => {
    const columns = [...IDENTITY, [0, z, -y], [-z, 0, x], [y, -x, 0], [x, y, z]];
    const change = (['x', 'y', 'z'] as const).map((axis) => to[i]![axis] - from[i]![axis]);
    const axes = along === 'geocentric' ? IDENTITY : localAxes(places[i]!).slice(0, AXES[along].length);
    return {
      rows: axes.map((axis) => columns.map((column) => dot(axis, column))),
      values: axes.map((axis) => dot(axis, change)),
    };
  });
  const middle = fitted.reduce((best, i) =>
    dot(offsets[i]!, offsets[i]!) < dot(offsets[best]!, offsets[best]!) ? i : best,
  );
  return {
    blocks,
    axes: AXES[along],
    solve: along === 'horizontal' ? (chosen) => solveHorizontal(chosen, localAxes(places[middle]!), size) : solve,
    parameters(unknowns) {
      const stretch = unknowns[6]! / size;
      const [rx, ry, rz] = unknowns.slice(3, 6).map((value) => value / size / (1 + stretch) / ARCSECOND) as [
        number,
        number,
        number,
      ];
      const turn = { dx: 0, dy: 0, dz: 0, rx, ry, rz, ppm: stretch * 1e6, convention: 'coordinate-frame' } as const;
      const [x, y, z] = centre as [number, number, number];
      const moved = applySeven(turn, { x, y, z });
      return {
        ...turn,
        dx: x - moved.x + unknowns[0]!,
        dy: y - moved.y + unknowns[1]!,
        dz: z - moved.z + unknowns[2]!,
      };
    },
  };
}
