// Warped sources as one GeoTIFF with overviews.

import type { Position } from 'geojson';
import type { Directory } from '../codecs/tiff/tags.js';
import { entry, TAG, TYPE } from '../codecs/tiff/tags.js';
import { compressTile, predictorOf, TILE, type TiledImage, writeHeader } from '../codecs/tiff/write-image.js';
import type { Crs } from '../crs/crs.js';
import { zoneOfCrs } from '../crs/crs.js';
import { getDatum } from '../crs/datums.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { hasWkt } from '../crs/labels/write-wkt.js';
import { keysOfCode, keysOfPlane, tiesCentres } from './geo-keys.js';
import type { Placement } from './open-raster.js';
import { parametersOfZone } from './raster-plane.js';
import type { PixelKind } from './warp/blocks.js';
import { emptyBlock } from './warp/blocks.js';
import { createPyramid, type PyramidOptions } from './warp/pyramid.js';
import type { RasterWorkers } from './warp/workers.js';
import { tidy } from './write-sheet.js';

const [RGB, UNASSOCIATED_ALPHA, REDUCED] = [2, 2, 1];

export const RGBA_TAGS: Directory = new Map([
  [TAG.photometric, entry(TYPE.short, RGB)],
  [TAG.extraSamples, entry(TYPE.short, UNASSOCIATED_ALPHA)],
]);

/** The keys of a system at a position. Empty for one that GeoTIFF cannot state by a code or as a transverse Mercator. */
export function keysOfCrs(crs: Crs & { label?: SourceCrs }, near: Position): Directory {
  if (crs.kind === 'geographic' && !crs.correction) return keysOfCode(getDatum(crs.datum).epsg, true);
  if (crs.kind === 'other' && crs.label?.epsg && !crs.correction) return keysOfCode(crs.label.epsg, false);
  const own = zoneOfCrs(crs, near);
  if (!own || !hasWkt(own.zone.plane) || own.zone.plane?.ownDatum) return new Map();
  const { parameters, epsg } = parametersOfZone(own.zone, crs.datum!, own.offset);
  return keysOfPlane(parameters, crs.datum!, epsg);
}

export interface GeoTiffPlan extends Placement {
  width: number;
  height: number;
  kind: PixelKind;
  /** The meaning of its pixels, and its coordinate system. */
  tags: Directory;
}

/** Add warps to it, on the lattice of the plan, and then read its chunks. */
export function createGeoTiff(
  plan: GeoTiffPlan,
  options: Pick<PyramidOptions, 'scratch' | 'signal'> & { workers: RasterWorkers },
) {
  const { width, height, kind, tags, pixelWidth, pixelHeight } = plan;
  const { format } = kind;
  const { workers } = options;
  const predictor = predictorOf(format, tags);
  const levels = 1 + Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / TILE)));
  const encode = (tile: Uint8Array) => workers.run({ tile, format, predictor });
  const window = { left: 0, top: 0, right: width, bottom: height };
  const { add, finish } = createPyramid({ ...options, kind, window, levels, encode, ahead: workers.ahead });

  async function* chunks(): AsyncGenerator<Uint8Array> {
    const tiles = (await finish()).sort((a, b) => b.level - a.level || a.y - b.y || a.x - b.x);
    // All the empty tiles share these bytes, which come first.
    const empty = compressTile(emptyBlock(kind, TILE * TILE), format, predictor);
    const half = tiesCentres(tags) ? 0.5 : 0;
    const own: Directory = new Map(tags)
      .set(TAG.pixelScale, entry(TYPE.double, pixelWidth, pixelHeight, 0))
      .set(
        TAG.tiePoints,
        entry(TYPE.double, 0, 0, 0, tidy(plan.west + half * pixelWidth), tidy(plan.north - half * pixelHeight), 0),
      );
    const reduced: Directory = new Map([...tags].filter(([tag]) => tag <= TAG.extraSamples || tag === TAG.gdalNodata));
    reduced.set(TAG.subfileType, entry(TYPE.long, REDUCED));
    const images = Array.from({ length: levels }, (_, level): TiledImage => {
      const size = { width: Math.ceil(width / 2 ** level), height: Math.ceil(height / 2 ** level) };
      const count = Math.ceil(size.width / TILE) * Math.ceil(size.height / TILE);
      return {
        ...size,
        format,
        tags: level ? reduced : own,
        starts: new Array(count).fill(0),
        sizes: new Array(count).fill(empty.length),
      };
    });
    let total = empty.length;
    for (const { level, x, y, length } of tiles) {
      const { starts, sizes, width: across } = images[level]!;
      const place = y * Math.ceil(across / TILE) + x;
      [starts[place], sizes[place]] = [total, length];
      total += length;
    }
    yield writeHeader(images, total);
    yield empty;
    for (const tile of tiles) yield tile.read();
  }
  return { add, chunks };
}
