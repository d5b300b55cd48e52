// The share of each sheet that an area covers. Each piece of boundary adds the area between itself and its cell's
// east edge to that cell, and its whole height to every cell further east; the way back takes away the excess.
import type { Feature, GeoJSON, Geometry, MultiPolygon, Polygon } from 'geojson';
import { badOption } from '../../errors.js';
import { type Bounds, RADIANS } from '../../geodesy/degrees.js';
import { ELLIPSOIDS, radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import { opt } from '../../wording.js';
import { type Lattice, rowEdge, type Sheet, wrapColumn } from '../lattice.js';
import type { Wide } from '../systems.js';
import { type Coverage, type CoverOptions, coverGround } from './cover.js';
import { areaShapes, type Ground, groundOf } from './ground.js';
import { eachPiece, pushTo, toLattice } from './scan.js';
import type { Path } from './shapes.js';

export interface CoveredSheet extends Sheet {
  /** Of the sheet's area on the ellipsoid, from 0 to 1. */
  share: number;
}

/** Polygons that do not overlap. */
async function dissolve({ shapes, kind, around }: Ground, reach: number): Promise<Path[][]> {
  const { points, lines } = shapes;
  // On a plane, the pieces of the buffer are polygons like the others.
  const pieces = kind.layout && reach > 0 ? Array.from(around(reach), (piece) => [piece]) : [];
  const [polygons, distance] = [[...shapes.polygons, ...pieces], kind.layout ? 0 : reach];
  if (distance === 0 && polygons.length === 0) {
    throw badOption([
      `Points and lines cover no share of a sheet. Add ${opt('buffer')}.`,
      `点和线不占图幅面积。请指定 ${opt('buffer')}。`,
    ]);
  }
  if (distance === 0 && polygons.length === 1) return polygons;
  const { buffer, union } = await import('@turf/turf');
  const geometries: Geometry[] = [
    ...polygons.map((coordinates) => ({ type: 'Polygon' as const, coordinates })),
    ...(distance > 0 ? lines : []).map((line) => ({ type: 'LineString' as const, coordinates: [line[0]!, ...line] })),
    ...(distance > 0 ? points : []).map((coordinates) => ({ type: 'Point' as const, coordinates })),
  ];
  const features: Feature<Polygon | MultiPolygon>[] = geometries.map((geometry) => {
    const feature: Feature = { type: 'Feature', geometry, properties: {} };
    if (distance === 0) return feature as Feature<Polygon>;
    // Turf wraps the longitudes of a buffer, and the union needs them to run on across 180°.
    const coordinates = areaShapes(buffer(feature, distance, { units: 'meters', steps: 32 })!).polygons;
    return { ...feature, geometry: { type: 'MultiPolygon', coordinates } } as Feature<MultiPolygon>;
  });
  const whole = features.length > 1 ? union({ type: 'FeatureCollection', features })! : features[0]!;
  return (whole.geometry.type === 'Polygon' ? [whole.geometry.coordinates] : whole.geometry.coordinates) as Path[][];
}

const isAnticlockwise = (ring: Path) =>
  ring.reduce(
    (sum, [x, y], i) => (i === 0 ? 0 : sum + (x - ring[i - 1]![0]) * (y - ring[0]![1] + ring[i - 1]![1] - ring[0]![1])),
    0,
  ) < 0;

/** What a piece adds to its own cell, and to each cell east of it, in units of the row's cell. */
type Step = [column: number, own: number, onward: number];

function rowSteps(polygons: Path[][], lattice: Lattice): Map<number, Step[]> {
  const density = (y: number) => {
    if (lattice.unit === 1) return 1;
    const lat = rowEdge(y, lattice);
    const { meridian, primeVertical } = radiiOfCurvature(ELLIPSOIDS.grs80, lat);
    return meridian * primeVertical * Math.cos(lat * RADIANS);
  };
  /** Simpson's rule for the area of a strip whose width goes from `a` to `b`. */
  const strip = (y0: number, y1: number, a: number, b: number) =>
    ((y1 - y0) * (a * density(y0) + 2 * (a + b) * density((y0 + y1) / 2) + b * density(y1))) / 6;
  const steps = new Map<number, Step[]>();
  for (const rings of polygons) {
    for (const [i, ring] of rings.entries()) {
      const sign = isAnticlockwise(ring) === (i === 0) ? -1 : 1;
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
  const { lattice } = ground;
  const sheets = coverGround(ground, options);
  const steps = rowSteps(await dissolve(ground, options.buffer ?? 0), lattice);
  return {
    count: sheets.count,
    *[Symbol.iterator]() {
      let current: { row: number; shares: Map<number, number> } | undefined;
      for (const sheet of sheets) {
        const { row, column, span } = sheet;
        if (current?.row !== row) current = { row, shares: cellShares(steps.get(row) ?? [], lattice) };
        let sum = 0;
        for (let i = 0; i < span; i++) sum += current.shares.get(column + i) ?? 0;
        // Simpson's rule is good to eight places, and a sheet that is wholly covered should say 1.
        yield { ...sheet, share: sum / span > 1 - 1e-7 ? 1 : Math.max(0, sum / span) };
      }
    },
  };
}
