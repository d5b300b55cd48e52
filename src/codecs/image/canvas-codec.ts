// Pictures in a browser, by its own decoders. It has none for TIFF, which UTIF reads.
import { badOption } from '../../errors.js';
import { isTiff } from '../tiff/read-directory.js';
import { type Picture, type PictureCodec, QUALITY } from './picture.js';

/** Rows that are drawn at a time. Browsers limit the area of a canvas. */
const BAND = 1024;

async function decodeTiff(bytes: Uint8Array): Promise<Picture> {
  const { default: tiff } = await import('utif2');
  const { buffer } = bytes.slice();
  const page = tiff.decode(buffer)[0]!;
  tiff.decodeImage(buffer, page);
  return { width: page.width, height: page.height, data: tiff.toRGBA8(page) };
}

export const canvasCodec: PictureCodec = {
  async decode(bytes) {
    if (isTiff(bytes)) return decodeTiff(bytes);
    const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    const { width, height } = bitmap;
    const data = new Uint8Array(4 * width * height);
    const context = new OffscreenCanvas(width, BAND).getContext('2d', { willReadFrequently: true })!;
    for (let top = 0; top < height; top += BAND) {
      context.clearRect(0, 0, width, BAND);
      context.drawImage(bitmap, 0, -top);
      data.set(context.getImageData(0, 0, width, Math.min(BAND, height - top)).data, 4 * top * width);
    }
    bitmap.close();
    return { width, height, data };
  },

  async encode({ width, height, data }, format) {
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    context.putImageData(new ImageData(Uint8ClampedArray.from(data), width, height), 0, 0);
    if (format === 'jpeg') {
      Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
      context.fillRect(0, 0, width, height);
    }
    const type = `image/${format}`;
    const blob = await canvas.convertToBlob({ type, quality: QUALITY / 100 });
    if (blob.type === type) return new Uint8Array(await blob.arrayBuffer());
    throw badOption([
      `This browser cannot write ${format}. Choose another format.`,
      `此浏览器不能生成 ${format}，请改用其他格式。`,
    ]);
  },
};
