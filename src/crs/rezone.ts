// From one zone or plane to another.

import { badOption, type NoteOptions, notify } from '../errors.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';
import type { Wording } from '../wording.js';
import { opt } from '../wording.js';
import { type Datum, getDatum, isGeocentric } from './datums.js';
import { type AnyZone, type EastingOptions, impliedWidth, zoneWording } from './eastings.js';
import { nearestNeighbourZone, type OverlapOptions } from './overlap.js';
import type { Grid } from './planes/grid-choice.js';
import { isUtm } from './planes/grid-choice.js';
import { gridRule, refuseBeside } from './planes/grids.js';
import { type Plane, planeDatum } from './planes/plane.js';
import { projectInto, unproject, withMgrs, type ZonedPoint } from './project.js';
import { statedZone, zoneFor } from './stated-zone.js';
import type { ZoneWidth } from './zones.js';

/** Options that choose the zone or plane to convert to. */
export interface TargetZoneOptions {
  toZone?: number;
  /** Without `toZone`, it selects the zone of this width that contains the point. */
  toZoneWidth?: ZoneWidth;
  toCentralMeridian?: number;
  /** Default: the point's own grid. Without `toZone`, it selects the zone that contains the point. */
  toGrid?: Grid;
  toPlane?: Plane;
}

/** Options for `rezone`. Those that start with `to` describe the result, and the others describe the input. */
export interface RezoneOptions extends EastingOptions, TargetZoneOptions {}

export function targetZone(
  { lon, lat = 0, zone: from, datum }: Pick<ZonedPoint, 'lon' | 'zone' | 'datum'> & { lat?: number },
  { toZone, toZoneWidth, toCentralMeridian, toGrid, toPlane }: TargetZoneOptions,
): AnyZone {
  if (toPlane) {
    refuseBeside(opt('toPlane'), { toZone, toZoneWidth, toCentralMeridian, toGrid });
    return zoneFor({ lon, lat }, { plane: toPlane });
  }
  if (toGrid ? isUtm(toGrid) : from.hemisphere && toZone !== undefined && !toZoneWidth) {
    refuseBeside(opt('toGrid', 'utm'), { toZoneWidth, toCentralMeridian });
    return zoneFor({ lon, lat }, { datum, grid: 'utm', zone: toZone, hemisphere: from.hemisphere });
  }
  if (toZone !== undefined || toCentralMeridian !== undefined) {
    const inferred =
      toCentralMeridian === undefined ? (impliedWidth(toZone!, datum) ?? from.width ?? undefined) : undefined;
    const sameWidth = datum === 'pulkovo1942' && toCentralMeridian === undefined ? from.width : null;
    return statedZone({
      datum,
      zone: toZone,
      zoneWidth: toZoneWidth ?? sameWidth ?? inferred,
      centralMeridian: toCentralMeridian,
    })!;
  }
  if (toZoneWidth || toGrid) return zoneFor({ lon, lat }, { datum, grid: toGrid, zoneWidth: toZoneWidth });
  if (from.number !== null) return nearestNeighbourZone(from, lon);
  const [zone, width, meridian, plane] = ['toZone', 'toZoneWidth', 'toCentralMeridian', 'toPlane'].map((key) =>
    opt(key),
  );
  throw badOption([
    `A ${from.plane ? 'plane' : 'custom central meridian'} has no neighbouring zone. Give ${zone}, ${width} or ${meridian}, or ${plane}.`,
    `${from.plane ? '自定义的平面坐标系' : '任意带'}没有邻带。请指定 ${zone}、${width}、${meridian} 或 ${plane}。`,
  ]);
}

/** The datum on a target plane. Two that are centred on the earth count as one, with a note. */
export function targetDatum(plane: Plane | undefined, datum: Datum, options: NoteOptions): Datum {
  if (!plane?.datum || plane.datum === datum || !isGeocentric(plane.datum) || !isGeocentric(datum))
    return planeDatum(plane, datum);
  const [from, to] = [getDatum(datum), getDatum(plane.datum)];
  notify(options, [
    `${from.title} is treated as ${to.title}, from which it may differ by a metre or two.`,
    `${from.titleZh}未经转换即视为${to.titleZh}，两者可能相差一两米。`,
  ]);
  return plane.datum;
}

/**
 * Converts projected coordinates to another zone or plane, by default the nearest adjacent zone. For a result of
 * `project` or `unproject`, its zone, datum, longitude and latitude are used, so edits to its northing and easting have
 * no effect.
 */
export function rezone(point: PlanePoint | ZonedPoint, options: RezoneOptions = {}): ZonedPoint {
  const source =
    'naturalEasting' in point && 'zone' in point
      ? point
      : unproject(point, 'datum' in point ? options : withTargetDatum(options));
  const result = projectInto(source, targetZone(source, options), targetDatum(options.toPlane, source.datum, options));
  return options.toGrid === 'mgrs' ? withMgrs(result, options) : result;
}

/** A change of plane keeps the datum, so the target's tells that of the source where nothing else does. */
function withTargetDatum(options: RezoneOptions): RezoneOptions {
  const datum = options.toPlane?.datum;
  if (!datum || (options.datum ?? options.plane?.datum) || isUtm(options.grid)) return options;
  const { title, titleZh } = getDatum(datum);
  notify(options, [
    `The point is assumed to be on ${title}, as the plane is.`,
    `该点按目标平面坐标系所属的${titleZh}处理。`,
  ]);
  return { ...options, datum };
}

/**
 * Returns a point's coordinates in each adjacent zone whose overlap strip contains it. Outside the strips the list is
 * empty, unless `adjacent` is `always`, which gives the nearest zone.
 */
export function adjacentPoints(
  point: ZonedPoint,
  options: OverlapOptions & { adjacent?: 'auto' | 'always' | 'never' } = {},
): ZonedPoint[] {
  const { zone, lon, lat, datum } = point;
  if (zone.number === null || options.adjacent === 'never') return [];
  const rule = gridRule({ grid: zone.hemisphere && 'utm' });
  const own = rule.zoneAt(point, datum, { zoneWidth: zone.width });
  const zones = [own, ...rule.others(own, [lon, lat, lon, lat], datum, options, false)].filter(
    ({ number }) => number !== zone.number,
  );
  if (zones.length === 0 && options.adjacent === 'always') zones.push(nearestNeighbourZone(zone, lon));
  return zones.map((other) => projectInto(point, other, datum));
}

export function sameCrsNote(zone: AnyZone): Wording {
  const [en, zh] = zoneWording(zone);
  return [
    `The source and the target are both ${en}, so these coordinates are unchanged. If the input is in another zone, specify it with ${opt('zone')} or ${opt('fromCrs')}.`,
    `源和目标都是${zh}，坐标没有变化。若输入属于别的带，请用 ${opt('zone')} 或 ${opt('fromCrs')} 指定。`,
  ];
}
