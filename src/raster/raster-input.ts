// Any raster file, with its header read and its pixels still on the disk.

import type { Picture } from '../codecs/image/picture.js';
import type { PictureHeader } from '../codecs/image/pictures.js';
import { decodePicture, measurePicture } from '../codecs/image/pictures.js';
import { openImage } from '../codecs/tiff/open-image.js';
import { isTiff, readDirectory } from '../codecs/tiff/read-directory.js';
import type { Directory } from '../codecs/tiff/tags.js';
import { TAG, textOf, valuesOf } from '../codecs/tiff/tags.js';
import type { NoteOptions } from '../errors.js';
import { notify } from '../errors.js';
import { readAux } from './aux-xml.js';
import { bandValues } from './band-values.js';
import { type Georeference, readGeoreference } from './georeference.js';
import { type Image, kindOfTiff, pictureImage, tiffImage } from './image.js';
import { nodataOf, type RasterFile } from './open-raster.js';
import { type PixelKind, RGBA } from './warp/blocks.js';

export interface RasterInput {
  width: number;
  height: number;
  kind: PixelKind;
  /** Of a TIFF that is read by windows. Any other file is decoded whole, as a picture. */
  tags: Directory | undefined;
  values: ReturnType<typeof bandValues>;
  reference: Georeference;
  /** Each call gives a new one, so that memory is let go with it. */
  image(): Promise<Image>;
  picture(): Promise<Picture>;
}

/** Grey either way round, RGB, a palette and YCbCr. CMYK and the rest are left to the library. */
const PHOTOMETRICS = [0, 1, 2, 3, 6];

/** Georeferencing counts the pixels as they are stored, and a picture is decoded as it is shown. */
function asShown(reference: Georeference, { width, height, orientation }: PictureHeader): Georeference {
  if (orientation === 1) return reference;
  const shown = ([column, row]: number[]) => {
    const [x, y] = orientation > 4 ? [row!, column!] : [column!, row!];
    return [[2, 3, 6, 7].includes(orientation) ? width - x : x, [3, 4, 7, 8].includes(orientation) ? height - y : y];
  };
  const [x, a, b, y, c, d] = reference.affine ?? [];
  const corners =
    reference.affine &&
    [
      [0, 0],
      [width, 0],
      [0, height],
    ].map(([i, j]) => ({
      pixel: [i!, j!],
      position: [x! + a! * i! + b! * j!, y! + c! * i! + d! * j!],
    }));
  const points = (corners ?? reference.points)?.map(({ pixel, position }) => ({ pixel: shown(pixel), position }));
  return { ...reference, affine: undefined, points };
}

/** `nodata` marks the empty pixels of a raster that declares none. */
export async function openRasterInput(
  file: RasterFile,
  options: NoteOptions & { nodata?: number },
): Promise<RasterInput> {
  const picture = () => decodePicture(file);
  const directory = isTiff(await file.range(0, Math.min(4, file.size)))
    ? (await readDirectory(file)).directory
    : undefined;
  const isPlain = directory && PHOTOMETRICS.includes(valuesOf(directory, TAG.photometric)[0] ?? 1);
  // What our reader of windows refuses, such as 1-bit samples or a fax compression, the library may still decode.
  const tiff = isPlain ? await openImage(file).catch(() => undefined) : undefined;
  if (!tiff) {
    const header = await measurePicture(file);
    const reference = asShown(readGeoreference(file, { ...header, directory }, options), header);
    return {
      ...header,
      kind: RGBA,
      tags: undefined,
      values: [],
      reference,
      picture,
      image: () => picture().then(pictureImage),
    };
  }
  if (tiff.hasMask || file.hasMask) {
    notify(options, [
      `${file.name} has a mask, which is not applied. Mark its empty pixels with an alpha band or a nodata value.`,
      `${file.name} 带有掩膜，未予采用。请改用 Alpha 波段或无效值标记空像元。`,
    ]);
  }
  const aux = readAux(file.aux);
  const nodata = nodataOf(aux.nodata ?? textOf(tiff.directory, TAG.gdalNodata), tiff) ?? options.nodata;
  return {
    width: tiff.width,
    height: tiff.height,
    kind: kindOfTiff(tiff, nodata),
    tags: tiff.directory,
    values: bandValues(tiff.directory, aux.values),
    reference: readGeoreference(file, tiff, options),
    image: async () => tiffImage(tiff, nodata),
    picture,
  };
}

export const isGeoreferenced = ({ reference }: RasterInput) => Boolean(reference.affine ?? reference.points);
