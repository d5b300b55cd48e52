// A network's observations as a traverse uses them: sides, angles between sides, and orientations. Radians.
import { type ObservedAngles, observedAngles } from '../adjustment/angles.js';
import type { Model } from '../adjustment/model.js';
import type { Equation, Places } from '../adjustment/solve/equations.js';
import { bearingOf, listAt, mean } from '../plane/vectors.js';

/** The bearing of a side, as one of its stations gives it. */
export interface Orientation {
  bearing: number;
  /** The point sighted for it. Absent where the side has a bearing of its own, so that no angle takes part. */
  via?: number;
}

export class FieldWork {
  /** Each point's mean measured distances, by the other end. */
  readonly sides = new Map<number, Map<number, number>>();
  readonly angles: ObservedAngles;
  private readonly bearings = new Map<string, number>();
  private readonly sightings = new Map<number, Equation[]>();
  /** When each station was first occupied. */
  private readonly turns = new Map<number, number>();

  /** `places` is the least-squares solution, to which the equations have been corrected. */
  constructor(
    readonly model: Model,
    readonly places: Places,
  ) {
    const equations = model.equations.slice(0, model.observations.length);
    this.angles = observedAngles(equations, places);
    const measured = new Map<string, Equation[]>();
    for (const equation of equations) {
      const { kind, station, target, value } = equation;
      if (kind === 'distance') listAt(measured, lineKey(station, target)).push(equation);
      else if (kind === 'bearing')
        this.bearings.set(`${station} ${target}`, value).set(`${target} ${station}`, value + Math.PI);
      else {
        listAt(this.sightings, station).push(equation);
        if (!this.turns.has(station)) this.turns.set(station, this.turns.size);
      }
    }
    for (const list of measured.values()) {
      const [{ station, target }, length] = [list[0]!, mean(list.map(({ value }) => value))];
      this.sides.set(station, (this.sides.get(station) ?? new Map()).set(target, length));
      this.sides.set(target, (this.sides.get(target) ?? new Map()).set(station, length));
    }
  }

  turnOf(point: number): number {
    return this.turns.get(point) ?? this.turns.size;
  }

  /** Clockwise; NaN if it was not observed. */
  angle(at: number, from: number, to: number): number {
    return from === to ? 0 : this.angles.adjusted(at, from, to) + this.angles.excess(at, from, to);
  }

  /** A priori, of the mean that `angle` gives. */
  angleVariance(at: number, from: number, to: number): number {
    const sightings = this.sightings.get(at)!;
    const variance = (end: number) => {
      const { kind, sigma } = sightings.find(({ target, backsight }) => target === end || backsight === end)!;
      return kind === 'angle' ? sigma ** 2 / 2 : sigma ** 2;
    };
    return (variance(from) + variance(to)) / (this.angles.holding(at, from, to).length || 1);
  }

  givenBearing(from: number, to: number): number | undefined {
    return this.bearings.get(`${from} ${to}`);
  }

  /** From the side's own bearing, else from a sight that has a bearing or runs to one of the `placed` points. */
  orientation(at: number, toward: number, placed: Places): Orientation | undefined {
    const own = this.givenBearing(at, toward);
    if (own !== undefined) return { bearing: own };
    const zeroOf = (via: number) =>
      this.givenBearing(at, via) ?? (placed[at] && placed[via] && bearingOf(placed[at], placed[via]));
    const bundles = [...(this.angles.joined.get(at) ?? [])].filter(({ rays }) => rays.has(toward));
    const usable = bundles
      .flatMap(({ rays }) => [...rays.keys()])
      .filter((via) => via !== toward && zeroOf(via) !== undefined);
    const via = usable.find((point) => this.angles.holding(at, point, toward).length > 0) ?? usable[0];
    return via === undefined ? undefined : { bearing: zeroOf(via)! + this.angle(at, via, toward), via };
  }
}

export const lineKey = (a: number, b: number) => (a < b ? `${a} ${b}` : `${b} ${a}`);
