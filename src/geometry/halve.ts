// Cuts lines and polygons in two along a knife.
//
// A polygon's rings have its interior on their left. Each side keeps its own runs of them, and gets the stretches of
// the knife that close those runs. Both sides get the very same vertices there.
import type { Position } from 'geojson';
import type { Knife, Noded, Origins, Side } from './knife.js';
import { nestRings } from './nest-rings.js';
import { ringArea } from './rings.js';

type Path = Position[];

/** What is to the knife's right, and to its left. */
export type Halves<T> = [right: T[], left: T[]];

/** What the cuts of one feature have in common. */
export interface Cutting {
  origins: Origins;
  /** Vertices at which rings may touch. Each such place is one array, whatever ring holds it. */
  joints: Set<Position>;
}

/** What runs along the knife goes to the side `owner`. */
export function halveLine(path: Path, knife: Knife, owner: 0 | 1, { origins }: Cutting): Halves<Path> {
  const { vertices, sides } = knife.node(path, origins);
  const halves: Halves<Path> = [[], []];
  const halfOf = (i: number) => (sides[i] === 0 ? owner : sides[i]! > 0 ? 1 : 0);
  for (let start = 0, i = 1; i <= sides.length; i++) {
    if (i < sides.length && halfOf(i) === halfOf(start)) continue;
    halves[halfOf(start)].push(vertices.slice(start, i + 1));
    start = i;
  }
  return halves;
}

/** Of the runs that leave a joint, the one that turns furthest left, which keeps to one piece of the interior. */
function takeNext(run: Path, leaving: Path[]): Path | undefined {
  const [[x, y], back] = [run.at(-1) as [number, number], run.at(-2)!];
  const clockwise = ([, next]: Path) => {
    const angle = Math.atan2(back[1]! - y, back[0]! - x) - Math.atan2(next![1]! - y, next![0]! - x);
    return angle > 0 ? angle : angle + 2 * Math.PI;
  };
  return leaving.length < 2
    ? leaving[0]
    : leaving.reduce((best, other) => (clockwise(other) < clockwise(best) ? other : best));
}

/** Joins runs end to start. A ring that would touch itself is made into two, as the rules of simple features ask. */
export function ringsOf(runs: Path[]): Path[] {
  const leaving = new Map<Position, Path[]>();
  for (const run of runs) if (!leaving.get(run[0]!)?.push(run)) leaving.set(run[0]!, [run]);
  const [rings, used] = [[] as Path[], new Set<Path>()];
  for (const first of runs) {
    const walk: Path[] = [];
    const reached = new Map<Position, number>();
    for (let run = used.has(first) ? undefined : first; run; ) {
      used.add(run);
      reached.set(run[0]!, walk.push(run) - 1);
      const end = run.at(-1)!;
      if (reached.has(end)) {
        const loop = walk.splice(reached.get(end)!);
        for (const [start] of loop) reached.delete(start!);
        rings.push([end].concat(loop.flatMap((part) => part.slice(1))));
      }
      const next = takeNext(run, leaving.get(end)?.filter((other) => other === first || !used.has(other)) ?? []);
      run = next === first ? undefined : next;
    }
  }
  return rings.filter((ring) => ringArea(ring) !== 0);
}

/** Each side's runs, from joint to joint. A ring with no joint is one run. */
function runsOf(rings: Noded[], joints: Set<Position>): Halves<Path> {
  const halves: Halves<Path> = [[], []];
  for (const { vertices, sides } of rings) {
    for (let start = 0, i = 1; i < vertices.length; i++) {
      if (i < vertices.length - 1 && !joints.has(vertices[i]!)) continue;
      if (sides[start] !== 0) halves[sides[start]! > 0 ? 1 : 0].push(vertices.slice(start, i + 1));
      start = i;
    }
  }
  return halves;
}

/** Walks along the knife. Wherever more of a side's runs have ended than begun, that side lacks an edge. */
function closeRuns(halves: Halves<Path>, stops: Set<Position>, knife: Knife, overrun: Position[]): void {
  const surplus = halves.map((runs) => {
    const counts = new Map<Position, number>();
    for (const run of runs) {
      counts.set(run[0]!, (counts.get(run[0]!) ?? 0) - 1);
      counts.set(run.at(-1)!, (counts.get(run.at(-1)!) ?? 0) + 1);
    }
    return counts;
  });
  const ordered = [...stops].sort((a, b) => knife.along(a) - knife.along(b));
  let open = [0, 0];
  for (let i = 1; i < ordered.length; i++) {
    const [from, to] = [ordered[i - 1]!, ordered[i]!];
    open = open.map((count, half) => count + (surplus[half]!.get(from) ?? 0));
    // Where only one side lacks it, it is the polygon's own edge, which stays straight.
    const stretch = [from, ...(open.includes(0) ? [] : knife.between(from, to, overrun)), to];
    for (const [half, count] of open.entries()) {
      for (let copy = 0; copy < Math.abs(count); copy++)
        halves[half]!.push(count > 0 ? [...stretch] : stretch.toReversed());
    }
  }
}

/** The usual parcel: one ring that meets the knife at two of its vertices, `i` and `j`, so that no runs need sorting. */
function halveSimpleRing({ vertices, sides, overrun }: Noded, i: number, j: number, knife: Knife): Halves<Path[]> {
  const [a, b] = [vertices[i]!, vertices[j]!];
  const forth =
    knife.along(a) <= knife.along(b) ? knife.between(a, b, overrun) : knife.between(b, a, overrun).reverse();
  const inner = vertices.slice(i, j + 1).concat(forth.toReversed(), [a]);
  const outer =
    i === 0 ? vertices.slice(j).concat(forth, [b]) : vertices.slice(0, i + 1).concat(forth, vertices.slice(j));
  const piecesOf = (ring: Path) => (ringArea(ring) === 0 ? [] : [withInteriorLeft([ring])]);
  return sides[i]! > 0 ? [piecesOf(outer), piecesOf(inner)] : [piecesOf(inner), piecesOf(outer)];
}

export function halvePolygon(rings: Path[], knife: Knife, { origins, joints }: Cutting): Halves<Path[]> {
  const noded = rings.map((ring) => knife.node(ring, origins));
  const reaches = (side: Side) => noded.some(({ sides }) => sides.includes(side));
  if (!reaches(-1)) return [[], [rings]];
  if (!reaches(1)) return [[rings], []];
  const isSimple = rings.length === 1 && joints.size === 0;
  const stops = new Set<Position>();
  for (const { vertices, isOn } of noded) {
    for (let i = isOn.indexOf(true); i >= 0; i = isOn.indexOf(true, i + 1)) stops.add(vertices[i]!);
  }
  for (const stop of stops) joints.add(stop);
  const [ring] = noded as [Noded];
  if (isSimple && stops.size === 2 && ring.vertices[0] === ring.vertices.at(-1)) {
    const first = ring.isOn.indexOf(true);
    return halveSimpleRing(ring, first, ring.isOn.indexOf(true, first + 1), knife);
  }
  const halves = runsOf(noded, joints);
  closeRuns(
    halves,
    stops,
    knife,
    noded.flatMap(({ overrun }) => overrun),
  );
  return halves.map((runs) => nestRings(ringsOf(runs)).map(withInteriorLeft)) as Halves<Path[]>;
}

const withInteriorLeft = (rings: Path[]) =>
  rings.map((ring, i) => (ringArea(ring) > 0 === (i === 0) ? ring : ring.toReversed()));

/** A polygon as `halvePolygon` takes it: wound, with no vertex twice in a row, and with its joints noted. */
export function preparePolygon(rings: Path[], { joints }: Cutting): Path[] {
  const seen = new Map<number, Position[]>();
  const prepared = rings.map((ring) => {
    const path: Path = [];
    for (let i = 0; i < ring.length; i++) {
      const given = ring[i]!;
      const known = seen.get(given[0]!)?.find((other) => other[1] === given[1]);
      if (!known && !seen.get(given[0]!)?.push(given)) seen.set(given[0]!, [given]);
      if (known && known === path.at(-1)) continue;
      if (known && i < ring.length - 1) joints.add(known);
      path.push(known ?? given);
    }
    return path;
  });
  return withInteriorLeft(prepared);
}
