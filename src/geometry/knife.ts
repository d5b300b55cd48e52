// One neat line, as the chain of short chords that it is in a file's coordinates, and where paths cross it.
// t is the distance along the line's overall direction, and h the height above it: positive on its left.
import type { Position } from 'geojson';

export type Side = -1 | 0 | 1;

/** A path with a vertex added wherever it crosses the line. */
export interface Noded {
  vertices: Position[];
  /** Whether each vertex is on the line. */
  isOn: boolean[];
  /** Of each edge. One that runs along the line has 0. */
  sides: Side[];
  /** The line's own vertices that an edge passes on the wrong side, on its way to a vertex that is only nearly on the line. */
  overrun: Position[];
}

export interface Knife {
  along(position: Position): number;
  /** The line's own vertices strictly between two points on it, in the order of t, less those that are overrun. */
  between(from: Position, to: Position, overrun: Position[]): Position[];
  node(path: Position[], origins: Origins): Noded;
}

/** The whole edge that each added vertex lies on. */
export type Origins = Map<Position, [Position, Position]>;

/** Worked out from the whole edge, with its ends in a fixed order, so that parcels which share it get the same point. */
function crossing([a, b]: [Position, Position], p: Position, q: Position): Position {
  const [dx, dy] = [b[0]! - a[0]!, b[1]! - a[1]!];
  const [ex, ey] = [q[0]! - p[0]!, q[1]! - p[1]!];
  const share = ((a[0]! - p[0]!) * dy - (a[1]! - p[1]!) * dx) / (ex * dy - ey * dx);
  const [x, y] = [p[0]! + share * ex, p[1]! + share * ey];
  if (a.length < 3 || b.length < 3) return [x, y];
  return [x, y, a[2]! + ((b[2]! - a[2]!) * ((x - a[0]!) * dx + (y - a[1]!) * dy)) / (dx * dx + dy * dy)];
}

function wholeEdge(a: Position, b: Position, origins: Origins): [Position, Position] {
  const [ofA, ofB] = [origins.get(a), origins.get(b)];
  if (ofA && (ofA.includes(b) || (ofA[0] === ofB?.[0] && ofA[1] === ofB[1]))) return ofA;
  if (ofB?.includes(a)) return ofB;
  return (a[0]! - b[0]! || a[1]! - b[1]!) < 0 ? [a, b] : [b, a];
}

/** A vertex within `snap` of the line is taken to be on it, and is not moved. The end chords run on without end. */
export function createKnife(line: Position[], snap: number): Knife {
  const [x0, y0] = line[0] as [number, number];
  const length = Math.hypot(line.at(-1)![0]! - x0, line.at(-1)![1]! - y0);
  const [cos, sin] = [(line.at(-1)![0]! - x0) / length, (line.at(-1)![1]! - y0) / length];
  const along = (p: Position) => (p[0]! - x0) * cos + (p[1]! - y0) * sin;
  const across = (p: Position) => (p[1]! - y0) * cos - (p[0]! - x0) * sin;
  const [ts, ss] = [line.map(along), line.map(across)];
  const sideOf = (h: number): Side => (h > snap ? 1 : h < -snap ? -1 : 0);

  function chordAt(t: number): number {
    let low = 0;
    let high = line.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (ts[middle]! <= t) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  function locate(position: Position) {
    const t = along(position);
    const s = across(position);
    const i = chordAt(t);
    return { t, s, chord: i, h: s - ss[i]! - ((ss[i + 1]! - ss[i]!) * (t - ts[i]!)) / (ts[i + 1]! - ts[i]!) };
  }

  function node(path: Position[], origins: Origins): Noded {
    let from = locate(path[0]!);
    const noded: Noded = { vertices: [path[0]!], isOn: [sideOf(from.h) === 0], sides: [], overrun: [] };
    // The line's vertices that the edge so far has grazed, each with the edge's height above it.
    const grazed: [vertex: number, h: number][] = [];
    const add = (vertex: Position, isOn: boolean, side: Side) => {
      noded.vertices.push(vertex);
      noded.isOn.push(isOn);
      noded.sides.push(side);
      if (grazed.length === 0) return;
      for (const [at, h] of grazed.splice(0)) if (side !== 0 && side * h <= 0) noded.overrun.push(line[at]!);
    };
    for (let k = 1; k < path.length; k++) {
      const to = locate(path[k]!);
      // The line is curved, so a straight edge may cross it twice. Its height is followed from chord to chord.
      const step = to.chord < from.chord ? -1 : 1;
      let { h, chord: crossed } = from;
      let side = sideOf(h);
      for (let chord = from.chord; chord !== to.chord + step; chord += step) {
        const end = chord + (step > 0 ? 1 : 0);
        const next =
          chord === to.chord ? to.h : from.s + ((to.s - from.s) * (ts[end]! - from.t)) / (to.t - from.t) - ss[end]!;
        if (h > 0 !== next > 0) crossed = chord;
        if (side * sideOf(next) < 0) {
          const edge = wholeEdge(path[k - 1]!, path[k]!, origins);
          const vertex = crossing(edge, line[crossed]!, line[crossed + 1]!);
          origins.set(vertex, edge);
          // What lies past the crossing is rightly on the other side.
          while (grazed.length > 0 && (grazed.at(-1)![0] - crossed - 0.5) * step > 0) grazed.pop();
          add(vertex, true, side);
        }
        if (chord !== to.chord && sideOf(next) === 0) grazed.push([end, next]);
        side = sideOf(next) || side;
        h = next;
      }
      add(path[k]!, sideOf(to.h) === 0, side);
      from = to;
    }
    return noded;
  }

  function between(from: Position, to: Position, overrun: Position[]): Position[] {
    const [start, end] = [along(from), along(to)];
    const inner = line
      .slice(chordAt(start), chordAt(end) + 2)
      .filter((p) => along(p) > start + snap && along(p) < end - snap && !overrun.includes(p));
    if (from.length < 3 || to.length < 3) return inner;
    return inner.map((p) => [p[0]!, p[1]!, from[2]! + ((to[2]! - from[2]!) * (along(p) - start)) / (end - start)]);
  }

  return { along, between, node };
}
