// From what was observed to the line between the marks on the plane: first the centring, then the projection.

import { datumEllipsoid } from '../../crs/datums.js';
import type { ZonedPoint } from '../../crs/project.js';
import { NeatlineError } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { radiiOfCurvature } from '../../geodesy/ellipsoids.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { Wording } from '../../wording.js';
import type { Eccentricity } from '../network.js';
import { eccentricCorrection } from '../plane/computations.js';
import { ARCSECOND, advance, bearingOf, centroid, lengthOf, wrap } from '../plane/vectors.js';
import { reduceLine } from '../reduce.js';
import { type Model, observedValue } from './model.js';
import type { Setting } from './setting.js';
import type { Equation, Places } from './solve/equations.js';

/** Radians or metres, to add to an observation. */
export interface Correction {
  centring: number;
  projection: number;
}

/** A length on the ellipsoid over the same length at the network's height. */
function heightFactor({ height }: Setting, { datum, lat }: ZonedPoint): number {
  const { meridian, primeVertical } = radiiOfCurvature(datumEllipsoid(datum), lat);
  return 1 / (1 + height / Math.sqrt(meridian * primeVertical));
}

function standpoint(model: Model, places: Places, point: number, eccentricity?: Eccentricity): PlanePoint {
  const mark = places[point]!;
  if (!eccentricity) return mark;
  const { distance, angle, reference, line } = eccentricity;
  const far = places[model.numbers.get(reference)!]!;
  if (distance >= lengthOf(mark, far)) {
    const message: Wording = [
      `The eccentricity at ${model.names[point]}, ${distance} m, is longer than the line to ${reference}. Give it in metres.`,
      `${model.names[point]} 的偏心距 ${distance} m 大于至 ${reference} 的边长。偏心距应以米为单位。`,
    ];
    throw new NeatlineError('invalid-number', message, { value: distance, line });
  }
  const parallax = eccentricCorrection({ eccentricity: distance, distance: lengthOf(mark, far), angle }) * ARCSECOND;
  return advance(mark, bearingOf(mark, far) - parallax - angle * RADIANS, -distance);
}

/** Each line's scale and arc-to-chord correction, worked out once for both of its ends. */
function lineReducer(setting: Setting, places: Places) {
  const located = places.map((place) => setting.grid!.locate(place!));
  const lines = new Map<number, { scale: number; arcs: number[] }>();
  return (from: number, to: number) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const key = low * places.length + high;
    if (!lines.has(key)) {
      const line = reduceLine(located[low]!, located[high]!);
      const scale = line.lineScaleFactor * heightFactor(setting, line.from);
      lines.set(key, { scale, arcs: [line.arcToChord12, line.arcToChord21] });
    }
    const { scale, arcs } = lines.get(key)!;
    return { scale, arc: arcs[Number(from > to)]! * ARCSECOND };
  };
}

/** Sets each equation's value from its observation and the places, and returns what was added. */
export function applyCorrections(model: Model, setting: Setting, places: Places): Correction[] {
  const reduce = setting.reduced ? lineReducer(setting, places) : undefined;
  return model.observations.map((observation, i) => {
    const equation = model.equations[i]!;
    const { kind, station, target, backsight } = equation;
    const total = { centring: 0, projection: 0 };
    for (const end of backsight === undefined ? [target] : [target, backsight]) {
      const sign = end === target ? 1 : -1;
      const [near, far] = model.eccentricities(observation, model.names[end]!);
      if (near || far) {
        const marks = [places[station]!, places[end]!] as const;
        const sight = [standpoint(model, places, station, near), standpoint(model, places, end, far)] as const;
        total.centring +=
          kind === 'distance'
            ? lengthOf(...marks) - lengthOf(...sight)
            : sign * wrap(bearingOf(...marks) - bearingOf(...sight));
      }
      if (!reduce || kind === 'bearing' || model.marks.has(end) || model.marks.has(station)) continue;
      const { scale, arc } = reduce(station, end);
      total.projection += kind === 'distance' ? observation.value * (scale - 1) : sign * arc;
    }
    equation.value = observedValue(observation) + total.centring + total.projection;
    return total;
  });
}

/** Metres: a short sight, for turning an eccentricity into an angle before any length is known. */
const SHORT_SIGHT = 200;

/** The equations as far as they can be corrected with no new point placed. Their sigmas allow for the rest. */
export function roughEquations(model: Model, setting: Setting): Equation[] {
  const middle = setting.reduced && setting.grid!.locate(centroid(model.known.filter((place) => place !== undefined)));
  const scale = middle ? middle.scaleFactor * heightFactor(setting, middle) : 1;
  return model.equations.map((equation, i) => {
    const observation = model.observations[i];
    const [near, far] = observation ? model.eccentricities(observation, observation.target) : [];
    const offset = (near?.distance ?? 0) + (far?.distance ?? 0);
    const { kind, value, sigma } = equation;
    return kind === 'distance'
      ? { ...equation, value: value * scale, sigma: Math.hypot(sigma, offset, 0.002, value * 5e-6) }
      : { ...equation, sigma: Math.hypot(sigma, offset / SHORT_SIGHT, 2 * ARCSECOND) };
  });
}
