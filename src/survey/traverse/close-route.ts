// One route computed as by hand: the angular misclosure is shared equally among the angles, and then the linear one
// among the sides, by their lengths.
import { RADIANS, wrapBearing } from '../../geodesy/degrees.js';
import type { Places } from '../adjustment/solve/equations.js';
import { ARCSECOND, bearingOf, lengthOf, sum, wrap } from '../plane/vectors.js';
import type { FieldWork } from './field-work.js';
import type { Route } from './routes.js';
import type { Traverse, TraverseStep } from './traverse.js';

export type Closure = Omit<Traverse, 'meets' | 'limits' | 'passes'> & { steps: TraverseStep[] };

/** The points before and after a station, where an angle between them takes part. */
type Corner = [at: number, from: number, to: number];

const ORIGIN = { northing: 0, easting: 0 };

/** `placed` are the points that may start, end and orient it. */
export function closeRoute(work: FieldWork, route: Route, placed: Places): Closure {
  const [first, second, beforeLast, last] = [0, 1, -2, -1].map((i) => route.at(i)!) as [number, number, number, number];
  const [start, end] = [work.orientation(first, second, placed), work.orientation(last, beforeLast, placed)];
  const isLoop = first === last && !Number.isNaN(work.angle(first, beforeLast, second));
  const corners = route.map((at, i): Corner | undefined => {
    const [from, to] = [route[i - 1] ?? start?.via, route[i + 1] ?? (isLoop ? second : end?.via)];
    return from === undefined || to === undefined ? undefined : [at, from, to];
  });
  const angles = corners.map((corner) => corner && work.angle(...corner));
  const distances = route.slice(1).map((to, i) => work.sides.get(route[i]!)!.get(to)!);

  // The angle that connects a loop to its backsight has no part in its sum.
  const checked = corners.map((corner, i) => (isLoop ? i > 0 : Boolean(start && end && corner)));
  const angleCount = checked.filter(Boolean).length;
  const turned = sum(angles.slice(1, -1).map((angle) => angle! - Math.PI));
  const excess = isLoop
    ? wrap(turned + angles.at(-1)! - Math.PI)
    : start && end && wrap(start.bearing + turned + Math.PI - end.bearing);
  const corrections = checked.map((counts) => (counts ? -excess! / angleCount : 0));
  const carried = [0];
  for (let i = 1; i < distances.length; i++) carried.push(carried.at(-1)! + angles[i]! + corrections[i]! - Math.PI);

  const travel = (zero: number) => ({
    northing: sum(distances.map((distance, i) => distance * Math.cos(zero + carried[i]!))),
    easting: sum(distances.map((distance, i) => distance * Math.sin(zero + carried[i]!))),
  });
  const [from, to] = first === last ? [ORIGIN, ORIGIN] : [placed[first]!, placed[last]!];
  const given = route.slice(1).map((point, i) => work.givenBearing(route[i]!, point));
  const side = given.findIndex((bearing) => bearing !== undefined);
  const isDirect = (via: number | undefined, at: number, toward: number) =>
    via === undefined || work.angles.holding(at, via, toward).length > 0;
  const fromEnd = end && (!start || (isLoop && !isDirect(start.via, first, second)));
  const oriented = fromEnd
    ? end.bearing + Math.PI - carried.at(-1)!
    : start
      ? start.bearing + corrections[0]!
      : side >= 0
        ? given[side]! - carried[side]!
        : undefined;
  // With no orientation, the route is turned to lie on its ends, and only its length can miss.
  const zero =
    oriented ??
    (first === last
      ? bearingOf(work.places[first]!, work.places[second]!)
      : bearingOf(from, to) - bearingOf(ORIGIN, travel(0)));
  const reached = travel(zero);
  const [fx, fy] = [from.northing + reached.northing - to.northing, from.easting + reached.easting - to.easting];
  const [length, linearMisclosure] = [sum(distances), Math.hypot(fx, fy)];
  const stretch =
    oriented === undefined && first !== last ? lengthOf(from, to) / lengthOf(ORIGIN, reached) - 1 : undefined;

  const { names } = work.model;
  const steps = route.map((point, i): TraverseStep => {
    const [angle, distance, bearing] = [angles[i], distances[i], zero + carried[i]!];
    const [deltaNorthing, deltaEasting] = [distance! * Math.cos(bearing), distance! * Math.sin(bearing)];
    return {
      name: names[point]!,
      angle: angle === undefined ? null : wrapBearing(angle / RADIANS),
      angleCorrection: checked[i] ? corrections[i]! / ARCSECOND : null,
      side:
        distance === undefined
          ? null
          : {
              bearing: wrapBearing(bearing / RADIANS),
              distance,
              deltaNorthing,
              deltaEasting,
              northingCorrection: stretch === undefined ? (-fx * distance) / length : stretch * deltaNorthing,
              eastingCorrection: stretch === undefined ? (-fy * distance) / length : stretch * deltaEasting,
            },
    };
  });
  // Travelling clockwise, the angles on the left are the exterior ones.
  const clockwise = isLoop && sum(angles.slice(1).map((angle) => wrap(angle! - Math.PI))) > 0;
  const variances = corners.map((corner, i) => (checked[i] ? work.angleVariance(...corner!) : 0));
  const nameOf = (point?: number) => (point === undefined ? null : names[point]!);
  return {
    kind: first === last ? 'closed' : 'connecting',
    points: route.map((point) => names[point]!),
    backsight: nameOf(start?.via),
    foresight: isLoop ? null : nameOf(end?.via),
    length,
    angleCount,
    angularMisclosure: excess === undefined ? null : (clockwise ? -excess : excess) / ARCSECOND,
    angularSigma: excess === undefined ? null : Math.sqrt(sum(variances)) / ARCSECOND,
    fx,
    fy,
    linearMisclosure,
    relativeMisclosure: linearMisclosure > 1e-7 ? length / linearMisclosure : null,
    steps,
  };
}
