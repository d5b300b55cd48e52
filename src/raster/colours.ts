// Any raster as a picture: by its palette, as it stands if it is 8-bit, and otherwise stretched over its range of values.
import { pixelBytes, samplesIn } from '../codecs/tiff/pixels.js';
import { type Directory, TAG, valuesOf } from '../codecs/tiff/tags.js';
import type { Image } from './image.js';
import { fullOpacity, isRgba, opacityIn, type PixelKind, RGBA } from './warp/blocks.js';

export type ValueRange = [least: number, greatest: number];

const WHITE_IS_ZERO = 0;

/** Whether its values are colours as they stand. */
export const isColour = ({ format, isIndexed }: PixelKind) =>
  isIndexed || (format.sampleBytes === 1 && format.sampleFormat === 1);

const colourBands = ({ format }: PixelKind) => (format.bands - Number(format.alphaBand >= 0) >= 3 ? 3 : 1);

const [SAMPLES_ACROSS, SAMPLE_SIZE] = [6, 64];

/** From squares all over the image. Undefined if they are all empty. */
export async function sampleRange(image: Image): Promise<ValueRange | undefined> {
  const { width, height, kind } = image;
  let [least, greatest] = [Infinity, -Infinity];
  const startsIn = (length: number) =>
    new Set(
      Array.from({ length: SAMPLES_ACROSS }, (_, i) =>
        Math.floor((Math.max(0, length - SAMPLE_SIZE) * i) / (SAMPLES_ACROSS - 1)),
      ),
    );
  for (const top of startsIn(height)) {
    for (const left of startsIn(width)) {
      const bytes = await image.read({
        left,
        top,
        right: Math.min(width, left + SAMPLE_SIZE),
        bottom: Math.min(height, top + SAMPLE_SIZE),
      });
      const [samples, opacityAt] = [samplesIn(bytes, kind.format), opacityIn(bytes, kind)];
      for (let at = 0; at < samples.length; at += kind.format.bands) {
        for (let i = at; i < at + colourBands(kind) && opacityAt(at) > 0; i++) {
          if (samples[i]! < least) least = samples[i]!;
          if (samples[i]! > greatest) greatest = samples[i]!;
        }
      }
    }
  }
  return least <= greatest ? [least, greatest] : undefined;
}

/** `tags` are those of its TIFF. `range` is that of a raster whose values are not colours. */
export function inColour(image: Image, tags: Directory | undefined, range?: ValueRange): Image {
  const { kind } = image;
  if (isRgba(kind) || !tags) return image;
  const { format } = kind;
  const palette = valuesOf(tags, TAG.colourMap);
  const [least, greatest] = (!isColour(kind) && range) || [0, 255];
  const [black, white] = valuesOf(tags, TAG.photometric)[0] === WHITE_IS_ZERO ? [greatest, least] : [least, greatest];
  const [gain, bandStep] = [255 / (white - black || 1), colourBands(kind) === 3 ? 1 : 0];
  return {
    ...image,
    kind: RGBA,
    async read(window) {
      const bytes = await image.read(window);
      const [samples, opacityAt, full] = [samplesIn(bytes, format), opacityIn(bytes, kind), fullOpacity(format)];
      const colours = new Uint8ClampedArray((4 * bytes.length) / pixelBytes(format));
      for (let at = 0, to = 0; to < colours.length; at += format.bands, to += 4) {
        for (let band = 0; band < 3; band++) {
          colours[to + band] = kind.isIndexed
            ? palette[(band * palette.length) / 3 + samples[at]!]! / 257
            : (samples[at + band * bandStep]! - black) * gain;
        }
        colours[to + 3] = (255 * opacityAt(at)) / full;
      }
      return new Uint8Array(colours.buffer);
    },
  };
}
