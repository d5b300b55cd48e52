import { notify } from '../../errors.js';
import { type Datum, getDatum } from '../../geodesy/datums.js';
import { opt } from '../../wording.js';
import type { Context } from '../core/job.js';

export interface DatumOptions {
  datum?: Datum;
  datumIsDefault?: boolean;
}

/** For a reader: an office's habit gives way to a datum that the file names. */
export function fileDatum({ datum, datumIsDefault }: DatumOptions): { datum?: Datum; defaultDatum?: Datum } {
  return datumIsDefault ? { datum: undefined, defaultDatum: datum } : { datum };
}

/** Says that the answer rests on a datum that nothing gave. */
export function noteAssumedDatum(datum: Datum, context: Context): void {
  const { title, titleZh } = getDatum(datum);
  const other = opt('datum', datum === 'cgcs2000' ? 'xian1980' : 'cgcs2000');
  notify(context, [
    `No datum was given, so ${title} is assumed. Set it with ${opt('datum')}, for example ${other}.`,
    `未指定坐标系，已假定为${titleZh}。可用 ${opt('datum')} 指定，例如 ${other}。`,
  ]);
  context.found({ kind: 'assumed-datum', datum });
}
