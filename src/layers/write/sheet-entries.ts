// The sheets that a writer is given.

import { peek } from '../../codecs/byte-source.js';
import { NeatlineError } from '../../errors.js';
import type { FileFormat } from '../../formats/file-formats.js';
import { checkFeatureCount } from '../../formats/reader.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';

/** The sheets to write: an iterable of sheets, or an async iterable of batches, which is read once. */
export type Entries = Iterable<SheetEntry> | AsyncIterable<readonly SheetEntry[]>;

export interface Sheets {
  entries: Entries;
  /** Rectangular sheets have columns of their own. */
  areRect: boolean;
}

async function checkCount(count: number, format: FileFormat): Promise<void> {
  if (format === 'xlsx') (await import('../../formats/xlsx/write-worksheet.js')).checkRows(count);
  else if (format === 'shp' || format === 'gpkg' || format === 'dxf') checkFeatureCount(count);
}

/** Looks at the first sheet, and leaves it to be read again. A cover that the format can't hold is refused unread. */
export async function sheetsOf(given: Entries, format: FileFormat): Promise<Sheets> {
  if ('count' in given) await checkCount(Number(given.count), format);
  if (!(Symbol.asyncIterator in given)) {
    // A generator can be gone through only once, unlike a list or a cover.
    const entries = 'next' in given ? [...given] : given;
    const [first] = entries;
    return { entries, areRect: Boolean(first?.layout) };
  }
  async function* batches() {
    yield* given as AsyncIterable<readonly SheetEntry[]>;
  }
  const { head, all } = await peek(batches(), (taken) => taken.some((batch) => batch.length > 0));
  return { entries: all, areRect: Boolean(head.flat()[0]?.layout) };
}

export async function listOf(entries: Entries): Promise<SheetEntry[]> {
  if (!(Symbol.asyncIterator in entries)) return [...entries];
  const list: SheetEntry[] = [];
  for await (const batch of entries) for (const entry of batch) list.push(entry);
  return list;
}

export const mixedKinds = () =>
  new NeatlineError('ambiguous-input', [
    'One file cannot hold both rectangular sheets and others. Write them separately.',
    '一个文件不能同时包含矩形图幅和其他图幅，请分别导出。',
  ]);
