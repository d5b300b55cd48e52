import type { ZipInputFile } from 'fflate';
import { DeflateStream } from '../codecs/deflate/stream.js';
import { checkLimit } from '../limits.js';
import type { OutputFile } from './table/fields.js';

/** A file to put in a zip. */
type Entry = readonly [path: string, chunks: OutputFile['chunks']];

/** Past these a zip needs the 64-bit form. */
const [MAX_FILES, MAX_BYTES] = [65_535, 4_000_000_000];
const DEFLATE = 8;
const UNIX = 3;
/** An ordinary file, rw-r--r--. */
const FILE_MODE = 0o100644;

/** Streams files, given as `[path, chunks]`, into one zip. `date` is their modification time, by default now. */
export async function* zipFiles(
  files: Iterable<Entry> | AsyncIterable<Entry>,
  date = new Date(),
): AsyncGenerator<Uint8Array> {
  const { Zip } = await import('fflate');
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
    const stream = new DeflateStream();
    const file: ZipInputFile = { filename: path, mtime: date, compression: DEFLATE, size: 0, crc: 0 };
    // A name outside ASCII gets the UTF-8 flag, but Info-ZIP heeds that only in a zip that was not made on DOS.
    if (/\P{ASCII}/u.test(path)) Object.assign(file, { os: UNIX, attrs: FILE_MODE * 0x10000 });
    zip.add(file);
    const put = (bytes: Uint8Array, isLast: boolean) => file.ondata!(null, bytes as Uint8Array<ArrayBuffer>, isLast);
    for await (const chunk of chunks) {
      for (const bytes of stream.add(typeof chunk === 'string' ? encoder.encode(chunk) : chunk)) put(bytes, false);
      checkLimit(Math.max(stream.size, packed), MAX_BYTES, ['MB in a zip or a workbook', 'MB（zip 或工作簿）'], advice);
      yield* ready.splice(0);
    }
    const last = stream.end();
    Object.assign(file, { size: stream.size, crc: stream.crc });
    put(last, true);
  }
  zip.end();
  yield* ready;
}
