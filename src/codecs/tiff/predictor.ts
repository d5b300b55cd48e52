// Before compression a row's samples may give way to their differences: as numbers (predictor 2, TIFF 6.0), or for
// floating point as bytes, sorted by significance (predictor 3, Adobe's Technical Note 3).

export interface RowShape {
  /** Bytes of a row, and of a sample. */
  rowBytes: number;
  sampleBytes: number;
  /** Samples of a pixel. */
  stride: number;
}

export const WHOLE_NUMBERS = 2;
export const FLOATING_POINT = 3;

/** One array type for TypeScript: the sums below wrap round in each alike. */
function samplesOf({ buffer, byteOffset, length }: Uint8Array, sampleBytes: number): Uint8Array {
  const Samples = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array }[sampleBytes]!;
  return new Samples(buffer as ArrayBuffer, byteOffset, length / sampleBytes) as Uint8Array;
}

function addUp(values: Uint8Array, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let i = start + stride, end = start + rowLength; i < end; i++) values[i]! += values[i - stride]!;
  }
}

function takeDifferences(values: Uint8Array, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let i = start + rowLength - 1; i >= start + stride; i--) values[i]! -= values[i - stride]!;
  }
}

/** Between little-endian samples and rows that have all their highest bytes first. */
function regroup(bytes: Uint8Array, { rowBytes, sampleBytes }: RowShape, toSamples: boolean): void {
  const count = rowBytes / sampleBytes;
  const row = new Uint8Array(rowBytes);
  for (let start = 0; start < bytes.length; start += rowBytes) {
    row.set(bytes.subarray(start, start + rowBytes));
    for (let byte = 0; byte < sampleBytes; byte++) {
      const group = (sampleBytes - 1 - byte) * count;
      if (toSamples) for (let i = 0; i < count; i++) bytes[start + i * sampleBytes + byte] = row[group + i]!;
      else for (let i = 0; i < count; i++) bytes[start + group + i] = row[i * sampleBytes + byte]!;
    }
  }
}

function swapBytes(bytes: Uint8Array, sampleBytes: number): void {
  for (let start = 0; start < bytes.length; start += sampleBytes) {
    for (let low = start, high = start + sampleBytes - 1; low < high; low++, high--) {
      const byte = bytes[low]!;
      bytes[low] = bytes[high]!;
      bytes[high] = byte;
    }
  }
}

/** Turns whole rows as they were decompressed into little-endian samples, in place. */
export function undoPredictor(bytes: Uint8Array, shape: RowShape, predictor: number, littleEndian: boolean): void {
  const { rowBytes, sampleBytes, stride } = shape;
  if (predictor === FLOATING_POINT) {
    addUp(bytes, rowBytes, stride);
    regroup(bytes, shape, true);
    return;
  }
  if (!littleEndian && sampleBytes > 1) swapBytes(bytes, sampleBytes);
  if (predictor === WHOLE_NUMBERS) addUp(samplesOf(bytes, sampleBytes), rowBytes / sampleBytes, stride);
}

export function applyPredictor(bytes: Uint8Array, shape: RowShape, predictor: number): void {
  const { rowBytes, sampleBytes, stride } = shape;
  if (predictor === WHOLE_NUMBERS) takeDifferences(samplesOf(bytes, sampleBytes), rowBytes / sampleBytes, stride);
  if (predictor !== FLOATING_POINT) return;
  regroup(bytes, shape, false);
  takeDifferences(bytes, rowBytes, stride);
}
