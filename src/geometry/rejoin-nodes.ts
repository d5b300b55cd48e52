// The vertices at which the parts of cut features meet.
import type { Position } from 'geojson';

export type Measure = ReturnType<typeof createMeasure>;

/** Lengths in metres, where one unit of x and of y has those of `scale`. */
export function createMeasure([kx, ky]: readonly [number, number], tolerance: number) {
  const inMetres = ([x, y]: Position): [number, number] => [x! * kx, y! * ky];
  const step = (a: Position, b: Position) => inMetres([b[0]! - a[0]!, b[1]! - a[1]!]);
  /** How far along the line from a to b a position lies, as a share of it, and how far from it. */
  function offsetFrom(a: Position, b: Position, position: Position) {
    const [[dx, dy], [x, y]] = [step(a, b), step(a, position)];
    const length = Math.hypot(dx, dy);
    return { share: (x * dx + y * dy) / length ** 2, distance: Math.abs(x * dy - y * dx) / length };
  }
  return { tolerance, inMetres, offsetFrom, apart: (a: Position, b: Position) => Math.hypot(...step(a, b)) };
}

interface Node {
  position: Position;
  lines: Set<string>;
  sheets: Set<unknown>;
  uses: [vertices: Position[], index: number][];
}

/** Metres. Vertices this near are one, though they went through another zone. */
const SAME = 1e-5;

export function createNodes({ tolerance, inMetres, apart }: Measure) {
  const cells = new Map<string, Node[]>();
  const cellOf = (position: Position) => inMetres(position).map((metres) => Math.floor(metres / (4 * tolerance)));
  function within(position: Position, metres: number): Node[] {
    const [[x, y], size, found] = [inMetres(position), 4 * tolerance, [] as Node[]];
    for (let i = Math.floor((x - metres) / size); i <= (x + metres) / size; i++)
      for (let j = Math.floor((y - metres) / size); j <= (y + metres) / size; j++)
        for (const node of cells.get(`${i},${j}`) ?? []) if (apart(node.position, position) <= metres) found.push(node);
    return found;
  }

  return {
    add(
      vertices: Position[],
      index: number,
      part: { sheet: unknown; linesAt(position: Position): readonly string[] },
    ): void {
      const position = vertices[index]!;
      const lines = part.linesAt(position);
      if (lines.length === 0) return;
      let [node] = within(position, SAME);
      if (!node) {
        node = { position, lines: new Set(), sheets: new Set(), uses: [] };
        const key = cellOf(position).join();
        if (!cells.get(key)?.push(node)) cells.set(key, [node]);
      }
      for (const line of lines) node.lines.add(line);
      node.sheets.add(part.sheet);
      node.uses.push([vertices, index]);
    },

    /** Lets each node take in the nearest ones of other sheets, and puts the nodes in place of their vertices. Gives their lines. */
    settle(): Map<Position, string[]> {
      const nodes = [...cells.values()].flat();
      for (const node of nodes) {
        const distanceTo = (other: Node) => apart(other.position, node.position);
        for (const other of node.uses.length > 0
          ? within(node.position, tolerance).sort((a, b) => distanceTo(a) - distanceTo(b))
          : []) {
          if (other.uses.length === 0 || [...other.sheets].some((sheet) => node.sheets.has(sheet))) continue;
          for (const sheet of other.sheets) node.sheets.add(sheet);
          for (const line of other.lines) node.lines.add(line);
          node.uses.push(...other.uses.splice(0));
        }
      }
      for (const { position, uses } of nodes) for (const [vertices, index] of uses) vertices[index] = position;
      return new Map(nodes.map(({ position, lines }) => [position, [...lines]]));
    },
  };
}

/** A path without those of its joints that lie straight between their neighbours, heights included. */
export function withoutJoints(path: Position[], joints: Set<Position>, { offsetFrom, tolerance }: Measure): Position[] {
  const isClosed = path[0] === path.at(-1);
  const start = isClosed ? path.findIndex((position) => !joints.has(position)) : 0;
  const vertices = start > 0 ? [...path.slice(start, -1), ...path.slice(0, start + 1)] : path;
  const kept = [vertices[0]!];
  for (let i = 1; i < vertices.length - 1; i++) {
    const [before, own, after] = [kept.at(-1)!, vertices[i]!, vertices[i + 1]!];
    if (joints.has(own)) {
      const { share, distance } = offsetFrom(before, after, own);
      const rise = Math.abs(before[2]! + share * (after[2]! - before[2]!) - own[2]!) || 0;
      if (share > 0 && share < 1 && Math.max(distance, rise) <= tolerance) continue;
    }
    kept.push(own);
  }
  kept.push(vertices.at(-1)!);
  return isClosed && kept.length < 4 ? vertices : kept;
}
