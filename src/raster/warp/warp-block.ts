// Resamples one block of a warp. It needs nothing but its arguments, so that any thread can do it.
import { samplesIn } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { emptyBlock, heightOf, isRgba, type PixelKind, widthOf } from './blocks.js';
import { createSampler, type Resampling } from './sample.js';

/** A request to resample one window of a raster. */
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

/** A run of the target within one cell of nodes. Its pixel k lies at x + k dx, y + k dy, for k from `first` to `end`. */
class Stretch {
  x = 0.5;
  y = 0.5;
  dx = 0.5;
  dy = 0.5;
  first = 0;
  end = 0;
  /** The place in the target of the first sample of pixel `first`. */
  to = 0;
}

/**
 * Bilinear for opaque 8-bit colour, which most rasters are, with two bands to each product. It is several times as
 * fast as the plain form, and within 1 of it. It moves the stretch on to the first pixel that it cannot do.
 */
function fillColour(stretch: Stretch, from: DataView, into: DataView, source: Window, bands: number): void {
  const { x: startX, y: startY, dx, dy, end } = stretch;
  const stride = (source.right - source.left) * bands;
  const left = 256 * source.left + 128;
  const top = 256 * source.top + 128;
  const lastColumn = source.right - source.left - 2;
  const lastRow = source.bottom - source.top - 1;
  let { first: k, to } = stretch;
  for (; k < end; k++, to += bands) {
    const x = (((startX + k * dx) * 256 + 0.5) | 0) - left;
    const y = (((startY + k * dy) * 256 + 0.5) | 0) - top;
    if (x < 0 || y < 0 || x >> 8 >= lastColumn || y >> 8 >= lastRow) break;
    const at = (y >> 8) * stride + (x >> 8) * bands;
    const a = from.getInt32(at, true);
    const b = from.getInt32(at + bands, true);
    const c = from.getInt32(at + stride, true);
    const d = from.getInt32(at + stride + bands, true);
    if (bands === 4 && (a & b & c & d) >> 24 !== -1) break;
    const right = x & 255;
    const down = y & 255;
    // Red and blue share one number, and green has the other.
    const upper = ((Math.imul(a & 0xff00ff, 256 - right) + Math.imul(b & 0xff00ff, right) + 0x800080) >> 8) & 0xff00ff;
    const lower = ((Math.imul(c & 0xff00ff, 256 - right) + Math.imul(d & 0xff00ff, right) + 0x800080) >> 8) & 0xff00ff;
    const redBlue = ((Math.imul(upper, 256 - down) + Math.imul(lower, down) + 0x800080) >> 8) & 0xff00ff;
    const above = ((a >> 8) & 255) * (256 - right) + ((b >> 8) & 255) * right;
    const below = ((c >> 8) & 255) * (256 - right) + ((d >> 8) & 255) * right;
    const pixel = redBlue | (((above * (256 - down) + below * down + 0x8000) >> 8) & 0xff00);
    if (bands === 4) into.setInt32(to, pixel | (255 << 24), true);
    else {
      into.setUint16(to, pixel, true);
      into.setUint8(to + 2, pixel >> 16);
    }
  }
  stretch.first = k;
  stretch.to = to;
}

export function warpBlock({ kind, method, source, bytes, size, target, step, nodes, runs }: WarpTask): Uint8Array {
  const { bands, sampleBytes, sampleFormat, alphaBand } = kind.format;
  const out = emptyBlock(kind, widthOf(target) * heightOf(target));
  const sample = createSampler(bytes, source, kind, samplesIn(out, kind.format), method);
  const isRgb = bands === 3 && sampleBytes === 1 && sampleFormat === 1 && alphaBand < 0 && kind.nodata === undefined;
  const isColour = method === 'bilinear' && (isRgb || isRgba(kind));
  const [from, into] = [new DataView(bytes.buffer, bytes.byteOffset, bytes.length), new DataView(out.buffer)];
  const [grid, stretch] = [nodesOf(target, step), new Stretch()];
  const below = 2 * widthOf(grid);
  for (let i = 0; i < runs.length; i += 3) {
    const row = runs[i]!;
    const cellRow = Math.floor(row / step);
    const down = row / step - cellRow;
    for (let column = runs[i + 1]!, cell = Math.floor(column / step); column < runs[i + 2]!; column = ++cell * step) {
      const at = (cellRow - grid.top) * below + 2 * (cell - grid.left);
      stretch.x = nodes[at]! + (nodes[at + below]! - nodes[at]!) * down;
      stretch.y = nodes[at + 1]! + (nodes[at + below + 1]! - nodes[at + 1]!) * down;
      stretch.dx = (nodes[at + 2]! + (nodes[at + below + 2]! - nodes[at + 2]!) * down - stretch.x) / step;
      stretch.dy = (nodes[at + 3]! + (nodes[at + below + 3]! - nodes[at + 3]!) * down - stretch.y) / step;
      stretch.first = column - cell * step;
      stretch.end = Math.min(step, runs[i + 2]! - cell * step);
      stretch.to = ((row - target.top) * widthOf(target) + column - target.left) * bands;
      for (; stretch.first < stretch.end; stretch.first++, stretch.to += bands) {
        if (isColour) fillColour(stretch, from, into, source, bands);
        const x = stretch.x + stretch.first * stretch.dx;
        const y = stretch.y + stretch.first * stretch.dy;
        if (stretch.first < stretch.end && x >= 0 && y >= 0 && x < size[0] && y < size[1]) sample(x, y, stretch.to);
      }
    }
  }
  return out;
}
