// Pictures in Node, by sharp. It works on threads of its own.
import { NeatlineError } from '../../errors.js';
import { type PictureCodec, QUALITY } from './picture.js';

/** The name is kept from bundlers, which would try to put the native module in a web page. */
const SHARP = 'sharp';

function isOpaque(data: Uint8Array): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

/** Its binary is an optional dependency for one system, so it is missing from a folder that was copied from another. */
function failToLoad({ message }: Error): never {
  const [cause] = message.split('\n');
  throw new NeatlineError('io', [
    `The image library sharp could not be loaded (${cause}). Install neatline again on this computer, with its optional dependencies.`,
    `无法载入图像库 sharp（${cause}）。请在本机重新安装 neatline，并包含可选依赖。`,
  ]);
}

export async function loadSharp() {
  const { default: sharp }: typeof import('sharp') = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ SHARP
  ).catch(failToLoad);
  sharp.cache(false);
  return sharp;
}

export async function sharpCodec(): Promise<PictureCodec> {
  const sharp = await loadSharp();
  return {
    async decode(bytes) {
      const image = sharp(bytes, { limitInputPixels: false, failOn: 'error', autoOrient: true });
      const { data, info } = await image
        .toColourspace('srgb')
        .ensureAlpha()
        .raw({ depth: 'uchar' })
        .toBuffer({ resolveWithObject: true });
      return {
        width: info.width,
        height: info.height,
        data: new Uint8Array(data.buffer, data.byteOffset, data.length),
      };
    },
    encode({ width, height, data }, format) {
      const image = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
      if (format === 'jpeg') {
        // To lay a picture on white takes longer than to encode it, so it is done only where it shows.
        const opaque = isOpaque(data) ? image.removeAlpha() : image.flatten({ background: '#fff' });
        return opaque.jpeg({ quality: QUALITY }).toBuffer();
      }
      return (format === 'png' ? image.png() : image.webp({ quality: QUALITY, effort: 0 })).toBuffer();
    },
  };
}
