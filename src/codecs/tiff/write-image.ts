// Writes a tiled TIFF with Deflate as a stream. Its directory comes first and has the size of every tile, so the tiles
// are compressed before it is written. Those past a fixed store are only measured then, and compressed again.

import { createRunCompressor } from './compress.js';
import { DEFLATE } from './decompress.js';
import { FLOAT, type PixelFormat, pixelBytes } from './pixels.js';
import { applyPredictor, FLOATING_POINT, WHOLE_NUMBERS } from './predictor.js';
import { type Directory, entry, TAG, TYPE } from './tags.js';
import { writeDirectories } from './write-directory.js';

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

/** The colours of a palette are in no order, so their differences mean nothing. */
export const predictorOf = (format: PixelFormat, tags: Directory) =>
  tags.has(TAG.colourMap) ? 1 : format.sampleFormat === FLOAT ? FLOATING_POINT : WHOLE_NUMBERS;

const compressors = new Map<number, ReturnType<typeof createRunCompressor>>();

/** It overwrites the tile. */
export function compressTile(tile: Uint8Array, format: PixelFormat, predictor: number): Uint8Array {
  applyPredictor(
    tile,
    { rowBytes: TILE * pixelBytes(format), sampleBytes: format.sampleBytes, stride: format.bands },
    predictor,
  );
  if (!compressors.has(tile.length)) compressors.set(tile.length, createRunCompressor(tile.length));
  return compressors.get(tile.length)!(tile);
}

export interface TiledImage extends Omit<ImageSource, 'bands'> {
  /** Of each compressed tile, row by row: its place after the directories, and its length. */
  starts: number[];
  sizes: number[];
}

/** All that precedes the tiles of some images, which have `total` bytes. */
export function writeHeader(images: readonly TiledImage[], total: number): Uint8Array {
  const isBig = total > CLASSIC_BYTES;
  const directoriesFrom = (first: number) =>
    images.map(({ width, height, format, tags, starts, sizes }): Directory => {
      const forEachBand = (value: number) => ({ type: TYPE.short, values: new Array(format.bands).fill(value) });
      return new Map([
        ...tags,
        [TAG.width, entry(TYPE.long, width)],
        [TAG.height, entry(TYPE.long, height)],
        [TAG.bitsPerSample, forEachBand(8 * format.sampleBytes)],
        [TAG.sampleFormat, forEachBand(format.sampleFormat)],
        [TAG.samplesPerPixel, entry(TYPE.short, format.bands)],
        [TAG.planarConfiguration, entry(TYPE.short, 1)],
        [TAG.compression, entry(TYPE.short, DEFLATE)],
        [TAG.predictor, entry(TYPE.short, predictorOf(format, tags))],
        [TAG.tileWidth, entry(TYPE.short, TILE)],
        [TAG.tileHeight, entry(TYPE.short, TILE)],
        [TAG.tileOffsets, { type: isBig ? TYPE.long8 : TYPE.long, values: starts.map((start) => first + start) }],
        [TAG.tileByteCounts, { type: TYPE.long, values: sizes }],
      ]);
    });
  return writeDirectories(directoriesFrom(writeDirectories(directoriesFrom(0), isBig).length), isBig);
}

async function* compressedTiles(source: ImageSource, predictor: number, first: number): AsyncGenerator<Uint8Array> {
  const { width, format } = source;
  const size = pixelBytes(format);
  const rowBytes = TILE * size;
  const tile = new Uint8Array(TILE * rowBytes);
  const across = Math.ceil(width / TILE);
  let start = first % across;
  for await (const band of source.bands(Math.floor(first / across) * TILE)) {
    const rows = band.length / (width * size);
    for (let left = start * TILE; left < width; left += TILE) {
      const length = Math.min(TILE, width - left) * size;
      if (rows < TILE || length < rowBytes) tile.fill(0);
      for (let y = 0, from = left * size; y < rows; y++, from += width * size) {
        tile.set(band.subarray(from, from + length), y * rowBytes);
      }
      yield compressTile(tile, format, predictor);
    }
    start = 0;
  }
}

/** `store` holds compressed tiles until the directory is written. It may serve one file after another. */
export async function* writeImage(source: ImageSource, store: Uint8Array): AsyncGenerator<Uint8Array> {
  const predictor = predictorOf(source.format, source.tags);
  const [starts, sizes]: [number[], number[]] = [[], []];
  let [stored, storedBytes, total] = [0, 0, 0];
  for await (const tile of compressedTiles(source, predictor, 0)) {
    if (stored === sizes.length && total + tile.length <= store.length) {
      store.set(tile, total);
      [stored, storedBytes] = [stored + 1, total + tile.length];
    }
    starts.push(total);
    sizes.push(tile.length);
    total += tile.length;
  }

  yield writeHeader([{ ...source, starts, sizes }], total);
  for (let start = 0; start < storedBytes; start += PIECE)
    yield store.slice(start, Math.min(start + PIECE, storedBytes));
  if (stored < sizes.length) yield* compressedTiles(source, predictor, stored);
}
