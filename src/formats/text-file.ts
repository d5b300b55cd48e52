// What the readers of KML, GPX and GeoJSON share: a file's text in pieces, and features gathered into batches.

import type { Position } from 'geojson';
import { chooseEncoding, encodingNamed } from '../codecs/text/declared-encoding.js';
import { createTextDecoder, type EncodingOptions } from '../codecs/text/decode-text.js';
import { badFile } from '../errors.js';
import type { Batch, LayerHeader, MapFeature, RangeFile } from './reader.js';
import { emptyBatch, isFull } from './reader.js';

const PIECE = 1 << 16;
/** Bytes that are read at a time, and that an encoding is judged by. */
const BLOCK = 1 << 20;

/** The encoding is told from the first block that is not all ASCII. */
async function findEncoding({ size, range }: RangeFile, options: EncodingOptions): Promise<string> {
  const decoder = new TextDecoder();
  const head = await range(0, Math.min(size, 100));
  const label = /^<\?xml[^>]*encoding=["']((?!utf|gb)[\w-]+)/i.exec(decoder.decode(head))?.[1];
  const declared = label && encodingNamed(label);
  for (let start = 0; start < size && !declared && !options.encoding; start += BLOCK) {
    const block = await range(start, Math.min(size, start + BLOCK));
    const text = decoder.decode(block);
    if (text.length === block.length && !text.includes('\ufffd') && !text.includes('\0')) continue;
    const end = Math.min(size, start + 2 * BLOCK);
    const sample = await range(start, end);
    // The sample must not end within a character. No encoding has a trailing byte as low as 0x30, but UTF-16 has pairs.
    const cut = end === size || sample.includes(0) ? 0 : sample.findLastIndex((byte) => byte < 0x30) + 1;
    return chooseEncoding(sample.subarray(0, cut || sample.length), undefined, options);
  }
  return chooseEncoding(head, declared || undefined, options);
}

export async function openText(file: RangeFile, options: EncodingOptions) {
  const encoding = await findEncoding(file, options);
  async function* pieces(): AsyncGenerator<string> {
    const decode = createTextDecoder({ encoding });
    for (let start = 0; start < file.size; start += BLOCK) {
      const block = await file.range(start, Math.min(file.size, start + BLOCK));
      for (let at = 0; at < block.length; at += PIECE) yield decode(block.subarray(at, at + PIECE));
    }
    yield decode();
  }
  return { encoding, pieces };
}

export type TextFile = Awaited<ReturnType<typeof openText>>;

/** Sorts features into layers by a key. The layers come in the order of their first features. */
export function createBatcher(headerOf: (key: string) => LayerHeader) {
  const open = new Map<string, [LayerHeader, Batch]>();
  const ready: [LayerHeader, Batch][] = [];
  return {
    /** Returns the layer's header. */
    add(key: string, { geometry, properties, id }: MapFeature): LayerHeader {
      if (!open.has(key)) {
        const header = headerOf(key);
        ready.push([header, emptyBatch()]);
        open.set(key, [header, emptyBatch()]);
      }
      const [header, batch] = open.get(key)!;
      batch.geometry.add(geometry);
      batch.rows.push({ id, properties });
      if (isFull(batch)) {
        ready.push([header, batch]);
        open.set(key, [header, emptyBatch()]);
      }
      return header;
    },
    takeFull: () => ready.splice(0),
    takeRest: () => [...ready, ...open.values()],
  };
}

const DECIMAL = /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i;

/** A position of KML or GPX, from the texts of its numbers. */
export function placeOf(parts: (string | undefined)[], line: number): Position {
  const place = parts.map((part) => (DECIMAL.test(part ?? '') ? Number(part) : Number.NaN));
  if (place.length >= 2 && place.length <= 3 && place.every(Number.isFinite)) return place;
  const given = parts.join(',').slice(0, 60);
  throw badFile(
    [
      `${given}: a position must be a longitude, a latitude and an optional height.`,
      `${given}：一个点应为经度、纬度，以及可省略的高程。`,
    ],
    line,
  );
}

export const notKmlOrGpx = (root: string) =>
  badFile([`This XML is ${root}, not KML or GPX.`, `这个 XML 是 ${root}，不是 KML 或 GPX。`]);
