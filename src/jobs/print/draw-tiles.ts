// Web tiles as a layer of a printed map. All that the pages need are loaded first, so a missing one is known in time.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { decodePicture } from '../../codecs/image/pictures.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { TILE } from '../../codecs/tiff/write-image.js';
import { createConverter } from '../../crs/convert.js';
import { geographicCrs } from '../../crs/crs.js';
import { notGeoreferenced } from '../../crs/planes/plane.js';
import { notify } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { addMapOffset } from '../../geodesy/map-offset.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import { extentOf } from '../../geometry/rings.js';
import { cornersOf } from '../../layers/convert-layer.js';
import { inFile } from '../../layers/layer.js';
import { checkLimit } from '../../limits.js';
import type { RasterLayer } from '../../print/map/map-frame.js';
import { cachedImage } from '../../raster/image.js';
import { emptyBlock, RGBA } from '../../raster/warp/blocks.js';
import type { WarpSource } from '../../raster/warp/warp.js';
import { mercatorX, mercatorY } from '../../tiles/mercator.js';
import type { TileKey, TileSource } from '../../tiles/sources/tile-source.js';
import { about, someOf } from '../../wording.js';
import { type Drawing, NOTHING_DRAWN, renderSources } from './draw-rasters.js';

/** Degrees round a frame, as a share of it, for a shift of datum and for resampling. */
const SPARE = 0.02;

const isPicture = (bytes: Uint8Array) =>
  /^(\xff\xd8|\x89PNG|RIFF|GIF8)/.test(String.fromCharCode(...bytes.subarray(0, 4)));

export async function tileLayer(source: TileSource, { frames, datum, dpi, settings }: Drawing): Promise<RasterLayer> {
  const { mapOffset } = source;
  const crs = geographicCrs('wgs84');
  function inWorld([lon, lat]: Position): Position {
    const place = mapOffset ? addMapOffset({ lon: lon!, lat: lat! }, mapOffset) : { lon: lon!, lat: lat! };
    return [mercatorX(place.lon), mercatorY(Math.max(-85.05, Math.min(85.05, place.lat)))];
  }
  if (!datum) throw notGeoreferenced({});
  const { forward } = createConverter(geographicCrs(datum), crs, settings);

  const plans = frames.map(({ bounds, scale }) => {
    const pixel = (scale * 0.0254) / dpi / Math.cos(((bounds[1] + bounds[3]) / 2) * RADIANS);
    const zoom = Math.max(
      source.minZoom,
      Math.min(source.maxZoom, Math.round(Math.log2((360 * METRES_PER_DEGREE) / TILE / pixel))),
    );
    const [west, south, east, north] = extentOf(cornersOf(bounds).map(forward));
    const [across, up, count] = [SPARE * (east - west), SPARE * (north - south), 2 ** zoom];
    const own = source.bounds ?? [-180, -90, 180, 90];
    const corners = [
      [Math.max(own[0], west - across), Math.min(own[3], north + up)],
      [Math.min(own[2], east + across), Math.max(own[1], south - up)],
    ];
    const [left, top, right, bottom] = corners
      .flatMap(inWorld)
      .map((place) => Math.min(count - 1, Math.floor(place * count))) as Bounds;
    checkLimit(
      (right - left) * (bottom - top),
      100_000,
      ['tiles on a page', '个瓦片（每页）'],
      ['Choose a larger scale.', '请改用较大的比例尺。'],
    );
    const keys: TileKey[] = [];
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) keys.push([zoom, x, y]);
    return { zoom, keys };
  });
  const wanted = new Map(plans.flatMap(({ keys }) => keys.map((key) => [key.join('/'), key] as const)));
  const stored = new Map<string, () => Uint8Array>();
  await source.load(
    [...wanted.values()],
    (key, bytes) => isPicture(bytes) && stored.set(key.join('/'), settings.scratch.keep(bytes)),
  );
  const missing = [...wanted.keys()].filter((key) => !stored.has(key));
  if (missing.length > 0 || wanted.size === 0) {
    const [keys, keysZh] = someOf(missing);
    notify(
      settings,
      about(
        source.name,
        wanted.size === 0
          ? NOTHING_DRAWN
          : [
              `${missing.length} of ${wanted.size} tiles are missing, and their areas are left blank: ${keys}.`,
              `${wanted.size} 个瓦片中缺少 ${missing.length} 个，其位置留白：${keysZh}。`,
            ],
      ),
    );
  }

  function decode(key: string): Promise<Picture> | undefined {
    const bytes = stored.get(key)?.();
    return (
      bytes &&
      inFile(`${source.name} ${key}`, () =>
        decodePicture({ size: bytes.length, range: async (start, end) => bytes.subarray(start, end) }),
      )
    );
  }
  const size = (await decode(stored.keys().next().value ?? ''))?.width ?? TILE;
  return {
    credit: source.credit,
    async render({ index }, lattice, width, height) {
      const { zoom, keys } = plans[index]!;
      if (!keys.some((key) => stored.has(key.join('/')))) return undefined;
      const world = size * 2 ** zoom;
      const read = async ({ left, top }: Window) => {
        const tile = await decode(`${zoom}/${left / size}/${top / size}`);
        return tile?.width === size && tile.height === size ? tile.data : emptyBlock(RGBA, size * size);
      };
      const image = cachedImage({ width: world, height: world, kind: RGBA, read }, size, size);
      const toPixel = (position: Position) => inWorld(position).map((place) => place * world);
      const open = async (): Promise<WarpSource> => ({ image, crs, toPixel, outline: [[0, 0]], isCut: false });
      return renderSources(
        [open],
        lattice,
        { left: 0, top: 0, right: width, bottom: height },
        { ...settings, isWorld: true },
      );
    },
  };
}
