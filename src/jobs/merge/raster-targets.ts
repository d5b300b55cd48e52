// What rasters are merged into: a GeoTIFF with overviews, or an archive of web tiles.

import type { Position } from 'geojson';
import type { PictureFormat } from '../../codecs/image/picture.js';
import { encodePicture } from '../../codecs/image/pictures.js';
import { TILE } from '../../codecs/tiff/write-image.js';
import { geographicCrs, planeCrs, zoneOfCrs } from '../../crs/crs.js';
import { DEFAULT_DATUM } from '../../crs/datums.js';
import { zoneWording } from '../../crs/eastings.js';
import type { TargetOptions } from '../../crs/stated-crs.js';
import { crsOfStated } from '../../crs/stated-crs.js';
import type { NoteOptions } from '../../errors.js';
import { badOption, notify } from '../../errors.js';
import type { OutputFile } from '../../formats/table/fields.js';
import { extentOf } from '../../geometry/rings.js';
import type { ValueRange } from '../../raster/colours.js';
import type { Scan } from '../../raster/scans/place-scan.js';
import type { PixelKind } from '../../raster/warp/blocks.js';
import { heightOf, RGBA, widthOf } from '../../raster/warp/blocks.js';
import { createPyramid } from '../../raster/warp/pyramid.js';
import type { Lattice, Warp } from '../../raster/warp/warp.js';
import { outlineOn, windowRound } from '../../raster/warp/warp.js';
import { createGeoTiff } from '../../raster/write-geotiff.js';
import { mbtilesChunks, pmtilesChunks } from '../../tiles/archive/stored-tiles.js';
import { mercatorLat, mercatorLon, mercatorX, mercatorY } from '../../tiles/mercator.js';
import type { Wording } from '../../wording.js';
import { grouped, opt, someOf } from '../../wording.js';
import type { warpSettings } from '../scans/examine.js';
import {
  checkTileCount,
  type Footprint,
  pixelSizeOn,
  pixelsOf,
  planGeoTiff,
  stretchOf,
} from '../scans/plan-geotiff.js';

export interface RasterTarget {
  lattice: Lattice;
  kind: PixelKind;
  /** The values that become black and white, where rasters of data are made into a picture. */
  range?: ValueRange;
  add(warp: Warp, onProgress: (share: number) => void): Promise<void>;
  /** `codes` are those of the sheets that were added. */
  finish(codes: string[]): Promise<{ chunks: OutputFile['chunks']; summary: Wording }>;
}

export interface RasterTargetOptions extends TargetOptions {
  pixel?: number;
  minZoom?: number;
  maxZoom?: number;
  tileFormat?: PictureFormat;
}

type Settings = Awaited<ReturnType<typeof warpSettings>>;

export async function geoTiffTarget(
  scans: readonly Scan[],
  footprints: readonly Footprint[],
  options: RasterTargetOptions,
  settings: Settings,
): Promise<RasterTarget> {
  // The sheet in the middle from west to east has the zone that distorts the whole least.
  const sheets = scans
    .filter(({ stated }) => !stated)
    .sort((a, b) => a.shape!.toPosition([0, 0])[0]! - b.shape!.toPosition([0, 0])[0]!);
  const lead = sheets[(sheets.length - 1) >> 1] ?? scans[0]!;
  const { datum = DEFAULT_DATUM } = (lead.stated ?? lead.shape!).crs;
  const { toPlane, toCrs, pixel } = options;
  const crs = toPlane
    ? planeCrs(toPlane, toPlane.datum ?? datum)
    : toCrs && { ...(await crsOfStated(toCrs, datum)), label: toCrs };
  const { plan, lattice } = planGeoTiff(lead, footprints, pixelsOf(scans, settings), { ...settings, crs, pixel });
  const { add, chunks } = createGeoTiff(plan, settings);
  const size = `${grouped(plan.width)} × ${grouped(plan.height)}`;
  const zone = zoneOfCrs(lattice.crs, lattice.toPosition([plan.width / 2, plan.height / 2]))?.zone;
  const [where, whereZh] = zone ? zoneWording(zone).map((text, i) => (i ? `，${text}` : `, ${text}`)) : ['', ''];
  const summary: Wording = [`${size} pixels${where}`, `${size} 像元${whereZh}`];
  return { lattice, kind: plan.kind, add, finish: async () => ({ chunks: chunks(), summary }) };
}

const MAX_ZOOM = 23;

/** Web Mercator, with the whole world in `size` pixels each way. */
const mercatorLattice = (size: number): Lattice => ({
  crs: geographicCrs('wgs84'),
  toPixel: ([lon, lat]) => [mercatorX(lon!) * size, mercatorY(Math.max(-86, Math.min(86, lat!))) * size],
  toPosition: ([x, y]) => [mercatorLon(x! / size), mercatorLat(y! / size)],
});

async function notedStretch(scans: readonly Scan[], options: NoteOptions): Promise<ValueRange | undefined> {
  const range = await stretchOf(scans);
  if (!range) return undefined;
  const [least, greatest] = range.map((value) => Number(value.toPrecision(6)));
  notify(options, [
    `Tiles are images, so the values from ${least} to ${greatest} are shown from dark to light. A GeoTIFF keeps the values.`,
    `瓦片是图像，${least} 至 ${greatest} 的像元值按由暗到亮显示。如需保留像元值，请输出 GeoTIFF。`,
  ]);
  return range;
}

export async function tileTarget(
  scans: readonly Scan[],
  footprints: readonly Footprint[],
  options: RasterTargetOptions & { archive: string },
  settings: Settings,
): Promise<RasterTarget> {
  const world = mercatorLattice(TILE);
  const finest = footprints.reduce(
    (least, footprint) => Math.min(least, pixelSizeOn(footprint, world, settings)),
    Infinity,
  );
  // The first zoom that loses next to no detail.
  const { minZoom = 0, tileFormat: format = 'webp' } = options;
  const { maxZoom = Math.max(minZoom, Math.min(MAX_ZOOM, Math.ceil(-Math.log2(finest) - 0.3))) } = options;
  if (minZoom > maxZoom || maxZoom > MAX_ZOOM) {
    throw badOption([
      `${opt('minZoom')} must not be above ${opt('maxZoom')}, which must not be above ${MAX_ZOOM}.`,
      `${opt('minZoom')} 不应大于 ${opt('maxZoom')}，后者不应大于 ${MAX_ZOOM}。`,
    ]);
  }
  if (format === 'jpeg') {
    notify(settings, [
      'JPEG has no transparency, so the tiles are white outside the map. WebP and PNG tiles are transparent there.',
      'JPEG 不支持透明，图外部分为白色。WebP 和 PNG 瓦片的图外部分是透明的。',
    ]);
  }
  const size = TILE * 2 ** maxZoom;
  const lattice = mercatorLattice(size);
  const windows = footprints.map((footprint) => windowRound(outlineOn(footprint, lattice, settings)));
  checkTileCount(windows.reduce((sum, window) => sum + (widthOf(window) * heightOf(window)) / TILE ** 2, 0));
  const pyramid = createPyramid({
    ...settings,
    kind: RGBA,
    window: { left: 0, top: 0, right: size, bottom: size },
    levels: maxZoom - minZoom + 1,
    ahead: settings.workers.ahead,
    encode: (data) => encodePicture({ width: TILE, height: TILE, data }, format),
  });
  const corners: Position[] = [];
  return {
    lattice,
    kind: RGBA,
    range: await notedStretch(scans, settings),
    add(warp, onProgress) {
      corners.push(
        lattice.toPosition([warp.window.left, warp.window.top]),
        lattice.toPosition([warp.window.right, warp.window.bottom]),
      );
      return pyramid.add(warp, onProgress);
    },
    async finish(codes) {
      const tiles = (await pyramid.finish()).map(({ level, ...tile }) => ({ ...tile, zoom: maxZoom - level }));
      const description = codes.length > 0 ? `Map sheets ${someOf(codes)[0]}.` : 'Rasters merged into one map.';
      const metadata = {
        name: 'Merged map',
        description,
        type: 'overlay',
        neatline: { version: 1, kind: 'raster', sheets: codes },
      };
      const set = { tiles, format, minZoom, maxZoom, extent: extentOf(corners), metadata };
      const count = grouped(tiles.length);
      return {
        chunks: options.archive === 'mbtiles' ? mbtilesChunks(set, settings.scratch) : pmtilesChunks(set),
        summary: [`${count} tiles, zooms ${minZoom} to ${maxZoom}`, `${count} 个瓦片，${minZoom} 至 ${maxZoom} 级`],
      };
    },
  };
}
