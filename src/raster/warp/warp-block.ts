// Resamples one block of a warp. It needs nothing but its arguments, so that any thread can do it.
import { samplesIn } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { emptyBlock, heightOf, isRgba, type PixelKind, widthOf } from './blocks.js';
import { createSampler, type Resampling } from './sample.js';

export interface WarpTask {
  kind: PixelKind;
  method: Resampling;
  /** The part of the source that is needed, and its pixels. */
  source: Window;
  bytes: Uint8Array;
  /** The whole source's size. That of a reduced one may end within a pixel. */
  size: [width: number, height: number];
  target: Window;
  /** The source's x and y for every `step`-th pixel of the target's lattice, row by row over `nodesOf(target)`. */
  step: number;
  nodes: Float64Array;
  /** The runs of the target that are to be filled: a row, a first column and an end, for each. */
  runs: number[];
}

/** The nodes around a window. They are counted from the lattice's origin, so a pixel is the same in any window. */
export const nodesOf = ({ left, top, right, bottom }: Window, step: number): Window => ({
  left: Math.floor(left / step),
  top: Math.floor(top / step),
  right: Math.floor((right - 1) / step) + 2,
  bottom: Math.floor((bottom - 1) / step) + 2,
});

const LANES = 0x00ff00ff;

/** Between two pixels of four bytes, by a weight in 256ths, with two bands to each product. */
function between(a: number, b: number, weight: number): number {
  const even = Math.imul(a & LANES, 256 - weight) + Math.imul(b & LANES, weight) + 0x800080;
  const odd = Math.imul((a >> 8) & LANES, 256 - weight) + Math.imul((b >> 8) & LANES, weight) + 0x800080;
  return ((even >> 8) & LANES) | (odd & ~LANES);
}

/** Fills the pixels from `first` to `end` of a cell. Pixel k lies at x + k dx, y + k dy, and the first goes to `to`. */
type Filler = (x: number, y: number, dx: number, dy: number, first: number, end: number, to: number) => void;

function plainFiller({ kind, method, source, bytes, size }: WarpTask, out: Uint8Array): Filler {
  const sample = createSampler(bytes, source, kind, samplesIn(out, kind.format), method);
  const [width, height] = size;
  return (startX, startY, dx, dy, first, end, to) => {
    for (let k = first, at = to; k < end; k++, at += kind.format.bands) {
      const x = startX + k * dx;
      const y = startY + k * dy;
      if (x >= 0 && y >= 0 && x < width && y < height) sample(x, y, at);
    }
  };
}

/** Bilinear for 8-bit colour, which most rasters are. It is six times as fast, and within 1 of the plain form. */
function colourFiller({ kind, source, bytes }: WarpTask, out: Uint8Array, plain: Filler): Filler {
  const { bands } = kind.format;
  const from = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const into = new DataView(out.buffer);
  const stride = widthOf(source) * bands;
  const [left, top] = [256 * source.left + 128, 256 * source.top + 128];
  const [lastColumn, lastRow] = [widthOf(source) - 2, heightOf(source) - 1];
  const opaque = bands === 4 ? 0xff000000 | 0 : 0;
  return (startX, startY, dx, dy, first, end, to) => {
    for (let k = first, at = to; k < end; k++, at += bands) {
      const x = (((startX + k * dx) * 256 + 0.5) | 0) - left;
      const y = (((startY + k * dy) * 256 + 0.5) | 0) - top;
      if (x >= 0 && y >= 0 && x >> 8 < lastColumn && y >> 8 < lastRow) {
        const place = (y >> 8) * stride + (x >> 8) * bands;
        const a = from.getInt32(place, true);
        const b = from.getInt32(place + bands, true);
        const c = from.getInt32(place + stride, true);
        const d = from.getInt32(place + stride + bands, true);
        if ((a & b & c & d & opaque) === opaque) {
          const pixel = between(between(a, b, x & 255), between(c, d, x & 255), y & 255);
          if (bands === 4) into.setInt32(at, pixel, true);
          else {
            into.setUint16(at, pixel, true);
            out[at + 2] = pixel >> 16;
          }
          continue;
        }
      }
      plain(startX, startY, dx, dy, k, k + 1, at);
    }
  };
}

export function warpBlock(task: WarpTask): Uint8Array {
  const { kind, method, target, step, nodes, runs } = task;
  const { bands, sampleBytes, sampleFormat, alphaBand } = kind.format;
  const out = emptyBlock(kind, widthOf(target) * heightOf(target));
  const plain = plainFiller(task, out);
  const isRgb = bands === 3 && sampleBytes === 1 && sampleFormat === 1 && alphaBand < 0 && kind.nodata === undefined;
  const fill = method === 'bilinear' && (isRgb || isRgba(kind)) ? colourFiller(task, out, plain) : plain;
  const grid = nodesOf(target, step);
  const below = 2 * widthOf(grid);
  for (let i = 0; i < runs.length; i += 3) {
    const [row, start, end] = [runs[i]!, runs[i + 1]!, runs[i + 2]!];
    const cellRow = Math.floor(row / step);
    const down = row / step - cellRow;
    const valueAt = (at: number) => nodes[at]! + (nodes[at + below]! - nodes[at]!) * down;
    for (let column = start; column < end; ) {
      const cell = Math.floor(column / step);
      const at = (cellRow - grid.top) * below + 2 * (cell - grid.left);
      const x = valueAt(at);
      const y = valueAt(at + 1);
      const stop = Math.min(end, (cell + 1) * step);
      const to = ((row - target.top) * widthOf(target) + column - target.left) * bands;
      fill(
        x,
        y,
        (valueAt(at + 2) - x) / step,
        (valueAt(at + 3) - y) / step,
        column - cell * step,
        stop - cell * step,
        to,
      );
      column = stop;
    }
  }
  return out;
}
