import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { ioError } from './io-error.js';

/** Opens a file as a stream of bytes for the readers. If reading fails, iterating throws an `io` error. */
export async function* openFile(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: 1 << 18 });
  } catch (error) {
    throw ioError(error, 'read', path);
  }
}

/** The bytes from `start` up to `end`, or to the end of the file. */
export async function readRange(path: string, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  try {
    const file = await open(path);
    const { bytesRead } = await file.read(bytes, 0, bytes.length, start).finally(() => file.close());
    return bytes.subarray(0, bytesRead);
  } catch (error) {
    throw ioError(error, 'read', path);
  }
}
