// Rectangles of pixels in memory: which of their pixels are empty, and how they are reduced and laid over each other.
import { emptyPixel, FLOAT, fillWith, type PixelFormat, pixelBytes, samplesIn } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';

/** A raster's pixel format, with what its values mean. */
export interface PixelKind {
  format: PixelFormat;
  nodata?: number;
  /** Whether values are palette indices, which are never averaged. */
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

const wordsIn = ({ buffer, byteOffset, length }: Uint8Array) => new Int32Array(buffer, byteOffset, length / 4);

/** Whether all of a block is opaque, or all of it empty. */
export function coverageOf(bytes: Uint8Array, kind: PixelKind): 'full' | 'none' | 'part' {
  if (isRgba(kind)) {
    const pixels = wordsIn(bytes);
    let all = -1;
    let any = 0;
    for (let i = 0; i < pixels.length; i++) {
      all &= pixels[i]!;
      any |= pixels[i]!;
    }
    return any >> 24 === 0 ? 'none' : all >> 24 === -1 ? 'full' : 'part';
  }
  const [{ bands, sampleBytes }, opacityAt] = [kind.format, opacityIn(bytes, kind)];
  const first = opacityAt(0);
  for (let at = bands; at < bytes.length / sampleBytes; at += bands) if (opacityAt(at) !== first) return 'part';
  return first === 0 ? 'none' : first >= fullOpacity(kind.format) ? 'full' : 'part';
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

/** RGBA at half the size, as `reduceBlock` makes it. Every overview needs this, so opaque pixels take two bands to a sum. */
function halveColours(bytes: Uint8Array, width: number, height: number): Uint8Array {
  const [from, halved] = [wordsIn(bytes), new Uint8Array(width * height)];
  const to = wordsIn(halved);
  for (let y = 0, k = 0; y < height; y += 2) {
    for (let i = y * width, end = i + width; i < end; i += 2, k++) {
      const a = from[i]!;
      const b = from[i + 1]!;
      const c = from[i + width]!;
      const d = from[i + width + 1]!;
      if ((a & b & c & d) >> 24 === -1) {
        const redBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff) + 0x20002;
        const green = (a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00) + 0x200;
        to[k] = ((redBlue >> 2) & 0xff00ff) | ((green >> 2) & 0xff00) | (255 << 24);
        continue;
      }
      const weight = (a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24);
      for (let shift = 0; shift < 24 && weight > 0; shift += 8) {
        const upper = ((a >> shift) & 255) * (a >>> 24) + ((b >> shift) & 255) * (b >>> 24);
        const lower = ((c >> shift) & 255) * (c >>> 24) + ((d >> shift) & 255) * (d >>> 24);
        halved[4 * k + shift / 8] = Math.round((upper + lower) / weight);
      }
      halved[4 * k + 3] = Math.round(weight / 4);
    }
  }
  return halved;
}

/** Each square of `factor` pixels becomes the mean of those in it that are not empty. */
export function reduceBlock(bytes: Uint8Array, width: number, factor: number, kind: PixelKind): Uint8Array {
  const { format } = kind;
  const { bands, alphaBand } = format;
  const height = bytes.length / pixelBytes(format) / width;
  if (factor === 2 && width % 2 === 0 && height % 2 === 0 && isRgba(kind)) return halveColours(bytes, width, height);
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
