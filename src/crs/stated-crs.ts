// `fromCrs` and `toCrs`, and what they mean in terms of the older options.

import type { Position } from 'geojson';
import type { NoteOptions } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import { opt } from '../wording.js';
import { placesOn } from './convert.js';
import type { Crs } from './crs.js';
import { planeCrs, zoneCrs } from './crs.js';
import type { Datum } from './datums.js';
import { DEFAULT_DATUM, isGeocentric } from './datums.js';
import type { AnyZone, EastingForm, ZoneOptions } from './eastings.js';
import { zoneOfLabel } from './labels/labelled-zones.js';
import type { SourceCrs } from './labels/source-crs.js';
import { datumOfShape, hasShapeOf, isProjected, withToWgs84 } from './labels/source-crs.js';
import { otherProjection } from './other-projections.js';
import { ownDatumShift } from './own-datum.js';
import { planeZone, refuseBeside } from './planes/grids.js';
import { planeOfZone } from './planes/known-planes.js';
import type { Plane } from './planes/plane.js';
import { zoneOptions } from './project.js';
import type { TargetZoneOptions } from './rezone.js';
import { targetDatum } from './rezone.js';
import { PREFIX_UNIT } from './zones.js';

/** Options that state the coordinate system of an input. */
export interface FromCrsOptions extends NoteOptions {
  /** The input's coordinate system, from `readCrs`. It overrides whatever the file says. */
  fromCrs?: SourceCrs;
  datum?: Datum;
  /** Used where neither `datum` nor the file names one. */
  defaultDatum?: Datum;
}

/** Clears the options that name a zone. */
export const NO_ZONE = {
  zone: undefined,
  zoneWidth: undefined,
  centralMeridian: undefined,
  plane: undefined,
  grid: undefined,
  hemisphere: undefined,
};

/** A CRS that an option states. One with an ellipsoid and no datum is put on the likeliest datum of that shape. */
function withDatum(crs: SourceCrs, options: FromCrsOptions, ...likely: (Datum | undefined)[]): SourceCrs {
  if (crs.datum || !crs.inverseFlattening) return crs;
  const known = [options.datum, ...likely, options.defaultDatum].find((datum) => datum && hasShapeOf(crs, datum));
  return { ...crs, datum: known ?? datumOfShape(crs, options) };
}

export const statedCrs = (options: FromCrsOptions) =>
  onNamedDatum(options.fromCrs && withDatum(options.fromCrs, options), options);

/** The zone or plane of a transverse Mercator. Undefined for any other CRS. */
export function statedZoneOf(crs: SourceCrs): AnyZone | undefined {
  const zone = crs.zone ?? (crs.plane && zoneOfLabel(crs, crs.datum!));
  // Only a plane can carry a shift of its own.
  if (!zone || zone.plane || !crs.shift) return zone;
  return planeZone({ ...planeOfZone(zone, crs.datum!, eastingFormOf(crs)), shift: crs.shift });
}

/** The options by which typed points and tables are read, with `fromCrs` in place of any others that name a zone. */
export function asZoneOptions<Options extends FromCrsOptions & ZoneOptions>(options: Options): Options {
  const crs = statedCrs(options);
  if (!crs) return options;
  const zone = statedZoneOf(crs);
  // Other projections are read as bare metres, and then converted.
  const own = zone ? zoneOptions(zone) : (crs.local || isProjected(crs)) && { plane: {} };
  return {
    ...(crs.mapOffset && { mapOffset: crs.mapOffset }),
    ...options,
    ...NO_ZONE,
    ...own,
    defaultDatum: crs.datum ?? options.defaultDatum,
  };
}

/** The form of the eastings that a CRS has in a numbered zone. */
export const eastingFormOf = ({ plane }: SourceCrs): EastingForm =>
  plane && plane.falseEasting < PREFIX_UNIT ? 'unprefixed' : 'prefixed';

/** A datum that is known only by its ellipsoid and shift is the one that the options name, if that has the same shape. */
export function onNamedDatum(crs: SourceCrs | undefined, { datum }: FromCrsOptions): SourceCrs | undefined {
  if (!crs?.ownDatum || !datum || isGeocentric(datum) || !hasShapeOf(crs, datum)) return crs;
  return withToWgs84({ ...crs, datum, ownDatum: undefined }, crs.ownDatum.toWgs84);
}

/** The model of a CRS that an option states. */
export async function crsOfStated(crs: SourceCrs, usual: Datum): Promise<Crs> {
  const { datum = usual, shift, ownDatum } = crs;
  if (crs.local) return planeCrs({ name: crs.name }, datum);
  const zone = statedZoneOf({ ...crs, datum });
  if (zone) return { ...zoneCrs(zone, datum, eastingFormOf(crs)), shift };
  const onEarth = { datum, shift, correction: ownDatum && ownDatumShift(ownDatum) };
  return isProjected(crs)
    ? { kind: 'other', ...onEarth, ...(await otherProjection(crs)) }
    : { kind: 'geographic', ...onEarth };
}

/** For typed points and tables: the step that `fromCrs` needs after they are read by `asZoneOptions`, if it needs one. */
export async function statedPlacer(options: FromCrsOptions): Promise<((position: Position) => LonLat) | undefined> {
  const stated = statedCrs(options);
  const crs = stated && (await crsOfStated(stated, options.datum ?? DEFAULT_DATUM));
  return crs?.kind === 'other' || (crs?.kind === 'geographic' && crs.correction) ? placesOn(crs, crs.datum) : undefined;
}

export interface TargetOptions extends TargetZoneOptions, FromCrsOptions {
  toCrs?: SourceCrs;
  crs?: 'geographic' | 'projected' | 'wgs84';
}

/**
 * `toCrs` in terms of the older options. A transverse Mercator becomes `toPlane`. Degrees set `crs`, and `toCrs` stays
 * for its datum to be checked. Any other projection stays as it is.
 */
export function asTargetOptions(options: TargetOptions): TargetOptions {
  const { toCrs: given, toZone, toZoneWidth, toCentralMeridian, toGrid, toPlane, crs } = options;
  if (!given) return {};
  refuseBeside(opt('toCrs'), { toZone, toZoneWidth, toCentralMeridian, toGrid, toPlane, crs });
  const toCrs = onNamedDatum(withDatum(given, options, options.fromCrs?.datum), options)!;
  if (toCrs.local) return { toCrs: undefined, toPlane: {} };
  const zone = statedZoneOf(toCrs);
  if (zone) return { toCrs: undefined, toPlane: planeOfZone(zone, toCrs.datum!, eastingFormOf(toCrs)) };
  return isProjected(toCrs)
    ? { toCrs }
    : { toCrs, crs: toCrs.datum === 'wgs84' && !toCrs.ownDatum ? 'wgs84' : 'geographic' };
}

/** Throws unless data on `datum` can be written in `toCrs`. The way to WGS 84 is a shift, and all others need `transform`. */
export function checkTargetDatum(toCrs: SourceCrs | undefined, datum: Datum, options: NoteOptions): void {
  if (toCrs && toCrs.datum !== 'wgs84') targetDatum({ name: toCrs.name, datum: toCrs.datum }, datum, options);
}

/** The plane of coordinates that a job takes as they stand, whatever zone their table names. */
export const AS_GIVEN: Plane = {};
