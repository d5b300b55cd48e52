import type { Batches, OutputFile } from '../../formats/table/fields.js';
import type { Language } from '../../wording.js';
import type { Context, Output } from '../core/job.js';
import { FORMATS } from './formats.js';

/** A result that is one file. */
export const oneFile = (format: string, chunks: OutputFile['chunks']): Output => ({
  format,
  files: [{ extension: FORMATS[format]!.extension, chunks }],
});

/** What the library's writers take from any job. */
export const writerSettings = ({ headings }: { headings?: Language }, { excel, live, onNote, host }: Context) => ({
  scratch: host.scratch,
  bytes: !live,
  headings,
  excel,
  onNote,
});

/** Always an array. A few items are indented for reading; a long list has one to a line. */
async function* jsonArray<Item>(batches: Batches<Item>): AsyncGenerator<string> {
  let held: Item[] | undefined = [];
  for await (const batch of batches) {
    if (held && held.length + batch.length <= 20) held.push(...batch);
    else if (batch.length > 0) {
      yield `${held ? '[' : ','}\n${[...(held ?? []), ...batch].map((item) => JSON.stringify(item)).join(',\n')}`;
      held = undefined;
    }
  }
  yield held ? `${JSON.stringify(held, null, 2)}\n` : '\n]\n';
}

export const jsonResult = <Item>(batches: Batches<Item>) => oneFile('json', jsonArray(batches));
