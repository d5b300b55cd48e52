import type { Position } from 'geojson';

/**
 * A hole or a part may touch another ring in the middle of an edge. This gives that edge a vertex there, without which
 * a cut would tilt it by a rounding error, into the ring that touches it. `within` is in the coordinates' unit.
 */
export function withTouches(polygons: Position[][][], within: number): Position[][][] {
  const rings = polygons.flat();
  if (rings.length < 2) return polygons;
  const vertices = rings
    .flatMap((ring) => ring.slice(1).map((at) => ({ ring, at, x: at[0]! })))
    .sort((a, b) => a.x - b.x);

  function onEdge(a: Position, b: Position, own: Position[]): Position[] {
    const [dx, dy] = [b[0]! - a[0]!, b[1]! - a[1]!];
    const [length, west, east] = [Math.hypot(dx, dy), Math.min(a[0]!, b[0]!), Math.max(a[0]!, b[0]!)];
    const along = (at: Position) => ((at[0]! - a[0]!) * dx + (at[1]! - a[1]!) * dy) / length;
    let [low, high] = [0, vertices.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (vertices[middle]!.x < west) low = middle + 1;
      else high = middle;
    }
    const found: Position[] = [];
    for (let i = low; i < vertices.length && vertices[i]!.x <= east; i++) {
      const { ring, at } = vertices[i]!;
      if (ring === own || Math.abs((at[0]! - a[0]!) * dy - (at[1]! - a[1]!) * dx) > within * length) continue;
      if (along(at) > within && along(at) < length - within) found.push(at);
    }
    return found.sort((p, q) => along(p) - along(q));
  }

  return polygons.map((own) =>
    own.map((ring) => ring.flatMap((b, i) => (i === 0 ? [b] : [...onEdge(ring[i - 1]!, b, ring), b]))),
  );
}
