// Lines of a zone's plane as they lie in a tile.
import type { Bounds } from '../../geodesy/degrees.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import type { Frame } from '../frame.js';

/** Tile units by which a chord may stray from the line. */
const TOLERANCE = 0.25;
/** At a glancing cut, a small error across a line moves its end a long way. So it gets this many times the segments. */
const FINER = 5;
const MAX_SEGMENTS = 128;

type Range = [min: number, max: number];

/** Room for the points of one pass through the projection, which works in place. */
let first = new Float64Array(0);
let second = first;

function workspace(count: number): [Float64Array, Float64Array] {
  if (count > first.length) [first, second] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  return [first.subarray(0, count), second.subarray(0, count)];
}

/** The northings and the eastings that a box takes up. Its longitudes count from the central meridian. */
export function planeRanges(projection: Projection, [west, south, east, north]: Bounds): [Range, Range] {
  // Both have their extremes at a corner, or where an edge comes nearest to the meridian or the equator.
  const lons = [west, Math.max(west, Math.min(east, 0)), east];
  const lats = [south, Math.max(south, Math.min(north, 0)), north];
  const [a, b] = workspace(9);
  for (let i = 0; i < 9; i++) {
    a[i] = lons[i % 3]!;
    b[i] = lats[Math.floor(i / 3)]!;
  }
  projection.forwardMany(a, b, a, b);
  return [rangeOf(a), rangeOf(b)];
}

function rangeOf(values: Float64Array): Range {
  let [min, max] = [values[0]!, values[0]!];
  for (let i = 1; i < values.length; i++) {
    min = Math.min(min, values[i]!);
    max = Math.max(max, values[i]!);
  }
  return [min, max];
}

/** Parallel lines on the plane of the zone about `meridian`. */
export interface Family {
  meridian: number;
  /** The coordinate that is constant along a line. */
  axis: 'northing' | 'easting';
  /** Its value on each line, in metres. */
  values: number[];
  /** The range of the other coordinate. */
  along: Range;
  /** Where lines will be cut by an edge that runs nearly their own way: x for eastings, y for northings. */
  cuts: number[];
}

function sample(frame: Frame, projection: Projection, { meridian, axis, values, along }: Family, segments: number) {
  const [a, b] = workspace(values.length * (segments + 1));
  const [constant, running] = axis === 'northing' ? [a, b] : [b, a];
  for (let i = 0; i < a.length; i++) {
    constant[i] = values[Math.floor(i / (segments + 1))]!;
    running[i] = along[0] + ((i % (segments + 1)) / segments) * (along[1] - along[0]);
  }
  projection.inverseMany(a, b, a, b);
  return values.map((_, index) => {
    const line: number[] = [];
    for (let i = index * (segments + 1); line.length <= 2 * segments; i++) {
      line.push(frame.x(meridian + a[i]!), frame.y(b[i]!));
    }
    return line;
  });
}

/** The farthest that an odd vertex lies from the chord between its neighbours. */
function greatestBow(line: number[]): number {
  let bow = 0;
  for (let i = 2; i < line.length; i += 4) {
    const dx = line[i + 2]! - line[i - 2]!;
    const dy = line[i + 3]! - line[i - 1]!;
    const across = (line[i]! - line[i - 2]!) * dy - (line[i + 1]! - line[i - 1]!) * dx;
    bow = Math.max(bow, Math.abs(across) / Math.sqrt(dx * dx + dy * dy));
  }
  return bow;
}

/** Whether a line comes within a unit of an x (`axis` 0) or a y (1). */
function meets(line: number[], axis: number, level: number): boolean {
  let [below, above] = [false, false];
  for (let i = axis; i < line.length; i += 2) {
    below ||= line[i]! < level + 1;
    above ||= line[i]! > level - 1;
  }
  return below && above;
}

/** Each line as x, y, x, y, … in tile units, before the shift. `projection` is about the meridian 0°. */
export function traceFamily(frame: Frame, projection: Projection, family: Family): number[][] {
  const { values, cuts } = family;
  if (values.length === 0) return [];
  // The outermost lines bend most. A bow falls with the square of the number of segments.
  const probes = sample(frame, projection, { ...family, values: [values[0]!, values.at(-1)!] }, 8);
  const needed = 4 * Math.sqrt(Math.max(...probes.map(greatestBow)) / TOLERANCE);
  const [coarse, fine] = [needed, FINER * needed].map((count) => Math.min(MAX_SEGMENTS, Math.ceil(count) || 1));
  const lines = sample(frame, projection, family, coarse!);
  if (fine === coarse || cuts.length === 0) return lines;
  return lines.map((line, index) =>
    cuts.some((cut) => meets(line, family.axis === 'easting' ? 0 : 1, cut))
      ? sample(frame, projection, { ...family, values: [values[index]!] }, fine!)[0]!
      : line,
  );
}
