// The coordinate system that `toCrs` asks for, with its label.
import { type Crs, planeCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { targetDatum } from '../../crs/rezone.js';
import { checkTargetDatum, crsOfStated, type TargetOptions } from '../../crs/stated-crs.js';
import type { NoteOptions } from '../../errors.js';
import { labelOfCrs, labelOfTarget } from '../../layers/output-crs.js';
import type { DatumOptions } from '../input/datum.js';

export interface Target {
  crs: Crs;
  label: FileCrs | undefined;
}

/** Data that names no datum is taken to be on that of the target. */
export function withTargetDatum<Options extends TargetOptions & DatumOptions>(options: Options): Options {
  const datum = (options.toPlane ?? options.toCrs)?.datum;
  const isOpen = !options.datum || options.datumIsDefault;
  return datum && datum !== 'wgs84' && isOpen ? { ...options, datum, datumIsDefault: true } : options;
}

/** For data on `datum`. Undefined where the options name none. */
export async function askedTarget(options: TargetOptions & NoteOptions, datum: Datum): Promise<Target | undefined> {
  const { toCrs, toPlane } = options;
  checkTargetDatum(toCrs, datum, options);
  const crs = toPlane
    ? planeCrs(toPlane, targetDatum(toPlane, datum, options))
    : toCrs && (await crsOfStated(toCrs, datum));
  if (!crs) return undefined;
  const isOwn = toCrs && (crs.kind === 'other' || toCrs.ownDatum);
  return { crs, label: isOwn ? labelOfTarget(toCrs, options) : labelOfCrs(crs, [[0, 0]]) };
}
