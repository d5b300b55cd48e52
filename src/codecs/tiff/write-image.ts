// Writes a tiled TIFF with Deflate as a stream. Its directory comes first and has the size of every tile, so the tiles
// are compressed before it is written. Those past a fixed store are only measured then, and compressed again.

import { createRunCompressor } from './compress.js';
import { DEFLATE } from './decompress.js';
import { FLOAT, type PixelFormat, pixelBytes } from './pixels.js';
import { applyPredictor, FLOATING_POINT, WHOLE_NUMBERS } from './predictor.js';
import { type Directory, entry, TAG, TYPE } from './tags.js';
import { writeDirectory } from './write-directory.js';

export const TILE = 256;
const PIECE = 1 << 20;
/** Offsets past this need a BigTIFF. */
const CLASSIC_BYTES = 2 ** 32 - 2 ** 26;

export interface ImageSource {
  width: number;
  height: number;
  format: PixelFormat;
  /** All that the file says beside its size and its storage. */
  tags: Directory;
  /** The image from a row down, `TILE` rows at a time. Each band holds until the next is asked for. */
  bands(top: number): AsyncIterable<Uint8Array>;
}

async function* compressedTiles(source: ImageSource, predictor: number, first: number): AsyncGenerator<Uint8Array> {
  const compress = createRunCompressor(TILE * TILE * pixelBytes(source.format));
  const { width, format } = source;
  const size = pixelBytes(format);
  const shape = { rowBytes: TILE * size, sampleBytes: format.sampleBytes, stride: format.bands };
  const tile = new Uint8Array(TILE * shape.rowBytes);
  const across = Math.ceil(width / TILE);
  let start = first % across;
  for await (const band of source.bands(Math.floor(first / across) * TILE)) {
    const rows = band.length / (width * size);
    for (let left = start * TILE; left < width; left += TILE) {
      const length = Math.min(TILE, width - left) * size;
      if (rows < TILE || length < shape.rowBytes) tile.fill(0);
      for (let y = 0, from = left * size; y < rows; y++, from += width * size) {
        tile.set(band.subarray(from, from + length), y * shape.rowBytes);
      }
      applyPredictor(tile, shape, predictor);
      yield compress(tile);
    }
    start = 0;
  }
}

/** `store` holds compressed tiles until the directory is written. It may serve one file after another. */
export async function* writeImage(source: ImageSource, store: Uint8Array): AsyncGenerator<Uint8Array> {
  const { width, height, format, tags } = source;
  // The colours of a palette are in no order, so their differences mean nothing.
  const predictor = tags.has(TAG.colourMap) ? 1 : format.sampleFormat === FLOAT ? FLOATING_POINT : WHOLE_NUMBERS;
  const sizes: number[] = [];
  let [stored, storedBytes, total] = [0, 0, 0];
  for await (const tile of compressedTiles(source, predictor, 0)) {
    if (stored === sizes.length && total + tile.length <= store.length) {
      store.set(tile, total);
      [stored, storedBytes] = [stored + 1, total + tile.length];
    }
    sizes.push(tile.length);
    total += tile.length;
  }

  const isBig = total > CLASSIC_BYTES;
  const offsets = new Float64Array(sizes.length);
  const forEachBand = (value: number) => ({ type: TYPE.short, values: new Array(format.bands).fill(value) });
  const directory: Directory = new Map([
    ...tags,
    [TAG.width, entry(TYPE.long, width)],
    [TAG.height, entry(TYPE.long, height)],
    [TAG.bitsPerSample, forEachBand(8 * format.sampleBytes)],
    [TAG.sampleFormat, forEachBand(format.sampleFormat)],
    [TAG.samplesPerPixel, entry(TYPE.short, format.bands)],
    [TAG.planarConfiguration, entry(TYPE.short, 1)],
    [TAG.compression, entry(TYPE.short, DEFLATE)],
    [TAG.predictor, entry(TYPE.short, predictor)],
    [TAG.tileWidth, entry(TYPE.short, TILE)],
    [TAG.tileHeight, entry(TYPE.short, TILE)],
    [TAG.tileOffsets, { type: isBig ? TYPE.long8 : TYPE.long, values: offsets }],
    [TAG.tileByteCounts, { type: TYPE.long, values: sizes }],
  ]);
  offsets[0] = writeDirectory(directory, isBig).length;
  for (let i = 1; i < sizes.length; i++) offsets[i] = offsets[i - 1]! + sizes[i - 1]!;
  yield writeDirectory(directory, isBig);
  for (let start = 0; start < storedBytes; start += PIECE)
    yield store.slice(start, Math.min(start + PIECE, storedBytes));
  if (stored < sizes.length) yield* compressedTiles(source, predictor, stored);
}
