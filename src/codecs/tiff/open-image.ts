// How a TIFF stores its pixels.
import { NeatlineError } from '../../errors.js';
import { FILE_LIMITS } from '../../limits.js';
import type { Wording } from '../../wording.js';
import { COMPRESSIONS, type Decompress, JPEG, NONE, UNREAD_COMPRESSIONS, YCBCR } from './decompress.js';
import { isKnownFormat, type PixelFormat, pixelBytes } from './pixels.js';
import { type RandomAccess, readDirectory, type TiffHeader } from './read-directory.js';
import { damaged, TAG, valuesOf } from './tags.js';

export interface TiffImage extends TiffHeader {
  file: RandomAccess;
  width: number;
  height: number;
  format: PixelFormat;
  /** Of a tile or a strip. */
  blockWidth: number;
  blockHeight: number;
  /** 1, or the count of bands where each is stored apart. */
  planes: number;
  offsets: ArrayLike<number>;
  byteCounts: ArrayLike<number>;
  predictor: number;
  /** Whether any part of a block can be read without the rest. */
  isRaw: boolean;
  decompress: Decompress;
}

/** The values of ExtraSamples that mean opacity. */
const ALPHAS = [1, 2];

function unread([en, zh]: Wording, flags = ''): NeatlineError {
  const line = `gdal_translate ${flags}-co TILED=YES -co COMPRESS=DEFLATE -co BIGTIFF=IF_SAFER in.tif out.tif`;
  return new NeatlineError('invalid-file', [
    `This TIFF has ${en}, which is not supported. Convert it first: ${line}`,
    `该 TIFF ${zh}，无法读取。请先转换：${line}`,
  ]);
}

export async function openImage(file: RandomAccess): Promise<TiffImage> {
  const header = await readDirectory(file);
  const { directory } = header;
  const number = (tag: number, usual = 0) => directory.get(tag)?.values[0] ?? usual;
  const [width, height, bands] = [number(TAG.width), number(TAG.height), number(TAG.samplesPerPixel, 1)];
  const isTiled = directory.has(TAG.tileWidth);
  const blockWidth = isTiled ? number(TAG.tileWidth) : width;
  const blockHeight = isTiled ? number(TAG.tileHeight) : Math.min(height, number(TAG.rowsPerStrip, height));
  const planes = number(TAG.planarConfiguration) === 2 ? bands : 1;
  const offsets = (directory.get(TAG.tileOffsets) ?? directory.get(TAG.stripOffsets))?.values ?? [];
  const byteCounts = (directory.get(TAG.tileByteCounts) ?? directory.get(TAG.stripByteCounts))?.values ?? [];
  const blocks = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * planes;
  const isCount = (value: number) => Number.isInteger(value) && value > 0;
  if (![width, height, bands, blockWidth, blockHeight].every(isCount) || bands > 0xffff) throw damaged();
  if (offsets.length < blocks || byteCounts.length < blocks) throw damaged();
  for (let i = 0; i < blocks; i++) {
    if (
      byteCounts[i] !== 0 &&
      !(isCount(offsets[i]!) && isCount(byteCounts[i]!) && offsets[i]! + byteCounts[i]! <= file.size)
    )
      throw damaged();
  }

  const bits = number(TAG.bitsPerSample, 1);
  const extra = valuesOf(directory, TAG.extraSamples);
  const alpha = extra.findIndex((kind) => ALPHAS.includes(kind));
  const alphaBand = alpha < 0 ? -1 : bands - extra.length + alpha;
  const format = { bands, sampleBytes: bits / 8, sampleFormat: number(TAG.sampleFormat, 1), alphaBand };
  if (!isKnownFormat(format) || valuesOf(directory, TAG.bitsPerSample).some((other) => other !== bits)) {
    const flags = bits < 16 ? `-co NBITS=${bits < 8 ? 8 : 16} ` : '-ot Float64 ';
    throw unread([`this type of ${bits}-bit samples`, `使用了这种 ${bits} 位的像元类型`], flags);
  }
  const compression = number(TAG.compression, NONE);
  const name = UNREAD_COMPRESSIONS[compression] ?? `type ${compression}`;
  if (!COMPRESSIONS[compression]) throw unread([`${name} compression`, `使用了 ${name} 压缩`]);
  if (number(TAG.photometric) === YCBCR && compression !== JPEG)
    throw unread(['YCbCr without JPEG', '使用了非 JPEG 的 YCbCr']);
  const isRaw = compression === NONE && !isTiled;
  if (!isRaw && blockWidth * blockHeight * pixelBytes(format) > FILE_LIMITS.rasterBlockBytes) {
    const size = `${blockWidth} × ${blockHeight}`;
    throw unread([`compressed blocks as large as ${size} pixels`, `的压缩块大至 ${size} 像元`]);
  }
  // Other compressions have no predictor, whatever the tag says.
  const predictor = [NONE, JPEG, 32773].includes(compression) ? 1 : number(TAG.predictor, 1);
  const decompress = await COMPRESSIONS[compression](directory);
  return {
    ...header,
    file,
    width,
    height,
    format,
    blockWidth,
    blockHeight,
    planes,
    offsets,
    byteCounts,
    predictor,
    isRaw,
    decompress,
  };
}
