// A zip file held as it came, whose entries unpack piece by piece.

import { concatBytes } from '../../codecs/concat-bytes.js';
import { crcOf, readZipDirectory, type ZipEntry } from '../../codecs/zip/zip-directory.js';
import { NeatlineError } from '../../errors.js';
import { checkFileSize } from '../../limits.js';

export const damagedWorkbook = (cause?: unknown) =>
  new NeatlineError(
    'invalid-file',
    ['This workbook is damaged, truncated or locked with a password.', '工作簿已损坏、不完整或设有密码。'],
    { cause },
  );

export interface Zip {
  /** By their paths, in lower case. */
  entries: Map<string, ZipEntry>;
  text(path: string): AsyncGenerator<string>;
}

export async function openZip(source: AsyncIterable<Uint8Array>): Promise<Zip> {
  // The pieces are not joined, which would take their memory twice.
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of source) {
    pieces.push(piece);
    length += piece.length;
    checkFileSize(length);
  }
  const { Inflate } = await import('fflate');

  function* range(start: number, end: number): Generator<Uint8Array> {
    let at = 0;
    for (const piece of pieces) {
      if (at < end && at + piece.length > start) yield piece.subarray(Math.max(0, start - at), end - at);
      at += piece.length;
    }
  }
  const viewOf = (start: number, end: number) => new DataView(concatBytes([...range(start, end)]).buffer);

  function* unpack({ offset, packedSize, size, isDeflated, crc }: ZipEntry): Generator<Uint8Array> {
    const header = viewOf(offset, offset + 30);
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((bytes) => ready.push(bytes));
    let done = 0;
    let found = 0;
    for (const piece of range(start, start + packedSize)) {
      if (isDeflated) inflate.push(piece);
      else ready.push(piece);
      for (const bytes of ready.splice(0)) {
        done += bytes.length;
        if (done > size) throw damagedWorkbook();
        found = crcOf(bytes, found);
        yield bytes;
      }
    }
    if (done < size || found !== crc) throw damagedWorkbook();
  }

  async function* text(path: string): AsyncGenerator<string> {
    const entry = entries.get(path);
    let decoder: TextDecoder | undefined;
    try {
      for (const bytes of entry ? unpack(entry) : []) {
        if (bytes.length === 0) continue;
        decoder ??= new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8');
        yield decoder.decode(bytes, { stream: true });
      }
    } catch (cause) {
      throw cause instanceof NeatlineError ? cause : damagedWorkbook(cause);
    }
  }

  let entries: Map<string, ZipEntry>;
  try {
    const listed = readZipDirectory(viewOf, length);
    entries = new Map(listed.map((entry) => [entry.name.replaceAll('\\', '/').toLowerCase(), entry]));
  } catch (cause) {
    throw damagedWorkbook(cause);
  }
  return { entries, text };
}
