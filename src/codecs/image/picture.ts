// Ordinary pictures, and what a library must do to read and write them.

/** An RGBA image with one byte per channel, row by row from the top left. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

export const PICTURE_FORMATS = ['webp', 'jpeg', 'png'] as const;

export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export interface PictureCodec {
  /** The picture as it is shown, which is after any EXIF rotation. */
  decode(bytes: Uint8Array): Promise<Picture>;
  /** JPEG has no transparency, and gets white in its place. */
  encode(picture: Picture, format: PictureFormat): Promise<Uint8Array>;
}

/** Of JPEG and WebP, from 0 to 100. Thin lines and small type stay clean at this. */
export const QUALITY = 85;

/** A part of a picture. What lies outside it is transparent. */
export function crop(picture: Picture, left: number, top: number, width: number, height: number): Picture {
  const data = new Uint8Array(4 * width * height);
  const [from, to] = [Math.max(0, left), Math.min(picture.width, left + width)];
  for (let y = Math.max(0, top); y < Math.min(picture.height, top + height) && from < to; y++) {
    const start = 4 * y * picture.width;
    data.set(picture.data.subarray(start + 4 * from, start + 4 * to), 4 * ((y - top) * width + from - left));
  }
  return { width, height, data };
}

export function dataUrl(bytes: Uint8Array, format: PictureFormat): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:image/${format};base64,${btoa(text)}`;
}
