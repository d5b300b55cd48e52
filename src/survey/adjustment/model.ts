// A network checked, and numbered for computing.

import { NeatlineError, oneOf } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import type { Wording } from '../../wording.js';
import { describeObservation } from '../naming.js';
import type { Eccentricity, EccentricTarget, Network, NetworkPoint, Observation } from '../network.js';
import { checkFinite, checkNumber } from '../plane/computations.js';
import { lengthOf, listAt } from '../plane/vectors.js';
import { type Equation, type Places, pointsOf, smallUnit } from './solve/equations.js';

export interface Model {
  /** The known points come first, then the others as the observations name them. */
  names: string[];
  numbers: Map<string, number>;
  known: Places;
  approximate: Places;
  /** The first equations are these, in order. The rest hold the reference marks. */
  observations: Observation[];
  equations: Equation[];
  /** Far points that only give a station its orientation, through a bearing. They get no coordinates. */
  marks: Set<number>;
  /** Where the instrument, and the signal or prism at one of its far ends, stood for an observation. */
  eccentricities(observation: Observation, end: string): [near?: Eccentricity, far?: Eccentricity];
}

/** Metres. A reference mark is held at this distance, which changes nothing else. */
const MARK_DISTANCE = 1000;

const invalid = (message: Wording, line?: number) => new NeatlineError('invalid-file', message, { line });

export const observedValue = ({ kind, value }: Observation) => (kind === 'distance' ? value : value * RADIANS);

function byName<T extends { line?: number }>(
  items: readonly T[],
  nameOf: (item: T) => string,
  [what, whatZh]: Wording,
) {
  const found = new Map<string, T>();
  for (const item of items) {
    const first = found.get(nameOf(item));
    const where = first?.line ? `, first on line ${first.line}` : '';
    const whereZh = first?.line ? `（首次在第 ${first.line} 行）` : '';
    if (first)
      throw invalid(
        [
          `${what} ${nameOf(item)} is given twice${where}. Remove or rename one.`,
          `${whatZh} ${nameOf(item)} 重复${whereZh}。请删除或改名。`,
        ],
        item.line,
      );
    found.set(nameOf(item), item);
  }
  return found;
}

function checkObservation(observation: Observation): void {
  const { kind, station, target, backsight, value, sigma, line } = observation;
  oneOf(['the kind of an observation', '观测值类型'], kind, ['direction', 'distance', 'angle', 'bearing']);
  const [what, zh] = describeObservation(observation);
  const names = kind === 'angle' ? [station, target, backsight] : [station, target];
  if (names.some((name) => typeof name !== 'string' || !name))
    throw invalid([`The ${what} lacks a point’s name.`, `${zh} 缺少点名。`], line);
  if (new Set(names).size < names.length)
    throw invalid([`The ${what} names one point twice.`, `${zh} 中同一点名出现两次。`], line);
  checkNumber([what, zh], value, line);
  checkNumber([`standard deviation of the ${what}`, `${zh} 的中误差`], sigma, line);
  if (kind === 'distance' && value <= 0)
    throw invalid(
      [`The ${what} is ${value}; give a value in metres above 0.`, `${zh} 为 ${value}，应为大于 0 的米数。`],
      line,
    );
  if (sigma < 0 || (sigma === 0 && kind === 'direction')) {
    throw invalid(
      [`The ${what} has a standard deviation of ${sigma}; give one above 0.`, `${zh} 的中误差为 ${sigma}，应大于 0。`],
      line,
    );
  }
}

function checkEccentricity({ distance, angle, reference, line }: Eccentricity, at: string, names: Map<string, number>) {
  checkFinite({ eccentricity: distance, 'eccentric angle': angle }, line);
  if (distance < 0)
    throw invalid(
      [
        `The eccentricity at ${at} is ${distance}; give a value in metres, 0 or more.`,
        `${at} 的偏心距为 ${distance}，应为不小于 0 的米数。`,
      ],
      line,
    );
  if (reference === at)
    throw invalid([`The eccentric angle at ${at} must run to another point.`, `${at} 的偏心角应量至另一个点。`], line);
  const stranger = [at, reference].find((name) => !names.has(name));
  if (stranger !== undefined)
    throw invalid(
      [`${stranger} is not a point of this network. Check its name.`, `${stranger} 不是本网中的点。请核对点名。`],
      line,
    );
}

/** Each reference mark with its station: a point on one line only, which has a bearing, a sighting and no length. */
function findMarks(equations: Equation[], isNew: (point: number) => boolean): Map<number, number> {
  const touching = new Map<number, Equation[]>();
  for (const equation of equations) for (const point of pointsOf(equation)) listAt(touching, point).push(equation);
  const marks = new Map<number, number>();
  for (const [point, list] of touching) {
    const others = new Set(list.map(({ station, target }) => (station === point ? target : station)));
    const kinds = new Set(list.map(({ kind }) => kind));
    if (isNew(point) && others.size === 1 && kinds.has('bearing') && kinds.size > 1 && !kinds.has('distance')) {
      marks.set(point, [...others][0]!);
    }
  }
  return marks;
}

export function buildModel(network: Network): Model {
  const { known, approximate = [], observations, signals = [], prisms = [] } = network;
  if (observations.length === 0) throw invalid(['The network has no observations.', '控制网中没有观测值。']);
  byName([...known, ...approximate], (point) => point.name, ['Point', '点']);
  for (const { northing, easting, line } of [...known, ...approximate]) checkFinite({ northing, easting }, line);

  const numbers = new Map(known.map(({ name }, i) => [name, i]));
  const sets = new Map<string, number>();
  const numberIn = (map: Map<string, number>, key: string) => map.get(key) ?? map.set(key, map.size).size - 1;
  const equations = observations.map((observation): Equation => {
    checkObservation(observation);
    const { kind, station, target, backsight, set = 1, sigma, line } = observation;
    const equation = {
      kind,
      station: numberIn(numbers, station),
      backsight: kind === 'angle' ? numberIn(numbers, backsight!) : undefined,
      target: numberIn(numbers, target),
      set: kind === 'direction' ? numberIn(sets, `${set} ${station}`) : undefined,
      value: observedValue(observation),
      sigma: sigma * smallUnit(kind),
    };
    const [from, ...ends] = pointsOf(equation).map((point) => known[point]);
    const twin = ends.find((end) => from && end && lengthOf(from, end) < 1e-3);
    if (twin)
      throw invalid(
        [
          `${station} sights ${twin.name}, but the two have the same coordinates.`,
          `${station} 照准 ${twin.name}，但两点坐标相同。`,
        ],
        line,
      );
    return equation;
  });

  const stray = approximate.find(({ name }) => !numbers.has(name));
  if (stray)
    throw invalid(
      [
        `${stray.name} has approximate coordinates but is in no observation. Check its name.`,
        `${stray.name} 有近似坐标，但没有观测值。请核对点名。`,
      ],
      stray.line,
    );

  const targets = (list: EccentricTarget[], what: Wording) => {
    for (const target of list) checkEccentricity(target, target.point, numbers);
    return byName(list, ({ point }) => point, what);
  };
  const [signalAt, prismAt] = [
    targets(signals, ['The signal of', '照准点偏心']),
    targets(prisms, ['The prism of', '棱镜偏心']),
  ];
  // An eccentric correction needs the true length of its lines, so their ends cannot be reference marks.
  const needed = new Set([...signals, ...prisms].flatMap(({ point, reference }) => [point, reference]));
  for (const { instrument, station, target, backsight = target } of observations) {
    if (!instrument) continue;
    checkEccentricity(instrument, station, numbers);
    for (const name of [instrument.reference, target, backsight]) needed.add(name);
  }

  const names = [...numbers.keys()];
  const marks = findMarks(equations, (point) => point >= known.length && !needed.has(names[point]!));
  for (const [target, station] of marks) {
    equations.push({ kind: 'distance', station, target, value: MARK_DISTANCE, sigma: 0 });
  }
  const placesOf = (points: NetworkPoint[]) => {
    const places: Places = names.map(() => undefined);
    for (const { name, northing, easting } of points) places[numbers.get(name)!] = { northing, easting };
    return places;
  };
  return {
    names,
    numbers,
    known: placesOf(known),
    approximate: placesOf(approximate),
    observations,
    equations,
    marks: new Set(marks.keys()),
    eccentricities: ({ kind, sigma, instrument }, end) =>
      sigma === 0 ? [] : [instrument, (kind === 'distance' ? prismAt : signalAt).get(end)],
  };
}
