// A TIFF with its place on the ground, from its own tags or from the files that GIS programs leave beside it.

import { openImage, type TiffImage } from '../codecs/tiff/open-image.js';
import { canHold } from '../codecs/tiff/pixels.js';
import type { RandomAccess } from '../codecs/tiff/read-directory.js';
import { TAG, textOf } from '../codecs/tiff/tags.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { NeatlineError, type NoteOptions, notify } from '../errors.js';
import { opt } from '../wording.js';
import { readAux } from './aux-xml.js';
import { bandValues } from './band-values.js';
import type { Affine, Sidecars } from './georeference.js';
import { readGeoreference } from './georeference.js';

export interface RasterFile extends RandomAccess, Sidecars {
  name: string;
  /** Whether a .msk lies there too. */
  hasMask?: boolean;
}

/** The outer corner of the first pixel, and a pixel's size. Rows run south. */
export interface Placement {
  west: number;
  north: number;
  pixelWidth: number;
  pixelHeight: number;
}

export interface Raster extends Placement {
  name: string;
  image: TiffImage;
  crs: SourceCrs | undefined;
  /** Whether `crs` is that of the file's own keys. */
  hasKeys: boolean;
  nodata: number | undefined;
  /** The scales, offsets and units of its bands. */
  values: ReturnType<typeof bandValues>;
  /** A .aux.xml with the palettes and categories that the TIFF itself lacks. */
  legend: string | undefined;
}

/** The remedy for a raster whose pixels cannot be copied as they are. */
export const RESAMPLE = opt('resample', 'bilinear');

function placementOf(affine: Affine | undefined, { width, height }: TiffImage): Placement {
  if (affine?.length !== 6 || !affine.every(Number.isFinite) || affine[1] === 0) {
    throw new NeatlineError('invalid-file', [
      'This TIFF is not georeferenced: it has no GeoTIFF tags and no valid .tfw beside it. Give the .tfw too, or georeference it first.',
      '该 TIFF 没有地理定位信息：既无 GeoTIFF 标签，也没有有效的同名 .tfw 文件。请一并提供 .tfw，或先进行配准。',
    ]);
  }
  const [west, dx, skewX, north, skewY, dy] = affine as [number, number, number, number, number, number];
  const drift = Math.max(Math.abs((skewX * height) / dx), Math.abs((skewY * width) / dy));
  if (dx > 0 && dy < 0 && drift < 0.01) return { west, north, pixelWidth: dx, pixelHeight: -dy };
  throw new NeatlineError('invalid-file', [
    `This raster is rotated or mirrored, so its pixels cannot be copied. Split it with ${RESAMPLE}.`,
    `该栅格有旋转或翻转，像元无法直接复制。分幅时请指定 ${RESAMPLE}。`,
  ]);
}

export function nodataOf(text: string, image: TiffImage): number | undefined {
  const value = /nan/i.test(text) ? Number.NaN : Number(text.replace(/inf\w*/i, 'Infinity'));
  return text.trim() && canHold(image.format, value) ? value : undefined;
}

export async function openRaster(file: RasterFile, options: NoteOptions): Promise<Raster> {
  const { name } = file;
  const image = await openImage(file);
  const { directory } = image;
  const aux = readAux(file.aux);
  if (aux.hasControlPoints) {
    throw new NeatlineError('invalid-file', [
      `Its .aux.xml georeferences it with control points, so its pixels cannot be copied. Split it with ${RESAMPLE}.`,
      `其 .aux.xml 用控制点为影像配准，像元无法直接复制。分幅时请指定 ${RESAMPLE}。`,
    ]);
  }
  const { affine, label: crs, hasKeys } = readGeoreference(file, image, options);
  const placement = placementOf(affine, image);
  if (image.hasMask || file.hasMask) {
    notify(options, [
      `${name} has a mask, which is not copied to the sheets. To keep it as a band, first run gdal_translate with -b mask.`,
      `${name} 带有掩膜，分幅结果不保留。如需保留，请先用 gdal_translate -b mask 将其转为波段。`,
    ]);
  }
  const nodata = nodataOf(aux.nodata ?? textOf(directory, TAG.gdalNodata), image);
  return {
    ...placement,
    name,
    image,
    crs,
    hasKeys,
    nodata,
    values: bandValues(directory, aux.values),
    legend: aux.legend,
  };
}
