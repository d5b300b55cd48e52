// Rasters of one kind on one lattice of pixels, read as one.

import { emptyPixel, fillWith, overlay, pixelBytes } from '../codecs/tiff/pixels.js';
import { createRowReader, type Window } from '../codecs/tiff/read-window.js';
import { TAG, valuesOf } from '../codecs/tiff/tags.js';
import { NeatlineError } from '../errors.js';
import { about, type Wording } from '../wording.js';
import { type Placement, type Raster, RESAMPLE } from './open-raster.js';

export interface Mosaic extends Placement {
  /** The first gives the lattice its origin, and the later lie on top. */
  tiles: (Window & { raster: Raster })[];
  /** The value of an empty pixel, where one is declared. */
  nodata: number | undefined;
}

/** Of a pixel. World files are often rounded. */
export const SAME_LATTICE = 0.01;

const labelOf = ({ crs }: Raster) =>
  crs && JSON.stringify([crs.datum, crs.plane && Object.entries(crs.plane).sort(), crs.otherProjection]);

const MUST_AGREE: [Wording, (raster: Raster) => unknown][] = [
  [['coordinate system', '坐标系'], labelOf],
  [['bands or data type', '波段或数据类型'], ({ image }) => JSON.stringify(image.format)],
  [['palette', '调色板'], ({ image }) => valuesOf(image.directory, TAG.colourMap).join()],
  [
    ['palette or categories', '调色板或类别'],
    ({ legend }) => legend?.replace(/<GDALRasterAttributeTable[\s\S]*?<\/GDALRasterAttributeTable>|\s/g, ''),
  ],
  [['scale, offset or unit of values', '像元值的比例、偏移或单位'], ({ values }) => values.join()],
  [['nodata value', '无效值'], ({ nodata }) => String(nodata)],
];

/** A warp mends a difference of place, but not one in the meaning of the pixels. */
function unlike(first: Raster, other: Raster, [en, zh]: Wording, isOfPlace = true): NeatlineError {
  const isOnTwoDatums = first.crs?.datum && other.crs?.datum && first.crs.datum !== other.crs.datum;
  const [join, joinZh] = isOfPlace && !isOnTwoDatums ? [`, or add ${RESAMPLE}`, `，或指定 ${RESAMPLE}`] : ['', ''];
  return new NeatlineError('invalid-file', [
    `${first.name} and ${other.name} differ in their ${en}, so they are not tiles of one mosaic. Split them separately${join}.`,
    `${first.name} 与 ${other.name} 的${zh}不同，不能作为同一幅镶嵌图。请分别分幅${joinZh}。`,
  ]);
}

/** `nodata` stands in for the rasters' own. */
export function mosaicOf(rasters: readonly Raster[], nodata?: number): Mosaic {
  const first = rasters[0]!;
  const { west, north, pixelWidth, pixelHeight } = first;
  const tiles = rasters.map((raster) => {
    const differs = MUST_AGREE.find(([, of]) => of(raster) !== of(first));
    if (differs) throw unlike(first, raster, differs[0], differs[1] === labelOf);
    const { width, height } = raster.image;
    const [x, y] = [(raster.west - west) / pixelWidth, (north - raster.north) / pixelHeight];
    const [left, top] = [Math.round(x), Math.round(y)];
    const stretch = [(raster.pixelWidth / pixelWidth - 1) * width, (raster.pixelHeight / pixelHeight - 1) * height];
    if (stretch.some((pixels) => Math.abs(pixels) > SAME_LATTICE))
      throw unlike(first, raster, ['pixel size', '像元大小']);
    if (Math.hypot(x - left, y - top) > SAME_LATTICE) throw unlike(first, raster, ['pixel alignment', '像元格网']);
    return { raster, left, top, right: left + width, bottom: top + height };
  });
  emptyPixel(first.image.format, nodata);
  return { west, north, pixelWidth, pixelHeight, tiles, nodata: nodata ?? first.nodata };
}

export function overlap(a: Window, b: Window): Window | undefined {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)];
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

const failIn =
  ({ name }: Raster) =>
  (error: unknown) => {
    throw error instanceof NeatlineError && error.code !== 'io'
      ? new NeatlineError(error.code, about(name, error.wording), { cause: error })
      : error;
  };

/** The window from the top down, `rows` at a time. Each band holds until the next is asked for. */
export async function* readBands(mosaic: Mosaic, window: Window, rows: number): AsyncGenerator<Uint8Array> {
  const { format } = mosaic.tiles[0]!.raster.image;
  const size = pixelBytes(format);
  const rowBytes = (window.right - window.left) * size;
  const empty = emptyPixel(format, mosaic.nodata);
  const nodata = mosaic.nodata === undefined ? undefined : empty;
  const band = new Uint8Array(rows * rowBytes);
  const parts = mosaic.tiles.flatMap((tile) => {
    const part = overlap(tile, window);
    return part ? [{ ...part, tile }] : [];
  });
  const readers = new Map<Window, ReturnType<typeof createRowReader>>();

  for (let top = window.top; top < window.bottom; top += rows) {
    const bottom = Math.min(top + rows, window.bottom);
    fillWith(band, empty);
    for (const [i, part] of parts.entries()) {
      if (part.top >= bottom || part.bottom <= top) continue;
      const { tile } = part;
      const [left, right] = [part.left - tile.left, part.right - tile.left];
      const own = { left, right, top: part.top - tile.top, bottom: part.bottom - tile.top };
      const reader = readers.get(part) ?? createRowReader(tile.raster.image, own, empty);
      const liesOver = (nodata || format.alphaBand >= 0) && parts.some((other, k) => k < i && overlap(other, part));
      for (let y = Math.max(top, part.top); y < Math.min(bottom, part.bottom); y++) {
        if (!reader.holds(y - tile.top)) await reader.load(y - tile.top).catch(failIn(tile.raster));
        const target = band.subarray((y - top) * rowBytes + (part.left - window.left) * size);
        if (liesOver) overlay(reader.row(y - tile.top), target, format, nodata);
        else target.set(reader.row(y - tile.top));
      }
      if (part.bottom > bottom) readers.set(part, reader);
      else readers.delete(part);
    }
    yield band.subarray(0, (bottom - top) * rowBytes);
  }
}
