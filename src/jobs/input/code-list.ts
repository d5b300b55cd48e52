import { streamCodes } from '../../layers/codes/read-codes.js';
import { failIn, type JobFile, listeners, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import { fileDatum } from './datum.js';
import type { SheetInputOptions, SheetSource, TypedSheet } from './sheet-source.js';

/** Streams a list of codes. Bad rows are rejected with their lines. */
export async function readCodeList(file: JobFile, options: SheetInputOptions, context: Context): Promise<SheetSource> {
  const { name } = file;
  const { onNote, onError } = listeners(name, context);
  const settings = { ...options, ...fileDatum(options), onNote, onError };
  const list = await streamCodes(streamFile(file, context), settings).catch((error) => failIn(name, error));
  async function* batches(): AsyncGenerator<TypedSheet[]> {
    try {
      for await (const rows of list.batches) {
        context.found({ kind: 'codes', file: name, headings: list.headings, rows });
        for (const { error } of rows) if (error) onError(error);
        yield rows.flatMap(({ entry, text }): TypedSheet[] => (entry ? [[entry, text]] : []));
      }
    } catch (error) {
      failIn(name, error);
    }
  }
  return { columns: list.columns, batches: batches() };
}
