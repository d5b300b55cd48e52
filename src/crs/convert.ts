// The one converter between coordinate systems: unproject, shift the datum, project.

import type { Position } from 'geojson';
import type { NoteOptions } from '../errors.js';
import { badOption, notify } from '../errors.js';
import { conformalTiles } from '../geodesy/conformal-tiles.js';
import type { LonLat } from '../geodesy/degrees.js';
import { checkLonLat } from '../geodesy/degrees.js';
import type { Projection } from '../geodesy/transverse-mercator.js';
import { opt } from '../wording.js';
import type { Crs, LocalCrs, PlaceShift } from './crs.js';
import { geographicCrs } from './crs.js';
import type { DatumShift, ShiftOptions } from './datum-shift.js';
import { datumShift, ownShiftNote } from './datum-shift.js';
import type { Datum } from './datums.js';
import { getDatum, isGeocentric } from './datums.js';
import { offTheMap } from './other-projections.js';
import { MAX_NORTHING } from './project.js';

export type XyArrays = [xs: Float64Array, ys: Float64Array];

export interface Converter {
  from: Crs;
  to: Crs;
  forward(position: Position): Position;
  /** `near` is a position of the source nearby, whose prefix may tell the zone. */
  back(position: Position, near: Position): Position;
  /** Converts whole arrays, and leaves them as they are. */
  many(xs: Float64Array, ys: Float64Array): XyArrays;
  /** Whether both systems are one plane, or one kind of degrees, around a position. Straight edges then stay straight. */
  keepsShapes(near: Position): boolean;
}

export type ConvertOptions = ShiftOptions & NoteOptions;

type PlacedCrs = Exclude<Crs, LocalCrs>;

function unprojected(crs: PlacedCrs, position: Position): LonLat {
  if (crs.kind === 'other') return crs.unproject(position);
  if (crs.kind === 'geographic') {
    const place = { lon: position[0]!, lat: position[1]! };
    checkLonLat(place);
    return place;
  }
  const { projection, offset } = crs.zoneAt(position);
  if (Math.abs(position[1]!) > 2 * MAX_NORTHING) throw offTheMap(position);
  return projection.inverse({ northing: position[1]!, easting: position[0]! - offset });
}

function projected(crs: PlacedCrs, place: LonLat, near: Position): Position {
  if (crs.kind !== 'projected') return crs.kind === 'other' ? crs.project(place) : [place.lon, place.lat];
  const { projection, offset } = crs.zoneAt(near);
  const { northing, easting } = projection.forward(place);
  return [easting + offset, northing];
}

const reversed = ({ forward, back }: PlaceShift): PlaceShift => ({ forward: back, back: forward });

/** The steps from one datum to another, by way of WGS 84. */
function datumSteps(from: PlacedCrs, to: PlacedCrs, options: ConvertOptions): PlaceShift[] {
  if (from.datum === to.datum) return [];
  // The `shift` option belongs to the target's datum, unless that needs none.
  const [ofSource, ofTarget] = isGeocentric(to.datum) ? [options.shift, undefined] : [undefined, options.shift];
  const source = datumShift(from.datum, { shift: ofSource ?? from.shift });
  const target = datumShift(to.datum, { shift: ofTarget ?? to.shift });
  if (from.shift && !ofSource) notify(options, ownShiftNote(from.shift));
  if (source.warning || target.warning) {
    const [a, b, see] = [getDatum(from.datum), getDatum(to.datum), [opt('datum'), opt('shift')]];
    notify(options, [
      `The data is on ${a.title} and the result on ${b.title}. No datum shift was applied, so the result can be about 100 m off. See ${see.join(' and ')}.`,
      `数据为${a.titleZh}，结果为${b.titleZh}，两者未经转换，可能偏差约 100 米。参见 ${see.join(' 和 ')}。`,
    ]);
  }
  const step = ({ identity, toWgs84, fromWgs84 }: DatumShift) =>
    identity ? [] : [{ forward: toWgs84, back: fromWgs84 }];
  return [...step(source), ...step(target).map(reversed)];
}

function spanOf(values: Float64Array): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i]! < least) least = values[i]!;
    if (values[i]! > greatest) greatest = values[i]!;
  }
  return [least, greatest];
}

function added(values: Float64Array, amount: number, into = new Float64Array(values.length)): Float64Array {
  for (let i = 0; i < values.length; i++) into[i] = values[i]! + amount;
  return into;
}

/** Converts arrays with a function for one position. */
export function oneByOne(xs: Float64Array, ys: Float64Array, convert: (position: Position) => Position): XyArrays {
  const [newXs, newYs] = [new Float64Array(xs.length), new Float64Array(xs.length)];
  for (let i = 0; i < xs.length; i++) {
    const position = convert([xs[i]!, ys[i]!]);
    newXs[i] = position[0]!;
    newYs[i] = position[1]!;
  }
  return [newXs, newYs];
}

/** From natural eastings and northings on one plane to those on another. */
const planeChange = (from: Projection, to: Projection) =>
  conformalTiles((xs, ys) => {
    const [newXs, newYs] = [new Float64Array(xs.length), new Float64Array(xs.length)];
    from.inverseMany(ys, xs, newXs, newYs);
    to.forwardMany(newXs, newYs, newYs, newXs);
    return [newXs, newYs];
  });

function placedConverter(from: PlacedCrs, to: PlacedCrs, options: ConvertOptions): Converter {
  const steps = [
    from.correction ?? [],
    datumSteps(from, to, options),
    to.correction ? reversed(to.correction) : [],
  ].flat();
  const there = (position: Position) =>
    projected(
      to,
      steps.reduce((place, step) => step.forward(place), unprojected(from, position)),
      position,
    );

  const shifts = new Map<number, number | undefined>();
  /** What is added to eastings where both systems are one plane. The figures then keep every digit. */
  function eastShift(near: Position): number | undefined {
    if (from.kind !== 'projected' || to.kind !== 'projected' || steps.length > 0) return undefined;
    const { offset } = from.zoneAt(near);
    if (!shifts.has(offset)) {
      const east = Math.round(there(near)[0]! - near[0]!);
      const isKept = (x: number, y: number, [newX, newY] = there([x, y])) =>
        Math.hypot(newX! - x - east, newY! - y) < 1e-5;
      shifts.set(offset, [0, 1000].every((step) => isKept(near[0]! + step, near[1]! + step)) ? east : undefined);
    }
    return shifts.get(offset);
  }

  function forward(position: Position): Position {
    const east = eastShift(position);
    return east === undefined ? there(position) : [position[0]! + east, position[1]!];
  }

  /** By the offset of the source's zone. */
  const changes = new Map<number, Converter['many']>();
  /** Through the projections' arrays. Undefined where the positions are in several zones, or no array form exists. */
  function byArrays(xs: Float64Array, ys: Float64Array): XyArrays | undefined {
    if (steps.length > 0 || from.kind === 'other' || to.kind === 'other' || xs.length === 0) return undefined;
    const [[west, east], [south, north], first] = [spanOf(xs), spanOf(ys), [xs[0]!, ys[0]!]];
    const shift = eastShift(first);
    let [newXs, newYs] = [xs, ys];
    if (from.kind === 'projected') {
      const { offset, projection } = from.zoneAt(first);
      if (from.zoneAt([west, south]).offset !== offset || from.zoneAt([east, north]).offset !== offset)
        return undefined;
      if (shift !== undefined) return [added(xs, shift), ys];
      if (to.kind === 'projected') {
        const target = to.zoneAt(first);
        if (!changes.has(offset)) changes.set(offset, planeChange(projection, target.projection));
        const [eastings, northings] = changes.get(offset)!(added(xs, -offset), ys);
        return [added(eastings, target.offset, eastings as Float64Array<ArrayBuffer>), northings];
      }
      [newXs, newYs] = [added(xs, -offset), new Float64Array(ys.length)];
      projection.inverseMany(ys, newXs, newXs, newYs);
    } else
      for (const corner of [
        [west, south],
        [east, north],
      ])
        unprojected(from, corner);
    if (to.kind === 'geographic') return [newXs, newYs];
    const { offset, projection } = to.zoneAt(first);
    const [eastings, northings] = [new Float64Array(xs.length), new Float64Array(xs.length)];
    projection.forwardMany(xs, ys, northings, eastings);
    return [added(eastings, offset, eastings), northings];
  }

  return {
    from,
    to,
    forward,
    back(position, near) {
      const east = eastShift(near);
      if (east !== undefined) return [position[0]! - east, position[1]!];
      const place = to.kind === 'geographic' ? { lon: position[0]!, lat: position[1]! } : unprojected(to, position);
      return projected(
        from,
        steps.reduceRight((moved, step) => step.back(moved), place),
        near,
      );
    },
    many(xs, ys) {
      try {
        return byArrays(xs, ys) ?? oneByOne(xs, ys, forward);
      } catch {
        // One at a time, the error names the position that caused it.
        return oneByOne(xs, ys, forward);
      }
    },
    keepsShapes: (near) => (from.kind === 'geographic' && to.kind === 'geographic') || eastShift(near) !== undefined,
  };
}

/** Throws if only one of the two is a local grid. */
export function createConverter(from: Crs, to: Crs, options: ConvertOptions = {}): Converter {
  if (from.kind !== 'local' && to.kind !== 'local') return placedConverter(from, to, options);
  if (to.kind !== 'local') throw (from as LocalCrs).refusal;
  if (from.kind !== 'local') {
    throw badOption([
      `The data is georeferenced, and the target plane is a local grid. Give a ${opt('plane')} that is georeferenced, or add ${opt('fromCrs', 'local')} if the data is on that grid.`,
      `数据带有大地坐标系，而目标平面未与大地坐标系建立联系。请用 ${opt('plane')} 指定已建立联系的平面；若数据本就在该平面上，请指定 ${opt('fromCrs', 'local')}。`,
    ]);
  }
  const same = (position: Position) => position;
  return { from, to, forward: same, back: same, many: (xs, ys) => [xs, ys], keepsShapes: () => true };
}

/** A function from positions to their longitudes and latitudes on a datum. */
export function placesOn(crs: Crs, datum: Datum, options?: ConvertOptions): (position: Position) => LonLat {
  const { forward } = createConverter(crs, geographicCrs(datum), options);
  return (position) => {
    const place = forward(position);
    return { lon: place[0]!, lat: place[1]! };
  };
}
