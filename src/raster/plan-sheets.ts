// Which sheets a mosaic reaches, and the pixels of each.
import type { MultiPolygon } from 'geojson';
import type { Window } from '../codecs/tiff/read-window.js';
import { type Datum, getDatum, isGeocentric } from '../crs/datums.js';
import { type AnyZone, zoneWording } from '../crs/eastings.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import { hasLonLat } from '../crs/planes/plane.js';
import { NeatlineError, notify } from '../errors.js';
import type { AreaFileOptions } from '../formats/reader.js';
import { sheetBounds } from '../sheets/bounds.js';
import { type CoverOptions, cover } from '../sheets/cover/cover.js';
import type { Sheet } from '../sheets/lattice.js';
import { type GridBounds, sheetGridBounds } from '../sheets/plane-sheets.js';
import { cornerBounds, PIXEL_TOLERANCE, prefixMetres, standardCentres, widened } from '../sheets/raster-extent.js';
import { type SheetOptions, sheetZones } from '../sheets/sheet-zones.js';
import { defaultDatum, getSeries, systemForScale, type Wide } from '../sheets/systems.js';
import { opt } from '../wording.js';
import { type Mosaic, SAME_LATTICE } from './mosaic.js';
import { RESAMPLE } from './open-raster.js';
import { boundsOf, isSamePlane, type RasterPlane, rasterPlane } from './raster-plane.js';

export type RasterSheetOptions = Wide<CoverOptions> & SheetOptions & AreaFileOptions & { margin?: number };

export interface SheetPlan {
  /** Undefined on a plane that is not georeferenced. */
  plane: RasterPlane | undefined;
  sheets: { sheet: Sheet; window: Window }[];
}

type Framed = { sheet: Sheet; frame: GridBounds };

export const MAX_SHEETS = 100_000;

export const areaOf = (rings: number[][][]): MultiPolygon => ({
  type: 'MultiPolygon',
  coordinates: rings.map((ring) => [ring]),
});

/** With most of a pixel off each side, lest a raster that ends on a neat line draw in the sheet beyond it. */
function inner({ left, top, right, bottom }: Window): Window {
  const [x, y] = [Math.min(1, (right - left) / 4), Math.min(1, (bottom - top) / 4)];
  return { left: left + 0.75 * x, top: top + 0.75 * y, right: right - 0.75 * x, bottom: bottom - 0.75 * y };
}

/** Those whose own plane is the raster's. If it has none, it is refused; if only some, the rest are named. */
function graticuleSheets(mosaic: Mosaic, plane: RasterPlane, options: RasterSheetOptions): Framed[] {
  const { own } = plane;
  const datum = options.datum ?? plane.datum;
  const rings = mosaic.tiles.map((tile) => plane.outline(inner(tile)).map(({ lon, lat }) => [lon, lat]));
  const sheets = [...cover(areaOf(rings), { ...options, maxSheets: MAX_SHEETS })];
  // A meridian of the user's own is the sheets' too.
  const isChosen = own?.zone.number === null && options.centralMeridian !== undefined;
  const zoneOf = (sheet: Sheet, on: Datum) => (isChosen ? own.zone : sheetZones(sheet, { ...options, datum: on })[0]!);
  const isOwn = (sheet: Sheet) => {
    const [lon, lat] = sheetBounds(sheet);
    return (
      own !== undefined && datum === plane.datum && isSamePlane(own.zone, zoneOf(sheet, datum), datum, { lon, lat })
    );
  };
  const [kept, others] = [sheets.filter(isOwn), sheets.filter((sheet) => !isOwn(sheet))];
  if (others.length > 0) {
    // WGS 84 has no Gauss-Krüger zones of its own, and is within centimetres of CGCS2000.
    const isChinese = getDatum(defaultDatum(others[0]!.system)).chinese && !options.grid && !options.plane;
    const target = !options.datum && datum === 'wgs84' && isChinese ? 'cgcs2000' : datum;
    const zones = new Map(others.map((sheet) => zoneOf(sheet, target)).map((zone) => [zone.centralMeridian, zone]));
    tellOthers(
      mosaic,
      plane,
      { zones: [...zones.values()], target, count: kept.length > 0 ? others.length : 0 },
      options,
    );
  }
  return kept.map((sheet) => ({ sheet, frame: cornerBounds(sheet, own!.zone, datum, own!.offset) }));
}

export function otherDatum(from: Datum, to: Datum): NeatlineError {
  const [own, other] = [getDatum(from), getDatum(to)];
  return new NeatlineError('invalid-file', [
    `The raster is on ${own.title}, not ${other.title}. Leave out ${opt('datum')} to cut it on its own datum. A change of datum needs ${RESAMPLE} and your parameters in ${opt('shift')}, or it can be 100 m off.`,
    `栅格属于${own.titleZh}，不是${other.titleZh}。不指定 ${opt('datum')} 即按其自身坐标系分幅。转换坐标系须指定 ${RESAMPLE}，并用 ${opt('shift')} 给出转换参数，否则可能偏差约 100 米。`,
  ]);
}

/** `count` is that of the sheets left out, or 0 where that is all of them. */
function tellOthers(
  mosaic: Mosaic,
  plane: RasterPlane,
  { zones, target, count }: { zones: AnyZone[]; target: Datum; count: number },
  options: RasterSheetOptions,
): void {
  const [names, { title, titleZh }] = [zones.slice(0, 3).map(zoneWording), getDatum(target)];
  const en = `Add ${RESAMPLE} to warp it into ${names.map(([name]) => name).join(' and ')} of ${title}.`;
  const zh = `请指定 ${RESAMPLE}，将其重采样到${titleZh}的${names.map(([, name]) => name).join('、')}。`;
  const { crs } = mosaic.tiles[0]!.raster;
  const epsg =
    (plane.isRelabelled ? undefined : crs?.epsg) ?? (plane.own && planeOfZone(plane.own.zone, plane.datum).epsg);
  const zone = plane.own?.zone;
  const isMeridian = !epsg && zone?.number === null && !zone.plane;
  const naming = isMeridian
    ? opt('centralMeridian', zone.centralMeridian)
    : opt('plane', epsg ? `EPSG:${epsg}` : 'FILE.prj');
  const asItIs = zone && (options.datum ?? plane.datum) === plane.datum && naming;
  const [keep, keepZh] = asItIs
    ? [` To cut it on its own plane instead, give ${asItIs}.`, `如需在其自身平面上分幅，请改为指定 ${asItIs}。`]
    : ['', ''];
  if (count > 0) {
    notify(options, [
      `${count} of the raster’s sheets lie in another zone, and are left out. ${en}${keep}`,
      `有 ${count} 幅位于另一投影带，未生成。${zh}${keepZh}`,
    ]);
    return;
  }
  if (target !== plane.datum && !(isGeocentric(target) && isGeocentric(plane.datum))) {
    throw otherDatum(plane.datum, target);
  }
  const [label, labelZh] = crs ? [` (${crs.name})`, `（${crs.name}）`] : ['', ''];
  throw new NeatlineError('invalid-file', [
    `The raster${label} is not in the same projection as its sheets, so its pixels cannot be copied. ${en}${keep}`,
    `栅格${labelZh}与图幅不在同一投影平面上，像元无法直接复制。${zh}${keepZh}`,
  ]);
}

/** They are cut on the raster's own plane, whichever that is. */
function rectangularSheets(mosaic: Mosaic, plane: RasterPlane | undefined, options: RasterSheetOptions): Framed[] {
  const own = plane?.own;
  const rings = mosaic.tiles.map((tile) => {
    const { west, south, east, north } = boundsOf(mosaic, inner(tile));
    return [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
  });
  const form = prefixMetres(own?.offset) > 0 ? 'prefixed' : 'unprefixed';
  const cutOn = own ? planeOfZone(own.zone, plane.datum, form) : (options.plane ?? {});
  const zoneless = { zone: undefined, zoneWidth: undefined, centralMeridian: undefined, grid: undefined };
  const settings = { ...options, ...zoneless, plane: cutOn, datum: plane?.datum, onPlane: true, maxSheets: MAX_SHEETS };
  // The plane of a label may have the zone's prefix where the raster has none.
  const shift = own && !cutOn.tie ? own.offset - (cutOn.falseEasting ?? 500_000) : 0;
  return [...cover(areaOf(rings), settings)].map((sheet) => {
    const frame = sheetGridBounds(sheet);
    return { sheet, frame: { ...frame, west: frame.west + shift, east: frame.east + shift } };
  });
}

/** On the standard lattice, the standard extent. On any other, the fewest of the raster's pixels that hold the frame. */
function createWindows(mosaic: Mosaic, prefix: number, options: RasterSheetOptions): (frame: GridBounds) => Window {
  const { west, north, pixelWidth, pixelHeight } = mosaic;
  const isWhole = (pixels: number) => Math.abs(pixels - Math.round(pixels)) < SAME_LATTICE;
  const isStandard =
    Math.abs(pixelWidth / pixelHeight - 1) < 1e-9 &&
    isWhole((west - prefix) / pixelWidth + 0.5) &&
    isWhole(north / pixelHeight - 0.5);
  if (!isStandard) {
    notify(options, [
      'The raster’s pixel centres are not at multiples of the pixel size, as the standard extents require. The sheets keep the raster’s own pixels, and reach just past their frames.',
      '栅格的像元中心不在像元大小的整数倍上，与标准裁切范围不符。各图幅保留原有像元格网，范围取刚好包含图廓的整像元。',
    ]);
  }
  return (frame) => {
    const wide = widened(frame, options.margin);
    const box = isStandard ? standardCentres(wide, pixelWidth, prefix) : wide;
    return {
      left: Math.floor((box.west - west) / pixelWidth + PIXEL_TOLERANCE),
      top: Math.floor((north - box.north) / pixelHeight + PIXEL_TOLERANCE),
      right: Math.ceil((box.east - west) / pixelWidth - PIXEL_TOLERANCE),
      bottom: Math.ceil((north - box.south) / pixelHeight - PIXEL_TOLERANCE),
    };
  };
}

export async function planSheets(mosaic: Mosaic, options: RasterSheetOptions): Promise<SheetPlan> {
  const system = systemForScale(options.scale, options.system);
  const isRectangular = getSeries(system).sheetSizes !== undefined;
  const { crs } = mosaic.tiles[0]!.raster;
  const namesPlane =
    (crs && !crs.local) || prefixMetres(mosaic.west) > 1e7 || (options.zone ?? options.centralMeridian) !== undefined;
  const isLocal = isRectangular && (options.plane ? !hasLonLat(options.plane) : !namesPlane);
  const plane = isLocal ? undefined : await rasterPlane(mosaic, defaultDatum(system), options);
  if (isRectangular && plane && (!plane.own || (options.datum ?? plane.datum) !== plane.datum)) {
    // Refused as for any sheet: with the zone that sheets of this size have there.
    graticuleSheets(mosaic, plane, { ...options, system: 'cn-new', scale: 10_000, sheetSize: undefined });
  }
  const framed = isRectangular ? rectangularSheets(mosaic, plane, options) : graticuleSheets(mosaic, plane!, options);
  const windowOf = createWindows(mosaic, prefixMetres(plane?.own?.offset), options);
  return { plane, sheets: framed.map(({ sheet, frame }) => ({ sheet, window: windowOf(frame) })) };
}
