// The JPEG of a TIFF's strip or tile: sequential, 8 bits, in one scan, and perhaps with its tables kept apart.
// JavaScript's JPEG libraries round and interpolate in ways of their own, so their pixels are not those that GDAL reads.
import { NeatlineError } from '../../errors.js';
import { damaged } from '../tiff/tags.js';
import { type Frame, fullRow, writeRgb } from './colour.js';
import { type Component, type HuffmanTable, huffmanTable, readScan } from './read-scan.js';

const MARKER = { baseline: 0xc0, extended: 0xc1, huffman: 0xc4, scan: 0xda, quantisation: 0xdb, restarts: 0xdd };

interface Segments {
  frame?: Uint8Array;
  scan?: Uint8Array;
  data?: Uint8Array;
  interval: number;
  quantisation: ArrayLike<number>[];
  /** By class × 16 + number. */
  huffman: HuffmanTable[];
}

const word = (bytes: Uint8Array, at: number) => bytes[at]! * 256 + bytes[at + 1]!;

const unread = () =>
  new NeatlineError('invalid-file', [
    'This TIFF uses a kind of JPEG that is not supported. Save it with DEFLATE or LZW compression.',
    '该 TIFF 使用了不支持的 JPEG 变体，请改用 DEFLATE 或 LZW 压缩另存。',
  ]);

/** The tiles of a file nearly always share their tables. */
const known = new Map<string, HuffmanTable>();

function readHuffman(body: Uint8Array, { huffman }: Segments): void {
  for (let at = 0; at < body.length; ) {
    const end = body.subarray(at + 1, at + 17).reduce((sum, count) => sum + count, at + 17);
    const definition = body.subarray(at + 1, end);
    const key = definition.join();
    if (known.size > 16) known.clear();
    if (!known.has(key)) known.set(key, huffmanTable(definition));
    huffman[body[at]!] = known.get(key)!;
    at = end;
  }
}

function readQuantisation(body: Uint8Array, { quantisation }: Segments): void {
  for (let at = 0; at < body.length; at += body[at]! >> 4 ? 129 : 65) {
    const value = (k: number) => (body[at]! >> 4 ? word(body, at + 1 + 2 * k) : body[at + 1 + k]!);
    quantisation[body[at]! & 15] = Int32Array.from({ length: 64 }, (_, k) => value(k));
  }
}

function readSegments(bytes: Uint8Array, found: Segments): void {
  for (let at = 2; at + 4 <= bytes.length; ) {
    const marker = bytes[at + 1]!;
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0xd9) {
      at++;
      continue;
    }
    const end = at + 2 + word(bytes, at + 2);
    const body = bytes.subarray(at + 4, end);
    if (marker === MARKER.scan) {
      Object.assign(found, { scan: body, data: bytes.subarray(end) });
      return;
    }
    if (marker === MARKER.baseline || marker === MARKER.extended) found.frame = body;
    else if (marker === MARKER.huffman) readHuffman(body, found);
    else if (marker === MARKER.quantisation) readQuantisation(body, found);
    else if (marker === MARKER.restarts) found.interval = word(body, 0);
    else if (marker >> 4 === 0xc) throw unread();
    at = end;
  }
}

interface Target {
  /** Takes as many rows as it has room for. */
  out: Uint8Array;
  width: number;
  /** Whether the components are Y, Cb and Cr. */
  toRgb: boolean;
}

/** Returns the count of bytes written. */
export function decodeJpeg(parts: Uint8Array[], { out, width, toRgb }: Target): number {
  const found: Segments = { interval: 0, quantisation: [], huffman: [] };
  for (const part of parts) readSegments(part, found);
  const { frame: head, scan, data } = found;
  const count = head?.[5] ?? 0;
  if (!head || !scan || !data || word(head, 3) !== width || count === 0 || count > 4) throw damaged();
  if (head[0] !== 8 || scan[0] !== count || (toRgb && count !== 3)) throw unread();
  // A lone component has one block to a unit, whatever it says.
  const factors = Array.from({ length: count }, (_, i) => (count === 1 ? 0x11 : head[7 + 3 * i]!));
  const across = Math.max(...factors.map((both) => both >> 4));
  const down = Math.max(...factors.map((both) => both & 15));
  const frame: Frame = { width, height: word(head, 1), across, down };
  const height = Math.min(frame.height, Math.floor(out.length / (width * count)));
  // The last row may be interpolated from the next.
  const [columns, rows] = [Math.ceil(width / (8 * across)), Math.ceil(Math.min(frame.height, height + 2) / (8 * down))];
  const components = factors.map((both, i): Component => {
    const tables = scan[2 + 2 * i]!;
    const [dc, ac] = [found.huffman[tables >> 4], found.huffman[16 + (tables & 15)]];
    const quantisation = found.quantisation[head[8 + 3 * i]!];
    const size = { across: both >> 4, down: both & 15 };
    if (!dc || !ac || !quantisation || across > 4 || down > 4 || across % size.across !== 0 || down % size.down !== 0)
      throw damaged();
    const samples = new Uint8ClampedArray(64 * columns * rows * size.across * size.down);
    return { ...size, quantisation, dc, ac, samples, width: 8 * columns * size.across };
  });
  readScan(data, components, columns, rows, found.interval);

  const lines = components.map(() => new Uint8Array(width + 1));
  const clamped = new Uint8ClampedArray(out.buffer, out.byteOffset, out.length);
  for (let y = 0; y < height; y++) {
    for (const [i, line] of lines.entries()) {
      fullRow(components[i]!, frame, y, line);
      if (!toRgb) for (let x = 0; x < width; x++) out[(y * width + x) * count + i] = line[x]!;
    }
    if (toRgb) writeRgb(lines, width, clamped, y * width * 3);
  }
  return height * width * count;
}
