import { checkFileSize } from '../limits.js';
import { concatBytes } from './concat-bytes.js';

/** A file's contents, as bytes, as text (not a path), or as a stream such as `openFile` returns. */
export type ByteSource = Uint8Array | string | AsyncIterable<Uint8Array>;

/** Small, so that the rows of a piece are gone before the garbage collector has to copy them. */
const PIECE = 1 << 13;

export async function* bytePieces(source: ByteSource): AsyncGenerator<Uint8Array> {
  // The mark says that the bytes are UTF-8, so nothing has to be guessed.
  const bytes = typeof source === 'string' ? new TextEncoder().encode(source.replace(/^\ufeff?/, '\ufeff')) : source;
  for await (const part of bytes instanceof Uint8Array ? [bytes] : bytes) {
    for (let start = 0; start < part.length; start += PIECE) yield part.subarray(start, start + PIECE);
  }
}

export async function readWhole(source: ByteSource): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of source instanceof Uint8Array ? [source] : bytePieces(source)) {
    size += piece.length;
    checkFileSize(size);
    pieces.push(piece);
  }
  return pieces.length === 1 ? pieces[0]! : concatBytes(pieces);
}

/** Reads ahead until `enough` says so. `all` then gives every item from the start. */
export async function peek<T>(
  items: AsyncGenerator<T>,
  enough: (taken: T[]) => boolean,
): Promise<{ head: T[]; all: AsyncGenerator<T> }> {
  const head: T[] = [];
  while (!enough(head)) {
    const next = await items.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* all() {
    // Each is let go as it is handed on.
    while (head.length > 0) yield head.shift()!;
    yield* items;
  }
  return { head, all: all() };
}
