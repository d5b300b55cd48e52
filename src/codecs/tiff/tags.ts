// The tags of TIFF 6.0, of GeoTIFF 1.1 (OGC 19-008r4) and of GDAL that are read or written here.
import { NeatlineError } from '../../errors.js';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  gdalNodata: 42113,
} as const;

/** By the codes that a directory has for them. A rational is a pair of `long`. */
export const TYPE = {
  byte: 1,
  text: 2,
  short: 3,
  long: 4,
  rational: 5,
  raw: 7,
  float: 11,
  double: 12,
  long8: 16,
} as const;

export const TYPE_BYTES: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 7: 1, 11: 4, 12: 8, 16: 8 };

export interface Entry {
  type: number;
  /** Bytes for the types of one byte. */
  values: ArrayLike<number>;
}

export type Directory = Map<number, Entry>;

export const entry = (type: number, ...values: number[]): Entry => ({ type, values });

export const textEntry = (text: string): Entry => ({ type: TYPE.text, values: new TextEncoder().encode(`${text}\0`) });

export const valuesOf = (directory: Directory, tag: number) => Array.from(directory.get(tag)?.values ?? []);

export const textOf = (directory: Directory, tag: number) =>
  new TextDecoder().decode(Uint8Array.from(directory.get(tag)?.values ?? [])).split('\0', 1)[0]!;

export const damaged = (cause?: unknown) =>
  new NeatlineError(
    'invalid-file',
    ['This TIFF is damaged or truncated. Export it again.', 'TIFF 文件已损坏或不完整，请重新导出。'],
    { cause },
  );
