import { ARCSECOND, sum } from '../../plane/vectors.js';
import type { TriangleClosure } from '../adjustment.js';
import { observedAngles } from '../angles.js';
import type { Model } from '../model.js';
import type { Places } from '../solve/equations.js';

/** Every triangle whose three angles were observed. */
export function triangleClosures({ equations, names }: Model, places: Places): TriangleClosure[] {
  const { joined, adjusted: angleAt, excess: excessAt } = observedAngles(equations, places);
  const targets = new Map(
    [...joined].map(([station, list]) => [station, new Set(list.flatMap(({ rays }) => [...rays.keys()]))]),
  );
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
