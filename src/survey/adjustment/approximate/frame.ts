import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import type { Locus } from '../../plane/loci.js';
import { bearingOf, medianAngle } from '../../plane/vectors.js';
import type { Bundle } from '../bundles.js';
import { type Equation, type Places, pointsOf } from '../solve/equations.js';
import { iterate } from '../solve/iterate.js';
import { createSystem } from '../solve/normal-equations.js';
import type { Link } from './links.js';

export interface FrameOptions {
  /** The points that it starts from, which never move. */
  anchors: Map<number, PlanePoint>;
  /** For a frame of its own, turned any way: the points that it may take in, and whether its unit is the metre. */
  free?: { members: Set<number>; scaled: boolean };
}

/** A system of coordinates, with the points placed and the bundles oriented in it so far. */
export class Frame {
  readonly places: Places = [];
  /** In the order of placing. */
  readonly placed: number[] = [];
  /** The points that have gained a locus since they were last looked at. */
  readonly touched = new Set<number>();
  private readonly zeros = new Map<Bundle, number>();
  private readonly oriented: Bundle[] = [];

  constructor(
    readonly links: readonly Link[],
    private readonly options: FrameOptions,
  ) {
    this.restart(options.anchors);
  }

  private restart(places: Iterable<[number, PlanePoint]>): void {
    this.undo([0, 0]);
    if (!this.options.free) {
      for (const { own } of this.links) for (const bundle of own) if (bundle.bearings) this.orient(bundle, 0);
    }
    this.placeAll(places);
  }

  /** Whether a point is still to be placed here. */
  lacks(point: number): boolean {
    return !this.places[point] && this.admits(point);
  }

  private admits(point: number): boolean {
    return this.options.free?.members.has(point) ?? true;
  }

  isOriented(bundle: Bundle): boolean {
    return this.zeros.has(bundle);
  }

  place(point: number, place: PlanePoint): void {
    this.placeAll([[point, place]]);
  }

  placeAll(places: Iterable<[number, PlanePoint]>): void {
    const first = this.placed.length;
    for (const [point, place] of places) {
      this.places[point] = place;
      this.placed.push(point);
    }
    for (const point of this.placed.slice(first)) {
      const { own, sighting, neighbours } = this.links[point]!;
      for (const other of neighbours) this.touched.add(other);
      for (const bundle of [...own, ...sighting]) {
        const station = this.places[bundle.station];
        if (!station || this.zeros.has(bundle)) continue;
        const zeros = [...bundle.rays].flatMap(([to, { value }]) =>
          this.places[to] ? [bearingOf(station, this.places[to]) - value] : [],
        );
        if (zeros.length > 0) this.orient(bundle, medianAngle(zeros));
      }
    }
  }

  /** The other bundles that hold a line of this one, each with what its zero exceeds this one's by. */
  private *partners({ station, rays }: Bundle): Generator<[Bundle, number]> {
    for (const [target, { value }] of rays) {
      for (const other of this.links[target]!.own) {
        if (other.rays.has(station)) yield [other, value + Math.PI - other.rays.get(station)!.value];
      }
      for (const other of this.links[station]!.own) {
        if (other.rays !== rays && other.rays.has(target)) yield [other, value - other.rays.get(target)!.value];
      }
    }
  }

  /** Carries an orientation along every line sighted from both ends. That needs no coordinates, nor their errors. */
  private orient(first: Bundle, zero: number): void {
    if (this.zeros.has(first)) return;
    const queue = new Set([first]);
    for (const bundle of queue) {
      const votes: number[] = [];
      for (const [other, excess] of this.partners(bundle)) {
        if (this.zeros.has(other)) votes.push(this.zeros.get(other)! - excess);
        else if (this.admits(other.station)) queue.add(other);
      }
      this.zeros.set(bundle, bundle === first ? zero : medianAngle(votes));
      this.oriented.push(bundle);
      for (const point of [bundle.station, ...bundle.rays.keys()]) this.touched.add(point);
    }
  }

  /** A state that `undo` can return to. */
  mark(): [number, number] {
    return [this.placed.length, this.oriented.length];
  }

  undo([placed, oriented]: [number, number]): void {
    for (const point of this.placed.splice(placed)) this.places[point] = undefined;
    for (const bundle of this.oriented.splice(oriented)) this.zeros.delete(bundle);
  }

  /** What the placed points say about where a point lies. */
  lociOf(point: number): Locus[] {
    const { own, sighting, distances } = this.links[point]!;
    const rays = new Map<number, Locus>();
    const others: Locus[] = [];
    for (const [other, { value, sigma }] of this.options.free?.scaled === false ? [] : distances) {
      if (this.places[other]) others.push({ kind: 'circle', from: this.places[other], value, sigma });
    }
    for (const bundle of own) {
      const zero = this.zeros.get(bundle);
      const seen = [...bundle.rays].filter(([target]) => this.places[target]);
      for (const [i, [target, { value, sigma }]] of seen.entries()) {
        const from = this.places[target]!;
        if (zero !== undefined) rays.set(target, { kind: 'ray', from, value: zero + value + Math.PI, sigma });
        // Three targets give a third arc, which cuts well where the other two may not.
        else if (i + 1 < seen.length || i > 1) {
          const [next, ray] = seen[(i + 1) % seen.length]!;
          others.push({ kind: 'arc', from, to: this.places[next]!, value: ray.value - value, sigma });
        }
      }
    }
    for (const bundle of sighting) {
      const [from, zero] = [this.places[bundle.station], this.zeros.get(bundle)];
      const { value, sigma } = bundle.rays.get(point)!;
      if (from && zero !== undefined) rays.set(bundle.station, { kind: 'ray', from, value: zero + value, sigma });
    }
    const lines = [...rays.values()];
    return [...lines.slice(0, 4), ...others, ...lines.slice(4)];
  }

  /** The equations that hold in this frame among its placed points, and that name one of `points`. */
  equationsAt(points: readonly number[]): Equation[] {
    const { free } = this.options;
    return [...new Set(points.flatMap((point) => this.links[point]!.equations))].filter(
      (equation) =>
        !(free && (equation.kind === 'bearing' || (equation.kind === 'distance' && !free.scaled))) &&
        pointsOf(equation).every((point) => this.places[point]),
    );
  }

  /** Adjusts what is placed so far, before its errors grow any further. */
  refine(): void {
    const places = this.places.slice();
    const system = createSystem(this.equationsAt(this.placed), (point) => !this.options.anchors.has(point));
    if (!iterate(system, places, { limit: 6, tolerance: 0.05 }).converged) return;
    this.restart(this.placed.map((point): [number, PlanePoint] => [point, places[point]!]));
  }
}
