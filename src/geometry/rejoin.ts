// Undoes a cut. Parts from different sheets are united where they meet on a neat line.
//
// The vertices that meet become one node. Two polygons' edges that run both ways between the same nodes cancel, and what
// is left of their rings is joined end to start. Lines are joined at the nodes where they end.
import type { Geometry, Position } from 'geojson';
import { ringsOf } from './halve.js';
import { nestRings } from './nest-rings.js';
import { filledParts, geometryOf, turned } from './parts.js';
import { createNodes, type Measure, withoutJoints } from './rejoin-nodes.js';
import { type Parts, samePlace } from './rings.js';

export interface CutPart {
  geometry: Geometry;
  /** The same for the parts of one sheet. */
  sheet: unknown;
  /** The neat lines that a position lies on. */
  linesAt(position: Position): readonly string[];
}

interface Path {
  part: number;
  vertices: Position[];
  /** Of a ring: the first vertices of the edges that have cancelled. */
  gone: Set<number>;
}

interface Edge {
  ring: Path;
  at: number;
  line: string;
}

const endsOf = ({ ring, at }: Edge) => [ring.vertices[at]!, ring.vertices[at + 1]!] as const;

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** A ring's stretches between its cancelled edges, broken wherever rings touch. */
function runsOf(rings: readonly Path[], isNode: (position: Position) => boolean): Position[][] {
  const [seen, touches] = [new Map<number, Position[]>(), new Set<Position>()];
  for (const { vertices } of rings) {
    for (let i = 1; i < vertices.length; i++) {
      const known = seen.get(vertices[i]![0]!)?.find((other) => samePlace(other, vertices[i]!));
      if (!known) addTo(seen, vertices[i]![0]!, vertices[i]!);
      else touches.add(known);
      vertices[i] = known ?? vertices[i]!;
    }
    vertices[0] = vertices.at(-1)!;
  }
  const runs: Position[][] = [];
  for (const { vertices, gone } of rings) {
    for (let start = 0, i = 1; i < vertices.length; i++) {
      if (i < vertices.length - 1 && !isNode(vertices[i]!) && !touches.has(vertices[i]!)) continue;
      if (!gone.has(start) && (i > start + 1 || vertices[start] !== vertices[i]))
        runs.push(vertices.slice(start, i + 1));
      start = i;
    }
  }
  return runs;
}

/** Where the two sides have different vertices along a line, each gets the other's. */
function addMissingNodes(
  edges: readonly Edge[],
  sheetOf: (edge: Edge) => unknown,
  { offsetFrom, tolerance }: Measure,
): boolean {
  const byLine = new Map<string, Edge[]>();
  for (const edge of edges) addTo(byLine, edge.line, edge);
  const additions = edges.map((edge) => {
    const [a, b] = endsOf(edge);
    const others = byLine.get(edge.line)!.filter((other) => sheetOf(other) !== sheetOf(edge));
    const within = [...new Set(others.flatMap(endsOf))]
      .map((node) => ({ node, ...offsetFrom(a, b, node) }))
      .filter(
        ({ node, share, distance }) => node !== a && node !== b && share > 0 && share < 1 && distance <= tolerance,
      );
    return { edge, nodes: within.sort((p, q) => p.share - q.share).map(({ node }) => node) };
  });
  const needed = additions.filter(({ nodes }) => nodes.length > 0).sort((p, q) => q.edge.at - p.edge.at);
  for (const { edge, nodes } of needed) edge.ring.vertices.splice(edge.at + 1, 0, ...nodes);
  return needed.length > 0;
}

/** Follows each line through its joins, in its own direction where the parts agree on one. */
function chainsOf(lines: readonly Path[], joins: Map<Path, (Path | undefined)[]>): Position[][] {
  const used = new Set<Path>();
  const isFree = (line: Path, end: number) => !joins.get(line)?.[end];
  const starts = [...lines.filter((line) => isFree(line, 0)), ...lines.filter((line) => isFree(line, 1)), ...lines];
  return starts.flatMap((first) => {
    if (used.has(first)) return [];
    let isForward = isFree(first, 0) || !isFree(first, 1);
    const pieces: Position[][] = [];
    for (let line: Path | undefined = first; line && !used.has(line); ) {
      used.add(line);
      const vertices: Position[] = isForward ? line.vertices : line.vertices.toReversed();
      pieces.push(pieces.length > 0 ? vertices.slice(1) : vertices);
      const next: Path | undefined = joins.get(line)?.[Number(isForward)];
      isForward = next !== undefined && next.vertices[0] === vertices.at(-1) && joins.get(next)![0] === line;
      line = next;
    }
    return [pieces.flat()];
  });
}

/** Gives the places in `parts` of those that belong together, with their union. A part that meets none has no `geometry`. */
export function rejoin(parts: readonly CutPart[], measure: Measure): { members: number[]; geometry?: Geometry }[] {
  const taken = parts.map(({ geometry }) => filledParts(geometry));
  const pathsOf = (paths: (own: Parts) => Position[][]) =>
    taken.flatMap((own, part) => paths(own).map((path): Path => ({ part, vertices: [...path], gone: new Set() })));
  const rings = pathsOf(({ polygons }) => polygons.flatMap((polygon) => turned(polygon, 'anticlockwise')));
  const lines = pathsOf((own) => own.lines);
  const nodes = createNodes(measure);
  for (const { part, vertices } of rings) for (const i of vertices.keys()) nodes.add(vertices, i, parts[part]!);
  for (const { part, vertices } of lines)
    for (const i of [0, vertices.length - 1]) nodes.add(vertices, i, parts[part]!);
  const linesOfNode = nodes.settle();

  const leaders = parts.map((_, i) => i);
  function leaderOf(part: number): number {
    while (leaders[part] !== part) part = leaders[part] = leaders[leaders[part]!]!;
    return part;
  }
  const joints = new Set<Position>();
  function unite(a: Path, b: Path, ...at: Position[]): void {
    leaders[leaderOf(b.part)] = leaderOf(a.part);
    for (const node of at) joints.add(node);
  }
  const sheetOf = ({ part }: Path) => parts[part]!.sheet;

  /** Gives the edges on a neat line that found no match. */
  function cancelEdges(): Edge[] {
    const leaving = new Map<Position, Edge[]>();
    for (const ring of rings) {
      ring.gone.clear();
      for (let at = 0; at < ring.vertices.length - 1; at++) {
        const [a, b] = [ring.vertices[at]!, ring.vertices[at + 1]!];
        const line = a !== b && linesOfNode.get(a)?.find((own) => linesOfNode.get(b)?.includes(own));
        if (!line) continue;
        const others = leaving.get(b) ?? [];
        const place = others.findIndex((other) => endsOf(other)[1] === a && sheetOf(other.ring) !== sheetOf(ring));
        if (place < 0) addTo(leaving, a, { ring, at, line });
        else {
          const [other] = others.splice(place, 1) as [Edge];
          ring.gone.add(at);
          other.ring.gone.add(other.at);
          unite(other.ring, ring, a, b);
        }
      }
    }
    return [...leaving.values()].flat();
  }
  if (addMissingNodes(cancelEdges(), ({ ring }) => sheetOf(ring), measure)) cancelEdges();

  const [waiting, joins] = [new Map<Position, [line: Path, end: number][]>(), new Map<Path, (Path | undefined)[]>()];
  for (const line of lines) {
    joins.set(line, []);
    for (const [end, node] of [line.vertices[0]!, line.vertices.at(-1)!].entries()) {
      if (!linesOfNode.has(node)) continue;
      const others = (waiting.get(node) ?? []).filter(
        ([other, at]) => sheetOf(other) !== sheetOf(line) && !joins.get(other)![at],
      );
      const [other, at = 0] = others.find(([, at]) => at !== end) ?? others[0] ?? [];
      if (!other) addTo(waiting, node, [line, end]);
      else {
        [joins.get(line)![end], joins.get(other)![at]] = [other, line];
        unite(other, line, node);
      }
    }
  }

  const [groups, ringsBy, linesBy] = [
    new Map<number, number[]>(),
    new Map<number, Path[]>(),
    new Map<number, Path[]>(),
  ];
  for (const part of parts.keys()) addTo(groups, leaderOf(part), part);
  for (const ring of rings) addTo(ringsBy, leaderOf(ring.part), ring);
  for (const line of lines) addTo(linesBy, leaderOf(line.part), line);
  return Array.from(groups, ([leader, members]) => {
    if (members.length === 1) return { members };
    const whole = ringsOf(runsOf(ringsBy.get(leader) ?? [], (position) => linesOfNode.has(position)));
    const geometry = geometryOf({
      points: members.flatMap((part) => taken[part]!.points),
      lines: chainsOf(linesBy.get(leader) ?? [], joins).map((line) => withoutJoints(line, joints, measure)),
      polygons: nestRings(whole).map((polygon) => polygon.map((ring) => withoutJoints(ring, joints, measure))),
    });
    return { members, geometry };
  });
}
