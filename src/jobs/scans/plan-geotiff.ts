// The coordinate system, the lattice and the kind of pixels of a GeoTIFF that is made from some scans or rasters.

import { rangeOf } from '../../codecs/tiff/pixels.js';
import { TAG, valuesOf } from '../../codecs/tiff/tags.js';
import { TILE } from '../../codecs/tiff/write-image.js';
import type { ConvertOptions } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { unitOf } from '../../crs/crs.js';
import type { NoteOptions } from '../../errors.js';
import { badFile, badOption, notify } from '../../errors.js';
import { ringArea } from '../../geometry/rings.js';
import { checkLimit } from '../../limits.js';
import type { ValueRange } from '../../raster/colours.js';
import { inColour, isColour, sampleRange } from '../../raster/colours.js';
import type { Scan } from '../../raster/scans/place-scan.js';
import type { PixelKind } from '../../raster/warp/blocks.js';
import { heightOf, isRgba, RGBA, widthOf } from '../../raster/warp/blocks.js';
import type { Lattice, Mapping, WarpSource } from '../../raster/warp/warp.js';
import { outlineOn, uprightLattice, windowRound } from '../../raster/warp/warp.js';
import type { GeoTiffPlan } from '../../raster/write-geotiff.js';
import { keysOfCrs, RGBA_TAGS } from '../../raster/write-geotiff.js';
import { keysIn, pixelTags } from '../../raster/write-sheet.js';
import { opt } from '../../wording.js';

export type Footprint = Pick<Mapping, 'crs' | 'outline'> & { pixels: number };

/** Tiles of 256 pixels in one result. */
export const checkTileCount = (count: number) =>
  checkLimit(
    count,
    4_000_000,
    ['tiles', '个瓦片'],
    [
      `Choose a larger ${opt('pixel')} or a lower ${opt('maxZoom')}, or merge the parts separately.`,
      `请加大 ${opt('pixel')} 或降低 ${opt('maxZoom')}，或分区合并。`,
    ],
  );

/** The size of a source's pixels, in those of a lattice. */
export function pixelSizeOn(footprint: Footprint, lattice: Lattice, options: ConvertOptions): number {
  const ring = outlineOn(footprint, lattice, options);
  return Math.sqrt(Math.abs(ringArea([...ring, ring[0]!])) / footprint.pixels);
}

/** Whether a raster is measurements or classes, whose values a GeoTIFF keeps, and not only a picture. */
const isData = ({ stated, input: { kind, tags } }: Scan) =>
  stated && tags && !isRgba(kind) && (!isColour(kind) || kind.nodata !== undefined || kind.format.bands > 3);

/** Rasters of data keep their bands and their type, which must then agree. Pictures become RGBA. */
export function pixelsOf(scans: readonly Scan[], options: NoteOptions): Pick<GeoTiffPlan, 'kind' | 'tags'> {
  const signature = ({ input: { kind, tags, values } }: Scan) =>
    JSON.stringify([kind.format, `${kind.nodata}`, values, tags && valuesOf(tags, TAG.colourMap)]);
  const areAlike = scans.every((scan) => isData(scan) && signature(scan) === signature(scans[0]!));
  if (!areAlike && scans.every(({ stated, input }) => !stated || isColour(input.kind)))
    return { kind: RGBA, tags: RGBA_TAGS };
  if (!areAlike) {
    throw badFile([
      'These rasters differ in their bands, data type, nodata value or scale of values. Merge each kind separately.',
      '这些栅格的波段、数据类型、无效值或像元值比例不同，请按种类分别合并。',
    ]);
  }
  const { kind, tags, values } = scans[0]!.input;
  let { nodata } = kind;
  if (nodata === undefined && kind.format.alphaBand < 0) {
    const [least, greatest] = rangeOf(kind.format);
    nodata = least === 0 ? greatest : Number.isFinite(least) ? least : Number.NaN;
    notify(options, [
      `The rasters declare no nodata value, so the result has ${nodata} outside them. Use ${opt('nodata')} to set another value.`,
      `栅格未设置无效值，成果中没有数据的部分取 ${nodata}。可用 ${opt('nodata')} 另行指定。`,
    ]);
  }
  return { kind: { ...kind, nodata }, tags: pixelTags(tags!, values, nodata) };
}

/** Where values are not colours, all the rasters get one stretch, or their seams would show. */
export async function stretchOf(scans: readonly Scan[]): Promise<ValueRange | undefined> {
  const ends: number[] = [];
  for (const { input, stated } of scans)
    if (stated && !isColour(input.kind)) ends.push(...((await sampleRange(await input.image())) ?? []));
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

/** The source, with the kind of pixels that `pixelsOf` chose. */
export const withPixels = (source: WarpSource, { input }: Scan, kind: PixelKind, range?: ValueRange): WarpSource => ({
  ...source,
  image: isRgba(kind) ? inColour(source.image, input.tags, range) : { ...source.image, kind },
});

export interface TargetChoice extends ConvertOptions {
  /** Default: that of the scan, or its sheet's own zone. */
  crs?: Crs;
  /** Metres. */
  pixel?: number;
}

/** The target is taken from `lead`. An upright raster keeps its own lattice, and any other gets the standard one. */
export function planGeoTiff(
  lead: Scan,
  footprints: readonly Footprint[],
  pixels: Pick<GeoTiffPlan, 'kind' | 'tags'>,
  options: TargetChoice,
) {
  const { stated, shape, input } = lead;
  const crs = options.crs ?? stated?.crs ?? shape!.zone;
  const isOwn = crs === stated?.crs;
  const [west = 0, dx = 0, skewX, north = 0, skewY, dy = 0] = (isOwn && input.reference.affine) || [];
  const units = uprightLattice(crs, { west: 0, north: 0, pixelWidth: 1, pixelHeight: 1 });
  const finest = footprints.reduce(
    (least, footprint) => Math.min(least, pixelSizeOn(footprint, units, options)),
    Infinity,
  );
  if (options.pixel !== undefined && !(options.pixel > 0))
    throw badOption([`${opt('pixel')} must be above 0.`, `${opt('pixel')} 应大于 0。`]);
  const size = options.pixel ? options.pixel / unitOf(crs) : Number(finest.toPrecision(2));
  const keepsLattice =
    dx > 0 &&
    dy < 0 &&
    !skewX &&
    !skewY &&
    Math.abs(dx / (options.pixel ? size : finest) - 1) < (options.pixel ? 1e-9 : 0.3);
  const origin = keepsLattice
    ? { west, north, pixelWidth: dx, pixelHeight: -dy }
    : { west: -size / 2, north: size / 2, pixelWidth: size, pixelHeight: size };
  const window = windowRound(
    footprints.flatMap((footprint) => outlineOn(footprint, uprightLattice(crs, origin), options)),
  );
  const [width, height] = [widthOf(window), heightOf(window)];
  checkTileCount((width * height) / TILE ** 2);
  const corner = uprightLattice(crs, origin).toPosition([window.left, window.top]);
  const placement = { ...origin, west: corner[0]!, north: corner[1]! };

  const lattice = uprightLattice(crs, placement);
  let keys = keysOfCrs(crs, lattice.toPosition([width / 2, height / 2]));
  if (keys.size === 0 && isOwn && input.reference.hasKeys && input.tags) keys = keysIn(input.tags);
  if (keys.size === 0 && crs.kind !== 'local') {
    notify(options, [
      'A GeoTIFF cannot state this coordinate system, so the result has none. Assign it in your GIS.',
      'GeoTIFF 无法记录这种坐标系，成果未标注坐标系，请在 GIS 软件中指定。',
    ]);
  }
  const plan: GeoTiffPlan = {
    ...placement,
    width,
    height,
    kind: pixels.kind,
    tags: new Map([...pixels.tags, ...keys]),
  };
  return { plan, lattice };
}
