// The one place that decides what coordinate system an input is in, and that says what it assumed or passed over.

import type { Position } from 'geojson';
import { badFile, badOption, NeatlineError, notify } from '../errors.js';
import { addMapOffset, removeMapOffset } from '../geodesy/map-offset.js';
import type { Box } from '../geometry/rings.js';
import type { Wording } from '../wording.js';
import { opt } from '../wording.js';
import { createConverter } from './convert.js';
import type { Crs, CrsOrigin, CrsZone, PlaceShift, ResolvedCrs } from './crs.js';
import { crsZone, geographicCrs, planeCrs, zoneCrs } from './crs.js';
import type { Datum } from './datums.js';
import { datumEllipsoid, getDatum } from './datums.js';
import type { MapOffsetOptions } from './declared-offset.js';
import { chosenMapOffset, mapOffsetNote } from './declared-offset.js';
import type { EastingOptions, ZoneOptions } from './eastings.js';
import { usualDatum } from './eastings.js';
import { namesZone } from './fit/sides.js';
import { labelledZones } from './labels/labelled-zones.js';
import type { SourceCrs } from './labels/source-crs.js';
import { isProjected } from './labels/source-crs.js';
import { otherProjection } from './other-projections.js';
import { ownDatumShift } from './own-datum.js';
import { isUtm } from './planes/grid-choice.js';
import { refuseBeside } from './planes/grids.js';
import { hasLonLat } from './planes/plane.js';
import { mercatorWarning } from './plausibility.js';
import { MAX_NORTHING, unproject } from './project.js';
import type { FromCrsOptions } from './stated-crs.js';
import { NO_ZONE, onNamedDatum, statedCrs } from './stated-crs.js';
import { PREFIX_UNIT } from './zones.js';

/** Options for determining the coordinate system of an input. */
export interface ResolveOptions extends Omit<EastingOptions, 'datum'>, MapOffsetOptions, FromCrsOptions {
  /** The job can work on a local grid, so small coordinates need not be degrees. */
  acceptsLocal?: boolean;
  /** `zone`, `centralMeridian` and `plane` also describe the result, so they are not reported as unused. */
  zoneIsTarget?: boolean;
}

/** What a reader found. */
export interface CrsEvidence {
  label: SourceCrs | undefined;
  /** The first vertex of some feature that cannot be in degrees, and of one that can. */
  large?: Position;
  small?: Position;
  extent: Box;
  /** A CAD drawing, in which small coordinates are more often metres than degrees. */
  isDrawing?: boolean;
}

interface Case {
  label: SourceCrs | undefined;
  datum: Datum;
  /** A position in metres. */
  sample: Position;
  options: ResolveOptions;
}

const namesMeridian = ({ zone, centralMeridian }: ZoneOptions) => (zone ?? centralMeridian) !== undefined;

/** Each easting's prefix names its zone, unless the options do. */
function byEastings({ label, datum, sample, options }: Case): Crs {
  const reading = { ...options, datum, zoneWidth: (!label?.plane && label?.zoneWidth) || options.zoneWidth };
  const known = new Map<number, CrsZone>();
  function zoneAt(position: Position): CrsZone {
    const [easting, northing] = position as [number, number];
    if (Math.abs(northing) > MAX_NORTHING) {
      throw new NeatlineError('out-of-domain', [
        `y is ${northing}, which is past the pole. In GIS and CAD files x is east and y north: are the two swapped, or not in metres?`,
        `y 为 ${northing}，超过了极点。GIS 和 CAD 文件中 x 为东坐标、y 为北坐标：两者是否颠倒，或单位不是米？`,
      ]);
    }
    const prefix = Math.floor(easting / PREFIX_UNIT);
    if (known.has(prefix)) return known.get(prefix)!;
    const point = unproject({ northing, easting }, reading);
    const warning = mercatorWarning(point);
    if (warning) options.onNote?.(warning);
    const offset = Number((easting - point.naturalEasting).toFixed(6));
    return known.set(prefix, crsZone(point.zone, datum, offset)).get(prefix)!;
  }
  try {
    zoneAt(sample);
  } catch (error) {
    // With no zone anywhere, numbers that fit none are those of a local grid.
    const isOpen = !namesZone(options) && !isUtm(options.grid) && sample[0]! < 13 * PREFIX_UNIT;
    if (
      !(error instanceof NeatlineError) ||
      !(error.code === 'missing-zone' || (isOpen && error.code !== 'invalid-option'))
    )
      throw error;
    return { kind: 'local', refusal: error };
  }
  return { kind: 'projected', datum, shift: options.plane?.shift, zoneAt };
}

const asOther = async ({ label, datum }: Case): Promise<Crs> => ({
  kind: 'other',
  datum,
  ...(await otherProjection(label!)),
});

function asLabelled(given: Case): Crs | Promise<Crs> {
  const { label, datum, sample } = given;
  // A thousandth in the inverse flattening is under 0.1 m on the plane.
  const hasOtherShape = !label!.ownDatum && Math.abs(label!.inverseFlattening! - 1 / datumEllipsoid(datum).f) > 1e-3;
  return hasOtherShape ? asOther(given) : { kind: 'projected', datum, zoneAt: labelledZones(label!, datum, sample) };
}

/** The precedence for coordinates in metres: the first row that applies gives the plane. `fromCrs` comes before them all. */
const PLANE_RULES: [origin: CrsOrigin, applies: (given: Case) => unknown, read: (given: Case) => Crs | Promise<Crs>][] =
  [
    // A table's reader has settled its zone row by row: the options first, then its columns, then its prefixes.
    ['file', ({ label }) => label?.zone, ({ label, datum }) => zoneCrs(label!.zone!, datum)],
    ['file', ({ label }) => label?.webMercator ?? label?.otherProjection, asOther],
    ['option', ({ options }) => namesMeridian(options), byEastings],
    ['file', ({ label }) => label?.plane, asLabelled],
    [
      'option',
      ({ options: { plane } }) => plane && !hasLonLat(plane),
      ({ options, datum }) => planeCrs(options.plane!, datum),
    ],
    ['option', ({ options }) => options.plane, byEastings],
    ['prefix', () => true, byEastings],
  ];

/** A position that shows the coordinates to be metres, or undefined if they are degrees. */
function sampleInMetres({ label, large, small, extent, isDrawing }: CrsEvidence, options: ResolveOptions) {
  const { plane, acceptsLocal } = options;
  if (label?.zone || label?.local || (!label && plane && (large || isDrawing))) return large ?? small;
  if (acceptsLocal && (!label || (label.namesNoDatum && !isProjected(label)))) {
    const isWide = Math.max(extent[2] - extent[0], extent[3] - extent[1]) >= 1;
    if ((plane && !hasLonLat(plane)) || (isDrawing && isWide) || (large && large[0]! < PREFIX_UNIT))
      return large ?? small;
  }
  if (isProjected(label) && small && !large) {
    if (options.fromCrs) return small;
    throw badFile([
      `The file is labelled ${label!.name}, but its coordinates are in degrees. Remove the label, or give ${opt('fromCrs')}.`,
      `文件标注为 ${label!.name}，但坐标是经纬度。请去掉该标注，或指定 ${opt('fromCrs')}。`,
    ]);
  }
  if (large && small && !isProjected(label)) {
    const [layer, at] = [opt('layer'), small.slice(0, 2).join(', ')];
    throw badFile([
      `Some features are in degrees and some in metres, or there are stray features near the origin, as at ${at}. Split the file, or choose layers with ${layer}.`,
      `有的要素是经纬度，有的是米；或有要素散落在原点附近，如 ${at}。请拆分文件，或用 ${layer} 选择图层。`,
    ]);
  }
  if (!large && small && !label && isDrawing) {
    notify(options, [
      'The drawing’s coordinates are all under 360, so they are read as longitudes and latitudes.',
      '图中坐标都小于 360，按经纬度读取。',
    ]);
  }
  return large;
}

/** Says which options that name a zone had no part in reading an input, and why. */
export function noteUnusedZone(options: ResolveOptions, [reason, reasonZh]: Wording): void {
  const keys = (['zone', 'centralMeridian', 'plane'] as const).filter((key) => options[key] !== undefined);
  if (keys.length === 0 || options.zoneIsTarget) return;
  const names = keys.map((key) => opt(key));
  notify(options, [
    `${reason} It is read without ${names.join(' or ')}.`,
    `${reasonZh}读取时未采用 ${names.join('、')}。`,
  ]);
}

export const IN_DEGREES: Wording = ['The input contains longitudes and latitudes.', '输入的是经纬度。'];

export const overriddenNote = (label: SourceCrs): Wording => [
  `The zone in the options is used in place of the file’s ${label.name}.`,
  `按指定的投影带读取，未采用文件标注的 ${label.name}。`,
];

/** Notes where the label and the options disagree. */
function noteConflict(crs: Crs, origin: CrsOrigin, { label, sample, options }: Case): void {
  if (!label || label.zone || !isProjected(label)) return;
  if (origin === 'option') {
    if (label.ownDatum) refuseBeside(label.name, { zone: options.zone, centralMeridian: options.centralMeridian });
    notify(options, overriddenNote(label));
    return;
  }
  const { plane } = options;
  if (plane && hasLonLat(plane) && crs.kind === 'projected' && (plane.datum ?? crs.datum) === crs.datum) {
    const isNear = Math.abs(plane.centralMeridian - crs.zoneAt(sample).zone.centralMeridian) < 1;
    if (isNear && createConverter(crs, planeCrs(plane, crs.datum)).keepsShapes(sample)) return;
  }
  noteUnusedZone(options, [
    `The file is labelled ${label.name}, and only ${opt('fromCrs')} overrides that.`,
    `文件标注为 ${label.name}，以此为准；如需改用其他坐标系，请指定 ${opt('fromCrs')}。`,
  ]);
}

/** The step from the CRS's own longitudes and latitudes to those on its datum. */
function correctionOf(crs: Crs, label: SourceCrs | undefined, options: ResolveOptions): PlaceShift | undefined {
  // A transverse Mercator has the datum within its plane.
  if (label?.ownDatum && crs.kind !== 'projected') return ownDatumShift(label.ownDatum);
  const offset = chosenMapOffset(options, label?.mapOffset);
  if (!offset) return undefined;
  if (offset === 'bd09' && crs.kind !== 'geographic') {
    throw badFile([
      'Baidu Mercator coordinates (BD-09MC) are not supported. Export longitudes and latitudes.',
      '不支持百度墨卡托坐标（BD-09MC），请导出经纬度。',
    ]);
  }
  notify(options, mapOffsetNote(offset));
  return { forward: (place) => removeMapOffset(place, offset), back: (place) => addMapOffset(place, offset) };
}

/** `usual` is the datum of an input that names none: see `chooseDatum`. */
export async function resolveCrs(evidence: CrsEvidence, usual: Datum, given: ResolveOptions): Promise<ResolvedCrs> {
  const stated = overridingLabel(evidence, given);
  const label = stated ?? onNamedDatum(evidence.label, given);
  const options = stated ? { ...given, ...NO_ZONE, plane: stated.local ? {} : undefined } : given;
  const sample = sampleInMetres({ ...evidence, label }, options);

  const datums: [CrsOrigin, Datum | undefined][] = [
    [stated ? 'from-crs' : 'file', label?.datum],
    ['option', sample && options.plane?.datum],
    ['option', chosenMapOffset(options, label?.mapOffset) && 'wgs84'],
    [options.datum ? 'option' : 'default', usual],
  ];
  const [datumOrigin, datum] = datums.find(([, found]) => found) as [CrsOrigin, Datum];

  let [planeOrigin, crs]: [CrsOrigin, Crs] = ['file', geographicCrs(datum)];
  if (sample) {
    const found = { label, datum, sample, options };
    const [origin, , read] = PLANE_RULES.find(([, applies]) => applies(found))!;
    [planeOrigin, crs] = [origin, await read(found)];
    noteConflict(crs, origin, found);
  } else noteUnusedZone(options, IN_DEGREES);

  const resolved = { label, origin: { datum: datumOrigin, plane: stated ? 'from-crs' : planeOrigin } } as const;
  if (crs.kind === 'local') return { ...crs, ...resolved };
  return { ...crs, ...resolved, shift: label?.shift ?? crs.shift, correction: correctionOf(crs, label, options) };
}

/** `fromCrs`, if it is given, with a note on what it sets aside. */
function overridingLabel({ label, large }: CrsEvidence, options: ResolveOptions): SourceCrs | undefined {
  const stated = statedCrs(options);
  if (!stated) return undefined;
  if (large && !stated.local && !stated.zone && !isProjected(stated)) {
    throw badOption([
      `${opt('fromCrs')} is ${stated.name}, in degrees, but the file’s coordinates are in metres.`,
      `${opt('fromCrs')} 是经纬度坐标系（${stated.name}），但文件中的坐标是米。`,
    ]);
  }
  noteFromCrs(label && (!stated.epsg || label.epsg !== stated.epsg) ? label.name : undefined, options);
  return stated;
}

/** Says what `fromCrs` overrides: the file's own CRS, and the older options. */
export function noteFromCrs(own: string | undefined, options: ResolveOptions): void {
  const [name, option] = [options.fromCrs!.name, opt('fromCrs')];
  if (own) {
    notify(options, [
      `The input is read as ${name}, as set by ${option}, and not as the file’s own ${own}.`,
      `按 ${option} 指定的 ${name} 读取，未采用文件中的 ${own}。`,
    ]);
  }
  noteUnusedZone(options, [`${option} sets the input’s coordinate system.`, `输入的坐标系由 ${option} 确定。`]);
}

/**
 * The datum of a job's result: the one asked for; else the files' own, if that is not WGS 84; else the default, which
 * is then assumed.
 */
export function chooseDatum(
  found: readonly (SourceCrs | undefined)[],
  options: ResolveOptions,
): { datum: Datum; datumAssumed: boolean } {
  const labels = options.fromCrs ? [statedCrs(options)] : found;
  const foreign = labels.find((label) => label && !label.datum && !label.namesNoDatum);
  if (foreign && !options.datum) {
    throw new NeatlineError('ambiguous-input', [
      `The file’s coordinate system, “${foreign.name}”, is on an unknown datum. Specify the datum to use with ${opt('datum')}.`,
      `无法识别“${foreign.name}”的大地基准。请用 ${opt('datum')} 指定按哪个坐标系处理。`,
    ]);
  }
  if (foreign) {
    const { title, titleZh } = getDatum(options.datum!);
    notify(options, [
      `The file’s coordinate system, “${foreign.name}”, is treated as ${title}, with no datum shift.`,
      `文件的坐标系“${foreign.name}”未经转换，按${titleZh}处理。`,
    ]);
  }
  const own = labels.map((label) => label?.datum).find((datum) => datum && datum !== 'wgs84');
  const given = options.datum ?? options.plane?.datum ?? own;
  return { datum: given ?? options.defaultDatum ?? usualDatum(options), datumAssumed: !given };
}

export const LOCAL_GRID_NOTE: Wording = [
  `The coordinates have no zone, so they are read as metres on a local grid. To georeference them, give ${opt('zone')}, ${opt('centralMeridian')} or ${opt('plane')}.`,
  `坐标没有带号，按独立坐标系（米）处理。如需经纬度，请指定 ${opt('zone')}、${opt('centralMeridian')} 或 ${opt('plane')}。`,
];
