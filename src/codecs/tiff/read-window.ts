// Reads a window of an image from the top down, holding no more than one row of its blocks.
import { NeatlineError } from '../../errors.js';
import type { TiffImage } from './open-image.js';
import { fillWith, pixelBytes } from './pixels.js';
import { undoPredictor } from './predictor.js';
import { readExactly } from './read-directory.js';
import { damaged } from './tags.js';

/** A rectangle of pixels, counted from the top left. `right` and `bottom` are exclusive. */
export interface Window {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Rows `top` to `bottom` of one block, in one plane. */
interface Piece {
  plane: number;
  /** The column of the block's first pixel. */
  left: number;
  top: number;
  bottom: number;
  /** In the file. */
  start: number;
  length: number;
}

/** Bytes of pixels, and of the file, that are worth one read. */
const SLAB = 1 << 21;
/** A gap of this many bytes costs less to read than to skip. */
const GAP = 1 << 16;

function piecesOf(image: TiffImage, window: Window): Piece[] {
  const { blockWidth, blockHeight, planes, offsets, byteCounts, isRaw } = image;
  const [across, down] = [Math.ceil(image.width / blockWidth), Math.ceil(image.height / blockHeight)];
  const size = pixelBytes(image.format) / planes;
  const pieces: Piece[] = [];
  for (let plane = 0; plane < planes; plane++) {
    for (let y = window.top; y < window.bottom; ) {
      const row = Math.floor(y / blockHeight);
      const top = row * blockHeight;
      const bottom = isRaw ? y + 1 : Math.min(top + blockHeight, window.bottom);
      for (let column = Math.floor(window.left / blockWidth); column * blockWidth < window.right; column++) {
        const block = (plane * down + row) * across + column;
        const [start, length] = [offsets[block]!, byteCounts[block]!];
        if (length === 0) continue;
        if (!isRaw) pieces.push({ plane, left: column * blockWidth, top, bottom, start, length });
        else {
          const skipped = ((y - top) * blockWidth + window.left) * size;
          pieces.push({
            plane,
            left: window.left,
            top: y,
            bottom,
            start: start + skipped,
            length: (window.right - window.left) * size,
          });
        }
      }
      y = bottom;
    }
  }
  return pieces.sort((a, b) => a.start - b.start);
}

/** Pieces that lie near each other in the file, to be read at once. */
function* runsOf(pieces: readonly Piece[]): Generator<{ start: number; end: number; pieces: Piece[] }> {
  for (let first = 0, next = 0; first < pieces.length; first = next) {
    const { start } = pieces[first]!;
    let end = start;
    while (next < pieces.length && pieces[next]!.start <= end + GAP && end - start < SLAB) {
      end = Math.max(end, pieces[next]!.start + pieces[next++]!.length);
    }
    yield { start, end, pieces: pieces.slice(first, next) };
  }
}

/** Gives rows of the window as little-endian pixels. They hold until the next `load`. */
export function createRowReader(image: TiffImage, window: Window, empty: Uint8Array) {
  const { blockHeight, planes, format, isRaw } = image;
  const size = pixelBytes(format);
  const rowBytes = (window.right - window.left) * size;
  const blockWidth = isRaw ? window.right - window.left : image.blockWidth;
  const part = size / planes;
  const shape = { rowBytes: blockWidth * part, sampleBytes: format.sampleBytes, stride: format.bands / planes };
  const step = isRaw ? 1 : blockHeight;
  const slabRows = step * Math.max(1, Math.floor(Math.min(256, SLAB / rowBytes) / step));
  const slab = new Uint8Array(Math.min(slabRows, window.bottom - window.top) * rowBytes);
  const block = new Uint8Array(step * shape.rowBytes);
  let [top, bottom] = [0, 0];

  function decode(bytes: Uint8Array, piece: Piece): void {
    const wanted = block.subarray(0, (piece.bottom - piece.top) * shape.rowBytes);
    try {
      if (image.decompress(bytes, block, blockWidth) < wanted.length) throw damaged();
    } catch (cause) {
      throw cause instanceof NeatlineError ? cause : damaged(cause);
    }
    undoPredictor(wanted, shape, image.predictor, image.littleEndian);
    const left = Math.max(piece.left, window.left);
    const length = (Math.min(piece.left + blockWidth, window.right) - left) * part;
    for (let y = Math.max(piece.top, top); y < piece.bottom; y++) {
      const from = (y - piece.top) * shape.rowBytes + (left - piece.left) * part;
      const to = (y - top) * rowBytes + (left - window.left) * size + piece.plane * part;
      if (planes === 1) slab.set(block.subarray(from, from + length), to);
      else for (let i = 0; i < length; i++) slab[to + Math.floor(i / part) * size + (i % part)] = block[from + i]!;
    }
  }

  return {
    holds: (y: number) => y >= top && y < bottom,
    /** Reads on from row `y`. */
    async load(y: number): Promise<void> {
      [top, bottom] = [y, Math.min(window.bottom, y - (y % step) + slabRows)];
      // A sparse file leaves out its empty blocks.
      fillWith(slab, empty);
      for (const { start, end, pieces } of runsOf(piecesOf(image, { ...window, top, bottom }))) {
        const bytes = await readExactly(image.file, start, end - start);
        for (const piece of pieces)
          decode(bytes.subarray(piece.start - start, piece.start - start + piece.length), piece);
      }
    },
    row: (y: number) => slab.subarray((y - top) * rowBytes, (y - top + 1) * rowBytes),
  };
}
