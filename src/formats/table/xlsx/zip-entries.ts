// A zip file held as it came, whose entries unpack piece by piece. See PKWARE's APPNOTE, section 4.3.
import { NeatlineError } from '../../../errors.js';
import { concatBytes } from '../../concat-bytes.js';
import { checkFileSize } from '../../limits.js';

export const damagedWorkbook = (cause?: unknown) =>
  new NeatlineError(
    'invalid-file',
    ['This workbook is damaged, cut short or locked with a password.', '工作簿已损坏、不完整或设有密码。'],
    { cause },
  );

interface Entry {
  /** Of its local header. */
  offset: number;
  packedSize: number;
  size: number;
  isDeflated: boolean;
}

export interface Zip {
  /** By their paths, in lower case. */
  entries: Map<string, Entry>;
  text(path: string): AsyncGenerator<string>;
}

const END = 0x06054b50;
const END_64 = 0x06064b50;
const ENTRY = 0x02014b50;
/** The end record, its comment at the longest, and the records of Zip64 before it. */
const TAIL = 22 + 0xffff + 76;

function readEntries(view: DataView): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  for (let at = 0; at + 46 <= view.byteLength && long(at) === ENTRY; ) {
    const [extra, comment] = [at + 46 + short(at + 28), at + 46 + short(at + 28) + short(at + 30)];
    const name = new TextDecoder().decode(new Uint8Array(view.buffer, at + 46, short(at + 28)));
    let field = extra;
    while (field < comment && short(field) !== 1) field += 4 + short(field + 2);
    // Those that are all ones stand in the Zip64 field, in this order.
    const [size, packedSize, offset] = [24, 20, 42].map((place) => {
      if (long(at + place) !== 0xffffffff) return long(at + place);
      field += 8;
      return Number(view.getBigUint64(field - 4, true));
    }) as [number, number, number];
    entries.set(name.replaceAll('\\', '/').toLowerCase(), {
      offset,
      packedSize,
      size,
      isDeflated: short(at + 10) !== 0,
    });
    at = comment + short(at + 32);
  }
  return entries;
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

  function directory(): DataView {
    const tail = viewOf(Math.max(0, length - TAIL), length);
    let at = tail.byteLength - 22;
    while (tail.getUint32(at, true) !== END) at--;
    const has64 = at >= 76 && tail.getUint32(at - 76, true) === END_64;
    return viewOf(has64 ? Number(tail.getBigUint64(at - 28, true)) : tail.getUint32(at + 16, true), length);
  }

  function* unpack({ offset, packedSize, size, isDeflated }: Entry): Generator<Uint8Array> {
    const header = viewOf(offset, offset + 30);
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((bytes) => ready.push(bytes));
    let done = 0;
    for (const piece of range(start, start + packedSize)) {
      if (isDeflated) inflate.push(piece);
      else ready.push(piece);
      for (const bytes of ready.splice(0)) {
        done += bytes.length;
        if (done > size) throw damagedWorkbook();
        yield bytes;
      }
    }
    if (done < size) throw damagedWorkbook();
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

  let entries: Map<string, Entry>;
  try {
    entries = readEntries(directory());
  } catch (cause) {
    throw damagedWorkbook(cause);
  }
  return { entries, text };
}
