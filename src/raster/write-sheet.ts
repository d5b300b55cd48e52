// A window of a mosaic, or of a warp, as a GeoTIFF and its world file.

import { YCBCR } from '../codecs/tiff/decompress.js';
import { type PixelFormat, pixelBytes } from '../codecs/tiff/pixels.js';
import type { Window } from '../codecs/tiff/read-window.js';
import { type Directory, entry, TAG, TYPE, textEntry } from '../codecs/tiff/tags.js';
import { TILE, writeImage } from '../codecs/tiff/write-image.js';
import { hasWkt } from '../crs/labels/write-wkt.js';
import { checkLimit, FILE_LIMITS } from '../limits.js';
import { partMetadata } from './band-values.js';
import { keysOfPlane, tiesCentres } from './geo-keys.js';
import { type Mosaic, readBands } from './mosaic.js';
import type { Placement, Raster } from './open-raster.js';
import { boundsOf, parametersOfZone, type RasterPlane } from './raster-plane.js';

const COPIED = [TAG.photometric, TAG.colourMap, TAG.extraSamples, TAG.xResolution, TAG.yResolution, TAG.resolutionUnit];
const KEYS = [TAG.geoKeys, TAG.geoDoubles, TAG.geoText];
const [GREY, RGB] = [1, 2];
/** Compressed bytes of a sheet that are held. A larger one takes up to twice the time. */
const STORE = 200_000_000;

/** Without what a sum of pixel sizes leaves in the last digits. */
export const tidy = (metres: number) => Number(metres.toPrecision(15));

/** What a raster's tags say of the meaning of its pixels, for one that is made from it. */
export function pixelTags(directory: Directory, values: Raster['values'], nodata: number | undefined): Directory {
  const tags: Directory = new Map([...directory].filter(([tag]) => (COPIED as number[]).includes(tag)));
  const photometric = tags.get(TAG.photometric)?.values[0] ?? GREY;
  tags.set(TAG.photometric, entry(TYPE.short, photometric === YCBCR ? RGB : photometric));
  const metadata = partMetadata(directory, values);
  if (metadata) tags.set(TAG.gdalMetadata, textEntry(metadata));
  if (nodata !== undefined)
    tags.set(TAG.gdalNodata, textEntry(String(nodata).replace('Infinity', 'inf').toLowerCase()));
  return tags;
}

export const keysIn = (directory: Directory): Directory =>
  new Map([...directory].filter(([tag]) => (KEYS as number[]).includes(tag)));

/** What all the sheets say alike. */
function sharedTags({ tiles, nodata }: Mosaic, plane: RasterPlane | undefined): Directory {
  const { image, values } = tiles[0]!.raster;
  const hasKeys = tiles[0]!.raster.hasKeys && !plane?.isRelabelled;
  const tags = new Map([...pixelTags(image.directory, values, nodata), ...(hasKeys ? keysIn(image.directory) : [])]);
  // A datum that was only assumed is not written down as a fact, and a plane with a `tie` has no keys.
  if (hasKeys || !plane?.own || plane.datumAssumed || !hasWkt(plane.own.zone.plane)) return tags;
  const { parameters, epsg } = parametersOfZone(plane.own.zone, plane.datum, plane.own.offset);
  return new Map([...tags, ...keysOfPlane(parameters, plane.datum, epsg)]);
}

export function checkWindow(format: PixelFormat, { left, top, right, bottom }: Window): void {
  const advice = ['Choose a larger scale, whose sheets are smaller.', '请改用较大的比例尺。'] as const;
  const bytes = TILE * Math.max(TILE, right - left, bottom - top) * pixelBytes(format);
  checkLimit(
    bytes,
    FILE_LIMITS.rasterBlockBytes,
    [`MB for ${TILE} rows of a sheet’s raster`, `MB（每幅栅格的 ${TILE} 行）`],
    advice,
  );
}

/** Pixels on one lattice, from which sheets are cut. */
export interface SheetPixels extends Placement {
  format: PixelFormat;
  /** What all its sheets say alike. */
  tags: Directory;
  /** A window from the top down, a row of tiles at a time. */
  bands(window: Window): AsyncIterable<Uint8Array>;
}

export const mosaicPixels = (mosaic: Mosaic, plane: RasterPlane | undefined): SheetPixels => ({
  ...mosaic,
  format: mosaic.tiles[0]!.raster.image.format,
  tags: sharedTags(mosaic, plane),
  bands: (window) => readBands(mosaic, window, TILE),
});

/** Its files are to be read one after another. `onRows` hears of each band of rows, and may throw to stop the work. */
export function createSheetWriter(onRows: (window: Window) => void) {
  let store = new Uint8Array();

  function corner(pixels: Placement, window: Window, isCentre: boolean): [x: number, y: number] {
    const [{ west, north }, { pixelWidth, pixelHeight }] = [boundsOf(pixels, window), pixels];
    return isCentre ? [tidy(west + pixelWidth / 2), tidy(north - pixelHeight / 2)] : [tidy(west), tidy(north)];
  }

  return {
    async *image(pixels: SheetPixels, window: Window): AsyncGenerator<Uint8Array> {
      const { pixelWidth, pixelHeight, format, tags: shared } = pixels;
      const [width, height] = [window.right - window.left, window.bottom - window.top];
      const tags: Directory = new Map(shared)
        .set(TAG.pixelScale, entry(TYPE.double, pixelWidth, pixelHeight, 0))
        .set(TAG.tiePoints, entry(TYPE.double, 0, 0, 0, ...corner(pixels, window, tiesCentres(shared)), 0));
      const needed = Math.min(STORE, 2 * (width + TILE) * (height + TILE) * pixelBytes(format));
      // Pages that are never written to take no memory.
      if (store.length < needed) store = new Uint8Array(Math.min(STORE, 2 * needed));
      async function* bands(top: number): AsyncGenerator<Uint8Array> {
        for await (const band of pixels.bands({ ...window, top: window.top + top })) {
          onRows(window);
          yield band;
        }
      }
      yield* writeImage({ width, height, format, tags, bands }, store);
    },
    worldFile: (pixels: Placement, window: Window) =>
      `${[pixels.pixelWidth, 0, 0, -pixels.pixelHeight, ...corner(pixels, window, true)].join('\r\n')}\r\n`,
  };
}
