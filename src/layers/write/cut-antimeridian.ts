// RFC 7946, 3.1.9, and KML keep longitudes within ±180°. A datum shift takes the sheets beside that meridian over it.
import type { ShapeLayer, Xy } from './shapes.js';

/** The runs of a path on one side of a meridian: west for −1, east for 1. They end on the meridian. */
function runsBeside(path: Xy[], meridian: number, side: number): Xy[][] {
  const offset = ([lon]: Xy) => side * (lon - meridian);
  const runs: Xy[][] = [[]];
  for (const [i, point] of path.entries()) {
    const previous = path[i - 1];
    if (previous && offset(previous) * offset(point) < 0) {
      // From the western end, so that neighbours, which run their common edge opposite ways, get the same point.
      const [a, b] = previous[0] < point[0] ? [previous, point] : [point, previous];
      runs.at(-1)!.push([meridian, a[1] + ((b[1] - a[1]) * (meridian - a[0])) / (b[0] - a[0])]);
    }
    if (offset(point) >= 0) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.some((point) => offset(point) > 0));
}

/** A path as one part, or as its parts either side of 180°. A polygon must cross that meridian no more than twice. */
export function cutAtAntimeridian(path: Xy[], geometry: ShapeLayer['geometry']): Xy[][] {
  const beyond = path.find(([lon]) => Math.abs(lon) > 180);
  if (!beyond) return [path];
  const outward = Math.sign(beyond[0]);
  return [-outward, outward].flatMap((side) => {
    const turn = side === outward ? 360 * outward : 0;
    const runs = runsBeside(path, 180 * outward, side).map((run) => run.map(([lon, lat]): Xy => [lon - turn, lat]));
    if (geometry !== 'Polygon' || runs.length === 0) return runs;
    const ring = runs.flat();
    return [String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]!]];
  });
}
