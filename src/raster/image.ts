// Pixels that can be read by windows, whatever holds them.
import { crop, type Picture } from '../codecs/image/picture.js';
import type { TiffImage } from '../codecs/tiff/open-image.js';
import { emptyPixel, pixelBytes } from '../codecs/tiff/pixels.js';
import { createRowReader, type Window } from '../codecs/tiff/read-window.js';
import { TAG } from '../codecs/tiff/tags.js';
import { copyShared, heightOf, type PixelKind, RGBA, reduceBlock, widthOf } from './warp/blocks.js';

export interface Image {
  width: number;
  height: number;
  kind: PixelKind;
  /** The window lies inside the image. The bytes are the caller's to keep. */
  read(window: Window): Promise<Uint8Array>;
}

export const pictureImage = (picture: Picture): Image => ({
  width: picture.width,
  height: picture.height,
  kind: RGBA,
  read: async (window) => crop(picture, window.left, window.top, widthOf(window), heightOf(window)).data,
});

/** Bytes of cells that one image keeps, and that are worth one read. */
const [CACHE_BYTES, CELL_BYTES] = [128_000_000, 1_000_000];

/** The same image, read in cells of a size that suits its storage. The cells that were used last are kept. */
export function cachedImage(image: Image, cellWidth: number, cellHeight: number): Image {
  const size = pixelBytes(image.kind.format);
  const most = Math.max(4, CACHE_BYTES / (cellWidth * cellHeight * size));
  const cells = new Map<string, Promise<Uint8Array>>();
  async function read(window: Window): Promise<Uint8Array> {
    const bytes = new Uint8Array(widthOf(window) * heightOf(window) * size);
    for (let top = window.top - (window.top % cellHeight); top < window.bottom; top += cellHeight) {
      for (let left = window.left - (window.left % cellWidth); left < window.right; left += cellWidth) {
        const [right, bottom] = [Math.min(image.width, left + cellWidth), Math.min(image.height, top + cellHeight)];
        const [key, cell] = [`${left} ${top}`, { left, top, right, bottom }];
        const pixels = cells.get(key) ?? image.read(cell);
        cells.delete(key);
        cells.set(key, pixels);
        if (cells.size > most) cells.delete(cells.keys().next().value!);
        copyShared(await pixels, cell, bytes, window, size);
      }
    }
    return bytes;
  }
  return { ...image, read };
}

export const kindOfTiff = ({ format, directory }: TiffImage, nodata: number | undefined): PixelKind => ({
  format,
  nodata,
  isIndexed: directory.has(TAG.colourMap),
});

/** Whole tiles or strips, and enough of them to be worth a read. */
function cellOfTiff({ blockWidth, blockHeight, format, isRaw }: TiffImage): [width: number, height: number] {
  const rows = isRaw ? 1 : blockHeight;
  const wanted = Math.min(256, CELL_BYTES / (blockWidth * pixelBytes(format)));
  return [blockWidth, rows * Math.max(1, Math.floor(wanted / rows))];
}

export function tiffImage(tiff: TiffImage, nodata: number | undefined): Image {
  const { width, height, format } = tiff;
  async function read(window: Window): Promise<Uint8Array> {
    const reader = createRowReader(tiff, window, emptyPixel(format, nodata));
    const rowBytes = widthOf(window) * pixelBytes(format);
    const bytes = new Uint8Array(heightOf(window) * rowBytes);
    for (let y = window.top; y < window.bottom; y++) {
      if (!reader.holds(y)) await reader.load(y);
      bytes.set(reader.row(y), (y - window.top) * rowBytes);
    }
    return bytes;
  }
  return cachedImage({ width, height, kind: kindOfTiff(tiff, nodata), read }, ...cellOfTiff(tiff));
}

/** The image with each square of `factor` pixels averaged. However large the factor, little is held at a time. */
export function reducedImage(image: Image, factor: number): Image {
  const { kind } = image;
  const size = pixelBytes(kind.format);
  async function read(window: Window): Promise<Uint8Array> {
    const bytes = new Uint8Array(widthOf(window) * heightOf(window) * size);
    const [left, right] = [window.left * factor, Math.min(image.width, window.right * factor)];
    const rows = Math.max(1, Math.floor((4 * CELL_BYTES) / ((right - left) * factor * size)));
    for (let top = window.top; top < window.bottom; top += rows) {
      const bottom = Math.min(image.height, Math.min(window.bottom, top + rows) * factor);
      const strip = await image.read({ left, top: top * factor, right, bottom });
      bytes.set(reduceBlock(strip, right - left, factor, kind), (top - window.top) * widthOf(window) * size);
    }
    return bytes;
  }
  return { width: Math.ceil(image.width / factor), height: Math.ceil(image.height / factor), kind, read };
}
