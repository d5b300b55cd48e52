// GeoTIFFs and scans as a layer of a printed map.

import type { Picture } from '../../codecs/image/picture.js';
import { crop } from '../../codecs/image/picture.js';
import type { Window } from '../../codecs/tiff/read-window.js';
import { TILE } from '../../codecs/tiff/write-image.js';
import { createConverter } from '../../crs/convert.js';
import { geographicCrs, planeCrs, unitOf } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { DEFAULT_DATUM } from '../../crs/datums.js';
import { notify } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { distance, extentOf } from '../../geometry/rings.js';
import { inFile } from '../../layers/layer.js';
import type { MapFrame, RasterLayer } from '../../print/map/map-frame.js';
import { meets } from '../../print/map/page-parts.js';
import { overlap } from '../../raster/mosaic.js';
import { isElevation, shadedRelief } from '../../raster/relief.js';
import type { Scan } from '../../raster/scans/place-scan.js';
import { footprintOf, sourceOf } from '../../raster/scans/place-scan.js';
import { copyShared, coverageOf, emptyBlock, heightOf, layUnder, RGBA, widthOf } from '../../raster/warp/blocks.js';
import { tileWindow } from '../../raster/warp/pyramid.js';
import type { Lattice, WarpSource } from '../../raster/warp/warp.js';
import { createWarp } from '../../raster/warp/warp.js';
import { eachAtOnce } from '../../raster/warp/workers.js';
import type { Wording } from '../../wording.js';
import { about } from '../../wording.js';
import type { Context } from '../core/job.js';
import type { ScanInput, ScanOptions } from '../input/scans.js';
import { decodeOnce, type warpSettings } from '../scans/examine.js';
import { layScans } from '../scans/lay-scans.js';
import { stretchOf, withPixels } from '../scans/plan-geotiff.js';

/** What the layers of a job's maps are made for. */
export interface Drawing {
  frames: readonly Pick<MapFrame, 'bounds' | 'scale'>[];
  /** Undefined on a local grid. */
  datum: Datum | undefined;
  dpi: number;
  settings: Awaited<ReturnType<typeof warpSettings>>;
}

export const NOTHING_DRAWN: Wording = [
  'None of the data to draw lies on these sheets. Check its zone and its datum.',
  '要绘制的内容都不在这些图幅内，请检查其投影带和坐标系。',
];

/** The sources, from the top one down, as a picture of a window that begins at the lattice's origin. */
export async function renderSources(
  sources: readonly (() => Promise<WarpSource>)[],
  lattice: Lattice,
  window: Window,
  settings: Drawing['settings'] & { isWorld?: boolean },
): Promise<Picture | undefined> {
  const picture = { width: window.right, height: window.bottom, data: emptyBlock(RGBA, window.right * window.bottom) };
  let isBlank = true;
  const blocks: Window[] = [];
  for (let y = 0; y * TILE < window.bottom; y++)
    for (let x = 0; x * TILE < window.right; x++) blocks.push(overlap(tileWindow(x, y), window)!);
  for (const open of sources) {
    const warp = createWarp(await open(), lattice, settings, settings.isWorld ? window : undefined);
    await eachAtOnce(blocks, settings.workers.ahead, async (block) => {
      settings.signal?.throwIfAborted();
      const under = await warp.render(block);
      if (!under) return;
      const over = crop(picture, block.left, block.top, widthOf(block), heightOf(block)).data;
      const isFirst = coverageOf(over, RGBA) === 'none';
      if (!isFirst) layUnder(over, under, RGBA);
      copyShared(isFirst ? under : over, block, picture.data, window, 4);
      isBlank = false;
    });
  }
  return isBlank ? undefined : picture;
}

function asRelief(source: WarpSource, { input, stated }: Scan): WarpSource {
  const { crs, outline, toPixel } = stated!;
  const [x, y] = outline[0] as [number, number];
  const step = 1 / unitOf(crs);
  const scale = Number(input.values.find(([key]) => key === '0 scale')?.[1] ?? 1);
  const metres = (dx: number, dy: number) => 1 / distance(toPixel([x, y]), toPixel([x + dx, y + dy])) / scale;
  const squeeze = crs.kind === 'geographic' ? Math.cos(y * RADIANS) : 1;
  return { ...source, image: shadedRelief(source.image, [metres(step / squeeze, 0), metres(0, step)]) };
}

/** Only those that reach a page are decoded, and then one at a time. */
export async function rasterLayer(
  entries: readonly ScanInput[],
  drawing: Drawing,
  options: ScanOptions,
  context: Context,
): Promise<RasterLayer> {
  const { frames, datum, settings } = drawing;
  const boundsOf = (scan: Scan) => {
    const { crs, outline } = footprintOf(scan, settings);
    return extentOf(datum ? outline.map(createConverter(crs, geographicCrs(datum), settings).forward) : outline);
  };
  const near: ScanInput[] = [];
  for (const entry of entries) {
    const bounds = entry.scan && (await inFile(entry.file, () => boundsOf(entry.scan!)));
    if (!bounds || frames.some((frame) => meets(frame.bounds, bounds))) near.push(entry);
  }
  if (near.length === 0) notify(context, about(entries[0]!.file, NOTHING_DRAWN));
  const range = await stretchOf(near.flatMap(({ scan }) => (scan && !isElevation(scan.input.kind) ? scan : [])));
  const laid: { bounds: Bounds; open(): Promise<WarpSource> }[] = [];
  await layScans(near, options, context, async ({ entry, placed }) => {
    const scan = entry.scan!;
    async function open(): Promise<WarpSource> {
      const own = await sourceOf(scan, placed, decodeOnce(entry));
      // On a local grid, a raster's metres are taken as they stand.
      const source = datum ? own : { ...own, crs: planeCrs({}, DEFAULT_DATUM) };
      return scan.stated && isElevation(scan.input.kind)
        ? asRelief(source, scan)
        : withPixels(source, scan, RGBA, range);
    }
    laid.push({ bounds: boundsOf(scan), open });
  });
  return {
    async render(frame, lattice, width, height) {
      const sources = laid.filter(({ bounds }) => meets(frame.bounds, bounds)).map(({ open }) => open);
      return sources.length > 0
        ? renderSources(sources, lattice, { left: 0, top: 0, right: width, bottom: height }, settings)
        : undefined;
    },
  };
}
