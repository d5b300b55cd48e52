// Rectangles of pixels in memory: which of their pixels are empty, and how they are reduced and laid over each other.
import { emptyPixel, FLOAT, fillWith, type PixelFormat, pixelBytes, samplesIn } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';

/** What is needed to tell a pixel's meaning. */
export interface PixelKind {
  format: PixelFormat;
  nodata?: number;
  /** Its values are the entries of a palette, and so are never averaged. */
  isIndexed?: boolean;
}

export const RGBA: PixelKind = { format: { bands: 4, sampleBytes: 1, sampleFormat: 1, alphaBand: 3 } };

export const isRgba = ({ format }: PixelKind) =>
  format.sampleBytes === 1 && format.bands === 4 && format.alphaBand === 3;

export const widthOf = ({ left, right }: Window) => right - left;
export const heightOf = ({ top, bottom }: Window) => bottom - top;

export function emptyBlock({ format, nodata }: PixelKind, pixels: number): Uint8Array {
  const bytes = new Uint8Array(pixels * pixelBytes(format));
  if (nodata !== undefined && nodata !== 0) fillWith(bytes, emptyPixel(format, nodata));
  return bytes;
}

/** A function from the place of a pixel's first sample to its opacity: its alpha, or else 0 for nodata and 1 for data. */
export function opacityIn(bytes: Uint8Array, { format, nodata }: PixelKind): (at: number) => number {
  const [samples, { bands, alphaBand }] = [samplesIn(bytes, format), format];
  if (alphaBand >= 0) return (at) => samples[at + alphaBand]!;
  if (nodata === undefined && format.sampleFormat !== FLOAT) return () => 1;
  const empty = samplesIn(emptyPixel(format, nodata ?? Number.NaN), format)[0]!;
  return (at) => {
    for (let i = at; i < at + bands; i++) if (samples[i] !== empty && !Number.isNaN(samples[i])) return 1;
    return 0;
  };
}

export const fullOpacity = ({ alphaBand, sampleBytes }: PixelFormat) =>
  alphaBand < 0 ? 1 : sampleBytes === 2 ? 65535 : 255;

/** Whether all of a block is opaque, or all of it empty. */
export function coverageOf(bytes: Uint8Array, kind: PixelKind): 'full' | 'none' | 'part' {
  const { bands, sampleBytes } = kind.format;
  let [least, most] = [Infinity, 0];
  if (isRgba(kind)) {
    let [all, any] = [255, 0];
    for (let at = 3; at < bytes.length; at += 4) {
      all &= bytes[at]!;
      any |= bytes[at]!;
    }
    [least, most] = [all, any];
  } else {
    const opacityAt = opacityIn(bytes, kind);
    for (let at = 0; at < bytes.length / sampleBytes; at += bands) {
      least = Math.min(least, opacityAt(at));
      most = Math.max(most, opacityAt(at));
    }
  }
  return most === 0 ? 'none' : least >= fullOpacity(kind.format) ? 'full' : 'part';
}

/** Fills in `top` with what shows through it from `under`. */
export function layUnder(top: Uint8Array, under: Uint8Array, kind: PixelKind): void {
  const { format } = kind;
  const [own, other, full] = [samplesIn(top, format), samplesIn(under, format), fullOpacity(format)];
  const [ownOpacity, otherOpacity] = [opacityIn(top, kind), opacityIn(under, kind)];
  for (let at = 0; at < own.length; at += format.bands) {
    const above = ownOpacity(at);
    const below = above < full ? otherOpacity(at) * (1 - above / full) : 0;
    if (below === 0) continue;
    for (let band = 0; band < format.bands; band++) {
      const i = at + band;
      if (above === 0) own[i] = other[i]!;
      else
        own[i] = Math.round(
          band === format.alphaBand ? above + below : (own[i]! * above + other[i]! * below) / (above + below),
        );
    }
  }
}

/** Copies the part that two windows share. Each array holds its whole window. */
export function copyShared(from: Uint8Array, source: Window, to: Uint8Array, target: Window, size: number): void {
  const [left, right] = [Math.max(source.left, target.left), Math.min(source.right, target.right)];
  for (let y = Math.max(source.top, target.top); y < Math.min(source.bottom, target.bottom) && left < right; y++) {
    const start = ((y - source.top) * widthOf(source) + left - source.left) * size;
    to.set(
      from.subarray(start, start + (right - left) * size),
      ((y - target.top) * widthOf(target) + left - target.left) * size,
    );
  }
}

const LANES = 0x00ff00ff;

/** Opaque RGBA at half the size, with two bands to each addition. It makes every overview, and is five times as fast. */
function halveOpaque(bytes: Uint8Array, width: number, height: number): Uint8Array {
  const from = new Int32Array(bytes.buffer, bytes.byteOffset, width * height);
  const to = new Int32Array((width * height) / 4);
  for (let y = 0, k = 0; y < height; y += 2) {
    for (let i = y * width, end = i + width; i < end; i += 2) {
      const [a, b, c, d] = [from[i]!, from[i + 1]!, from[i + width]!, from[i + width + 1]!];
      const even = (a & LANES) + (b & LANES) + (c & LANES) + (d & LANES) + 0x20002;
      const odd = ((a >> 8) & LANES) + ((b >> 8) & LANES) + ((c >> 8) & LANES) + ((d >> 8) & LANES) + 0x20002;
      to[k++] = ((even >> 2) & LANES) | (((odd >> 2) & LANES) << 8);
    }
  }
  return new Uint8Array(to.buffer);
}

/** Each square of `factor` pixels becomes the mean of those in it that are not empty. */
export function reduceBlock(bytes: Uint8Array, width: number, factor: number, kind: PixelKind): Uint8Array {
  const { format } = kind;
  const { bands, alphaBand } = format;
  const height = bytes.length / pixelBytes(format) / width;
  if (factor === 2 && width % 2 === 0 && height % 2 === 0 && isRgba(kind) && coverageOf(bytes, kind) === 'full')
    return halveOpaque(bytes, width, height);
  const reduced = emptyBlock(kind, Math.ceil(width / factor) * Math.ceil(height / factor));
  const [from, to, opacityAt] = [samplesIn(bytes, format), samplesIn(reduced, format), opacityIn(bytes, kind)];
  const sums = new Float64Array(bands);
  for (let top = 0, out = 0; top < height; top += factor) {
    for (let left = 0; left < width; left += factor, out += bands) {
      let [weight, count] = [0, 0];
      for (let y = top; y < Math.min(height, top + factor); y++) {
        for (let x = left; x < Math.min(width, left + factor); x++, count++) {
          const at = (y * width + x) * bands;
          const opacity = kind.isIndexed && weight > 0 ? 0 : opacityAt(at);
          if (opacity === 0) continue;
          weight += opacity;
          for (let band = 0; band < bands; band++) sums[band]! += opacity * from[at + band]!;
        }
      }
      for (let band = 0; band < bands && weight > 0; band++) {
        const mean = band === alphaBand && !kind.isIndexed ? weight / count : sums[band]! / weight;
        to[out + band] = format.sampleFormat === FLOAT ? mean : Math.round(mean);
        sums[band] = 0;
      }
    }
  }
  return reduced;
}
