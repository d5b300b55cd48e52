// Looks at the pixels of a sheet's raster: where they are empty, and how they differ from a neighbour's.
import type { Position } from 'geojson';
import { FLOAT, samplesIn } from '../codecs/tiff/pixels.js';
import type { Window } from '../codecs/tiff/read-window.js';
import type { Image } from './image.js';
import { heightOf, opacityIn, type PixelKind, widthOf } from './warp/blocks.js';
import { marksEmpty } from './warped-pixels.js';

const ROWS = 256;
/** Where no nodata value is declared, only so many zeros in a row are taken for a lack of data. */
const LEAST_ZEROS = 32;

function* bandsOf(window: Window): Generator<Window> {
  for (let top = window.top; top < window.bottom; top += ROWS)
    yield { ...window, top, bottom: Math.min(window.bottom, top + ROWS) };
}

/** From a pixel's number to whether it has data. Where nothing else marks an empty one, 0 in every band does. */
function dataIn(bytes: Uint8Array, kind: PixelKind): (pixel: number) => boolean {
  const opacity = opacityIn(bytes, marksEmpty(kind) ? kind : { ...kind, nodata: 0 });
  return (pixel) => opacity(pixel * kind.format.bands) > 0;
}

export interface Pixels {
  count: number;
  /** The centre of one of them. */
  pixel?: Position;
}

/** `columnsOf` gives the columns of a row that lie within the sheet. `enclosed` pixels have data on all four sides. */
export async function findEmpty(
  image: Image,
  columnsOf: (row: number) => [from: number, to: number],
  onBand: () => void,
) {
  const { width, height, kind } = image;
  const [all, enclosed]: [Pixels, Pixels] = [{ count: 0 }, { count: 0 }];
  const [hasAbove, waiting] = [new Uint8Array(width), new Uint32Array(width)];
  const least = marksEmpty(kind) ? 1 : LEAST_ZEROS;
  let hasData = false;
  for (const band of bandsOf({ left: 0, top: 0, right: width, bottom: height })) {
    onBand();
    const isData = dataIn(await image.read(band), kind);
    for (let y = band.top; y < band.bottom; y++) {
      const [from, to] = columnsOf(y).map((x) => Math.max(0, Math.min(width, x))) as [number, number];
      const start = (y - band.top) * width;
      for (let x = from; x < to; x++) {
        const first = x;
        while (x < to && !isData(start + x)) x++;
        if (x - first >= least) {
          all.count += x - first;
          all.pixel ??= [(first + x) / 2, y + 0.5];
          for (let i = first; i < x && first > from && x < to; i++) waiting[i]! += hasAbove[i]!;
        }
        if (x === to) break;
        hasData = true;
        hasAbove[x] = 1;
        if (waiting[x] === 0) continue;
        enclosed.count += waiting[x]!;
        enclosed.pixel ??= [x + 0.5, y - waiting[x]! / 2];
        waiting[x] = 0;
      }
    }
  }
  return { all, enclosed, hasData };
}

/**
 * Compares the pixels of a window that have data on both sides. `other` gives the neighbour's for a window of `image`.
 * `over` are those that differ by more than the tolerance, with the worst as its pixel. `shift` is the largest mean
 * difference of a band that is too regular to come from resampling, or 0.
 */
export async function compareOverlap(
  image: Image,
  window: Window,
  other: (window: Window) => Promise<Uint8Array | undefined>,
  tolerance: number,
) {
  const { kind } = image;
  const { bands, alphaBand, sampleFormat } = kind.format;
  const [sums, squares, over] = [new Float64Array(bands), new Float64Array(bands), { count: 0 } as Pixels];
  let [compared, worst] = [0, 0];
  for (const band of bandsOf(window)) {
    const theirs = await other(band);
    if (!theirs) continue;
    const ours = await image.read(band);
    const [a, b, hasA, hasB] = [
      samplesIn(ours, kind.format),
      samplesIn(theirs, kind.format),
      dataIn(ours, kind),
      dataIn(theirs, kind),
    ];
    for (let i = 0, width = widthOf(band); i < width * heightOf(band); i++) {
      if (!hasA(i) || !hasB(i)) continue;
      compared++;
      let most = 0;
      for (let k = 0; k < bands; k++) {
        const difference = k === alphaBand ? 0 : a[i * bands + k]! - b[i * bands + k]! || 0;
        sums[k]! += difference;
        squares[k]! += difference ** 2;
        most = Math.max(most, Math.abs(difference));
      }
      if (most <= tolerance) continue;
      over.count++;
      if (most > worst)
        [worst, over.pixel] = [most, [band.left + (i % width) + 0.5, band.top + Math.floor(i / width) + 0.5]];
    }
  }
  const rounding = sampleFormat === FLOAT ? 0.01 : 0.5;
  const shifts = Array.from(sums, (sum, k) => {
    const mean = Math.abs(sum / compared);
    const spread = Math.sqrt(Math.max(0, squares[k]! / compared - mean ** 2));
    return mean > tolerance + rounding + spread / 2 ? mean : 0;
  });
  return { compared, over, worst, shift: Math.max(...shifts) };
}
