// What a zip file says that it holds. See PKWARE's APPNOTE, section 4.3.
import { badFile } from '../../errors.js';
import { crc32 } from '../deflate/crc.js';

export interface ZipEntry {
  name: string;
  /** Of its local header. */
  offset: number;
  packedSize: number;
  size: number;
  isDeflated: boolean;
  /** Its number in the APPNOTE: 0 is stored, and 8 is deflated. */
  method: number;
  /** Unpacking does not notice a changed bit, which may be in a coordinate. */
  crc: number;
}

const END = 0x06054b50;
const END_64 = 0x06064b50;
const ENTRY = 0x02014b50;
/** The end record, its comment at the longest, and the records of Zip64 before it. */
const TAIL = 22 + 0xffff + 76;

const METHODS: Record<number, string> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
  99: 'AES',
};

export function checkMethod({ method }: ZipEntry): void {
  if (method === 0 || method === 8) return;
  const name = METHODS[method] ?? `#${method}`;
  throw badFile([
    `This zip is packed with ${name}, which is not supported. Unpack it, or pack it again with the usual method (Deflate).`,
    `这个压缩包使用了 ${name}，无法读取。请先解压，或用常规方式（Deflate）重新压缩。`,
  ]);
}

function readEntries(view: DataView): ZipEntry[] {
  const entries: ZipEntry[] = [];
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
    entries.push({
      name,
      offset,
      packedSize,
      size,
      isDeflated: short(at + 10) !== 0,
      method: short(at + 10),
      crc: long(at + 16) | 0,
    });
    at = comment + short(at + 32);
  }
  return entries;
}

/** `viewOf` gives a range of the file in a buffer of its own. It throws a `RangeError` for a file that is cut short. */
export function readZipDirectory(viewOf: (start: number, end: number) => DataView, length: number): ZipEntry[] {
  const tail = viewOf(Math.max(0, length - TAIL), length);
  let at = tail.byteLength - 22;
  while (tail.getUint32(at, true) !== END) at--;
  const has64 = at >= 76 && tail.getUint32(at - 76, true) === END_64;
  return readEntries(viewOf(has64 ? Number(tail.getBigUint64(at - 28, true)) : tail.getUint32(at + 16, true), length));
}

/** `before` is the CRC of the bytes that came before these. */
export function crcOf(bytes: Uint8Array, before = 0): number {
  return crc32(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length, before);
}
