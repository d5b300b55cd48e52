// Finds the routes of a traverse net. With all its ends taken as one node, the ground, every route is a cycle of the
// graph of measured sides. A spanning tree leaves one side out for each independent route.
import { listAt } from '../plane/vectors.js';
import { type FieldWork, lineKey } from './field-work.js';

/** Points in the order of travel. */
export type Route = number[];

type Side = [from: number, to: number];
type Graph = Map<number, Side[]>;

const GROUND = -1;
/** With up to this many sides at known points, the route between each two of them is checked, independent or not. */
const MAX_PAIRED = 6;

/** The sides that a traverse can follow: at a station that is no end, the angles between them were observed. */
function usableSides(work: FieldWork, isEnd: (point: number) => boolean): Side[] {
  const open = new Map<number, Set<number>>();
  for (const [point, sides] of work.sides) {
    const all = [...sides.keys()];
    const groups = isEnd(point)
      ? [all]
      : (work.angles.joined.get(point) ?? []).map(({ rays }) => all.filter((to) => rays.has(to)));
    open.set(point, new Set(groups.sort((a, b) => b.length - a.length)[0]));
  }
  const { known } = work.model;
  return [...open].flatMap(([from, ends]) =>
    [...ends]
      .filter((to) => from < to && open.get(to)!.has(from) && !(known[from] && known[to]))
      .map((to): Side => [from, to]),
  );
}

function routesBetweenEnds(work: FieldWork, isEnd: (point: number) => boolean): Route[] {
  const node = (point: number) => (isEnd(point) ? GROUND : point);
  const add = (graph: Graph, [a, b]: Side) => {
    listAt(graph, node(a)).push([a, b]);
    listAt(graph, node(b)).push([b, a]);
  };
  /** Breadth first: the side by which each node is reached. */
  function reach(graph: Graph, start: number, goal?: number, barred?: number) {
    const by = new Map<number, Side | null>([[start, null]]);
    for (const at of by.keys()) {
      for (const side of graph.get(at) ?? [])
        if (!by.has(node(side[1])) && node(side[1]) !== barred) by.set(node(side[1]), side);
      if (goal !== undefined && by.has(goal)) break;
    }
    return by;
  }
  function path(graph: Graph, start: number, goal: number, barred?: number): Side[] | undefined {
    const by = reach(graph, start, goal, barred);
    const steps: Side[] = [];
    for (let side = by.get(goal); side; side = by.get(node(side[0]))) steps.push(side);
    return by.has(goal) ? steps.reverse() : undefined;
  }

  const sides = usableSides(work, isEnd).filter(([a, b]) => node(a) !== node(b));
  const [whole, grown]: [Graph, Graph] = [new Map(), new Map()];
  for (const side of sides) add(whole, side);
  const depths = new Map<number, number>();
  const inTree = new Set<string>();
  for (const root of [GROUND, ...whole.keys()]) {
    if (depths.has(root)) continue;
    for (const [at, side] of reach(whole, root)) {
      depths.set(at, side ? depths.get(node(side[0]))! + 1 : 0);
      if (!side) continue;
      add(grown, side);
      inTree.add(lineKey(...side));
    }
  }
  const depth = (point: number) => depths.get(node(point))!;
  const spare = sides.filter((side) => !inTree.has(lineKey(...side)));
  spare.sort(([a, b], [c, d]) => depth(a) + depth(b) - depth(c) - depth(d));
  // Each closes the shortest cycle that the sides before it allow, which keeps the routes short and independent.
  const cycles = spare.map((side) => {
    const cycle = [side, ...path(grown, node(side[1]), node(side[0]))!];
    add(grown, side);
    return cycle;
  });
  const ends = whole.get(GROUND) ?? [];
  for (const [i, out] of ends.length > MAX_PAIRED ? [] : ends.entries()) {
    for (const [end, last] of ends.slice(i + 1)) {
      const between = end !== out[0] && path(whole, out[1], last, GROUND);
      if (between) cycles.push([out, ...between, [last, end]]);
    }
  }
  return cycles.map((cycle) => {
    const start = cycle.reduce((best, [from], i) => (depth(from) < depth(cycle[best]![0]) ? i : best), 0);
    const steps = [...cycle.slice(start), ...cycle.slice(0, start)];
    return [steps[0]![0], ...steps.map(([, to]) => to)];
  });
}

/** The routes between known points and round loops, each in the direction in which it was observed. */
export function findRoutes(work: FieldWork): Route[] {
  const { known } = work.model;
  const isKnown = (point: number) => known[point] !== undefined;
  const isOriented = (point: number) =>
    isKnown(point) && [...(work.sides.get(point)?.keys() ?? [])].some((to) => work.orientation(point, to, known));
  // A known point with no backsight ends a route's coordinates, but its bearings run on to the next one that has.
  const unoriented = [...work.sides].some(([point, sides]) => sides.size > 1 && isKnown(point) && !isOriented(point));
  const through = unoriented
    ? routesBetweenEnds(work, isOriented).filter((route) => route.slice(1, -1).some(isKnown))
    : [];
  // Two routes may each pass while the loop between them fails.
  const loops = routesBetweenEnds(work, () => false).filter((route) => !route.some(isKnown));
  const routes = new Map<string, Route>();
  for (const found of [...routesBetweenEnds(work, isKnown), ...through, ...loops]) {
    const [first, second, beforeLast, last] = [0, 1, -2, -1].map((i) => work.turnOf(found.at(i)!)) as [
      number,
      number,
      number,
      number,
    ];
    const route = (second - beforeLast || first - last || found[0]! - found.at(-1)!) > 0 ? found.toReversed() : found;
    const key = [...new Set(route)].sort().join();
    if (!routes.has(key)) routes.set(key, route);
  }
  return [...routes.values()].sort((a, b) => work.turnOf(a[1]!) - work.turnOf(b[1]!));
}
