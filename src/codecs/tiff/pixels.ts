// What a raster's pixels are made of, and the value that marks an empty one.
import { badOption } from '../../errors.js';

/** How a raster's pixels are stored. */
export interface PixelFormat {
  bands: number;
  sampleBytes: number;
  /** As TIFF's SampleFormat has it: 1 unsigned, 2 signed, 3 floating point. */
  sampleFormat: number;
  /** The index of the alpha band, or −1. */
  alphaBand: number;
}

export const FLOAT = 3;

export const pixelBytes = ({ bands, sampleBytes }: PixelFormat) => bands * sampleBytes;

/** One array type for TypeScript, which all of them behave like. */
export type Samples = Float64Array;

interface SampleArray {
  from(values: number[]): ArrayBufferView & ArrayLike<number>;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): unknown;
}

const ARRAYS: Record<string, SampleArray> = {
  '1 1': Uint8Array,
  '1 2': Uint16Array,
  '1 4': Uint32Array,
  '2 1': Int8Array,
  '2 2': Int16Array,
  '2 4': Int32Array,
  '3 4': Float32Array,
  '3 8': Float64Array,
};

const arrayOf = ({ sampleFormat, sampleBytes }: PixelFormat) => ARRAYS[`${sampleFormat} ${sampleBytes}`];

export const isKnownFormat = (format: PixelFormat) => arrayOf(format) !== undefined;

/** Whether a sample can hold a value. ArcGIS marks 8-bit images with 256 for none. */
export const canHold = (format: PixelFormat, value: number) =>
  format.sampleFormat === FLOAT || arrayOf(format)!.from([value])[0] === value;

/** The bytes of a pixel that has `value` in every band, and is transparent. */
export function emptyPixel(format: PixelFormat, value = 0): Uint8Array {
  if (!canHold(format, value)) {
    const bits = 8 * format.sampleBytes;
    throw badOption([
      `The raster’s ${bits}-bit samples cannot hold ${value}.`,
      `栅格的 ${bits} 位像元无法表示 ${value}。`,
    ]);
  }
  // The lowest 32-bit number is often written with too few digits, and so past the end of the range.
  const LOWEST = -3.4028234663852886e38;
  const held = format.sampleBytes === 4 && Math.abs(value / LOWEST - 1) < 1e-6 ? LOWEST : value;
  const samples = Array.from({ length: format.bands }, (_, band) => (band === format.alphaBand ? 0 : held));
  return new Uint8Array(arrayOf(format)!.from(samples).buffer);
}

export function fillWith(bytes: Uint8Array, pixel: Uint8Array): void {
  bytes.set(pixel.subarray(0, bytes.length));
  for (let done = pixel.length; done < bytes.length; done *= 2) bytes.copyWithin(done, 0, done);
}

/** Lays a run of pixels over others, but for those that are transparent and the samples that equal `nodata`. */
export function overlay(
  source: Uint8Array,
  target: Uint8Array,
  format: PixelFormat,
  nodata: Uint8Array | undefined,
): void {
  const { sampleBytes, alphaBand } = format;
  const size = pixelBytes(format);
  const isNan = (bytes: Uint8Array, at: number) => {
    const top = ((bytes[at + sampleBytes - 1]! & 0x7f) << 8) | bytes[at + sampleBytes - 2]!;
    return format.sampleFormat === FLOAT && top > (sampleBytes === 4 ? 0x7f80 : 0x7ff0);
  };
  const hasNan = nodata !== undefined && isNan(nodata, 0);
  const equals = (at: number, sample: Uint8Array) => {
    for (let i = 0; i < sampleBytes; i++) if (source[at + i] !== sample[i]) return hasNan && isNan(source, at);
    return true;
  };
  const zero = new Uint8Array(sampleBytes);
  for (let pixel = 0; pixel < source.length; pixel += size) {
    if (alphaBand >= 0 && equals(pixel + alphaBand * sampleBytes, zero)) continue;
    for (let at = pixel; at < pixel + size; at += sampleBytes) {
      if (alphaBand < 0 && nodata && equals(at, nodata)) continue;
      for (let i = at; i < at + sampleBytes; i++) target[i] = source[i]!;
    }
  }
}

/** The same bytes, as numbers. */
export const samplesIn = ({ buffer, byteOffset, length }: Uint8Array, format: PixelFormat) =>
  new (arrayOf(format)!)(buffer as ArrayBuffer, byteOffset, length / format.sampleBytes) as Samples;

/** The least and the greatest value of a sample. */
export function rangeOf({ sampleFormat, sampleBytes }: PixelFormat): [least: number, greatest: number] {
  const count = 2 ** (8 * sampleBytes);
  return sampleFormat === FLOAT
    ? [-Infinity, Infinity]
    : sampleFormat === 1
      ? [0, count - 1]
      : [-count / 2, count / 2 - 1];
}
