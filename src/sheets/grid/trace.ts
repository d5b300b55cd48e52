// Traces a line of constant northing or easting through a box of longitudes and latitudes.
//
// On one side of the central meridian and of the equator, both coordinates are monotonic along every edge of the box.
// So they are least at one corner and greatest at the opposite one, and a grid line crosses each of the two ways
// around from one to the other exactly once.
import { type Bounds, type LonLat, RADIANS, wrapLongitude } from '../../geodesy/degrees.js';
import type { PlanePoint, Projection } from '../../geodesy/transverse-mercator.js';

/** One of the two axes of projected coordinates. */
export type Axis = 'northing' | 'easting';

/** `easting` is natural here, as the projection gives it. */
export type TracePoint = LonLat & PlanePoint;

/** Metres within which a corner counts as lying on a line. */
const ON_LINE = 1e-7;
const METRES_PER_DEGREE = 111_700;

export interface Tracer {
  /** The least and greatest value of an axis in the box. */
  range(axis: Axis): [min: number, max: number];
  /** The line's pieces, each running north or east. A northing that leaves by the poleward edge and returns has two. */
  trace(axis: Axis, value: number): TracePoint[][];
}

/**
 * Grid north is true north along `centralMeridian`, and the box does not cross the equator.
 * Straight lines in longitude and latitude between the vertices stay within `tolerance` metres of the true line.
 */
export function createTracer(projection: Projection, centralMeridian: number, box: Bounds, tolerance: number): Tracer {
  const [west, south, east, north] = box;
  const meridian = west + wrapLongitude(centralMeridian - west);
  const at = (lon: number, lat: number): TracePoint => {
    const { northing, easting } = projection.forward({ lon: wrapLongitude(lon), lat });
    return { lon, lat, northing, easting };
  };
  const cuts = west < meridian && meridian < east ? [west, meridian, east] : [west, east];
  const halves = cuts
    .slice(1)
    .map((right, i) => [at(cuts[i]!, south), at(right, south), at(right, north), at(cuts[i]!, north)]);

  /** Regula falsi along one edge, where the coordinate is close to linear or, at worst, quadratic. */
  function crossEdge(axis: Axis, value: number, from: TracePoint, to: TracePoint): TracePoint {
    let [a, b] = [from, to];
    let [fa, fb] = [a[axis] - value, b[axis] - value];
    for (let step = 0; step < 60 && Math.abs(fb) > ON_LINE; step++) {
      const t = fa / (fa - fb);
      const next = at(a.lon + t * (b.lon - a.lon), a.lat + t * (b.lat - a.lat));
      const f = next[axis] - value;
      // The Illinois rule: an end that stays is halved, or a curved edge would converge slowly.
      if (f * fb < 0) [a, fa] = [b, fb];
      else fa /= 2;
      [b, fb] = [next, f];
    }
    return { ...b, [axis]: value };
  }

  function crossings(axis: Axis, value: number, corners: TracePoint[]): [TracePoint, TracePoint] | undefined {
    const level = (i: number) => corners[i % 4]![axis];
    const rise = (i: number) => level(i + 2) - level(i);
    const lowest = [0, 1, 2, 3].reduce((best, i) => (rise(i) > rise(best) ? i : best));
    const [low, high] = [corners[lowest]!, corners[(lowest + 2) % 4]!];
    if (value < low[axis] - ON_LINE || value > high[axis] + ON_LINE) return undefined;
    const [a, b] = [1, 3].map((turn) => {
      const via = corners[(lowest + turn) % 4]!;
      const from = value < via[axis] ? low : high;
      const on = [via, from].find((corner) => Math.abs(corner[axis] - value) <= ON_LINE);
      return on ? { ...on, [axis]: value } : crossEdge(axis, value, from, via);
    }) as [TracePoint, TracePoint];
    const along = axis === 'northing' ? 'easting' : 'northing';
    if (Math.abs(a[along] - b[along]) < 1e-3) return undefined;
    return a[along] < b[along] ? [a, b] : [b, a];
  }

  /** Appends the vertices after `a`, up to and with `b`. */
  function subdivide(a: TracePoint, b: TracePoint, line: TracePoint[]): void {
    const plane = { northing: (a.northing + b.northing) / 2, easting: (a.easting + b.easting) / 2 };
    const { lon, lat } = projection.inverse(plane);
    const middle = { lon: west + wrapLongitude(lon - west), lat, ...plane };
    const gap = Math.hypot((middle.lon - (a.lon + b.lon) / 2) * Math.cos(lat * RADIANS), lat - (a.lat + b.lat) / 2);
    if (gap * METRES_PER_DEGREE <= tolerance) {
      line.push(b);
      return;
    }
    subdivide(a, middle, line);
    subdivide(middle, b, line);
  }

  return {
    range(axis) {
      const values = halves.flat().map((corner) => corner[axis]);
      return [Math.min(...values), Math.max(...values)];
    },
    trace(axis, value) {
      const pieces: TracePoint[][] = [];
      for (const corners of halves) {
        const ends = crossings(axis, value, corners);
        if (!ends) continue;
        const [start, end] = ends;
        const previous = pieces.at(-1);
        // The central meridian is an edge of both halves, and is traced once.
        if (previous && axis === 'easting' && Math.abs(previous[0]!.northing - start.northing) < 1e-3) continue;
        if (previous?.at(-1)?.lon !== start.lon) pieces.push([start]);
        subdivide(start, end, pieces.at(-1)!);
      }
      return pieces;
    },
  };
}
