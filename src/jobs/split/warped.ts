// Plans a split that warps rasters from any coordinate system onto each sheet's standard lattice.
import type { Window } from '../../codecs/tiff/read-window.js';
import { TAG, valuesOf } from '../../codecs/tiff/tags.js';
import { createConverter } from '../../crs/convert.js';
import { type Crs, geographicCrs, planeCrs, zoneCrs, zoneOfCrs } from '../../crs/crs.js';
import { type Datum, getDatum, isGeocentric } from '../../crs/datums.js';
import { planeOfZone } from '../../crs/planes/known-planes.js';
import { NO_ZONE, type TargetOptions } from '../../crs/stated-crs.js';
import { badFile, badOption, notify } from '../../errors.js';
import { readAux } from '../../raster/aux-xml.js';
import { areaOf, MAX_SHEETS, otherDatum, type RasterSheetOptions } from '../../raster/plan-sheets.js';
import { isGeoreferenced, openRasterInput } from '../../raster/raster-input.js';
import { statedMapping } from '../../raster/stated-mapping.js';
import type { Resampling } from '../../raster/warp/sample.js';
import { pixelArea, uprightLattice } from '../../raster/warp/warp.js';
import { marksEmpty, warpedBands } from '../../raster/warped-pixels.js';
import { keysOfCrs, RGBA_TAGS } from '../../raster/write-geotiff.js';
import { pixelTags, type SheetPixels } from '../../raster/write-sheet.js';
import { cover } from '../../sheets/cover/cover.js';
import type { Sheet } from '../../sheets/lattice.js';
import { prefixMetres, rasterExtent } from '../../sheets/raster-extent.js';
import { sheetZones } from '../../sheets/sheet-zones.js';
import { defaultDatum, systemForScale } from '../../sheets/systems.js';
import { type Language, opt } from '../../wording.js';
import { failIn, type JobInput } from '../core/files.js';
import type { Context } from '../core/job.js';
import { fileDatum } from '../input/datum.js';
import type { PlanOptions } from '../input/plan.js';
import { isRect } from '../options/rect.js';
import { warpSettings } from '../scans/examine.js';
import { pixelSizeOn } from '../scans/plan-geotiff.js';
import { rasterFiles } from './raster-files.js';

export type RasterSplitOptions = RasterSheetOptions &
  PlanOptions &
  TargetOptions & { resample?: Resampling; pixel?: number; nodata?: number; name?: string; headings?: Language };

/** What is to be cut: each sheet is a window of some pixels. */
export interface RasterCut {
  sheets: { sheet: Sheet; window: Window; pixels: SheetPixels }[];
  /** Undefined on a local grid. */
  plane: { datum: Datum; datumAssumed: boolean } | undefined;
  legend?: string;
  /** Whether 0 may stand for no data, with nothing in the file to say so. */
  isFilled: boolean;
}

async function openSources(inputs: readonly JobInput[], options: RasterSplitOptions, usual: Datum) {
  const sources = [];
  for (const file of await rasterFiles(inputs)) {
    try {
      const input = await openRasterInput(file, options);
      if (!isGeoreferenced(input))
        throw badFile([
          `It is not georeferenced. Give its .tfw too, or use ${opt('job', 'georef')}.`,
          `没有地理定位信息。请一并提供 .tfw，或使用 ${opt('job', 'georef')}。`,
        ]);
      const { kind, tags, values, image } = input;
      if (options.nodata !== undefined && !Object.is(options.nodata, kind.nodata))
        throw badOption([
          `Its nodata value is ${kind.nodata ?? 'its alpha band'}. Leave out ${opt('nodata')}.`,
          `栅格自带无效值，请不要指定 ${opt('nodata')}。`,
        ]);
      const { legend } = readAux(file.aux);
      const meaning = JSON.stringify([kind.format, `${kind.nodata}`, values, tags && valuesOf(tags, TAG.colourMap)]);
      sources.push({ ...(await statedMapping(input.reference, input, usual, options)), image, input, meaning, legend });
    } catch (error) {
      failIn(file.name, error);
    }
  }
  if (sources.length === 0) throw badFile(['There is no TIFF here.', '没有找到 TIFF 文件。']);
  if (new Set(sources.map(({ meaning }) => meaning)).size === 1) return sources;
  throw badFile([
    'These rasters differ in their bands, data type, palette, nodata value or scale of values. Split each kind separately.',
    '这些栅格的波段、数据类型、调色板、无效值或像元值比例不同，请按种类分别分幅。',
  ]);
}

type Source = Awaited<ReturnType<typeof openSources>>[number];

function sheetsOver(sources: readonly Source[], datum: Datum, options: RasterSplitOptions): Sheet[] {
  const own = zoneOfCrs(sources[0]!.crs, sources[0]!.outline[0]!);
  const form = prefixMetres(own?.offset) > 0 ? 'prefixed' : 'unprefixed';
  const sourcePlane = sources[0]!.crs.kind === 'local' ? {} : own && planeOfZone(own.zone, datum, form);
  const plane = isRect(options.system) ? (options.plane ?? sourcePlane) : undefined;
  const rings = sources.map(({ crs, outline }) => {
    const { forward } = createConverter(crs, plane ? planeCrs(plane, datum) : geographicCrs(datum), options);
    return [...outline, outline[0]!].map(forward);
  });
  const onPlane = plane && { ...NO_ZONE, plane, onPlane: true };
  return [...cover(areaOf(rings), { ...options, ...onPlane, datum, maxSheets: MAX_SHEETS })];
}

export async function warpedCut(
  inputs: readonly JobInput[],
  given: RasterSplitOptions,
  context: Context,
): Promise<RasterCut> {
  if (given.toCrs) {
    throw badOption([
      `The sheets of a raster must be in a transverse Mercator projection, and ${opt('toCrs')} is not one.`,
      `栅格图幅须位于横轴墨卡托平面上，而 ${opt('toCrs')} 不是。`,
    ]);
  }
  const usual = defaultDatum(systemForScale(given.scale, given.system));
  const reading = { ...given, ...fileDatum(given), onNote: context.onNote };
  const sources = await openSources(
    inputs,
    { ...reading, zoneIsTarget: true, acceptsLocal: isRect(given.system) } as RasterSplitOptions,
    usual,
  );
  const [{ crs: first, input, legend }] = sources as [Source];
  const meridian = given.centralMeridian === undefined ? undefined : { centralMeridian: given.centralMeridian };
  const options = { ...reading, plane: given.toPlane ?? given.plane ?? meridian };
  // WGS 84 has no Gauss-Krüger zones of its own, and is within centimetres of CGCS2000.
  const isChinese = first.datum === 'wgs84' && getDatum(usual).chinese && !options.grid && !options.plane;
  const stated = (given.toPlane ?? given.plane)?.datum ?? options.datum;
  const datum = stated ?? (isChinese ? 'cgcs2000' : (first.datum ?? usual));
  for (const { crs } of sources)
    if (crs.datum && crs.datum !== datum && !options.shift && ![crs.datum, datum].every(isGeocentric))
      throw otherDatum(crs.datum, datum);
  const datumAssumed = !stated && first.origin.datum === 'default';

  const sheets = sheetsOver(sources, datum, options);
  const onSheets = { datum, zoneWidth: options.zoneWidth, grid: options.grid, plane: options.plane };
  const zoneOf = (sheet: Sheet) => sheetZones(sheet, onSheets)[0]!;
  const crsOf = (sheet: Sheet): Crs =>
    sheet.layout ? planeCrs(sheet.layout.plane, datum) : zoneCrs(zoneOf(sheet), datum);
  const settings = await warpSettings(given, context);
  let { pixel = Infinity } = given;
  if (given.pixel === undefined && sheets[0]) {
    const metres = uprightLattice(crsOf(sheets[0]), { west: 0, north: 0, pixelWidth: 1, pixelHeight: 1 });
    for (const source of sources)
      pixel = Math.min(
        pixel,
        Number(pixelSizeOn({ ...source, pixels: pixelArea(source) }, metres, settings).toPrecision(2)),
      );
    notify(context, [
      `The sheets have pixels of ${pixel} m, about the same as the raster’s. Use ${opt('pixel')} to set another size.`,
      `各图幅的像元大小取 ${pixel} 米，与原栅格相当。可用 ${opt('pixel')} 另行指定。`,
    ]);
  }

  const { kind } = input;
  const tags = input.tags ? pixelTags(input.tags, input.values, kind.nodata) : RGBA_TAGS;
  function pixelsOn(crs: Crs): SheetPixels {
    const west = prefixMetres(zoneOfCrs(crs, [0, 0])?.offset) - pixel / 2;
    const placement = { west, north: pixel / 2, pixelWidth: pixel, pixelHeight: pixel };
    return {
      ...placement,
      format: kind.format,
      tags: new Map([...tags, ...(datumAssumed ? [] : keysOfCrs(crs, [0, 0]))]),
      bands: warpedBands(sources, uprightLattice(crs, placement), kind, settings),
    };
  }
  const byZone = new Map<string, SheetPixels>();
  const planned = sheets.map((sheet) => {
    const centres = rasterExtent(sheet, { ...onSheets, pixel, margin: given.margin });
    const key = `${zoneOf(sheet).centralMeridian} ${zoneOf(sheet).hemisphere}`;
    const pixels = byZone.get(key) ?? byZone.set(key, pixelsOn(crsOf(sheet))).get(key)!;
    const column = (easting: number) => Math.floor((easting - pixels.west) / pixel);
    const row = (northing: number) => Math.floor((pixels.north - northing) / pixel);
    const [left, top] = [column(centres.west), row(centres.north)];
    return { sheet, pixels, window: { left, top, right: column(centres.east) + 1, bottom: row(centres.south) + 1 } };
  });
  const plane = first.kind === 'local' ? undefined : { datum, datumAssumed };
  return { sheets: planned, plane, legend, isFilled: !marksEmpty(kind) };
}
