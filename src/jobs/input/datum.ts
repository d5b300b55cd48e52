import { type Datum, getDatum, isGeocentric } from '../../crs/datums.js';
import type { ZoneOptions } from '../../crs/eastings.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { notify } from '../../errors.js';
import type { System } from '../../sheets/lattice.js';
import { type SheetOptions, sheetGrid } from '../../sheets/sheet-zones.js';
import { ALL_SYSTEMS, getSeries, isCoreSystem } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import type { Context } from '../core/job.js';

export interface DatumOptions {
  datum?: Datum;
  datumIsDefault?: boolean;
}

/** For a reader: a datum that the file names overrides the user's default. */
export function fileDatum({ datum, datumIsDefault }: DatumOptions): { datum?: Datum; defaultDatum?: Datum } {
  return datumIsDefault ? { datum: undefined, defaultDatum: datum } : { datum };
}

/** Whether a series leaves its datum open. Codes that are of no stated series are old Chinese ones, which do not. */
export const leavesDatumOpen = (system: System | undefined) => !getSeries(system).impliesDatum;

/** Another country's series that is on one datum brings it, as an option would. */
export const bringsDatum = (system: System | undefined) =>
  Boolean(system && !isCoreSystem(system) && !leavesDatumOpen(system));

/** The options by which plane coordinates are read: on the usual grid of the series, unless they say otherwise. */
export function onSeriesGrid<Options extends SheetOptions & ZoneOptions>(
  options: Options,
  system: System | undefined,
): Options {
  const grid = system && options.centralMeridian === undefined ? sheetGrid({ system }, options) : undefined;
  return isUtm(grid) ? { ...options, grid } : options;
}

/** The user's default datum applies to another country's sheets only if they are found on it. */
export function defaultDatumSuits(datum: Datum, system: System | undefined): boolean {
  const series = getSeries(system);
  return (
    isCoreSystem(series.name) || Boolean(series.sheetSizes) || [series.datum, ...series.otherDatums].includes(datum)
  );
}

/** A check for each place, which says once that a series was never printed on its datum, nor on one near it. */
export function foreignDatumWatcher(system: System | undefined, context: Context): (datum: Datum) => void {
  const own = getSeries(system).datum;
  let isSaid = false;
  return (datum) => {
    if (isSaid || !system || defaultDatumSuits(datum, system) || (isGeocentric(datum) && isGeocentric(own))) return;
    isSaid = true;
    const [given, usual] = [getDatum(datum), getDatum(own)];
    notify(context, [
      `The point is on ${given.title}, and sheets of ${system} are usually on ${usual.title}. No datum shift is applied, so within a few hundred metres of an edge the printed sheet may be the next one.`,
      `点位属于${given.titleZh}，而 ${system} 的图幅通常属于${usual.titleZh}。未作坐标系转换，距图廓数百米以内的点可能落在相邻的图幅上。`,
    ]);
  };
}

/** The options, without a default datum that does not suit the series. */
export const withoutUnsuitableDefault = <Options extends DatumOptions>(
  options: Options,
  system: System | undefined,
): Options =>
  options.datumIsDefault && !defaultDatumSuits(options.datum!, system)
    ? { ...options, datum: undefined, datumIsDefault: false }
    : options;

/** Says that the answer rests on a datum that nothing gave. */
export function noteAssumedDatum(datum: Datum, context: Context): void {
  if (context.holdDatum) {
    context.holdDatum(datum);
    return;
  }
  const { title, titleZh } = getDatum(datum);
  const others = ALL_SYSTEMS.map(getSeries).find((series) => series.datum === datum)?.otherDatums;
  const other = opt('datum', others?.at(-1) ?? (datum === 'cgcs2000' ? 'xian1980' : 'cgcs2000'));
  notify(context, [
    `No datum was given, so ${title} is assumed. Set it with ${opt('datum')}, for example ${other}.`,
    `未指定坐标系，已假定为${titleZh}。可用 ${opt('datum')} 指定，例如 ${other}。`,
  ]);
  context.found({ kind: 'assumed-datum', datum });
}
