import { checkLimit } from '../limits.js';
import type { OutputFile } from './fields.js';

type Entry = readonly [path: string, chunks: OutputFile['chunks']];

/** Past these a zip needs the 64-bit form. */
const [MAX_FILES, MAX_BYTES] = [65_535, 4_000_000_000];

/** Files as one zip, packed as they come. `date` is the time that each is given. */
export async function* zipFiles(
  files: Iterable<Entry> | AsyncIterable<Entry>,
  date = new Date(),
): AsyncGenerator<Uint8Array> {
  const { Zip, ZipDeflate } = await import('fflate');
  const encoder = new TextEncoder();
  const ready: Uint8Array[] = [];
  let [count, packed] = [0, 0];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed += bytes.length;
    ready.push(bytes);
  });
  const advice = ['Write less at a time.', '请分批导出。'] as const;
  for await (const [path, chunks] of files) {
    checkLimit(++count, MAX_FILES, ['files in a zip', '个文件（zip）'], advice);
    // The quickest level: the usual one takes twice the time to save a tenth of the bytes.
    const file = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: date });
    zip.add(file);
    let size = 0;
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? encoder.encode(chunk) : chunk;
      size += bytes.length;
      checkLimit(Math.max(size, packed), MAX_BYTES, ['MB in a zip or a workbook', 'MB（zip 或工作簿）'], advice);
      file.push(bytes);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
