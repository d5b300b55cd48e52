// The value of a raster at a place between its pixels. Empty pixels take no part in a mean, as in GDAL.
import { FLOAT, rangeOf, type Samples, samplesIn } from '../../codecs/tiff/pixels.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { fullOpacity, opacityIn, type PixelKind, widthOf } from './blocks.js';

/** The methods of resampling a raster. */
export const RESAMPLINGS = ['nearest', 'bilinear', 'cubic'] as const;

/** A method of resampling a raster. */
export type Resampling = (typeof RESAMPLINGS)[number];

/** Writes the pixel for a place in the source, from sample `to` of the target on. It leaves an empty one as it is. */
type Sampler = (x: number, y: number, to: number) => void;

/** Keys' kernel with a = −0.5, for the four pixels around a place `t` past the second. */
function setCubicWeights(weights: Float64Array, t: number): void {
  weights[0] = ((2 - t) * t - 1) * t * 0.5;
  weights[1] = ((3 * t - 5) * t * t + 2) * 0.5;
  weights[2] = ((4 - 3 * t) * t + 1) * t * 0.5;
  weights[3] = (t - 1) * t * t * 0.5;
}

/** `bytes` hold `window` of the source, which must reach two pixels past every place, or to the image's edge. */
export function createSampler(
  bytes: Uint8Array,
  window: Window,
  kind: PixelKind,
  target: Samples,
  method: Resampling,
): Sampler {
  const { format, nodata } = kind;
  const { bands, alphaBand } = format;
  const { left, top, right, bottom } = window;
  const [source, opacityAt, full] = [samplesIn(bytes, format), opacityIn(bytes, kind), fullOpacity(format)];
  const stride = widthOf(window) * bands;
  const placeOf = (column: number, row: number) => (row - top) * stride + (column - left) * bands;
  const [least, greatest] = rangeOf(format);
  const [sums, across, down] = [new Float64Array(bands), new Float64Array(4), new Float64Array(4)];

  function store(value: number, to: number): void {
    if (format.sampleFormat === FLOAT) target[to] = value;
    else {
      const whole = Math.max(least, Math.min(greatest, Math.floor(value + 0.5)));
      // A mean of data must not read as nodata.
      target[to] = whole === nodata && bands === 1 ? whole + (whole < greatest ? 1 : -1) : whole;
    }
  }

  const nearest: Sampler = (x, y, to) => {
    const at = placeOf(Math.floor(x), Math.floor(y));
    if (opacityAt(at) > 0) for (let band = 0; band < bands; band++) target[to + band] = source[at + band]!;
  };

  // The result is as opaque as the most opaque of the four, so that rasters that were cut along one line meet.
  const bilinear: Sampler = (x, y, to) => {
    if (alphaBand < 0 && opacityAt(placeOf(Math.floor(x), Math.floor(y))) === 0) return;
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    let total = 0;
    let opaque = 0;
    for (let j = Math.max(row, top); j < Math.min(row + 2, bottom); j++) {
      for (let i = Math.max(column, left); i < Math.min(column + 2, right); i++) {
        const at = placeOf(i, j);
        const opacity = opacityAt(at);
        const weight = opacity * (1 - Math.abs(x - 0.5 - i)) * (1 - Math.abs(y - 0.5 - j));
        if (weight === 0) continue;
        total += weight;
        opaque = Math.max(opaque, opacity);
        for (let band = 0; band < bands; band++) sums[band]! += weight * source[at + band]!;
      }
    }
    for (let band = 0; band < bands && total > 0; band++) {
      store(band === alphaBand ? opaque : sums[band]! / total, to + band);
      sums[band] = 0;
    }
  };

  const cubic: Sampler = (x, y, to) => {
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    const start = placeOf(column - 1, row - 1);
    let isWhole = column > left && row > top && column + 2 < right && row + 2 < bottom;
    for (let k = 0; k < 16 && isWhole; k++) isWhole = opacityAt(start + (k >> 2) * stride + (k & 3) * bands) === full;
    if (!isWhole) return bilinear(x, y, to);
    setCubicWeights(across, x - 0.5 - column);
    setCubicWeights(down, y - 0.5 - row);
    for (let band = 0; band < bands; band++) {
      let sum = 0;
      for (let j = 0, at = start + band; j < 4; j++, at += stride) {
        const near = across[0]! * source[at]! + across[1]! * source[at + bands]!;
        sum += down[j]! * (near + across[2]! * source[at + 2 * bands]! + across[3]! * source[at + 3 * bands]!);
      }
      store(sum, to + band);
    }
  };

  return { nearest, bilinear, cubic }[method];
}
