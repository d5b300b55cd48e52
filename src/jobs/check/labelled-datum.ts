// The datum that a delivery's files state, found before they are inspected. A file that states none is read on it.
import type { Datum } from '../../crs/datums.js';
import { NeatlineError } from '../../errors.js';
import { commonest } from '../../layers/edges/crs-identity.js';
import { findFiles } from '../../layers/find-files.js';
import { withSidecars } from '../input/raster-files.js';
import type { DeliveredFile, Delivery } from './delivery.js';

/** Files that are looked at, and the votes that are enough. */
const [MAX_FILES, VOTES] = [30, 5];

async function datumOf({ family, raster }: DeliveredFile, { given }: Delivery): Promise<Datum | undefined> {
  if (raster) {
    const { openRasterInput } = await import('../../raster/raster-input.js');
    return (await openRasterInput(await withSidecars(raster, given), {})).reference.label?.datum;
  }
  const [file] = await findFiles(family!, {});
  const read = await file?.format?.reader?.();
  for await (const [header] of read?.({ ...file!, wants: () => true }, { onError() {} }) ?? [])
    return header.label?.datum;
  return undefined;
}

export async function labelledDatum(delivery: Delivery): Promise<Datum | undefined> {
  const [{ files }, votes] = [delivery, [] as Datum[]];
  for (let i = 0; i < files.length && votes.length < VOTES; i += Math.ceil(files.length / MAX_FILES)) {
    try {
      const datum = await datumOf(files[i]!, delivery);
      if (datum) votes.push(datum);
    } catch (error) {
      // The inspection reports a file that cannot be read.
      if (!(error instanceof NeatlineError)) throw error;
    }
  }
  return commonest(votes, (datum) => datum);
}
