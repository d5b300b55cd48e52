import { ARCSECOND, bearingOf, mean, sum, wrap } from '../../plane/vectors.js';
import type { TriangleClosure } from '../adjustment.js';
import { type Bundle, byStation, joinBundles, observedBundles } from '../bundles.js';
import type { Model } from '../model.js';
import type { Places } from '../solve/equations.js';

/** Every triangle whose three angles were observed. */
export function triangleClosures({ equations, names }: Model, places: Places): TriangleClosure[] {
  const bundles = observedBundles(equations).filter(({ bearings }) => !bearings);
  const [observed, joined] = [byStation(bundles), byStation(joinBundles(bundles))];
  const targets = new Map(
    [...joined].map(([station, list]) => [station, new Set(list.flatMap(({ rays }) => [...rays.keys()]))]),
  );
  const angleAt = (at: number, from: number, to: number) =>
    wrap(bearingOf(places[at]!, places[to]!) - bearingOf(places[at]!, places[from]!));

  /** Observed less adjusted: the mean of the sets that hold both targets, else through the targets that sets share. */
  function excessAt(at: number, from: number, to: number): number {
    const holds = ({ rays }: Bundle) => rays.has(from) && rays.has(to);
    const direct = observed.get(at)!.filter(holds);
    const sources = direct.length > 0 ? direct : joined.get(at)!.filter(holds);
    return mean(sources.map(({ rays }) => wrap(rays.get(to)!.value - rays.get(from)!.value - angleAt(at, from, to))));
  }

  const triangles: TriangleClosure[] = [];
  for (const [a, seen] of [...targets].sort(([p], [q]) => p - q)) {
    const later = [...seen].filter((other) => other > a && targets.get(other)?.has(a)).sort((p, q) => p - q);
    for (const [i, b] of later.entries()) {
      for (const c of later.slice(i + 1)) {
        if (!targets.get(b)!.has(c) || !targets.get(c)!.has(b)) continue;
        const excess = sum([excessAt(a, b, c), excessAt(b, c, a), excessAt(c, a, b)]);
        if (Number.isNaN(excess)) continue;
        const misclosure = (angleAt(a, b, c) < 0 ? -excess : excess) / ARCSECOND;
        triangles.push({ points: [names[a]!, names[b]!, names[c]!], misclosure });
      }
    }
  }
  return triangles;
}
