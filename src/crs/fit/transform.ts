// Carries coordinates of any kind through a transformation, forwards or back.

import { badOption, notify } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { extremes } from '../../geodesy/many-points.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt } from '../../wording.js';
import { type Datum, datumEllipsoid, getDatum } from '../datums.js';
import { zoneWording } from '../eastings.js';
import { type Plane, planeDatum } from '../planes/plane.js';
import { planeProjection } from '../planes/projection.js';
import { PREFIX_UNIT, prefixOf } from '../zones.js';
import { checkCoordinates, type SideOptions, targetStated } from './common-points.js';
import { choosePlanes, samePlane } from './plane-choice.js';
import { watchReach } from './reach.js';
import { namedPlane, namesZone, needDatum, needPlane, offsetOf, planeOn, zoneOfPlane } from './sides.js';
import { applyFour, applySeven, fromGeocentric, type Place, toGeocentric } from './similarity.js';
import type { Arrays } from './transform-many.js';
import { agrees, fourMany, movedEast, movesOf, projectMany, sevenMany, unprojectMany } from './transform-many.js';
import type {
  Coordinates,
  Geocentric,
  PlaneTransformation,
  SpatialTransformation,
  Transformation,
  TransformationSide,
} from './transformation.js';

/**
 * Options for `transformPoint`. The zone options describe the input, and those that start with `to` describe the
 * result. `fromDatum` and `toDatum` apply if the transformation names no datums.
 */
export interface TransformOptions extends SideOptions {
  /** Applies the transformation backwards, from its target to its source. */
  inverse?: boolean;
}

/** A transformed point, with the kind of coordinates that was given and any others that can be derived. */
export interface TransformedPoint extends Partial<PlanePoint>, Partial<LonLat>, Partial<Geocentric> {
  /** Present where the given height was transformed. */
  height?: number;
  datum: Datum | null;
  /** The plane of the northing and easting. Absent on a local grid. */
  plane?: Plane;
}

export interface Transformer {
  /** In the direction that is taken. */
  source: TransformationSide;
  target: TransformationSide;
  /** `plane` is the point's own, where a file gives it. */
  apply(point: Coordinates, about?: { name?: string; plane?: Plane }): TransformedPoint;
  /**
   * Points without heights, as eastings and northings or else in degrees, to `wanted`. `sample` is one of the results
   * in full, and all are on its plane. Undefined if the points go different ways, and must be taken one by one.
   */
  applyMany(
    points: Arrays,
    given: { inMetres: boolean; plane?: Plane },
    wanted: 'degrees' | 'metres',
  ): { arrays: Arrays; sample: TransformedPoint } | undefined;
  /** Notes the points so far that lay well outside the common points. */
  tell(): void;
}

/** Typed parameters name no planes: a point that moves less than this many metres has stayed in its zone. */
const STAYS = 2000;

/** Whether two results can go into one file. */
export const isOnePlane = (a: Plane | undefined, b: Plane | undefined) =>
  a === b || (a?.centralMeridian === b?.centralMeridian && a?.falseEasting === b?.falseEasting);

type See = (point: PlanePoint | LonLat) => void;

function sideOf(transformation: Transformation, key: 'from' | 'to', options: TransformOptions): TransformationSide {
  const [{ datum, plane }, given] = [transformation[key], options[`${key}Datum`]];
  if (datum && given && datum !== given) {
    const [own, option] = [getDatum(datum), opt(`${key}Datum`)];
    throw badOption([
      `The transformation is ${key} ${own.title}, so leave out ${option}.`,
      `该转换的${key === 'from' ? '源' : '目标'}坐标系是${own.titleZh}，请去掉 ${option}。`,
    ]);
  }
  return { datum: datum ?? given, plane: plane && planeOn(plane, datum ?? given) };
}

export function createTransformer(transformation: Transformation, options: TransformOptions = {}): Transformer {
  const { inverse = false, plane, toPlane } = options;
  const [near, far] = inverse ? (['to', 'from'] as const) : (['from', 'to'] as const);
  const [source, target] = [sideOf(transformation, near, options), sideOf(transformation, far, options)];
  source.datum = planeDatum(plane, source.datum);
  target.datum = planeDatum(toPlane, target.datum);
  const [sourceDatum, targetDatum] = [() => needDatum(source.datum, near), () => needDatum(target.datum, far)];
  const reach = watchReach(transformation, options);

  const { givenPlane, resultPlane, wantedPlane, isRedirected } = choosePlanes(transformation, source, target, options);

  function landed({ lon, lat }: LonLat, usual: Plane | undefined): TransformedPoint {
    const datum = targetDatum();
    const chosen = isRedirected ? wantedPlane(lon) : usual;
    if (!chosen) return { lon, lat, datum };
    const { northing, easting } = planeProjection(chosen, datum).forward({ lon, lat });
    return { northing, easting, lon, lat, datum, plane: chosen };
  }

  function placeOf(point: Coordinates, given: Plane | undefined): LonLat & { height?: number } {
    if ('x' in point) return fromGeocentric(datumEllipsoid(sourceDatum()), point);
    return 'northing' in point ? planeProjection(needPlane(given, 'from'), sourceDatum()).inverse(point) : point;
  }

  let [labelledPlane, lastGiven]: (Plane | undefined)[] = [];

  /** Where the result is on no known plane, the options can only say which it is. */
  function labelOf(easting: number): Plane | undefined {
    const stated = targetStated(options);
    const named = namesZone(stated) ? namedPlane(easting, target.datum, stated) : undefined;
    if (!named) return undefined;
    const [en, zh] = zoneWording(zoneOfPlane(named));
    notify(options, [
      `The four parameters do not specify a zone, so their result is assumed to be in ${en}, and is not converted. If their source and target are in the same zone, specify it with ${opt('zone')}.`,
      `四参数未注明投影带，其结果直接视为${zh}的坐标，未作换带。若转换前后同属另一个带，请用 ${opt('zone')} 指定该带。`,
    ]);
    return named;
  }

  function tellZoneChange(given: Plane, own: Plane, final: Plane): void {
    lastGiven = given;
    const [from, by, to] = [given, own, final].map((one) => zoneWording(zoneOfPlane(one)));
    const isAlike = samePlane(given, own) && offsetOf(given) === offsetOf(final);
    if (isAlike || from![0] === by![0] || from![0] === to![0]) return;
    notify(options, [
      `The points are in ${from![0]} and the four parameters are for ${by![0]}. The result is in ${to![0]}; use ${opt('toZone')} to choose another.`,
      `坐标属于${from![1]}，而四参数是在${by![1]}中求得的。结果属于${to![1]}，可用 ${opt('toZone')} 另行指定。`,
    ]);
  }

  /** The plane of a point that four parameters have moved by some metres, and what its easting then gains. */
  function afterFour(given: Plane | undefined, moved: number) {
    const final = source.plane || (!target.plane && moved < STAYS) ? resultPlane(given) : target.plane;
    return { final, east: final && target.plane ? offsetOf(final) - offsetOf(target.plane) : 0 };
  }

  function byFour(
    { parameters }: PlaneTransformation,
    point: Coordinates,
    given: Plane | undefined,
    see: See,
  ): TransformedPoint {
    const own = source.plane;
    let start: PlanePoint;
    if ('northing' in point && (!given || !own || given === own)) start = point;
    else if ('northing' in point && samePlane(given!, own!))
      start = { northing: point.northing, easting: point.easting - offsetOf(given!) + offsetOf(own!) };
    else start = planeProjection(own ?? throwUnknownZone(), sourceDatum()).forward(placeOf(point, given));
    const end = applyFour(parameters, start, inverse);
    see(inverse ? end : start);
    const { final, east } = afterFour(given, Math.hypot(end.northing - start.northing, end.easting - start.easting));
    const easting = end.easting + east;
    const flat = { northing: end.northing, easting };
    if (isRedirected && !final) {
      labelledPlane ??= labelOf(easting);
      return { ...flat, datum: target.datum ?? null, ...(labelledPlane && { plane: labelledPlane }) };
    }
    if (!isRedirected && given && own && final && given !== lastGiven) tellZoneChange(given, own, final);
    if (!isRedirected && !(final && target.datum)) return { ...flat, datum: target.datum ?? null, plane: final };
    const { lon, lat } = planeProjection(final!, targetDatum()).inverse(flat);
    return isRedirected ? landed({ lon, lat }, final) : { ...flat, lon, lat, datum: target.datum!, plane: final };
  }

  function bySeven(
    model: SpatialTransformation,
    point: Coordinates,
    given: Plane | undefined,
    see: See,
  ): TransformedPoint {
    const { parameters, heights = 'transformed', meanHeight = 0 } = model;
    if ('x' in point) {
      const end = applySeven(parameters, point, inverse);
      see(fromGeocentric(datumEllipsoid(model.from.datum ?? 'cgcs2000'), inverse ? end : point));
      const place = target.datum && fromGeocentric(datumEllipsoid(target.datum), end);
      return { ...end, ...(place ? { ...landed(place, target.plane), height: place.height } : { datum: null }) };
    }
    const [start, ellipsoids] = [
      placeOf(point, given),
      [datumEllipsoid(sourceDatum()), datumEllipsoid(targetDatum())] as const,
    ];
    const carry = (height: number): Place =>
      fromGeocentric(ellipsoids[1], applySeven(parameters, toGeocentric(ellipsoids[0], start, height), inverse));
    const height = (heights === 'ignored' ? undefined : point.height) ?? meanHeight;
    const moves = heights === 'transformed' && point.height !== undefined;
    let end = carry(height);
    // A height that is not transformed belongs to the `from` side, so the way back must arrive at it.
    if (inverse && !moves) end = carry(2 * height - end.height);
    end.lon += 360 * Math.round((start.lon - end.lon) / 360);
    see(inverse ? end : start);
    return {
      ...landed(end, resultPlane(given)),
      ...(moves && { height: end.height, ...toGeocentric(ellipsoids[1], end, end.height) }),
    };
  }

  /** Typed parameters do not say which eastings they were fitted to, and a prefix changes their result by tens of metres. */
  let isFormUnsaid = transformation.model === 4 && !transformation.hull && !transformation.from.plane;

  function tellEastingForm({ northing, easting }: PlanePoint): void {
    // Only national coordinates are written both ways.
    if (Math.abs(northing) < PREFIX_UNIT || easting < 0) return;
    isFormUnsaid = false;
    const [en, zh] = prefixOf(easting) > 0 ? ['a', '带有'] : ['no', '没有'];
    notify(options, [
      `These eastings have ${en} zone prefix. The four parameters must have been fitted to eastings in the same form, or the result can be tens of metres off. Test them on a known point.`,
      `这些横坐标${zh}带号。四参数须由同样形式的横坐标求得，否则结果可差数十米。请用已知点检核。`,
    ]);
  }

  function carry(point: Coordinates, own: Plane | undefined, see: See): TransformedPoint {
    checkCoordinates(point);
    if (isFormUnsaid && 'northing' in point) tellEastingForm(point);
    const given = 'northing' in point ? (own ?? givenPlane(point.easting)) : undefined;
    return transformation.model === 4
      ? byFour(transformation, point, given, see)
      : bySeven(transformation, point, given, see);
  }

  const applyMany: Transformer['applyMany'] = (points, { inMetres, plane: stated }, wanted) => {
    const [xs, ys] = points;
    // The outermost points go the ordinary way too. That gives the notes and the errors, and checks the arrays.
    const outermost = [...extremes(xs), ...extremes(ys)];
    const probes = outermost.map((i) =>
      carry(inMetres ? { northing: ys[i]!, easting: xs[i]! } : { lon: xs[i]!, lat: ys[i]! }, stated, () => {}),
    );
    const [sample, easting, own] = [probes[0]!, xs[outermost[0]!]!, source.plane];
    if (inMetres && !stated && prefixOf(easting) !== prefixOf(xs[outermost[1]!]!)) return undefined;
    const given = inMetres ? (stated ?? givenPlane(easting)) : undefined;
    const places = () =>
      inMetres ? unprojectMany(planeProjection(needPlane(given, 'from'), sourceDatum()), points) : points;
    function land(ends: Arrays): Arrays | undefined {
      if (wanted === 'degrees') return ends;
      const isOneZone =
        !isRedirected || extremes(ends[0]).every((i) => isOnePlane(wantedPlane(ends[0][i]!), sample.plane));
      return isOneZone && sample.plane ? projectMany(planeProjection(sample.plane, targetDatum()), ends) : undefined;
    }

    let [start, end, arrays]: (Arrays | undefined)[] = [];
    if (transformation.model === 7) {
      const ellipsoids = [datumEllipsoid(sourceDatum()), datumEllipsoid(targetDatum())] as const;
      start = places();
      end = sevenMany(transformation.parameters, ellipsoids, start, transformation.meanHeight ?? 0, inverse);
      arrays = land(end);
    } else {
      if (inMetres && (!given || !own || given === own)) start = points;
      else if (inMetres && samePlane(given!, own!)) start = movedEast(points, offsetOf(own!) - offsetOf(given!));
      else start = projectMany(planeProjection(own ?? throwUnknownZone(), sourceDatum()), places());
      end = fourMany(transformation.parameters, start, inverse);
      const [least, most] = movesOf(start, end);
      const { final, east } = afterFour(given, least);
      if (afterFour(given, most).final !== final) return undefined;
      arrays = movedEast(end, east);
      if (final && (isRedirected || wanted === 'degrees'))
        arrays = land(unprojectMany(planeProjection(final, targetDatum()), arrays));
    }
    if (!arrays || !agrees(arrays, outermost, probes, wanted)) return undefined;
    reach.seeMany(inverse ? end : start);
    return { arrays, sample };
  };

  return {
    source,
    target,
    tell: reach.tell,
    apply: (point, { name, plane: own } = {}) => carry(point, own, (seen) => reach.see(seen, name)),
    applyMany,
  };
}

function throwUnknownZone(): never {
  throw badOption([
    `These four parameters work on plane coordinates, and their zone is not known. Give plane coordinates, or ${opt('job', 'fit')} again with the zone and the datums.`,
    `该四参数作用于平面坐标，但不知道其投影带。请提供平面坐标，或指定投影带和坐标系后重新 ${opt('job', 'fit')}。`,
  ]);
}

/** Applies a transformation to a point in projected, geographic or geocentric coordinates. */
export function transformPoint(
  point: Coordinates,
  transformation: Transformation,
  options: TransformOptions = {},
): TransformedPoint {
  const transformer = createTransformer(transformation, options);
  const result = transformer.apply(point);
  transformer.tell();
  return result;
}
