// Reads and writes JPEG, PNG, GIF, WebP and any TIFF, with the library that suits the platform.
import { badFile, NeatlineError } from '../../errors.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { isTiff, type RandomAccess, readDirectory } from '../tiff/read-directory.js';
import { TAG, valuesOf } from '../tiff/tags.js';
import type { Picture, PictureCodec, PictureFormat } from './picture.js';

let codec: Promise<PictureCodec> | undefined;

function loadCodec(): Promise<PictureCodec> {
  codec ??=
    typeof createImageBitmap === 'function'
      ? import('./canvas-codec.js').then(({ canvasCodec }) => canvasCodec)
      : import('./sharp-codec.js').then(({ sharpCodec }) => sharpCodec());
  return codec;
}

export interface PictureHeader {
  /** As the picture is shown. */
  width: number;
  height: number;
  /** EXIF's, from 1 to 8. */
  orientation: number;
}

const unreadable = () =>
  badFile([
    'This image is damaged, or is not a JPEG, PNG, GIF, WebP or TIFF. Save it again in one of those formats.',
    '该图像已损坏，或不是 JPEG、PNG、GIF、WebP、TIFF 格式。请重新保存为上述格式之一。',
  ]);

/** A JPEG's size may follow a thumbnail and a colour profile. */
const HEADER_BYTES = 4_000_000;

/** Reads only the header, and refuses a picture that is too large to decode. */
export async function measurePicture(file: RandomAccess): Promise<PictureHeader> {
  const head = await file.range(0, Math.min(file.size, HEADER_BYTES));
  let found: Partial<PictureHeader> = {};
  if (isTiff(head)) {
    const { directory } = await readDirectory(file);
    found = { width: valuesOf(directory, TAG.width)[0], height: valuesOf(directory, TAG.height)[0] };
  } else {
    const { imageMeta } = await import('image-meta');
    try {
      const meta = imageMeta(head);
      if (['jpg', 'png', 'gif', 'webp'].includes(meta.type!)) found = meta;
    } catch {
      // It throws plain errors for whatever it cannot read.
    }
  }
  const { width, height, orientation = 1 } = found;
  if (!width || !height) throw unreadable();
  checkLimit(
    width * height,
    FILE_LIMITS.picturePixels,
    ['pixels in a picture', '个像素（单张图像）'],
    ['Save it at a lower resolution.', '请降低分辨率后再试。'],
  );
  return orientation > 4 ? { width: height, height: width, orientation } : { width, height, orientation };
}

export async function decodePicture(file: RandomAccess): Promise<Picture> {
  await measurePicture(file);
  const [{ decode }, bytes] = await Promise.all([loadCodec(), file.range(0, file.size)]);
  return decode(bytes).catch((error) => {
    throw error instanceof NeatlineError ? error : unreadable();
  });
}

export const encodePicture = async (picture: Picture, format: PictureFormat) =>
  (await loadCodec()).encode(picture, format);
